/* Two columns, with a mark in the gutter between them.  */

#include <config.h>

#include "format/cell.h"

enum
{
  MIN_GUTTER = 3,
  NO_LINE = -1
};

struct layout
{
  const struct view *view;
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
lay_out (const struct view *view)
{
  const struct format_settings *settings = view->settings;
  struct layout layout
      = { .view = view,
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

struct row
{
  struct cell cells[SIDES];
  char mark;
};

static struct cell
cell_for (const struct layout *layout, enum side side, line_index line,
          bool is_changed)
{
  const struct view *view = layout->view;
  struct cell cell = { plain_pen (view, COLOR_NONE), { "", 0 } };
  if (line == NO_LINE)
    return cell;
  cell.rest
      = without_newline (line_text (&view->comparison->lines[side], line));
  if (is_changed && layout->colors_cells)
    cell.pen = pen_for_change (view, side, line);

  /* On a common line, the CR of a CRLF is just noise.  */
  if (!is_changed && view->settings->display.show_controls
      && cell.rest.size > 0 && end_of (cell.rest)[-1] == '\r')
    cell.rest.size--;
  return cell;
}

/* Write one line of output for ROW, without its newline.  */
static void
put_fold (const struct layout *layout, struct row *row)
{
  const struct view *view = layout->view;
  int64_t column = put_cell (&row->cells[OLD], 0, layout->width);
  if (row->mark != ' ')
    {
      column = pad_to (view, column, layout->gutter) + 1;
      put_char (view->out, row->mark);
    }
  if (row->cells[NEW].rest.size > 0)
    put_cell (&row->cells[NEW], pad_to (view, column, layout->right),
              layout->width);
}

static bool
has_newline (const struct view *view, enum side side, line_index line)
{
  return line != NO_LINE
         && ends_in_newline (line_text (&view->comparison->lines[side], line));
}

/* Write the lines OLD and NEW, either of which may be NO_LINE.  */
static void
put_row (const struct layout *layout, line_index old, char mark,
         line_index new)
{
  const struct view *view = layout->view;
  const bool is_changed = mark == '<' || mark == '|' || mark == '>';
  const bool newlines[SIDES]
      = { has_newline (view, OLD, old), has_newline (view, NEW, new) };
  struct row row = { .cells = { cell_for (layout, OLD, old, is_changed),
                                cell_for (layout, NEW, new, is_changed) },
                     .mark = mark };
  if (mark == '|' && newlines[OLD] != newlines[NEW])
    row.mark = newlines[OLD] ? '/' : '\\';

  const enum color color = layout->colors_cells || !is_changed || mark == '|'
                               ? COLOR_NONE
                               : COLOR_CHANGED + (mark == '<' ? OLD : NEW);
  start_color (view, color);
  put_fold (layout, &row);
  while (row.cells[OLD].rest.size > 0 || row.cells[NEW].rest.size > 0)
    {
      put_char (view->out, '\n');
      put_fold (layout, &row);
    }
  if (newlines[OLD] || newlines[NEW])
    put_char (view->out, '\n');
  end_color (view, color);
}

/* Tell sdiff what kind of rows follow, and how many lines they hold.  */
static void
put_assistance (const struct view *view, char kind,
                const struct range lines[SIDES])
{
  if (!view->settings->merge_assist)
    return;
  put_char (view->out, kind);
  put_number (view->out, range_length (lines[OLD]));
  put_char (view->out, ',');
  put_number (view->out, range_length (lines[NEW]));
  put_char (view->out, '\n');
}

/* Write OLD and NEW in rows, with one of MARKS: for both sides, or for the left or
   the right alone.  */
static void
put_rows (const struct layout *layout, struct range old, struct range new,
          const char marks[3])
{
  while (old.start < old.end && new.start < new.end)
    put_row (layout, old.start++, marks[0], new.start++);
  while (old.start < old.end)
    put_row (layout, old.start++, marks[1], NO_LINE);
  while (new.start < new.end)
    put_row (layout, NO_LINE, marks[2], new.start++);
}

/* With ignored changes among them, the sides of LINES can differ in length.  */
static void
put_common (const struct layout *layout, const struct range lines[SIDES])
{
  const struct format_settings *settings = layout->view->settings;
  if (settings->suppress_common_lines)
    return;
  put_assistance (layout->view, 'i', lines);
  put_rows (layout, lines[OLD],
            settings->left_column ? (struct range){ 0, 0 } : lines[NEW],
            " ()");
}

static void
print_side_by_side (struct view *view)
{
  const struct layout layout = lay_out (view);
  struct stretch stretch = { 0 };
  while (next_stretch (view->comparison, &stretch))
    if (stretch.is_change)
      {
        put_assistance (view, 'c', stretch.lines);
        put_rows (&layout, stretch.lines[OLD], stretch.lines[NEW], "|<>");
      }
    else
      put_common (&layout, stretch.lines);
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
