/* Steps that turn many lines at once into their keys.  The lines are ASCII or
   UTF-8, and most steps work in place.  */

#ifndef MYDIFF_MATCH_REWRITE_H
#define MYDIFF_MATCH_REWRITE_H

#include "match/settings.h"

/* Text that may be written to.  */
struct key_buffer
{
  char *bytes;
  size_t size;
};

/* Return the bytes of BUFFER, for reading.  */
static inline struct text
text_of_buffer (struct key_buffer buffer)
{
  return (struct text){ buffer.bytes, buffer.size };
}

/* Put the letters beyond ASCII in lower case, and make white space beyond it
   plain spaces, as far as SETTINGS ask for these.  Return false, having done
   only part, if a letter would change its size.  */
bool fold_beyond_ascii (const struct match_settings *settings,
                        struct key_buffer buffer);

/* Do the same within ASCII.  */
void fold_ascii (const struct match_settings *settings,
                 struct key_buffer buffer);

/* These take lines that all end in a newline, and return what is left.  */

/* Remove the spaces that -b or -w ignores.  */
struct key_buffer squeeze_spaces (const struct match_settings *settings,
                                  struct key_buffer buffer);

/* Remove the white space that ends each line.  */
struct key_buffer trim_lines (struct key_buffer buffer);

/* Write TEXT to KEYS with spaces in place of tabs.  */
void put_without_tabs (struct sink *keys, struct text text, int64_t tab_size);

#endif
