/* The command line to a request.  */

#include <config.h>

#include "options/options.h"

#include <errno.h>
#include <fnmatch.h>
#include <inttypes.h>
#include <stdlib.h>

#include "c-ctype.h"
#include "error.h"
#include "exclude.h"
#include "options/echo.h"
#include "options/help.h"
#include "options/scanner.h"
#include "unicode/characters.h"
#include "xalloc.h"
#include "xvasprintf.h"

/* Larger numbers mean the same, and sums of these cannot overflow.  */
#define HUGE_NUMBER (INT64_MAX / 16)

/* Return TEXT as a number of at least LEAST, or complain about WHAT.  */
static int64_t
parse_number (const char *text, int64_t least, const char *what)
{
  char *end;
  const intmax_t number = strtoimax (text, &end, 10);
  if (*end || number < least)
    usage_error ("invalid %s '%s'", what, text);
  return min_int64 (number, HUGE_NUMBER);
}

/* Return the position of TEXT among the choices of ENTRY, or OMITTED.  */
static int
parse_choice (const struct option_entry *entry, const char *text, int omitted)
{
  if (!text)
    return omitted;
  const char *choice = entry->choices;
  for (int position = 0; *choice; position++)
    {
      const size_t length = strcspn (choice, " ");
      if (strlen (text) == length && memcmp (choice, text, length) == 0)
        return position;
      choice += length + (choice[length] == ' ');
    }
  usage_error ("invalid %s '%s'; choose from: %s", entry->name, text,
               entry->choices);
}

/* These settings may be repeated, but not changed.  */

static void
set_format (struct options *options, enum format format)
{
  if (options->format != FORMAT_UNSET && options->format != format)
    usage_error ("conflicting output style options");
  options->format = format;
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
  struct options *options = &request->options;
  const int64_t context
      = text ? parse_number (text, 0, "context length") : DEFAULT_CONTEXT;
  if (context > options->context)
    options->context = context;
  request->context_is_explicit |= c_isupper (key);
  set_format (options,
              c_tolower (key) == 'u' ? FORMAT_UNIFIED : FORMAT_CONTEXT);
}

/* -D is short for four group formats.  */
static void
set_macro (struct options *options, const char *name,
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
      const char *earlier = options->group_formats[kind];
      set_string (&options->group_formats[kind], formats[kind], entry);
      if (earlier)
        {
          options->group_formats[kind] = earlier;
          free (formats[kind]);
        }
    }
}

static void
set_word_diff (struct request *request, enum grain grain, bool by_color)
{
  if (request->options.word_diff != GRAIN_UNSET
      && request->options.word_diff != grain)
    usage_error ("--word-diff cannot be used with --char-diff");
  request->options.word_diff = grain;
  request->color_words = by_color;
}

static void
add_label (struct options *options, const char *label)
{
  if (options->labels[NEW])
    usage_error ("too many file label options");
  options->labels[options->labels[OLD] ? NEW : OLD] = label;
}

/* TEXT names one encoding for both sides, or one for each.  */
static void
set_encodings (struct options *options, const char *text)
{
  static char names[256];
  if (strlen (text) >= sizeof names)
    usage_error ("invalid encoding '%s'", text);
  char *comma = strchr (memcpy (names, text, strlen (text) + 1), ',');
  if (comma)
    *comma = '\0';
  const char *const given[SIDES] = { names, comma ? comma + 1 : names };
  for (enum side side = OLD; side < SIDES; side++)
    options->encodings[side]
        = *given[side] && strcmp (given[side], "auto") != 0 ? given[side]
                                                            : NULL;
}

