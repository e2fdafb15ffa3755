#include <config.h>

#include "format/common/hunks.h"

#include "c-ctype.h"
#include "format/common/parts.h"
#include "kernels/scan.h"
#include "process/arrays.h"

/* Where a part starts.  */
struct part_start
{
  struct slice slice;
  struct text last_heading; /* The last heading in its old text.  */
  const char *searched;     /* Where the search for that starts.  */
};

struct printing_plan
{
  const struct printout *printout;
  slice_function *print;
  slices_function *print_all; /* If there is no PRINT.  */
  bool has_slices, has_headings;
  ARRAY_OF (struct part_start) starts;
};

/* Move SLICE on to the whole of the next hunk, or return false.  */
static bool
next_whole_hunk (const struct printout *printout, struct slice *slice)
{
  slice->is_first = !slice->hunk.first;
  if (!next_hunk (printout->comparison, printout->settings->context,
                  &slice->hunk))
    return false;
  struct hunk next = slice->hunk;
  slice->is_only = slice->is_first
                   && !next_hunk (printout->comparison,
                                  printout->settings->context, &next);
  slice->starts_hunk = slice->ends_hunk = true;
  slice->cursor = edits_of (&slice->hunk);
  slice->skipped = 0;
  slice->length = INT32_MAX;
  return true;
}

static const char *
top_of (const struct printout *printout, const struct hunk *hunk)
{
  const struct lines *old = &printout->comparison->lines[OLD];
  return old->bytes + old->starts[hunk->lines[OLD].start];
}

static void
add_part (struct printing_plan *plan, const struct slice *slice,
          const char *searched)
{
  APPEND (&plan->starts, (struct part_start){ *slice, .searched = searched });
}

/* Start a part at each slice of the hunk in SLICE but the first.  */
static void
slice_hunk (struct printing_plan *plan, struct slice slice)
{
  struct edit_cursor cursor = slice.cursor;
  struct edit edit;
  slice.starts_hunk = slice.is_first = false;
  for (line_index room = part_lines ();
       slice.cursor = cursor, next_edit (&cursor, &edit);)
    {
      const line_index length = range_length (edit.lines[side_of (edit.kind)]);
      for (slice.skipped = room; slice.skipped < length;
           slice.skipped += part_lines ())
        add_part (plan, &slice, top_of (plan->printout, &slice.hunk));
      room = slice.skipped - length;
    }
}

/* Divide the hunks of PLAN into parts, or make them one part if only one
   thread prints.  */
static void
plan_parts (struct printing_plan *plan)
{
  const struct printout *printout = plan->printout;
  const char *searched = printout->result->contents.texts[OLD].bytes;
  const line_index part = part_lines ();
  int64_t lines = part;
  for (struct slice slice = { .is_first = true };
       next_whole_hunk (printout, &slice);)
    {
      const line_index length
          = max_index (range_length (slice.hunk.lines[OLD]),
                       range_length (slice.hunk.lines[NEW]));
      const bool is_sliced = plan->has_slices && length > part;
      if (lines >= part || is_sliced)
        {
          add_part (plan, &slice, searched);
          lines = 0;
        }
      if (!prints_on_threads (printout))
        return;
      if (is_sliced)
        slice_hunk (plan, slice);
      lines += length;
      if (plan->has_headings)
        searched = top_of (printout, &slice.hunk);
    }
}

/* Return as much of the heading LINE as is shown.  */
static struct text
short_heading (struct text line)
{
  enum
  {
    MAX_HEADING_BYTES = 40
  };
  while (line.size > 0 && c_isspace (*line.bytes))
    line = skip_bytes (line, 1);
  line.size = min_size (line.size, MAX_HEADING_BYTES);
  while (line.size > 0 && c_isspace (line.bytes[line.size - 1]))
    line.size--;
  return line;
}

/* Return the last of LINES that is a heading, as it is shown; or a null one.
   This works on bytes, as lines far from a change may never have been
   split.  */
static struct text
last_heading (const struct patterns *headings, struct text lines)
{
  while (lines.size > 0)
    {
      const size_t start = start_of_line (lines.bytes, lines.size - 1);
      const struct text line = without_newline (skip_bytes (lines, start));
      if (any_pattern_matches (headings, line))
        return short_heading (line);
      lines.size = start;
    }
  return (struct text){ NULL, 0 };
}

static bool
find_last_heading (void *context, size_t part)
{
  const struct printing_plan *plan = context;
  struct part_start *start = &plan->starts.at[part];
  start->last_heading
      = last_heading (&plan->printout->settings->headings,
                      text_between (start->searched, start[1].searched));
  return true;
}

/* Tell each part the heading that is in force where it starts.  */
static void
pass_on_headings (struct printing_plan *plan)
{
  struct thread_pool pool;
  init_pool (&pool, plan->printout->report->jobs);
  run_tasks (&pool, plan->starts.count - 1, find_last_heading, plan);
  stop_pool (&pool);
  for (struct part_start *start = plan->starts.at + 1;
       start < plan->starts.at + plan->starts.count; start++)
    start->slice.heading = start[-1].last_heading.bytes
                               ? start[-1].last_heading
                               : start[-1].slice.heading;
}

struct slice *
next_slice (struct slice_cursor *cursor)
{
  const struct printout *printout = cursor->printout;
  struct slice *slice = &cursor->slice;
  if (cursor->is_started
      && !(slice->ends_hunk && next_whole_hunk (printout, slice)
           && slice->hunk.first != cursor->stop))
    return NULL;
  cursor->is_started = true;
  if (cursor->searched)
    {
      const char *top = top_of (printout, &slice->hunk);
      const struct text heading = last_heading (
          &printout->settings->headings, text_between (cursor->searched, top));
      slice->heading = heading.bytes ? heading : slice->heading;
      cursor->searched = top;
    }
  return slice;
}

static void
print_part (const struct printout *printout, const void *context, size_t part)
{
  const struct printing_plan *plan = context;
  const struct slice *next = part + 1 < plan->starts.count
                                 ? &plan->starts.at[part + 1].slice
                                 : NULL;
  struct slice_cursor cursor
      = { printout, plan->starts.at[part].slice,
          next ? next->hunk.first : NULL,
          plan->has_headings ? plan->starts.at[part].searched : NULL };
  if (next && !next->starts_hunk)
    {
      cursor.slice.length = part_lines ();
      cursor.slice.ends_hunk = false;
    }
  if (plan->print_all)
    plan->print_all (&cursor);
  else
    for (struct slice *slice; (slice = next_slice (&cursor));)
      plan->print (printout, slice);
}

static void
print_in_parts (struct printing_plan plan)
{
  const struct printout *printout = plan.printout;
  const struct format_settings *settings = printout->settings;
  plan.has_headings
      = settings->headings.count && settings->format->has_headings;
  plan_parts (&plan);
  if (plan.has_headings && plan.starts.count > 1)
    pass_on_headings (&plan);
  print_parts (printout, plan.starts.count, print_part, &plan);
  release (plan.starts.at);
}

void
print_hunks (const struct printout *printout, slice_function *print)
{
  print_in_parts ((struct printing_plan){ printout, print });
}

void
print_slices (const struct printout *printout, slice_function *print)
{
  print_in_parts (
      (struct printing_plan){ printout, print, .has_slices = true });
}

void
print_hunk_groups (const struct printout *printout, slices_function *print)
{
  print_in_parts ((struct printing_plan){ printout, .print_all = print });
}
