/* The words that every stage of the engine shares.  */

#ifndef MYDIFF_SUPPORT_TYPES_H
#define MYDIFF_SUPPORT_TYPES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* A position among the lines of one side, or a number of lines.  */
typedef int32_t line_index;

/* Equal lines have equal ids.  */
typedef uint32_t line_id;

/* Low enough that the lengths of two sides add up within a line_index.  */
enum
{
  MAX_LINES = 1000 * 1000 * 1000
};

enum side
{
  OLD,
  NEW,
  SIDES
};

enum engine_status
{
  ENGINE_OK,
  ENGINE_NO_MEMORY,
  ENGINE_TOO_MANY_LINES,

  /* Two passes over a text found different numbers of lines.  Either the text
     changed between them, or the engine has a fault.  */
  ENGINE_MISCOUNTED
};

/* How an attempt by one search method ends.  */
enum outcome
{
  SOLVED,
  TOO_COSTLY,
  OUT_OF_MEMORY
};

/* Bytes that someone else owns.  Any byte may occur, NUL too.  */
struct text
{
  const char *bytes;
  size_t size;
};

/* The lines from START up to, but without, END.  */
struct range
{
  line_index start, end;
};

/* Line I runs from BYTES + STARTS[I] to BYTES + STARTS[I + 1], and includes
   its newline if it has one.  */
struct lines
{
  const char *bytes;
  size_t *starts;
  line_index count;
};

/* A skipped run is a long run of common lines far from any change.  A
   comparison stores it as a single line, and no hunk includes or touches that
   line.  */
struct skipped_run
{
  line_index line[SIDES];
  int64_t hidden; /* The lines saved by this run and all before it.  */
};

/* A corner in the edit graph: so many lines of each side lie before it.  */
struct point
{
  line_index old, new;
};

/* Consecutive lines of one side.  The result of a search is CHANGED, which is
   all false until then.  */
struct span
{
  const line_id *ids;
  bool *changed;
  line_index count;
};

/* A rectangle of the edit graph.  */
struct box
{
  struct span old, new;
};

/* Says whether an old and a new id match, where equal ids do not tell.  */
struct match_test
{
  bool (*matches) (const void *context, line_id old, line_id new);
  const void *context;
};

/* 2 ** 64 over the golden ratio, which spreads numbers evenly.  */
#define GOLDEN_MULTIPLIER UINT64_C (0x9e3779b97f4a7c15)

/* The word that has BYTE in all eight places.  */
#define EACH_BYTE(byte) (UINT64_C (0x0101010101010101) * (byte))

#define ALWAYS_INLINE inline __attribute__ ((always_inline))
#define NEVER_INLINE __attribute__ ((noinline))

/* Return the side that is not SIDE.  */
static inline enum side
opposite (enum side side)
{
  return side == OLD ? NEW : OLD;
}

/* Return the number of lines in RANGE.  */
static inline line_index
range_length (struct range range)
{
  return range.end - range.start;
}

/* Each min_ and max_ function returns the lesser or greater of A and B.  */
static inline line_index
min_index (line_index a, line_index b)
{
  return a < b ? a : b;
}

static inline line_index
max_index (line_index a, line_index b)
{
  return a > b ? a : b;
}

static inline size_t
min_size (size_t a, size_t b)
{
  return a < b ? a : b;
}

static inline size_t
max_size (size_t a, size_t b)
{
  return a > b ? a : b;
}

static inline int64_t
min_int64 (int64_t a, int64_t b)
{
  return a < b ? a : b;
}

static inline int64_t
max_int64 (int64_t a, int64_t b)
{
  return a > b ? a : b;
}

/* Return PERCENT percent of NUMBER, rounded towards zero.  */
static inline int64_t
percent_of (int64_t number, int percent)
{
  return number / 100 * percent + number % 100 * percent / 100;
}

/* Return all ones if CONDITION holds, else zero.  That replaces a branch which
   could not be predicted.  */
static inline uint32_t
ones_if (bool condition)
{
  return -(uint32_t) condition;
}

/* Return RANGE moved on BY so many lines.  */
static inline struct range
shift_range (struct range range, line_index by)
{
  return (struct range){ range.start + by, range.end + by };
}

/* Return the first COUNT lines of RANGE, or all if it has fewer.  */
static inline struct range
first_lines (struct range range, line_index count)
{
  return (struct range){
    range.start, range.start + min_index (count, range_length (range))
  };
}

/* Return the eight BYTES as a word, however they are aligned.  */
static inline uint64_t
word_at (const char *bytes)
{
  uint64_t word;
  memcpy (&word, bytes, sizeof word);
  return word;
}

/* Return TEXT without its first COUNT bytes, which it has.  */
static inline struct text
skip_bytes (struct text text, size_t count)
{
  return (struct text){ text.bytes + count, text.size - count };
}

/* Return the text of the LINES in RANGE.  */
static inline struct text
lines_text (const struct lines *lines, struct range range)
{
  const size_t start = lines->starts[range.start];
  return (struct text){ lines->bytes + start,
                        lines->starts[range.end] - start };
}

/* Return the text of LINE, with its newline if it has one.  */
static inline struct text
line_text (const struct lines *lines, line_index line)
{
  return lines_text (lines, (struct range){ line, line + 1 });
}

/* Return true if the last byte of TEXT is a newline.  */
static inline bool
ends_in_newline (struct text text)
{
  return text.size > 0 && text.bytes[text.size - 1] == '\n';
}

/* Return LINE without its last byte if that is a newline.  */
static inline struct text
without_newline (struct text line)
{
  return (struct text){ line.bytes, line.size - ends_in_newline (line) };
}

/* Return the address just past TEXT.  */
static inline const char *
end_of (struct text text)
{
  return text.bytes + text.size;
}

/* Return the bytes from START up to END.  */
static inline struct text
text_between (const char *start, const char *end)
{
  return (struct text){ start, end - start };
}

/* Return the empty text at the end of TEXT.  */
static inline struct text
empty_end (struct text text)
{
  return (struct text){ end_of (text), 0 };
}

/* Return STRING as a text, without its NUL.  */
static inline struct text
string_text (const char *string)
{
  return (struct text){ string, strlen (string) };
}

/* Return true if A and B have the same bytes.  */
static inline bool
texts_equal (struct text a, struct text b)
{
  return a.size == b.size && memcmp (a.bytes, b.bytes, a.size) == 0;
}

/* Return true if the SIZE bytes at A and B are equal.  Most lines are short,
   and most unequal ones differ at once; calling memcmp costs more than either
   takes.  */
static ALWAYS_INLINE bool
same_bytes (const char *a, const char *b, size_t size)
{
  enum
  {
    WORD = sizeof (uint64_t)
  };
  if (size < WORD)
    {
      while (size > 0 && a[size - 1] == b[size - 1])
        size--;
      return size == 0;
    }
  if ((word_at (a) ^ word_at (b))
      | (word_at (a + size - WORD) ^ word_at (b + size - WORD)))
    return false;
  return size <= 2 * (size_t) WORD || memcmp (a, b, size) == 0;
}

/* Return the first line of TEXT, with its newline if it has one.  */
static inline struct text
first_line (struct text text)
{
  const char *newline = memchr (text.bytes, '\n', text.size);
  return newline ? text_between (text.bytes, newline + 1) : text;
}

#endif
