#include <config.h>

#include "input/line-ends.h"

#include "kernels/bitmap.h"

/* Write CHUNK, which PRECEDES_NEWLINE or does not.  */
static void
put_chunk (struct sink *sink, struct text chunk, bool precedes_newline,
           struct line_ends style)
{
  uint64_t returns[BITMAP_WORDS], bits[BITMAP_WORDS + 1];
  const size_t count = words_for (chunk);
  style.kernels->find_bytes (chunk, (struct byte_range){ '\r', '\r' },
                             returns);
  style.kernels->find_bytes (chunk, (struct byte_range){ '\n', '\n' }, bits);
  bits[count] = precedes_newline;
  uint64_t lone = 0;
  for (size_t i = 0; i < count; i++)
    {
      bits[i] = ~(returns[i] & bits_ahead (bits, i));
      lone |= returns[i] & bits[i];
    }

  char copy[BITMAP_BYTES];
  char *const end = style.kernels->copy_marked (copy, chunk, bits);
  for (char *at = copy;
       lone && style.lone_cr && (at = memchr (at, '\r', end - at));)
    *at = '\n';
  put_text (sink, text_between (copy, end));
}

void
put_with_newlines (struct sink *sink, struct text text, struct line_ends style)
{
  while (text.size > 0 && !sink->failed)
    {
      const struct text chunk = first_chunk (text);
      text = skip_bytes (text, chunk.size);
      put_chunk (sink, chunk, text.size > 0 && *text.bytes == '\n', style);
    }
}

/* A last CR waits for what follows it.  */
static void
pass_on (struct sink *sink)
{
  struct newline_sink *filter = (struct newline_sink *) sink;
  const bool waits = sink->next[-1] == '\r';
  put_with_newlines (filter->target,
                     text_between (sink->start, sink->next - waits),
                     filter->style);
  *sink->start = '\r';
  sink->next = sink->start + waits;
  sink->failed = filter->target->failed;
}

void
start_newline_sink (struct newline_sink *filter, struct sink *target,
                    struct line_ends style)
{
  filter->sink
      = (struct sink){ filter->buffer, filter->buffer,
                       filter->buffer + sizeof filter->buffer, pass_on };
  filter->target = target;
  filter->style = style;
}

void
finish_newline_sink (struct newline_sink *filter)
{
  put_with_newlines (filter->target, sink_contents (&filter->sink),
                     filter->style);
}
