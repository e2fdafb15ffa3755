#include <config.h>

#include "tolerance/units.h"

#include "support/sink.h"
#include "tolerance/near.h"
#include "tolerance/notations.h"
#include "tolerance/symbols.h"

enum
{
  /* If more letters than this follow the digits, they are more likely an
     identifier than a unit.  */
  MAX_UNIT_BYTES = 8
};

struct quantity
{
  struct text number, unit;
};

static bool
is_unit (struct text word)
{
  for (size_t i = 0; i < word.size; i++)
    if (c_isdigit (word.bytes[i]))
      return false;
  return 0 < word.size && word.size <= MAX_UNIT_BYTES;
}

/* Return the first number with a unit in TEXT.  If there is none, both parts
   are the empty end of TEXT.  */
static struct quantity
find_quantity (struct text text)
{
  const char *const end = end_of (text);
  for (const char *at = text.bytes; at < end;)
    {
      const struct text number
          = c_isdigit (*at)
                ? read_number (text_between (at, end), PLAIN_NOTATION).text
                : (struct text){ at, 0 };
      const struct text word = text_between (
          end_of (number), end_of_letters (end_of (number), end));
      if (number.size > 0 && is_unit (word))
        return (struct quantity){ number, word };
      at = end_of (word) > at ? end_of (word) : at + mark_at (at, end).size;
    }
  return (struct quantity){ empty_end (text), empty_end (text) };
}

/* The lines are copied with a space before each unit, which makes numbers of
   the digits before it.  */
struct text
find_differing_unit (const struct nearness *nearness,
                     const struct text keys[SIDES])
{
  struct sink copies[SIDES] = { memory_sink (0), memory_sink (0) };
  struct text rests[SIDES] = { keys[OLD], keys[NEW] }, unit = { "", 0 };
  while (rests[OLD].size > 0 || rests[NEW].size > 0)
    {
      struct quantity found[SIDES];
      for (enum side side = OLD; side < SIDES; side++)
        {
          found[side] = find_quantity (rests[side]);
          put_text (&copies[side],
                    text_between (rests[side].bytes, found[side].unit.bytes));
          put_repeated (&copies[side], ' ', found[side].unit.size > 0);
          put_text (&copies[side], found[side].unit);
          rests[side]
              = text_between (end_of (found[side].unit), end_of (keys[side]));
        }
      if (unit.size == 0
          && !texts_equal (found[OLD].number, found[NEW].number))
        unit = found[OLD].unit;
    }
  if (unit.size > 0
      && !widest_gap_in (nearness->tolerance, nearness->ignores_spaces,
                         sink_contents (&copies[OLD]),
                         sink_contents (&copies[NEW]))
              .differ_in_numbers_alone)
    unit.size = 0;
  release (copies[OLD].start);
  release (copies[NEW].start);
  return unit;
}
