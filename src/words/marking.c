#include <config.h>

#include "words/marking.h"

#include <assert.h>
#include <stdlib.h>

#include "words/excerpt.h"
#include "words/gaps.h"
#include "words/words.h"
#include "xalloc.h"

/* An excerpt with what has been found in it.  */
struct marking
{
  struct document *document;
  const struct word_settings *settings;
  struct excerpt excerpt;
  struct lines lines[SIDES];
  struct alignment alignment;
};

static int
by_start (const void *one, const void *other)
{
  const char *a = ((const struct text *) one)->bytes,
             *b = ((const struct text *) other)->bytes;
  return (a > b) - (a < b);
}

/* Sort SPANS, which must not be empty, and join the spans that overlap.  */
static void
unite_spans (struct texts *spans)
{
  struct text *last = spans->at;
  qsort (last, spans->count, sizeof *last, by_start);
  for (const struct text *next = last + 1; next < spans->at + spans->count;
       next++)
    if (next->bytes > end_of (*last))
      *++last = *next;
    else if (end_of (*next) > end_of (*last))
      *last = text_between (last->bytes, end_of (*next));
  spans->count = (size_t) (last - spans->at) + 1;
}

/* Add the spans of COPY to VERSION in DOCUMENT, which has the same text.  */
static void
add_spans (struct document *document, struct marked_text *version,
           struct marked_text copy)
{
  struct texts all = { 0 };
  for (size_t i = 0; i < version->span_count; i++)
    add_text (&all, version->spans[i]);
  for (size_t i = 0; i < copy.span_count; i++)
    add_text (&all,
              (struct text){ version->text.bytes
                                 + (copy.spans[i].bytes - copy.text.bytes),
                             copy.spans[i].size });
  if (all.count == 0)
    return;
  unite_spans (&all);
  keep_block (document, all.at);
  version->spans = all.at;
  version->span_count = all.count;
}

/* Return TEXT with those of the SPANS that lie in it, and pass those spans.
   The SPANS are in order.  */
static struct marked_text
take_spans (struct text text, struct spans *spans)
{
  while (spans->next != spans->end && spans->next->bytes < text.bytes)
    spans->next++;
  struct marked_text marked = { text, spans->next };
  for (; spans->next != spans->end && end_of (*spans->next) <= end_of (text);
       spans->next++)
    marked.span_count++;
  return marked;
}

/* Give the emphasis of the copy INDEX on SIDE to the line that it was made of.
   The copy takes its share of SPANS; if that is null, all of it is emphasized.
   The line simply takes the copy for its text, unless it has the emphasis of
   another copy already.  */
static void
emphasize_line (const struct marking *marking, enum side side,
                line_index index, struct spans *spans)
{
  struct document *document = marking->document;
  struct line *line
      = &document->lines.at[marking->excerpt.origins[side].at[index]];
  struct line_extras *extras
      = line->mark == ' ' ? extras_for (document, line) : NULL;
  struct marked_text *version
      = extras && side == NEW ? &extras->new_version : &line->version;
  struct marked_text copy = { { line_text (&marking->lines[side], index).bytes,
                                version->text.size } };
  if (!spans)
    {
      const struct text whole = without_outer_space (copy.text);
      add_spans (document, version,
                 (struct marked_text){ copy.text, &whole, 1 });
      return;
    }
  if (!marking->settings->makes_edits)
    copy = take_spans (copy.text, spans);
  if (version->span_count > 0)
    add_spans (document, version, copy);
  else
    *version = copy;
}

/* Emphasize the lines of the block at CURSOR.  All lines of a conflict have
   one color, so there a line that is no revision stands out as a whole.  */
static void
emphasize_block (const struct marking *marking, struct block_cursor cursor,
                 bool is_in_conflict)
{
  const struct line_block *block = cursor.block;
  if (block->is_revision || is_in_conflict)
    for (enum side side = OLD; side < SIDES; side++)
      {
        struct spans spans = spans_in_block (cursor, side);
        for (line_index line = block->lines[side].start;
             line < block->lines[side].end; line++)
          emphasize_line (marking, side, line,
                          block->is_revision ? &spans : NULL);
      }
}

/* Add the block at CURSOR, which is in CHANGE, to HUNK.  */
static void
add_block_to (const struct marking *marking, struct document_hunk *hunk,
              const struct change *change, struct block_cursor cursor)
{
  struct document *document = marking->document;
  const struct line_block *block = cursor.block;
  struct document_block added = { { block->lines[OLD], block->lines[NEW] },
                                  block->is_revision,
                                  range_length (change->lines[NEW]) > 0 };
  if (marking->settings->makes_edits)
    for (enum side side = OLD; side < SIDES; side++)
      {
        const struct spans spans = spans_in_block (cursor, side);
        added.edits[side] = spans.next;
        added.edit_count
            = spans.next ? (uint32_t) (spans.end - spans.next) : 0;
      }
  if (range_length (hunk->blocks) == 0)
    hunk->blocks.start = (line_index) document->blocks.count;
  APPEND (&document->blocks, added);
  hunk->blocks.end = (line_index) document->blocks.count;
}

