#include <config.h>

#include "runs/walker.h"

#include "kernels/scan.h"
#include "support/allocate.h"

enum
{
  /* The keys of this much text stay in the cache.  */
  MAX_BATCH_BYTES = 16 << 10,

  /* So much text is seldom equal by chance.  */
  SAMPLE_LINES = 3,
  SAMPLE_BYTES = 96,

  /* A sample is missed if it spans two batches, so those are much longer.  */
  SAMPLES_PER_BATCH = 64
};

struct walker
new_walker (const struct regions *regions, struct place start,
            struct place end)
{
  return (struct walker){
    regions, start, end, { memory_sink (0), memory_sink (0) }
  };
}

bool
finish_walker (struct walker *walker)
{
  release (walker->keys[OLD].start);
  release (walker->keys[NEW].start);
  return !walker->keys[OLD].failed && !walker->keys[NEW].failed;
}

static struct text
keys_on_side (struct walker *walker, enum side side, struct text text)
{
  return keys_of (walker->regions->keying, text, &walker->keys[side]);
}

/* Pass the lines whose bytes are equal, adding them to *LINES.  Return their
   size.  */
static size_t
pass_equal_bytes (struct walker *walker, int64_t *lines)
{
  const struct text old = text_ahead (walker, OLD);
  const size_t size = start_of_line (
      old.bytes, measure_prefix (walker->regions->kernels, old,
                                 text_ahead (walker, NEW), lines));
  walker->place.at[OLD] += size;
  walker->place.at[NEW] += size;
  return size;
}

/* Pass the lines within about SIZE bytes whose keys are equal, adding them to
   *LINES.  Return true if more may follow.  */
static bool
pass_equal_keys (struct walker *walker, size_t size, int64_t *lines)
{
  const struct kernels *kernels = walker->regions->kernels;
  struct text batch[SIDES]
      = { lines_starting_within (text_ahead (walker, OLD), size) };
  const int64_t count = (int64_t) kernels->count_newlines (batch[OLD]);
  batch[NEW] = leading_lines (kernels, text_ahead (walker, NEW), count);
  int64_t equal = 0;
  measure_prefix (kernels, keys_on_side (walker, OLD, batch[OLD]),
                  keys_on_side (walker, NEW, batch[NEW]), &equal);
  *lines += equal;
  for (enum side side = OLD; side < SIDES; side++)
    walker->place.at[side]
        += equal == count ? batch[side].size
                          : leading_lines (kernels, batch[side], equal).size;
  return equal == count && count > 0;
}

/* Keys are made for a batch of lines at a time.  The batches grow for as long
   as few lines have equal bytes.  */
int64_t
pass_snake (struct walker *walker)
{
  int64_t lines = 0;
  size_t batch = 1;
  do
    batch = pass_equal_bytes (walker, &lines) >= batch
                ? 1
                : min_size (2 * batch + STRIDE, MAX_BATCH_BYTES);
  while (walker->regions->keying.make_keys
         && pass_equal_keys (walker, batch, &lines));
  return lines;
}

static struct text
lines_after (struct text text, size_t size)
{
  return skip_bytes (text, lines_starting_within (text, size).size);
}

/* Return the line of TEXT that follows the first place where its keys hold
   NEEDLE, or null.  NEEDLE starts with a newline.  */
static const char *
search_keys (struct walker *walker, struct text text, struct text needle)
{
  const struct kernels *kernels = walker->regions->kernels;
  const size_t size
      = MAX_BATCH_BYTES
        + SAMPLES_PER_BATCH
              * min_size (needle.size, SIZE_MAX / 2 / SAMPLES_PER_BATCH);
  while (text.size > 0)
    {
      const struct text batch = lines_starting_within (text, size);
      const struct text keys = keys_on_side (walker, NEW, batch);
      const char *found
          = memmem (keys.bytes, keys.size, needle.bytes, needle.size);
      if (found)
        return end_of (
            leading_lines (kernels, batch,
                           (int64_t) kernels->count_newlines (
                               text_between (keys.bytes, found + 1))));
      text = skip_bytes (text, batch.size);
    }
  return NULL;
}

bool
find_snake (struct walker *walker, struct probe probe)
{
  const struct text old = text_ahead (walker, OLD);
  const struct text new = text_ahead (walker, NEW);
  const struct text rest = lines_after (old, probe.old);
  const struct text start
      = leading_lines (walker->regions->kernels, rest, SAMPLE_LINES);
  const struct text sample
      = lines_starting_within (rest, start.size + SAMPLE_BYTES);
  const struct text keys = keys_on_side (walker, OLD, sample);
  if (sample.size == rest.size || keys.size == 0)
    return false;

  /* Of the sample's first line, only the newline is sought.  */
  const char *found
      = search_keys (walker,
                     lines_after (lines_starting_within (
                                      new, probe.new_end + 2 * sample.size),
                                  probe.new_start),
                     skip_bytes (keys, first_line (keys).size - 1));
  if (!found)
    return false;
  walker->place.at[OLD] += end_of (first_line (sample)) - old.bytes;
  walker->place.at[NEW] += found - new.bytes;
  return true;
}
