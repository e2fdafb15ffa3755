#include <config.h>

#include "unicode/runs.h"

#include <stdatomic.h>

#include "c-ctype.h"
#include "unicode/clusters.h"

/* Return how many bytes at the start of TEXT are printable ASCII.  */
static size_t
count_printable (struct text text)
{
  size_t count = 0;
  for (; text.size - count >= sizeof (uint64_t); count += sizeof (uint64_t))
    {
      /* In the sums below, only an unprintable byte ends up with its top bit
         set.  */
      const uint64_t word = word_at (text.bytes + count);
      if ((word | (word - EACH_BYTE (' ')) | (word + EACH_BYTE (1)))
          & EACH_BYTE (0x80))
        break;
    }
  while (count < text.size && c_isprint (text.bytes[count]))
    count++;
  return count;
}

enum
{
  CACHED_CODES = 0x10000,
  NOT_PLAIN = UINT8_MAX
};

/* By whether UTF-8 is assumed and by code; 0 if not known yet.  */
static _Atomic uint8_t plain_widths[2][CACHED_CODES];

/* Return the width of the character that starts TEXT, or NOT_PLAIN, and
   remember it.  TEXT may change while it is read, so a copy is measured.  */
static NEVER_INLINE uint8_t
learn_plain_width (bool assume_utf8, struct text text)
{
  char copy[MAX_UTF8_BYTES];
  const size_t size = min_size (text.size, sizeof copy);
  const struct glyph glyph
      = next_glyph ((struct display){ true, assume_utf8 },
                    (struct text){ memcpy (copy, text.bytes, size), size });
  const int32_t code = glyph.character.code;
  if ((uint32_t) code >= CACHED_CODES)
    return NOT_PLAIN;
  const uint8_t width = glyph.width > 0 && !*glyph.stand_in && !may_join (code)
                                && !is_invisible (code)
                            ? (uint8_t) glyph.width
                            : NOT_PLAIN;
  plain_widths[assume_utf8][code] = width;
  return width;
}

/* Likewise by two bytes, for the scripts that mix characters of one and two.
   An entry is one more than the columns that the first byte adds.  */
static _Atomic uint8_t pair_widths[2][UINT16_MAX + 1];

static bool
is_follower (char byte)
{
  return (byte & 0xc0) == 0x80;
}

static uint16_t
pair_at (const char *bytes)
{
  uint16_t pair;
  memcpy (&pair, bytes, sizeof pair);
  return pair;
}

static NEVER_INLINE void
learn_pairs (bool assume_utf8, const char *group, size_t count)
{
  for (size_t i = 0; i < count; i++)
    {
      const char bytes[] = { group[i], group[i + 1] };
      const struct text pair = { bytes, sizeof bytes };
      const struct character character = utf8_character (pair);
      const bool is_valid
          = character.size == 2
            || (!is_follower (bytes[1])
                && (character.code != INVALID_BYTE || is_follower (*bytes)));
      const uint8_t width = !is_valid ? NOT_PLAIN
                            : is_follower (*bytes)
                                ? 0
                                : learn_plain_width (assume_utf8, pair);
      pair_widths[assume_utf8][pair_at (bytes)]
          = width == NOT_PLAIN ? NOT_PLAIN : width + 1;
    }
}

/* Lengthen RUN, which starts TEXT, by groups of bytes.  No branch depends on
   the size of a character.  */
static struct plain_run
run_by_groups (struct plain_run run, bool assume_utf8, struct text text,
               int64_t room)
{
  enum
  {
    GROUP = 8
  };
  while (text.size - run.size > GROUP && !is_follower (text.bytes[run.size]))
    {
      const char *group = text.bytes + run.size;
      uint32_t sum = 0, all = 0;
#pragma GCC unroll 8
      for (size_t i = 0; i < GROUP; i++)
        {
          const uint32_t width
              = atomic_load_explicit (
                    &pair_widths[assume_utf8][pair_at (group + i)],
                    memory_order_relaxed)
                - 1U;
          sum += width;
          all |= width;
        }
      if (all > UINT8_MAX)
        learn_pairs (assume_utf8, group, GROUP);
      if (all >= NOT_PLAIN - 1 || run.width + sum > room)
        break;
      run = (struct plain_run){ run.size + GROUP + is_follower (group[GROUP]),
                                run.width + sum };
    }
  return run;
}

/* Lengthen RUN, which starts TEXT, by characters of UTF-8.  */
static struct plain_run
run_on (struct plain_run run, bool assume_utf8, struct text text, int64_t room)
{
  while (run.size < text.size)
    {
      const struct text rest = skip_bytes (text, run.size);
      const struct character character = utf8_character (rest);
      if ((uint32_t) character.code >= CACHED_CODES)
        break;
      uint8_t width = atomic_load_explicit (
          &plain_widths[assume_utf8][character.code], memory_order_relaxed);
      if (width == 0)
        width = learn_plain_width (assume_utf8, rest);
      if (width == NOT_PLAIN || run.width + width > room)
        break;
      run = (struct plain_run){ run.size + character.size, run.width + width };
    }
  return run;
}

struct plain_run
plain_run (struct display display, struct text text, int64_t room)
{
  const size_t size = count_printable (
      (struct text){ text.bytes, (size_t) min_int64 ((int64_t) text.size,
                                                     max_int64 (room, 0)) });
  struct plain_run run = { size, (int64_t) size };
  if (size == text.size || c_isascii (text.bytes[size])
      || !reads_utf8 (display))
    return run;
  const bool assume_utf8 = display.assume_utf8 || display.by_clusters;
  run = run_on (run_by_groups (run, assume_utf8, text, room), assume_utf8,
                text, room);
  if (!display.by_clusters || run.size == 0 || run.size == text.size
      || c_isascii (text.bytes[run.size]))
    return run;

  /* What follows may join the last character.  */
  text.size = run.size;
  const struct text last
      = skip_bytes (text, text.size - last_utf8_size (text));
  return (struct plain_run){
    run.size - last.size,
    max_int64 (run.width - learn_plain_width (assume_utf8, last), 0)
  };
}
