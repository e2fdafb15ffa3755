#include <config.h>

#include "kernels/lines.h"

#include <string.h>

#include "kernels/scan.h"
#include "support/allocate.h"

enum
{
  /* Text is split a chunk at a time.  Before each chunk, room is made for as
     many lines as it has bytes.  */
  CHUNK_BYTES = 4096,
  CHUNK_ROOM = CHUNK_BYTES + LINE_ENDS_SLACK + 3
};

enum engine_status
start_splitting (struct line_splitter *splitter, const char *bytes,
                 size_t count)
{
  splitter->room = count + CHUNK_ROOM;
  struct lines *lines = splitter->lines;
  *lines = (struct lines){ bytes, allocate (splitter->room, sizeof (size_t)) };
  if (!lines->starts)
    return ENGINE_NO_MEMORY;
  lines->starts[0] = 0;
  return ENGINE_OK;
}

/* Give the lines of SPLITTER room for another chunk.  */
static enum engine_status
make_room (struct line_splitter *splitter)
{
  struct lines *lines = splitter->lines;
  if (lines->count > MAX_LINES)
    return ENGINE_TOO_MANY_LINES;
  if (splitter->room - lines->count >= CHUNK_ROOM)
    return ENGINE_OK;
  size_t *starts
      = splitter->room <= PTRDIFF_MAX / 2 / sizeof *starts
            ? reallocate (lines->starts, (lines->count + 1) * sizeof *starts,
                          2 * splitter->room * sizeof *starts)
            : NULL;
  if (!starts)
    return ENGINE_NO_MEMORY;
  lines->starts = starts;
  splitter->room *= 2;
  return ENGINE_OK;
}

enum engine_status
split_up_to (struct line_splitter *splitter, const char *end)
{
  struct lines *lines = splitter->lines;
  const size_t size = end - lines->bytes;
  enum engine_status status = make_room (splitter);
  for (size_t at = lines->starts[lines->count];
       at < size && status == ENGINE_OK; at += CHUNK_BYTES)
    {
      lines->count += (line_index) splitter->kernels->find_line_ends (
          (struct text){ lines->bytes + at,
                         min_size (CHUNK_BYTES, size - at) },
          at, lines->starts + lines->count + 1);
      status = make_room (splitter);
    }
  if (status == ENGINE_OK && lines->starts[lines->count] < size)
    lines->starts[++lines->count] = size;
  return lines->count > MAX_LINES ? ENGINE_TOO_MANY_LINES : status;
}

/* Counting the lines first would read the text twice, so their number is
   estimated.  */
enum engine_status
split_lines (const struct kernels *kernels, struct text text,
             struct lines *lines)
{
  *lines = (struct lines){ text.bytes };
  uint64_t count = (uint64_t) sample_newlines (kernels, text) * 9 / 8;
  if (count > MAX_LINES && (count = count_lines (kernels, text)) > MAX_LINES)
    return ENGINE_TOO_MANY_LINES;
  struct line_splitter splitter = { kernels, lines };
  const enum engine_status status
      = start_splitting (&splitter, text.bytes, (size_t) count);
  return status == ENGINE_OK ? split_up_to (&splitter, end_of (text)) : status;
}
