#include <config.h>

#include "match/rewrite.h"

#include <stdatomic.h>
#include <unistr.h>
#include <wctype.h>

#include "c-ctype.h"
#include "kernels/bitmap.h"
#include "kernels/scan.h"
#include "match/key.h"

enum
{
  /* The bytes of UTF-8.  */
  FIRST_FOLLOWER = 0x80,
  LAST_FOLLOWER = 0xbf,
  FIRST_LEAD = 0xc2,
  FIRST_LEAD_OF_THREE = 0xe0,
  FIRST_LEAD_OF_FOUR = 0xf0,
  LAST_LEAD = 0xf4
};

static struct text
chunk_at (struct key_buffer buffer, size_t at)
{
  return first_chunk (skip_bytes (text_of_buffer (buffer), at));
}

/* Return what CODE is replaced by in a key.  */
static int32_t
folded_code (const struct match_settings *settings, int32_t code)
{
  if (code == INVALID_BYTE)
    return code;
  if (squeezes_space (settings) && iswspace (code))
    return ' ';
  return settings->ignore_case ? (int32_t) towlower (code) : code;
}

/* Return true if a character that starts with LEAD and SECOND is replaced.  */
static bool
folds_any (const struct match_settings *settings, uint8_t lead, uint8_t second)
{
  bool found = lead >= FIRST_LEAD_OF_FOUR && settings->ignore_case;
  for (int third = FIRST_FOLLOWER;
       !found
       && third
              <= (lead < FIRST_LEAD_OF_THREE ? FIRST_FOLLOWER : LAST_FOLLOWER);
       third++)
    {
      const char bytes[] = { (char) lead, (char) second, (char) third };
      const int32_t code
          = utf8_character ((struct text){ bytes, sizeof bytes }).code;
      found = folded_code (settings, code) != code;
    }
  return found;
}

/* Return the range of second bytes that can follow LEAD in a character that
   must be replaced.  In most scripts few characters of a text fall in that
   range, and often it is empty.  */
static struct byte_range
folded_followers (const struct match_settings *settings, uint8_t lead)
{
  static _Atomic uint16_t by_settings[2][2][LAST_LEAD + 1];
  _Atomic uint16_t *const known
      = by_settings[settings->ignore_case][squeezes_space (settings)];
  if (!known[lead])
    {
      int first = FIRST_FOLLOWER, last = LAST_FOLLOWER;
      while (first <= last && !folds_any (settings, lead, (uint8_t) first))
        first++;
      while (first < last && !folds_any (settings, lead, (uint8_t) last))
        last--;
      known[lead] = (uint16_t) (first << 8 | last);
    }
  return (struct byte_range){ (uint8_t) (known[lead] >> 8),
                              (uint8_t) known[lead] };
}

/* Replace the character at offset AT of BUFFER; return false if it cannot
   be.  */
static bool
fold_character (const struct match_settings *settings,
                struct key_buffer buffer, size_t at)
{
  const struct character character
      = utf8_character (skip_bytes (text_of_buffer (buffer), at));
  const int32_t code = folded_code (settings, character.code);
  if (code == character.code)
    return true;
  uint8_t bytes[MAX_UTF8_BYTES] = { ' ', ' ', ' ', ' ' };
  if (code != ' '
      && u8_uctomb (bytes, code, sizeof bytes) != (int) character.size)
    return false;
  for (size_t i = 0; i < character.size; i++)
    buffer.bytes[at + i] = (char) bytes[i];
  return true;
}

/* Fold the characters with LEAD in the chunk at offset AT of BUFFER, and take
   them out of LEADS.  */
static bool
fold_by_lead (const struct match_settings *settings, struct key_buffer buffer,
              size_t at, uint8_t lead, uint64_t *leads)
{
  const struct kernels *kernels = settings->engine.kernels;
  const struct text chunk = chunk_at (buffer, at);
  const size_t count = words_for (chunk);
  uint64_t own[BITMAP_WORDS], followers[BITMAP_WORDS + 1];
  kernels->find_bytes (chunk, (struct byte_range){ lead, lead }, own);
  for (size_t i = 0; i < count; i++)
    leads[i] &= ~own[i];
  const struct byte_range range = folded_followers (settings, lead);
  if (range.first > range.last)
    return true;

  kernels->find_bytes (chunk, range, followers);
  followers[count] = 1;
  bool ok = true;
  for (size_t i = 0; i < count; i++)
    for (uint64_t bits = own[i] & bits_ahead (followers, i); bits;
         bits &= bits - 1)
      ok &= fold_character (settings, buffer,
                            at + i * STRIDE + __builtin_ctzll (bits));
  return ok;
}

bool
fold_beyond_ascii (const struct match_settings *settings,
                   struct key_buffer buffer)
{
  bool ok = true;
  for (size_t at = 0; ok && at < buffer.size; at += BITMAP_BYTES)
    {
      const struct text chunk = chunk_at (buffer, at);
      uint64_t leads[BITMAP_WORDS];
      settings->engine.kernels->find_bytes (
          chunk, (struct byte_range){ FIRST_LEAD, LAST_LEAD }, leads);
      for (size_t i = 0; i < words_for (chunk); i++)
        for (uint64_t bits; (bits = leads[i]); leads[i] &= bits & (bits - 1))
          {
            const uint8_t lead
                = chunk.bytes[i * STRIDE + __builtin_ctzll (bits)];

            /* Folding another character may have changed it.  */
            if (lead >= FIRST_LEAD)
              ok &= fold_by_lead (settings, buffer, at, lead, leads);
          }
    }
  return ok;
}

