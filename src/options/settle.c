/* A request to the options in force: defaults, what one option implies for
   another, and what the terminal and the environment add.  */

#include <config.h>

#include "options/request.h"

#include <locale.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "hard-locale.h"
#include "input/convert.h"
#include "options/help.h"
#include "unicode/characters.h"
#include "xvasprintf.h"

enum
{
  DEFAULT_TAB_SIZE = 8,

  /* Two wide characters and a gutter.  */
  MIN_WRAPPED_WIDTH = 7
};

static bool
is_highlighted (const struct request *request)
{
  return request->highlight == GRAIN_WORD
         || request->highlight == GRAIN_CHARACTER;
}

/* Choose FORMAT, which takes the place of the unified one IF_UNIFIED.  */
static void
override_format (struct settings *settings, const struct format *format,
                 bool if_unified)
{
  if (settings->format.format
      && !(settings->format.format == &unified_format && if_unified))
    usage_error ("conflicting output style options");
  settings->format.format = format;
}

static void
settle_format (struct request *request)
{
  struct settings *settings = &request->settings;
  if (settings->words.patterns.count && request->word_diff == GRAIN_UNSET
      && request->highlight != GRAIN_WORD)
    request->word_diff = GRAIN_WORD;
  if (request->word_diff != GRAIN_UNSET)
    override_format (settings, &word_format, true);
  if (request->json)
    override_format (settings, &json_format, request->context_is_explicit);
  if (!settings->format.format)
    settings->format.format
        = request->show_c_function ? &context_format : &normal_format;
  if (request->show_c_function)
    add_pattern (&settings->format.headings, "^[[:alpha:]$_]");
}

/* -NUM can raise any context, but lowers only an implied one.  */
static void
settle_context (struct request *request)
{
  struct settings *settings = &request->settings;
  if (settings->format.context < 0)
    settings->format.context = DEFAULT_CONTEXT;
  if (request->bare_context > settings->format.context
      || (request->bare_context >= 0 && !request->context_is_explicit))
    settings->format.context = request->bare_context;
  if (!settings->format.format->has_context)
    settings->format.context = 0;
}

