/* The counts in a hunk's header say where it ends, so a deleted line "-- a/x"
   is no header.  It ends sooner at a line that does not fit those counts, and
   whatever is left over is text.  */

#include <config.h>

#include "patch/pieces.h"

enum
{
  /* A longer line outside a hunk is text, and is passed on in parts.  */
  MAX_TEXT_BYTES = 1 << 20,

  /* git writes about half as many.  */
  MAX_HEADER_LINES = 16,

  /* A hunk ends here, so that a comparison can hold it.  */
  MAX_HUNK_LINES = MAX_LINES / 2
};

/* Lines that are read ahead, while a piece is not yet sure.  */
struct cursor
{
  struct splitter *splitter;
  struct text rest;
  bool has_ended;
  bool needs_more; /* A line was wanted that has not arrived.  */
  size_t line_count;
};

/* Return the next line of CURSOR, which is empty if there is none yet.  */
static struct text
peek_line (struct cursor *cursor)
{
  const struct text line = first_line (cursor->rest);
  if (ends_in_newline (line) || cursor->has_ended)
    return line;
  cursor->needs_more = true;
  return empty_end (line);
}

static void
pass_line (struct cursor *cursor, struct text line)
{
  cursor->rest = skip_bytes (cursor->rest, line.size);
  cursor->line_count++;
}

/* Pass the next line of CURSOR if it starts with PREFIX, and return true.  */
static bool
take_line (struct cursor *cursor, const char *prefix)
{
  const struct text line = peek_line (cursor);
  if (!has_prefix (bare_header_line (line, &cursor->splitter->scratch),
                   prefix))
    return false;
  pass_line (cursor, line);
  return true;
}

static bool
has_any_prefix (struct text line, const char *const *prefixes)
{
  while (*prefixes && !has_prefix (line, *prefixes))
    prefixes++;
  return *prefixes != NULL;
}

static bool
peek_hunk_header (struct cursor *cursor, struct hunk_header *header)
{
  return read_hunk_header (peek_line (cursor), &cursor->splitter->scratch,
                           header);
}

/* Return true if a line that starts with MARK, in color or not, may follow at
   CURSOR.  Idle input is not waited for.  */
static bool
may_follow (const struct cursor *cursor, char mark, enum outlook outlook)
{
  return cursor->rest.size == 0
             ? outlook != INPUT_IS_IDLE
             : *cursor->rest.bytes == mark || *cursor->rest.bytes == '\33';
}

/* Pass the hunk that starts with HEADER, and return true if it changes a line.
   If not, it may be one of git's word diffs, whose colors must stay.  */
static bool
take_hunk (struct cursor *cursor, const struct hunk_header *header,
           enum outlook outlook)
{
  int64_t old = header->counts[OLD], new = header->counts[NEW];
  bool has_change = false;
  pass_line (cursor, peek_line (cursor));
  for (char last = '\\';
       cursor->line_count < MAX_HUNK_LINES
       && (old > 0 || new > 0
           || (last != '\\' && may_follow (cursor, '\\', outlook)));)
    {
      const struct text line = peek_line (cursor);
      const char mark
          = (char) (line.size > 0 ? read_hunk_line (header, line).mark : '\0');
      old -= is_on_side (mark, OLD);
      new -= is_on_side (mark, NEW);
      if (!mark || old < 0 || new < 0 || (mark == '\\' && last == '\\'))
        break;
      pass_line (cursor, line);
      has_change |= mark == '-' || mark == '+';
      last = mark;
    }
  return has_change;
}

/* Note in PIECE which sides have no line in the hunk with HEADER, nor above
   it.  Return true if one has none.  */
static bool
note_empty_sides (struct piece *piece, const struct hunk_header *header)
{
  for (enum side side = OLD; side < SIDES; side++)
    piece->is_empty[side]
        = header->starts[side] == 0 && header->counts[side] == 0;
  return piece->is_empty[OLD] || piece->is_empty[NEW];
}

/* Return true if a hunk starts at CURSOR.  */
static bool
has_next_hunk (struct cursor *cursor, enum outlook outlook)
{
  struct hunk_header header;
  return may_follow (cursor, '@', outlook)
         && peek_hunk_header (cursor, &header);
}

/* Pass the lines with the names of two files, if a hunk follows them.  Note in
   PIECE what that hunk tells.  */
static bool
take_names (struct cursor *cursor, struct piece *piece)
{
  struct cursor ahead = *cursor;
  struct hunk_header header;
  const bool found = take_line (&ahead, "--- ") && take_line (&ahead, "+++ ")
                     && peek_hunk_header (&ahead, &header);
  cursor->needs_more = ahead.needs_more;
  if (!found)
    return false;
  *cursor = ahead;
  note_empty_sides (piece, &header);
  return true;
}

/* Pass the rest of git's header.  Return how many parts of a binary patch
   follow.  */
