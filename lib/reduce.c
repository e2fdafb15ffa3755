#include <config.h>

#include "reduce.h"

#include "allocate.h"

struct renaming
{
  line_id from;
  line_id to; /* 0 in an empty slot.  */
};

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
  for (line_index i = 0; i < box_size (box); i++)
    {
      const bool is_old = i < box.old.count;
      const line_id id
          = is_old ? box.old.ids[i] : box.new.ids[i - box.old.count];

      /* Neighbours mostly have consecutive ids, so the first probe keeps
       them together in the cache, and later probes leap out of the run.  */
      uint32_t at = id & mask;
      while (slots[at].to && slots[at].from != id)
        at = (at + (id * UINT32_C (0x9e3779b1) >> 4 | 1)) & mask;
      if (is_old && !slots[at].to)
        slots[at] = (struct renaming){ id, count++ };
      ids[i] = slots[at].to;
    }
  free (slots);
  return count;
}

static bool
take_census (struct box box, struct census *census)
{
  struct tally *tallies = allocate_zeroed (census->id_count, sizeof *tallies);
  if (!tallies)
    return false;
  for (line_index i = 0; i < box.old.count; i++)
    tallies[box.old.ids[i]].old++;
  for (line_index i = 0; i < box.new.count; i++)
    tallies[box.new.ids[i]].new ++;

  census->tallies = tallies;
  for (line_id id = 0; id < census->id_count; id++)
    {
      const int64_t matches = (int64_t) tallies[id].old * tallies[id].new;
      census->matches += matches;
      census->least_distance
          += matches ? abs (tallies[id].old - tallies[id].new) : 0;
    }
  return true;
}

/* Copy to KEPT the ids of SPAN that occur on both sides, mark the others,
   and return the number kept.  KEPT may overlap the ids from below.  */
static line_index
keep_shared (struct span span, const struct tally *tallies, line_id *kept)
{
  line_index count = 0;
  for (line_index i = 0; i < span.count; i++)
    {
      const line_id id = span.ids[i];
      const bool shared = (tallies[id].old != 0) & (tallies[id].new != 0);
      span.changed[i] = !shared;
      kept[count] = id;
      count += shared;
    }
  return count;
}

bool
reduce (struct box box, line_id id_count, struct reduction *reduction)
{
  line_id *ids = allocate (box_size (box), sizeof *ids);
  bool *changed = allocate_zeroed (box_size (box) + 1, sizeof *changed);
  *reduction = (struct reduction){ .census.id_count = id_count,
                                   .ids = ids,
                                   .changed = changed };
  if (!ids || !changed)
    return false;

  /* Later stages keep arrays by id, which must not dwarf the box.  */
  if (id_count > (line_id) box_size (box))
    {
      reduction->census.id_count = renumber (box, ids);
      box.old.ids = ids;
      box.new.ids = ids + box.old.count;
    }
  if (reduction->census.id_count == 0
      || !take_census (box, &reduction->census))
    return false;

  const struct tally *tallies = reduction->census.tallies;
  const line_index old_count = keep_shared (box.old, tallies, ids);
  const line_index new_count = keep_shared (box.new, tallies, ids + old_count);
  reduction->box
      = (struct box){ { ids, changed, old_count },
                      { ids + old_count, changed + old_count, new_count } };
  return true;
}

/* To avoid a branch this reads one flag past those of REDUCED.  */
static void
expand_span (struct span reduced, struct span span)
{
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
  free (reduction->census.tallies);
}
