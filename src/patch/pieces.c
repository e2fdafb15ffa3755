#include <config.h>

#include "patch/pieces.h"

#include <strings.h>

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

/* Pass the hunk at CURSOR, whose header PIECE has, or just its first line if
   it is no true one.  */
static enum section_kind
take_any_hunk (struct splitter *splitter, struct patch_cursor *cursor,
               struct piece *piece)
{
  const struct hunk_header *header = &piece->header;
  struct patch_cursor start = *cursor;
  start.graph = graph_before (first_line (start.rest), start.graph_width);
  const enum hunk_kind kind = take_hunk (&start, header, &splitter->dialect,
                                         splitter->lines, &piece->tally);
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
      return kind == WORD_HUNK ? SECTION_REMARK : SECTION_MISCOUNTED;
    }
  *cursor = start;
  piece->graph = start.graph;
  piece->counts[OLD] = piece->tally.changed[OLD];
  piece->counts[NEW] = piece->tally.changed[NEW];
  struct hunk_header next;
  piece->is_first = splitter->is_after_header;
  piece->is_last = is_at_pause (cursor) || !peek_hunk_header (cursor, &next);
  if (piece->is_last)
    note_empty_sides (piece, header);
  return SECTION_HUNK;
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
  piece->has_hunks = preamble == BEFORE_HUNKS;
  if (piece->has_hunks)
    note_empty_sides (piece, &first);
  piece->follows_blank_line
      = splitter->last_text_end > 0
        && splitter->last_text_end <= cursor->graph_width + 1;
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
static enum section_kind
kind_of_line (struct splitter *splitter, const struct patch_cursor *cursor,
              struct piece *piece)
{
  if (splitter->expected == EXPECT_MISCOUNTED
      && is_miscounted_line (cursor, piece))
    return SECTION_MISCOUNTED;
  if ((splitter->expected == EXPECT_WORDS && splitter->word_lines_left-- > 0)
      || (splitter->expected == EXPECT_PROPERTIES
          && is_property_line (peek_bare_line (cursor))))
    return SECTION_REMARK;
  splitter->expected = is_at_properties (splitter, *cursor) ? EXPECT_PROPERTIES
                                                            : EXPECT_NOTHING;
  return splitter->expected == EXPECT_PROPERTIES
                 || is_remark (peek_bare_line (cursor))
             ? SECTION_REMARK
             : SECTION_TEXT;
}

/* Pass the piece at CURSOR, whose first line is whole, and return its kind.
   Fill in PIECE.  */
static enum section_kind
take_piece (struct splitter *splitter, struct patch_cursor *cursor,
            struct piece *piece)
{
  if ((splitter->expected == EXPECT_BINARY_SIZE
       || splitter->expected == EXPECT_BINARY_DATA)
      && is_binary_line (splitter, peek_bare_line (cursor), piece))
    {
      take_line (cursor, "");
      return SECTION_BINARY;
    }
  piece->counts[OLD] = piece->counts[NEW] = 0;
  if (peek_hunk_header (cursor, &piece->header))
    {
      splitter->expected = EXPECT_NOTHING;
      return take_any_hunk (splitter, cursor, piece);
    }
  if (take_header (splitter, cursor, piece))
    return SECTION_FILE;
  const enum section_kind kind = kind_of_line (splitter, cursor, piece);
  take_line (cursor, "");
  return kind;
}

/* Return true if PIECE, the last of SPLITTER, is no part of a file.  */
static bool
is_free_text (const struct splitter *splitter, const struct piece *piece)
{
  return piece->kind == SECTION_TEXT
         || (piece->kind == SECTION_REMARK
             && splitter->expected == EXPECT_NOTHING);
}

/* Try to pass the piece at CURSOR as one beside a graph of WIDTH.  If that
   gives free text, or it WANTS_HEADER and gets none, change nothing and return
   false.  A header needs a second line that confirms the graph.  */
static bool
take_beside_graph (struct splitter *splitter, struct patch_cursor *cursor,
                   size_t width, bool wants_header, struct piece *piece)
{
  struct splitter next = *splitter;
  struct patch_cursor ahead = *cursor;
  struct piece found = *piece;
  next.graph_width = ahead.graph_width = found.graph_width = width;
  found.kind = take_piece (&next, &ahead, &found);
  if (is_free_text (&next, &found)
      || (found.kind == SECTION_FILE ? ahead.line_count < 2 : wants_header))
    return false;
  *splitter = next;
  *cursor = ahead;
  *piece = found;
  return true;
}

/* Pass the piece at CURSOR, whose first line is whole, and fill in PIECE.  A
   graph starts with a header, and ends at the first line of free text.  */
