#include <config.h>

#include "search/reduce.h"

#include "support/allocate.h"

struct renaming
{
  line_id from;
  line_id to; /* 0 in an empty slot.  */
};

/* Return the slot for ID among the MASK + 1 SLOTS.  Neighbouring lines mostly
   have consecutive ids, so the first probe uses the id itself and keeps them
   together in the cache.  A hash would scatter them.  Later probes jump away
   from the run of occupied slots.  */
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

/* The steps that each side takes by itself.  */
struct reducing
{
  struct span spans[SIDES];
  line_index *counts[SIDES]; /* By id.  */
  line_id *kept[SIDES];      /* These may be where the ids are.  */
  line_index kept_count[SIDES];
};

static bool
count_ids (void *context, size_t side)
{
  const struct reducing *work = context;
  const struct span span = work->spans[side];
  line_index *const counts = work->counts[side];
  for (line_index i = 0; i < span.count; i++)
    {
      prefetch_count (counts, span, i);
      counts[span.ids[i]]++;
    }
  return true;
}

/* Keep the numbers of the ids on SIDE that have one, and mark the rest.  */
static bool
keep_shared (void *context, size_t side)
{
  struct reducing *work = context;
  const struct span span = work->spans[side];
  const line_index *const numbers = work->counts[OLD];
  line_id *const kept = work->kept[side];
  line_index count = 0;
  for (line_index i = 0; i < span.count; i++)
    {
      prefetch_count (numbers, span, i);
      const line_index number = numbers[span.ids[i]];
      span.changed[i] = number < 0;
      kept[count] = number;
      count += number >= 0;
    }
  work->kept_count[side] = count;
  return true;
}

/* Fill the box and the counts of REDUCTION from BOX, with its ids in KEPT.  */
static bool
drop_unshared (const struct search *search, struct box box, line_id id_count,
               line_id *const kept[SIDES], struct reduction *reduction)
{
  line_index *counts = allocate_zeroed (id_count, SIDES * sizeof *counts);
  if (!counts)
    return false;
  struct reducing work = { { box.old, box.new },
                           { counts, counts + id_count },
                           { kept[OLD], kept[NEW] } };
  run_sides (search, box, count_ids, &work);
  reduction->id_counts
      = number_shared_ids (counts, counts + id_count, id_count);
  run_sides (search, box, keep_shared, &work);
  release (counts);

  const line_index *sizes = work.kept_count;
  bool *const changed = reduction->changed = allocate_zeroed (
      (size_t) sizes[OLD] + sizes[NEW] + 1, sizeof *changed);
  if (changed)
    reduction->box
        = (struct box){ { kept[OLD], changed, sizes[OLD] },
                        { kept[NEW], changed + sizes[OLD], sizes[NEW] } };
  return changed != NULL;
}

bool
reduce (const struct search *search, struct box box, line_id id_count,
        struct reduction *reduction)
{
  *reduction = (struct reduction){ 0 };
  line_id *kept[SIDES] = { (line_id *) box.old.ids, (line_id *) box.new.ids };

  /* Later stages keep arrays that are indexed by id.  The ids are renumbered
     if those arrays would be larger than the box.  */
  const bool renumbers = id_count > (line_id) box_size (box);
  if (renumbers || !search->owns_ids)
    {
      reduction->ids = allocate (box_size (box), sizeof *reduction->ids);
      if (!reduction->ids)
        return false;
      kept[OLD] = reduction->ids;
      kept[NEW] = reduction->ids + box.old.count;
    }
  if (renumbers)
    {
      if ((id_count = renumber (box, reduction->ids)) == 0)
        return false;
      box.old.ids = kept[OLD];
      box.new.ids = kept[NEW];
    }
  return drop_unshared (search, box, id_count, kept, reduction);
}

/* Copy the marks on SIDE from the first of BOXES, which is reduced, to the
   second.  To avoid a branch this reads one flag past those of the reduced
   side.  */
static bool
expand_side (void *boxes, size_t side)
{
  const struct span reduced = span_on (((struct box *) boxes)[0], side),
                    span = span_on (((struct box *) boxes)[1], side);
  if (reduced.count == span.count)
    {
      memcpy (span.changed, reduced.changed, span.count);
      return true;
    }
  const bool *next = reduced.changed;
  for (line_index i = 0; i < span.count; i++)
    {
      const bool dropped = span.changed[i];
      span.changed[i] = dropped | *next;
      next += !dropped;
    }
  return true;
}

void
expand (const struct search *search, const struct reduction *reduction,
        struct box box)
{
  run_sides (search, box, expand_side, (struct box[]){ reduction->box, box });
}

void
free_reduction (struct reduction *reduction)
{
  release (reduction->ids);
  release (reduction->changed);
}
