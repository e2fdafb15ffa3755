#include <config.h>

#include "patch/sections.h"

#include <assert.h>

#include "document/line-ends.h"
#include "patch/colors.h"

/* A hunk whose lines are being added to a document.  */
struct hunk_builder
{
  struct document *document;
  struct sink *scratch;
  const struct hunk_header *header;
  struct document_hunk *hunk;
  int64_t next_numbers[MAX_NUMBERED_PARENTS + 1];
};

/* Return TEXT, or a lasting copy if it is in the scratch of BUILDER.  */
static struct text
lasting (const struct hunk_builder *builder, struct text text)
{
  return text.bytes == builder->scratch->start
             ? keep_text (builder->document, text)
             : text;
}

/* Fill in LINE from SOURCE.  */
static void
fill_line (const struct hunk_builder *builder, const struct hunk_line *source,
           struct line *line)
{
  struct sink *scratch = builder->scratch;
  const struct text text
      = source->mark == NOTE_MARK
            ? lasting (builder, without_colors (source->content, scratch))
        : builder->header->coloring == UNCOLORED
            ? source->content
            : lasting (builder, own_text (builder->header, source, scratch));
  *line = (struct line){ { text },
                         .mark = source->mark,
                         .lacks_mark = source->lacks_mark,
                         .end_size = source->end_size };
  if (builder->header->coloring == GITS_COLORS && has_telling_color (source))
    {
      extras_for (builder->document, line)->color = source->color;
      line->has_color_of_move = is_color_of_move (source->color);
    }
}

/* Fill in the marks and the numbers of SOURCE, which is line INDEX of the
   hunk.  */
static void
number_line (struct hunk_builder *builder, const struct hunk_line *source,
             size_t index)
{
  const struct document_hunk *hunk = builder->hunk;
  const size_t result = count_numbers (hunk) - 1;
  int64_t *numbers = builder->document->numbers.at + hunk->first_number
                     + index * count_numbers (hunk);
  for (size_t i = 0; i < result; i++)
    numbers[i]
        = parent_has (source, i) ? builder->next_numbers[i]++ : NO_NUMBER;
  numbers[result] = is_on_side (source->mark, NEW)
                        ? builder->next_numbers[result]++
                        : NO_NUMBER;
  for (size_t i = 0; hunk->parents > 1 && i < hunk->parents; i++)
    builder->document->marks.at[hunk->first_mark + index * hunk->parents + i]
        = mark_for (source, i);
}

/* In a merge, git counts but does not print what a parent has lost before one
   of the common lines that lead the hunk.  It does not say before which.  So
   that parent's numbers are moved on, and are known only from the last of
   those lines on.  */
static void
correct_numbers (const struct hunk_builder *builder)
{
  const struct document_hunk *hunk = builder->hunk;
  const struct hunk_header *header = builder->header;
  const struct line *lines = builder->document->lines.at + hunk->lines.start;
  const size_t stride = count_numbers (hunk),
               count = range_length (hunk->lines);
  for (size_t parent = 0; parent + 1 < stride; parent++)
    {
      const int64_t unprinted = header->parent_starts[parent]
                                + header->parent_counts[parent]
                                - builder->next_numbers[parent];
      int64_t *number
          = builder->document->numbers.at + hunk->first_number + parent;
      bool is_known = false;
      for (size_t i = 0; unprinted > 0 && i < count; i++, number += stride)
        {
          is_known |= i + 1 == count || lines[i + 1].mark != ' ';
          *number = is_known && *number != NO_NUMBER ? *number + unprinted
                                                     : NO_NUMBER;
        }
    }
}

/* Flag the last line of SIDE among the COUNT LINES if a note says that it
   lacks its newline.  An empty line cannot.  */
static void
apply_note (struct line *lines, size_t count, enum side side)
{
  size_t end = count;
  while (end > 0 && !is_on_side (lines[end - 1].mark, side))
    end--;
  if (end == 0 || end == count || lines[end].mark != NOTE_MARK
      || lines[end - 1].version.text.size == 0)
    return;
  if (side == NEW && lines[end - 1].mark == ' ')
    lines[end - 1].new_version_lacks_newline = true;
  else
    lines[end - 1].lacks_newline = true;
}

/* Return the way in which LINE ends, as a set.  */
static unsigned int
end_of_line (const struct line *line)
{
  if (line->mark == NOTE_MARK || line->lacks_newline)
    return 0;
  return has_suffix (line->version.text, "\r") ? ENDS_IN_CRLF : ENDS_IN_LF;
}

