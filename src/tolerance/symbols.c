#include <config.h>

#include "tolerance/symbols.h"

#include <unictype.h>
#include <unigbrk.h>

static enum mark_kind
kind_of_mark (int32_t code)
{
  switch (code)
    {
    case 0x2212: /* Minus sign.  */
      return SIGN_MARK;
    case 0x00a0: /* No-break space.  */
    case 0x066c: /* Arabic thousands separator.  */
    case 0x2007: /* Figure space.  */
    case 0x2009: /* Thin space.  */
    case 0x2019: /* Typographic apostrophe.  */
    case 0x202f: /* Narrow no-break space.  */
      return GROUP_MARK;
    case 0x00b7: /* Middle dot.  */
    case 0x066b: /* Arabic decimal separator.  */
    case 0xff0c: /* Fullwidth comma.  */
    case 0xff0e: /* Fullwidth full stop.  */
      return DOUBTFUL_MARK;
    case 0x2010: /* Hyphen.  */
    case 0x2011: /* Non-breaking hyphen.  */
    case 0x2012: /* Figure dash.  */
    case 0x2013: /* En dash.  */
      return DASH_MARK;
    default:
      return NO_MARK;
    }
}

struct mark
wide_mark_at (const char *at, const char *end)
{
  const struct character character = utf8_character (text_between (at, end));
  return (struct mark){ kind_of_mark (character.code),
                        (uint32_t) character.size };
}

/* An accent counts as part of its letter.  An invalid byte counts as a letter,
   because it is most likely one in an older encoding.  */
size_t
wide_letter_size (const char *at, const char *end)
{
  const struct character character = utf8_character (text_between (at, end));
  return character.code == INVALID_BYTE || uc_is_alnum (character.code)
                 || uc_graphemeclusterbreak_property (character.code)
                        == GBP_EXTEND
             ? character.size
             : 0;
}
