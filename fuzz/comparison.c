/* A whole comparison, from two texts and some options to the changes.  With
   every fast path forced on, and again with all forced off, the result must
   agree with a plain oracle.  */

#include <config.h>

#include "fuzz.h"

#include "kernels/scan.h"
#include "match/key.h"
#include "match/match.h"
#include "tests/helpers/tuning.h"
#include "tolerance/breaks.h"

enum
{
  OPTION_BYTES = 3,
  MAX_TEXT_BYTES = 12 << 10,
  PIECES = 32
};

/* Each byte of input adds a piece to one text or to both.  A piece such as
   "%4" stands for so many numbered lines.  */
static const char *const pieces[PIECES] = {
  "\n",      "\n",
  "\n",      "a\n",
  "b\n",     "}\n",
  "N\n",     "%1",
  "%2",      "%7",
  "%40",     "%120",
  "a",       "A",
  "N",       "n",
  " ",       "\t",
  "\r",      "#",
  "1",       ".0",
  "\xff",    "\ufeff",
  "k",       "\u212a",
  "\u2c65",  "\u023a",
  "\u2003",  "\xe2",
  "       ", "a line of sixty-two bytes, which comes close to a vector's end"
};

/* Write PIECE to TEXT.  Its numbered lines go on from *NUMBER.  */
static void
put_piece (const char *piece, int *number, struct sink *text)
{
  if (*piece != '%')
    put_string (text, piece);
  else
    for (long left = strtol (piece + 1, NULL, 10); left > 0; left--)
      {
        put_string (text, "this is the line with the name r");
        put_number (text, ++*number);
        put_char (text, '\n');
      }
}

/* Fill TEXTS from the SIZE bytes of DATA.  The lines that are added to only one
   text are numbered alike on both sides, so they seem to have moved.  */
static void
read_texts (const uint8_t *data, size_t size, struct sink texts[SIDES])
{
  int lone[SIDES] = { 0, 0 };
  int common[SIDES] = { MAX_TEXT_BYTES, MAX_TEXT_BYTES };
  for (size_t i = 0;
       i < size
       && sink_contents (&texts[OLD]).size + sink_contents (&texts[NEW]).size
              < 2 * (size_t) MAX_TEXT_BYTES;
       i++)
    {
      const char *const piece = pieces[data[i] % PIECES];
      const enum side target = data[i] / PIECES;
      if (target < SIDES)
        put_piece (piece, &lone[target], &texts[target]);
      else
        for (enum side side = OLD; side < SIDES; side++)
          put_piece (piece, &common[side], &texts[side]);
    }
}

/* Return the settings that the OPTION_BYTES of DATA choose.  */
static struct match_settings
read_settings (const uint8_t *data)
{
  static struct patterns masks, ignored_lines;
  if (masks.count == 0)
    {
      use_utf8 ();
      add_pattern (&masks, "#[a-z]*");
      compile_patterns (&masks, EXTENDED_SYNTAX);
      add_pattern (&ignored_lines, "^N");
      compile_patterns (&ignored_lines, BASIC_SYNTAX);
    }
  const struct kernels *kernels = ranked_kernels (data[2] % 4);
  const bool has_mask = data[0] & 32, has_horizon = data[1] % 8 == 1;
  return (struct match_settings){
    .ignore_case = data[0] & 1,
    .ignore_tab_expansion = data[0] & 2,
    .ignore_trailing_space = data[0] & 4,
    .ignore_space_change = data[0] & 8,
    .ignore_all_space = data[0] & 16,
    .tab_size = 8,
    .masks = has_mask ? masks : (struct patterns){ 0 },
    .ignore_blank_lines = data[0] & 64,
    .ignored_lines = data[0] & 128 ? ignored_lines : (struct patterns){ 0 },
    .has_tolerance = data[1] % 8 == 2 && !has_mask,
    .ignore_order = data[1] % 8 == 3,
    .engine
    = { kernels ? kernels : &plain_kernels,
        data[1] % 8 == 4   ? PATIENCE
        : data[1] % 8 == 5 ? HISTOGRAM
                           : SHORTEST,
        .place_by_look = !has_horizon, .has_horizon = has_horizon,
        .horizon = data[2] / 4 % 4,
        .context = data[2] / 16 % 4 == 3 ? MAX_LINES : data[2] / 4 % 4 }
  };
}

