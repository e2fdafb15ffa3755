#include <config.h>

#include "tolerance/shape.h"

#include "tolerance/scanner.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

/* Near lines may differ in the spaces around a number, and in whether a point
   belongs to the number.  So neither is part of the shape.  */
static bool
is_padding (char c)
{
  return c == ' ' || c == '.';
}

/* Return the part of TEXT, which lies in KEY, that near lines have too.  */
static struct text
without_padding (struct text text, struct text key)
{
  const bool precedes_number = end_of (text) < end_of (key);
  while (text.bytes > key.bytes && text.size > 0 && is_padding (*text.bytes))
    text = skip_bytes (text, 1);
  while (precedes_number && text.size > 0 && is_padding (end_of (text)[-1]))
    text.size--;
  return text;
}

static uint64_t
hash_words (uint64_t hash, struct text text, bool ignores_spaces)
{
  if (!ignores_spaces)
    return XXH3_64bits_withSeed (text.bytes, text.size, hash);
  for (size_t i = 0; i < text.size; i++)
    if (!is_padding (text.bytes[i]))
      hash = (hash ^ hash >> 29 ^ (uint8_t) text.bytes[i]) * GOLDEN_MULTIPLIER;
  return hash + 1;
}

uint64_t
read_shape (const struct nearness *nearness, struct text key,
            struct sink *numbers)
{
  struct number_scanner scanner;
  start_scanning (&scanner, key, nearness->tolerance.separator);
  const struct number *const number = &scanner.number;
  for (uint64_t shape = 0;;)
    {
      const char *const from = end_of (number->text);
      const bool is_found = scan_number (&scanner, end_of (key));
      shape = hash_words (
          shape,
          without_padding (text_between (from, number->text.bytes), key),
          nearness->ignores_spaces);
      if (!is_found)
        return shape;
      if (numbers)
        put_bytes (numbers, (const char *) &number->value,
                   sizeof number->value);
    }
}
