#include <config.h>

#include "match/most-similar.h"

#include "c-ctype.h"
#include "match/sketch.h"
#include "process/arrays.h"
#include "support/occurrences.h"
#include "xalloc.h"

enum
{
  /* If there are at most this many pairs, every pair is weighed.  Otherwise a
     pair is weighed only if it shares a rare word, which is a word that at
     most two of the other lines have.  */
  MAX_WEIGHED = 1 << 18,

  MAX_WORDS = 32,

  TASK_LINES = 256
};

struct similarity_search
{
  const struct kernels *kernels;
  struct line_list lines, others;
  line_index *best;
  struct sketch *sketches;
  /* Unless there are sketches: for each word, one more than the indexes of the
   first two of the others that have it.  */
  struct occurrences words;
};

static struct text
text_at (struct line_list list, size_t index)
{
  return line_text (list.keys, list.at[index]);
}

static void
sketch_key (struct sketch *sketch, struct text key)
{
  sketch_line (sketch, (struct keying){ NULL }, key, &(struct sink){ NULL });
}

/* Store the HASHES of the first words of LINE, each also with the one before,
   and return their number.  */
static size_t
hash_words (struct text line, uint32_t hashes[MAX_WORDS])
{
  size_t count = 0;
  uint64_t hash = 0, last = 0;
  for (size_t i = 0; i < line.size && count < MAX_WORDS; i++)
    if (c_isalnum (line.bytes[i]) || !c_isascii (line.bytes[i]))
      hash = (hash + (uint8_t) line.bytes[i]) * GOLDEN_MULTIPLIER;
    else if (hash)
      {
        hashes[count++] = (uint32_t) (hash >> 32);
        hashes[count++]
            = (uint32_t) ((hash + 3 * last + 1) * GOLDEN_MULTIPLIER >> 32);
        last = hash;
        hash = 0;
      }
  return count;
}

static void
index_words (struct similarity_search *search)
{
  uint32_t hashes[MAX_WORDS];
  size_t size = 1;
  for (size_t i = 0; i < search->others.count; i++)
    size += hash_words (text_at (search->others, i), hashes);
  search->words = new_occurrences (size);
  if (!search->words.entries)
    xalloc_die ();
  for (size_t i = 0; i < search->others.count; i++)
    for (size_t left = hash_words (text_at (search->others, i), hashes);
         left-- > 0;)
      {
        struct occurrence *entry
            = find_occurrence (search->words, hashes[left]);
        if (!entry)
          continue;
        entry->hash = hashes[left];
        note_place (&entry->places[!is_unused (entry)], (line_index) i + 1);
      }
}

struct choice
{
  struct sketch line;
  int score;
  size_t index;
};

static void
weigh (const struct similarity_search *search, struct choice *choice,
       size_t index)
{
  struct sketch own;
  if (index == choice->index)
    return;
  if (!search->sketches)
    sketch_key (&own, text_at (search->others, index));
  const int score
      = resemblance (search->kernels, &choice->line,
                     search->sketches ? &search->sketches[index] : &own);
  if (score > choice->score)
    {
      choice->score = score;
      choice->index = index;
    }
}

static line_index
most_similar_to (const struct similarity_search *search, struct text line)
{
  struct choice choice = { .score = MIN_RESEMBLANCE - 1, .index = SIZE_MAX };
  sketch_key (&choice.line, line);
  uint32_t hashes[MAX_WORDS];
  for (size_t i = 0; search->sketches && i < search->others.count; i++)
    weigh (search, &choice, i);
  for (size_t left = search->words.entries ? hash_words (line, hashes) : 0;
       left-- > 0;)
    {
      const struct occurrence *entry
          = find_occurrence (search->words, hashes[left]);
      for (int i = 0; entry && entry->places[1] != REPEATED && i < 2; i++)
        if (entry->places[i] != NOWHERE)
          weigh (search, &choice, entry->places[i] - 1);
    }
  return choice.index == SIZE_MAX ? -1 : search->others.at[choice.index];
}

static bool
search_share (void *context, size_t task)
{
  const struct similarity_search *search = context;
  for (size_t i = task * TASK_LINES;
       i < min_size ((task + 1) * TASK_LINES, search->lines.count); i++)
    search->best[i] = most_similar_to (search, text_at (search->lines, i));
  return true;
}

void
find_most_similar (const struct kernels *kernels, struct line_list lines,
                   struct line_list others, struct thread_pool *pool,
                   line_index *best)
{
  if (lines.count == 0)
    return;
  struct similarity_search search = { kernels, lines, others };
  search.best = best;
  if (others.count > MAX_WEIGHED / lines.count)
    index_words (&search);
  else
    {
      search.sketches = new_array (others.count + 1, sizeof *search.sketches);
      for (size_t i = 0; i < others.count; i++)
        sketch_key (&search.sketches[i], text_at (others, i));
    }
  run_tasks (pool, (lines.count + TASK_LINES - 1) / TASK_LINES, search_share,
             &search);
  release (search.words.entries);
  release (search.sketches);
}
