#include <config.h>

#include "match/members.h"

#include <stdlib.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

#include "xalloc.h"

/* Shapes are counted in a table with so many entries for each line.  */
enum
{
  TALLIES_PER_LINE = 4
};

struct survey
{
  const struct match_settings *settings;
  const struct lines *keys;
  bool *const *chosen;

  /* By line: a hash of its shape, or 0 if it is not chosen.  */
  uint32_t *shapes[SIDES];
};

/* Near lines may differ in the spaces around a number, and in which points are
   a number's.  */
static bool
is_padding (char c)
{
  return c == ' ' || c == '.';
}

/* Return the part of TEXT, which lies in KEY, that near lines have too.  */
static struct text
without_padding (struct text text, struct text key)
{
  const bool precedes_number = end_of (text) < end_of (key);
  while (text.bytes > key.bytes && text.size > 0 && is_padding (*text.bytes))
    text = skip_bytes (text, 1);
  while (precedes_number && text.size > 0 && is_padding (end_of (text)[-1]))
    text.size--;
  return text;
}

static uint64_t
hash_words (uint64_t hash, struct text text, bool ignores_spaces)
{
  if (!ignores_spaces)
    return XXH3_64bits_withSeed (text.bytes, text.size, hash);
  for (size_t i = 0; i < text.size; i++)
    if (!is_padding (text.bytes[i]))
      hash = (hash ^ hash >> 29 ^ (uint8_t) text.bytes[i]) * GOLDEN_MULTIPLIER;
  return hash + 1;
}

/* Return a hash of the shape of KEY.  Add its numbers to NUMBERS, unless that
   is null.  */
static uint64_t
read_key (const struct match_settings *settings, struct text key,
          struct sink *numbers)
{
  uint64_t shape = 0;
  for (const char *from = key.bytes;;)
    {
      const struct number number = next_number (key, from);
      shape = hash_words (
          shape, without_padding (text_between (from, number.text.bytes), key),
          settings->ignore_all_space);
      if (number.text.size == 0)
        return shape;
      if (numbers)
        put_bytes (numbers, (const char *) &number.value, sizeof number.value);
      from = end_of (number.text);
    }
}

/* Fill in the shapes for one share of the lines on each side.  */
static bool
survey_share (void *context, size_t index)
{
  const struct survey *survey = context;
  const line_index share = threshold (THREADS_FOR_TOLERANCE);
  for (enum side side = OLD; side < SIDES; side++)
    {
      const struct lines *keys = &survey->keys[side];
      const struct range lines = first_lines (
          (struct range){ (line_index) index * share, keys->count }, share);
      for (line_index line = lines.start; line < lines.end; line++)
        if (!survey->chosen || survey->chosen[side][line])
          survey->shapes[side][line]
              = (uint32_t) (read_key (survey->settings, line_text (keys, line),
                                      NULL)
                            >> 32)
                | 1;
    }
  return true;
}

/* Clear most of the shapes of SURVEY that occur once, and return how many are
   left.  */
static size_t
drop_single_shapes (const struct survey *survey)
{
  const struct lines *keys = survey->keys;
  const uint64_t size = min_int64 (
      TALLIES_PER_LINE * ((int64_t) keys[OLD].count + keys[NEW].count + 1),
      INT32_MAX);
  uint8_t *tallies = xzalloc ((size_t) size);
  for (enum side side = OLD; side < SIDES; side++)
    for (line_index line = 0; line < keys[side].count; line++)
      {
        const uint32_t shape = survey->shapes[side][line];
        uint8_t *tally = &tallies[shape * size >> 32];
        *tally = (uint8_t) (*tally + (shape && *tally < 2));
      }
  size_t count = 0;
  for (enum side side = OLD; side < SIDES; side++)
    for (line_index line = 0; line < keys[side].count; line++)
      {
        uint32_t *shape = &survey->shapes[side][line];
        *shape &= ones_if (tallies[*shape * size >> 32] > 1);
        count += *shape != 0;
      }
  free (tallies);
  return count;
}

/* Return the members for the COUNT lines of SURVEY that have a shape.  */
static struct members
read_members (const struct survey *survey, size_t count)
{
  struct member *const members = xnmalloc (count + 1, sizeof *members);
  struct member *member = members;
  struct sink sink = memory_sink (1);
  for (enum side side = OLD; side < SIDES; side++)
    for (line_index line = 0; line < survey->keys[side].count; line++)
      if (survey->shapes[side][line])
        {
          const size_t before = sink_contents (&sink).size;
          *member = (struct member){ .line = line, .side = side };
          member->shape = read_key (
              survey->settings, line_text (&survey->keys[side], line), &sink);
          member++->count = (uint32_t) ((sink_contents (&sink).size - before)
                                        / sizeof (double));
        }
  if (sink.failed || !sink.start)
    xalloc_die ();
  double *const numbers = (double *) (void *) sink.start;
  for (size_t i = 0, at = 0; i < count; at += members[i++].count)
    members[i].numbers = numbers + at;
  return (struct members){ members, count, numbers };
}

struct members
list_members (const struct match_settings *settings,
              const struct lines keys[SIDES], bool *const chosen[SIDES],
              struct thread_pool *pool)
{
  const struct survey survey
      = { settings,
          keys,
          chosen,
          { xcalloc (keys[OLD].count + 1, sizeof (uint32_t)),
            xcalloc (keys[NEW].count + 1, sizeof (uint32_t)) } };
  const line_index longer = max_index (keys[OLD].count, keys[NEW].count);
  run_tasks (pool_if (pool, THREADS_FOR_TOLERANCE, longer),
             longer / threshold (THREADS_FOR_TOLERANCE) + 1, survey_share,
             (void *) &survey);
  const struct members members
      = read_members (&survey, drop_single_shapes (&survey));
  free (survey.shapes[OLD]);
  free (survey.shapes[NEW]);
  return members;
}
