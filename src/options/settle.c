/* A request to the options in force: defaults, what one option implies for
   another, and what the terminal and the environment add.  */

#include <config.h>

#include "options/request.h"

#include <locale.h>
#include <stdlib.h>
#include <unistd.h>

#include "error.h"
#include "input/convert.h"
#include "options/help.h"
#include "unicode/characters.h"
#include "words/grouping.h"
#include "xvasprintf.h"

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

/* As in git, a summary can go before a patch.  */
static void
add_summary (struct format_settings *settings, const struct format *summary)
{
  if (!settings->format)
    settings->format = summary;
  else if (settings->format->has_context && settings->format != &json_format)
    settings->summary = summary;
  else
    usage_error ("conflicting output style options");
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
  if (request->split)
    override_format (settings, &split_format, true);
  if (request->inline_view)
    override_format (settings, &inline_format, true);
  if (request->git)
    override_format (settings, &git_format, true);
  if (request->summary)
    add_summary (&settings->format, request->summary);
  if (!settings->format.format)
    settings->format.format = settings->reads_patches    ? &unified_format
                              : request->show_c_function ? &context_format
                                                         : &normal_format;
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

/* Loading a locale takes longer than comparing two small files, so the
   plainest requests do without.  */
static bool
needs_locale (const struct settings *settings)
{
  return !settings->format.format->ignores_locale || settings->format.summary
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
settle_locale (struct request *request)
{
  struct settings *settings = &request->settings;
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
      = settings->format.format != &context_format || has_time_locale ();
  settle_display (request);
}

static void
settle_patterns (struct request *request)
{
  struct settings *settings = &request->settings;
  const struct
  {
    struct patterns *patterns;
    enum syntax syntax;
  } lists[] = { { &settings->match.ignored_lines, BASIC_SYNTAX },
                { &settings->format.headings, BASIC_SYNTAX },
                { &settings->match.masks, EXTENDED_SYNTAX },
                { &settings->words.patterns, EXTENDED_SYNTAX } };
  for (size_t i = 0; i < sizeof lists / sizeof *lists; i++)
    compile_patterns (lists[i].patterns,
                      request->perl_syntax ? PERL_SYNTAX : lists[i].syntax);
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
  engine->has_horizon = request->slide_down;
  engine->horizon = max_int64 (request->horizon, settings->format.context);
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

    /* A group of changes must lie within a hunk.  */
    .grouping_reach
    = format->format->takes_emphasis ? min_int64 (
          2 * min_int64 (format->context, MAX_LINES), MAX_GROUPING_REACH)
                                     : 0,
    .masks = &match->masks,
    .ignore_case = match->ignore_case,
    .ignore_all_space = match->ignore_all_space,
    .ignore_space_change = match->ignore_space_change,
    .ignore_trailing_space = match->ignore_trailing_space,
    .ignore_tab_expansion = match->ignore_tab_expansion,
    .tab_size = format->tab_size,
    .tolerance = match->has_tolerance ? &match->tolerance : NULL,
    .keying = keying_for (match),
    .engine = { match->engine.kernels,
                .effort = request->minimal ? EXHAUSTIVE : HASTY },
  };
  format->words = words;
  format->has_tolerance = match->has_tolerance;
  format->nearness = nearness_for (match);
  format->keying = words->keying;
  format->marks_line_breaks = words->by_character;
}

/* git has its own names for the files, and says how their modes differ.  */
static void
settle_git_call (struct settings *settings)
{
  const struct git_call *call = &settings->tree.git_call;
  settings->tree.compared_modes = (mode_t) -1;
  for (enum side side = OLD; side < SIDES && !call->is_unmerged; side++)
    if (!settings->format.labels[side])
      settings->format.labels[side]
          = call->modes[side] ? xasprintf ("%c/%s", side == OLD ? 'a' : 'b',
                                           call->paths[side])
                              : "/dev/null";
}

static void
settle_tree (struct request *request)
{
  struct settings *settings = &request->settings;
  struct tree_settings *tree = &settings->tree;
  tree->makes_patch = request->git;
  tree->recursive |= request->git;
  tree->no_dereference |= request->git;
  tree->skips_git_folder = request->git || tree->obeys_gitignore;
  tree->compared_modes = request->permissions ? 07777
                         : request->git       ? S_IXUSR
                                              : 0;
  const struct match_settings *match = &settings->match;
  tree->ignored_in_renames
      = (struct ignored_bytes){ ignores_line_ends (match)
                                    || match->ignore_tab_expansion,
                                match->ignore_case };
  settings->format.tells_modes = request->permissions;
  tree->gives_hints = settings->format.gives_hints;
  if (tree->git_call.paths[OLD])
    settle_git_call (settings);
  if (request->excludes_slash && tree->gives_hints)
    error (
        0, 0,
        "-x matches names, which have no slash; --exclude-path matches paths");
}

static void
settle_recording (struct settings *settings)
{
  static struct recording recording;
  const char *const *fixed = settings->fixed_operand;
  recording.name = fixed[OLD] ? fixed[OLD] : fixed[NEW];
  if (recording.name && settings->operand_count > 1)
    settings->input.recording = &recording;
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

  /* The two sides may be decoded in different ways, and a filter may fail.  */
  const bool converts = input->decode || input->filter;
  tree->trusts_identity = tree->skips_same_file && !converts;
  input->passes_copies = tree->skips_same_file && converts;
  tree->trusts_sizes = (settings->format.brief || format->needs_no_lines)
                       && !converts && !input->strip_trailing_cr
                       && !ignores_anything (&settings->match);
  const bool counts_lone_files
      = format->counts_lone_files || settings->format.summary;
  tree->finds_lone_files = counts_lone_files || tree->finds_renames;
  tree->reads_lone_files = counts_lone_files && !format->needs_no_lines;
  tree->sorts_as_git = format->follows_git;
  tree->refuses_directories = format->refuses_directories;
  input->keeps_binaries = format->needs_binaries || settings->format.summary;
  input->completes_last_line = format->needs_last_newline;
  settings->match.tab_size = settings->format.tab_size;
  settings->format.omits_command
      = settings->paginate || format->is_data || format->names_pairs;
  const char *const pager = getenv ("PAGER");
  settings->uses_pager &= request->on_terminal && (!pager || *pager);
}

const struct settings *
read_options (int argc, char **argv)
{
  static struct request request;
  parse_arguments (argc, argv, &request);
  struct settings *settings = &request.settings;
  request.has_window = isatty (STDOUT_FILENO);
  request.on_terminal = request.has_window && !is_dumb_terminal ();
  settings->format.gives_hints
      = isatty (STDERR_FILENO) && !is_dumb_terminal ();
  settings->tree.finds_renames
      = (settings->tree.finds_renames || request.git) && !request.no_renames;
  if (settings->reads_patches)
    check_patch_options (&request);
  settle_format (&request);
  settle_context (&request);
  if (settings->format.format == &merged_format)
    settle_merged_formats (settings);
  check_combinations (&request);
  settle_color (&request);
  settle_columns (&request);
  settle_locale (&request);
  settle_patterns (&request);
  settle_engine (&request);
  settle_words (&request);
  settle_tree (&request);
  settle_recording (settings);
  connect_stages (&request);
  return settings;
}
