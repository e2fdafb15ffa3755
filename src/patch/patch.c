#include <config.h>

#include "patch/patch.h"

#include <stdlib.h>

#include "patch/header.h"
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
  return piece->kind == PIECE_BINARY
             ? last->kind == PIECE_BINARY && piece->file_size < 0
             : is_text (piece->kind)
                   && (last->kind == PIECE_TEXT || last->kind == piece->kind);
}

void
add_piece (struct patch *patch, struct piece piece)
{
  patch->size += piece.size;
  patch->weight += piece.size + piece.line_count * BYTES_PER_LINE;
  patch->has_files |= !is_text (piece.kind);
  if (patch->count > 0
      && continues (&patch->entries[patch->count - 1].piece, &piece))
    {
      patch->entries[patch->count - 1].piece.size += piece.size;
      patch->entries[patch->count - 1].piece.line_count += piece.line_count;
      return;
    }
  if (patch->count == patch->room)
    patch->entries
        = x2nrealloc (patch->entries, &patch->room, sizeof *patch->entries);
  patch->entries[patch->count++] = (struct entry){ piece };
  patch->weight += sizeof (struct entry)
                   + (piece.kind == PIECE_HEADER ? sizeof (struct pair) : 0);
}

/* Make room in PATCH for the starts of all lines, and empty its comparison.  */
static void
start_comparison (struct patch *patch)
{
  struct comparison *comparison = &patch->result.comparison;
  size_t lines = 1;
  for (size_t i = 0; i < patch->count; i++)
    lines += patch->entries[i].piece.kind == PIECE_HUNK
                 ? patch->entries[i].piece.line_count
                 : 0;
  patch->line_room = max_size (patch->line_room, lines);
  for (enum side side = OLD; side < SIDES; side++)
    {
      size_t *starts = xnrealloc (comparison->lines[side].starts,
                                  patch->line_room, sizeof *starts);
      starts[0] = 0;
      comparison->lines[side] = (struct lines){ NULL, starts, 0 };
      patch->texts[side].make_room = grow_sink;
      patch->texts[side].next = patch->texts[side].start;
    }
  comparison->change_count = 0;
}

/* End a line of SIDE after what has been written to its text.  */
static void
end_line (struct patch *patch, enum side side)
{
  struct lines *lines = &patch->result.comparison.lines[side];
  put_char (&patch->texts[side], '\n');
  lines->starts[++lines->count] = sink_contents (&patch->texts[side]).size;
}

/* Take the newline from the last line of SIDE, unless that would leave none.  */
static void
drop_newline (struct patch *patch, enum side side)
{
  struct lines *lines = &patch->result.comparison.lines[side];
  if (lines->starts[lines->count] - lines->starts[lines->count - 1] > 1)
    {
      lines->starts[lines->count]--;
      patch->texts[side].next--;
    }
}

static void
start_change (struct patch *patch)
{
  struct comparison *comparison = &patch->result.comparison;
  const line_index old = comparison->lines[OLD].count,
                   new = comparison->lines[NEW].count;
  if (comparison->change_count == patch->change_room)
    comparison->changes = x2nrealloc (comparison->changes, &patch->change_room,
                                      sizeof *comparison->changes);
  comparison->changes[comparison->change_count++]
      = (struct change){ { { old, old }, { new, new } } };
}

/* Add LINE of the hunk with HEADER to PATCH.  The LAST line that was no note had
   that mark.  */
static void
add_line (struct patch *patch, const struct hunk_header *header,
          struct hunk_line line, char last)
{
  struct comparison *comparison = &patch->result.comparison;
  if (line.mark != ' ' && last == ' ')
    start_change (patch);
  for (enum side side = OLD; side < SIDES; side++)
    if (is_on_side (line.mark, side))
      {
        if (header->is_colored)
          put_uncolored (&patch->texts[side], line.content);
        else
          put_text (&patch->texts[side], line.content);
        end_line (patch, side);
        if (line.mark != ' ')
          comparison->changes[comparison->change_count - 1].lines[side].end++;
      }
}

