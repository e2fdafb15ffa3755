/* Of all sets of pairs that keep the order of both sides, this finds the set
   with the greatest total resemblance.  */

#include <config.h>

#include "words/pairing.h"

#include "match/sketch.h"
#include "process/arrays.h"

/* Larger changes are paired this many lines at a time, to stay linear.  */
enum
{
  WINDOW = 32
};

void
add_pair (struct line_pairs *pairs, struct point pair)
{
  APPEND (pairs, pair);
}

bool
is_filler (struct text text)
{
  static const bool fills[UINT8_MAX + 1]
      = { [' '] = true, ['\t'] = true, ['\r'] = true, ['\n'] = true,
          ['('] = true, [')'] = true,  ['['] = true,  [']'] = true,
          ['{'] = true, ['}'] = true,  [','] = true,  [';'] = true };
  while (text.size > 0 && fills[(uint8_t) *text.bytes])
    text = skip_bytes (text, 1);
  return text.size == 0;
}

int
resemblance_of (const struct word_settings *settings,
                const struct lines lines[SIDES], struct point pair)
{
  struct sink scratch = memory_sink (0);
  struct sketch old, new;
  sketch_line (&old, settings->keying, line_text (&lines[OLD], pair.old),
               &scratch);
  sketch_line (&new, settings->keying, line_text (&lines[NEW], pair.new),
               &scratch);
  release (scratch.start);
  return resemblance (settings->engine.kernels, &old, &new);
}

/* Return a table for the window of SIZE at START.  Its entry I, J is the best
   score for the old lines from I on and the new lines from J on.  A pair
   scores the square of its resemblance, so that one close likeness outweighs
   two vague ones.  Two filler lines count as only vaguely alike.  */
static int32_t *
score_window (const struct word_settings *settings,
              const struct lines lines[SIDES], struct point start,
              struct point size)
{
  const size_t width = size.new + 1;
  int32_t *best = new_zeroed_array (width * (size.old + 1), sizeof *best);
  struct sketch old, *new = new_array (size.new, sizeof *new);
  struct sink scratch = memory_sink (0);
  for (line_index j = 0; j < size.new; j++)
    sketch_line (&new[j], settings->keying,
                 line_text (&lines[NEW], start.new + j), &scratch);
  for (line_index i = size.old - 1; i >= 0; i--)
    {
      const struct text line = line_text (&lines[OLD], start.old + i);
      const int most = is_filler (line) ? MIN_RESEMBLANCE : 100;
      sketch_line (&old, settings->keying, line, &scratch);
      int32_t *row = best + i * width;
      const int32_t *below = row + width;
      for (line_index j = size.new - 1; j >= 0; j--)
        {
          const int score = min_index (
              resemblance (settings->engine.kernels, &old, &new[j]), most);
          row[j] = max_index (
              max_index (below[j], row[j + 1]),
              score < MIN_RESEMBLANCE ? 0 : score * score + below[j + 1]);
        }
    }
  release (scratch.start);
  release (new);
  return best;
}

/* Pair the window of SIZE at START, and return how far its last pair
   reaches.  */
static struct point
pair_window (const struct word_settings *settings,
             const struct lines lines[SIDES], struct point start,
             struct point size, struct line_pairs *pairs)
{
  int32_t *best = score_window (settings, lines, start, size);
  const size_t width = size.new + 1;
  struct point passed = { 0, 0 };
  for (line_index i = 0, j = 0; best[i * width + j] > 0;)
    if (best[i * width + j] == best[(i + 1) * width + j])
      i++;
    else if (best[i * width + j] == best[i * width + j + 1])
      j++;
    else
      {
        add_pair (pairs, (struct point){ start.old + i, start.new + j });
        passed = (struct point){ ++i, ++j };
      }
  release (best);
  return passed;
}

void
pair_lines (const struct word_settings *settings,
            const struct lines lines[SIDES], const struct range ranges[SIDES],
            struct line_pairs *pairs)
{
  struct point at = { ranges[OLD].start, ranges[NEW].start };
  while (at.old < ranges[OLD].end && at.new < ranges[NEW].end)
    {
      const struct point left
          = { ranges[OLD].end - at.old, ranges[NEW].end - at.new };
      if ((int64_t) left.old * left.new <= MAX_WEIGHED_PAIRS)
        {
          pair_window (settings, lines, at, left, pairs);
          return;
        }
      struct point passed
          = pair_window (settings, lines, at,
                         (struct point){ min_index (left.old, WINDOW),
                                         min_index (left.new, WINDOW) },
                         pairs);

      /* The lines after the last pair are tried again in the next window.  To
         ensure progress, the side with more lines left moves on by at least
         half a window.  */
      if (left.old > left.new)
        passed.old = max_index (passed.old, WINDOW / 2);
      else
        passed.new = max_index (passed.new, WINDOW / 2);
      at = (struct point){ at.old + passed.old, at.new + passed.new };
    }
}