static void
add_exclusion (struct options *options, const char *text, bool is_file)
{
  const int flags
      = EXCLUDE_WILDCARDS | (options->ignore_name_case ? FNM_CASEFOLD : 0);
  use_locale ();
  if (!options->excluded)
    options->excluded = new_exclude ();
  if (!is_file)
    add_exclude (options->excluded, text, flags);
  else if (add_exclude_file (add_exclude, options->excluded, text, flags, '\n')
           != 0)
    error (STATUS_TROUBLE, errno, "%s", text);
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
set_algorithm (struct options *options, int name)
{
  options->engine.algorithm = name == BY_PATIENCE    ? PATIENCE
                              : name == BY_HISTOGRAM ? HISTOGRAM
                                                     : SHORTEST;
  options->minimal = name == BY_MINIMAL;
}

/* Return the format that the option KEY stands for, if that is all.  */
static enum format
format_of (int key)
{
  static const struct
  {
    int key;
    enum format format;
  } formats[] = {
    { KEY_NORMAL, FORMAT_NORMAL }, { 'e', FORMAT_ED },
    { 'f', FORMAT_FORWARD_ED },    { 'n', FORMAT_RCS },
    { 'y', FORMAT_SIDE_BY_SIDE },  { KEY_MERGE_ASSIST, FORMAT_SIDE_BY_SIDE },
    { KEY_STAT, FORMAT_STAT },     { KEY_NUMSTAT, FORMAT_NUMSTAT },
  };
  for (size_t i = 0; i < sizeof formats / sizeof *formats; i++)
    if (formats[i].key == key)
      return formats[i].format;
  return FORMAT_UNSET;
}

static void
apply_merging_option (struct options *options,
                      const struct option_entry *entry, const char *value)
{
  const int key = entry->key;
  if (key == 'D')
    set_macro (options, value, entry);
  else if (key == KEY_LINE_FORMAT)
    for (enum group_kind kind = GROUP_OLD; kind < GROUP_CHANGED; kind++)
      set_string (&options->line_formats[kind], value, entry);
  else if (KEY_OLD_GROUP <= key && key <= KEY_CHANGED_GROUP)
    set_string (&options->group_formats[key - KEY_OLD_GROUP], value, entry);
  else if (KEY_OLD_LINE <= key && key <= KEY_UNCHANGED_LINE)
    set_string (&options->line_formats[key - KEY_OLD_LINE], value, entry);
  else
    return;
  set_format (options, FORMAT_MERGED);
}

static void
apply_output_option (struct request *request, const struct option_entry *entry,
                     const char *value)
{

  struct options *options = &request->options;
  switch (entry->key)
    {
    case 'c':
    case 'C':
    case 'u':
    case 'U':
      set_context (request, entry->key, value);
      break;
    case 'F':
      add_pattern (&options->headings, value);
      break;
    case 'L':
      add_label (options, value);
      break;
    case 'W':
      set_size (&options->width, value, entry);
      break;
    case KEY_TAB_SIZE:
      set_size (&options->tab_size, value, entry);
      break;
    case KEY_COLOR:
      request->color
          = WHEN_NEVER + parse_choice (entry, value, WHEN_AUTO - WHEN_NEVER);
      break;
    case KEY_PALETTE:
      request->palette = value;
      break;
    case KEY_HIGHLIGHT:
      options->highlight = GRAIN_WORD + parse_choice (entry, value, 0);
      break;
    case KEY_WORD_DIFF:
      set_word_diff (request, GRAIN_WORD, parse_choice (entry, value, 0));
      break;
    case KEY_CHAR_DIFF:
      set_word_diff (request, GRAIN_CHARACTER, parse_choice (entry, value, 0));
      break;
    case KEY_WORD_REGEX:
      add_pattern (&options->words, value);
      break;
    default:
      if (format_of (entry->key) != FORMAT_UNSET)
        set_format (options, format_of (entry->key));
    }
}

static void
apply_comparison_option (struct request *request,
                         const struct option_entry *entry, const char *value)
{
  struct options *options = &request->options;
  switch (entry->key)
    {
    case 'I':
      add_pattern (&options->ignored_lines, value);
      break;
    case KEY_MASK:
      add_pattern (&options->masks, value);
      break;
    case KEY_DECODE:
      set_encodings (options, value ? value : "");
      break;
    case 'd':
      set_algorithm (options, BY_MINIMAL);
      break;
    case KEY_PATIENCE:
      set_algorithm (options, BY_PATIENCE);
      break;
    case KEY_HISTOGRAM:
      set_algorithm (options, BY_HISTOGRAM);
      break;
    case KEY_ALGORITHM:
      set_algorithm (options, parse_choice (entry, value, 0));
      break;
    case KEY_INDENT_HEURISTIC:
      options->slide_down = false;
      break;
    case KEY_JOBS:
      request->jobs = parse_number (value, 1, "number of jobs");
      break;
    case KEY_HORIZON:
      parse_number (value, 0, "horizon length");
      break;
    default:
      break;
    }
}

static void
apply_directory_option (struct options *options,
                        const struct option_entry *entry, const char *value)
{
  switch (entry->key)
    {
    case 'N':
      options->absent_is_empty[OLD] = true;
      break;
    case 'S':
      set_string (&options->starting_file, value, entry);
      break;
    case 'x':
    case 'X':
      add_exclusion (options, value, entry->key == 'X');
      break;
    case KEY_HEED_NAME_CASE:
      options->ignore_name_case = false;
      break;
    case KEY_FROM_FILE:
      set_string (&options->fixed_operand[OLD], value, entry);
      break;
    case KEY_TO_FILE:
      set_string (&options->fixed_operand[NEW], value, entry);
      break;
    default:
      break;
    }
}

static void
apply_option (struct request *request, const struct option_entry *entry,
              const char *value)
{
  if (entry->key == KEY_HELP)
    show_help ();
  if (entry->key == 'v')
    show_version ();
  if (entry->flag)
    *((bool *) request + entry->flag - 1) = true;
  apply_output_option (request, entry, value);
  apply_merging_option (&request->options, entry, value);
  apply_comparison_option (request, entry, value);
  apply_directory_option (&request->options, entry, value);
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
take_operands (struct options *options, int argc, char **argv)
{
  options->operands = argv + optind;
  options->operand_count = argc - optind;
  if (options->fixed_operand[OLD] && options->fixed_operand[NEW])
    usage_error ("--from-file and --to-file both specified");
  if (options->fixed_operand[OLD] || options->fixed_operand[NEW])
    return;
  if (options->operand_count < SIDES)
    usage_error ("missing operand after '%s'", argv[argc - 1]);
  if (options->operand_count > SIDES)
    usage_error ("extra operand '%s'", options->operands[SIDES]);
}

void
parse_arguments (int argc, char **argv, struct request *request)
{
  *request = (struct request){ .options.context = -1, .bare_context = -1 };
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
  take_operands (&request->options, argc, argv);
  request->options.echo = echo_arguments (argv + 1, optind - 1);
}