/* Add the lines of the hunk of ENTRY, after the first, to PATCH.  A note that a
   newline is missing counts only for a side's last line.  */
static void
add_lines (struct patch *patch, const struct entry *entry)
{
  bool lacks_newline[SIDES] = { false, false };
  char last = ' ';
  for (struct text rest
       = skip_bytes (entry->text, first_line (entry->text).size),
       text;
       rest.size > 0; rest = skip_bytes (rest, text.size))
    {
      const struct hunk_line line
          = read_hunk_line (&entry->header, text = first_line (rest));
      const bool is_note = line.mark == '\\';
      if (!is_note)
        {
          add_line (patch, &entry->header, line, last);
          last = line.mark;
        }
      for (enum side side = OLD; side < SIDES; side++)
        if (is_on_side (last, side))
          lacks_newline[side] = is_note;
    }
  for (enum side side = OLD; side < SIDES; side++)
    if (lacks_newline[side])
      drop_newline (patch, side);
}

static void
add_hunk (struct patch *patch, struct entry *entry, struct sink *scratch)
{
  const struct comparison *comparison = &patch->result.comparison;
  const size_t earlier_changes = comparison->change_count;
  read_hunk_header (first_line (entry->text), scratch, &entry->header);
  for (enum side side = OLD; side < SIDES; side++)
    entry->hunk.lines[side].start = comparison->lines[side].count;
  add_lines (patch, entry);
  entry->change_count = comparison->change_count - earlier_changes;
  for (enum side side = OLD; side < SIDES; side++)
    {
      entry->hunk.lines[side].end = comparison->lines[side].count;
      put_char (&patch->texts[side], '@');
      end_line (patch, side);
    }
}

/* Point the comparison and the hunks of PATCH to their memory, which no longer
   moves.  */
static void
finish_comparison (struct patch *patch)
{
  struct comparison *comparison = &patch->result.comparison;
  for (enum side side = OLD; side < SIDES; side++)
    {
      if (patch->texts[side].failed)
        xalloc_die ();
      patch->result.contents.texts[side] = sink_contents (&patch->texts[side]);
      comparison->lines[side].bytes = patch->result.contents.texts[side].bytes;
    }
  const struct change *next = comparison->changes;
  for (size_t i = 0; next && i < patch->count; i++)
    {
      patch->entries[i].hunk.first = next;
      patch->entries[i].hunk.end = next += patch->entries[i].change_count;
    }
  patch->result.has_comparison = true;
}

void
parse_patch (struct patch *patch, const char *bytes)
{
  struct sink scratch = memory_sink (0);
  start_comparison (patch);
  for (size_t i = 0; i < patch->count; i++)
    {
      struct entry *entry = &patch->entries[i];
      entry->text = (struct text){ bytes, entry->piece.size };
      bytes += entry->piece.size;
      if (entry->piece.kind == PIECE_HEADER)
        entry->pair = read_header (&entry->piece, entry->text);
      else if (entry->piece.kind == PIECE_HUNK)
        add_hunk (patch, entry, &scratch);
    }
  finish_comparison (patch);
  free (scratch.start);
}

void
empty_patch (struct patch *patch)
{
  for (size_t i = 0; i < patch->count; i++)
    if (patch->entries[i].pair)
      {
        free_pair (patch->entries[i].pair);
        free (patch->entries[i].pair);
      }
  patch->count = patch->size = patch->weight = 0;
  patch->has_files = false;
}

void
free_patch (struct patch *patch)
{
  empty_patch (patch);
  free (patch->entries);
  free_result (&patch->result);
  free (patch->texts[OLD].start);
  free (patch->texts[NEW].start);
}

int64_t
count_changed_in (const struct entry *entry, enum side side)
{
  int64_t count = 0;
  for (size_t i = 0; i < entry->change_count; i++)
    count += range_length (entry->hunk.first[i].lines[side]);
  return count;
}
