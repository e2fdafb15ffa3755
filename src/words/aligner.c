/* If a statement was split or a paragraph refilled, comparing line with line
   marks too much.  In a table, comparing the whole change at once matches
   words from the wrong rows.  So lines are paired first.  Between the pairs
   that are beyond doubt, the words are also followed across line breaks.
   Whichever of the two methods keeps more text is used.  */

#include <config.h>

#include "words/aligner.h"

#include "support/allocate.h"
#include "words/block-list.h"
#include "words/flow.h"

enum
{
  /* In long text, some words match by chance.  So following words across lines
     wins only if it keeps one extra byte for every BYTES_PER_CHANCE_MATCH
     bytes.  */
  BYTES_PER_CHANCE_MATCH = 512,

  /* Words are not followed through more text than this, because such text is a
     few very long lines and not a refilled paragraph.  */
  MAX_FLOW_BYTES = 4 << 20
};

struct aligner
new_aligner (const struct word_settings *settings,
             const struct lines lines[SIDES])
{
  return (struct aligner){ lines, new_marker (settings),
                           new_marker (settings) };
}

void
free_aligner (struct aligner *aligner)
{
  free_marker (&aligner->marker);
  free_marker (&aligner->flow_marker);
  release (aligner->pairs.at);
  free_block_list (&aligner->by_pairs.list);
  free_block_list (&aligner->by_flow.list);
  free_block_list (&aligner->groups);
}

static void
mark_ranges (const struct aligner *aligner, struct marker *marker,
             const struct range ranges[SIDES])
{
  mark_lines (
      marker,
      (struct text[]){
          without_newline (lines_text (&aligner->lines[OLD], ranges[OLD])),
          without_newline (lines_text (&aligner->lines[NEW], ranges[NEW])) },
      marker == &aligner->marker);
}

/* A pair in which words were added or removed is not settled, because those
   words may have moved across a line break.  */
bool
is_settled (struct aligner *aligner, struct point pair)
{
  struct marker *marker = &aligner->marker;
  mark_ranges (aligner, marker,
               (struct range[]){ { pair.old, pair.old + 1 },
                                 { pair.new, pair.new + 1 } });
  return marker->only_substitutes && marker->kept_size > marker->changed_size;
}

/* Take the lines of DIVISION up to END as unrelated.  */
static void
read_up_to (struct division *division, struct point end)
{
  if (division->end.old < end.old || division->end.new < end.new)
    add_block (&division->list,
               (struct range[]){ { division->end.old, end.old },
                                 { division->end.new, end.new } },
               NULL);
  division->end = end;
}

/* Return true if the lines in RANGES, which face each other, should get spans
   although few of their words stay.  When spans are printed as edits, even
   unrelated lines get them.  */
static bool
is_worth_marking (struct aligner *aligner, const struct range ranges[SIDES])
{
  return aligner->marker.settings->makes_edits
         || mark_few_letters (
             &aligner->marker,
             (struct text[]){ without_newline (lines_text (
                                  &aligner->lines[OLD], ranges[OLD])),
                              without_newline (lines_text (
                                  &aligner->lines[NEW], ranges[NEW])) });
}

/* Add to DIVISION the lines in RANGES, for which MARKER is filled.  */
static void
read_block (struct division *division, const struct marker *marker,
            const struct range ranges[SIDES])
{
  read_up_to (division,
              (struct point){ ranges[OLD].start, ranges[NEW].start });
  add_block (&division->list, ranges, marker->spans);
  division->end = (struct point){ ranges[OLD].end, ranges[NEW].end };
  division->kept_size += is_revision (marker) ? marker->kept_size : 0;
}

/* Return true if TEXT has more than MOST bytes besides white space.  */
static bool
has_more_visible (struct text text, int64_t most)
{
  for (size_t i = 0; i < text.size && most >= 0; i++)
    most -= text.bytes[i] != ' ' && text.bytes[i] != '\t'
            && text.bytes[i] != '\n';
  return most < 0;
}

/* Return true if following the words in RANGES might keep more text than the
   pairs do.  It cannot if they keep all of one side.  */