/* Flag the CRs that are not shown among the COUNT LINES of HUNK.  */
static void
flag_quiet_crs (struct line *lines, size_t count,
                const struct document_hunk *hunk)
{
  for (size_t start = 0, end; start < count; start = end + 1)
    {
      bool has_side[SIDES] = { false, false };
      struct change_ends ends = { 0 };
      for (end = start; end < count && lines[end].mark != ' '; end++)
        {
          has_side[side_of_mark (lines[end].mark)]
              |= lines[end].mark != NOTE_MARK;
          ends.own |= end_of_line (&lines[end]);
        }
      ends.is_one_sided = !has_side[OLD] || !has_side[NEW];
      ends.beside = (start > 0 ? end_of_line (&lines[start - 1]) : 0)
                    | (end < count ? end_of_line (&lines[end]) : 0);
      if (end - start == count && !hunk->is_empty[OLD] && !hunk->is_empty[NEW])
        ends.beside = END_IS_UNKNOWN;
      for (size_t i = start; i < end; i++)
        lines[i].has_quiet_cr
            = has_quiet_crs (ends) && !lines[i].lacks_newline;
    }
}

/* Fill in the first line of the hunk of BUILDER, which is SECTION, and start
   its numbers.  */
static void
start_hunk (struct hunk_builder *builder, const struct section *section)
{
  const struct hunk_header *header = builder->header;
  struct document_hunk *hunk = builder->hunk;
  const struct text line
      = skip_bytes (first_line (section->text), section->graph.size);
  const struct text bare
      = lasting (builder, bare_line (line, builder->scratch));
  hunk->ranges = (struct text){ bare.bytes, header->ranges_size };
  hunk->heading = skip_bytes (bare, header->ranges_size);
  hunk->end = line_end (line);
  const size_t result = count_numbers (hunk) - 1;
  for (size_t i = 0; i <= result; i++)
    {
      const int64_t start
          = i < result ? header->parent_starts[i] : header->starts[NEW];
      const int64_t count
          = i < result ? header->parent_counts[i] : header->counts[NEW];
      builder->next_numbers[i] = start;
      hunk->greatest_number
          = max_int64 (hunk->greatest_number, start + count - (count > 0));
    }
}

static void
fill_hunk (struct hunk_builder *builder, const struct section *section,
           const struct hunk_line *sources)
{
  const size_t count = range_length (builder->hunk->lines);
  struct line *lines
      = builder->document->lines.at + builder->hunk->lines.start;
  start_hunk (builder, section);
  for (size_t i = 0; i < count; i++)
    {
      fill_line (builder, &sources[i], &lines[i]);
      number_line (builder, &sources[i], i);
    }
  correct_numbers (builder);
  apply_note (lines, count, OLD);
  apply_note (lines, count, NEW);
  if (memchr (section->text.bytes, '\r', section->text.size))
    flag_quiet_crs (lines, count, builder->hunk);
}

void
fill_hunks (struct document *document, struct unfilled_hunks *unfilled,
            const struct hunk_lines *lines)
{
  struct sink scratch = memory_sink (0);
  for (size_t i = 0; i < unfilled->count; i++)
    {
      const struct unfilled_hunk *hunk = &unfilled->at[i];
      struct section *section = &document->sections.at[hunk->section];
      assert (hunk->first_line + range_length (section->hunk.lines)
              <= lines->count);
      fill_hunk (&(struct hunk_builder){ document, &scratch, &hunk->header,
                                         &section->hunk },
                 section, lines->at + hunk->first_line);
    }
  unfilled->count = 0;
  release (scratch.start);
}

/* Add the hunk PIECE to DOCUMENT as SECTION, and to UNFILLED.  */
static void
add_hunk_piece (struct document *document, struct unfilled_hunks *unfilled,
                const struct piece *piece, struct section *section)
{
  const struct hunk_header *header = &piece->header;
  section->hunk = (struct document_hunk){
    .parents = header->parents,
    .starts = { header->starts[OLD], header->starts[NEW] },
    .is_first = piece->is_first,
    .is_only = piece->is_first && piece->is_last,
    .is_empty = { piece->is_empty[OLD], piece->is_empty[NEW] },
    .trims_graph = piece->tally.trims_graph
  };
  if (piece->tally.parsed_count > 0)
    APPEND (unfilled,
            (struct unfilled_hunk){ document->sections.count,
                                    piece->tally.first_parsed, *header });
  add_hunk (document, section, piece->tally.parsed_count);
}

void
add_piece (struct document *document, struct unfilled_hunks *unfilled,
           const struct piece *piece, const struct file_header *file)
{
  struct section section = { piece->kind,
                             .text = piece->text,
                             { piece->counts[OLD], piece->counts[NEW] },
                             piece->graph,
                             piece->graph_width,
                             .passes_through = piece->heads_words };
  if (piece->kind == SECTION_FILE
      || (piece->belongs_to_file && !document->file))
    enter_file (document, &file->pair);
  if (piece->kind == SECTION_FILE)
    {
      section.header_lines.start = (line_index) document->header_lines.count;
      for (size_t i = 0; i < file->lines.count; i++)
        APPEND (&document->header_lines, file->lines.at[i]);
      section.header_lines.end = (line_index) document->header_lines.count;
    }
  if (piece->kind == SECTION_HUNK)
    add_hunk_piece (document, unfilled, piece, &section);
  else
    add_section (document, &section);
}
