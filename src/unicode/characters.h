/* Bytes as characters.  */

#ifndef MYDIFF_UNICODE_CHARACTERS_H
#define MYDIFF_UNICODE_CHARACTERS_H

#include "support/types.h"

/* Adopt the user's locale.  Call this before any other thread starts.  */
void use_locale (void);

/* Read characters as UTF-8 from now on, if the system has such a locale.  */
void use_utf8 (void);

/* Return true if the locale in force uses UTF-8.  */
bool is_utf8_locale (void);

/* Return true if the locale for times is not plain C or POSIX.  */
bool has_time_locale (void);

/* Like wcwidth, and alike in every C library.  */
int locale_width (int32_t code);

enum
{
  INVALID_BYTE = -1,
  MAX_UTF8_BYTES = 4
};

struct character
{
  int32_t code; /* Or INVALID_BYTE.  */
  size_t size;
};

/* Return the character that starts the nonempty TEXT, in the locale's
   encoding.  */
struct character locale_character (struct text text);

/* Like utf8_character, for what that does not decode inline.  */
struct character rare_utf8_character (struct text text);

/* Return the character that starts the nonempty TEXT in UTF-8.  Most
   characters have at most three bytes and a lead byte that allows any
   continuation, and those are decoded inline.  */
static ALWAYS_INLINE struct character
utf8_character (struct text text)
{
  const uint8_t *bytes = (const uint8_t *) text.bytes;
  const int32_t lead = bytes[0];
  if (lead < 0x80)
    return (struct character){ lead, 1 };
  const int32_t second = text.size > 1 ? bytes[1] ^ 0x80 : UINT8_MAX;
  if (0xc2 <= lead && lead <= 0xdf && second < 0x40)
    return (struct character){ (lead & 0x1f) << 6 | second, 2 };
  const int32_t third = text.size > 2 ? bytes[2] ^ 0x80 : UINT8_MAX;
  if (0xe1 <= lead && lead <= 0xef && lead != 0xed && (second | third) < 0x40)
    return (struct character){ (lead & 0xf) << 12 | second << 6 | third, 3 };
  return rare_utf8_character (text);
}

/* Return the size of the character that ends the nonempty TEXT in UTF-8.  */
size_t last_utf8_size (struct text text);

/* Return the column that follows CHARACTER at COLUMN, as -E counts them.  */
int64_t column_after (struct character character, int64_t column,
                      int64_t tab_size);

/* Return true if CHARACTER is white space in the locale.  */
bool is_locale_space (struct character character);

/* Return true if TEXT holds only white space.  */
bool is_all_space (struct text text);

/* Return TEXT from its first byte outside ASCII on.  */
struct text skip_ascii (struct text text);

/* Return true if C is an ASCII letter, digit or underscore.  A branch on which
   it is would be mispredicted in hexadecimal numbers, so there is none.  */
static inline bool
is_ascii_word_byte (uint8_t c)
{
  static const uint64_t bits[]
      = { UINT64_C (0x03ff000000000000), UINT64_C (0x07fffffe87fffffe), 0, 0 };
  return bits[c / 64] >> c % 64 & 1;
}

/* Return true if TEXT has no byte beyond ASCII.  */
static inline bool
is_ascii (struct text text)
{
  return skip_ascii (text).size == 0;
}

#endif
