#include <config.h>

#include "patch/pieces.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include "patch/preamble.h"

/* Note in PIECE which sides have no line in the hunk with HEADER, nor above
   it.  */
static void
note_empty_sides (struct piece *piece, const struct hunk_header *header)
{
  for (enum side side = OLD; side < SIDES; side++)
    piece->is_empty[side]
        = header->starts[side] == 0 && header->counts[side] == 0;
}

/* Pass the hunk with HEADER at CURSOR, or just its first line if it is no true
   one.  */
static enum piece_kind
take_any_hunk (struct splitter *splitter, struct patch_cursor *cursor,
               const struct hunk_header *header, struct piece *piece)
{
  const enum hunk_kind kind = take_hunk (cursor, header, &splitter->dialect);
  piece->flaw = !splitter->is_in_file     ? FLAW_NO_FILE
                : kind == WORD_HUNK       ? FLAW_WORDS
                : kind == MISCOUNTED_HUNK ? FLAW_COUNTS
                                          : NO_FLAW;
  if (kind != TRUE_HUNK)
    {
      take_line (cursor, "");
      splitter->expected
          = kind == WORD_HUNK ? EXPECT_WORDS : EXPECT_MISCOUNTED;
      splitter->word_lines_left
          = max_int64 (header->counts[OLD], header->counts[NEW]);
      return kind == WORD_HUNK ? PIECE_REMARK : PIECE_MISCOUNTED;
    }
  struct hunk_header next;
  piece->is_first = splitter->is_after_header;
  piece->is_last = is_at_pause (cursor) || !peek_hunk_header (cursor, &next);
  if (piece->is_last)
    note_empty_sides (piece, header);
  return header->parents > 1 ? PIECE_MERGE : PIECE_HUNK;
}

/* Note in PIECE whether git's header at CURSOR changes the type of a file.  */
static void
note_change_of_type (struct splitter *splitter, struct patch_cursor cursor,
                     struct piece *piece)
{
  const uint64_t deleted_file = splitter->deleted_file;
  splitter->deleted_file = 0;
  struct text names = peek_bare_line (&cursor);
  if (!take_prefix (&names, "diff --git "))
    return;
  const uint64_t hash = XXH3_64bits (names.bytes, names.size);
  take_line (&cursor, "");
  if (take_line (&cursor, "deleted file mode "))
    splitter->deleted_file = hash;
  else
    piece->changes_type
        = hash == deleted_file && take_line (&cursor, "new file mode ");
}

/* Return true if the hunk with HEADER at CURSOR is one of a word diff.  */
static bool
has_words (const struct splitter *splitter, struct patch_cursor cursor,
           const struct hunk_header *header)
{
  enum dialect dialect = splitter->dialect;
  return dialect != DIALECT_LINES
         && take_hunk (&cursor, header, &dialect) == WORD_HUNK;
}

/* If a header starts at CURSOR, pass it, fill in PIECE and return true.  */
static bool
take_header (struct splitter *splitter, struct patch_cursor *cursor,
             struct piece *piece)
{
  const struct patch_cursor start = *cursor;
  struct hunk_header first;
  const enum preamble preamble = take_preamble (cursor, &first);
  if (preamble == NO_PREAMBLE)
    return false;
  note_change_of_type (splitter, start, piece);
  if (preamble == BEFORE_HUNKS)
    {
      note_empty_sides (piece, &first);
      piece->heads_words = has_words (splitter, *cursor, &first);
    }
  piece->is_first = !splitter->has_header;
  splitter->expected
      = preamble == BEFORE_BINARY_PATCH ? EXPECT_BINARY_SIZE : EXPECT_NOTHING;
  splitter->binary_side = NEW;
  return true;
}

/* Return true if the bare LINE belongs to the binary patch that SPLITTER is
   in, and note in PIECE what it says.  Data is a letter and groups of
   five.  */
static bool
is_binary_line (struct splitter *splitter, struct text line,
                struct piece *piece)
{
  piece->counts[OLD] = piece->counts[NEW] = -1;
  if (splitter->expected == EXPECT_BINARY_SIZE)
    {
      splitter->expected = EXPECT_BINARY_DATA;
      return take_prefix (&line, "literal ") ? take_number (
                 &line, 10, &piece->counts[splitter->binary_side])
                                             : has_prefix (line, "delta ");
    }
  if (line.size > 0)
    return line.size % 5 == 1 && !memchr (line.bytes, ' ', line.size);
  splitter->expected
      = splitter->binary_side == NEW ? EXPECT_BINARY_SIZE : EXPECT_NOTHING;
  splitter->binary_side = OLD;
  return true;
}

/* Return true if the line at CURSOR goes on with a miscounted hunk, and count
   it in PIECE.  An empty line may be a common one that has lost its space.  */
static bool
is_miscounted_line (const struct patch_cursor *cursor, struct piece *piece)
{
  struct patch_cursor ahead = *cursor;
  const bool is_empty = peek_bare_line (cursor).size == 0;
  if (is_empty)
    take_line (&ahead, "");
  if (!is_at_hunk_line (&ahead) && !take_line (&ahead, "\\"))
    return false;
  piece->counts[OLD] = has_prefix (peek_bare_line (cursor), "-");
  piece->counts[NEW] = has_prefix (peek_bare_line (cursor), "+");
  return true;
}

/* Return true if Subversion's list of a file's properties starts at
   CURSOR.  */
static bool
is_at_properties (const struct splitter *splitter, struct patch_cursor cursor)
{
  return splitter->is_in_file && peek_bare_line (&cursor).size == 0
         && take_line (&cursor, "") && !is_at_pause (&cursor)
         && take_line (&cursor, "Property changes on: ");
}