static bool
may_flow (const struct aligner *aligner, const struct range ranges[SIDES])
{
  const line_index old = range_length (ranges[OLD]),
                   new = range_length (ranges[NEW]);
  const struct text texts[SIDES]
      = { lines_text (&aligner->lines[OLD], ranges[OLD]),
          lines_text (&aligner->lines[NEW], ranges[NEW]) };
  const int64_t kept = aligner->by_pairs.kept_size / 2;
  return old + new > 2
         && texts[OLD].size + texts[NEW].size
                <= MAX_FLOW_BYTES &&has_more_visible (texts[OLD], kept)
         && has_more_visible (texts[NEW], kept);
}

static void
read_by_flow (struct aligner *aligner, const struct range ranges[SIDES])
{
  struct marker *marker = &aligner->flow_marker;
  empty_block_list (&aligner->groups);
  group_by_flow (marker->settings, aligner->lines, ranges, &marker->words,
                 &aligner->groups);
  for (size_t i = 0; i < aligner->groups.blocks.count; i++)
    {
      mark_ranges (aligner, marker, aligner->groups.blocks.at[i].lines);
      if (is_revision (marker))
        read_block (&aligner->by_flow, marker,
                    aligner->groups.blocks.at[i].lines);
    }
}

static void
restart (struct division *division, struct point start)
{
  empty_block_list (&division->list);
  division->end = start;
  division->kept_size = 0;
}

/* Add to LIST the better division of the lines from START to END, which have
   been read by pairs.  */
static void
choose_division (struct aligner *aligner, struct point start, struct point end,
                 struct block_list *list)
{
  const struct range ranges[SIDES]
      = { { start.old, end.old }, { start.new, end.new } };
  restart (&aligner->by_flow, start);
  if (may_flow (aligner, ranges))
    read_by_flow (aligner, ranges);
  const int64_t to_beat = aligner->by_pairs.kept_size;
  struct division *best
      = aligner->by_flow.kept_size > to_beat + to_beat / BYTES_PER_CHANCE_MATCH
            ? &aligner->by_flow
            : &aligner->by_pairs;
  read_up_to (best, end);
  append_block_list (list, &best->list);
}

/* Where as many lines are left over on both sides, they face each other.  */
static void
pair_in_order (struct line_pairs *pairs, struct point start, struct point end)
{
  if (end.old - start.old == end.new - start.new)
    for (line_index i = 0; i < end.old - start.old; i++)
      add_pair (pairs, (struct point){ start.old + i, start.new + i });
}

/* Pair the lines from START to END.  */
static void
pair_between (struct aligner *aligner, struct point start, struct point end)
{
  struct line_pairs alike = { 0 };
  if (end.old - start.old > 1 || end.new - start.new > 1)
    pair_lines (
        aligner->marker.settings, aligner->lines,
        (struct range[]){ { start.old, end.old }, { start.new, end.new } },
        &alike);
  for (size_t i = 0; i < alike.count; i++)
    {
      pair_in_order (&aligner->pairs, start, alike.at[i]);
      add_pair (&aligner->pairs, alike.at[i]);
      start = after (alike.at[i]);
    }
  pair_in_order (&aligner->pairs, start, end);
  release (alike.at);
}

void
align_lines (struct aligner *aligner, const struct range ranges[SIDES],
             const struct point *known, size_t count, struct block_list *list)
{
  struct point start = { ranges[OLD].start, ranges[NEW].start };
  const struct point end = { ranges[OLD].end, ranges[NEW].end };
  aligner->pairs.count = 0;
  for (size_t i = 0; i <= count; i++)
    {
      pair_between (aligner, i > 0 ? after (known[i - 1]) : start,
                    i < count ? known[i] : end);
      if (i < count)
        add_pair (&aligner->pairs, known[i]);
    }

  restart (&aligner->by_pairs, start);
  for (size_t i = 0; i < aligner->pairs.count; i++)
    {
      const struct point pair = aligner->pairs.at[i];
      const struct range lines[SIDES]
          = { { pair.old, pair.old + 1 }, { pair.new, pair.new + 1 } };
      if (is_settled (aligner, pair))
        {
          choose_division (aligner, start, pair, list);
          add_block (list, lines, aligner->marker.spans);
          restart (&aligner->by_pairs, start = after (pair));
        }
      else if (is_revision (&aligner->marker)
               || is_worth_marking (aligner, lines))
        read_block (&aligner->by_pairs, &aligner->marker, lines);
    }
  choose_division (aligner, start, end, list);
}
