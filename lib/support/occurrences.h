/* This table records where hashes occur, in order to find rare runs of lines
   or rare words.  A lookup gives up after a few probes, which bounds its cost
   on any input.  A hash may therefore be lost, so the table is used only for
   guesses.  */

#ifndef MYDIFF_SUPPORT_OCCURRENCES_H
#define MYDIFF_SUPPORT_OCCURRENCES_H

#include "support/allocate.h"

/* A place is a positive number, or one of these.  */
enum
{
  NOWHERE = 0,
  REPEATED = -1
};

/* Record in *PLACE an occurrence at POSITION, which is positive.  */
static inline void
note_place (line_index *place, line_index position)
{
  *place = *place == NOWHERE ? position : REPEATED;
}

/* An entry is free while both its places are NOWHERE.  */
struct occurrence
{
  uint32_t hash;
  line_index places[2];
};

struct occurrences
{
  struct occurrence
      *entries; /* MAX_PROBES more than SIZE, so no probe wraps.  */
  size_t size;
};

enum
{
  MAX_PROBES = 16
};

/* Return an empty table of SIZE entries, which are null if memory runs out.
   The caller frees them.  */
static inline struct occurrences
new_occurrences (size_t size)
{
  return (struct occurrences){
    allocate_zeroed (size + MAX_PROBES, sizeof (struct occurrence)), size
  };
}

/* Return the entry of TABLE at which a lookup of HASH starts.  */
static inline struct occurrence *
home_of (struct occurrences table, uint32_t hash)
{
  return table.entries + ((uint64_t) hash * table.size >> 32);
}

/* Return true if ENTRY is free.  */
static inline bool
is_unused (const struct occurrence *entry)
{
  return (entry->places[0] | entry->places[1]) == NOWHERE;
}

/* Return the entry of TABLE for HASH, or else a free one, or else null.  */
static inline struct occurrence *
find_occurrence (struct occurrences table, uint32_t hash)
{
  struct occurrence *entry = home_of (table, hash);
  for (int probes = 0; probes < MAX_PROBES; probes++, entry++)
    if (is_unused (entry) || entry->hash == hash)
      return entry;
  return NULL;
}

/* Return true if ENTRY, which may be null, has one place on each side.  */
static inline bool
is_unique_on_both_sides (const struct occurrence *entry)
{
  return entry && entry->places[OLD] > 0 && entry->places[NEW] > 0;
}

#endif
