#include <config.h>

#include "tree/glob.h"

#include "c-ctype.h"
#include "support/types.h"

/* Set *HOLDS if the class NAME has the byte C.  Return false if there is no
   such class.  */
static bool
test_class (struct text name, uint8_t c, bool *holds)
{
  static const struct
  {
    const char *name;
    bool (*has) (int c);
  } classes[] = { { "alnum", c_isalnum }, { "alpha", c_isalpha },
                  { "blank", c_isblank }, { "cntrl", c_iscntrl },
                  { "digit", c_isdigit }, { "graph", c_isgraph },
                  { "lower", c_islower }, { "print", c_isprint },
                  { "punct", c_ispunct }, { "space", c_isspace },
                  { "upper", c_isupper }, { "xdigit", c_isxdigit } };
  for (size_t i = 0; i < sizeof classes / sizeof *classes; i++)
    if (texts_equal (name, string_text (classes[i].name)))
      {
        *holds |= classes[i].has (c);
        return true;
      }
  return false;
}

/* Each function from here on tests the byte C against the start of GLOB, and
   sets *HOLDS if it matches.  It returns what follows, or null if that start
   is malformed.  */

/* Test a class, a byte or a range within brackets.  */
static const char *
test_member (const char *glob, uint8_t c, bool *holds)
{
  const char *close
      = glob[0] == '[' && glob[1] == ':' ? strchr (glob + 2, ']') : NULL;
  if (close && close > glob + 2 && close[-1] == ':')
    return test_class (text_between (glob + 2, close - 1), c, holds)
               ? close + 1
               : NULL;
  glob += *glob == '\\';
  const uint8_t first = *glob++;
  if (!first)
    return NULL;
  *holds |= c == first;
  if (*glob != '-' || !glob[1] || glob[1] == ']')
    return glob;
  glob += 1 + (glob[1] == '\\');
  *holds |= first <= c && c <= (uint8_t) *glob;
  return *glob ? glob + 1 : NULL;
}

static const char *
test_brackets (const char *glob, uint8_t c, bool *holds)
{
  const bool is_negated = glob[1] == '!' || glob[1] == '^';
  glob += 1 + is_negated;
  do
    glob = test_member (glob, c, holds);
  while (glob && *glob != ']');
  *holds ^= is_negated;
  return glob ? glob + 1 : NULL;
}

static const char *
test_item (const char *glob, uint8_t c, bool *holds)
{
  if (*glob == '[')
    return test_brackets (glob, c, holds);
  *holds = *glob == '?';
  glob += *glob == '\\';
  *holds |= (uint8_t) *glob == c;
  return *glob ? glob + 1 : NULL;
}

const char *
end_of_glob_item (const char *glob)
{
  return test_item (glob, '\0', &(bool){ false });
}

/* After a mismatch, the last star takes one more byte.  */
bool
glob_matches (const char *glob, const char *name)
{
  const char *after_star = NULL, *resumed = NULL;
  while (*name)
    {
      if (*glob == '*')
        {
          after_star = ++glob;
          resumed = name;
          continue;
        }
      bool holds = false;
      const char *rest = test_item (glob, *name, &holds);
      if (rest && holds)
        glob = rest, name++;
      else if (after_star)
        glob = after_star, name = ++resumed;
      else
        return false;
    }
  return !glob[strspn (glob, "*")];
}
