#include <config.h>

#include "pair.h"

#include <errno.h>
#include <stdlib.h>

#include "format/format.h"
#include "format/hints.h"
#include "format/stat.h"
#include "input/decode.h"
#include "input/input.h"
#include "input/mapping.h"
#include "match/ignorable.h"
#include "match/keys.h"
#include "process/heap.h"
#include "xalloc.h"

/* Return true if OPTIONS print something even for equal files.  */
static bool
shows_common_lines (const struct options *options)
{
  const char *group = options->group_formats[GROUP_UNCHANGED];
  if (options->format == FORMAT_MERGED)
    return *group
           && (strcmp (group, "%=") != 0
               || *options->line_formats[GROUP_UNCHANGED]);
  return options->format == FORMAT_SIDE_BY_SIDE
         && !options->suppress_common_lines;
}

bool
is_skippable (const struct options *options, const struct pair *pair)
{
  return is_one_file (pair) && !shows_common_lines (options);
}

/* The two sides may be decoded in different ways.  */
bool
is_same_unread (const struct options *options, const struct pair *pair)
{
  return is_skippable (options, pair) && !options->decode;
}

/* Return true if OPTIONS ask only whether any byte differs.  */
static bool
is_byte_test (const struct options *options)
{
  return options->brief && !needs_keys (options) && !ignores_changes (options)
         && !options->strip_trailing_cr && !options->decode;
}

bool
needs_reading (const struct options *options, const struct pair *pair)
{
  return !is_same_unread (options, pair)
         && !(is_byte_test (options)
              && sizes_differ (&pair->files[OLD], &pair->files[NEW]));
}

/* Give INPUT a final newline, and return true, if it lacks one.  */
static bool
complete_last_line (struct input *input)
{
  const struct text text = input->text;
  if (text.size == 0 || ends_in_newline (text))
    return false;
  char *copy = xmalloc (text.size + 1);
  *(char *) mempcpy (copy, text.bytes, text.size) = '\n';
  replace_input (input, copy, text.size + 1);
  return true;
}

static void
report_failure (struct report *report, struct pair *pair,
                enum engine_status status)
{
  static const char *const causes[] = {
    [ENGINE_NO_MEMORY] = "memory exhausted",
    [ENGINE_TOO_MANY_LINES] = "too many lines: the limit is 1000000000",
    [ENGINE_UNSTABLE_TEXT] = "a file changed while it was being read",
  };
  remark (report, "%s and %s: %s", pair->files[OLD].name,
          pair->files[NEW].name, causes[status]);
  pair->verdict = VERDICT_TROUBLE;
}

/* Turn the verdict on PAIR to trouble if one of its INPUTS was not sound.  A
   growing log can still be shown to differ, but not called the same.  */
static void
check_inputs (struct pair *pair, const struct input inputs[SIDES])
{
  for (enum side side = OLD; side < SIDES; side++)
    {
      const off_t growth = input_growth (&inputs[side]);
      if (growth < 0 || (growth > 0 && pair->verdict == VERDICT_SAME))
        {
          pair->files[side].error = EIO;
          pair->trouble = growth < 0 ? SHRANK_MESSAGE
                                     : "file grew while it was being read";
        }
    }
  if (pair_has_error (pair))
    pair->verdict = VERDICT_TROUBLE;
}

/* Compare the lines of INPUTS, which are read in full.  Return true if the
   output says all there is to say.  */
static bool
compare_lines (struct report *report, struct pair *pair,
               const struct input inputs[SIDES])
{
  const struct options *options = report->options;
  const struct text texts[SIDES] = { inputs[OLD].text, inputs[NEW].text };
  struct engine_options engine = options->engine;
  engine.jobs = report->jobs;
  if (!pair->in_tree)
    prepare_heap (texts[OLD].size + texts[NEW].size);
  struct comparison comparison;
  const enum engine_status status
      = compare_texts (texts, &engine, &comparison);
  if (status == ENGINE_OK)
    pair->verdict = sift_changes (options, &comparison) ? VERDICT_DIFFERENT
                                                        : VERDICT_SAME;
  else
    report_failure (report, pair, status);

  const bool different = pair->verdict == VERDICT_DIFFERENT;
  const bool shown = status == ENGINE_OK && !options->brief
                     && (different || shows_common_lines (options));
  if (shown)
    print_comparison (report, pair, texts, &comparison);
  if (shown && different && options->stderr_is_terminal)
    hint_at_invisible_changes (report, pair, &comparison);
  free_comparison (&comparison);
  return shown && different;
}

