#include <config.h>

#include "words/swaps.h"

#include "c-ctype.h"

enum
{
  /* Two replaced words must be at least this far apart.  If they are closer,
     the words may have shifted instead.  */
  MIN_APART_BYTES = 8,

  /* At most one byte in this many may change.  */
  BYTES_PER_CHANGED_BYTE = 3
};

/* Return the word of ASCII around offset AT of TEXT, or nothing if there is
   none or it may be part of a longer token.  */
static struct text
word_around (enum token_rule rule, struct text text, size_t at)
{
  size_t start = at, end = at;
  while (start > 0 && is_in_word (rule, text.bytes[start - 1]))
    start--;
  while (end < text.size && is_in_word (rule, text.bytes[end]))
    end++;
  const bool is_whole = (start == 0 || c_isascii (text.bytes[start - 1]))
                        && (end == text.size || c_isascii (text.bytes[end]));
  return (struct text){ text.bytes + start, is_whole ? end - start : 0 };
}

/* Return true if SWAPS delete a word in one place and insert it in another.  */
static bool
moves_word (const struct swaps *swaps)
{
  for (size_t i = 0; i < swaps->count; i++)
    for (size_t j = 0; j < swaps->count; j++)
      if (i != j && texts_equal (swaps->words[i][OLD], swaps->words[j][NEW]))
        return true;
  return false;
}

bool
find_swaps (const struct kernels *kernels, enum token_rule rule,
            const struct text lines[SIDES], struct swaps *swaps)
{
  struct text rest[SIDES] = { lines[OLD], lines[NEW] };
  size_t changed = 0, margin = 0;
  for (swaps->count = 0;; swaps->count++)
    {
      const size_t same
          = kernels->common_prefix (rest[OLD].bytes, rest[NEW].bytes,
                                    min_size (rest[OLD].size, rest[NEW].size));
      if (same == rest[OLD].size && same == rest[NEW].size)
        break;
      if (swaps->count == MAX_SWAPS)
        return false;
      for (enum side side = OLD; side < SIDES; side++)
        {
          const struct text word = swaps->words[swaps->count][side]
              = word_around (rule, rest[side], same);
          if (word.size == 0
              || (swaps->count > 0
                  && word.bytes - rest[side].bytes < MIN_APART_BYTES))
            return false;
          rest[side] = text_between (end_of (word), end_of (rest[side]));
          changed += word.size;
        }
    }
  while (margin < lines[OLD].size && c_isspace (lines[OLD].bytes[margin]))
    margin++;
  const size_t all = lines[OLD].size + lines[NEW].size - 2 * margin;
  swaps->kept_bytes = (all - changed) / 2;
  return changed <= all / BYTES_PER_CHANGED_BYTE && !moves_word (swaps);
}