/* A line as the oracle sees it.  */
struct plain_line
{
  struct sink key;
  bool matters, is_changed;
};

struct plain_side
{
  struct plain_line *at;
  line_index count;
};

static struct plain_line
read_line (const struct match_settings *settings, struct text line)
{
  const struct text text = without_newline (line);
  struct sink unmasked = memory_sink (text.size + 1), key = memory_sink (1);
  bool is_masked = false;
  for (const char *at = text.bytes; at < end_of (text); at++)
    {
      is_masked = settings->masks.count
                  && (*at == '#' || (is_masked && 'a' <= *at && *at <= 'z'));
      put_bytes (&unmasked, at, !is_masked);
    }
  put_key (settings, sink_contents (&unmasked), &key);
  release (unmasked.start);
  const bool is_ignored
      = (settings->ignore_blank_lines && sink_contents (&key).size == 0)
        || (settings->ignored_lines.count && *line.bytes == 'N');
  put_repeated (&key, '\n',
                ends_in_newline (line) || ignores_line_ends (settings)
                    || settings->ignore_order);
  return (struct plain_line){ key, !is_ignored };
}

static struct plain_side
read_side (const struct match_settings *settings, struct text text)
{
  struct plain_side side
      = { calloc (count_lines (&plain_kernels, text) + 1, sizeof *side.at),
          0 };
  for (struct text line; text.size > 0; text = skip_bytes (text, line.size))
    side.at[side.count++] = read_line (settings, line = first_line (text));
  return side;
}

static bool
are_equal (const struct match_settings *settings, const struct plain_line *old,
           const struct plain_line *new)
{
  const struct text a = sink_contents (&old->key),
                    b = sink_contents (&new->key);
  if (texts_equal (a, b) || !settings->has_tolerance)
    return texts_equal (a, b);
  const struct nearness nearness = nearness_for (settings);
  return keys_are_near (&nearness, a, b);
}

static int
by_key (const void *one, const void *other)
{
  const struct text a
      = sink_contents (&((const struct plain_line *) one)->key),
      b = sink_contents (&((const struct plain_line *) other)->key);
  return a.size != b.size ? (int) a.size - (int) b.size
                          : memcmp (a.bytes, b.bytes, a.size);
}

/* Return a copy of the lines of SIDE that matter, sorted if their order does
   not.  */
static struct plain_side
lines_that_matter (const struct match_settings *settings,
                   struct plain_side side)
{
  struct plain_side kept = { calloc (side.count + 1, sizeof *side.at), 0 };
  for (line_index line = 0; line < side.count; line++)
    if (side.at[line].matters)
      kept.at[kept.count++] = side.at[line];
  if (settings->ignore_order)
    qsort (kept.at, kept.count, sizeof *kept.at, by_key);
  return kept;
}

/* Return the length of a shortest script, by the greedy search from one
   corner.  */
static line_index
least_edits (const struct match_settings *settings, struct plain_side old,
             struct plain_side new)
{
  const line_index most = old.count + new.count;
  line_index *const reaches = calloc (2 * most + 3, sizeof *reaches);
  line_index *const reach = reaches + most + 1;
  for (line_index edits = 0;; edits++)
    for (line_index k = -edits; k <= edits; k += 2)
      {
        line_index i
            = k == -edits || (k < edits && reach[k - 1] < reach[k + 1])
                  ? reach[k + 1]
                  : reach[k - 1] + 1;
        while (i < old.count
               && i - k < new.count &&are_equal (settings, &old.at[i],
                                                 &new.at[i - k]))
          i++;
        reach[k] = i;
        if (i >= old.count && i - k >= new.count)
          {
            free (reaches);
            return edits;
          }
      }
}

/* Flag the lines of SIDES that RESULT changes.  Return how many of those
   matter.  */
