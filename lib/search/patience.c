#include <config.h>

#include "search/patience.h"

#include "search/search.h"
#include "support/allocate.h"
#include "support/chain.h"
#include "support/occurrences.h"

/* Each level reads all its lines, so deep recursion would be quadratic.
   Real text needs a handful of levels.  */
enum
{
  MAX_DEPTH = 32
};

struct patience
{
  const struct search *search;
  line_id id_count;

  /* By id: one more than its only line in the box, or see note_place.  */
  struct point *places;
};

/* Fill PAIRS with the lines that occur once on each side of BOX.  */
static void
list_unique_pairs (struct point *places, struct box box, struct points *pairs)
{
  for (line_index i = 0; i < box.new.count; i++)
    places[box.new.ids[i]] = (struct point){ NOWHERE, NOWHERE };
  for (line_index i = 0; i < box.old.count; i++)
    note_place (&places[box.old.ids[i]].old, i + 1);
  for (line_index i = 0; i < box.new.count; i++)
    note_place (&places[box.new.ids[i]].new, i + 1);
  for (line_index i = 0; i < box.new.count; i++)
    {
      const struct point place = places[box.new.ids[i]];
      if (place.old > 0 && place.new > 0)
        pairs->at[pairs->count++] = (struct point){ place.old - 1, i };
    }
}

static bool
solve_at_depth (const struct patience *patience, struct box box, int depth)
{
  const struct search *search = patience->search;
  if (box_is_flat (box))
    {
      mark_all (box, true);
      return true;
    }
  struct points pairs = { allocate (box.new.count, sizeof *pairs.at), 0 };
  if (!pairs.at)
    return false;
  if (depth < MAX_DEPTH)
    list_unique_pairs (patience->places, box, &pairs);

  bool ok = pairs.count == 0 ? solve_box (search, box, patience->id_count,
                                          default_budget (search, box))
                             : keep_longest_chain (&pairs);
  struct point from = { 0, 0 };
  for (line_index i = 0; ok && pairs.count > 0 && i <= pairs.count; i++)
    {
      const struct point to = i < pairs.count ? pairs.at[i] : far_corner (box);
      ok = solve_at_depth (
          patience, trim_common_ends (search, box_between (box, from, to)),
          depth + 1);
      from = (struct point){ to.old + 1, to.new + 1 };
    }
  release (pairs.at);
  return ok;
}

bool
solve_by_patience (const struct search *search, struct box box,
                   line_id id_count)
{
  const struct patience patience
      = { search, id_count,
          allocate_zeroed (id_count, sizeof (struct point)) };
  const bool ok = patience.places && solve_at_depth (&patience, box, 0);
  release (patience.places);
  return ok;
}
