/* Bytes as characters, and characters as a terminal shows them.  */

#ifndef UNICODE_CHARACTERS_H
#define UNICODE_CHARACTERS_H

#include "support/sink.h"

/* Adopt the user's locale.  Call this before any other thread starts.  */
void use_locale (void);

/* Read characters as UTF-8 from now on, if the system has such a locale.  */
void use_utf8 (void);

enum
{
  INVALID_BYTE = -1
};

struct character
{
  int32_t code; /* Or INVALID_BYTE.  */
  size_t size;
};

/* Return the character that starts the nonempty TEXT, in the locale's
   encoding or in UTF-8.  */
struct character locale_character (struct text text);
struct character utf8_character (struct text text);

bool is_locale_space (struct character character);

/* Return true for the C1 controls, for the marks that reorder or break a
   line, and for the byte-order mark.  */
bool is_unicode_control (int32_t code);

/* Return true if TEXT holds only white space.  */
bool is_all_space (struct text text);

/* Return true if TEXT holds no byte outside ASCII.  */
bool is_ascii (struct text text);

static inline const char *
end_of (struct text text)
{
  return text.bytes + text.size;
}

static inline struct text
text_between (const char *start, const char *end)
{
  return (struct text){ start, end - start };
}

static inline struct text
string_text (const char *string)
{
  return (struct text){ string, strlen (string) };
}

static inline bool
texts_equal (struct text a, struct text b)
{
  return a.size == b.size && memcmp (a.bytes, b.bytes, a.size) == 0;
}

/* Return the first line of TEXT, with its newline if it has one.  */
static inline struct text
first_line (struct text text)
{
  const char *newline = memchr (text.bytes, '\n', text.size);
  return newline ? text_between (text.bytes, newline + 1) : text;
}

/* A character on display.  */
struct glyph
{
  struct character character;
  int width;
  char stand_in[sizeof "<U+10FFFF>"]; /* If not empty, shown instead.  */
};

struct display
{
  bool show_controls; /* Give a stand-in for what could drive a terminal.  */
  bool assume_utf8;
};

/* Return the glyph that starts the nonempty TEXT.  A tab has width 0.  */
struct glyph next_glyph (struct display display, struct text text);

/* Write TEXT with the stand-ins of DISPLAY.  */
void put_displayed (struct sink *sink, struct display display,
                    struct text text);

#endif
