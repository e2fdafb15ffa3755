/* --stat and --numstat, in git's layout.  */

#include <config.h>

#include <stdlib.h>

#include "format/pen.h"
#include "format/stat-name.h"
#include "xalloc.h"

enum
{
  /* The blanks and the bar around the count, and one spare column.  */
  FRAME_WIDTH = 6,
  MIN_GRAPH_WIDTH = 6,
  MIN_NAME_WIDTH = 10
};

struct stat_row
{
  struct stat_row *next;
  struct sink name;
  bool is_binary;
  int64_t counts[SIDES]; /* Deleted and inserted lines, or sizes in bytes.  */
};

struct stat_table
{
  struct stat_row *first, *last;
};

/* Fill ROW for the pair of VIEW, or return false if it has nothing to count.  */
static bool
count_pair (struct view *view, struct stat_row *row)
{
  const struct pair *pair = view->pair;
  *row = (struct stat_row){ .is_binary = pair->verdict == VERDICT_BINARY };
  for (enum side side = OLD; side < SIDES; side++)
    row->counts[side] = row->is_binary
                            ? (int64_t) view->result->contents.sizes[side]
                            : count_changed (view->comparison, side);

  /* An empty file on one side gets a row, but under -N it is no difference.  */
  const bool is_lone = pair->verdict == VERDICT_SAME && is_one_sided (pair);
  if (is_lone && pair->only_in)
    raise_status (&view->report->messages.status, STATUS_DIFFERENT);
  return is_lone || row->is_binary || pair->verdict == VERDICT_DIFFERENT;
}

static void
print_numstat (struct view *view)
{
  struct stat_row row;
  if (!count_pair (view, &row))
    {
      say_verdict (view);
      return;
    }
  for (enum side side = OLD; side < SIDES; side++)
    {
      if (row.is_binary)
        put_char (view->out, '-');
      else
        put_number (view->out, row.counts[opposite (side)]);
      put_char (view->out, '\t');
    }
  put_pair_name (view->out, view->settings, view->pair);
  put_char (view->out, '\n');
}

static void
keep_row (struct view *view)
{
  struct stat_row row;
  if (!count_pair (view, &row))
    {
      say_verdict (view);
      return;
    }
  row.name = memory_sink (0);
  put_pair_name (&row.name, view->settings, view->pair);
  if (row.name.failed)
    xalloc_die ();
  view->report->row = xmemdup (&row, sizeof row);
}

void
add_stat_row (struct stat_table **table, struct stat_row *row)
{
  if (*table)
    (*table)->last = (*table)->last->next = row;
  else
    *table = xmemdup (&(struct stat_table){ row, row }, sizeof **table);
}

struct columns
{
  int64_t name, count, graph;
  int64_t most_changed;
};

static int64_t
digits_in (int64_t number)
{
  int64_t digits = 1;
  while ((number /= 10) > 0)
    digits++;
  return digits;
}

/* Return the widths that the rows from ROW on would like.  */
static struct columns
measure (const struct stat_row *row)
{
  struct columns columns = { 0 };
  for (; row; row = row->next)
    {
      columns.name = max_int64 (columns.name,
                                (int64_t) sink_contents (&row->name).size);
      if (row->is_binary)
        {
          columns.count = strlen ("Bin");
          columns.graph
              = max_int64 (columns.graph, (int64_t) strlen (" ->  bytes")
                                              + digits_in (row->counts[OLD])
                                              + digits_in (row->counts[NEW]));
        }
      else
        columns.most_changed = max_int64 (columns.most_changed,
                                          row->counts[OLD] + row->counts[NEW]);
    }
  columns.count = max_int64 (columns.count, digits_in (columns.most_changed));
  columns.graph = max_int64 (columns.graph, columns.most_changed);
  return columns;
}

/* When space is short, the graph gets three eighths of WIDTH and the names
   the rest, but either can use what the other leaves.  */
static void
fit (struct columns *columns, int64_t width)
{
  const int64_t fixed = columns->count + FRAME_WIDTH;
  width = max_int64 (width, MIN_NAME_WIDTH + fixed + MIN_GRAPH_WIDTH);
  if (columns->name + fixed + columns->graph <= width)
    return;
  if (columns->graph > width * 3 / 8 - fixed)
    columns->graph = max_int64 (width * 3 / 8 - fixed, MIN_GRAPH_WIDTH);
  if (columns->name > width - fixed - columns->graph)
    columns->name = width - fixed - columns->graph;
  else
    columns->graph = width - fixed - columns->name;
}

