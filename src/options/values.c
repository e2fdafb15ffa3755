#include <config.h>

#include "options/values.h"

#include "tolerance/notations.h"
#include "unicode/characters.h"

#include <inttypes.h>

#include "c-ctype.h"
#include "options/help.h"

int64_t
parse_number (const char *text, int64_t least, const char *what)
{
  char *end;
  const intmax_t number = strtoimax (text, &end, 10);
  if (*end || number < least)
    usage_error ("invalid %s '%s'", what, text);
  return min_int64 (number, HUGE_NUMBER);
}

int
parse_choice (const struct option_entry *entry, const char *text, int omitted)
{
  if (!text)
    return omitted;
  const char *choice = entry->choices;
  for (int position = 0; *choice; position++)
    {
      const size_t length = strcspn (choice, " ");
      if (strlen (text) == length && memcmp (choice, text, length) == 0)
        return position;
      choice += length + (choice[length] == ' ');
    }
  usage_error ("invalid %s '%s'; choose from: %s", entry->name, text,
               entry->choices);
}

int
parse_percent (const char *text)
{
  char *end;
  const intmax_t number = strtoimax (text, &end, 10);
  if (!c_isdigit (*text) || number > 100 || end[*end == '%'])
    usage_error ("invalid percentage '%s'", text);
  return (int) number;
}

/* Return the one number that PART of the argument TEXT is.  */
static double
parse_bound (struct text part, const char *text)
{
  const struct number number = read_number (part, PLAIN_NOTATION);
  if (part.size == 0 || number.text.size < part.size || isnan (number.value)
      || number.value < 0)
    usage_error (
        "invalid tolerance '%s'; give REL or REL,ABS, as in 1e-6,0.01", text);
  return number.value;
}

void
parse_tolerance (const char *text, struct tolerance *tolerance)
{
  const size_t size = strcspn (text, ",");
  tolerance->relative = parse_bound ((struct text){ text, size }, text);
  tolerance->absolute
      = text[size] ? parse_bound (string_text (text + size + 1), text) : 0;
}

const char *
parse_separator (const char *text)
{
  if (strcmp (text, "\\t") == 0)
    return "\t";
  if (!*text || text[utf8_character (string_text (text)).size]
      || c_isalnum (*text) || strchr ("\"\n", *text))
    usage_error ("invalid --separator '%s'; give \\t, or one character that "
                 "is no letter, digit or quote",
                 text);
  return text;
}
