#include <config.h>

#include "format/common/summary.h"

#include "format/common/summary-name.h"
#include "support/allocate.h"
#include "xalloc.h"

/* Return true if PAIR holds symbolic links that differ, or one such link.  */
static bool
has_changed_link (const struct pair *pair)
{
  return pair->verdict == VERDICT_UNLIKE_LINKS
         || (pair->verdict == VERDICT_ONE_SIDED
             && S_ISLNK (pair->files[present_side (pair)].status.st_mode));
}

/* Return what to count on SIDE of the pair of PRINTOUT.  As in git, the target
   of a link counts as a line.  */
static int64_t
count_on (const struct printout *printout, enum side side)
{
  const struct pair *pair = printout->pair;
  if (has_changed_link (pair))
    return !pair->files[side].absent;
  return pair->verdict == VERDICT_BINARY
             ? (int64_t) printout->result->contents.sizes[side]
             : count_changed (printout->comparison, side);
}

struct stat_row *
new_row (const struct format_settings *settings, const struct pair *pair)
{
  const bool is_binary = pair->verdict == VERDICT_BINARY;
  const bool is_unmerged = pair->verdict == VERDICT_UNMERGED
                           && settings->format == &numstat_format;
  if (!is_binary && !is_unmerged && pair->verdict != VERDICT_DIFFERENT
      && !has_changed_link (pair)
      && !(pair->verdict == VERDICT_SAME
           && (is_one_sided (pair) || differs_outwardly (pair))))
    return NULL;
  struct stat_row row = { .name = memory_sink (0), .is_binary = is_binary };
  put_pair_name (&row.name, settings, pair);
  if (row.name.failed)
    xalloc_die ();
  return xmemdup (&row, sizeof row);
}

bool
keep_row (const struct printout *printout)
{
  struct stat_row *row = new_row (printout->settings, printout->pair);
  if (!row)
    return false;
  for (enum side side = OLD; side < SIDES; side++)
    row->counts[side] = count_on (printout, side);
  printout->report->row = row;
  return true;
}

void
count_pair (struct printout *printout)
{
  if (!keep_row (printout))
    say_verdict (printout);
}

void
free_row (struct stat_row *row)
{
  release (row->name.start);
  release (row);
}

/* Add the last row of TABLE to its first, which is then the only one.  */
static void
merge_rows (struct stat_table *table)
{
  struct stat_row *first = table->first, *last = table->last;
  for (enum side side = OLD; side < SIDES; side++)
    first->counts[side] = (first->is_binary ? 0 : first->counts[side])
                          + (last->is_binary ? 0 : last->counts[side]);
  first->is_binary = false;
  first->more_files++;
  free_row (last);
  table->last = first;
}

void
add_stat_row (const struct format_settings *settings, struct stat_table *table,
              struct stat_row *row)
{
  if (table->first != table->last
      && (settings->summary ? settings->summary : settings->format)
             == &shortstat_format)
    merge_rows (table);
  table->last = *(table->last ? &table->last->next : &table->first) = row;
}

void
print_stat_table (const struct format_settings *settings,
                  struct stat_table *table, struct sink *out)
{
  if (!table->first)
    return;
  (settings->summary ? settings->summary : settings->format)
      ->print_table (&(struct printout){ .settings = settings, .out = out },
                     table->first);
  put_repeated (out, '\n', settings->summary != NULL);
  for (struct stat_row *row = table->first, *next; row; row = next)
    {
      next = row->next;
      free_row (row);
    }
  *table = (struct stat_table){ NULL, NULL };
}
