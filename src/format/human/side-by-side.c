/* Two columns, with a mark in the gutter between them.  */

#include <config.h>

#include "format/common/lines.h"
#include "format/common/parts.h"
#include "format/human/cell.h"
#include "process/arrays.h"

enum
{
  MIN_GUTTER = 3,
  NO_LINE = -1
};

struct layout
{
  const struct printout *printout;
  int64_t width;  /* Of each column.  */
  int64_t gutter; /* Where the mark goes.  */
  int64_t right;  /* Where the right column starts.  */

  /* GNU diff colors whole rows, and only one-sided ones.  */
  bool colors_cells;
};

/* Return the width of each column if the right one starts on the multiple of
   STEP nearest the middle, and set *RIGHT to that.  */
static int64_t
divide (int64_t width, int64_t step, int64_t *right)
{
  *right = (width + MIN_GUTTER + step) / (2 * step) * step;
  return *right - MIN_GUTTER < width - *right ? *right - MIN_GUTTER
                                              : width - *right;
}

/* The right column starts on a tab stop, so that tabs look the same in both,
   unless that leaves no room for a wide character to be folded into.  */
static struct layout
lay_out (const struct printout *printout)
{
  const struct format_settings *settings = printout->settings;
  struct layout layout
      = { .printout = printout,
          .colors_cells = settings->highlight || settings->color_moved };
  layout.width
      = divide (settings->width,
                settings->expand_tabs ? 1 : settings->tab_size, &layout.right);
  if (settings->wrap && layout.width < 2)
    layout.width = divide (settings->width, 1, &layout.right);
  if (layout.width <= 0)
    {
      layout.width = 0;
      layout.right = settings->width;
    }
  layout.gutter = (layout.width + layout.right - 1) / 2;
  return layout;
}

struct cell_pair
{
  struct cell cells[SIDES];
  char mark;
};

/* Load CELL with LINE of SIDE, and return true if that has a newline.  */
static bool
load_cell (struct cell *cell, const struct layout *layout, enum side side,
           line_index line, bool is_changed)
{
  const struct printout *printout = layout->printout;
  const struct text text
      = line == NO_LINE ? string_text ("")
                        : line_text (&printout->comparison->lines[side], line);
  prefetch_ahead (text.bytes, 2);
  cell->rest = without_newline (text);

  /* Copying the result of plain_writer would take a fifth of the time.  */
  cell->writer = (struct line_writer){ .canvas = canvas_of (printout),
                                       .base = COLOR_NONE };
  if (is_changed && (layout->colors_cells || printout->settings->aligns)
      && line != NO_LINE)
    cell->writer = writer_for_line (printout, side, line);

  /* On a common line, the CR of a CRLF is just noise.  */
  if (!is_changed && printout->settings->display.show_controls
      && cell->rest.size > 0 && end_of (cell->rest)[-1] == '\r')
    cell->rest.size--;
  return ends_in_newline (text);
}

/* Write one line of output for ROW, without its newline.  */
static void
put_screen_line (const struct layout *layout, struct cell_pair *row)
{
  const struct printout *printout = layout->printout;
  int64_t column = put_cell (&row->cells[OLD], 0, layout->width);
  if (row->mark != ' ')
    {
      column = pad_to (canvas_of (printout), column, layout->gutter) + 1;
      put_char (printout->out, row->mark);
    }
  if (row->cells[NEW].rest.size > 0)
    put_cell (&row->cells[NEW],
              pad_to (canvas_of (printout), column, layout->right),
              layout->width);
}

/* Write the lines OLD and NEW, either of which may be NO_LINE.  */
static void
put_row (const struct layout *layout, line_index old, char mark,
         line_index new)
{
  const struct printout *printout = layout->printout;
  const bool is_changed = mark == '<' || mark == '|' || mark == '>';
  struct cell_pair row;
  row.mark = mark;
  const bool newlines[SIDES]
      = { load_cell (&row.cells[OLD], layout, OLD, old, is_changed),
          load_cell (&row.cells[NEW], layout, NEW, new, is_changed) };
  if (mark == '|' && newlines[OLD] != newlines[NEW])
    row.mark = newlines[OLD] ? '/' : '\\';

  const enum color color = layout->colors_cells || !is_changed || mark == '|'
                               ? COLOR_NONE
                               : COLOR_CHANGED + (mark == '<' ? OLD : NEW);
  start_color (canvas_of (printout), color);
  put_screen_line (layout, &row);
  while (row.cells[OLD].rest.size > 0 || row.cells[NEW].rest.size > 0)
    {
      put_char (printout->out, '\n');
      put_screen_line (layout, &row);
    }
  if (newlines[OLD] || newlines[NEW])
    put_char (printout->out, '\n');
  end_color (canvas_of (printout), color);
}

