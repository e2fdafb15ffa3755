#include <config.h>

#include "format/human/page.h"

#include "support/allocate.h"
#include "xalloc.h"

/* Under --ignore-order, any line may have the greatest number.  */
int64_t
digits_for (const struct view *view, const struct hunk *hunk)
{
  int64_t digits = MIN_DIGITS;
  for (enum side side = OLD; side < SIDES; side++)
    digits = max_int64 (
        digits,
        digits_in (
            view->result->reordering.origins
                ? line_number (view->comparison, side,
                               view->comparison->lines[side].count - 1)
                : number_in_file (view, side, hunk->lines[side].end - 1)));
  return digits;
}

void
put_in_color (const struct view *view, enum color color, const char *text)
{
  start_color (view, color);
  put_string (view->out, text);
  end_color (view, color);
}

/* Write TEXT in rows of the full width, after INDENT columns.  Those are
   already written in the first.  */
static void
put_wide (const struct view *view, struct text text, enum color color,
          int64_t indent)
{
  struct column column = { plain_writer (view, color), text };
  column.writer.shows_last_cr = true;
  while (column.rest.size > 0)
    {
      put_column (&column, max_int64 (view->settings->width - indent,
                                      MIN_COLUMN_WIDTH));
      put_char (view->out, '\n');
      put_repeated (view->out, ' ', column.rest.size > 0 ? indent : 0);
    }
}

static const char *
title_of (const struct view *view, enum side side)
{
  const struct file *file = &view->pair->files[side];
  return file->path && !(view->pair->in_tree && view->settings->labels[side])
             ? file->path
             : label_of (view->settings, view->pair, side);
}

void
put_place (const struct view *view, const struct slice *slice, int64_t line,
           int64_t numbers_width)
{
  /* Two files that were named by themselves have no path.  */
  const bool is_named = view->pair
                        && (!slice->is_only || view->pair->is_one_of_many
                            || view->pair->files[OLD].path);
  if (slice->is_first && !is_named && slice->heading.size == 0)
    return;
  struct sink text = memory_sink (0);
  if (is_named)
    {
      put_string (&text, title_of (view, is_removed (view) ? OLD : NEW));
      put_char (&text, ':');
      put_number (&text, max_int64 (line, 1));
      put_repeated (&text, ' ', slice->heading.size > 0 ? 2 : 0);
    }
  if (slice->heading.size > 0)
    put_text (&text, slice->heading);
  if (text.failed)
    xalloc_die ();
  const struct text place = sink_contents (&text);
  put_repeated (view->out, ' ', numbers_width - 1);
  put_in_color (view, COLOR_LINE_NUMBERS, view->settings->signs->gap);
  put_repeated (view->out, ' ', place.size > 0 ? GUTTER_WIDTH : 0);
  put_wide (view, place, COLOR_LINE_NUMBERS, numbers_width + GUTTER_WIDTH);
  put_repeated (view->out, '\n', place.size == 0);
  release (text.start);
}

/* A hunk with no line on the side is at the line before, as in a patch.  */
void
put_separator (const struct view *view, const struct slice *slice,
               int64_t numbers_width)
{
  const enum side side = is_removed (view) ? OLD : NEW;
  const struct range lines = slice->hunk.lines[side];
  put_place (view, slice,
             range_length (lines) > 0
                 ? number_in_file (view, side, lines.start)
                 : line_number (view->comparison, side, lines.start - 1)
                       + view->number_offsets[side],
             numbers_width);
}

/* Write to TITLE what FILE is, unless it is an ordinary one.  git gives a
   submodule the type bits of both a link and a directory.  */
static void
describe_type (const struct file *file, struct sink *title)
{
  const mode_t mode = full_mode (file);
  if (S_ISLNK (mode))
    put_string (title, ", symbolic link");
  else if ((mode & S_IFMT) == (S_IFLNK | S_IFDIR))
    put_string (title, ", submodule");
  else if (S_ISREG (mode) && (mode & S_IXUSR))
    put_string (title, ", executable");
}

