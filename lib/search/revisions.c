#include <config.h>

#include "search/revisions.h"

#include "support/letters.h"

enum
{
  /* Only the start of a long line is looked at.  */
  MAX_WORDS = 32,
  MAX_EXAMINED_BYTES = 512,

  /* A revision shares this much of the bytes in the words of both lines.  */
  MIN_SHARED_PERCENT = 60,

  MAX_PROBES = 16,

  /* These values stand in place of the one line that has a word.  */
  NO_HOLDER = 0,
  MANY_HOLDERS = -1
};

struct word
{
  uint32_t hash, size;
};

/* A line, with its words in a list that all lines share.  The last of its words
   has size 0, and stands for all the others in their order.  */
struct worded_line
{
  line_index index;
  uint32_t first_word, word_count, size;
};

struct word_slot
{
  uint32_t hash;
  line_index holders[SIDES]; /* One more than an index among the lines.  */
};

struct word_index
{
  const struct word *words;
  const struct worded_line *lines;
  struct word_slot *slots;
  int slot_bits;
};

static uint32_t
mix (uint32_t hash, uint32_t more)
{
  return (hash ^ more) * UINT32_C (0x9e3779b1) + (hash >> 15);
}

/* Add line INDEX of SIDE to LINES, and its words to WORDS.  A line of just one
   word says too little, and is left out.  */
static void
read_words (const struct sequence *side, line_index index, struct sink *lines,
            struct sink *words)
{
  const struct text text = line_text (&side->lines, index);
  const char *const end
      = text.bytes + min_size (text.size, MAX_EXAMINED_BYTES);
  struct worded_line line = { index, (uint32_t) (sink_contents (words).size
                                                 / sizeof (struct word)) };
  struct word found[MAX_WORDS + 1], all = { 0, 0 };
  for (const char *at = text.bytes; at < end && line.word_count < MAX_WORDS;
       at++)
    {
      struct word word = { 0, 0 };
      for (; at < end && (is_letter (*at) || *at == '_'); at++)
        word = (struct word){ word.hash * 33 + (uint8_t) *at, word.size + 1 };
      if (word.size == 0)
        continue;
      found[line.word_count++] = word;
      all.hash = mix (all.hash, word.hash);
      line.size += word.size;
    }
  if (line.word_count < 2)
    return;
  found[line.word_count++] = all;
  put_bytes (words, (const char *) found, line.word_count * sizeof *found);
  put_bytes (lines, (const char *) &line, sizeof line);
}

/* Return the slot of INDEX for the word with HASH.  A word that finds no slot
   nearby shares one, so that crafted words cannot take quadratic time.  */
static struct word_slot *
slot_for (const struct word_index *index, uint32_t hash)
{
  const size_t home = mix (0, hash) >> (32 - index->slot_bits);
  struct word_slot *slot = index->slots + home;
  while (slot->hash != hash && (slot->holders[OLD] || slot->holders[NEW])
         && slot < index->slots + home + MAX_PROBES - 1)
    slot++;
  return slot;
}

/* Note in INDEX that its LINE, which is on SIDE, holds its words.  */
static void
add_holder (const struct word_index *index, enum side side, line_index line)
{
  const struct word *words = index->words + index->lines[line].first_word;
  for (uint32_t i = 0; i < index->lines[line].word_count; i++)
    {
      struct word_slot *slot = slot_for (index, words[i].hash);
      line_index *holder = &slot->holders[side];
      slot->hash = words[i].hash;
      *holder = *holder == NO_HOLDER || *holder == line + 1 ? line + 1
                                                            : MANY_HOLDERS;
    }
}

/* Return the percentage of their words, by size, that OLD and NEW share.  */
static uint32_t
shared_percent (const struct word *words, const struct worded_line *old,
                const struct worded_line *new)
{
  uint64_t taken = 0;
  uint32_t shared = 0;
  for (uint32_t i = 0; i < old->word_count; i++)
    for (uint32_t j = 0; j < new->word_count; j++)
      if (words[old->first_word + i].hash == words[new->first_word + j].hash
          && !(taken >> j & 1))
        {
          taken |= UINT64_C (1) << j;
          shared += words[old->first_word + i].size;
          break;
        }
  return 200 * shared / (old->size + new->size);
}

/* Return the likeliest revision of the old LINE of INDEX, or null.  */
static const struct worded_line *
revision_of (const struct word_index *index, const struct worded_line *line)
{
  const struct worded_line *best = NULL;
  uint32_t to_beat = MIN_SHARED_PERCENT - 1;
  line_index tried = NO_HOLDER;
  for (uint32_t i = line->word_count; i-- > 0 && to_beat < 100;)
    {
      const line_index *holders
          = slot_for (index, index->words[line->first_word + i].hash)->holders;
      if (holders[OLD] <= NO_HOLDER || holders[NEW] <= NO_HOLDER
          || holders[NEW] == tried)
        continue;
      tried = holders[NEW];
      const uint32_t percent
          = shared_percent (index->words, line, &index->lines[tried - 1]);
      if (percent > to_beat)
        {
          best = &index->lines[tried - 1];
          to_beat = percent;
        }
    }
  return best;
}

/* Do what find_revisions does for the LINES and their WORDS.  The first
   OLD_COUNT lines are old, and the rest up to COUNT are new.  */
static bool
pair_lines (const struct worded_line *lines, line_index old_count,
            line_index count, struct text words, struct sink *pairs)
{
  struct word_index index
      = { (const void *) words.bytes, lines, .slot_bits = 1 };
  while ((size_t) 1 << index.slot_bits
         < words.size / sizeof (struct word) * 3 / 2)
    index.slot_bits++;
  index.slots = allocate_zeroed (((size_t) 1 << index.slot_bits) + MAX_PROBES,
                                 sizeof *index.slots);
  if (!index.slots)
    return false;
  for (line_index line = 0; line < count; line++)
    add_holder (&index, line < old_count ? OLD : NEW, line);
  for (const struct worded_line *line = lines; line < lines + old_count;
       line++)
    {
      const struct worded_line *revision = revision_of (&index, line);
      if (revision)
        put_bytes (
            pairs,
            (const char *) &(struct point){ line->index, revision->index },
            sizeof (struct point));
    }
  release (index.slots);
  return !pairs->failed;
}

bool
find_revisions (const struct sequence sides[SIDES], struct sink *pairs)
{
  struct sink lines = memory_sink (0), words = memory_sink (0);
  line_index ends[SIDES];
  for (enum side side = OLD; side < SIDES; side++)
    {
      const struct sequence *own = &sides[side];
      for (line_index line = next_changed (own, 0); line < own->lines.count;
           line = next_changed (own, line + 1))
        read_words (own, line, &lines, &words);
      ends[side] = (line_index) (sink_contents (&lines).size
                                 / sizeof (struct worded_line));
    }
  const bool ok
      = !lines.failed && !words.failed
        && (ends[OLD] == 0 || ends[NEW] == ends[OLD]
            || pair_lines ((const void *) lines.start, ends[OLD], ends[NEW],
                           sink_contents (&words), pairs));
  release (lines.start);
  release (words.start);
  return ok;
}
