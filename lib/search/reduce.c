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

/* Each side is counted, and then sifted by the counts of the other.  */
struct sifting
{
  struct span spans[SIDES];
  line_index *counts[SIDES]; /* By id.  */
  line_id *kept[SIDES];      /* May be where the ids are.  */
  line_index kept_counts[SIDES];
};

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

static bool
count_side (void *context, size_t side)
{
  const struct sifting *work = context;
  const struct span span = work->spans[side];
  line_index *counts = work->counts[side];
  for (line_index i = 0; i < span.count; i++)
    {
      prefetch_count (counts, span, i);
      counts[span.ids[i]]++;
    }
  return true;
}

/* Keep the ids of SIDE that occur on the other one, and mark the rest.  */
static bool
sift_side (void *context, size_t side)
{
  struct sifting *work = context;
  const struct span span = work->spans[side];
  const line_index *others = work->counts[opposite ((enum side) side)];
  line_id *kept = work->kept[side];
  line_index count = 0;
  for (line_index i = 0; i < span.count; i++)
    {
      prefetch_count (others, span, i);
      const line_id id = span.ids[i];
      const bool keep = others[id] > 0;
      span.changed[i] = !keep;
      kept[count] = id;
      count += keep;
    }
  work->kept_counts[side] = count;
  return true;
}

static struct census
take_census (const struct sifting *work, line_id id_count)
{
  struct census census
      = { id_count, 0, work->kept_counts[OLD] + work->kept_counts[NEW] };
  for (line_id id = 0; id < id_count; id++)
    {
      const line_index old = work->counts[OLD][id],
                       new = work->counts[NEW][id];
      census.matches += (int64_t) old * (int64_t) new;
      census.least_distance -= 2 * min_index (old, new);
    }
  return census;
}

/* Fill the box and the census of REDUCTION from BOX.  */
static bool
drop_unshared (struct box box, line_id id_count, struct crew *crew,
               struct reduction *reduction)
{
  line_index *counts = allocate_zeroed (id_count, SIDES * sizeof *counts);
  if (!counts)
    return false;
  struct sifting work = { { box.old, box.new },
                          { counts, counts + id_count },
                          { reduction->ids, reduction->ids + box.old.count } };
  run_tasks (crew, SIDES, count_side, &work);
  run_tasks (crew, SIDES, sift_side, &work);
  const line_index *kept = work.kept_counts;
  reduction->box
      = (struct box){ { work.kept[OLD], reduction->changed, kept[OLD] },
                      { work.kept[NEW], reduction->changed + kept[OLD],
                        kept[NEW] } };
  reduction->census = take_census (&work, id_count);
  free (counts);
  return true;
}

bool
reduce (const struct search *search, struct box box, line_id id_count,
        struct reduction *reduction)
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
  return drop_unshared (box, id_count, crew_for (search, box), reduction);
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