/* Prepare INPUTS as the options ask, and go on to compare_lines.  */
static bool
compare_as_text (struct report *report, struct pair *pair,
                 struct input inputs[SIDES])
{
  const struct options *options = report->options;
  const bool is_ed
      = options->format == FORMAT_ED || options->format == FORMAT_FORWARD_ED;
  for (enum side side = OLD; side < SIDES; side++)
    fill_input (&inputs[side], SIZE_MAX);
  if (pair_has_error (pair))
    return false;

  for (enum side side = OLD; side < SIDES; side++)
    {
      if (options->strip_trailing_cr)
        convert_line_ends (&inputs[side], false);

      /* An ed script cannot say that a newline is missing.  */
      if (is_ed && complete_last_line (&inputs[side]))
        complain (report, label_of (options, pair, side),
                  "No newline at end of file");
    }
  return compare_lines (report, pair, inputs);
}

static bool
compare_as_binary (struct report *report, struct pair *pair,
                   struct input inputs[SIDES])
{
  const struct options *options = report->options;
  const char *const encodings[SIDES]
      = { wide_encoding (inputs[OLD].text), wide_encoding (inputs[NEW].text) };
  if (options->format == FORMAT_STAT)
    for (enum side side = OLD; side < SIDES; side++)
      fill_input (&inputs[side], SIZE_MAX);
  const size_t sizes[SIDES] = { inputs[OLD].text.size, inputs[NEW].text.size };

  pair->verdict = inputs_differ (inputs) ? VERDICT_BINARY : VERDICT_SAME;
  if (pair->verdict == VERDICT_SAME || options->brief || pair_has_error (pair))
    return false;
  if (!options->decode)
    hint_at_encodings (report, pair, encodings);
  if (is_summary (options->format))
    summarize_binary (report, pair, sizes);
  return is_summary (options->format);
}

/* Reach a verdict on PAIR, and return true if the output already tells.  */
static bool
compare_inputs (struct report *report, struct pair *pair,
                struct input inputs[SIDES])
{
  const struct options *options = report->options;
  if (is_same_unread (options, pair))
    {
      pair->verdict = VERDICT_SAME;
      return false;
    }
  if (is_byte_test (options))
    {
      const bool differ = !is_one_file (pair) && inputs_differ (inputs);
      pair->verdict = differ ? VERDICT_DIFFERENT : VERDICT_SAME;
      return false;
    }

  /* If it is a stream, it can be read only once.  */
  if (is_one_file (pair))
    share_input (&inputs[OLD], &inputs[NEW]);

  bool binary = false;
  for (enum side side = OLD; side < SIDES; side++)
    {
      if (options->decode
          && !decode_input (report, &inputs[side], options->encodings[side]))
        pair->verdict = VERDICT_TROUBLE;
      binary |= !options->all_text && looks_binary (&inputs[side]);
    }
  if (pair->verdict == VERDICT_TROUBLE)
    return false;
  return binary ? compare_as_binary (report, pair, inputs)
                : compare_as_text (report, pair, inputs);
}

static bool
compare_contents (struct report *report, struct pair *pair)
{
  struct input inputs[SIDES];
  _Alignas(STRIDE) char buffers[SIDES][SMALL_INPUT_BYTES];
  for (enum side side = OLD; side < SIDES; side++)
    open_input (&inputs[side], &pair->files[side], pair->in_tree,
                buffers[side]);
  const bool told
      = !pair_has_error (pair) && compare_inputs (report, pair, inputs);
  check_inputs (pair, inputs);
  for (enum side side = OLD; side < SIDES; side++)
    close_input (&inputs[side]);
  return told && pair->verdict != VERDICT_TROUBLE;
}

void
process_pair (struct report *report, struct pair *pair)
{
  if (pair->verdict == VERDICT_PENDING && compare_contents (report, pair))
    raise_status (&report->status, STATUS_DIFFERENT);
  else if (pair->verdict == VERDICT_SAME && is_one_sided (pair)
           && is_summary (report->options->format))
    summarize_empty (report, pair);
  else
    announce (report, pair);
}
