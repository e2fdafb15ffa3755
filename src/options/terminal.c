/* What the place where the output goes adds to the options.  */

#include <config.h>

#include <locale.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "hard-locale.h"
#include "options/help.h"
#include "options/request.h"

enum
{
  DEFAULT_TAB_SIZE = 8,
  CHART_WIDTH = 80,
  TERMINAL_WIDTH = 80,

  /* Two wide characters and a gutter; for --split, with line numbers.  */
  MIN_WRAPPED_WIDTH = 7,
  MIN_SPLIT_WIDTH = 19,

  /* On a narrower terminal, two columns fold most lines of code.  */
  TWO_COLUMNS_WIDTH = 100,

  /* A line that would fill more than this many rows is shortened, because it
     would push its own start off the screen.  */
  LONG_LINE_ROWS = 30
};

static bool
is_set (const char *variable)
{
  const char *value = getenv (variable);
  return value && *value;
}

bool
is_dumb_terminal (void)
{
  const char *terminal = getenv ("TERM");
  return terminal && strcmp (terminal, "dumb") == 0;
}

/* Return true if FORMAT folds lines beside their numbers.  */
static bool
is_numbered (const struct format *format)
{
  return format == &split_format || format == &inline_format;
}

/* Return true if mydiff is free to choose how the output looks.  With
   --color=always it is not, because the output must then be the same as GNU
   diff's.  */
static bool
is_left_to_us (const struct request *request)
{
  return (request->color == WHEN_UNSET || request->color == WHEN_AUTO)
         && !request->presume_terminal;
}

static bool
wants_color (const struct request *request)
{
  if (request->color == WHEN_ALWAYS || request->color_words)
    return true;
  if (request->settings.paginate || is_dumb_terminal ())
    return false;
  if (is_left_to_us (request))
    return request->on_terminal && !is_set ("NO_COLOR");
  return request->color == WHEN_AUTO;
}

void
settle_color (struct request *request)
{
  struct format_settings *settings = &request->settings.format;
  const struct format *format = settings->format;
  const bool is_ours = is_left_to_us (request) || !format->is_gnus
                       || request->settings.reads_patches;
  settings->display.show_controls
      = is_numbered (format)
        || (request->on_terminal
            && (is_ours || is_highlighted (request) || settings->color_moved
                || settings->wrap));
  settings->colored
      = wants_color (request)
        && parse_palette (request->palette ? request->palette : "",
                          &settings->palette);

  /* A program such as lazygit calls its terminal dumb, but asks git for colors.  */
  settings->passes_colors
      = settings->colored
        || (request->has_window && !request->on_terminal
            && is_left_to_us (request) && !is_set ("NO_COLOR"));
  settings->bracket_words = !(request->color_words && settings->colored);
  settings->color_moved &= settings->colored;
  settings->styles_remarks = settings->display.show_controls;

  /* Even without color, a terminal is shown what cannot be seen.  */
  const bool emphasizes = format->takes_emphasis
                          && (request->highlight == GRAIN_UNSET
                                  ? is_ours && settings->display.show_controls
                                  : is_highlighted (request));
  settings->highlight = emphasizes && settings->colored;
  settings->draws_carets = emphasizes && !settings->colored;
  settings->aligns = format->needs_alignment || settings->highlight
                     || (emphasizes && settings->display.show_controls);
}

/* Return the columns of the terminal if it is ours to fill, or 0.  */
static int64_t
terminal_width (const struct request *request)
{
  struct winsize window;
  return request->has_window && request->settings.format.display.show_controls
                 && ioctl (STDOUT_FILENO, TIOCGWINSZ, &window) == 0
             ? window.ws_col
             : 0;
}

static int64_t
width_from_environment (void)
{
  const char *text = getenv ("COLUMNS");
  const long columns = text ? strtol (text, NULL, 10) : 0;
  return 0 < columns && columns <= MAX_COLUMNS ? columns : 0;
}

static int64_t
first_given (int64_t a, int64_t b, int64_t c)
{
  return a ? a : b ? b : c;
}

static void
check_columns (const struct request *request)
{
  const struct format_settings *settings = &request->settings.format;
  const struct format *format = settings->format;
  if (settings->wrap && format == &side_by_side_format
      && settings->width < MIN_WRAPPED_WIDTH)
    usage_error ("--wrap needs a width of at least %d", MIN_WRAPPED_WIDTH);
  if (is_numbered (format) && settings->width < MIN_SPLIT_WIDTH)
    usage_error ("--%s needs a width of at least %d",
                 request->split ? "split" : "inline", MIN_SPLIT_WIDTH);
  if ((settings->width > MAX_COLUMNS && format->default_width)
      || (settings->chart_width > MAX_COLUMNS
          && request->summary == &stat_format))
    usage_error ("the width is over the limit of %d", MAX_COLUMNS);
  if (settings->tab_size > MAX_COLUMNS
      && (format->default_width || settings->expand_tabs
          || request->settings.match.ignore_tab_expansion))
    usage_error ("the tabsize is over the limit of %d", MAX_COLUMNS);
}

/* git tells its pager's width in COLUMNS, but GNU diff does not heed that.  */
void
settle_columns (struct request *request)
{
  struct format_settings *settings = &request->settings.format;
  const struct format *format = settings->format;
  const int64_t terminal = terminal_width (request),
                told = width_from_environment ();
  settings->chart_width
      = first_given (settings->chart_width, settings->width,
                     first_given (told, terminal, CHART_WIDTH));
  if (!settings->width && is_numbered (format))
    {
      settings->width
          = max_int64 (first_given (terminal, told, format->default_width),
                       MIN_SPLIT_WIDTH);
      if (request->has_window && settings->width < TWO_COLUMNS_WIDTH)
        settings->format = &inline_format;
    }
  settings->width
      = first_given (settings->width, terminal, format->default_width);
  settings->tab_size
      = settings->tab_size ? settings->tab_size : DEFAULT_TAB_SIZE;
  check_columns (request);
  settings->explains_changes = settings->gives_hints || is_numbered (format);
  const bool shortens = settings->display.show_controls && !settings->wrap;
  settings->marks_cuts = shortens;
  settings->aligns |= shortens && format->takes_emphasis;
  if (request->on_terminal && is_set ("GIT_PREFIX"))
    settings->git_prefix = getenv ("GIT_PREFIX");
  settings->long_line_bytes
      = shortens
            ? LONG_LINE_ROWS * (size_t) max_int64 (terminal, TERMINAL_WIDTH)
            : 0;
}

void
settle_display (struct request *request)
{
  static const struct signs ascii = { ">", "$", ".", ":", "|", "-" };
  static const struct signs unicode = { "→", "…", "↳", "⋮", "│", "─" };
  struct settings *settings = &request->settings;
  struct display *display = &settings->format.display;
  display->by_clusters
      = display->show_controls
        || (settings->format.wrap
            && settings->format.format == &side_by_side_format);
  display->assume_utf8 = display->by_clusters && !hard_locale (LC_CTYPE);
  settings->format.signs = is_utf8_locale () ? &unicode : &ascii;
  settings->message_display = (struct display){ settings->format.gives_hints,
                                                !hard_locale (LC_CTYPE) };
}
