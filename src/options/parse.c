/* The command line to a request.  */

#include <config.h>

#include "options/request.h"

#include <errno.h>
#include <fnmatch.h>

#include "c-ctype.h"
#include "error.h"
#include "exclude.h"
#include "options/echo.h"
#include "options/help.h"
#include "options/scanner.h"
#include "options/values.h"
#include "support/allocate.h"
#include "unicode/characters.h"
#include "xalloc.h"
#include "xvasprintf.h"

/* These settings may be repeated, but not changed.  */

static void
set_format (const struct format **setting, const struct format *format)
{
  if (*setting && *setting != format)
    usage_error ("conflicting output style options");
  *setting = format;
}

static void
set_string (const char **setting, const char *value,
            const struct option_entry *entry)
{
  if (*setting && strcmp (*setting, value) != 0)
    usage_error ("conflicting --%s option value '%s'", entry->name, value);
  *setting = value;
}

static void
set_size (int64_t *setting, const char *text, const struct option_entry *entry)
{
  const int64_t value = parse_number (text, 1, entry->name);
  if (*setting && *setting != value)
    usage_error ("conflicting %s options", entry->name);
  *setting = value;
}

/* Of several context lengths the largest counts.  */
static void
set_context (struct request *request, int key, const char *text)
{
  struct settings *settings = &request->settings;
  const int64_t context
      = text ? parse_number (text, 0, "context length") : DEFAULT_CONTEXT;
  if (context > settings->format.context)
    settings->format.context = context;
  request->context_is_explicit |= c_isupper (key);
  set_format (&settings->format.format,
              c_tolower (key) == 'u' ? &unified_format : &context_format);
}

/* -D is short for four group formats.  */
static void
set_macro (struct settings *settings, const char *name,
           const struct option_entry *entry)
{
  char *const formats[GROUP_KINDS] = {
    [GROUP_OLD] = xasprintf ("#ifndef %s\n%%<#endif /* ! %s */\n", name, name),
    [GROUP_NEW] = xasprintf ("#ifdef %s\n%%>#endif /* %s */\n", name, name),
    [GROUP_UNCHANGED] = xstrdup ("%="),
    [GROUP_CHANGED]
    = xasprintf ("#ifndef %s\n%%<#else /* %s */\n%%>#endif /* %s */\n", name,
                 name, name),
  };
  for (enum group_kind kind = GROUP_OLD; kind < GROUP_KINDS; kind++)
    {
      const char *earlier = settings->format.group_formats[kind];
      set_string (&settings->format.group_formats[kind], formats[kind], entry);
      if (earlier)
        {
          settings->format.group_formats[kind] = earlier;
          release (formats[kind]);
        }
    }
}

static void
set_word_diff (struct request *request, enum grain grain, bool by_color)
{
  if (request->word_diff != GRAIN_UNSET && request->word_diff != grain)
    usage_error ("--word-diff cannot be used with --char-diff");
  request->word_diff = grain;
  request->color_words = by_color;
}

/* A block needs some letters and digits to count as moved.  Otherwise a brace
   and a blank line would be found elsewhere by chance.  */
static void
set_moved (struct format_settings *format, int mode)
{
  format->color_moved = mode != MOVED_NO;
  format->moved_min_letters = mode == MOVED_PLAIN ? 0 : 20;
}

static void
add_label (struct settings *settings, const char *label)
{
  if (settings->format.labels[NEW])
    usage_error ("too many file label options");
  settings->format.labels[settings->format.labels[OLD] ? NEW : OLD] = label;
}

/* TEXT names one encoding for both sides, or one for each.  */
static void
set_encodings (struct settings *settings, const char *text)
{
  static char names[256];
  if (strlen (text) >= sizeof names)
    usage_error ("invalid encoding '%s'", text);
  char *comma = strchr (memcpy (names, text, strlen (text) + 1), ',');
  if (comma)
    *comma = '\0';
  const char *const given[SIDES] = { names, comma ? comma + 1 : names };
  for (enum side side = OLD; side < SIDES; side++)
    settings->input.encodings[side]
        = *given[side] && strcmp (given[side], "auto") != 0 ? given[side]
                                                            : NULL;
}

static void
add_exclusion (struct settings *settings, const char *text, bool is_file)
{
  const int flags = EXCLUDE_WILDCARDS
                    | (settings->tree.ignore_name_case ? FNM_CASEFOLD : 0);
  use_locale ();
  if (!settings->tree.excluded)
    settings->tree.excluded = new_exclude ();
  if (!is_file)
    add_exclude (settings->tree.excluded, text, flags);
  else if (add_exclude_file (add_exclude, settings->tree.excluded, text, flags,
                             '\n')
           != 0)
    error (STATUS_TROUBLE, errno, "%s", text);
}

