/* A buffer that text is written to.  Writers do not check for failure; the
   sink remembers it and discards what follows.  */

#ifndef MYDIFF_SUPPORT_SINK_H
#define MYDIFF_SUPPORT_SINK_H

#include <string.h>

#include "support/allocate.h"

struct sink
{
  char *start, *next, *end;

  /* Make room in the full SINK, by growing or emptying it, or else set
     FAILED.  */
  void (*make_room) (struct sink *sink);
  bool failed;

  /* Unless null, this writes a long TEXT to SINK without copying it.  */
  void (*pass_on) (struct sink *sink, struct text text);
};

/* Return a sink that keeps what is written, expecting about SIZE bytes.
   The caller releases its START.  */
struct sink memory_sink (size_t size);

/* The MAKE_ROOM of a memory sink.  */
void grow_sink (struct sink *sink);

/* Return what has been written to SINK since it was last emptied.  */
static inline struct text
sink_contents (const struct sink *sink)
{
  return sink->start ? (struct text){ sink->start, sink->next - sink->start }
                     : (struct text){ "", 0 };
}

/* Return how many bytes fit in SINK before it must make room.  */
static inline size_t
sink_room (const struct sink *sink)
{
  return (uintptr_t) sink->end - (uintptr_t) sink->next;
}

/* Like put_bytes, for when the bytes may not fit.  */
void put_in_parts (struct sink *sink, const char *bytes, size_t size);

/* Write the SIZE BYTES to SINK.  */
static inline void
put_bytes (struct sink *sink, const char *bytes, size_t size)
{
  if (size < sink_room (sink))
    {
      memcpy (sink->next, bytes, size);
      sink->next += size;
    }
  else
    put_in_parts (sink, bytes, size);
}

/* Write the byte C to SINK.  */
static inline void
put_char (struct sink *sink, char c)
{
  put_bytes (sink, &c, 1);
}

/* Write TEXT to SINK.  */
static inline void
put_text (struct sink *sink, struct text text)
{
  put_bytes (sink, text.bytes, text.size);
}

/* Like put_text, for a TEXT that may be a large buffer.  */
static inline void
put_buffer (struct sink *sink, struct text text)
{
  enum
  {
    MIN_PASSED_BYTES = 32 << 10
  };
  (sink->pass_on && text.size >= MIN_PASSED_BYTES ? sink->pass_on
                                                  : put_text) (sink, text);
}

/* Write STRING to SINK, without its NUL.  */
static inline void
put_string (struct sink *sink, const char *string)
{
  put_bytes (sink, string, strlen (string));
}

/* Like put_repeated, for when the copies are many or may not fit.  */
void put_long_run (struct sink *sink, char c, int64_t count);

/* Write COUNT copies of C; none if COUNT is negative.  */
static inline void
put_repeated (struct sink *sink, char c, int64_t count)
{
  enum
  {
    SHORT_RUN = 32
  };
  if (count <= SHORT_RUN && sink_room (sink) > SHORT_RUN)
    {
      memset (sink->next, c, SHORT_RUN);
      sink->next += max_int64 (count, 0);
    }
  else
    put_long_run (sink, c, count);
}

/* Write NUMBER to SINK in decimal.  */
void put_number (struct sink *sink, uint64_t number);

/* Return TEXT from its first byte on that is a double quote, a backslash, or
   no printable ASCII.  */
struct text skip_unescaped (struct text text);

/* Return true if NAME holds a double quote, a backslash, a control
   character or a byte outside ASCII.  */
bool needs_escapes (const char *name);

/* Write the byte C, which is not NUL, as it is escaped in a C string.  */
void put_escape (struct sink *sink, uint8_t c);

/* Write NAME as patch reads it: as a C string literal if it needs escapes
   or holds a space.  */
void put_file_name (struct sink *sink, const char *name);

#endif