/* Return true if the bare LINE may stand between the files of one commit, as
   diff's sentences do.  A line that starts with "==== " is Perforce's header,
   which is not read.  */
static bool
is_remark (struct text line)
{
  static const char *const starts[] = { "Only in ",
                                        "Common subdirectories: ",
                                        "File ",
                                        "Files ",
                                        "Symbolic links ",
                                        "Submodule ",
                                        "* Unmerged path ",
                                        "diff --git ",
                                        "remerge ",
                                        "Index: ",
                                        "RCS file: ",
                                        "retrieving revision ",
                                        "=====",
                                        " ",
                                        "+",
                                        "-",
                                        "\\",
                                        NULL };
  return has_any_prefix (line, starts)
         && !texts_equal (line, string_text ("-- "));
}

/* Return true if the bare LINE goes on with a list of properties.  */
static bool
is_property_line (struct text line)
{
  static const char *const starts[] = { "Property changes on: ",
                                        "_____",
                                        "Added: ",
                                        "Deleted: ",
                                        "Modified: ",
                                        "## ",
                                        NULL };
  return line.size == 0 || has_any_prefix (line, starts)
         || (is_remark (line) && !has_prefix (line, "-----"));
}

/* Return the kind of the line at CURSOR, which starts no header or hunk.  */
static enum piece_kind
kind_of_line (struct splitter *splitter, const struct patch_cursor *cursor,
              struct piece *piece)
{
  if (splitter->expected == EXPECT_MISCOUNTED
      && is_miscounted_line (cursor, piece))
    return PIECE_MISCOUNTED;
  if ((splitter->expected == EXPECT_WORDS && splitter->word_lines_left-- > 0)
      || (splitter->expected == EXPECT_PROPERTIES
          && is_property_line (peek_bare_line (cursor))))
    return PIECE_REMARK;
  splitter->expected = is_at_properties (splitter, *cursor) ? EXPECT_PROPERTIES
                                                            : EXPECT_NOTHING;
  return splitter->expected == EXPECT_PROPERTIES
                 || is_remark (peek_bare_line (cursor))
             ? PIECE_REMARK
             : PIECE_TEXT;
}

/* Pass the piece at CURSOR, whose first line is whole, and return its kind.
   Fill in PIECE.  */
static enum piece_kind
take_piece (struct splitter *splitter, struct patch_cursor *cursor,
            struct piece *piece)
{
  if ((splitter->expected == EXPECT_BINARY_SIZE
       || splitter->expected == EXPECT_BINARY_DATA)
      && is_binary_line (splitter, peek_bare_line (cursor), piece))
    {
      take_line (cursor, "");
      return PIECE_BINARY;
    }
  piece->counts[OLD] = piece->counts[NEW] = 0;
  struct hunk_header header;
  if (peek_hunk_header (cursor, &header))
    {
      splitter->expected = EXPECT_NOTHING;
      return take_any_hunk (splitter, cursor, &header, piece);
    }
  if (take_header (splitter, cursor, piece))
    return PIECE_HEADER;
  const enum piece_kind kind = kind_of_line (splitter, cursor, piece);
  take_line (cursor, "");
  return kind;
}

/* Pass the piece at CURSOR, which starts with the whole LINE, and fill in
   PIECE.  Any graph is taken off here.  */
static void
take_under_graph (struct splitter *splitter, struct patch_cursor *cursor,
                  struct text line, struct piece *piece)
{
  const size_t width
      = splitter->reads_columns
            ? width_at_commit (bare_line (line, cursor->scratch))
            : 0;
  cursor->graph = graph_before (line, splitter->graph_width);
  if (cursor->graph.size == line.size)
    cursor->graph.size = 0;
  piece->kind = take_piece (splitter, cursor, piece);
  if (piece->kind == PIECE_HEADER || piece->kind == PIECE_HUNK
      || piece->kind == PIECE_MERGE)
    piece->graph_size = cursor->graph.size;
  else if (width > 0 && piece->kind == PIECE_TEXT)
    splitter->graph_width = width;
}

/* Have SPLITTER remember PIECE, which starts with LINE.  */
static void
remember_piece (struct splitter *splitter, const struct piece *piece,
                struct text line)
{
  splitter->is_after_blank_line
      = piece->kind == PIECE_TEXT && line_end (line).size == line.size;
  splitter->is_after_header = piece->kind == PIECE_HEADER;
  splitter->has_header |= splitter->is_after_header;
  splitter->is_in_file
      = splitter->is_after_header
        || (splitter->is_in_file && piece->kind != PIECE_TEXT);
  if (!splitter->is_in_file)
    splitter->deleted_file = 0;
  splitter->lines_passed += (int64_t) piece->line_count - splitter->is_in_line;
}

struct piece
next_piece (struct splitter *splitter, struct text text,
            enum input_state state)
{
  bool needs_more = false;
  struct patch_cursor cursor = { text, state, splitter->scratch, &needs_more,
                                 .reads_merges = splitter->reads_columns };
  struct splitter next = *splitter;
  struct piece piece = { PIECE_TEXT, .line_count = 1,
                         .follows_blank_line = splitter->is_after_blank_line };
  const struct text line = peek_line (&cursor);
  next.is_in_line = line.size == 0;
  if (next.is_in_line || splitter->is_in_line)
    piece.size = line.size ? line.size : min_size (text.size, MAX_TEXT_BYTES);
  else
    {
      take_under_graph (&next, &cursor, line, &piece);
      piece.size = text.size - cursor.rest.size;
      piece.line_count = cursor.line_count;
    }
  if (needs_more || piece.size == 0)
    return (struct piece){ PIECE_TEXT };
  remember_piece (&next, &piece,
                  line.size ? skip_bytes (line, cursor.graph.size) : text);
  *splitter = next;
  return piece;
}