/* People type "./src" for what gitignore calls "/src".  */
static void
add_path_rule (struct rules *rules, const char *pattern)
{
  const size_t count = rules->count;
  add_rule (rules, string_text (pattern + (strncmp (pattern, "./", 2) == 0)));
  if (rules->count == count)
    usage_error ("invalid path pattern '%s'", pattern);
}

/* In the order of the choices of --diff-algorithm.  */
enum algorithm_name
{
  BY_MYERS,
  BY_MINIMAL,
  BY_PATIENCE,
  BY_HISTOGRAM
};

/* As in git, the last one named counts.  */
static void
set_algorithm (struct request *request, int name)
{
  request->settings.match.engine.algorithm = name == BY_PATIENCE    ? PATIENCE
                                             : name == BY_HISTOGRAM ? HISTOGRAM
                                                                    : SHORTEST;
  request->minimal = name == BY_MINIMAL;
}

static void
apply_merging_option (struct settings *settings,
                      const struct option_entry *entry, const char *value)
{
  const int key = entry->key;
  if (key == 'D')
    set_macro (settings, value, entry);
  else if (key == KEY_LINE_FORMAT)
    for (enum group_kind kind = GROUP_OLD; kind < GROUP_CHANGED; kind++)
      set_string (&settings->format.line_formats[kind], value, entry);
  else if (KEY_OLD_GROUP <= key && key <= KEY_CHANGED_GROUP)
    set_string (&settings->format.group_formats[key - KEY_OLD_GROUP], value,
                entry);
  else if (KEY_OLD_LINE <= key && key <= KEY_UNCHANGED_LINE)
    set_string (&settings->format.line_formats[key - KEY_OLD_LINE], value,
                entry);
  else
    return;
  set_format (&settings->format.format, &merged_format);
}

static void
apply_output_option (struct request *request, const struct option_entry *entry,
                     const char *value)
{
  struct settings *settings = &request->settings;
  switch (entry->key)
    {
    case 'c':
    case 'C':
    case 'u':
    case 'U':
      set_context (request, entry->key, value);
      break;
    case 'F':
      add_pattern (&settings->format.headings, value);
      break;
    case 'L':
      add_label (settings, value);
      break;
    case 'W':
      set_size (&settings->format.width, value, entry);
      break;
    case KEY_TAB_SIZE:
      set_size (&settings->format.tab_size, value, entry);
      break;
    case KEY_COLOR:
      request->color
          = WHEN_NEVER + parse_choice (entry, value, WHEN_AUTO - WHEN_NEVER);
      break;
    case KEY_NO_COLOR:
      request->color = WHEN_NEVER;
      break;
    case KEY_COLOR_MOVED:
      set_moved (&settings->format, parse_choice (entry, value, MOVED_BLOCKS));
      break;
    case KEY_SPLIT:
    case KEY_INLINE:
      if (value)
        set_context (request, 'U', value);
      break;
    case KEY_STAT:
      if (value)
        set_size (&settings->format.chart_width, value, entry);
      break;
    case KEY_COLOR_WORDS:
      set_word_diff (request, GRAIN_WORD, true);
      if (value)
        add_pattern (&settings->words.patterns, value);
      break;
    case KEY_PALETTE:
      request->palette = value;
      break;
    case KEY_HIGHLIGHT:
      request->highlight = GRAIN_WORD + parse_choice (entry, value, 0);
      break;
    case KEY_WORD_DIFF:
      set_word_diff (request, GRAIN_WORD, parse_choice (entry, value, 0));
      break;
    case KEY_CHAR_DIFF:
      set_word_diff (request, GRAIN_CHARACTER, parse_choice (entry, value, 0));
      break;
    case KEY_WORD_REGEX:
      add_pattern (&settings->words.patterns, value);
      break;
    default:
      break;
    }
}

static void
apply_comparison_option (struct request *request,
                         const struct option_entry *entry, const char *value)
{
  struct settings *settings = &request->settings;
  switch (entry->key)
    {
    case 'I':
      add_pattern (&settings->match.ignored_lines, value);
      break;
    case KEY_MASK:
      add_pattern (&settings->match.masks, value);
      break;
    case KEY_TOLERANCE:
      parse_tolerance (value, &settings->match.tolerance);
      break;
    case KEY_SEPARATOR:
      settings->match.tolerance.separator = parse_separator (value);
      break;
    case KEY_FILTER:
      if (!value[strspn (value, " \t\n")])
        usage_error ("--filter needs a command");
      set_string (&settings->input.filter, value, entry);
      break;
    case KEY_DECODE:
      set_encodings (settings, value ? value : "");
      break;
    case 'd':
      set_algorithm (request, BY_MINIMAL);
      break;
    case KEY_PATIENCE:
      set_algorithm (request, BY_PATIENCE);
      break;
    case KEY_HISTOGRAM:
      set_algorithm (request, BY_HISTOGRAM);
      break;
    case KEY_ALGORITHM:
      set_algorithm (request, parse_choice (entry, value, 0));
      break;
    case KEY_INDENT_HEURISTIC:
      request->slide_down = false;
      break;
    case KEY_JOBS:
      settings->jobs = parse_number (value, 1, "number of jobs");
      break;
    case KEY_HORIZON:
      request->horizon = max_int64 (request->horizon,
                                    parse_number (value, 0, "horizon length"));
      break;
    default:
      break;
    }
}

