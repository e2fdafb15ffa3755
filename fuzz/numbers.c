/* The number scanner agrees with strtod, and nearness is symmetric.  */

#include <config.h>

#include "fuzz.h"

#include "c-ctype.h"
#include "support/allocate.h"
#include "tolerance/near.h"

static double
by_strtod (struct text text)
{
  char copy[1024] = "", *end;
  REQUIRE (text.size < sizeof copy);
  for (size_t i = 0; i < text.size; i++)
    copy[i] = (char) (c_tolower (text.bytes[i]) == 'd' ? 'e' : text.bytes[i]);
  const double value = strtod (copy, &end);
  REQUIRE (end == copy + text.size);
  return value;
}

static void
check_numbers (struct text text)
{
  const struct tolerance exact = { 0, 0 };
  struct number last = next_number (text, text.bytes);
  for (struct number number = last; number.text.size > 0;
       last = number, number = next_number (text, end_of (last.text)))
    {
      const double value = by_strtod (number.text);
      REQUIRE (end_of (number.text) <= end_of (text));
      REQUIRE (may_be_near (exact, value, number.value)
               && may_be_near (exact, number.value, value));
      REQUIRE (!are_near (exact, &last, &number)
               || by_strtod (last.text) == value);
    }
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  static const char letters[] = "00123456789..eD+- x,:/";
  char *bytes = malloc (size + 1);
  for (size_t i = 0; i < size; i++)
    bytes[i] = (char) (data[i] < 0xf0 ? letters[data[i] % strlen (letters)]
                                      : data[i]);
  const struct text a = { bytes, size / 2 },
                    b = { bytes + a.size, size - a.size };
  check_numbers ((struct text){ bytes, size });
  const struct tolerance tolerance
      = { (double) (size % 3) / 2, (double) (size % 5) };
  REQUIRE (are_near_lines (tolerance, false, a, b)
           == are_near_lines (tolerance, false, b, a));
  const struct tolerance in_fields
      = { tolerance.relative, tolerance.absolute, ";" };
  REQUIRE (are_near_lines (in_fields, false, a, b)
           == are_near_lines (in_fields, false, b, a));
  release (bytes);
  return 0;
}
