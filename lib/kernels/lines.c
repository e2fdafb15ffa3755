#include <config.h>

#include "kernels/lines.h"

#include <string.h>

#include "kernels/scan.h"
#include "support/allocate.h"

enum
{
  /* Text is split in chunks, each with room for a line a byte.  */
  CHUNK_BYTES = 4096,
  CHUNK_ROOM = CHUNK_BYTES + LINE_ENDS_SLACK + 2,

  /* Counting the lines first would read the text twice.  So their number is
     guessed, or in a large text estimated from samples.  */
  USUAL_LINE_BYTES = 32,

  /* A smaller text that outgrows the guess gets room for a line a byte.  */
  SMALL_TEXT_BYTES = 256 << 10
};

/* Return a guess at the number of newlines in TEXT, with some to spare if the
   guess is good.  A result above MAX_LINES is exact.  */
static size_t
estimate_newlines (const struct kernels *kernels, struct text text)
{
  if (!takes_path (SAMPLE_LINE_LENGTHS, text.size))
    return text.size / USUAL_LINE_BYTES * 3 / 2;
  const uint64_t estimate = (uint64_t) sample_newlines (kernels, text) * 5 / 4;
  return estimate <= MAX_LINES ? (size_t) estimate
                               : kernels->count_newlines (text);
}

/* Give LINES room for ROOM starts, keeping the first KEPT.  */
static bool
make_room (struct lines *lines, size_t kept, size_t room)
{
  size_t *starts = allocate (room, sizeof *starts);
  if (!starts)
    return false;
  if (kept > 0)
    memcpy (starts, lines->starts, kept * sizeof *starts);
  release (lines->starts);
  lines->starts = starts;
  return true;
}

enum engine_status
split_lines (const struct kernels *kernels, struct text text,
             struct lines *lines)
{
  *lines = (struct lines){ .bytes = text.bytes };
  const size_t estimate = estimate_newlines (kernels, text);
  if (estimate > MAX_LINES)
    return ENGINE_TOO_MANY_LINES;
  size_t room = estimate + CHUNK_ROOM;
  if (!make_room (lines, 0, room))
    return ENGINE_NO_MEMORY;
  lines->starts[0] = 0;

  size_t count = 0;
  for (size_t at = 0; at < text.size && count <= MAX_LINES; at += CHUNK_BYTES)
    {
      if (room - count < CHUNK_ROOM)
        {
          room = text.size < SMALL_TEXT_BYTES ? text.size + CHUNK_ROOM
                                              : 2 * room;
          if (!make_room (lines, count + 1, room))
            return ENGINE_NO_MEMORY;
        }
      const struct text chunk
          = { text.bytes + at, min_size (CHUNK_BYTES, text.size - at) };
      count += kernels->find_line_ends (chunk, at, lines->starts + count + 1);
    }
  if (lines->starts[count] < text.size)
    lines->starts[++count] = text.size;
  if (count > MAX_LINES)
    return ENGINE_TOO_MANY_LINES;
  lines->count = (line_index) count;
  return ENGINE_OK;
}

line_index
lines_within (const struct lines *lines, size_t size)
{
  line_index low = 0;
  line_index high = lines->count;
  while (low < high)
    {
      const line_index middle = high - (high - low) / 2;
      if (lines->starts[middle] <= size)
        low = middle;
      else
        high = middle - 1;
    }
  return low;
}
