#include <config.h>

#include "words/unique-words.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include "kernels/bitmap.h"
#include "process/arrays.h"
#include "support/chain.h"
#include "support/occurrences.h"
#include "xalloc.h"

enum
{
  TASK_LINES = 4096,

  /* In a change of more than this many bytes, only a sample of the anchors is
     used.  Anchors are chosen by their fingerprints, so both sides choose the
     same ones.  */
  SAMPLED_MIN_BYTES = 1 << 20,
  SAMPLING = 16,

  /* If two pairs lie on one diagonal with at most this many lines between
     them, those lines are paired too.  */
  MAX_LINES_IN_STEP = SAMPLING,

  /* A pair that no neighbouring pair confirms needs this resemblance, in
     percent.  */
  MIN_LONE_RESEMBLANCE = 50
};

struct anchor
{
  uint32_t fingerprint;
  line_index line;
};

struct anchors
{
  struct anchor *at;
  size_t count, room;
  enum side side;
  struct range lines;
};

struct scan
{
  const struct word_settings *settings;
  const struct lines *lines;
  uint32_t skipped_bits;
  struct anchors *parts;
  size_t part_count;
};

static ALWAYS_INLINE void
add_anchor (const struct scan *scan, struct anchors *part,
            uint64_t fingerprint, line_index line)
{
  if (fingerprint >> 24 & scan->skipped_bits || line >= part->lines.end)
    return;
  APPEND (part, (struct anchor){ (uint32_t) (fingerprint >> 32), line });
}

/* Follows the words of a part, which here are just runs of letters and
   digits.  */
struct word_reader
{
  const struct scan *scan;
  struct anchors *part;
  line_index line;
  const char *word; /* Where the present one starts, or null.  */
  uint64_t last_fingerprints[2];
};

/* Three words in a row also count as an anchor.  They may be unique where no
   single word is, as in a table of small numbers.  */
static void
end_word (struct word_reader *reader, const char *end)
{
  uint64_t *last = reader->last_fingerprints;
  const uint64_t fingerprint = XXH3_64bits (reader->word, end - reader->word);
  add_anchor (reader->scan, reader->part, fingerprint, reader->line);
  add_anchor (reader->scan, reader->part,
              (5 * last[1] + 3 * last[0] + fingerprint) * GOLDEN_MULTIPLIER,
              reader->line);
  last[1] = last[0];
  last[0] = fingerprint;
  reader->word = NULL;
}

static void
read_chunk (struct word_reader *reader, struct text chunk)
{
  static const struct byte_range ranges[] = {
    { '\n', '\n' }, { '0', '9' }, { 'A', 'Z' }, { 'a', 'z' }, { 0x80, 0xff }
  };
  uint64_t bits[sizeof ranges / sizeof *ranges][BITMAP_WORDS];
  for (size_t i = 0; i < sizeof ranges / sizeof *ranges; i++)
    reader->scan->settings->engine.kernels->find_bytes (chunk, ranges[i],
                                                        bits[i]);
  for (size_t i = 0; i < words_for (chunk); i++)
    {
      const uint64_t letters
          = bits[1][i] | bits[2][i] | bits[3][i] | bits[4][i];
      for (uint64_t edges
           = (letters ^ (letters << 1 | (reader->word != NULL))) | bits[0][i];
           edges; edges &= edges - 1)
        {
          const int bit = __builtin_ctzll (edges);
          const char *at = chunk.bytes + i * STRIDE + bit;
          if (reader->word)
            end_word (reader, at);
          else if (letters >> bit & 1)
            reader->word = at;
          if (bits[0][i] >> bit & 1)
            *reader = (struct word_reader){ reader->scan, reader->part,
                                            reader->line + 1 };
        }
    }
}

static bool
scan_part (void *context, size_t index)
{
  const struct scan *scan = context;
  struct anchors part = scan->parts[index];
  struct sink scratch = memory_sink (0);
  struct text keys
      = keys_of (scan->settings->keying,
                 lines_text (&scan->lines[part.side], part.lines), &scratch);
  if (scratch.failed)
    xalloc_die ();
  struct word_reader reader = { scan, &part, part.lines.start };
  for (; keys.size > 0 && reader.line < part.lines.end;
       keys = skip_bytes (keys, first_chunk (keys).size))
    read_chunk (&reader, first_chunk (keys));
  release (scratch.start);
  scan->parts[index] = part;
  return true;
}

static bool
is_sampled (const struct lines lines[SIDES], const struct change *change)
{
  return lines_text (&lines[OLD], change->lines[OLD]).size
         >= SAMPLED_MIN_BYTES;
}

