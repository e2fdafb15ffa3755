#include <config.h>

#include "reduce.h"

#include "allocate.h"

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
                                 slot->to | (count & -(line_id) is_first) };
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
  line_index old, new;
};

/* Complete CENSUS, and set SHARED for each id that is on both sides.  */
static bool
take_census (struct box box, struct census *census, bool *shared)
{
  struct tally *tallies = allocate_zeroed (census->id_count, sizeof *tallies);
  if (!tallies)
    return false;
  for (line_index i = 0; i < box.old.count; i++)
    tallies[box.old.ids[i]].old++;
  for (line_index i = 0; i < box.new.count; i++)
    tallies[box.new.ids[i]].new ++;

  int64_t matches = 0;
  line_index surplus = 0;
  for (line_id id = 0; id < census->id_count; id++)
    {
      const struct tally tally = tallies[id];
      const int64_t pairs = (int64_t) tally.old * tally.new;
      matches += pairs;
      shared[id] = pairs > 0;
      surplus += shared[id] * abs (tally.old - tally.new);
    }
  *census = (struct census){ census->id_count, matches, surplus };
  free (tallies);
  return true;
}

/* Copy to KEPT the ids of SPAN that occur on both sides, mark the others,
   and return the number kept.  KEPT may overlap the ids from below.  */
static line_index
keep_shared (struct span span, const bool *shared, line_id *kept)
{
  line_index count = 0;
  for (line_index i = 0; i < span.count; i++)
    {
      const line_id id = span.ids[i];
      const bool keep = shared[id];
      span.changed[i] = !keep;
      kept[count] = id;
      count += keep;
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
  bool *shared = allocate (reduction->census.id_count, sizeof *shared);
  const bool ok = shared && reduction->census.id_count > 0
                  && take_census (box, &reduction->census, shared);
  if (ok)
    {
      const line_index old_count = keep_shared (box.old, shared, ids);
      const line_index new_count
          = keep_shared (box.new, shared, ids + old_count);
      reduction->box = (struct box){ { ids, changed, old_count },
                                     { ids + old_count, changed + old_count,
                                       new_count } };
    }
  free (shared);
  return ok;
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
