/* Lines resemble each other as far as they share triples of bytes.  The
   pairs are those with the most resemblance in all that keep their order.  */

#include <config.h>

#include "words/pairing.h"

#include "c-ctype.h"

enum
{
  /* Larger changes are paired this many lines at a time, to stay linear.  */
  WINDOW = 48,

  LOG2_SKETCH_BITS = 10,
  SKETCH_WORDS = (1 << LOG2_SKETCH_BITS) / 64,

  /* More triples than this would only fill the sketch.  */
  SKETCHED_BYTES = 1 << LOG2_SKETCH_BITS,

  /* In percent.  Unrelated sentences in one language score below this.  */
  MIN_RESEMBLANCE = 25
};

/* The set of a line's triples, hashed into bits.  */
struct sketch
{
  uint64_t words[SKETCH_WORDS];
  int size;
};

static void
add_triple (struct sketch *sketch, uint32_t triple)
{
  const uint32_t bit
      = (triple << 8) * UINT32_C (0x9e3779b1) >> (32 - LOG2_SKETCH_BITS);
  uint64_t *word = &sketch->words[bit / 64];
  sketch->size += !(*word >> bit % 64 & 1);
  *word |= UINT64_C (1) << bit % 64;
}

/* White space is left out, or equal indentation would pass for likeness.  */
static struct sketch
sketch_line (struct text line)
{
  struct sketch sketch = { .size = 0 };
  uint32_t triple = 0;
  for (size_t i = 0; i < min_size (line.size, SKETCHED_BYTES); i++)
    if (!c_isspace (line.bytes[i]))
      add_triple (&sketch, triple = triple << 8 | (uint8_t) line.bytes[i]);
  add_triple (&sketch, triple << 8);
  add_triple (&sketch, triple << 16);
  return sketch;
}

static int
resemblance (const struct sketch *a, const struct sketch *b)
{
  int shared = 0;
  for (int i = 0; i < SKETCH_WORDS; i++)
    for (uint64_t bits = a->words[i] & b->words[i]; bits; bits &= bits - 1)
      shared++;
  return 200 * shared / (a->size + b->size);
}

/* BEST[I][J] is the most resemblance among the lines from I and J on.  */
struct scores
{
  int best[WINDOW + 1][WINDOW + 1];
};

static void
score_window (const struct lines lines[SIDES], struct point start,
              struct point size, struct scores *scores)
{
  struct sketch new[WINDOW];
  for (line_index j = 0; j < size.new; j++)
    new[j] = sketch_line (line_text (&lines[NEW], start.new + j));
  memset (scores->best[size.old], 0, sizeof *scores->best);
  for (line_index i = size.old - 1; i >= 0; i--)
    {
      const struct sketch old
          = sketch_line (line_text (&lines[OLD], start.old + i));
      int *row = scores->best[i];
      const int *below = scores->best[i + 1];
      row[size.new] = 0;
      for (line_index j = size.new - 1; j >= 0; j--)
        {
          const int score = resemblance (&old, &new[j]);
          row[j]
              = max_index (max_index (below[j], row[j + 1]),
                           score < MIN_RESEMBLANCE ? 0 : score + below[j + 1]);
        }
    }
}

void
pair_lines (const struct lines lines[SIDES], const struct change *change,
            pair_function *found, void *context)
{
  struct point at = { change->lines[OLD].start, change->lines[NEW].start };
  const struct point end = { change->lines[OLD].end, change->lines[NEW].end };

  /* With one line on each side there is nothing to choose.  */
  if (end.old - at.old == 1 && end.new - at.new == 1)
    {
      found (context, at);
      return;
    }
  while (at.old < end.old && at.new < end.new)
    {
      const struct point size = { min_index (end.old - at.old, WINDOW),
                                  min_index (end.new - at.new, WINDOW) };
      struct scores scores;
      score_window (lines, at, size, &scores);

      struct point passed = { 0, 0 };
      for (line_index i = 0, j = 0; scores.best[i][j] > 0;)
        if (scores.best[i][j] == scores.best[i + 1][j])
          i++;
        else if (scores.best[i][j] == scores.best[i][j + 1])
          j++;
        else
          {
            found (context, (struct point){ at.old + i, at.new + j });
            passed = (struct point){ ++i, ++j };
          }

      /* Lines after the last pair get another chance, but the side with more
       left must move on by half a window.  */
      if (end.old - at.old > end.new - at.new)
        passed.old = max_index (passed.old,
                                size.old < WINDOW ? size.old : WINDOW / 2);
      else
        passed.new = max_index (passed.new,
                                size.new < WINDOW ? size.new : WINDOW / 2);
      at = (struct point){ at.old + passed.old, at.new + passed.new };
    }
}
