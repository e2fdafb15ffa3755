/* An open-addressed set of the distinct lines of one sequence.  */

#ifndef MYDIFF_TABLE_H
#define MYDIFF_TABLE_H

#define XXH_INLINE_ALL
#include <xxhash.h>

#include "sequence.h"

struct slot
{
  uint32_t hash;
  line_index entry; /* One more than the line, so that 0 means empty.  */
};

struct table
{
  const struct sequence *owner;
  struct slot *slots;
  uint32_t size;
};

enum
{
  NOT_FOUND = -1,

  /* About as many cache misses as a processor can have under way.  */
  PREFETCH_LINES = 16
};

/* Return a seed that the author of the input cannot foresee, so that no
   input can flood a table.  Results never depend on it.  */
uint64_t fresh_seed (void);

/* Make TABLE an empty set with room for CAPACITY lines of OWNER.  */
bool table_init (struct table *table, const struct sequence *owner,
                 line_index capacity);

/* Return the number of slots for CAPACITY lines.  Each further probe is a
   mispredicted branch, so the table is sparse while it fits a cache.  */
static inline uint32_t
slots_for (line_index capacity)
{
  enum
  {
    CACHED_LINES = 1 << 16
  };
  return 2 * ((uint32_t) capacity + min_index (capacity, CACHED_LINES)) + 1;
}

static inline uint32_t
hash_line (const struct sequence *sequence, line_index line, uint64_t seed)
{
  const struct item_type *type = sequence->type;
  if (type)
    {
      /* The caller's hash may be as weak as the identity.  */
      const uint64_t hash
          = type->hash (item_at (sequence, line), type->context);
      return (uint32_t) XXH3_64bits_withSeed (&hash, sizeof hash, seed);
    }
  const struct text text = line_text (&sequence->lines, line);
  return (uint32_t) XXH3_64bits_withSeed (text.bytes, text.size, seed);
}

static inline struct slot *
home_slot (const struct table *table, uint32_t hash)
{
  return table->slots + ((uint64_t) hash * table->size >> 32);
}

static inline struct slot *
next_slot (const struct table *table, struct slot *slot)
{
  return slot + 1 == table->slots + table->size ? table->slots : slot + 1;
}

/* Return the first slot from SLOT on that is empty or holds HASH.  */
static inline struct slot *
candidate_slot (const struct table *table, struct slot *slot, uint32_t hash)
{
  while (slot->entry && slot->hash != hash)
    slot = next_slot (table, slot);
  return slot;
}

/* Return the slot of TABLE for LINE of SEQUENCE, whose hash is HASH: the
   one that holds an equal line, or else an empty one.  Start at SLOT, the
   first candidate.  */
static ALWAYS_INLINE struct slot *
confirm_slot (const struct table *table, struct slot *slot,
              const struct sequence *sequence, line_index line, uint32_t hash)
{
  while (slot->entry
         && !same_line (table->owner, slot->entry - 1, sequence, line))
    slot = candidate_slot (table, next_slot (table, slot), hash);
  return slot;
}

/* Likewise, from the start.  */
static ALWAYS_INLINE struct slot *
find_slot (const struct table *table, const struct sequence *sequence,
           line_index line, uint32_t hash)
{
  return confirm_slot (table,
                       candidate_slot (table, home_slot (table, hash), hash),
                       sequence, line, hash);
}

/* Return the line in TABLE that equals LINE of SEQUENCE, or NOT_FOUND.  */
static inline line_index
table_find (const struct table *table, const struct sequence *sequence,
            line_index line, uint32_t hash)
{
  return find_slot (table, sequence, line, hash)->entry - 1;
}

/* Add the owner's LINE to TABLE unless an equal line is there.  Return the
   line that now stands for it.  */
static inline line_index
table_add (struct table *table, line_index line, uint32_t hash)
{
  struct slot *slot = find_slot (table, table->owner, line, hash);
  if (!slot->entry)
    *slot = (struct slot){ hash, line + 1 };
  return slot->entry - 1;
}

#endif
