/* A list looks like LS_COLORS: KEY=CODE entries between colons.  */

#include <config.h>

#include "format/common/palette.h"

#include "c-ctype.h"
#include "error.h"
#include "support/allocate.h"
#include "xalloc.h"

/* Emphasis is by reverse video, which suits dark and light terminals alike
   and makes changed white space visible.  */
static const struct
{
  char key[3];
  const char *code;
} defaults[COLORS] = {
  [COLOR_NONE] = { "", "" },
  [COLOR_HEADER] = { "hd", "1" },
  [COLOR_LINE_NUMBERS] = { "ln", "36" },
  [COLOR_CONTROL] = { "cc", "7" },
  [COLOR_FRAME] = { "fr", "2" },
  [COLOR_CHANGED + OLD] = { "de", "31" },
  [COLOR_CHANGED + NEW] = { "ad", "32" },
  [COLOR_EMPHASIS + OLD] = { "dh", "7;31" },
  [COLOR_EMPHASIS + NEW] = { "ah", "7;32" },
  [COLOR_MOVED + OLD] = { "dm", "1;35" },
  [COLOR_MOVED + NEW] = { "am", "1;36" },
  [COLOR_TRAILING_SPACE] = { "ws", "41" },
  [COLOR_RESET] = { "rs", "0" },
  [COLOR_LEFT] = { "lc", "\33[" },
  [COLOR_RIGHT] = { "rc", "m" },
  [COLOR_UNUSED] = { "ec", "" },
};

enum
{
  MALFORMED = -1,
  DELETE = 0x7f,

  /* A sequence up to this size is copied with this fixed size, which is faster
     than copying its exact length.  */
  SHORT_SEQUENCE = 16
};

/* Read digits in BASE from *LIST, and return their value as a byte.  */
static int
read_number (const char **list, int base)
{
  int value = 0;
  for (; c_isxdigit (**list); ++*list)
    {
      const int digit
          = c_isdigit (**list) ? **list - '0' : c_tolower (**list) - 'a' + 10;
      if (digit >= base)
        break;
      value = (value * base + digit) & UINT8_MAX;
    }
  return value;
}

/* Read what follows a backslash at *LIST.  */
static int
read_escape (const char **list)
{
  static const char names[] = "abefnrtv?_";
  static const char values[] = "\a\b\33\f\n\r\t\v\177 ";
  const char c = **list;
  if (!c)
    return MALFORMED;
  if ('0' <= c && c <= '7')
    return read_number (list, 8);
  ++*list;
  if (c_tolower (c) == 'x')
    return read_number (list, 16);
  const char *name = strchr (names, c);
  return (uint8_t) (name ? values[name - names] : c);
}

static int
read_byte (const char **list)
{
  const uint8_t c = *(*list)++;
  if (c == '\\')
    return read_escape (list);
  if (c != '^')
    return c;
  if (**list < '?' || **list > '~')
    return MALFORMED;
  const char letter = *(*list)++;
  return letter == '?' ? DELETE : letter % 32;
}

/* Read *LIST up to one of STOPS into *CODE, whose bytes go to *STORAGE.  */
static bool
read_code (const char **list, const char *stops, char **storage,
           struct text *code)
{
  *code = (struct text){ *storage, 0 };
  for (; !strchr (stops, **list); code->size++)
    {
      const int byte = read_byte (list);
      if (byte == MALFORMED)
        return false;
      *(*storage)++ = (char) byte;
    }
  return true;
}

static bool
read_entry (const char **list, char **storage, struct palette *palette)
{
  /* Entries for file names mean nothing here, but ls allows them.  */
  enum color color = COLOR_UNUSED;
  const char *key = *list;
  if (*key == '*')
    {
      if (!read_code (list, ":=", storage, &palette->sequences[color]))
        return false;
    }
  else
    {
      if (!key[1] || key[2] != '=')
        return false;
      *list += 2;
      for (color = COLOR_HEADER;
           color < COLORS && memcmp (defaults[color].key, key, 2) != 0;)
        color++;
    }
  if (color == COLORS)
    error (0, 0, "unrecognized prefix: %.2s", key);
  return color < COLORS && *(*list)++ == '='
         && read_code (list, ":", storage, &palette->sequences[color]);
}

/* Make the sequences of PALETTE from its codes, which it then drops.  */
static void
join_codes (struct palette *palette)
{
  struct text *codes = palette->sequences;
  const struct text left = codes[COLOR_LEFT], right = codes[COLOR_RIGHT];
  size_t size = SHORT_SEQUENCE;
  for (enum color color = COLOR_NONE; color < COLORS; color++)
    size += left.size + codes[color].size + right.size;
  char *const storage = xzalloc (size);
  char *at = storage;
  for (enum color color = COLOR_NONE; color < COLORS; color++)
    {
      const char *const start = at;
      at = mempcpy (mempcpy (at, left.bytes, left.size), codes[color].bytes,
                    codes[color].size);
      at = mempcpy (at, right.bytes, right.size);
      codes[color] = text_between (start, at);
    }
  release (palette->storage);
  palette->storage = storage;
}

bool
parse_palette (const char *list, struct palette *palette)
{
  for (enum color color = COLOR_NONE; color < COLORS; color++)
    palette->sequences[color]
        = (struct text){ defaults[color].code, strlen (defaults[color].code) };
  char *storage = palette->storage = xmalloc (strlen (list) + 1);
  while (*list)
    if (*list == ':')
      list++;
    else if (!read_entry (&list, &storage, palette))
      {
        error (0, 0, "unparsable value for --palette");
        return false;
      }
  join_codes (palette);
  return true;
}

void
put_color (struct sink *sink, const struct palette *palette, enum color color)
{
  const struct text text = palette->sequences[color];
  if (text.size <= SHORT_SEQUENCE && sink_room (sink) > SHORT_SEQUENCE)
    {
      memcpy (sink->next, text.bytes, SHORT_SEQUENCE);
      sink->next += text.size;
    }
  else
    put_text (sink, text);
}
