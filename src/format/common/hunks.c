#include <config.h>

#include "format/common/hunks.h"

#include <stdlib.h>

#include "format/common/parts.h"
#include "kernels/scan.h"
#include "xalloc.h"

/* Where a part starts.  */
struct bookmark
{
  struct slice slice;
  struct text last_heading; /* Of those above the hunks that start in it.  */
  const char *searched; /* The top of the hunk before the first of those.  */
};

struct book
{
  const struct view *view;
  slice_function *print;
  bool has_slices, has_headings;
  struct bookmark *marks;
  size_t count, room;
};

/* Move SLICE on to the whole of the next hunk, or return false.  */
static bool
next_whole_hunk (const struct view *view, struct slice *slice)
{
  slice->is_first = !slice->hunk.first;
  if (!next_hunk (view->comparison, view->settings->context, &slice->hunk))
    return false;
  slice->starts_hunk = slice->ends_hunk = true;
  slice->cursor = edits_of (&slice->hunk);
  slice->skipped = 0;
  slice->length = INT32_MAX;
  return true;
}

static const char *
top_of (const struct view *view, const struct hunk *hunk)
{
  const struct lines *old = &view->comparison->lines[OLD];
  return old->bytes + old->starts[hunk->lines[OLD].start];
}

static void
add_mark (struct book *book, const struct slice *slice, const char *searched)
{
  if (book->count == book->room)
    book->marks = x2nrealloc (book->marks, &book->room, sizeof *book->marks);
  book->marks[book->count++]
      = (struct bookmark){ *slice, .searched = searched };
}

/* Start a part at each slice of the hunk in SLICE but the first.  */
static void
slice_hunk (struct book *book, struct slice slice)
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
        add_mark (book, &slice, top_of (book->view, &slice.hunk));
      room = slice.skipped - length;
    }
}

/* One thread takes all as one part.  */
static void
mark_parts (struct book *book)
{
  const struct view *view = book->view;
  const char *searched = view->result->contents.texts[OLD].bytes;
  const bool is_shared = view->report->jobs > 1 && view->report->put_directly;
  const line_index part = part_lines ();
  int64_t lines = part;
  for (struct slice slice = { .is_first = true };
       next_whole_hunk (view, &slice);)
    {
      const line_index length
          = max_index (range_length (slice.hunk.lines[OLD]),
                       range_length (slice.hunk.lines[NEW]));
      const bool is_sliced = book->has_slices && length > part;
      if (lines >= part || is_sliced)
        {
          add_mark (book, &slice, searched);
          lines = 0;
        }
      if (!is_shared)
        return;
      if (is_sliced)
        slice_hunk (book, slice);
      lines += length;
      if (book->has_headings)
        searched = top_of (view, &slice.hunk);
    }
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

static bool
find_last_heading (void *context, size_t part)
{
  const struct book *book = context;
  struct bookmark *mark = &book->marks[part];
  mark->last_heading
      = last_heading (&book->view->settings->headings,
                      text_between (mark->searched, mark[1].searched));
  return true;
}

/* Tell each part the heading that is in force where it starts.  */
static void
pass_on_headings (struct book *book)
{
  struct crew crew;
  form_crew (&crew, book->view->report->jobs);
  run_tasks (&crew, book->count - 1, find_last_heading, book);
  dismiss_crew (&crew);
  for (struct bookmark *mark = book->marks + 1;
       mark < book->marks + book->count; mark++)
    mark->slice.heading = mark[-1].last_heading.bytes ? mark[-1].last_heading
                                                      : mark[-1].slice.heading;
}

static void
print_part (const struct view *view, const void *context, size_t part)
{
  const struct book *book = context;
  const struct slice *next
      = part + 1 < book->count ? &book->marks[part + 1].slice : NULL;
  struct slice slice = book->marks[part].slice;
  const char *searched = book->marks[part].searched;
  if (next && !next->starts_hunk)
    {
      slice.length = part_lines ();
      slice.ends_hunk = false;
    }
  do
    {
      if (book->has_headings)
        {
          const char *top = top_of (view, &slice.hunk);
          const struct text heading = last_heading (
              &view->settings->headings, text_between (searched, top));
          slice.heading = heading.bytes ? heading : slice.heading;
          searched = top;
        }
      book->print (view, &slice);
    }
  while (slice.ends_hunk && next_whole_hunk (view, &slice)
         && !(next && next->hunk.first == slice.hunk.first));
}

static void
print_book (const struct view *view, slice_function *print, bool has_slices)
{
  const struct format_settings *settings = view->settings;
  struct book book
      = { view, print, has_slices,
          settings->headings.count && settings->format->has_headings };
  mark_parts (&book);
  if (book.has_headings && book.count > 1)
    pass_on_headings (&book);
  print_parts (view, book.count, print_part, &book);
  free (book.marks);
}

void
print_hunks (const struct view *view, slice_function *print)
{
  print_book (view, print, false);
}

void
print_slices (const struct view *view, slice_function *print)
{
  print_book (view, print, true);
}