static void
apply_directory_option (struct request *request,
                        const struct option_entry *entry, const char *value)
{
  struct settings *settings = &request->settings;
  switch (entry->key)
    {
    case 'N':
      settings->tree.absent_is_empty[OLD] = true;
      break;
    case 'S':
      set_string (&settings->tree.starting_file, value, entry);
      break;
    case 'x':
    case 'X':
      add_exclusion (settings, value, entry->key == 'X');
      request->excludes_slash |= entry->key == 'x' && strchr (value, '/');
      break;
    case KEY_INCLUDE:
      add_path_rule (&settings->tree.included_paths, value);
      break;
    case KEY_EXCLUDE_PATH:
      add_path_rule (&settings->tree.excluded_paths, value);
      break;
    case KEY_FIND_RENAMES:
      settings->tree.min_similarity
          = value ? parse_percent (value) : DEFAULT_SIMILARITY;
      request->no_renames = false;
      break;
    case KEY_NO_RENAMES:
      request->no_renames = true;
      break;
    case KEY_HEED_NAME_CASE:
      settings->tree.ignore_name_case = false;
      break;
    case KEY_FROM_FILE:
      set_string (&settings->fixed_operand[OLD], value, entry);
      break;
    case KEY_TO_FILE:
      set_string (&settings->fixed_operand[NEW], value, entry);
      break;
    default:
      break;
    }
}

/* A patch has its context already.  */
static bool
needs_whole_files (const struct option_entry *entry, const char *value)
{
  return !entry->suits_patches
         || ((entry->key == 'U' || entry->key == KEY_SPLIT
              || entry->key == KEY_INLINE)
             && value);
}

static void
apply_option (struct request *request, const struct option_entry *entry,
              const char *value)
{
  if (entry->key == KEY_HELP)
    show_help ();
  if (entry->key == 'v')
    show_version ();
  if (needs_whole_files (entry, value))
    request->needs_files = entry;
  if (entry->flag)
    *((bool *) request + entry->flag - 1) = true;
  if (entry->format)
    set_format (entry->format->print_table ? &request->summary
                                           : &request->settings.format.format,
                entry->format);
  apply_output_option (request, entry, value);
  apply_merging_option (&request->settings, entry, value);
  apply_comparison_option (request, entry, value);
  apply_directory_option (request, entry, value);
}

/* Digits in a row make up -NUM, even across arguments.  */
static void
apply_digit (struct request *request, int digit, bool follows_digit)
{
  const int64_t number
      = 10 * (follows_digit ? request->bare_context : 0) + digit - '0';
  request->bare_context = min_int64 (number, HUGE_NUMBER);
}

static void
take_operands (struct settings *settings, int argc, char **argv)
{
  settings->operands = argv + optind;
  settings->operand_count = argc - optind;
  if (settings->fixed_operand[OLD] && settings->fixed_operand[NEW])
    usage_error ("--from-file and --to-file both specified");
  if (settings->fixed_operand[OLD] || settings->fixed_operand[NEW]
      || settings->reads_patches)
    return;
  if (settings->operand_count < SIDES)
    usage_error ("missing operand after '%s'", argv[argc - 1]);
  if (settings->operand_count > SIDES)
    usage_error ("extra operand '%s'", settings->operands[SIDES]);
}

void
parse_arguments (int argc, char **argv, struct request *request)
{
  *request
      = (struct request){ .settings.format.context = -1,
                          .bare_context = -1,
                          .settings.tree.min_similarity = DEFAULT_SIMILARITY };
  const int from_git = take_git_operands (argc, argv, &request->settings);
  argc -= from_git;
  struct option_scanner scanner;
  start_scanner (&scanner, argc, argv);
  const struct option_entry *entry;
  for (int key, last = 0; (key = next_option (&scanner, &entry)) != -1;
       last = key)
    {
      if (entry)
        apply_option (request, entry, optarg);
      else if (c_isdigit (key))
        apply_digit (request, key, c_isdigit (last));
      else
        suggest_help ();

      /* The output is the same for any number of threads.  */
      if (key == KEY_JOBS)
        hide_last_option (argv);
    }
  free_scanner (&scanner);
  if (from_git && request->settings.reads_patches)
    usage_error (
        "--read-patch is for git's pager, and not for its external diff");
  if (!from_git)
    take_operands (&request->settings, argc, argv);
  else if (optind < argc)
    usage_error ("extra operand '%s'", argv[optind]);
  request->settings.format.echo = echo_arguments (argv + 1, optind - 1);
}