/* Every processor has vectors of this size, or the compiler makes do.  */
typedef uint8_t byte_vector __attribute__ ((vector_size (16)));

static ALWAYS_INLINE void
fold_vector (char *bytes, uint8_t case_bit, uint8_t space_mask)
{
  byte_vector vector;
  memcpy (&vector, bytes, sizeof vector);
  const byte_vector upper = (byte_vector) (vector - 'A' <= 'Z' - 'A');
  const byte_vector blank
      = (byte_vector) ((vector - '\t' <= '\r' - '\t') & (vector != '\n'))
        & space_mask;
  vector = ((vector | (upper & case_bit)) & ~blank) | (blank & ' ');
  memcpy (bytes, &vector, sizeof vector);
}

void
fold_ascii (const struct match_settings *settings, struct key_buffer buffer)
{
  const uint8_t case_bit = settings->ignore_case ? 'a' - 'A' : 0;
  const uint8_t space_mask = squeezes_space (settings) ? UINT8_MAX : 0;
  size_t at = 0;
  for (; buffer.size - at >= sizeof (byte_vector); at += sizeof (byte_vector))
    fold_vector (buffer.bytes + at, case_bit, space_mask);
  char last[sizeof (byte_vector)] = { 0 };
  fold_vector (memcpy (last, buffer.bytes + at, buffer.size - at), case_bit,
               space_mask);
  memcpy (buffer.bytes + at, last, buffer.size - at);
}

/* -b keeps the last space of a run, unless the line ends there.  */
struct key_buffer
squeeze_spaces (const struct match_settings *settings,
                struct key_buffer buffer)
{
  const struct kernels *kernels = settings->engine.kernels;
  char *end = buffer.bytes;
  for (size_t at = 0; at < buffer.size; at += BITMAP_BYTES)
    {
      const struct text chunk = chunk_at (buffer, at);
      const size_t count = words_for (chunk);
      uint64_t spaces[BITMAP_WORDS], kept[BITMAP_WORDS + 1];
      kernels->find_bytes (chunk, (struct byte_range){ ' ', ' ' }, spaces);
      if (drops_all_space (settings))
        for (size_t i = 0; i < count; i++)
          kept[i] = ~spaces[i];
      else
        {
          kernels->find_bytes (chunk, (struct byte_range){ '\n', '\n' }, kept);
          kept[count] = at + chunk.size < buffer.size
                        && (*end_of (chunk) == ' ' || *end_of (chunk) == '\n');
          for (size_t i = 0; i < count; i++)
            kept[i] |= spaces[i];
          for (size_t i = 0; i < count; i++)
            kept[i] = ~(spaces[i] & bits_ahead (kept, i));
        }
      end = kernels->copy_marked (end, chunk, kept);
    }
  return (struct key_buffer){ buffer.bytes, end - buffer.bytes };
}

static struct text
trimmed (struct text line)
{
  while (line.size > 0)
    {
      const char last = line.bytes[line.size - 1];
      const size_t size = c_isascii (last) ? 1 : last_utf8_size (line);
      if (!(c_isascii (last) ? c_isspace (last)
                             : is_locale_space (utf8_character (
                                 skip_bytes (line, line.size - size)))))
        break;
      line.size -= size;
    }
  return line;
}

struct key_buffer
trim_lines (struct key_buffer buffer)
{
  char *end = buffer.bytes;
  for (struct text rest = text_of_buffer (buffer); rest.size > 0;)
    {
      const struct text line = first_line (rest);
      const struct text kept = trimmed (without_newline (line));
      if (end < kept.bytes)
        memmove (end, kept.bytes, kept.size);
      end += kept.size;
      *end++ = '\n';
      rest = skip_bytes (rest, line.size);
    }
  return (struct key_buffer){ buffer.bytes, end - buffer.bytes };
}

/* Return how far the column after TEXT, which has no tab, lies past a tab
   stop, if TEXT starts at one.  */
static int64_t
columns_past_stop (struct text text, int64_t tab_size)
{
  int64_t column = 0;
  for (size_t at = start_of_line (text.bytes, text.size); at < text.size;)
    if (c_isprint (text.bytes[at]))
      at++, column++;
    else
      {
        const struct character character
            = utf8_character (skip_bytes (text, at));
        column = column_after (character, column, tab_size);
        at += character.size;
      }
  return column < tab_size ? column : column % tab_size;
}

/* Return the first tab in TEXT, or null.  The tab is usually so near that a
   loop is quicker than calling memchr.  */
static const char *
find_tab (struct text text)
{
  enum
  {
    NEAR_BYTES = 8
  };
  for (size_t i = 0; i < min_size (text.size, NEAR_BYTES); i++)
    if (text.bytes[i] == '\t')
      return text.bytes + i;
  return memchr (text.bytes, '\t', text.size);
}

void
put_without_tabs (struct sink *keys, struct text text, int64_t tab_size)
{
  for (const char *tab; (tab = find_tab (text));
       text = text_between (tab + 1, end_of (text)))
    {
      const struct text before = text_between (text.bytes, tab);
      put_text (keys, before);
      put_repeated (keys, ' ',
                    tab_size - columns_past_stop (before, tab_size));
    }
  put_text (keys, text);
}
