#include <config.h>

#include "text/lines.h"

#include <string.h>

#include "support/allocate.h"

enum
{
  /* Text is split in chunks, each with room for a line a byte.  */
  CHUNK_BYTES = 4096,
  CHUNK_ROOM = CHUNK_BYTES + LINE_ENDS_SLACK + 2,

  /* Counting the lines first would read the text twice.  So their number is
     guessed, or in a large text estimated from samples.  */
  USUAL_LINE_BYTES = 32,
  SAMPLES = 64,
  SAMPLE_BYTES = 1024,
  SMALL_TEXT_BYTES = 256 << 10,

  /* More threads than this only wait for memory.  */
  MAX_PARTS = 8
};

/* Return a guess at the number of newlines in TEXT, with some to spare if the
   guess is good.  A result above MAX_LINES is exact.  */
static size_t
estimate_newlines (const struct kernels *kernels, struct text text)
{
  if (!takes_path (SAMPLE_LINE_LENGTHS, text.size))
    return text.size / USUAL_LINE_BYTES * 3 / 2;
  const size_t spacing = text.size / SAMPLES;
  uint64_t sampled = 0;
  for (size_t i = 0; i < SAMPLES; i++)
    sampled += kernels->count_newlines ((struct text){
        text.bytes + i * spacing, min_size (spacing, SAMPLE_BYTES) });
  const uint64_t estimate = sampled * spacing / SAMPLE_BYTES * 5 / 4;
  return estimate <= MAX_LINES ? (size_t) estimate
                               : kernels->count_newlines (text);
}

/* Some bytes of a text, and room for the ends of their lines.  */
struct part
{
  const struct kernels *kernels;
  const char *text;
  size_t at, end; /* The offsets that are still to be searched.  */
  size_t *ends;
  size_t count, room;
};

/* Search part INDEX of PARTS until it ends or its room runs low.  */
static bool
split_part (void *parts, size_t index)
{
  struct part part = ((struct part *) parts)[index];
  while (part.at < part.end && part.room - part.count >= CHUNK_ROOM)
    {
      const struct text chunk = { part.text + part.at,
                                  min_size (CHUNK_BYTES, part.end - part.at) };
      part.count += part.kernels->find_line_ends (chunk, part.at,
                                                  part.ends + part.count);
      part.at += chunk.size;
    }
  ((struct part *) parts)[index] = part;
  return true;
}

/* Search WHOLE in COUNT parts at once, each with a share of the room.  Keep
   what they find, up to the first that ran short.  */
static void
split_in_parts (struct part *whole, int count, struct crew *crew)
{
  struct part parts[MAX_PARTS];
  const size_t size = whole->end / count;
  const size_t room = whole->room / count;
  for (int i = 0; i < count; i++)
    parts[i] = (struct part){ whole->kernels,
                              whole->text,
                              i * size,
                              i + 1 < count ? (i + 1) * size : whole->end,
                              whole->ends + i * room,
                              0,
                              room };
  run_tasks (crew, count, split_part, parts);

  for (int i = 0; i < count && whole->at == i * size; i++)
    {
      if (i > 0)
        memmove (whole->ends + whole->count, parts[i].ends,
                 parts[i].count * sizeof *whole->ends);
      whole->count += parts[i].count;
      whole->at = parts[i].at;
    }
}

/* Give WHOLE, whose ends are the starts of LINES, an array of ROOM ends.  */
static bool
make_room (struct lines *lines, struct part *whole, size_t room)
{
  size_t *starts = allocate (room + 1, sizeof *starts);
  if (!starts)
    return false;
  starts[0] = 0;
  if (whole->count > 0)
    memcpy (starts + 1, whole->ends, whole->count * sizeof *starts);
  free (lines->starts);
  lines->starts = starts;
  whole->ends = starts + 1;
  whole->room = room;
  return true;
}

/* Return new room for WHOLE, which is full.  A small text gets enough for a
   line a byte, as only what is used costs anything.  */
static size_t
more_room (const struct part *whole)
{
  return whole->end < SMALL_TEXT_BYTES ? whole->end + CHUNK_ROOM
                                       : 2 * whole->room;
}

enum engine_status
split_lines (const struct kernels *kernels, struct text text,
             struct crew *crew, struct lines *lines)
{
  *lines = (struct lines){ .bytes = text.bytes };
  const size_t estimate = estimate_newlines (kernels, text);
  if (estimate > MAX_LINES)
    return ENGINE_TOO_MANY_LINES;
  const int parts = max_index (
      (int) min_size (min_size (crew_size (crew), MAX_PARTS),
                      text.size / threshold (THREADS_FOR_SPLITTING)),
      1);
  if (parts > 1)
    note_path (THREADS_FOR_SPLITTING);
  struct part whole
      = { .kernels = kernels, .text = text.bytes, .end = text.size };
  if (!make_room (lines, &whole, estimate + (size_t) parts * CHUNK_ROOM))
    return ENGINE_NO_MEMORY;

  split_in_parts (&whole, parts, crew);
  while (whole.at < whole.end && whole.count <= MAX_LINES)
    {
      if (whole.room - whole.count < CHUNK_ROOM
          && !make_room (lines, &whole, more_room (&whole)))
        return ENGINE_NO_MEMORY;
      split_part (&whole, 0);
    }
  if (lines->starts[whole.count] < text.size)
    whole.ends[whole.count++] = text.size;
  if (whole.count > MAX_LINES)
    return ENGINE_TOO_MANY_LINES;
  lines->count = (line_index) whole.count;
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
