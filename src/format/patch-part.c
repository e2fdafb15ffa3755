#include <config.h>

#include "format/patch-part.h"

#include "c-ctype.h"
#include "format/common/patch-lines.h"
#include "format/common/summary.h"
#include "format/human/merge.h"
#include "support/allocate.h"
#include "xalloc.h"

/* Return a view of just the PAIR of a header, with RESULT as its storage.  The
   sizes of binary files are not yet known.  */
static struct view
view_of_pair (const struct view *whole, struct pair *pair,
              struct result *result)
{
  *result = (struct result){ pair };
  for (enum side side = OLD; side < SIDES; side++)
    result->contents.sizes[side] = pair->files[side].absent ? 0 : UNKNOWN_SIZE;
  struct view view = view_of (whole->settings, result, whole->report);
  view.out = whole->out;
  return view;
}

/* Return a row that holds the line of a list of names for the pair of
   VIEW.  */
static struct stat_row *
list_pair (struct view view)
{
  struct stat_row *row = xzalloc (sizeof *row);
  row->name = memory_sink (0);
  view.out = &row->name;
  view.settings->format->print_verdict (&view);
  if (row->name.failed)
    xalloc_die ();
  return row;
}

/* Add a row for the header ENTRY to TABLE.  A file that changes its type keeps
   the one row that its deletion started.  */
static void
add_file (const struct view *whole, const struct entry *entry,
          struct stat_table *table)
{
  struct result result;
  const struct view view = view_of_pair (whole, entry->pair, &result);
  struct stat_row *row = view.settings->format->needs_no_lines
                             ? list_pair (view)
                         : keep_row (&view) ? view.report->row
                                            : NULL;
  struct stat_row *const last = table->last;
  if (!row)
    return;
  if (!entry->piece.changes_type || !last)
    {
      add_stat_row (view.settings, table, row);
      return;
    }
  const struct sink name = last->name;
  last->name = row->name;
  row->name = name;
  if (row->is_binary || last->is_binary)
    {
      last->is_binary = true;
      last->counts[OLD] = last->counts[NEW] = UNKNOWN_SIZE;
    }
  free_row (row);
}

/* Count ENTRY in TABLE, and return true; unless it belongs to no file.  */
static bool
count_entry (const struct view *whole, const struct entry *entry,
             struct stat_table *table)
{
  const struct piece *piece = &entry->piece;
  struct stat_row *row = table->last;
  if (piece->kind == PIECE_LEFT_OUT)
    return true;
  if (piece->kind == PIECE_HEADER)
    add_file (whole, entry, table);
  else if (!row || piece->kind == PIECE_TEXT || piece->kind == PIECE_REMARK)
    return false;
  else
    for (enum side side = OLD; side < SIDES; side++)
      if (piece->kind == PIECE_BINARY && piece->counts[side] >= 0)
        row->counts[side] = piece->counts[side];
      else if (piece->kind != PIECE_BINARY && !row->is_binary)
        row->counts[side]
            += piece->counts[side] + count_changed_in (entry, side);
  return true;
}

/* Write PART with a summary in place of each commit's files.  Rows that stand
   alone wait only until their file is over.  */
static void
print_summaries (const struct view *view, const struct patch_part *part,
                 struct stat_table *table)
{
  const struct format *format = view->settings->format;
  const bool has_totals = format != &numstat_format && !format->needs_no_lines;
  for (size_t i = 0; i < part->count; i++)
    {
      const struct entry *entry = &part->entries[i];
      const enum piece_kind kind = entry->piece.kind;
      if (kind == PIECE_TEXT
          || (!has_totals && kind == PIECE_HEADER
              && !entry->piece.changes_type))
        print_stat_table (view->settings, table, view->out);
      if (!count_entry (view, entry, table))
        put_other_text (view, entry->text);
    }
}

/* Write the lines of the header ENTRY that tell of a conflict, or of the modes
   in a merge.  */
static void
put_conflicts (const struct view *view, const struct entry *entry,
               struct sink *scratch)
{
  static const char *const starts[] = { "remerge ", "mode ", NULL };
  for (struct text rest = entry->text, line; rest.size > 0;
       rest = skip_bytes (rest, line.size))
    if (has_any_prefix (bare_line (line = first_line (rest), scratch), starts))
      put_other_text (view, line);
}

static void
put_header (const struct view *whole, const struct entry *entry,
            struct sink *scratch)
{
  const struct format *format = whole->settings->format;
  struct result result;
  struct view view = view_of_pair (whole, entry->pair, &result);
  if (!format->names_pairs)
    {
      put_header_lines (whole, entry, scratch);
      return;
    }
  if (entry->pair->verdict == VERDICT_DIFFERENT)
    format->print_title (&view);
  else
    format->print_verdict (&view);
  put_conflicts (whole, entry, scratch);
}

