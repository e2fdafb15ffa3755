/* Where the sides are alike, the path follows short greedy searches, each from
   where the last one ended.  Where they are not, any match is chance, and the
   best path stays close to the straight line to the far corner.  */

#include <config.h>

#include "search/probe-cuts.h"

#include "search/myers.h"
#include "support/allocate.h"

/* The sides are alike if a greedy search passes this many lines for each edit.
   In random text with only two distinct lines, it passes about five.  */
enum
{
  ALIKE_LINES_PER_EDIT = 8
};

/* Return the point LINES lines along the straight line through BOX.  */
static struct point
straight_ahead (struct box box, line_index lines)
{
  const line_index old
      = (line_index) ((int64_t) box.old.count * lines / box_size (box));
  return (struct point){ old, lines - old };
}

/* Move *AT on through BOX by SPACING lines, or one more.  */
static bool
probe_piece (const struct search *search, struct box box, line_index spacing,
             struct point *at)
{
  for (line_index left = spacing; left > 0;)
    {
      const struct box rest = box_after (box, *at);
      struct furthest_reach furthest_reach = { { 0, 0 }, 0 };
      if (!box_is_flat (rest)
          && !find_furthest_reach (search, rest, left, &furthest_reach))
        return false;
      struct point step = furthest_reach.point;
      if (step.old + step.new
          <= ALIKE_LINES_PER_EDIT * furthest_reach.distance)
        step = straight_ahead (rest, left);
      at->old += step.old;
      at->new += step.new;
      left -= step.old + step.new;
    }
  return true;
}

bool
cut_by_probing (const struct search *search, struct box box,
                line_index spacing, struct points *cuts)
{
  *cuts
      = (struct points){ allocate (box_size (box) / spacing, sizeof *cuts->at),
                         0 };
  if (!cuts->at)
    return false;
  for (struct point at = { 0, 0 }; box_size (box_after (box, at)) > spacing;)
    {
      if (!probe_piece (search, box, spacing, &at))
        return false;
      cuts->at[cuts->count++] = at;
    }
  return true;
}