/* Write to TITLE the names of the pair of VIEW, and what became of it.  */
static void
describe_pair (const struct view *view, struct sink *title)
{
  const struct pair *pair = view->pair;
  const char *old = title_of (view, OLD), *new = title_of (view, NEW);
  put_string (title, pair->files[OLD].absent ? new : old);
  if (is_one_sided (pair))
    {
      put_string (title, pair->files[OLD].absent ? " (added" : " (removed");
      describe_type (&pair->files[present_side (pair)], title);
      put_char (title, ')');
    }
  else if (strcmp (old, new) != 0)
    {
      put_string (title, " => ");
      put_string (title, new);
    }
  if (pair->is_rename)
    put_string (title, pair->is_copy ? " (copied)" : " (renamed)");
  if (pair->modes_differ)
    {
      put_string (title, " (mode ");
      put_modes (title, pair, " => ");
      put_char (title, ')');
    }
}

void
put_title (const struct view *view)
{
  struct sink title = memory_sink (0);
  put_string (&title, TITLE_MARK);
  describe_pair (view, &title);
  if (title.failed)
    xalloc_die ();
  if (view->pair->is_one_of_many)
    put_char (view->out, '\n');
  put_wide (view, sink_contents (&title), COLOR_HEADER, 0);
  release (title.start);
  start_color (view, COLOR_FRAME);
  for (int64_t i = 0; i < view->settings->width; i++)
    put_string (view->out, view->settings->signs->rule);
  end_color (view, COLOR_FRAME);
  put_char (view->out, '\n');
}

void
print_titled_verdict (struct view *view)
{
  const struct pair *pair = view->pair;
  const bool is_same = pair->verdict == VERDICT_SAME
                       || pair->verdict == VERDICT_ENTERED
                       || pair->verdict == VERDICT_DIRECTORIES;
  const bool is_named
      = differs_outwardly (pair) || is_lone_empty_file (view->settings, pair);
  if (is_same ? is_named
              : pair->verdict == VERDICT_BINARY && !view->settings->brief)
    put_title (view);
  if (!is_same || !is_named)
    say_verdict (view);
}

struct folded_line
fold_line (const struct view *view, enum side side, line_index line,
           bool is_changed, struct sink *carets)
{
  struct folded_line folded = { .line = line, .note = string_text ("") };
  if (line == NO_LINE)
    return folded;
  const struct text text = line_text (&view->comparison->lines[side], line);
  struct column *column = &folded.column;
  column->writer = is_changed ? writer_for_change (view, side, line)
                              : plain_writer (view, COLOR_NONE);
  column->writer.shows_last_cr = true; /* So that a CR never acts.  */
  column->rest = without_newline (text);
  column->carets = view->settings->draws_carets ? carets : NULL;
  if (!ends_in_newline (text))
    folded.note = string_text ("\\ No newline at end of file");
  else if ((!is_changed || has_quiet_cr (view, side, line)) && text.size > 1
           && end_of (text)[-2] == '\r')
    column->rest.size--;
  return folded;
}

void
put_row_number (const struct view *view, int64_t number, bool is_started,
                int64_t digits)
{
  put_repeated (view->out, ' ',
                digits - (is_started ? 1 : digits_in (number)));
  start_color (view, COLOR_FRAME);
  if (is_started)
    put_string (view->out, view->settings->signs->wrap);
  else
    put_number (view->out, number);
  end_color (view, COLOR_FRAME);
}

int64_t
put_marked_row (struct folded_line *line, int64_t width)
{
  struct column *column = &line->column;
  const struct view *view = column->writer.view;
  const enum color color = column->writer.base;
  line->is_started = true;
  if (color != COLOR_NONE)
    {
      switch_color (&column->writer, color);
      put_string (view->out, column->writer.side == OLD ? " -" : " +");
      switch_color (&column->writer, COLOR_NONE);
    }
  if (column->rest.size == 0)
    return color == COLOR_NONE ? 0 : GUTTER_WIDTH - 1;
  put_repeated (view->out, ' ', color == COLOR_NONE ? GUTTER_WIDTH : 1);
  return GUTTER_WIDTH + put_column (column, width);
}

void
put_note (const struct view *view, struct text note, int64_t indent,
          int64_t width)
{
  if (note.size == 0)
    return;
  put_repeated (view->out, ' ', indent);
  put_bytes (view->out, note.bytes,
             (size_t) min_int64 ((int64_t) note.size, width));
  put_char (view->out, '\n');
}

void
free_carets (struct sink *carets)
{
  if (carets->failed)
    xalloc_die ();
  release (carets->start);
}