static int
take_git_header (struct cursor *cursor, struct piece *piece)
{
  static const char *const extensions[] = { "index ",
                                            "old mode ",
                                            "new mode ",
                                            "new file mode ",
                                            "deleted file mode ",
                                            "similarity index ",
                                            "dissimilarity index ",
                                            "rename from ",
                                            "rename to ",
                                            "copy from ",
                                            "copy to ",
                                            NULL };
  while (cursor->line_count < MAX_HEADER_LINES
         && has_any_prefix (
             bare_line (peek_line (cursor), &cursor->splitter->scratch),
             extensions))
    pass_line (cursor, peek_line (cursor));
  if (take_line (cursor, "GIT binary patch"))
    return SIDES;
  if (!take_names (cursor, piece))
    take_line (cursor, "Binary files ");
  return 0;
}

/* If a header starts at CURSOR, pass it and return true.  */
static bool
take_header (struct cursor *cursor, struct piece *piece, int *binary_parts)
{
  if (take_line (cursor, "diff --git "))
    {
      *binary_parts = take_git_header (cursor, piece);
      return true;
    }
  const struct cursor start = *cursor;
  take_line (cursor, "diff ");
  if (take_names (cursor, piece))
    return true;
  cursor->rest = start.rest;
  cursor->line_count = start.line_count;
  return false;
}

/* Return true if the bare LINE belongs to the binary patch that SPLITTER is
   in, and note in PIECE what it says.  Data is a letter and groups of
   five.  */
static bool
take_binary_line (struct splitter *splitter, struct text line,
                  struct piece *piece)
{
  if (splitter->is_in_binary_part)
    {
      splitter->is_in_binary_part = line.size > 0;
      splitter->binary_parts_left -= line.size == 0;
      return line.size == 0
             || (line.size % 5 == 1 && !memchr (line.bytes, ' ', line.size));
    }
  piece->side = splitter->binary_parts_left == SIDES ? NEW : OLD;
  return splitter->is_in_binary_part
         = take_prefix (&line, "literal ")
               ? take_number (&line, 10, &piece->file_size)
               : has_prefix (line, "delta ");
}

/* Return true if the bare LINE may stand between the files of one commit, as
   diff's sentences and the surplus lines of a hunk do.  */
static bool
is_remark (struct text line)
{
  static const char *const starts[] = { "Only in ",
                                        "Binary files ",
                                        "Common subdirectories: ",
                                        "File ",
                                        "Files ",
                                        "Symbolic links ",
                                        "Submodule ",
                                        "* Unmerged path ",
                                        "Index: ",
                                        "====",
                                        " ",
                                        "+",
                                        "-",
                                        "\\",
                                        NULL };
  return has_any_prefix (line, starts)
         && !texts_equal (line, string_text ("-- "));
}

/* Pass the piece at CURSOR, which starts with the whole LINE, and return its
   kind.  Fill in PIECE.  */
static enum piece_kind
take_piece (struct cursor *cursor, struct text line, enum outlook outlook,
            struct piece *piece)
{
  struct splitter *splitter = cursor->splitter;
  if (splitter->binary_parts_left > 0
      && take_binary_line (splitter, bare_line (line, &splitter->scratch),
                           piece))
    {
      pass_line (cursor, line);
      return PIECE_BINARY;
    }
  splitter->binary_parts_left = 0;
  splitter->is_in_binary_part = false;

  struct hunk_header header;
  if (peek_hunk_header (cursor, &header))
    {
      piece->is_first = splitter->is_after_header;
      const bool has_change = take_hunk (cursor, &header, outlook);
      if (note_empty_sides (piece, &header) && has_next_hunk (cursor, outlook))
        piece->is_empty[OLD] = piece->is_empty[NEW] = false;
      return has_change ? PIECE_HUNK : PIECE_REMARK;
    }
  int binary_parts = 0;
  if (take_header (cursor, piece, &binary_parts))
    {
      splitter->binary_parts_left = cursor->needs_more ? 0 : binary_parts;
      piece->is_first = !splitter->has_header;
      return PIECE_HEADER;
    }
  pass_line (cursor, line);
  return is_remark (bare_line (line, &splitter->scratch)) ? PIECE_REMARK
                                                          : PIECE_TEXT;
}

struct piece
next_piece (struct splitter *splitter, struct text text, enum outlook outlook)
{
  struct piece piece = { PIECE_TEXT, .line_count = 1, .file_size = -1 };
  const struct text line = first_line (
      (struct text){ text.bytes, min_size (text.size, MAX_TEXT_BYTES) });
  const bool is_long = line.size == MAX_TEXT_BYTES && !ends_in_newline (line);
  if (line.size == 0
      || !(ends_in_newline (line) || is_long || outlook == INPUT_HAS_ENDED))
    return piece;
  piece.size = line.size;
  if (!is_long && !splitter->is_in_line)
    {
      struct cursor cursor = { splitter, text, outlook == INPUT_HAS_ENDED };
      piece.kind = take_piece (&cursor, line, outlook, &piece);
      piece.size = cursor.needs_more ? 0 : text.size - cursor.rest.size;
      piece.line_count = cursor.line_count;
    }
  if (piece.size > 0)
    {
      piece.follows_blank_line = splitter->is_after_blank_line;
      splitter->is_after_blank_line
          = piece.kind == PIECE_TEXT && line_end (line).size == line.size;
      splitter->is_in_line = is_long;
      splitter->is_after_header = piece.kind == PIECE_HEADER;
      splitter->has_header |= splitter->is_after_header;
    }
  return piece;
}
