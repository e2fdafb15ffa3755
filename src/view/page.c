#include <config.h>

#include "view/page.h"

#include <unistd.h>

#include "view/fold.h"
#include "view/patch-lines.h"
#include "xalloc.h"
#include "xvasprintf.h"

void
put_in_color (struct canvas canvas, enum color color, const char *text)
{
  start_color (canvas, color);
  put_string (canvas.out, text);
  end_color (canvas, color);
}

/* Write TEXT in rows of the full width, after INDENT columns.  Those are
   already written in the first.  */
static void
put_wide (struct canvas canvas, struct text text, enum color color,
          int64_t indent)
{
  struct column column = { plain_writer (canvas, color), text };
  column.writer.shows_last_cr = true;
  while (column.rest.size > 0)
    {
      put_column (&column, max_int64 (canvas.settings->width - indent,
                                      MIN_COLUMN_WIDTH));
      put_char (canvas.out, '\n');
      put_repeated (canvas.out, ' ', column.rest.size > 0 ? indent : 0);
    }
}

/* Return what to call the file on SIDE of PAIR under SETTINGS.  */
static const char *
title_of (const struct format_settings *settings, const struct pair *pair,
          enum side side)
{
  const struct file *file = &pair->files[side];
  return file->path && !(pair->in_tree && settings->labels[side])
             ? file->path
             : label_of (settings, pair, side);
}

/* Return true if git has made PATH relative to PREFIX already, as under
   --relative.  git starts its pager at the root of the repository.  */
static bool
is_relative_to (const char *prefix, const char *path)
{
  char *const whole = xasprintf ("%s%s", prefix, path);
  const bool is_relative
      = whole && access (path, F_OK) != 0 && access (whole, F_OK) == 0;
  release (whole);
  return is_relative;
}

/* Write to OUT the way from the directory PREFIX to PATH.  Both start at the
   root of a repository.  */
static void
put_path_from (struct sink *out, const char *prefix, const char *path)
{
  if (*path == '/' || is_relative_to (prefix, path))
    prefix = "";
  for (size_t size;
       *prefix && strncmp (prefix, path, size = strcspn (prefix, "/") + 1) == 0
       && prefix[size - 1];
       path += size)
    prefix += size;
  for (; *prefix; prefix++)
    put_string (out, *prefix == '/' ? "../" : "");
  put_string (out, path);
}

/* Write to TEXT the path and the first line of the hunk of PAGE.  */
static void
describe_place (const struct page *page, struct sink *text)
{
  const struct format_settings *settings = page->canvas.settings;
  const struct pair *pair = page->section->pair;
  const enum side side = pair->files[NEW].absent ? OLD : NEW;
  const char *const path = title_of (settings, pair, side);
  if (settings->git_prefix && pair->is_from_git)
    put_path_from (text, settings->git_prefix, path);
  else
    put_string (text, path);
  put_char (text, ':');
  put_number (text, max_int64 (page->section->hunk.starts[side], 1));
}

void
put_place (const struct page *page, int64_t numbers_width)
{
  const struct canvas canvas = page->canvas;
  const struct document_hunk *hunk = &page->section->hunk;
  const struct pair *pair = page->section->pair;
  struct text heading = hunk->heading;
  while (heading.size > 0 && c_isspace (*heading.bytes))
    heading = skip_bytes (heading, 1);

  /* Two files that were named by themselves have no path.  */
  const bool is_named
      = pair
        && (!hunk->is_only || pair->is_one_of_many || pair->files[OLD].path);
  if (hunk->is_first && !is_named && heading.size == 0)
    return;
  struct sink text = memory_sink (0);
  if (is_named)
    describe_place (page, &text);
  put_repeated (&text, ' ', is_named && heading.size > 0 ? 2 : 0);
  put_text (&text, heading);
  if (text.failed)
    xalloc_die ();
  const struct text place = sink_contents (&text);
  put_repeated (canvas.out, ' ', numbers_width - 1);
  put_in_color (canvas, COLOR_LINE_NUMBERS, canvas.settings->signs->gap);
  put_repeated (canvas.out, ' ', place.size > 0 ? gutter_width (1) : 0);
  put_wide (canvas, place, COLOR_LINE_NUMBERS,
            numbers_width + gutter_width (1));
  put_repeated (canvas.out, '\n', place.size == 0);
  release (text.start);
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

/* Write to TITLE the names of PAIR under SETTINGS, and what became of it.  */
static void
describe_pair (const struct format_settings *settings, const struct pair *pair,
               struct sink *title)
{
  const char *old = title_of (settings, pair, OLD),
             *new = title_of (settings, pair, NEW);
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

static void
put_title (struct canvas canvas, const struct pair *pair)
{
  struct sink title = memory_sink (0);
  put_string (&title, TITLE_MARK);
  describe_pair (canvas.settings, pair, &title);
  if (title.failed)
    xalloc_die ();
  if (pair->is_one_of_many)
    put_char (canvas.out, '\n');
  put_wide (canvas, sink_contents (&title), COLOR_HEADER, 0);
  release (title.start);
  start_color (canvas, COLOR_FRAME);
  for (int64_t i = 0; i < canvas.settings->width; i++)
    put_string (canvas.out, canvas.settings->signs->rule);
  end_color (canvas, COLOR_FRAME);
  put_char (canvas.out, '\n');
}

void
print_titled_verdict (struct printout *printout)
{
  const struct pair *pair = printout->pair;
  const bool is_same = pair->verdict == VERDICT_SAME
                       || pair->verdict == VERDICT_ENTERED
                       || pair->verdict == VERDICT_DIRECTORIES;
  const bool is_named = differs_outwardly (pair)
                        || is_lone_empty_file (printout->settings, pair);
  if (is_same ? is_named
              : pair->verdict == VERDICT_BINARY && !printout->settings->brief)
    put_title (canvas_of (printout), pair);
  if (!is_same || !is_named)
    say_verdict (printout);
}

void
put_file_title (const struct page *page)
{
  const struct section *section = page->section;
  if (section->pair->verdict == VERDICT_DIFFERENT)
    put_title (page->canvas, section->pair);
  else
    print_titled_verdict (&(struct printout){ page->canvas.settings,
                                              page->report, page->canvas.out,
                                              section->pair });
  for (line_index i = section->header_lines.start;
       i < section->header_lines.end; i++)
    if (page->document->header_lines.at[i].kind == HEADER_CONFLICT)
      put_other_text (page->canvas, page->document->header_lines.at[i].text);
}
