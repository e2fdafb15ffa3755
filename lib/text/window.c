#include <config.h>

#include "text/window.h"

#include "kernels/scan.h"
#include "support/thresholds.h"

enum
{
  /* The suffix is compared in pieces of this size, and then in smaller.  */
  CHUNK_BYTES = 16 << 10
};

/* Return the length of the common suffix of TEXTS, at most LIMIT.  */
static size_t
measure_suffix (const struct text texts[SIDES], size_t limit)
{
  const char *old_end = texts[OLD].bytes + texts[OLD].size;
  const char *new_end = texts[NEW].bytes + texts[NEW].size;
  size_t length = 0;
  for (size_t step = CHUNK_BYTES; step > 0; step /= 4)
    while (limit - length >= step
           && memcmp (old_end - length - step, new_end - length - step, step)
                  == 0)
      length += step;
  return length;
}

static bool
starts_line (struct text text, size_t at)
{
  return at == 0 || text.bytes[at - 1] == '\n';
}

/* Return the length of the whole lines that end both TEXTS and lie after
   their first PREFIX bytes.  */
static size_t
common_last_lines (const struct text texts[SIDES], size_t prefix)
{
  const struct text old = texts[OLD];
  const struct text new = texts[NEW];
  const size_t length
      = measure_suffix (texts, min_size (old.size, new.size) - prefix);
  if (starts_line (old, old.size - length)
      && starts_line (new, new.size - length))
    return length;
  return length - first_line (skip_bytes (old, old.size - length)).size;
}

/* Return the offset in TEXT of the line that is MARGIN lines before offset
   AT, or of an earlier one.  Reduce *LINES_BEFORE to match.  */
static size_t
back_up (struct text text, size_t at, int64_t margin, int64_t *lines_before)
{
  if (margin >= *lines_before || !takes_path (TRIM_COMMON_ENDS, at))
    {
      *lines_before = 0;
      return 0;
    }
  *lines_before -= margin;
  return lines_back (text.bytes, at, margin);
}

static struct margin
as_margin (const struct kernels *kernels, struct text text)
{
  return (struct margin){ text.size, count_lines (kernels, text) };
}

struct window
find_window (const struct kernels *kernels, const struct text texts[SIDES],
             int64_t margin)
{
  const struct text old = texts[OLD];
  struct window window = { 0 };
  const size_t shorter = min_size (old.size, texts[NEW].size);
  size_t prefix
      = shorter < (size_t) threshold (TRIM_COMMON_ENDS)
            ? kernels->common_prefix (old.bytes, texts[NEW].bytes, shorter)
            : measure_prefix (kernels, old, texts[NEW], &window.lines_before);
  const bool equal = prefix == old.size && prefix == texts[NEW].size;
  if (equal && margin < MAX_LINES)
    return (struct window){ .texts = { { old.bytes, 0 }, { old.bytes, 0 } } };

  prefix = start_of_line (old.bytes, prefix);
  const size_t suffix = common_last_lines (texts, prefix);
  const size_t start = back_up (old, prefix, margin, &window.lines_before);
  const struct text rest = skip_bytes (old, old.size - suffix);
  window.head = as_margin (kernels,
                           (struct text){ old.bytes + start, prefix - start });
  window.tail
      = as_margin (kernels, suffix < (size_t) threshold (TRIM_COMMON_ENDS)
                                ? rest
                                : leading_lines (kernels, rest, margin));
  window.is_cut_short = window.tail.size < suffix;
  for (enum side side = OLD; side < SIDES; side++)
    window.texts[side] = (struct text){ texts[side].bytes + start,
                                        texts[side].size - start - suffix
                                            + window.tail.size };
  return window;
}