/* Tell sdiff what kind of rows follow, and how many lines they hold.  */
static void
put_assistance (const struct printout *printout, char kind,
                const struct range lines[SIDES])
{
  if (!printout->settings->merge_assist)
    return;
  put_char (printout->out, kind);
  put_number (printout->out, range_length (lines[OLD]));
  put_char (printout->out, ',');
  put_number (printout->out, range_length (lines[NEW]));
  put_char (printout->out, '\n');
}

/* With ignored changes among them, the sides of common lines can differ in
   length.  */
static line_index
count_rows (const struct format_settings *settings,
            const struct stretch *stretch)
{
  if (!stretch->is_change && settings->suppress_common_lines)
    return 0;
  const bool has_right = stretch->is_change || !settings->left_column;
  return max_index (range_length (stretch->lines[OLD]),
                    has_right ? range_length (stretch->lines[NEW]) : 0);
}

/* Write the ROWS of STRETCH.  */
static void
put_rows (const struct layout *layout, const struct stretch *stretch,
          struct range rows)
{
  const struct format_settings *settings = layout->printout->settings;
  const struct range old = stretch->lines[OLD], new = stretch->lines[NEW];
  const line_index rights
      = stretch->is_change || !settings->left_column ? range_length (new) : 0;
  const char *marks = stretch->is_change ? "|<>" : " ()";
  if (rows.start == 0
      && (stretch->is_change || !settings->suppress_common_lines))
    put_assistance (layout->printout, stretch->is_change ? 'c' : 'i',
                    stretch->lines);
  for (line_index row = rows.start; row < rows.end; row++)
    if (row >= rights)
      put_row (layout, old.start + row, marks[1], NO_LINE);
    else if (row >= range_length (old))
      put_row (layout, NO_LINE, marks[2], new.start + row);
    else
      put_row (layout, old.start + row, marks[0], new.start + row);
}

/* A row within a stretch.  */
struct position
{
  struct stretch stretch;
  line_index row;
};

/* Move AT on by a part, and write that unless LAYOUT is null.  Return false at
   the end.  */
static bool
pass_part (const struct printout *printout, const struct layout *layout,
           struct position *at)
{
  for (line_index left = part_lines (); left > 0;)
    {
      const line_index count = count_rows (printout->settings, &at->stretch);
      const struct range rows
          = first_lines ((struct range){ at->row, count }, left);
      if (layout)
        put_rows (layout, &at->stretch, rows);
      left -= range_length (rows);
      at->row = rows.end < count ? rows.end : 0;
      if (rows.end == count
          && !next_stretch (printout->comparison, &at->stretch))
        return false;
    }
  return true;
}

static void
print_part (const struct printout *printout, const void *starts, size_t index)
{
  const struct layout layout = lay_out (printout);
  struct position at = ((const struct position *) starts)[index];
  pass_part (printout, &layout, &at);
}

static void
print_side_by_side (struct printout *printout)
{
  const struct lines *lines = printout->comparison->lines;
  struct position *starts
      = new_array ((lines[OLD].count + lines[NEW].count) / part_lines () + 2,
                   sizeof *starts);
  struct position at = { .row = 0 };
  size_t count = 0;
  for (bool more = next_stretch (printout->comparison, &at.stretch); more;
       more = pass_part (printout, NULL, &at))
    starts[count++] = at;
  print_parts (printout, count, print_part, starts);
  release (starts);
}

static bool
shows_common_rows (const struct format_settings *settings)
{
  return !settings->suppress_common_lines;
}

const struct format side_by_side_format = {
  .print_changes = print_side_by_side,
  .shows_common_lines = shows_common_rows,
  .is_gnus = true,
  .takes_emphasis = true,
  .default_width = 130,
};