static void
settle_merged_formats (struct settings *settings)
{
  const char **groups = settings->format.group_formats;
  for (enum group_kind kind = GROUP_OLD; kind < GROUP_CHANGED; kind++)
    if (!settings->format.line_formats[kind])
      settings->format.line_formats[kind] = "%l\n";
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
  const struct settings *settings = &request->settings;
  const struct format *format = settings->format.format;
  refuse_if (settings->format.wrap && format != &side_by_side_format,
             "--wrap needs -y");
  refuse_if (settings->format.wrap && settings->format.merge_assist,
             "--wrap cannot be used with --sdiff-merge-assist");
  refuse_if (settings->format.brief
                 && (format->is_data || format == &word_format),
             "-q cannot be used with --json, --stat, --numstat, --word-diff "
             "or --char-diff");
  refuse_if (settings->paginate && format->is_data,
             "-l cannot be used with --json, --stat or --numstat");
  refuse_if ((is_highlighted (request) || settings->format.color_moved)
                 && !format->takes_emphasis,
             "--highlight and --color-moved need normal, context, unified or "
             "side-by-side output");
  refuse_if (settings->words.patterns.count
                 && request->word_diff == GRAIN_CHARACTER,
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
  struct settings *settings = &request->settings;
  const char *terminal = getenv ("TERM");
  const bool capable
      = !settings->paginate && !(terminal && strcmp (terminal, "dumb") == 0);
  const bool by_default = request->color == WHEN_UNSET;

  /* --color alone gives GNU diff's bytes, control characters and all.  */
  settings->format.display.show_controls
      = on_terminal
        && (by_default || is_highlighted (request)
            || settings->format.color_moved || settings->format.wrap
            || !settings->format.format->is_gnus);
  if (request->color == WHEN_ALWAYS || request->color_words)
    settings->format.colored = true;
  else if (request->color == WHEN_AUTO)
    settings->format.colored
        = capable && (on_terminal || request->presume_terminal);
  else
    settings->format.colored
        = by_default && on_terminal && capable && !is_set ("NO_COLOR");

  settings->format.colored
      = settings->format.colored
        && parse_palette (request->palette ? request->palette : "",
                          &settings->format.palette);
  settings->format.bracket_words
      = !(request->color_words && settings->format.colored);
  settings->format.color_moved &= settings->format.colored;
  settings->format.highlight
      = settings->format.colored && settings->format.format->takes_emphasis
        && (request->highlight == GRAIN_UNSET ? by_default
                                              : is_highlighted (request));
}

static int64_t
default_width (const struct settings *settings, bool on_terminal)
{
  const bool is_stat = settings->format.format == &stat_format;
  const char *columns = is_stat ? getenv ("COLUMNS") : NULL;
  const long from_environment = columns ? strtol (columns, NULL, 10) : 0;
  if (0 < from_environment && from_environment <= MAX_COLUMNS)
    return from_environment;
  struct winsize window;
  if (on_terminal && settings->format.display.show_controls
      && ioctl (STDOUT_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0)
    return window.ws_col;
  return settings->format.format->default_width;
}

static void
settle_columns (struct settings *settings, bool on_terminal)
{
  const bool in_columns = settings->format.format == &side_by_side_format;
  if (!settings->format.width)
    settings->format.width = default_width (settings, on_terminal);
  if (!settings->format.tab_size)
    settings->format.tab_size = DEFAULT_TAB_SIZE;
  if (settings->format.wrap && settings->format.width < MIN_WRAPPED_WIDTH)
    usage_error ("--wrap needs a width of at least %d", MIN_WRAPPED_WIDTH);
  if (settings->format.width > MAX_COLUMNS
      && settings->format.format->default_width)
    usage_error ("the width is over the limit of %d", MAX_COLUMNS);
  if (settings->format.tab_size > MAX_COLUMNS
      && (in_columns || settings->format.expand_tabs
          || settings->match.ignore_tab_expansion))
    usage_error ("the tabsize is over the limit of %d", MAX_COLUMNS);
}

/* Loading a locale takes longer than comparing two small files, so the
   plainest requests do without.  */
static bool
needs_locale (const struct settings *settings)
{
  return !settings->format.format->ignores_locale
         || settings->format.expand_tabs || settings->input.decode
         || settings->format.display.show_controls
         || settings->format.gives_hints || ignores_anything (&settings->match)
         || settings->format.headings.count || settings->words.patterns.count;
}

static void
check_encodings (const struct input_settings *input)
{
  for (enum side side = OLD; side < SIDES; side++)
    if (input->encodings[side] && !is_known_encoding (input->encodings[side]))
      usage_error ("unknown encoding '%s'; 'iconv -l' lists the known ones",
                   input->encodings[side]);
}

static void
settle_locale (struct settings *settings)
{
  settings->format.iso_dates = true;
  if (!needs_locale (settings))
    return;
  use_locale ();
  if (settings->input.decode)
    {
      use_utf8 ();
      check_encodings (&settings->input);
    }
  settings->format.iso_dates
      = settings->format.format != &context_format || hard_locale (LC_TIME);
  settings->format.display.assume_utf8
      = (settings->format.display.show_controls || settings->format.wrap)
        && !hard_locale (LC_CTYPE);
  settings->message_display = (struct display){ settings->format.gives_hints,
                                                !hard_locale (LC_CTYPE) };
}

static void
settle_patterns (struct request *request)
{
  struct settings *settings = &request->settings;
  const char *simd = getenv ("MYDIFF_SIMD");
  settings->match.is_plain = simd && strcmp (simd, plain_kernels.name) == 0;
  const struct
  {
    struct patterns *patterns;
    enum syntax syntax;
  } lists[] = { { &settings->match.ignored_lines, BASIC_SYNTAX },
                { &settings->format.headings, BASIC_SYNTAX },
                { &settings->match.masks, EXTENDED_SYNTAX },
                { &settings->words.patterns, EXTENDED_SYNTAX } };
  for (size_t i = 0; i < sizeof lists / sizeof *lists; i++)
    {
      lists[i].patterns->is_plain = settings->match.is_plain;
      compile_patterns (lists[i].patterns,
                        request->perl_syntax ? PERL_SYNTAX : lists[i].syntax);
    }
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
  struct settings *settings = &request->settings;
  struct engine_options *engine = &settings->match.engine;
  engine->kernels = settings->input.kernels = choose_kernels ();
  engine->effort = request->minimal ? EXHAUSTIVE
                   : request->hasty ? HASTY
                                    : BUDGETED;
  engine->place_by_look = !request->slide_down;
  engine->context = shows_common_lines (&settings->format)
                        ? MAX_LINES
                        : settings->format.context;
}

/* Within lines, the same is ignored as between them.  */
static void
settle_words (struct request *request)
{
  const struct match_settings *match = &request->settings.match;
  struct format_settings *format = &request->settings.format;
  struct word_settings *words = &request->settings.words;
  *words = (struct word_settings){
    .by_character = request->word_diff == GRAIN_CHARACTER
                    || request->highlight == GRAIN_CHARACTER,
    .patterns = words->patterns,
    .makes_edits = request->word_diff != GRAIN_UNSET,
    .masks = &match->masks,
    .ignore_case = match->ignore_case,
    .ignore_all_space = match->ignore_all_space,
    .ignore_space_change = match->ignore_space_change,
    .ignore_trailing_space = match->ignore_trailing_space,
    .ignore_tab_expansion = match->ignore_tab_expansion,
    .tab_size = format->tab_size,
    .keying = keying_for (match),
    .engine = { match->engine.kernels,
                .effort = request->minimal ? EXHAUSTIVE : HASTY },
  };
  format->words = words;
  format->marks_line_breaks = words->by_character;
  format->aligns = format->highlight || format->format->needs_alignment;
  format->moved_min_letters = 20;
}

/* Tell the earlier stages what the later ones need of them.  */
static void
connect_stages (struct request *request)
{
  struct settings *settings = &request->settings;
  const struct format *format = settings->format.format;
  struct tree_settings *tree = &settings->tree;
  struct input_settings *input = &settings->input;
  tree->skips_same_file = !shows_common_lines (&settings->format);
  tree->skips_same_directory
      = tree->skips_same_file && !format->lists_every_pair;

  /* The two sides may be decoded in different ways.  */
  tree->trusts_identity = tree->skips_same_file && !input->decode;
  tree->trusts_sizes = settings->format.brief && !input->decode
                       && !input->strip_trailing_cr
                       && !ignores_anything (&settings->match);
  tree->reads_lone_files = input->measures_binaries = format->is_summary;
  tree->refuses_directories = format->refuses_directories;
  input->completes_last_line = format->needs_last_newline;
  settings->match.tab_size = settings->format.tab_size;
  settings->format.omits_command = settings->paginate || format->is_data;
}

const struct settings *
read_options (int argc, char **argv)
{
  static struct request request;
  parse_arguments (argc, argv, &request);
  struct settings *settings = &request.settings;
  const bool on_terminal = isatty (STDOUT_FILENO);
  settings->format.gives_hints = isatty (STDERR_FILENO);
  settle_format (&request);
  settle_context (&request);
  if (settings->format.format == &merged_format)
    settle_merged_formats (settings);
  check_combinations (&request);
  settle_color (&request, on_terminal);
  settle_columns (settings, on_terminal);
  settle_locale (settings);
  settle_patterns (&request);
  settle_engine (&request);
  settle_words (&request);
  connect_stages (&request);
  return settings;
}
