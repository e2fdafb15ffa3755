/* A row stands for the lengths of the longest common subsequences of the lines
   so far with each prefix of the columns.  It has a zero where that length
   steps up.  The next line moves each step back to the first match after the
   step before it, and one addition does that for all at once.  Take the
   columns a b c a b c, after the line c, and add the line a.  The lowest bit
   is at the left, so carries run to the right:

     columns            a b c a b c
     lengths            0 0 1 1 1 1
     row                1 1 0 1 1 1
     mask of a          1 0 0 1 0 0
     matched            1 0 0 1 0 0     row & mask
     sum                0 0 1 0 0 0     row + matched, and a carry out
     unmatched          0 1 0 0 1 1     row & ~mask
     next row           0 1 1 0 1 1     sum | unmatched
     lengths            1 1 1 2 2 2

   The carry from the first a runs up to the step at c and fills it, so the
   step has moved back to that a.  The second a has no step after it, so its
   carry leaves the row, and the length has grown.

   Each word can be added by itself, the last one first:
   a carry out of it only removes the next step, as that has moved into it.
   After the last step, just the first match counts, and makes a new one.  */

#include <config.h>

#include "search/matches.h"

#include "support/allocate.h"

enum
{
  /* This value stands between the lists.  As a signed number it is below every
     place, and as an unsigned number it is above every place.  So it stops a
     search in either direction.  */
  SENTINEL = -1,

  /* One listed word takes about as long as this many stored blocks.  So does
     starting on a stored mask.  */
  WORD_COST = 2,
  DENSE_OVERHEAD = 3
};

/* While the lists are made, a mask holds the place of its latest word.  */
static line_index *
latest_place (struct mask *mask)
{
  return &mask->blocks.end;
}

/* Set the AT of each of the ID_COUNT MASKS to the sentinel before its list,
   and return the length of all lists.  */
static size_t
lay_out (struct mask *masks, line_id id_count, const line_id *ids,
         line_index count)
{
  for (line_id id = 0; id < id_count; id++)
    masks[id] = (struct mask){ .blocks.end = SENTINEL };
  for (line_index column = 0; column < count; column++)
    {
      struct mask *mask = &masks[ids[column]];
      mask->at += *latest_place (mask) != word_of (column);
      *latest_place (mask) = word_of (column);
    }
  uint32_t length = 0;
  for (line_id id = 0; id < id_count; id++)
    {
      const uint32_t words = masks[id].at;
      masks[id] = (struct mask){ .blocks.end = SENTINEL, .at = length };
      length += words + 1;
    }
  return (size_t) length + 1;
}

/* Fill the lists of MATCHES, and leave each mask at the end of its own.  */
static void
list_words (const struct matches matches, const line_id *ids, line_index count)
{
  for (line_index column = 0; column < count; column++)
    {
      struct mask *mask = &matches.masks[ids[column]];
      const uint32_t at = mask->at += *latest_place (mask) != word_of (column);
      *latest_place (mask) = matches.places[at] = word_of (column);
      matches.words[at] |= bit_of (column);
    }
}

/* Give the dense ones among the ID_COUNT masks of MATCHES their BLOCKS, and
   return how many those are in all.  */
static size_t
choose_dense_masks (struct matches *matches, line_id id_count)
{
  size_t total = 0;
  for (uint32_t id = 0, first = 1; id < id_count; id++)
    {
      struct mask *mask = &matches->masks[id];
      const line_index words = (line_index) (mask->at + 1 - first);
      const struct range blocks
          = { matches->places[first] / BLOCK_WORDS,
              matches->places[mask->at] / BLOCK_WORDS + 1 };
      const bool is_dense = words > range_length (blocks) + DENSE_OVERHEAD;
      mask->blocks = is_dense ? blocks : (struct range){ 0, 0 };
      total += range_length (mask->blocks);
      first = mask->at + 2;
    }
  return total;
}

static bool
store_dense_masks (struct matches *matches, line_id id_count)
{
  const size_t total = choose_dense_masks (matches, id_count);
  matches->stored = allocate_aligned (total, sizeof (struct block));
  if (!matches->stored)
    return false;
  memset (matches->stored, 0, total * sizeof (struct block));
  for (uint32_t id = 0, start = 0; id < id_count; id++)
    {
      struct mask *mask = &matches->masks[id];
      if (range_length (mask->blocks) == 0)
        continue;
      uint64_t *words = (uint64_t *) (matches->stored + start);
      for (uint32_t at = mask->at; matches->places[at] != SENTINEL; at--)
        words[matches->places[at] - mask->blocks.start * BLOCK_WORDS]
            = matches->words[at];
      mask->at = start;
      start += range_length (mask->blocks);
    }
  return true;
}

bool
index_matches (struct matches *matches, const struct kernels *kernels,
               const line_id *ids, line_index count, line_id id_count)
{
  *matches
      = (struct matches){ .kernels = kernels,
                          .blocks = blocks_for (count),
                          .masks = allocate (id_count, sizeof (struct mask)) };
  if (!matches->masks)
    return false;
  const size_t length = lay_out (matches->masks, id_count, ids, count);
  matches->words = allocate_zeroed (length, sizeof *matches->words);
  matches->places = allocate (length, sizeof *matches->places);
  if (!matches->words || !matches->places)
    return false;
  memset (matches->places, SENTINEL, length * sizeof *matches->places);
  list_words (*matches, ids, count);
  return store_dense_masks (matches, id_count);
}

