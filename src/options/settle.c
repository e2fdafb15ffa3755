/* A request to the options in force: defaults, what one option implies for
   another, and what the terminal and the environment add.  */

#include <config.h>

#include "options/options.h"

#include <locale.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "hard-locale.h"
#include "input/decode.h"
#include "match/ignorable.h"
#include "match/keys.h"
#include "nproc.h"
#include "options/help.h"
#include "unicode/characters.h"
#include "xvasprintf.h"

enum
{
  DEFAULT_TAB_SIZE = 8,
  SIDE_BY_SIDE_WIDTH = 130,
  STAT_WIDTH = 80,

  /* Two wide characters and a gutter.  */
  MIN_WRAPPED_WIDTH = 7
};

static bool
has_context (enum format format)
{
  return format == FORMAT_CONTEXT || format == FORMAT_UNIFIED
         || format == FORMAT_WORDS || format == FORMAT_JSON;
}

static bool
is_highlighted (const struct options *options)
{
  return options->highlight == GRAIN_WORD
         || options->highlight == GRAIN_CHARACTER;
}

/* Choose FORMAT, which takes the place of the unified one IF_UNIFIED.  */
static void
override_format (struct options *options, enum format format, bool if_unified)
{
  if (options->format != FORMAT_UNSET
      && !(options->format == FORMAT_UNIFIED && if_unified))
    usage_error ("conflicting output style options");
  options->format = format;
}

static void
settle_format (struct request *request)
{
  struct options *options = &request->options;
  if (options->words.count && options->word_diff == GRAIN_UNSET
      && options->highlight != GRAIN_WORD)
    options->word_diff = GRAIN_WORD;
  if (options->word_diff != GRAIN_UNSET)
    override_format (options, FORMAT_WORDS, true);
  if (request->json)
    override_format (options, FORMAT_JSON, request->context_is_explicit);
  if (options->format == FORMAT_UNSET)
    options->format
        = request->show_c_function ? FORMAT_CONTEXT : FORMAT_NORMAL;
  if (request->show_c_function)
    add_pattern (&options->headings, "^[[:alpha:]$_]");
}

/* -NUM can raise any context, but lowers only an implied one.  */
static void
settle_context (struct request *request)
{
  struct options *options = &request->options;
  if (options->context < 0)
    options->context = DEFAULT_CONTEXT;
  if (request->bare_context > options->context
      || (request->bare_context >= 0 && !request->context_is_explicit))
    options->context = request->bare_context;
  if (!has_context (options->format))
    options->context = 0;
}

static void
settle_merged_formats (struct options *options)
{
  const char **groups = options->group_formats;
  for (enum group_kind kind = GROUP_OLD; kind < GROUP_CHANGED; kind++)
    if (!options->line_formats[kind])
      options->line_formats[kind] = "%l\n";
  if (!groups[GROUP_OLD])
    groups[GROUP_OLD] = groups[GROUP_CHANGED] ? groups[GROUP_CHANGED] : "%<";
  if (!groups[GROUP_NEW])
    groups[GROUP_NEW] = groups[GROUP_CHANGED] ? groups[GROUP_CHANGED] : "%>";
  if (!groups[GROUP_UNCHANGED])
    groups[GROUP_UNCHANGED] = "%=";
  if (!groups[GROUP_CHANGED])
    groups[GROUP_CHANGED]
        = xasprintf ("%s%s", groups[GROUP_OLD], groups[GROUP_NEW]);
}

static void
refuse_if (bool conflict, const char *message)
{
  if (conflict)
    usage_error ("%s", message);
}

static void
check_combinations (const struct request *request)
{
  const struct options *options = &request->options;
  const enum format format = options->format;
  const bool is_data = format == FORMAT_JSON || is_summary (format);
  const bool shows_lines = format == FORMAT_NORMAL || format == FORMAT_CONTEXT
                           || format == FORMAT_UNIFIED
                           || format == FORMAT_SIDE_BY_SIDE;
  refuse_if (options->wrap && format != FORMAT_SIDE_BY_SIDE,
             "--wrap needs -y");
  refuse_if (options->wrap && options->merge_assist,
             "--wrap cannot be used with --sdiff-merge-assist");
  refuse_if (options->brief && (is_data || format == FORMAT_WORDS),
             "-q cannot be used with --json, --stat, --numstat, --word-diff "
             "or --char-diff");
  refuse_if (options->paginate && is_data,
             "-l cannot be used with --json, --stat or --numstat");
  refuse_if ((is_highlighted (options) || options->color_moved)
                 && !shows_lines,
             "--highlight and --color-moved need normal, context, unified or "
             "side-by-side output");
  refuse_if (options->words.count && options->word_diff == GRAIN_CHARACTER,
             "--word-diff-regex cannot be used with --char-diff");
  refuse_if (
      request->color_words && request->color == WHEN_NEVER,
      "--color=never cannot be used with a word or character diff in color");
}

static bool
is_set (const char *variable)
{
  const char *value = getenv (variable);
  return value && *value;
}

