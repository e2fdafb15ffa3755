#include <config.h>

#include "document/comparison.h"

#include <assert.h>

#include "document/line-ends.h"
#include "unicode/escapes.h"
#include "xalloc.h"

/* Return the set of ways in which the LINES in RANGE end.  RANGE may reach beyond
   them.  */
static unsigned int
ends_of (const struct lines *lines, struct range range)
{
  static const unsigned int by_size[] = { 0, ENDS_IN_LF, ENDS_IN_CRLF };
  unsigned int ends = 0;
  for (line_index line = max_index (range.start, 0);
       line < min_index (range.end, lines->count) && !(ends & ENDS_IN_LF);
       line++)
    ends |= by_size[line_end (line_text (lines, line)).size];
  return ends;
}

static struct change_ends
ends_of_change (const struct lines lines[SIDES], const struct change *change)
{
  const enum side side = range_length (change->lines[OLD]) > 0 ? OLD : NEW;
  const struct range own = change->lines[side];
  return (struct change_ends){
    ends_of (&lines[OLD], change->lines[OLD])
        | ends_of (&lines[NEW], change->lines[NEW]),
    ends_of (&lines[side], (struct range){ own.start - 1, own.start })
        | ends_of (&lines[side], (struct range){ own.end, own.end + 1 }),
    range_length (change->lines[opposite (side)]) == 0
  };
}

static bool *
new_flags (const struct lines *lines)
{
  return new_zeroed_array (lines->count + 1, sizeof (bool));
}

void
find_quiet_crs (const struct comparison *comparison, struct line_flags *flags)
{
  for (size_t i = 0; i < comparison->change_count; i++)
    if (has_quiet_crs (
            ends_of_change (comparison->lines, &comparison->changes[i])))
      for (enum side side = OLD; side < SIDES; side++)
        {
          const struct lines *lines = &comparison->lines[side];
          const struct range range = comparison->changes[i].lines[side];
          if (!flags->has_quiet_cr[side])
            flags->has_quiet_cr[side] = new_flags (lines);
          for (line_index line = range.start; line < range.end; line++)
            flags->has_quiet_cr[side][line]
                = line_end (line_text (lines, line)).size == 2;
        }
}

void
find_moved_lines (const struct comparison *comparison, int min_letters,
                  struct line_flags *flags)
{
  for (enum side side = OLD; side < SIDES; side++)
    flags->is_moved[side] = new_flags (&comparison->lines[side]);
  if (!find_moves (changes_of (comparison), min_letters, flags->is_moved))
    xalloc_die ();
}

void
free_line_flags (struct line_flags *flags)
{
  for (enum side side = OLD; side < SIDES; side++)
    {
      release (flags->is_moved[side]);
      release (flags->has_quiet_cr[side]);
    }
}

/* Give the common LINE of DOCUMENT its NEW text, with any newline.  */
static void
set_new_version (struct document *document, struct line *line, struct text new)
{
  line->new_version_lacks_newline = !ends_in_newline (new);
  if (!texts_equal (without_newline (new), line->version.text))
    extras_for (document, line)->new_version.text = without_newline (new);
}

/* Fill in LINE of DOCUMENT from line OFFSET of EDIT, which is in COMPARISON
   and has FLAGS.  */
static void
fill_line (struct document *document, const struct comparison *comparison,
           const struct line_flags *flags, const struct edit *edit,
           line_index offset, struct line *line)
{
  const enum side side = side_of (edit->kind);
  const line_index at = edit->lines[side].start + offset;
  const struct text text = line_text (&comparison->lines[side], at);
  *line = (struct line){ { without_newline (text) },
                         .mark = unified_mark (edit->kind),
                         .lacks_newline = !ends_in_newline (text),
                         .is_moved = is_flagged (flags->is_moved[side], at),
                         .has_quiet_cr
                         = is_flagged (flags->has_quiet_cr[side], at) };
  if (edit->kind == EDIT_EQUAL)
    set_new_version (
        document, line,
        line_text (&comparison->lines[NEW], edit->lines[NEW].start + offset));
}

/* Return a section for HUNK of RESULT, without its first line.  */
static struct section
describe_hunk (const struct result *result, const struct hunk *hunk)
{
  const struct comparison *comparison = &result->comparison;
  struct section section = { SECTION_HUNK, .hunk.parents = 1 };
  for (enum side side = OLD; side < SIDES; side++)
    {
      const struct range lines = hunk->lines[side];
      section.hunk.starts[side]
          = range_length (lines) > 0
                ? number_in_file (result, side, lines.start)
                : line_number (comparison, side, lines.start - 1);

      /* Under --ignore-order, any line may have the greatest number.  */
      const line_index end = result->reordering.origins
                                 ? comparison->lines[side].count
                                 : lines.end;
      section.hunk.greatest_number
          = max_int64 (section.hunk.greatest_number,
                       line_number (comparison, side, end - 1));
      section.hunk.is_empty[side] = result->contents.texts[side].size == 0;
      for (const struct change *change = hunk->first; change < hunk->end;
           change++)
        section.counts[side] += range_length (change->lines[side]);
    }
  return section;
}

/* Set the first line of HUNK in DOCUMENT to that for the hunk SOURCE of
   COMPARISON, with its HEADING.  */
static void
write_first_line (struct document *document, struct document_hunk *hunk,
                  const struct comparison *comparison,
                  const struct hunk *source, struct text heading)
{
  char buffer[256];
  struct sink line = { buffer, buffer, buffer + sizeof buffer };
  assert (heading.size < sizeof buffer / 2);
  put_unified_ranges (&line, comparison, source);
  const size_t ranges_size = sink_contents (&line).size;
  if (heading.bytes)
    {
      put_char (&line, ' ');
      put_text (&line, heading);
    }
  const struct text kept = keep_text (document, sink_contents (&line));
  hunk->ranges = (struct text){ kept.bytes, ranges_size };
  hunk->heading = skip_bytes (kept, ranges_size);
  hunk->end = string_text ("\n");
}

struct document_hunk *
add_compared_hunk (struct document *document, const struct result *result,
                   const struct line_flags *flags, const struct hunk *hunk,
                   struct text heading)
{
  const struct section section = describe_hunk (result, hunk);
  struct document_hunk *const added
      = &add_hunk (
             document, &section,
             (size_t) (range_length (hunk->lines[OLD]) + section.counts[NEW]))
             ->hunk;
  write_first_line (document, added, &result->comparison, hunk, heading);
  struct line *line = document->lines.at + added->lines.start;
  int64_t *numbers = document->numbers.at + added->first_number;
  struct edit_cursor cursor = edits_of (hunk);
  const struct change *change = cursor.change;
  for (struct edit edit; next_edit (&cursor, &edit); change = cursor.change)
    for (line_index i = 0; i < range_length (edit.lines[side_of (edit.kind)]);
         i++, line++, numbers += SIDES)
      {
        fill_line (document, &result->comparison, flags, &edit, i, line);
        for (enum side side = OLD; side < SIDES; side++)
          numbers[side]
              = is_on_side (line->mark, side)
                    ? number_in_file (result, side, edit.lines[side].start + i)
                    : NO_NUMBER;
        line->is_ignorable = edit.kind != EDIT_EQUAL && change->ignorable;
      }
  assert (line == document->lines.at + added->lines.end);
  return added;
}