static void
take_any_piece (struct splitter *splitter, struct patch_cursor *cursor,
                struct piece *piece)
{
  const size_t old_width = splitter->graph_width;
  if (old_width > 0
      && take_beside_graph (splitter, cursor, old_width, false, piece))
    return;
  splitter->graph_width = 0;
  if (old_width > 0)
    splitter->expected = EXPECT_NOTHING;
  struct patch_cursor start = *cursor;
  piece->kind = take_piece (splitter, cursor, piece);
  if (!is_free_text (splitter, piece))
    return;
  piece->kind = old_width > 0 ? SECTION_TEXT : piece->kind;
  const size_t width
      = width_of_graph (&splitter->messages, peek_bare_line (&start));
  if (width > 0 && take_beside_graph (splitter, &start, width, true, piece))
    *cursor = start;
}

/* Return true if the bare LINE starts a hunk of a context diff, or the first
   of a normal diff, after what SPLITTER has seen.  */
static bool
starts_other_format (const struct splitter *splitter, struct text line)
{
  int64_t number;
  if (has_prefix (line, "***************"))
    return splitter->is_after_name;
  if (!splitter->is_after_command || !take_number (&line, 10, &number)
      || (take_prefix (&line, ",") && !take_number (&line, 10, &number)))
    return false;
  return has_prefix (line, "a") || has_prefix (line, "c")
         || has_prefix (line, "d");
}

/* Return true if the bare LINE is the header of a mail in base64.  */
static bool
announces_base64 (struct text line)
{
  static const char name[] = "Content-Transfer-Encoding:", value[] = "base64";
  return line.size >= strlen (name) + strlen (value)
         && strncasecmp (line.bytes, name, strlen (name)) == 0
         && strncasecmp (end_of (line) - strlen (value), value, strlen (value))
                == 0;
}

/* Have SPLITTER remember PIECE, which is a line of free text.  */
static void
remember_text (struct splitter *splitter, struct piece *piece)
{
  const struct text line = bare_line (piece->text, splitter->scratch);
  if (starts_other_format (splitter, line) && !splitter->messages.is_in_mail)
    piece->flaw = FLAW_OTHER_FORMAT;
  if (announces_base64 (line))
    piece->flaw = FLAW_BASE64;
  piece->starts_mail = starts_mail (line);
  track_messages (&splitter->messages, line);
  splitter->last_text_end = count_characters (line) + 1;
  splitter->is_after_command = has_prefix (line, "diff ");
  splitter->is_after_name = has_prefix (line, "--- ");
}

/* Have SPLITTER remember PIECE, and tell PIECE where it stands.  */
static void
remember_piece (struct splitter *splitter, struct piece *piece)
{
  const bool is_text = is_free_text (splitter, piece);
  if (is_text && !piece->continues_line)
    remember_text (splitter, piece);
  else
    {
      splitter->last_text_end = 0;
      splitter->is_after_command = splitter->is_after_name = false;
    }
  splitter->is_after_header = piece->kind == SECTION_FILE;
  splitter->has_header |= splitter->is_after_header;
  splitter->is_in_file
      = splitter->is_after_header
        || (splitter->is_in_file && piece->kind != SECTION_TEXT);
  if (!splitter->is_in_file)
    splitter->deleted_file = 0;
  piece->belongs_to_file = splitter->is_in_file && !is_text;
  piece->is_in_mail = splitter->messages.is_in_mail;
  splitter->lines_passed += (int64_t) piece->line_count - splitter->is_in_line;
}

/* Store in PIECE what starts TEXT, and return true.  If more input is needed,
   return false and leave SPLITTER in any state.  */
static bool
next_piece (struct splitter *splitter, struct text text,
            enum input_state state, struct piece *piece)
{
  bool needs_more = false;
  struct patch_cursor cursor = { text, state, splitter->scratch, &needs_more,
                                 .reads_merges = splitter->reads_merges };
  *piece = (struct piece){ SECTION_TEXT, .text = text,
                           .first_line = splitter->lines_passed + 1,
                           .line_count = 1,
                           .continues_line = splitter->is_in_line };
  const struct text line = peek_line (&cursor);
  splitter->is_in_line = line.size == 0;
  if (splitter->is_in_line || piece->continues_line)
    piece->text.size
        = line.size ? line.size : min_size (text.size, MAX_TEXT_BYTES);
  else
    {
      take_any_piece (splitter, &cursor, piece);
      piece->text.size = text.size - cursor.rest.size;
      piece->line_count = cursor.line_count;
    }
  if (needs_more || piece->text.size == 0)
    return false;
  remember_piece (splitter, piece);
  return true;
}

/* A header waits for its first hunk, which tells whether it heads a word
   diff.  */
size_t
next_pieces (struct splitter *splitter, struct text text,
             enum input_state state, struct piece pieces[MAX_PIECES])
{
  const struct splitter before = *splitter;
  const size_t parsed = splitter->lines ? splitter->lines->count : 0;
  if (next_piece (splitter, text, state, &pieces[0]))
    {
      if (!pieces[0].has_hunks)
        return 1;
      if (next_piece (splitter, skip_bytes (text, pieces[0].text.size), state,
                      &pieces[1]))
        {
          pieces[0].heads_words = pieces[1].flaw == FLAW_WORDS;
          return 2;
        }
    }
  *splitter = before;
  if (splitter->lines)
    splitter->lines->count = parsed;
  return 0;
}
