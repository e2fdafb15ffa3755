#include <config.h>

#include "search/reduce.h"

#include "support/allocate.h"

struct renaming
{
  line_id from;
  line_id to; /* 0 in an empty slot.  */
};

/* Return the slot for ID among the MASK + 1 SLOTS.  Neighbours mostly have
   consecutive ids, so the first probe keeps them together in the cache, and
   later probes leap out of the run.  */
static struct renaming *
find_renaming (struct renaming *slots, uint32_t mask, line_id id)
{
  uint32_t at = id & mask;
  while (slots[at].from != id && slots[at].to)
    at = (at + (id * UINT32_C (0x9e3779b1) >> 4 | 1)) & mask;
  return &slots[at];
}

/* Number the distinct ids of BOX.old from 1, and store the numbers of both
   sides' lines in IDS; new lines without an equal get 0.  Return a bound on
   the numbers, or 0 if memory runs out.  */
static line_id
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
  free (slots);
  return count;
}

/* How often an id occurs on each side.  */
struct tally
{
  line_index counts[SIDES];
};

/* Start loading the tally for a line of SPAN some way after LINE.  In a large
   reordered file each one misses the cache.  */
static ALWAYS_INLINE void
prefetch_tally (const struct tally *tallies, struct span span, line_index line)
{
  enum
  {
    LINES_AHEAD = 32
  };
  if (line < span.count - LINES_AHEAD)
    __builtin_prefetch (&tallies[span.ids[line + LINES_AHEAD]]);
}

/* Copy to KEPT the ids of SPAN that occur on the OTHER side, mark the rest,
   and return the number kept.  KEPT may be where the ids are.  */
static line_index
keep_shared (struct span span, const struct tally *tallies, enum side other,
             line_id *kept)
{
  line_index count = 0;
  for (line_index i = 0; i < span.count; i++)
    {
      prefetch_tally (tallies, span, i);
      const line_id id = span.ids[i];
      const bool keep = tallies[id].counts[other] > 0;
      span.changed[i] = !keep;
      kept[count] = id;
      count += keep;
    }
  return count;
}

/* Fill the box and the census of REDUCTION from BOX.  TALLIES are zero.  */
static void
drop_unshared (struct box box, struct tally *tallies,
               struct reduction *reduction)
{
  line_id *const old_ids = reduction->ids;
  line_id *const new_ids = old_ids + box.old.count;
  for (line_index i = 0; i < box.old.count; i++)
    tallies[box.old.ids[i]].counts[OLD]++;
  const line_index new_count = keep_shared (box.new, tallies, OLD, new_ids);

  int64_t matches = 0;
  line_index partnered = 0;
  for (line_index i = 0; i < new_count; i++)
    {
      line_index *counts = tallies[new_ids[i]].counts;
      matches += counts[OLD];
      partnered += counts[NEW]++ < counts[OLD];
    }
  const line_index old_count = keep_shared (box.old, tallies, NEW, old_ids);

  reduction->box
      = (struct box){ { old_ids, reduction->changed, old_count },
                      { new_ids, reduction->changed + old_count, new_count } };
  reduction->census.matches = matches;
  reduction->census.least_distance = old_count + new_count - 2 * partnered;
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
  reduction->census.id_count = id_count;
  struct tally *tallies = allocate_zeroed (id_count, sizeof *tallies);
  if (!tallies)
    return false;
  drop_unshared (box, tallies, reduction);
  free (tallies);
  return true;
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
  free (reduction->ids);
  free (reduction->changed);
}
