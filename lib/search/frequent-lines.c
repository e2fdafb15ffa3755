#include <config.h>

#include "search/frequent-lines.h"

#include "search/search.h"
#include "support/allocate.h"

enum
{
  /* An isolated line has this many foreign lines in a row before it, and after
     it.  */
  DEPTH = 3,

  /* In a short file, a line is frequent if the other side has more than this
     many copies of it.  */
  FEW_MATCHES = 5,

  /* In a stretch of foreign lines, at most one line in this many is
     frequent.  */
  SPARSENESS = 4
};

/* One side, and how often the other has each id.  */
struct survey
{
  struct span span;
  const line_index *matches;
  line_index few;
};

static line_index
matches_of (const struct survey *survey, line_index line)
{
  return survey->matches[survey->span.ids[line]];
}

/* Return the foreign and frequent lines from START, which is foreign, to the
   last foreign one.  Set *INSIDE to where isolated lines can be.  */
static struct range
find_stretch (const struct survey *survey, line_index start,
              struct range *inside)
{
  struct range stretch = { start, start };
  line_index foreign = 0;
  *inside = (struct range){ survey->span.count, 0 };
  for (line_index line = start, in_a_row = 0; line < survey->span.count;
       line++)
    {
      const line_index matches = matches_of (survey, line);
      if (0 < matches && matches <= survey->few)
        break;
      in_a_row = matches == 0 ? in_a_row + 1 : 0;
      foreign += matches == 0;
      if (matches == 0)
        stretch.end = line + 1;
      if (in_a_row >= DEPTH)
        *inside = (struct range){ min_index (inside->start, line), line };
    }
  if (range_length (stretch) - foreign > range_length (stretch) / SPARSENESS)
    inside->end = 0;
  return stretch;
}

/* Copy the ids of SPAN to IDS, but give its isolated lines the id UNUSED,
   which is above all others.  COUNTS has room for one of each.  Return true if
   there are any.  */
static bool
hide_isolated_lines (struct span span, struct span other, line_index *counts,
                     line_id unused, line_id *ids)
{
  memset (counts, 0, unused * sizeof *counts);
  for (line_index line = 0; line < other.count; line++)
    counts[other.ids[line]]++;
  struct survey survey = { span, counts, FEW_MATCHES };
  for (line_index rest = span.count / 256; rest > 0; rest /= 4)
    survey.few *= 2;

  memcpy (ids, span.ids, span.count * sizeof *ids);
  bool found = false;
  for (line_index start = 0; start < span.count; start++)
    if (matches_of (&survey, start) == 0)
      {
        struct range inside;
        start = find_stretch (&survey, start, &inside).end - 1;
        for (line_index line = inside.start; line < inside.end; line++)
          if (matches_of (&survey, line) > 0)
            {
              ids[line] = unused;
              found = true;
            }
      }
  return found;
}

bool
solve_without_isolated_lines (const struct search *search, struct box box,
                              line_id id_count, work_units budget)
{
  line_id *ids = allocate (box_size (box), sizeof *ids);
  bool *flags = allocate_zeroed (box_size (box), sizeof *flags);
  line_index *counts = allocate ((size_t) id_count + 1, sizeof *counts);
  bool ok
      = ids && flags && counts && solve_box (search, box, id_count, budget);
  if (ok)
    {
      const struct box rest
          = { { ids, flags, box.old.count },
              { ids + box.old.count, flags + box.old.count, box.new.count } };
      const bool in_old
          = hide_isolated_lines (box.old, box.new, counts, id_count, ids);
      const bool in_new = hide_isolated_lines (
          box.new, box.old, counts, id_count + 1, ids + box.old.count);
      if ((in_old || in_new) && solve_box (search, rest, id_count + 2, budget)
          && count_marks (rest.old) <= count_marks (box.old))
        {
          memcpy (box.old.changed, rest.old.changed, box.old.count);
          memcpy (box.new.changed, rest.new.changed, box.new.count);
        }
    }
  release (counts);
  release (flags);
  release (ids);
  return ok;
}