/* Write NAME in WIDTH columns, keeping its end, from a slash if possible.  */
static void
put_fitted_name (struct sink *out, struct text name, int64_t width)
{
  if ((int64_t) name.size > width)
    {
      put_string (out, "...");
      width -= 3;
      name = skip_bytes (name, name.size - (size_t) width);
      const char *slash = memchr (name.bytes, '/', name.size);
      name = text_between (slash ? slash : name.bytes, end_of (name));
    }
  put_text (out, name);
  put_repeated (out, ' ', width - (int64_t) name.size);
}

/* Any change at all gets a sign.  */
static int64_t
scale (const struct columns *columns, int64_t count)
{
  if (count == 0 || columns->most_changed < columns->graph)
    return count;
  return 1
         + count * (columns->graph - 1) / max_int64 (columns->most_changed, 1);
}

static void
put_bar (const struct view *view, enum side side, int64_t length)
{
  const enum color color = length > 0 ? COLOR_CHANGED + side : COLOR_NONE;
  start_color (view, color);
  put_repeated (view->out, side == OLD ? '-' : '+', length);
  end_color (view, color);
}

static void
put_graph (const struct view *view, const struct columns *columns,
           const int64_t counts[SIDES])
{
  const int64_t total = counts[OLD] + counts[NEW];
  put_repeated (view->out, ' ', columns->count - digits_in (total));
  put_number (view->out, total);
  put_repeated (view->out, ' ', total > 0);

  const enum side lesser = counts[NEW] < counts[OLD] ? NEW : OLD;
  int64_t lengths[SIDES];
  lengths[lesser] = scale (columns, counts[lesser]);
  lengths[opposite (lesser)]
      = max_int64 (scale (columns, total), counts[lesser] > 0 ? 2 : 0)
        - lengths[lesser];
  put_bar (view, NEW, lengths[NEW]);
  put_bar (view, OLD, lengths[OLD]);
}

static void
put_row (const struct view *view, const struct columns *columns,
         const struct stat_row *row)
{
  struct sink *out = view->out;
  put_char (out, ' ');
  put_fitted_name (out, sink_contents (&row->name), columns->name);
  put_string (out, " | ");
  if (row->is_binary)
    {
      put_repeated (out, ' ', columns->count - (int64_t) strlen ("Bin"));
      put_string (out, "Bin ");
      put_number (out, row->counts[OLD]);
      put_string (out, " -> ");
      put_number (out, row->counts[NEW]);
      put_string (out, " bytes");
    }
  else
    put_graph (view, columns, row->counts);
  put_char (out, '\n');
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

void
print_stat_table (const struct format_settings *settings,
                  struct stat_table *table, struct sink *out)
{
  if (!table)
    return;
  const struct view view = { .settings = settings, .out = out };
  struct columns columns = measure (table->first);
  fit (&columns, settings->width);
  int64_t files = 0;
  int64_t totals[SIDES] = { 0, 0 };
  for (struct stat_row *row = table->first, *next; row; row = next, files++)
    {
      put_row (&view, &columns, row);
      for (enum side side = OLD; side < SIDES && !row->is_binary; side++)
        totals[side] += row->counts[side];
      next = row->next;
      free (row->name.start);
      free (row);
    }
  free (table);

  put_total (out, " ", files, " file", " changed");
  if (totals[NEW] > 0 || totals[OLD] == 0)
    put_total (out, ", ", totals[NEW], " insertion", "(+)");
  if (totals[OLD] > 0 || totals[NEW] == 0)
    put_total (out, ", ", totals[OLD], " deletion", "(-)");
  put_char (out, '\n');
}

const struct format stat_format = {
  .print_changes = keep_row,
  .print_verdict = keep_row,
  .is_summary = true,
  .is_data = true,
  .default_width = 80,
};

const struct format numstat_format = {
  .print_changes = print_numstat,
  .print_verdict = print_numstat,
  .is_summary = true,
  .is_data = true,
};
