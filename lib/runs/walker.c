#include <config.h>

#include "runs/walker.h"

#include "kernels/scan.h"

/* The keys of this much text stay in the cache.  */
enum
{
  MAX_BATCH_BYTES = 16 << 10
};

struct walker
new_walker (const struct outline *outline, struct place start,
            struct place end)
{
  struct walker walker = { outline, start, end, .seed = fresh_seed () | 1 };
  for (enum side side = OLD; side < SIDES; side++)
    walker.keys[side] = walker.ahead[side].fingerprints
        = walker.ahead[side].ends = memory_sink (0);
  return walker;
}

bool
has_failed (const struct walker *walker)
{
  bool failed = false;
  for (enum side side = OLD; side < SIDES; side++)
    failed |= walker->keys[side].failed | walker->ahead[side].ends.failed
              | walker->ahead[side].fingerprints.failed;
  return failed;
}

void
free_walker (struct walker *walker)
{
  for (enum side side = OLD; side < SIDES; side++)
    {
      release (walker->keys[side].start);
      release (walker->ahead[side].fingerprints.start);
      release (walker->ahead[side].ends.start);
    }
}

static struct text
keys_on_side (struct walker *walker, enum side side, struct text text)
{
  return keys_of (walker->outline->keying, text, &walker->keys[side]);
}

/* Pass the lines whose bytes are equal, adding them to *LINES.  Return their
   size.  */
static size_t
pass_equal_bytes (struct walker *walker, int64_t *lines)
{
  const struct text old = text_ahead (walker, OLD);
  const size_t size = start_of_line (
      old.bytes, measure_prefix (walker->outline->kernels, old,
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
  const struct kernels *kernels = walker->outline->kernels;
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
  while (walker->outline->keying.make_keys
         && pass_equal_keys (walker, batch, &lines));
  return lines;
}

void
start_lookahead (struct walker *walker)
{
  for (enum side side = OLD; side < SIDES; side++)
    {
      struct lookahead *ahead = &walker->ahead[side];
      ahead->fingerprints.next = ahead->fingerprints.start;
      ahead->ends.next = ahead->ends.start;
      ahead->count = 0;
      ahead->end = walker->place.at[side];
    }
}

/* Add a line of SIZE bytes with KEY to AHEAD.  */
static void
add_line (struct lookahead *ahead, size_t size, struct text key)
{
  const fingerprint hash = fingerprint_of (key);
  ahead->end += size;
  put_bytes (&ahead->fingerprints, (const char *) &hash, sizeof hash);
  put_bytes (&ahead->ends, (const char *) &ahead->end, sizeof ahead->end);
  ahead->count += !ahead->fingerprints.failed && !ahead->ends.failed;
}

static void
look_ahead_on_side (struct walker *walker, enum side side, line_index count)
{
  const struct outline *outline = walker->outline;
  struct lookahead *ahead = &walker->ahead[side];
  const char *const bytes = outline->window->texts[side].bytes;
  struct text rest
      = text_between (bytes + ahead->end, bytes + walker->end.at[side]);
  if (outline->keying.make_keys)
    rest = leading_lines (outline->kernels, rest, count - ahead->count);
  for (struct text keys = keys_on_side (walker, side, rest);
       ahead->count < count && rest.size > 0;)
    {
      const struct text line = first_line (rest);
      const struct text key
          = outline->keying.make_keys ? first_line (keys) : line;
      add_line (ahead, line.size, key);
      rest = skip_bytes (rest, line.size);
      keys = skip_bytes (keys, key.size);
    }
}

void
look_ahead (struct walker *walker, line_index count)
{
  look_ahead_on_side (walker, OLD, count);
  look_ahead_on_side (walker, NEW, count);
}

void
move_to (struct walker *walker, struct point to)
{
  for (enum side side = OLD; side < SIDES; side++)
    {
      const size_t *ends = (const void *) walker->ahead[side].ends.start;
      const line_index line = side == OLD ? to.old : to.new;
      if (line > 0)
        walker->place.at[side]
            = max_size (walker->place.at[side], ends[line - 1]);
    }
}
