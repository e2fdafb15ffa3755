#include <config.h>

#include "patch/part.h"

#include "patch/colors.h"
#include "patch/graph.h"
#include "patch/header.h"
#include "process/arrays.h"
#include "xalloc.h"

/* For its starts, its change and its marks.  */
enum
{
  BYTES_PER_LINE = 32
};

static bool
is_text (enum piece_kind kind)
{
  return kind == PIECE_TEXT || kind == PIECE_REMARK;
}

/* Return true if PIECE needs no entry of its own after LAST.  */
static bool
continues (const struct piece *last, const struct piece *piece)
{
  if (piece->kind == PIECE_BINARY)
    return last->kind == PIECE_BINARY
           && max_int64 (piece->counts[OLD], piece->counts[NEW]) < 0;
  if (piece->kind == PIECE_MISCOUNTED || piece->kind == PIECE_LEFT_OUT)
    return last->kind == piece->kind;
  return is_text (piece->kind)
         && (last->kind == PIECE_TEXT || last->kind == piece->kind);
}

void
add_piece (struct patch_part *part, struct piece piece)
{
  part->size += piece.size;
  part->weight += piece.size + piece.line_count * BYTES_PER_LINE;
  part->has_files |= !is_text (piece.kind);
  if (part->count > 0
      && continues (&part->entries[part->count - 1].piece, &piece))
    {
      struct piece *last = &part->entries[part->count - 1].piece;
      last->size += piece.size;
      last->line_count += piece.line_count;
      for (enum side side = OLD; side < SIDES; side++)
        last->counts[side] += max_int64 (piece.counts[side], 0);
      return;
    }
  if (part->count == part->room)
    part->entries
        = grow_array (part->entries, &part->room, sizeof *part->entries);
  part->entries[part->count++] = (struct entry){ piece };
  part->weight += sizeof (struct entry)
                  + (piece.kind == PIECE_HEADER ? sizeof (struct pair) : 0);
}

/* Make room in PART for the lines of all its hunks.  */
static void
start_comparison (struct patch_part *part)
{
  size_t lines = 1, size = 0;
  for (size_t i = 0; i < part->count; i++)
    if (part->entries[i].piece.kind == PIECE_HUNK)
      {
        lines += part->entries[i].piece.line_count;
        size += part->entries[i].piece.size;
      }
  part->line_room = lines;
  for (enum side side = OLD; side < SIDES; side++)
    {
      size_t *starts = new_array (lines, sizeof *starts);
      starts[0] = 0;
      part->result.comparison.lines[side].starts = starts;
      part->texts[side] = memory_sink (size);
    }
}

/* End a line of SIDE after what has been written to its text.  */
static void
end_line (struct patch_part *part, enum side side)
{
  struct lines *lines = &part->result.comparison.lines[side];
  put_char (&part->texts[side], '\n');
  lines->starts[++lines->count] = sink_contents (&part->texts[side]).size;
}

/* Take the newline from the last line of SIDE, unless that would leave
   none.  */
static void
drop_newline (struct patch_part *part, enum side side)
{
  struct lines *lines = &part->result.comparison.lines[side];
  if (lines->starts[lines->count] - lines->starts[lines->count - 1] > 1)
    {
      lines->starts[lines->count]--;
      part->texts[side].next--;
    }
}

static void
start_change (struct patch_part *part)
{
  struct comparison *comparison = &part->result.comparison;
  const line_index old = comparison->lines[OLD].count,
                   new = comparison->lines[NEW].count;
  if (comparison->change_count == part->change_room)
    comparison->changes = grow_array (comparison->changes, &part->change_room,
                                      sizeof *comparison->changes);
  comparison->changes[comparison->change_count++]
      = (struct change){ { { old, old }, { new, new } } };
}

/* Keep the COLOR of the next line of SIDE.  */
static void
keep_color (struct patch_part *part, enum side side, struct text color)
{
  if (!part->colors[side])
    part->colors[side] = new_zeroed_array (part->line_room, sizeof color);
  part->colors[side][part->result.comparison.lines[side].count] = color;
}

/* Add LINE of the hunk with HEADER to PART.  The LAST line that was no note
   had that mark.  */
static void
add_line (struct patch_part *part, const struct hunk_header *header,
          const struct hunk_line *line, char last)
{
  struct comparison *comparison = &part->result.comparison;
  if (line->mark != ' ' && last == ' ')
    start_change (part);
  for (enum side side = OLD; side < SIDES; side++)
    if (is_on_side (line->mark, side))
      {
        if (header->has_gits_colors && has_telling_color (line))
          keep_color (part, side, line->color);
        put_own_text (&part->texts[side], header, line);
        end_line (part, side);
        if (line->mark != ' ')
          comparison->changes[comparison->change_count - 1].lines[side].end++;
      }
}