static void
scan_change (struct scan *scan, const struct change *change,
             struct thread_pool *pool)
{
  const line_index total
      = range_length (change->lines[OLD]) + range_length (change->lines[NEW]);
  scan->parts
      = new_zeroed_array (total / TASK_LINES + SIDES, sizeof *scan->parts);
  for (enum side side = OLD; side < SIDES; side++)
    for (struct range rest = change->lines[side]; rest.start < rest.end;
         rest.start += TASK_LINES)
      scan->parts[scan->part_count++]
          = (struct anchors){ .side = side,
                              .lines = first_lines (rest, TASK_LINES) };
  run_tasks (pool, scan->part_count, scan_part, scan);
}

/* Return where the anchors of SCAN occur, as one more than their line.  Only
   those that the old side has are entered.  */
static struct occurrences
index_anchors (const struct scan *scan)
{
  size_t size = 1;
  for (size_t i = 0; i < scan->part_count; i++)
    size += scan->parts[i].side == OLD ? scan->parts[i].count * 3 / 2 : 0;
  const struct occurrences table = new_occurrences (size);
  if (!table.entries)
    xalloc_die ();
  for (const struct anchors *part = scan->parts;
       part < scan->parts + scan->part_count; part++)
    for (size_t i = 0; i < part->count; i++)
      {
        struct occurrence *entry
            = find_occurrence (table, part->at[i].fingerprint);
        if (entry && (part->side == OLD || !is_unused (entry)))
          {
            entry->hash = part->at[i].fingerprint;
            note_place (&entry->places[part->side], part->at[i].line + 1);
          }
      }
  return table;
}

/* Return the longest chain of the lines that share an anchor.  */
static struct line_pairs
chain_anchors (const struct scan *scan)
{
  const struct occurrences table = index_anchors (scan);
  struct line_pairs found = { 0 };
  for (const struct anchors *part = scan->parts;
       part < scan->parts + scan->part_count; part++)
    for (size_t i = 0; part->side == NEW && i < part->count; i++)
      {
        const struct occurrence *entry
            = find_occurrence (table, part->at[i].fingerprint);
        if (is_unique_on_both_sides (entry)
            && (found.count == 0
                || found.at[found.count - 1].new < part->at[i].line))
          add_pair (&found, (struct point){ entry->places[OLD] - 1,
                                            part->at[i].line });
      }
  release (table.entries);
  struct points chain = { found.at, (line_index) found.count };
  if (found.count > 0 && !keep_longest_chain (&chain))
    xalloc_die ();
  found.count = chain.count;
  return found;
}

static bool
in_step (struct point a, struct point b)
{
  return b.old - a.old == b.new - a.new;
}

static void
free_scan (struct scan *scan)
{
  for (size_t i = 0; i < scan->part_count; i++)
    release (scan->parts[i].at);
  release (scan->parts);
}

/* Pair the lines from FROM up to TO, between which SCAN, which was only a
   sample, found no anchor.  */
static void
fill_in (const struct scan *scan, struct point from, struct point to,
         struct thread_pool *pool, struct line_pairs *pairs)
{
  const struct change gap = { { { from.old, to.old }, { from.new, to.new } } };
  if (in_step (from, to) && to.old - from.old <= MAX_LINES_IN_STEP)
    for (; from.old < to.old; from = after (from))
      add_pair (pairs, from);
  else if (needs_unique_words (&gap) && !is_sampled (scan->lines, &gap))
    pair_by_unique_words (scan->settings, scan->lines, &gap, pool, pairs);
}

void
pair_by_unique_words (const struct word_settings *settings,
                      const struct lines lines[SIDES],
                      const struct change *change, struct thread_pool *pool,
                      struct line_pairs *pairs)
{
  struct scan scan
      = { settings, lines, is_sampled (lines, change) ? SAMPLING - 1 : 0 };
  scan_change (&scan, change, pool);
  const struct line_pairs chain = chain_anchors (&scan);
  free_scan (&scan);
  struct point from = { change->lines[OLD].start, change->lines[NEW].start };
  for (size_t i = 0; i < chain.count; i++)
    {
      const struct point pair = chain.at[i];
      if (!(i > 0 && in_step (chain.at[i - 1], pair))
          && !(i + 1 < chain.count && in_step (pair, chain.at[i + 1]))
          && resemblance_of (settings, lines, pair) < MIN_LONE_RESEMBLANCE)
        continue;
      if (scan.skipped_bits)
        fill_in (&scan, from, pair, pool, pairs);
      add_pair (pairs, pair);
      from = after (pair);
    }
  if (scan.skipped_bits)
    fill_in (&scan, from,
             (struct point){ change->lines[OLD].end, change->lines[NEW].end },
             pool, pairs);
  release (chain.at);
}