/* Give the document of MARKING the blocks of GROUP, and their emphasis.  */
static void
mark_group (const struct marking *marking, struct change_group group)
{
  const struct excerpt *excerpt = &marking->excerpt;
  const struct change_origin origin
      = excerpt->change_origins.at[group.first - excerpt->changes.at];
  assert (
      origin.hunk
      == excerpt->change_origins.at[group.end - 1 - excerpt->changes.at].hunk);
  const struct change whole = as_one_change (group);
  struct block_cursor cursor = first_block (&marking->alignment, &whole);
  do
    {
      if (origin.hunk->parents == 1)
        add_block_to (marking, origin.hunk, &whole, cursor);
      emphasize_block (marking, cursor, origin.is_in_conflict);
    }
  while (next_block (&cursor, &whole));
}

/* Give the document of MARKING room for the blocks of its alignment.  */
static void
reserve_blocks (const struct marking *marking)
{
  size_t count = 0;
  for (size_t i = 0; i < marking->alignment.count; i++)
    count += marking->alignment.lists[i].blocks.count;
  RESERVE (&marking->document->blocks, count);
}

/* Have the document of MARKING take over the spans of its alignment.  */
static void
hand_over_spans (struct marking *marking)
{
  for (size_t i = 0; i < marking->alignment.count; i++)
    for (enum side side = OLD; side < SIDES; side++)
      {
        struct texts *spans = &marking->alignment.lists[i].spans[side];
        keep_block (marking->document, spans->at);
        *spans = (struct texts){ 0 };
      }
}

static void
mark_words (struct marking *marking, struct change_list changes, int jobs)
{
  marking->alignment = align_changes (marking->settings, changes, jobs);
  reserve_blocks (marking);
  for (struct change_group group = { .end = changes.at };
       group.end < changes.at + changes.count;)
    mark_group (marking, group = group_from (&marking->alignment, group.end));
  hand_over_spans (marking);
  free_alignment (&marking->alignment);
  for (enum side side = OLD; side < SIDES; side++)
    marking->document->paired_lines[side] = marking->excerpt.origins[side].at;
}

static void
mark_moves (const struct marking *marking, struct change_list changes,
            int min_letters)
{
  bool *const moved[SIDES]
      = { new_zeroed_array (marking->lines[OLD].count + 1, sizeof (bool)),
          new_zeroed_array (marking->lines[NEW].count + 1, sizeof (bool)) };
  if (!find_moves (changes, min_letters, moved))
    xalloc_die ();
  for (enum side side = OLD; side < SIDES; side++)
    {
      const line_index *origins = marking->excerpt.origins[side].at;
      for (line_index line = 0; line < marking->lines[side].count; line++)
        marking->document->lines.at[origins[line]].is_moved
            |= moved[side][line];
      release (moved[side]);
    }
}

/* Return true if DOCUMENT both deletes and inserts lines.  */
static bool
changes_both_sides (const struct document *document)
{
  int64_t counts[SIDES] = { 0, 0 };
  for (size_t i = 0; i < document->sections.count; i++)
    for (enum side side = OLD; side < SIDES; side++)
      if (document->sections.at[i].kind == SECTION_HUNK)
        counts[side] += document->sections.at[i].counts[side];
  return counts[OLD] > 0 && counts[NEW] > 0;
}

void
mark_document (struct document *document, struct marking_request request)
{
  assert (!wants_costly_checks () || is_sound_document (document));
  const bool finds_moves
      = request.finds_moves && changes_both_sides (document);
  if (document->lines.count == 0 || !(request.aligns || finds_moves))
    return;
  struct marking marking
      = { document, request.words,
          make_excerpt (document,
                        (struct excerpt_scope){
                            request.aligns ? request.words->grouping_reach : 0,
                            request.aligns && !request.words->makes_edits,
                            finds_moves }) };
  for (enum side side = OLD; side < SIDES; side++)
    marking.lines[side] = excerpt_lines (&marking.excerpt, side);
  const struct change_list changes
      = { marking.lines, marking.excerpt.changes.at,
          marking.excerpt.changes.count };
  if (request.aligns && changes.count > 0)
    mark_words (&marking, changes, request.jobs);
  if (finds_moves)
    mark_moves (&marking, changes, request.moved_min_letters);
  free_excerpt (&marking.excerpt);
}
