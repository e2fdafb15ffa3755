/* The key of one line, a character at a time.  This works in any locale, and
   is the definition that the faster steps of keys.c must meet.  */

#ifndef MYDIFF_MATCH_KEY_H
#define MYDIFF_MATCH_KEY_H

#include "match/settings.h"
#include "unicode/characters.h"

/* Up to this tab size, a key has a space for each blank column.  */
enum
{
  MAX_SPELT_TAB_SIZE = 64
};

/* Write the key of LINE, which is masked already and has no newline.  */
void put_key (const struct match_settings *settings, struct text line,
              struct sink *keys);

#endif
