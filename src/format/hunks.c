#include <config.h>

#include "format/hunks.h"

#include <stdlib.h>

#include "format/parts.h"
#include "xalloc.h"

struct hunk_list
{
  const struct view *view;
  hunk_function *print;
  struct headed_hunk *hunks;
  size_t *part_starts;
  size_t part_count;
};

static void
list_hunks (struct hunk_list *list)
{
  const struct comparison *comparison = list->view->comparison;
  list->hunks = xnmalloc (comparison->change_count + 1, sizeof *list->hunks);
  list->part_starts
      = xnmalloc (comparison->change_count + 1, sizeof *list->part_starts);
  size_t count = 0;
  int64_t lines = PART_LINES;
  for (struct hunk hunk = { 0 };
       next_hunk (comparison, list->view->settings->context, &hunk); count++)
    {
      if (lines >= PART_LINES)
        {
          list->part_starts[list->part_count++] = count;
          lines = 0;
        }
      list->hunks[count]
          = (struct headed_hunk){ hunk, .is_first = count == 0 };
      lines += max_index (range_length (hunk.lines[OLD]),
                          range_length (hunk.lines[NEW]));
    }
  list->part_starts[list->part_count] = count;
}

static const char *
top_of (const struct view *view, const struct hunk *hunk)
{
  const struct lines *old = &view->comparison->lines[OLD];
  return old->bytes + old->starts[hunk->lines[OLD].start];
}

/* Return the last of LINES that is a heading, or a null one.  This works on
   bytes, as lines far from a change may never have been split.  */
static struct text
last_heading (const struct patterns *headings, struct text lines)
{
  while (lines.size > 0)
    {
      const size_t start = start_of_line (lines.bytes, lines.size - 1);
      const struct text line = without_newline (skip_bytes (lines, start));
      if (any_pattern_matches (headings, line))
        return line;
      lines.size = start;
    }
  return (struct text){ NULL, 0 };
}

/* Search above each hunk of a part, as far as the hunk before.  */
static bool
find_own_headings (void *context, size_t part)
{
  const struct hunk_list *list = context;
  const struct view *view = list->view;
  for (size_t i = list->part_starts[part]; i < list->part_starts[part + 1];
       i++)
    list->hunks[i].heading = last_heading (
        &view->settings->headings,
        text_between (i > 0 ? top_of (view, &list->hunks[i - 1].hunk)
                            : view->result->contents.texts[OLD].bytes,
                      top_of (view, &list->hunks[i].hunk)));
  return true;
}

static void
find_headings (struct hunk_list *list)
{
  struct crew crew;
  form_crew (&crew, list->view->report->jobs);
  run_tasks (&crew, list->part_count, find_own_headings, list);
  dismiss_crew (&crew);
  for (size_t i = 1; i < list->part_starts[list->part_count]; i++)
    if (!list->hunks[i].heading.bytes)
      list->hunks[i].heading = list->hunks[i - 1].heading;
}

static void
print_part (const struct view *view, const void *context, size_t part)
{
  const struct hunk_list *list = context;
  for (size_t i = list->part_starts[part]; i < list->part_starts[part + 1];
       i++)
    list->print (view, &list->hunks[i]);
}

void
print_hunks (const struct view *view, hunk_function *print)
{
  struct hunk_list list = { view, print };
  list_hunks (&list);
  if (view->settings->headings.count && view->settings->format->has_headings)
    find_headings (&list);
  print_parts (view, list.part_count, print_part, &list);
  free (list.hunks);
  free (list.part_starts);
}
