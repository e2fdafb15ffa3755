#include <config.h>

#include "format/format.h"

#include <stdlib.h>

#include "format/stat.h"
#include "format/view.h"
#include "output/paginate.h"
#include "words/emphasis.h"
#include "xalloc.h"

static void (*const printers[]) (struct view *view) = {
  [FORMAT_NORMAL] = print_normal,
  [FORMAT_CONTEXT] = print_context,
  [FORMAT_UNIFIED] = print_unified,
  [FORMAT_ED] = print_ed,
  [FORMAT_FORWARD_ED] = print_forward_ed,
  [FORMAT_RCS] = print_rcs,
  [FORMAT_SIDE_BY_SIDE] = print_side_by_side,
  [FORMAT_MERGED] = print_merged,
  [FORMAT_WORDS] = print_word_diff,
  [FORMAT_JSON] = print_json,
};

/* Write the command that would compare just PAIR.  Programs that read this
   line expect "diff", whatever we are called.  */
static void
put_command (struct sink *sink, const struct options *options,
             const struct pair *pair)
{
  put_string (sink, "diff");
  put_displayed (sink, display_of (options), string_text (options->echo));
  for (enum side side = OLD; side < SIDES; side++)
    {
      put_char (sink, ' ');
      put_file_name (sink, label_of (options, pair, side));
    }
}

static void
start_pages (const struct options *options, const struct pair *pair)
{
  struct sink title = memory_sink (0);
  put_command (&title, options, pair);
  put_char (&title, '\0');
  if (title.failed)
    xalloc_die ();
  start_pager (title.start);
  free (title.start);
}

static void
decorate (struct view *view)
{
  const struct options *options = view->options;
  if (options->highlight != GRAIN_NONE)
    find_emphasis (options, view->comparison, view->emphasis);
  if (!options->color_moved)
    return;
  for (enum side side = OLD; side < SIDES; side++)
    view->moved[side]
        = xcalloc (view->comparison->lines[side].count + 1, sizeof (bool));
  if (!find_moves (view->comparison, view->moved))
    xalloc_die ();
}

void
print_comparison (struct report *report, const struct pair *pair,
                  const struct text texts[SIDES],
                  const struct comparison *comparison)
{
  const struct options *options = report->options;
  if (is_summary (options->format))
    {
      summarize_lines (report, pair, comparison);
      return;
    }
  struct view view = {
    .options = options,
    .out = report->out,
    .pair = pair,
    .comparison = comparison,
    .searched = texts[OLD].bytes,
    .is_plain
    = !(options->colored || options->show_controls || options->expand_tabs
        || options->initial_tab || options->suppress_blank_empty),
  };
  decorate (&view);
  if (options->paginate)
    start_pages (options, pair);
  else if (pair->in_tree && options->format != FORMAT_JSON)
    {
      put_command (view.out, options, pair);
      put_char (view.out, '\n');
    }
  printers[options->format](&view);
  if (options->paginate)
    finish_pager ();
  for (enum side side = OLD; side < SIDES; side++)
    {
      free (view.emphasis[side].at);
      free (view.moved[side]);
    }
}
