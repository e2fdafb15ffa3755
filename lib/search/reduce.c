#include <config.h>

#include "search/reduce.h"

#include "support/allocate.h"

struct renaming
{
  line_id from;
  line_id to; /* 0 in an empty slot.  */
};

/* Return the slot for ID among the MASK + 1 SLOTS.  This is a table of its own
   because neighbouring lines mostly have consecutive ids: the first probe
   keeps them together in the cache, where a hash would scatter them.  Later
   probes leap out of the run.  */
static struct renaming *
find_renaming (struct renaming *slots, uint32_t mask, line_id id)
{
  uint32_t at = id & mask;
  while (slots[at].from != id && slots[at].to)
    at = (at + (id * UINT32_C (0x9e3779b1) >> 4 | 1)) & mask;
  return &slots[at];
}

line_id
renumber (struct box box, line_id *ids)
{
  uint32_t mask = 3;
  while (mask < (uint32_t) box.old.count / 2 * 3)
    mask = 2 * mask + 1;
  struct renaming *slots = allocate_zeroed ((size_t) mask + 1, sizeof *slots);
  if (!slots)
    return 0;

  line_id count = 1;
  for (line_index i = 0; i < box.old.count; i++)
    {
      struct renaming *slot = find_renaming (slots, mask, box.old.ids[i]);
      const bool is_first = slot->to == 0;
      *slot = (struct renaming){ box.old.ids[i],
                                 slot->to | (count & ones_if (is_first)) };
      count += is_first;
      *ids++ = slot->to;
    }
  for (line_index i = 0; i < box.new.count; i++)
    *ids++ = find_renaming (slots, mask, box.new.ids[i])->to;
  release (slots);
  return count;
}

/* Start loading the count for a line of SPAN some way after LINE.  In a large
   reordered file each one misses the cache.  */
static ALWAYS_INLINE void
prefetch_count (const line_index *counts, struct span span, line_index line)
{
  enum
  {
    LINES_AHEAD = 32
  };
  if (line < span.count - LINES_AHEAD)
    __builtin_prefetch (&counts[span.ids[line + LINES_AHEAD]]);
}

static void
count_ids (struct span span, line_index *counts)
{
  for (line_index i = 0; i < span.count; i++)
    {
      prefetch_count (counts, span, i);
      counts[span.ids[i]]++;
    }
}

/* Store in KEPT the NUMBERS of the ids of SPAN that have one, and return how
   many those are.  Mark the rest.  KEPT may be where the ids are.  */
static line_index
keep_shared (struct span span, const line_index *numbers, line_id *kept)
{
  line_index count = 0;
  for (line_index i = 0; i < span.count; i++)
    {
      prefetch_count (numbers, span, i);
      const line_index number = numbers[span.ids[i]];
      span.changed[i] = number < 0;
      kept[count] = number;
      count += number >= 0;
    }
  return count;
}

/* Return the counts for the ids that both sides have, as often as OLD and NEW
   say.  Replace each count in OLD by a number for such an id, or by -1.  */
static struct id_counts
number_shared_ids (line_index *old, const line_index *new, line_id id_count)
{
  struct id_counts shared = { 0 };
  for (line_id id = 0; id < id_count; id++)
    {
      const int64_t matches = (int64_t) old[id] * new[id];
      shared.matches += matches;
      shared.least_distance
          += (line_index) (abs (old[id] - new[id]) & ones_if (matches > 0));
      old[id] = (line_index) (shared.id_count | ones_if (matches == 0));
      shared.id_count += matches > 0;
    }
  return shared;
}

/* Fill the box and the counts of REDUCTION from BOX.  */
static bool
drop_unshared (struct box box, line_id id_count, struct reduction *reduction)
{
  line_index *counts = allocate_zeroed (id_count, SIDES * sizeof *counts);
  if (!counts)
    return false;
  count_ids (box.old, counts);
  count_ids (box.new, counts + id_count);
  reduction->id_counts
      = number_shared_ids (counts, counts + id_count, id_count);
  line_id *const new_ids = reduction->ids + box.old.count;
  const line_index old_kept = keep_shared (box.old, counts, reduction->ids);
  const line_index new_kept = keep_shared (box.new, counts, new_ids);
  reduction->box
      = (struct box){ { reduction->ids, reduction->changed, old_kept },
                      { new_ids, reduction->changed + old_kept, new_kept } };
  release (counts);
  return true;
}

bool
reduce (struct box box, line_id id_count, struct reduction *reduction)
{
  line_id *ids = allocate (box_size (box), sizeof *ids);
  bool *changed = allocate_zeroed (box_size (box) + 1, sizeof *changed);
  *reduction = (struct reduction){ .ids = ids, .changed = changed };
  if (!ids || !changed)
    return false;

  /* Later stages keep arrays by id, which must not dwarf the box.  */
  if (id_count > (line_id) box_size (box))
    {
      if ((id_count = renumber (box, ids)) == 0)
        return false;
      box.old.ids = ids;
      box.new.ids = ids + box.old.count;
    }
  return drop_unshared (box, id_count, reduction);
}

/* To avoid a branch this reads one flag past those of REDUCED.  */
static void
expand_span (struct span reduced, struct span span)
{
  if (reduced.count == span.count)
    {
      memcpy (span.changed, reduced.changed, span.count);
      return;
    }
  const bool *next = reduced.changed;
  for (line_index i = 0; i < span.count; i++)
    {
      const bool dropped = span.changed[i];
      span.changed[i] = dropped | *next;
      next += !dropped;
    }
}

void
expand (const struct reduction *reduction, struct box box)
{
  expand_span (reduction->box.old, box.old);
  expand_span (reduction->box.new, box.new);
}

void
free_reduction (struct reduction *reduction)
{
  release (reduction->ids);
  release (reduction->changed);
}
