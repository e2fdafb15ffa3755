#include <config.h>

#include "text/window.h"

#include <string.h>

enum
{
  /* A chunk is still in the cache when its newlines are counted.  */
  CHUNK_BYTES = 16 << 10,

  /* Splitting this much is quicker than measuring a margin in it.  */
  KEPT_WHOLE_BYTES = 64 << 10
};

/* Return the start of the line of BYTES that holds offset AT.  */
static size_t
start_of_line (const char *bytes, size_t at)
{
  while (at > 0 && bytes[at - 1] != '\n')
    at--;
  return at;
}

/* Return the start of the first line of TEXT that starts after AT.  */
static size_t
start_of_next_line (struct text text, size_t at)
{
  const char *newline = memchr (text.bytes + at, '\n', text.size - at);
  return newline ? (size_t) (newline + 1 - text.bytes) : text.size;
}

/* Return the length of the common prefix of TEXTS.  Add the newlines in it to
   *NEWLINES, unless it is sure to be kept whole.  */
static size_t
measure_prefix (const struct kernels *kernels, const struct text texts[SIDES],
                int64_t *newlines)
{
  const size_t limit = min_size (texts[OLD].size, texts[NEW].size);
  size_t length = 0;
  for (size_t same = CHUNK_BYTES; same == CHUNK_BYTES; length += same)
    {
      const char *chunk = texts[OLD].bytes + length;
      same = kernels->common_prefix (chunk, texts[NEW].bytes + length,
                                     min_size (CHUNK_BYTES, limit - length));
      if (limit > KEPT_WHOLE_BYTES)
        *newlines += (int64_t) kernels->count_newlines (
            (struct text){ chunk, same });
    }
  return length;
}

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
  return old.size - start_of_next_line (old, old.size - length);
}

/* Return the offset in TEXT of the line that is MARGIN lines before offset
   AT, or of an earlier one.  Reduce *LINES_BEFORE to match.  */
static size_t
back_up (struct text text, size_t at, int64_t margin, int64_t *lines_before)
{
  if (at <= KEPT_WHOLE_BYTES || margin >= *lines_before)
    {
      *lines_before = 0;
      return 0;
    }
  for (; margin > 0 && at > 0; margin--, --*lines_before)
    at = start_of_line (text.bytes, at - 1);
  return at;
}

/* Return the length of the first MARGIN or more lines of TEXT.  */
static size_t
margin_bytes (struct text text, int64_t margin)
{
  if (text.size <= KEPT_WHOLE_BYTES || (uint64_t) margin >= text.size)
    return text.size;
  size_t length = 0;
  for (; margin > 0 && length < text.size; margin--)
    length = start_of_next_line (text, length);
  return length;
}

struct window
find_window (const struct kernels *kernels, const struct text texts[SIDES],
             struct margins margins)
{
  const struct text old = texts[OLD];
  struct window window = { 0 };
  size_t prefix = measure_prefix (kernels, texts, &window.lines_before);
  const bool equal = prefix == old.size && prefix == texts[NEW].size;
  if (equal && margins.before < MAX_LINES)
    return (struct window){ .texts = { { old.bytes, 0 }, { old.bytes, 0 } } };

  prefix = start_of_line (old.bytes, prefix);
  const size_t suffix = common_last_lines (texts, prefix);
  const size_t start
      = back_up (old, prefix, margins.before, &window.lines_before);
  window.head_bytes = prefix - start;
  window.tail_bytes = margin_bytes (
      (struct text){ old.bytes + old.size - suffix, suffix }, margins.after);
  window.cut_short = window.tail_bytes < suffix;
  for (enum side side = OLD; side < SIDES; side++)
    window.texts[side] = (struct text){ texts[side].bytes + start,
                                        texts[side].size - start - suffix
                                            + window.tail_bytes };
  return window;
}