void
free_matches (struct matches *matches)
{
  release (matches->masks);
  release (matches->stored);
  release (matches->words);
  release (matches->places);
}

static struct block *
block_at (const struct row_window *window, line_index block)
{
  return window->blocks + (block - window->range.start);
}

static inline bool
has_steps (const struct block *block)
{
  uint64_t all = UINT64_MAX;
#pragma GCC unroll 8
  for (int i = 0; i < BLOCK_WORDS; i++)
    all &= block->words[i];
  return all != UINT64_MAX;
}

/* Remove the first step of WINDOW from the word at PLACE on.  Return false if
   there is none.  */
static NEVER_INLINE bool
remove_step (struct row_window *window, line_index place)
{
  uint64_t *word = (uint64_t *) window->blocks
                   + (place - window->range.start * BLOCK_WORDS);
  const uint64_t *const end
      = (uint64_t *) block_at (window, window->steps_end);

  while (word < end && *word == UINT64_MAX
         && (uintptr_t) word % sizeof (struct block))
    word++;
  if (word < end && *word == UINT64_MAX)
    {
      while (word < end && !has_steps ((const struct block *) word))
        word += BLOCK_WORDS;
      while (word < end && *word == UINT64_MAX)
        word++;
    }
  if (word >= end)
    {
      window->steps_end
          = min_index (window->steps_end, blocks_for (place * 64));
      return false;
    }
  *word |= *word + 1;
  return true;
}

/* Put a step, after all others in WINDOW, at the first of the BITS of the word
   at PLACE.  */
static void
append_step (struct row_window *window, line_index place, uint64_t bits)
{
  block_at (window, place / BLOCK_WORDS)->words[place % BLOCK_WORDS]
      = ~(bits & -bits);
  window->steps_end = place / BLOCK_WORDS + 1;
}

static line_index
advance_by_blocks (const struct matches *matches, struct mask mask,
                   struct row_window *window)
{
  const struct block *stored = matches->stored + mask.at;
  const line_index start = max_index (window->range.start, mask.blocks.start);
  const line_index end = min_index (window->steps_end, mask.blocks.end);
  const line_index count = max_index (end - start, 0);
  if (count > 0
      && matches->kernels->advance_row (block_at (window, start),
                                        stored + (start - mask.blocks.start),
                                        count)
      && (end == window->steps_end
          || !remove_step (window, end * BLOCK_WORDS)))
    return count;

  const uint64_t *words = (const uint64_t *) stored;
  for (line_index place = max_index (start, end) * BLOCK_WORDS;
       place < min_index (window->range.end, mask.blocks.end) * BLOCK_WORDS;
       place++)
    if (words[place - mask.blocks.start * BLOCK_WORDS])
      {
        append_step (window, place,
                     words[place - mask.blocks.start * BLOCK_WORDS]);
        break;
      }
  return count;
}

/* Move the sparse MASK to its last word before the place END, or to the
   sentinel before its list.  */
static void
seek_last_word (const line_index *places, struct mask *mask, line_index end)
{
  uint32_t at = mask->at;
  while (places[at] >= end)
    at--;
  while ((uint32_t) places[at + 1] < (uint32_t) end)
    at++;
  mask->at = at;
}

static line_index
advance_by_words (const struct matches *matches, struct mask *mask,
                  struct row_window *window)
{
  const line_index start = window->range.start * BLOCK_WORDS;
  const line_index end = window->steps_end * BLOCK_WORDS;
  seek_last_word (matches->places, mask, end);
  uint64_t *const row = (uint64_t *) window->blocks;
  const uint64_t *bits = matches->words + mask->at;
  bool has_new_step = false;
  for (const line_index *place = matches->places + mask->at; *place >= start;
       place--, bits--)
    {
      uint64_t *word = row + (*place - start);
      const uint64_t matched = *word & *bits, sum = *word + matched;
      *word = sum | (*word ^ matched);
      if (*place + 1 == end)
        {
          has_new_step = sum < matched;
          continue;
        }

      /* Whether there is a carry cannot be predicted, but it seldom passes
         through a whole word.  */
      uint64_t carried;
      const bool passes = __builtin_add_overflow (
          word[1], (uint64_t) (sum < matched), &carried);
      word[1] |= carried;
      if (passes)
        has_new_step |= !remove_step (window, *place + 1);
    }
  const line_index next = matches->places[mask->at + 1];
  if (!has_new_step
      && (uint32_t) next < (uint32_t) window->range.end * BLOCK_WORDS)
    append_step (window, next, matches->words[mask->at + 1]);
  return WORD_COST * (line_index) (matches->words + mask->at - bits);
}

line_index
advance_by_id (struct matches *matches, line_id id, struct row_window *window)
{
  struct mask *mask = &matches->masks[id];
  window->steps_end = max_index (window->steps_end, window->range.start);
  if (mask->blocks.end == 0)
    return advance_by_words (matches, mask, window);
  if (window->steps_end > window->range.start
      && !has_steps (block_at (window, window->steps_end - 1)))
    window->steps_end--;
  return advance_by_blocks (matches, *mask, window);
}
