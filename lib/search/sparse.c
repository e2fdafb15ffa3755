#include <config.h>

#include "search/sparse.h"

#include "support/allocate.h"
#include "support/chain.h"

enum
{
  /* Listing and ranking one pair, in work units.  */
  PAIR_COST = 12,

  /* A pair takes 16 bytes, and memory should stay linear in the input.  */
  MAX_PAIRS_PER_LINE = 8
};

work_units
sparse_cost (struct box box, const struct id_counts *id_counts)
{
  if (id_counts->matches > (int64_t) MAX_PAIRS_PER_LINE * box_size (box)
      || id_counts->matches > INT32_MAX
      || id_counts->matches < threshold (SPARSE_SEARCH))
    return UNLIMITED_WORK;
  return PAIR_COST * id_counts->matches;
}

/* Fill PAIRS with all equal lines of BOX, as keep_longest_chain wants.  */
static bool
list_pairs (struct box box, line_id id_count, struct points *pairs)
{
  /* One more than the last old line with each id, and likewise for the
     copy before each old line.  */
  line_index *last
      = allocate_zeroed ((size_t) id_count + box.old.count, sizeof *last);
  if (!last)
    return false;
  line_index *previous = last + id_count;
  for (line_index old = 0; old < box.old.count; old++)
    {
      previous[old] = last[box.old.ids[old]];
      last[box.old.ids[old]] = old + 1;
    }

  line_index count = 0;
  for (line_index line = 0; line < box.new.count; line++)
    for (line_index link = last[box.new.ids[line]]; link;
         link = previous[link - 1])
      pairs->at[count++] = (struct point){ link - 1, line };
  pairs->count = count;
  release (last);
  return true;
}

/* Leave just the longest chain of PAIRS unmarked in BOX.  */
static bool
keep_chain (struct box box, struct points *pairs)
{
  if (!keep_longest_chain (pairs))
    return false;
  mark_all (box, true);
  for (line_index i = 0; i < pairs->count; i++)
    {
      box.old.changed[pairs->at[i].old] = false;
      box.new.changed[pairs->at[i].new] = false;
    }
  return true;
}

enum outcome
solve_sparsely (struct box box, const struct id_counts *id_counts)
{
  struct points pairs
      = { allocate ((size_t) id_counts->matches, sizeof *pairs.at), 0 };
  const bool found = pairs.at && list_pairs (box, id_counts->id_count, &pairs)
                     && keep_chain (box, &pairs);
  release (pairs.at);
  return found ? SOLVED : OUT_OF_MEMORY;
}
