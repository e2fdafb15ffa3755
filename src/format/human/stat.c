/* --stat and --shortstat, in git's layout.  */

#include <config.h>

#include "format/common/line-writer.h"
#include "format/common/printout.h"
#include "format/common/summary.h"

enum
{
  /* The blanks and the bar around the count, and one spare column.  */
  FRAME_WIDTH = 6,
  MIN_GRAPH_WIDTH = 6,
  MIN_NAME_WIDTH = 10
};

struct columns
{
  int64_t name, count, graph;
  int64_t most_changed;
};

/* Return the widths that the rows from ROW on would like.  */
static struct columns
measure (const struct printout *printout, const struct stat_row *row)
{
  struct columns columns = { 0 };
  for (; row; row = row->next)
    {
      columns.name = max_int64 (columns.name,
                                display_width (printout->settings->display,
                                               sink_contents (&row->name), 1));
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
put_fitted_name (const struct printout *printout, struct text name,
                 int64_t width)
{
  const struct display display = printout->settings->display;
  int64_t excess = display_width (display, name, 1) - width;
  if (excess > 0)
    {
      put_string (printout->out, "...");
      width -= 3;
      for (excess += 3; excess > 0;)
        {
          const struct glyph glyph = next_glyph (display, name);
          excess -= glyph.width;
          name = skip_bytes (name, glyph.character.size);
        }
      const char *slash = memchr (name.bytes, '/', name.size);
      name = text_between (slash ? slash : name.bytes, end_of (name));
    }
  put_text (printout->out, name);
  put_repeated (printout->out, ' ', width - display_width (display, name, 1));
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
put_bar (const struct printout *printout, enum side side, int64_t length)
{
  const enum color color = length > 0 ? COLOR_CHANGED + side : COLOR_NONE;
  start_color (canvas_of (printout), color);
  put_repeated (printout->out, side == OLD ? '-' : '+', length);
  end_color (canvas_of (printout), color);
}

static void
put_graph (const struct printout *printout, const struct columns *columns,
           const int64_t counts[SIDES])
{
  const int64_t total = counts[OLD] + counts[NEW];
  put_repeated (printout->out, ' ', columns->count - digits_in (total));
  put_number (printout->out, total);
  put_repeated (printout->out, ' ', total > 0);

  const enum side lesser = counts[NEW] < counts[OLD] ? NEW : OLD;
  int64_t lengths[SIDES];
  lengths[lesser] = scale (columns, counts[lesser]);
  lengths[opposite (lesser)]
      = max_int64 (scale (columns, total), counts[lesser] > 0 ? 2 : 0)
        - lengths[lesser];
  put_bar (printout, NEW, lengths[NEW]);
  put_bar (printout, OLD, lengths[OLD]);
}

static void
put_sizes (struct sink *out, const int64_t sizes[SIDES])
{
  put_char (out, ' ');
  put_number (out, sizes[OLD]);
  put_string (out, " -> ");
  put_number (out, sizes[NEW]);
  put_string (out, " bytes");
}

static void
put_row (const struct printout *printout, const struct columns *columns,
         const struct stat_row *row)
{
  struct sink *out = printout->out;
  put_char (out, ' ');
  put_fitted_name (printout, sink_contents (&row->name), columns->name);
  put_string (out, " | ");
  if (row->is_binary)
    {
      put_repeated (out, ' ', columns->count - (int64_t) strlen ("Bin"));
      put_string (out, "Bin");
      if (row->counts[OLD] != UNKNOWN_SIZE && row->counts[NEW] != UNKNOWN_SIZE)
        put_sizes (out, row->counts);
    }
  else
    put_graph (printout, columns, row->counts);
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

static void
put_totals (const struct printout *printout, const struct stat_row *row)
{
  int64_t files = 0;
  int64_t totals[SIDES] = { 0, 0 };
  for (; row; files += 1 + row->more_files, row = row->next)
    for (enum side side = OLD; side < SIDES && !row->is_binary; side++)
      totals[side] += row->counts[side];
  put_total (printout->out, " ", files, " file", " changed");
  if (totals[NEW] > 0 || totals[OLD] == 0)
    put_total (printout->out, ", ", totals[NEW], " insertion", "(+)");
  if (totals[OLD] > 0 || totals[NEW] == 0)
    put_total (printout->out, ", ", totals[OLD], " deletion", "(-)");
  put_char (printout->out, '\n');
}

static void
put_chart (const struct printout *printout, const struct stat_row *first)
{
  struct columns columns = measure (printout, first);
  fit (&columns, printout->settings->chart_width);
  for (const struct stat_row *row = first; row; row = row->next)
    put_row (printout, &columns, row);
  put_totals (printout, first);
}

const struct format stat_format = { SUMMARY (count_pair, put_chart) };
const struct format shortstat_format = { SUMMARY (count_pair, put_totals) };