static line_index
flag_changes (const struct result *result,
              const struct plain_side sides[SIDES])
{
  line_index count = 0;
  for (enum side side = OLD; side < SIDES; side++)
    for (line_index line = 0; line < sides[side].count; line++)
      sides[side].at[line].is_changed = false;
  for (size_t i = 0; i < result->comparison.change_count; i++)
    {
      const struct change *change = &result->comparison.changes[i];
      const line_index before = count;
      for (enum side side = OLD; side < SIDES; side++)
        for (line_index at = change->lines[side].start;
             at < change->lines[side].end; at++)
          {
            const int64_t line = number_in_file (result, side, at) - 1;
            REQUIRE (line < sides[side].count
                     && !sides[side].at[line].is_changed);
            sides[side].at[line].is_changed = true;
            count += sides[side].at[line].matters;
          }
      REQUIRE (change->ignorable == (count == before));
    }
  return count;
}

/* Insist that the lines of SIDES which are not flagged are equal in turn.  */
static void
check_kept_lines (const struct match_settings *settings,
                  const struct result *result,
                  const struct plain_side sides[SIDES])
{
  const line_index *origins = result->reordering.origins;
  for (line_index old = 0, new = 0;; old++, ++new)
    {
      while (old < sides[OLD].count && sides[OLD].at[old].is_changed)
        old++;
      while (new < sides[NEW].count
             && sides[NEW].at[origins ? origins[new] : new].is_changed)
        ++new;
      REQUIRE ((old == sides[OLD].count) == (new == sides[NEW].count));
      if (old == sides[OLD].count)
        return;
      REQUIRE (are_equal (settings, &sides[OLD].at[old],
                          &sides[NEW].at[origins ? origins[new] : new]));
    }
}

/* Compare TEXTS, whose lines are SIDES.  Those that matter need at LEAST so
   many edits.  */
static void
check_comparison (const struct match_settings *settings,
                  const struct sink texts[SIDES],
                  const struct plain_side sides[SIDES], line_index least,
                  int jobs)
{
  static struct inputs inputs;
  static char name[] = "text";
  struct pair pair = { .files = { { .name = name }, { .name = name } } };
  struct result result
      = { &pair,
          { TEXT,
            { sink_contents (&texts[OLD]), sink_contents (&texts[NEW]) } } };
  struct messages messages = { memory_sink (0) };
  const enum finding finding
      = compare_lines (settings, &inputs, jobs, &result, &messages);
  REQUIRE (finding == FOUND_EQUAL || finding == FOUND_DIFFERENT);
  const line_index count = flag_changes (&result, sides);
  check_kept_lines (settings, &result, sides);
  REQUIRE ((finding == FOUND_EQUAL) == (count == 0));

  /* A line that -I ignores may have the key of a line that matters.  A script
     that keeps the two as a pair changes fewer lines than the oracle's.  */
  REQUIRE (count >= least || settings->ignored_lines.count);

  /* --no-indent-heuristic ignores lines as GNU diff does.  */
  const bool ignores_as_gnu
      = settings->engine.has_horizon
        && (settings->ignore_blank_lines || settings->ignored_lines.count);
  REQUIRE (count <= least || ignores_as_gnu
           || (settings->engine.algorithm != SHORTEST && least > 0));
  free_result (&result);
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  if (size < OPTION_BYTES)
    return 0;
  const struct match_settings settings = read_settings (data);
  struct sink texts[SIDES] = { memory_sink (0), memory_sink (0) };
  read_texts (data + OPTION_BYTES, size - OPTION_BYTES, texts);
  struct plain_side sides[SIDES], mattering[SIDES];
  for (enum side side = OLD; side < SIDES; side++)
    {
      sides[side] = read_side (&settings, sink_contents (&texts[side]));
      mattering[side] = lines_that_matter (&settings, sides[side]);
    }
  const line_index least
      = least_edits (&settings, mattering[OLD], mattering[NEW]);
  set_thresholds ("all=always SPILL_ARRAYS=never");
  check_comparison (&settings, texts, sides, least, data[2] / 64 == 3 ? 2 : 1);
  set_thresholds ("all=never");
  check_comparison (&settings, texts, sides, least, 1);
  for (enum side side = OLD; side < SIDES; side++)
    {
      for (line_index line = 0; line < sides[side].count; line++)
        release (sides[side].at[line].key.start);
      free (sides[side].at);
      free (mattering[side].at);
      release (texts[side].start);
    }
  return 0;
}