static void
settle_color (struct request *request, bool on_terminal)
{
  struct options *options = &request->options;
  const char *terminal = getenv ("TERM");
  const bool capable
      = !options->paginate && !(terminal && strcmp (terminal, "dumb") == 0);
  const bool by_default = request->color == WHEN_UNSET;

  /* --color alone gives GNU diff's bytes, control characters and all.  */
  options->show_controls
      = on_terminal
        && (by_default || is_highlighted (options) || options->color_moved
            || options->wrap || options->format >= FORMAT_WORDS);
  if (request->color == WHEN_ALWAYS || request->color_words)
    options->colored = true;
  else if (request->color == WHEN_AUTO)
    options->colored = capable && (on_terminal || request->presume_terminal);
  else
    options->colored
        = by_default && on_terminal && capable && !is_set ("NO_COLOR");

  options->colored
      = options->colored
        && parse_palette (request->palette ? request->palette : "",
                          &options->palette);
  options->bracket_words = !(request->color_words && options->colored);
  options->color_moved &= options->colored;
  if (!options->colored || options->format >= FORMAT_MERGED)
    options->highlight = GRAIN_NONE;
  else if (options->highlight == GRAIN_UNSET)
    options->highlight = by_default ? GRAIN_WORD : GRAIN_NONE;
}

static int64_t
default_width (const struct options *options, bool on_terminal)
{
  const bool is_stat = options->format == FORMAT_STAT;
  const char *columns = is_stat ? getenv ("COLUMNS") : NULL;
  const long from_environment = columns ? strtol (columns, NULL, 10) : 0;
  if (0 < from_environment && from_environment <= MAX_COLUMNS)
    return from_environment;
  struct winsize window;
  if (on_terminal && options->show_controls
      && ioctl (STDOUT_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0)
    return window.ws_col;
  return is_stat ? STAT_WIDTH : SIDE_BY_SIDE_WIDTH;
}

static void
settle_columns (struct options *options, bool on_terminal)
{
  const bool in_columns = options->format == FORMAT_SIDE_BY_SIDE;
  if (!options->width)
    options->width = default_width (options, on_terminal);
  if (!options->tab_size)
    options->tab_size = DEFAULT_TAB_SIZE;
  if (options->wrap && options->width < MIN_WRAPPED_WIDTH)
    usage_error ("--wrap needs a width of at least %d", MIN_WRAPPED_WIDTH);
  if (options->width > MAX_COLUMNS
      && (in_columns || options->format == FORMAT_STAT))
    usage_error ("the width is over the limit of %d", MAX_COLUMNS);
  if (options->tab_size > MAX_COLUMNS
      && (in_columns || options->expand_tabs || options->ignore_tab_expansion))
    usage_error ("the tabsize is over the limit of %d", MAX_COLUMNS);
}

/* Loading a locale takes longer than comparing two small files, so the
   plainest requests do without.  */
static bool
needs_locale (const struct options *options)
{
  return (options->format != FORMAT_NORMAL
          && options->format != FORMAT_UNIFIED)
         || options->expand_tabs || options->decode || options->show_controls
         || options->stderr_is_terminal || ignores_changes (options)
         || needs_keys (options) || options->headings.count
         || options->words.count;
}

static void
settle_locale (struct options *options)
{
  options->iso_dates = true;
  if (!needs_locale (options))
    return;
  use_locale ();
  if (options->decode)
    {
      use_utf8 ();
      check_encodings (options->encodings);
    }
  options->iso_dates
      = options->format != FORMAT_CONTEXT || hard_locale (LC_TIME);
  options->assume_utf8
      = (options->show_controls || options->wrap) && !hard_locale (LC_CTYPE);
  compile_patterns (&options->ignored_lines, BASIC_SYNTAX);
  compile_patterns (&options->headings, BASIC_SYNTAX);
  compile_patterns (&options->masks, EXTENDED_SYNTAX);
  compile_patterns (&options->words, EXTENDED_SYNTAX);
}

/* MYDIFF_SIMD can name slower kernels than the best, to test them.  */
static const struct kernels *
choose_kernels (void)
{
  const char *wanted = getenv ("MYDIFF_SIMD");
  for (int rank = 0; wanted && ranked_kernels (rank); rank++)
    if (strcmp (ranked_kernels (rank)->name, wanted) == 0)
      return ranked_kernels (rank);
  return ranked_kernels (0);
}

static void
settle_engine (struct request *request)
{
  struct options *options = &request->options;
  struct engine_options *engine = &options->engine;
  const int64_t jobs = request->jobs
                           ? request->jobs
                           : (int64_t) num_processors (NPROC_CURRENT);
  const bool shows_all = options->format == FORMAT_SIDE_BY_SIDE
                         || options->format == FORMAT_MERGED;
  engine->kernels = choose_kernels ();
  engine->effort = options->minimal ? EXHAUSTIVE
                   : options->hasty ? HASTY
                                    : BUDGETED;
  engine->place_by_look = !options->slide_down;
  engine->jobs = (int) min_int64 (jobs, MAX_JOBS);
  engine->context = shows_all ? MAX_LINES : options->context;
  engine->make_keys = needs_keys (options) ? make_keys : NULL;
  engine->key_context = options;
}

const struct options *
settle_options (struct request *request)
{
  struct options *options = &request->options;
  const bool on_terminal = isatty (STDOUT_FILENO);
  options->stderr_is_terminal = isatty (STDERR_FILENO);
  settle_format (request);
  settle_context (request);
  if (options->format == FORMAT_MERGED)
    settle_merged_formats (options);
  check_combinations (request);
  settle_color (request, on_terminal);
  settle_columns (options, on_terminal);
  settle_locale (options);
  settle_engine (request);
  return options;
}
