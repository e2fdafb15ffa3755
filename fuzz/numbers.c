/* The number scanner agrees with strtod, and nearness is symmetric.  */

#include <config.h>

#include "fuzz.h"

#include "c-ctype.h"
#include "support/allocate.h"
#include "tolerance/near.h"
#include "tolerance/scanner.h"

/* Return the value of TEXT, in which only apostrophes separate thousands.  */
static double
by_strtod (struct text text)
{
  char copy[1024] = "", *next = copy, *end;
  REQUIRE (text.size < sizeof copy);
  for (size_t i = 0; i < text.size; i++)
    if (c_tolower (text.bytes[i]) == 'd')
      *next++ = 'e';
    else if (text.bytes[i] != '\'')
      *next++ = (char) (text.bytes[i] == ',' ? '.' : text.bytes[i]);
  const double value = strtod (copy, &end);
  REQUIRE (end == next);
  return value;
}

static void
check_numbers (struct text text)
{
  const struct tolerance exact = { 0, 0 };
  struct number_scanner scanner;
  start_scanning (&scanner, text, NULL);
  for (struct number last = { { "0", 1 }, 0, 1 };
       scan_number (&scanner, end_of (text)); last = scanner.number)
    {
      const struct number number = scanner.number;
      const double value = by_strtod (number.text);
      REQUIRE (end_of (number.text) <= end_of (text));
      REQUIRE (may_be_near (exact, value, number.value));
      REQUIRE (!are_near (exact, &last, &number)
               || by_strtod (last.text) == value);
    }
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  static const char letters[] = "00123456789..eD+- x,:/';\"";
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