/* Return the function that the hunk ENTRY is said to lie in, which may be in
   SCRATCH.  */
static struct text
heading_of (const struct entry *entry, struct sink *scratch)
{
  struct text heading
      = skip_bytes (bare_line (first_line (entry->text), scratch),
                    entry->header.ranges_size);
  while (heading.size > 0 && c_isspace (*heading.bytes))
    heading = skip_bytes (heading, 1);
  return heading;
}

static struct slice
slice_of (const struct entry *entry, struct sink *scratch)
{
  return (struct slice){ entry->hunk, heading_of (entry, scratch),
                         entry->piece.is_first,
                         entry->piece.is_first && entry->piece.is_last };
}

/* Write the hunk ENTRY in the format's own way.  VIEW gets its numbers.  */
static void
put_in_format (struct view *view, const struct entry *entry,
               struct sink *scratch)
{
  const struct hunk_header *header = &entry->header;
  for (enum side side = OLD; side < SIDES; side++)
    {
      view->is_empty[side] = entry->piece.is_empty[side];
      view->number_offsets[side] = header->starts[side] - 1
                                   - entry->hunk.lines[side].start
                                   + (header->counts[side] == 0);
    }
  struct slice slice = slice_of (entry, scratch);
  view->settings->format->print_hunk (view, &slice);
}

static void
put_hunk (struct view *view, const struct entry *entry, struct sink *scratch)
{
  const struct format *format = view->settings->format;
  if (!format->names_pairs)
    put_hunk_header (view, entry, scratch);
  if (entry->piece.kind == PIECE_MERGE)
    {
      const struct slice slice = slice_of (entry, scratch);
      put_merge (view, entry, &slice);
    }
  else if (format->print_hunk)
    put_in_format (view, entry, scratch);
  else
    put_hunk_lines (view, entry, scratch);
}

static void
put_entry (struct view *view, const struct entry *entry, struct sink *scratch)
{
  const enum piece_kind kind = entry->piece.kind;
  if (kind == PIECE_HEADER && !entry->piece.heads_words)
    put_header (view, entry, scratch);
  else if (kind == PIECE_HUNK || kind == PIECE_MERGE)
    put_hunk (view, entry, scratch);
  else if (kind != PIECE_LEFT_OUT
           && (kind != PIECE_BINARY || !view->settings->format->names_pairs))
    put_other_text (view, entry->text);
}

/* Write ENTRY in the room that its graph leaves, and put that back.  */
static void
put_under_graph (const struct view *whole, const struct entry *entry,
                 struct sink *scratch)
{
  struct format_settings settings = *whole->settings;
  settings.width = max_int64 (
      settings.width - (int64_t) bare_line (entry->graph, scratch).size, 1);
  struct sink rows = memory_sink (0);
  struct view view = *whole;
  view.settings = &settings;
  view.out = &rows;
  put_entry (&view, entry, scratch);
  if (rows.failed)
    xalloc_die ();
  put_after_graph (whole, entry->graph, sink_contents (&rows));
  release (rows.start);
}

/* Write the entries of PART from FIRST up to END.  */
static void
print_entries (struct view *view, const struct patch_part *part, size_t first,
               size_t end)
{
  struct sink scratch = memory_sink (0);
  view->pair = part->continued;
  for (size_t i = first; i < end; i++)
    {
      const struct entry *entry = &part->entries[i];
      if (entry->piece.kind == PIECE_HEADER || entry->piece.kind == PIECE_TEXT)
        view->pair = entry->pair;
      if (entry->graph.size > 0)
        put_under_graph (view, entry, &scratch);
      else
        put_entry (view, entry, &scratch);
    }
  release (scratch.start);
}

/* Write the text that starts PART, which is at most one commit, and a summary
   of the rest.  Return the first entry of that rest.  */
static size_t
print_summary_first (struct view *view, const struct patch_part *part)
{
  size_t first = 0;
  while (first < part->count
         && part->entries[first].piece.kind != PIECE_HEADER)
    first++;
  print_entries (view, part, 0, first);
  struct stat_table table = { NULL, NULL };
  for (size_t i = first; i < part->count; i++)
    count_entry (view, &part->entries[i], &table);
  print_stat_table (view->settings, &table, view->out);
  return first;
}

void
print_patch_part (struct view *view, const struct patch_part *part,
                  struct stat_table *table)
{
  if (view->settings->format->print_table)
    print_summaries (view, part, table);
  else
    print_entries (view, part,
                   view->settings->summary ? print_summary_first (view, part)
                                           : 0,
                   part->count);
}
