#include <config.h>

#include "words/stretches.h"

enum
{
  /* Shorter text is compared whole, because its tokens fit in the processor's
     cache.  */
  LONG_TEXT_BYTES = 32 << 10,

  /* A stretch starts LEAD_BYTES before the first difference, so that its first
     token is whole and has neighbours.  It ends where a sample of one text is
     found again in the other.  */
  LEAD_BYTES = 16,
  SAMPLE_BYTES = 48,
  FIRST_REACH = 2 << 10,

  /* This many samples are tried at each distance, because a sample may itself
     contain a change.  */
  TRIES = 4,

  /* If no sample is found within this distance, the texts are cut there
     anyway.  */
  MAX_REACH = 4 << 20
};

/* Return the first place from AT on where a token of TEXT may start, or its
   size.  */
static size_t
next_start (enum token_rule rule, struct text text, size_t at)
{
  while (at < text.size && !parts_tokens (rule, text.bytes + at))
    at++;
  return min_size (at, text.size);
}

/* Return the offset in TEXT of a copy of SAMPLE near MIDDLE, or 0 if there is
   none.  The copy is not always the very nearest.  */
static size_t
find_near (struct text text, size_t middle, struct text sample)
{
  for (size_t radius = 0; radius < 4 * middle;
       radius = 4 * radius + SAMPLE_BYTES)
    {
      const size_t start
          = min_size (middle - min_size (radius, middle - 1), text.size);
      const char *found = memmem (
          text.bytes + start,
          min_size (middle + radius + sample.size, text.size) - start,
          sample.bytes, sample.size);
      if (found)
        return found - text.bytes;
    }
  return 0;
}

/* Look for equal text about REACH bytes into both TEXTS.  If there is some,
   cut both TEXTS there and return true.  */
static bool
cut_near (enum token_rule rule, struct text texts[SIDES], size_t reach)
{
  for (size_t tries = 0, at = reach; tries < TRIES;
       tries++, at += SAMPLE_BYTES)
    {
      at = next_start (rule, texts[OLD], at);
      if (texts[OLD].size - at < SAMPLE_BYTES)
        return false;
      const size_t found = find_near (
          texts[NEW], at,
          (struct text){ texts[OLD].bytes + at - 1, SAMPLE_BYTES });
      if (found)
        {
          texts[OLD].size = at;
          texts[NEW].size = found + 1;
          return true;
        }
    }
  return false;
}

size_t
narrow_to_stretch (const struct kernels *kernels, enum token_rule rule,
                   struct text texts[SIDES])
{
  const size_t shorter = min_size (texts[OLD].size, texts[NEW].size);
  if (shorter < LONG_TEXT_BYTES)
    return 0;
  size_t passed
      = kernels->common_prefix (texts[OLD].bytes, texts[NEW].bytes, shorter);
  for (passed -= min_size (passed, LEAD_BYTES);
       passed > 0 && !parts_tokens (rule, texts[OLD].bytes + passed);)
    passed--;
  for (enum side side = OLD; side < SIDES; side++)
    texts[side] = skip_bytes (texts[side], passed);

  for (size_t reach = FIRST_REACH; reach <= MAX_REACH; reach *= 2)
    if (reach >= texts[OLD].size || cut_near (rule, texts, reach))
      return passed;
  for (enum side side = OLD; side < SIDES; side++)
    texts[side].size = next_start (rule, texts[side], MAX_REACH);
  return passed;
}