/* Add the lines of the hunk of ENTRY, after the first, to PART.  A note that a
   newline is missing counts only for a side's last line.  */
static void
add_lines (struct patch_part *part, const struct entry *entry)
{
  bool lacks_newline[SIDES] = { false, false };
  char last = ' ';
  struct text rest = body_of (entry);
  for (struct hunk_line line; take_hunk_line (&entry->header, &rest, &line);)
    {
      const bool is_note = line.mark == '\\';
      if (!is_note)
        {
          add_line (part, &entry->header, &line, last);
          last = line.mark;
        }
      for (enum side side = OLD; side < SIDES; side++)
        if (is_on_side (last, side))
          lacks_newline[side] = is_note;
    }
  for (enum side side = OLD; side < SIDES; side++)
    if (lacks_newline[side])
      drop_newline (part, side);
}

static void
add_hunk (struct patch_part *part, struct entry *entry, struct sink *scratch)
{
  const struct comparison *comparison = &part->result.comparison;
  const size_t earlier_changes = comparison->change_count;
  read_hunk_header (first_line (entry->text), scratch, &entry->header);
  for (enum side side = OLD; side < SIDES; side++)
    entry->hunk.lines[side].start = comparison->lines[side].count;
  add_lines (part, entry);
  entry->change_count = comparison->change_count - earlier_changes;
  for (enum side side = OLD; side < SIDES; side++)
    {
      entry->hunk.lines[side].end = comparison->lines[side].count;
      put_string (&part->texts[side], "@\r");
      end_line (part, side);
    }
}

/* Point the comparison and the hunks of PART to their memory, which no longer
   moves.  */
static void
finish_comparison (struct patch_part *part)
{
  struct comparison *comparison = &part->result.comparison;
  for (enum side side = OLD; side < SIDES; side++)
    {
      if (part->texts[side].failed)
        xalloc_die ();
      part->result.contents.texts[side] = sink_contents (&part->texts[side]);
      comparison->lines[side].bytes = part->result.contents.texts[side].bytes;
    }
  const struct change *next = comparison->changes;
  for (size_t i = 0; next && i < part->count; i++)
    {
      part->entries[i].hunk.first = next;
      part->entries[i].hunk.end = next += part->entries[i].change_count;
    }
  part->result.has_comparison = true;
}

/* Take the graph off the text of ENTRY.  The sink of PART has room for it.  */
static void
take_off_graph (struct patch_part *part, struct entry *entry)
{
  if (!part->ungraphed.make_room)
    part->ungraphed = memory_sink (part->size);
  if (part->ungraphed.failed)
    xalloc_die ();
  const char *const start = part->ungraphed.next;
  entry->graph = (struct text){ entry->text.bytes, entry->piece.graph_size };
  put_without_graph (&part->ungraphed, entry->text, entry->graph.size);
  entry->text = text_between (start, part->ungraphed.next);
}

void
parse_part (struct patch_part *part)
{
  const char *bytes = part->bytes;
  struct sink scratch = memory_sink (0);
  start_comparison (part);
  for (size_t i = 0; i < part->count; i++)
    {
      struct entry *entry = &part->entries[i];
      entry->text = (struct text){ bytes, entry->piece.size };
      bytes += entry->piece.size;
      if (entry->piece.graph_size > 0)
        take_off_graph (part, entry);
      if (entry->piece.kind == PIECE_HEADER)
        entry->pair = read_header (&entry->piece, entry->text);
      else if (entry->piece.kind == PIECE_HUNK)
        add_hunk (part, entry, &scratch);
      else if (entry->piece.kind == PIECE_MERGE)
        read_hunk_header (first_line (entry->text), &scratch, &entry->header);
    }
  finish_comparison (part);
  release (scratch.start);
}

void
free_part (struct patch_part *part)
{
  for (size_t i = 0; i < part->count; i++)
    free_header (part->entries[i].pair);
  free_header (part->continued);
  release (part->ungraphed.start);
  release (part->colors[OLD]);
  release (part->colors[NEW]);
  release (part->entries);
  free_result (&part->result);
  release (part->texts[OLD].start);
  release (part->texts[NEW].start);
  *part = (struct patch_part){ 0 };
}

int64_t
count_changed_in (const struct entry *entry, enum side side)
{
  int64_t count = 0;
  for (size_t i = 0; i < entry->change_count; i++)
    count += range_length (entry->hunk.first[i].lines[side]);
  return count;
}
