#include <config.h>

#include "edits/unified.h"

enum
{
  CHUNK_BYTES = 64
};

/* An empty range is named by the line before it.  */
static void
put_range (struct sink *sink, const struct comparison *comparison,
           const struct hunk *hunk, enum side side)
{
  const struct range range = hunk->lines[side];
  const line_index length = range_length (range);
  put_number (sink,
              line_number (comparison, side, range.start) - (length == 0));
  if (length != 1)
    {
      put_char (sink, ',');
      put_number (sink, length);
    }
}

void
put_unified_ranges (struct sink *sink, const struct comparison *comparison,
                    const struct hunk *hunk)
{
  put_string (sink, "@@ -");
  put_range (sink, comparison, hunk, OLD);
  put_string (sink, " +");
  put_range (sink, comparison, hunk, NEW);
  put_string (sink, " @@");
}

void
put_missing_newline (struct sink *sink)
{
  put_string (sink, "\n\\ No newline at end of file\n");
}

/* Copy SIZE bytes in whole chunks, which may read and write up to one chunk
   too much.  For short lines, that is quicker than calling memcpy.  */
static void
copy_chunks (char *to, const char *from, size_t size)
{
  size_t done = 0;
  do
    memcpy (to + done, from + done, CHUNK_BYTES);
  while ((done += CHUNK_BYTES) < size);
}

static size_t
prefix_size (struct prefix prefix)
{
  return prefix.bytes[1] ? 2 : 1;
}

/* Return true if both SINK and LINES have a chunk to spare after RANGE.  */
static bool
can_overshoot (const struct sink *sink, const struct lines *lines,
               struct range range)
{
  return lines_text (lines, range).size
                 + (uint64_t) sizeof (struct prefix) * range_length (range)
                 + CHUNK_BYTES
             <= sink_room (sink)
         && lines_text (lines, (struct range){ range.end, lines->count }).size
                >= CHUNK_BYTES;
}

/* Store LINES in RANGE at TO, each after PREFIX, and return their end.  */
static char *
copy_prefixed (char *to, struct prefix prefix, struct lines lines,
               struct range range)
{
  const size_t step = prefix_size (prefix);
  for (line_index line = range.start; line < range.end; line++)
    {
      const struct text text = line_text (&lines, line);
      prefetch_ahead (text.bytes, 2);
      memcpy (to, prefix.bytes, sizeof prefix);
      copy_chunks (to + step, text.bytes, text.size);
      to += step + text.size;
    }
  return to;
}

void
put_prefixed_lines (struct sink *sink, struct prefix prefix,
                    const struct lines *lines, struct range range)
{
  for (struct range part = range; part.start < range.end;
       part = (struct range){ part.end, range.end })
    {
      bool roomy;
      while (!(roomy = can_overshoot (sink, lines, part))
             && range_length (part) > 1)
        part.end -= range_length (part) / 2;
      if (roomy)
        sink->next = copy_prefixed (sink->next, prefix, *lines, part);
      else
        {
          put_bytes (sink, prefix.bytes, prefix_size (prefix));
          put_text (sink, lines_text (lines, part));
        }
    }
  if (range.end == lines->count && range_length (range) > 0
      && !ends_in_newline (lines_text (lines, range)))
    put_missing_newline (sink);
}

void
put_unified_hunks (struct sink *sink, const struct comparison *comparison,
                   int64_t context)
{
  for (struct hunk hunk = { 0 }; next_hunk (comparison, context, &hunk);)
    {
      put_unified_ranges (sink, comparison, &hunk);
      put_char (sink, '\n');
      struct edit_cursor cursor = edits_of (&hunk);
      for (struct edit edit; next_edit (&cursor, &edit);)
        {
          const enum side side = side_of (edit.kind);
          put_prefixed_lines (sink,
                              (struct prefix){ { unified_mark (edit.kind) } },
                              &comparison->lines[side], edit.lines[side]);
        }
    }
}
