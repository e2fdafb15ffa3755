#include <config.h>

#include "support.h"

#include "script.h"
#include "support/sink.h"

struct sample
empty_sample (line_index room, line_id id_count)
{
  struct sample sample = { .id_count = id_count };
  for (enum side side = OLD; side < SIDES; side++)
    {
      sample.ids[side] = calloc (room + 1, sizeof (line_id));
      *(side == OLD ? &sample.box.old : &sample.box.new)
          = (struct span){ sample.ids[side], calloc (room + 1, 1), 0 };
    }
  return sample;
}

/* Like source code, have a few common lines and many rare ones.  */
static line_id
random_id (uint64_t *seed, line_id id_count)
{
  return random_below (seed, random_below (seed, 3)
                                 ? id_count
                                 : min_index ((line_index) id_count, 4));
}

/* Fill the new side of SAMPLE with runs of the old one and of fresh ids.  */
static void
edit_sample (struct sample *sample, uint64_t *seed, line_index length)
{
  const uint32_t run = 1 + random_below (seed, 1U << random_below (seed, 9));
  const uint32_t gap = 1 + random_below (seed, 1U << random_below (seed, 10));
  const line_index old_count = sample->box.old.count;
  line_index *count = &sample->box.new.count;
  for (line_index at = 0; at < old_count && *count < length;)
    {
      for (uint32_t i = random_below (seed, 2 * run + 1);
           i > 0 && at < old_count && *count < length; i--)
        sample->ids[NEW][(*count)++] = sample->ids[OLD][at++];
      const uint32_t size
          = 1 + random_below (seed, random_below (seed, 8) ? 2 : gap);
      if (random_below (seed, 200) == 0)
        at = (line_index) random_below (seed, old_count);
      else if (random_below (seed, 2))
        at += (line_index) size;
      else
        for (uint32_t i = 0; i < size && *count < length; i++)
          sample->ids[NEW][(*count)++] = random_id (seed, sample->id_count);
    }
}

struct sample
random_sample (uint64_t seed, line_index length)
{
  const line_id alphabets[]
      = { 1, 2, 3, 10, 100, length + 1, 10 * length + 1 };
  struct sample sample = empty_sample (
      length,
      alphabets[random_below (&seed, sizeof alphabets / sizeof *alphabets)]);
  const bool periodic = random_below (&seed, 6) == 0;
  sample.box.old.count = (line_index) random_below (&seed, length + 1);
  for (line_index i = 0; i < sample.box.old.count; i++)
    sample.ids[OLD][i]
        = periodic ? i % sample.id_count : random_id (&seed, sample.id_count);

  if (random_below (&seed, 4) > 0)
    edit_sample (&sample, &seed, length);
  else
    for (line_index count = (line_index) random_below (&seed, length + 1);
         sample.box.new.count < count;)
      sample.ids[NEW][sample.box.new.count++]
          = random_id (&seed, sample.id_count);
  return sample;
}

struct sample
spelt_sample (const char *old, const char *new)
{
  struct sample sample = empty_sample (
      (line_index) (strlen (old) + strlen (new)), UINT8_MAX + 1);
  for (; *old; ++old)
    sample.ids[OLD][sample.box.old.count++] = (uint8_t) *old;
  for (; *new; ++new)
    sample.ids[NEW][sample.box.new.count++] = (uint8_t) * new;
  return sample;
}

void
free_sample (struct sample *sample)
{
  free (sample->ids[OLD]);
  free (sample->ids[NEW]);
  free (sample->box.old.changed);
  free (sample->box.new.changed);
}

line_index
least_edits (struct box box)
{
  line_index *row = calloc (box.new.count + 1, sizeof *row);
  for (line_index i = 0; i < box.old.count; i++)
    for (line_index j = 0, diagonal = 0; j < box.new.count; j++)
      {
        const line_index above = row[j + 1];
        row[j + 1] = box.old.ids[i] == box.new.ids[j]
                         ? diagonal + 1
                         : max_index (above, row[j]);
        diagonal = above;
      }
  const line_index common = row[box.new.count];
  free (row);
  return box_size (box) - 2 * common;
}

line_index
checked_edits (struct box box)
{
  line_index edits;
  const struct point end = follow_script (box, &edits);
  ck_assert_msg (end.old + end.new == box_size (box),
                 "old line %d is kept as new line %d, but they differ",
                 end.old, end.new);
  return edits;
}

struct text
text_of (struct span span)
{
  struct sink sink = memory_sink (1);
  for (line_index i = 0; i < span.count; i++)
    {
      put_repeated (&sink, ' ', span.ids[i] % 5 * 2);
      if (span.ids[i] > 0)
        put_number (&sink, span.ids[i]);
      put_repeated (&sink, '{', span.ids[i] % 7 == 1 ? span.ids[i] % 90 : 0);
      put_char (&sink, '\n');
    }
  return sink_contents (&sink);
}

int
seeds (int count)
{
  return getenv ("SPARING") ? max_index (count / 4, 2) : count;
}
