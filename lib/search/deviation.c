/* When records are reordered, a path can match only a few of their rare lines.
   A search among the rare lines alone finds how many.  A short path must then
   match most of the common lines, such as blanks and brackets.  So it must
   pass the common lines at about the same pace on both sides, which keeps it
   near the diagonal.  */

#include <config.h>

#include "search/deviation.h"

#include "search/sparse.h"
#include "support/allocate.h"

/* A line is rare if the new side has at most this many copies of it.  The
   sparse search is fast on such lines.  */
enum
{
  MAX_RARE_COPIES = 4
};

static bool
is_rare (const uint8_t *copies, line_id id)
{
  return copies[id] <= MAX_RARE_COPIES;
}

/* Return an array with the number of copies of each id in SPAN, or null if
   memory runs out.  A count stops growing once its id is no longer rare.  */
static uint8_t *
count_copies (struct span span, line_id id_count)
{
  uint8_t *copies = allocate_zeroed (id_count, sizeof *copies);
  for (line_index line = 0; copies && line < span.count; line++)
    if (is_rare (copies, span.ids[line]))
      copies[span.ids[line]]++;
  return copies;
}

/* Return the rare lines of SPAN, in IDS and CHANGED.  */
static struct span
rare_lines (struct span span, const uint8_t *copies, line_id *ids,
            bool *changed)
{
  line_index count = 0;
  for (line_index line = 0; line < span.count; line++)
    {
      ids[count] = span.ids[line];
      count += is_rare (copies, span.ids[line]);
    }
  return (struct span){ ids, changed, count };
}

/* Set *MOST to a bound on the old lines of RARE that a path can match.  */
static bool
most_matched (struct box rare, line_id id_count, const uint8_t *copies,
              line_index *most)
{
  struct id_counts id_counts = { .id_count = id_count };
  for (line_index line = 0; line < rare.old.count; line++)
    id_counts.matches += copies[rare.old.ids[line]];
  if (sparse_cost (rare, &id_counts) != UNLIMITED_WORK
      && solve_sparsely (rare, &id_counts) != SOLVED)
    return false;
  *most = rare.old.count - count_marks (rare.old);
  return true;
}

/* Return by how many lines a path can be further along LEADING than along
   LAGGING, if it is never further by more than SPARE common lines.  */
static line_index
greatest_lead (struct span leading, struct span lagging, const uint8_t *copies,
               line_index spare)
{
  line_index lead = 0;
  for (line_index ahead = 0, behind = 0; ahead < leading.count; ahead++)
    {
      spare -= !is_rare (copies, leading.ids[ahead]);
      while (spare < 0 && behind < lagging.count)
        spare += !is_rare (copies, lagging.ids[behind++]);
      lead = max_index (lead, ahead + 1 - behind);
    }
  return lead;
}

/* Return the deviation of a path through BOX that matches so many COMMON
   lines, which are those not in RARE.  */
static line_index
deviation_of (struct box box, struct box rare, const uint8_t *copies,
              line_index common)
{
  const line_index left = greatest_lead (
      box.old, box.new, copies, box.old.count - rare.old.count - common);
  const line_index right = greatest_lead (
      box.new, box.old, copies, box.new.count - rare.new.count - common);
  return max_index (left, right - (box.new.count - box.old.count));
}

bool
limit_deviation (struct box box, line_id id_count, line_index slack,
                 line_index *deviation)
{
  uint8_t *copies = count_copies (box.new, id_count);
  line_id *ids = allocate (box_size (box), sizeof *ids);
  bool *changed = allocate_zeroed (box_size (box), sizeof *changed);
  bool ok = copies && ids && changed;
  if (ok)
    {
      const struct box rare
          = { rare_lines (box.old, copies, ids, changed),
              rare_lines (box.new, copies, ids + box.old.count,
                          changed + box.old.count) };
      line_index matched = 0;
      ok = most_matched (rare, id_count, copies, &matched);
      *deviation
          = min_index (slack, deviation_of (box, rare, copies,
                                            box.old.count - slack - matched));
    }
  release (copies);
  release (ids);
  release (changed);
  return ok;
}
