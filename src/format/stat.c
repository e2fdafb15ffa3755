/* --stat, --shortstat and --numstat, in git's layout.  */

#include <config.h>

#include "format/stat.h"

#include <stdlib.h>

#include "format/stat-name.h"
#include "xalloc.h"

bool
keep_row (const struct view *view)
{
  const struct pair *pair = view->pair;
  const bool is_binary = pair->verdict == VERDICT_BINARY;

  const bool is_unmerged = pair->verdict == VERDICT_UNMERGED
                           && view->settings->format == &numstat_format;
  if (!is_binary && !is_unmerged && pair->verdict != VERDICT_DIFFERENT
      && !(pair->verdict == VERDICT_SAME
           && (is_one_sided (pair) || differs_outwardly (pair))))
    return false;
  struct stat_row row = { .name = memory_sink (0), .is_binary = is_binary };
  for (enum side side = OLD; side < SIDES; side++)
    row.counts[side] = is_binary ? (int64_t) view->result->contents.sizes[side]
                                 : count_changed (view->comparison, side);
  put_pair_name (&row.name, view->settings, pair);
  if (row.name.failed)
    xalloc_die ();
  view->report->row = xmemdup (&row, sizeof row);
  return true;
}

static void
free_row (struct stat_row *row)
{
  free (row->name.start);
  free (row);
}

void
add_stat_row (struct stat_table *table, struct stat_row *row)
{
  table->last = *(table->last ? &table->last->next : &table->first) = row;
}

void
print_stat_table (const struct format_settings *settings,
                  const struct stat_table *table, struct sink *out)
{
  if (!table->first)
    return;
  (settings->summary ? settings->summary : settings->format)
      ->print_table (&(struct view){ .settings = settings, .out = out },
                     table->first);
  put_repeated (out, '\n', settings->summary != NULL);
  for (struct stat_row *row = table->first, *next; row; row = next)
    {
      next = row->next;
      free_row (row);
    }
}

static void
put_numbers (const struct view *view, const struct stat_row *row)
{
  for (; row; row = row->next)
    {
      for (enum side side = OLD; side < SIDES; side++)
        {
          if (row->is_binary)
            put_char (view->out, '-');
          else
            put_number (view->out, row->counts[opposite (side)]);
          put_char (view->out, '\t');
        }
      put_text (view->out, sink_contents (&row->name));
      put_char (view->out, view->settings->ends_names_with_nul ? '\0' : '\n');
    }
}

static void
put_total (struct sink *out, const char *before, int64_t count,
           const char *noun, const char *after)
{
  put_string (out, before);
  put_number (out, count);
  put_string (out, noun);
  put_repeated (out, 's', count != 1);
  put_string (out, after);
}

static void
put_totals (const struct view *view, const struct stat_row *row)
{
  int64_t files = 0;
  int64_t totals[SIDES] = { 0, 0 };
  for (; row; row = row->next, files++)
    for (enum side side = OLD; side < SIDES && !row->is_binary; side++)
      totals[side] += row->counts[side];
  put_total (view->out, " ", files, " file", " changed");
  if (totals[NEW] > 0 || totals[OLD] == 0)
    put_total (view->out, ", ", totals[NEW], " insertion", "(+)");
  if (totals[OLD] > 0 || totals[NEW] == 0)
    put_total (view->out, ", ", totals[OLD], " deletion", "(-)");
  put_char (view->out, '\n');
}

static void
put_chart_and_totals (const struct view *view, const struct stat_row *first)
{
  put_chart (view, first);
  put_totals (view, first);
}

static void
count_pair (struct view *view)
{
  if (!keep_row (view))
    say_verdict (view);
}

/* These rows need not wait for the others.  */
static void
print_numbers (struct view *view)
{
  count_pair (view);
  if (!view->report->row)
    return;
  put_numbers (view, view->report->row);
  free_row (view->report->row);
  view->report->row = NULL;
}

#define SUMMARY(print, table)                                                 \
 .print_changes = print, .print_verdict = print, .print_table = table,        \
 .counts_lone_files = true, .needs_binaries = true, .is_data = true,          \
 .takes_renames = true

const struct format stat_format
    = { SUMMARY (count_pair, put_chart_and_totals) };
const struct format shortstat_format = { SUMMARY (count_pair, put_totals) };
const struct format numstat_format
    = { SUMMARY (print_numbers, put_numbers), .takes_nul = true };
