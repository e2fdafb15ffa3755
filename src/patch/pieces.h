/* Dividing a patch into pieces, as its bytes arrive.  Every byte is in
   one.  */

#ifndef MYDIFF_PATCH_PIECES_H
#define MYDIFF_PATCH_PIECES_H

#include "patch/hunk.h"

enum piece_kind
{
  PIECE_TEXT,   /* A line that is none of the below, or part of a long one.  */
  PIECE_REMARK, /* Likewise, but it does not end a commit.  */
  PIECE_HEADER, /* The lines above a file's hunks.  */
  PIECE_HUNK,
  PIECE_MERGE,      /* A hunk with several parents.  */
  PIECE_LEFT_OUT,   /* Any piece of a file that is not chosen.  */
  PIECE_MISCOUNTED, /* A line of a hunk that does not fit its counts.  */
  PIECE_BINARY      /* A line of git's binary patch.  */
};

/* Why a summary cannot be sure of the hunk that starts with a piece.  */
enum flaw
{
  NO_FLAW,
  FLAW_COUNTS,
  FLAW_WORDS,
  FLAW_NO_FILE
};

struct piece
{
  enum piece_kind kind;
  enum flaw flaw;
  size_t size; /* 0 if more input is needed.  */
  size_t line_count;

  /* For a header or a hunk: the bytes of a graph before each line.  */
  size_t graph_size;

  /* The hunk, or the first one after the header, leaves room for the file to
     be empty.  An insertion at the top without context looks the same.  */
  bool is_empty[SIDES];

  /* For a hunk: it follows a header.  For a header: it starts the patch.  */
  bool is_first;
  bool is_last; /* For a hunk: no other follows.  */
  bool follows_blank_line;

  /* For a header: that of a word diff; and one that adds what the last one
     deleted, which is how git changes the type of a file.  */
  bool heads_words, changes_type;

  /* For miscounted lines: how many have the mark of each side.  For a line of
     a binary patch: the size that it gives each file, or -1.  */
  int64_t counts[SIDES];
};

/* What is remembered from piece to piece.  */
struct splitter
{
  struct sink *scratch;
  bool reads_columns; /* Graphs and merges are more than text.  */
  size_t graph_width; /* That of the last commit.  */
  int64_t lines_passed;
  enum dialect dialect;
  bool is_in_line, is_after_header, is_after_blank_line, has_header;
  bool is_in_file; /* No text has come since the last header.  */

  /* The lines that may follow, and are no piece by their own looks.  */
  enum
  {
    EXPECT_NOTHING,
    EXPECT_MISCOUNTED,
    EXPECT_WORDS,
    EXPECT_PROPERTIES, /* Subversion's.  */
    EXPECT_BINARY_SIZE,
    EXPECT_BINARY_DATA
  } expected;
  int64_t word_lines_left;
  enum side
      binary_side; /* One part makes the new file, and then one the old.  */

  uint64_t
      deleted_file; /* A hash of its names, if the last header has one.  */
};

/* Return true if PIECE, the last of SPLITTER, belongs to the file of the last
   header.  */
static inline bool
belongs_to_file (const struct splitter *splitter, const struct piece *piece)
{
  return splitter->is_in_file
         && (piece->kind != PIECE_REMARK
             || splitter->expected != EXPECT_NOTHING);
}

/* Return the piece that starts TEXT, which follows the last piece of SPLITTER.
   That starts as all zeros, but for its first two members.  */
struct piece next_piece (struct splitter *splitter, struct text text,
                         enum input_state state);

#endif
