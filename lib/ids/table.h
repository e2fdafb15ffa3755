/* An open-addressed set of the distinct lines of one sequence.  It is the one
   table that confirms each hash on the bytes, so whatever calls two lines
   equal uses it.  */

#ifndef MYDIFF_IDS_TABLE_H
#define MYDIFF_IDS_TABLE_H

#define XXH_INLINE_ALL
#include <xxhash.h>

#include "support/seed.h"
#include "text/sequence.h"

/* An empty slot is 0.  In any other slot, the low bits hold the index of a
   line plus one.  The high bits hold the line's tag, which is the low bits of
   its hash.  The high bits of the hash are not stored, because they chose the
   slot.  */
typedef uint32_t table_slot;

struct table
{
  const struct sequence *owner;
  table_slot *slots;
  uint32_t size;
  uint32_t tag_unit; /* The lowest bit of the tags.  */
};

enum
{
  NOT_FOUND = -1,

  /* A processor can wait for about this many cache misses at once.  */
  PREFETCH_LINES = 16
};

/* Make TABLE an empty set with room for CAPACITY lines of OWNER.  */
bool table_init (struct table *table, const struct sequence *owner,
                 line_index capacity);

/* Return the number of slots for CAPACITY lines.  Each further probe is a
   mispredicted branch, so the table is sparser while it fits a cache.  */
static inline uint32_t
slots_for (line_index capacity)
{
  enum
  {
    FAR_CACHE_LINES = 1 << 16,
    NEAR_CACHE_LINES = 1 << 12
  };
  const uint32_t spare = 2 * min_index (capacity, FAR_CACHE_LINES)
                         + 4 * min_index (capacity, NEAR_CACHE_LINES);
  return 2 * (uint32_t) capacity + spare + 1;
}

/* Return the hash of LINE of SEQUENCE under SEED.  */
static ALWAYS_INLINE uint32_t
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
  prefetch_ahead (text.bytes, 1);
  return (uint32_t) XXH3_64bits_withSeed (text.bytes, text.size, seed);
}

/* Return what a slot of TABLE holds for LINE, whose hash is HASH.  */
static inline table_slot
slot_with (const struct table *table, line_index line, uint32_t hash)
{
  return hash * table->tag_unit + line + 1;
}

/* Return the line in SLOT, or NOT_FOUND if it is empty.  */
static inline line_index
line_in (const struct table *table, table_slot slot)
{
  return (line_index) (slot & (table->tag_unit - 1)) - 1;
}

/* Return the slot of TABLE at which a lookup of HASH starts.  */
static inline table_slot *
home_slot (const struct table *table, uint32_t hash)
{
  return table->slots + ((uint64_t) hash * table->size >> 32);
}

/* Return the slot after SLOT, or the first one after the last.  */
static inline table_slot *
next_slot (const struct table *table, table_slot *slot)
{
  return slot + 1 == table->slots + table->size ? table->slots : slot + 1;
}

/* Return the first slot from SLOT on that is empty or has the tag of HASH.
   Which of the two it is cannot be predicted, so one test covers both.  */
static inline table_slot *
candidate_slot (const struct table *table, table_slot *slot, uint32_t hash)
{
  const uint32_t tag = hash * table->tag_unit;
  while (((*slot ^ tag) & ones_if (*slot != 0)) >= table->tag_unit)
    slot = next_slot (table, slot);
  return slot;
}

/* Like candidate_slot, from the home slot of HASH.  */
static inline table_slot *
first_candidate (const struct table *table, uint32_t hash)
{
  return candidate_slot (table, home_slot (table, hash), hash);
}

/* Return the slot of TABLE for LINE of SEQUENCE, whose hash is HASH: the
   one that holds an equal line, or else an empty one.  */
static ALWAYS_INLINE table_slot *
find_slot (const struct table *table, const struct sequence *sequence,
           line_index line, uint32_t hash)
{
  table_slot *slot = first_candidate (table, hash);
  while (*slot
         && !same_line (table->owner, line_in (table, *slot), sequence, line))
    slot = candidate_slot (table, next_slot (table, slot), hash);
  return slot;
}

/* Return the line in TABLE that equals LINE of SEQUENCE, or NOT_FOUND.  */
static inline line_index
table_find (const struct table *table, const struct sequence *sequence,
            line_index line, uint32_t hash)
{
  return line_in (table, *find_slot (table, sequence, line, hash));
}

/* Add the owner's LINE to TABLE unless an equal line is there.  Return the
   line that now stands for it.  */
static inline line_index
table_add (struct table *table, line_index line, uint32_t hash)
{
  table_slot *slot = find_slot (table, table->owner, line, hash);
  if (!*slot)
    *slot = slot_with (table, line, hash);
  return line_in (table, *slot);
}

#endif
