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
  return (struct walker){ outline,
                          start,
                          end,
                          { memory_sink (0), memory_sink (0) },
                          .seed = fresh_seed () | 1 };
}

bool
has_failed (const struct walker *walker)
{
  return walker->failed || walker->keys[OLD].failed
         || walker->keys[NEW].failed;
}

void
free_walker (struct walker *walker)
{
  for (enum side side = OLD; side < SIDES; side++)
    {
      release (walker->keys[side].start);
      release (walker->ahead[side].fingerprints);
      release (walker->ahead[side].ends);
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
   *LINES.  A key without a newline is never passed, because it may be a mere
   prefix of the other side's key.  Return true if more may follow.  */
static bool
pass_equal_keys (struct walker *walker, size_t size, int64_t *lines)
{
  const struct kernels *kernels = walker->outline->kernels;
  struct text batch[SIDES]
      = { lines_starting_within (text_ahead (walker, OLD), size) };
  const int64_t count = count_lines (kernels, batch[OLD]);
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

/* Where bytes differ, keys are made for a batch of lines at a time.  The
   batches grow for as long as few lines have equal bytes.  */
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
      walker->ahead[side].count = 0;
      walker->ahead[side].end = walker->place.at[side];
    }
}

/* Give AHEAD room for more lines, or return false.  */
static bool
make_room (struct lookahead *ahead)
{
  enum
  {
    FIRST_ROOM = 64
  };
  const size_t used = ahead->count, room = 2 * used + FIRST_ROOM;
  fingerprint *fingerprints
      = reallocate (ahead->fingerprints, used * sizeof *fingerprints,
                    room * sizeof *fingerprints);
  ahead->fingerprints = fingerprints ? fingerprints : ahead->fingerprints;
  size_t *ends
      = reallocate (ahead->ends, used * sizeof *ends, room * sizeof *ends);
  ahead->ends = ends ? ends : ahead->ends;
  ahead->room = fingerprints && ends ? (line_index) room : ahead->room;
  return fingerprints && ends;
}

static ALWAYS_INLINE void
look_ahead_on_side (struct walker *walker, enum side side, line_index count)
{
  const struct outline *outline = walker->outline;
  const bool has_keys = outline->keying.make_keys;
  struct lookahead *ahead = &walker->ahead[side];
  const char *const bytes = outline->window->texts[side].bytes;
  struct text rest
      = text_between (bytes + ahead->end, bytes + walker->end.at[side]);
  if (has_keys)
    rest = leading_lines (outline->kernels, rest, count - ahead->count);
  struct text keys = keys_on_side (walker, side, rest);
  while (ahead->count < count && rest.size > 0)
    {
      if (ahead->count == ahead->room && !make_room (ahead))
        {
          walker->failed = true;
          return;
        }
      const struct text line = first_line (rest);
      const struct text key = has_keys ? first_line (keys) : line;
      ahead->fingerprints[ahead->count] = fingerprint_of (key);
      ahead->ends[ahead->count++] = ahead->end += line.size;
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
look_ahead_on (struct walker *walker, enum side side, line_index count)
{
  look_ahead_on_side (walker, side, count);
}

void
move_to (struct walker *walker, struct point to)
{
  for (enum side side = OLD; side < SIDES; side++)
    {
      const size_t *ends = walker->ahead[side].ends;
      const line_index line = side == OLD ? to.old : to.new;
      if (line > 0)
        walker->place.at[side]
            = max_size (walker->place.at[side], ends[line - 1]);
    }
}
