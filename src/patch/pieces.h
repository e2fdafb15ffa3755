/* Dividing a patch into pieces, as its bytes arrive.  Every byte is in
   one.  */

#ifndef MYDIFF_PATCH_PIECES_H
#define MYDIFF_PATCH_PIECES_H

#include "patch/syntax.h"

enum piece_kind
{
  PIECE_TEXT,   /* A line that is none of the below, or part of a long one.  */
  PIECE_REMARK, /* Likewise, but it does not end a commit.  */
  PIECE_HEADER, /* The lines above a file's hunks.  */
  PIECE_HUNK,
  PIECE_BINARY /* A line of git's binary patch.  */
};

struct piece
{
  enum piece_kind kind;
  size_t size; /* 0 if more input is needed.  */
  size_t line_count;

  /* The hunk, or the first one after the header, leaves room for the file to
     be empty.  An insertion at the top without context looks the same.  */
  bool is_empty[SIDES];

  /* For a hunk: it follows a header.  For a header: it starts the patch.  */
  bool is_first;
  bool follows_blank_line;

  /* For a line of a binary patch: the size that it gives the file on SIDE, or
     -1.  */
  int64_t file_size;
  enum side side;
};

/* What may follow the bytes that have arrived.  */
enum outlook
{
  MORE_IS_COMING,
  INPUT_IS_IDLE, /* So a full hunk does not wait to see what follows.  */
  INPUT_HAS_ENDED
};

/* What is remembered from piece to piece.  */
struct splitter
{
  struct sink scratch;
  bool is_in_line, is_after_header, is_after_blank_line, has_header;
  int binary_parts_left; /* One makes the new file, and one the old.  */
  bool is_in_binary_part;
};

/* Return a splitter for a new patch.  The caller frees its SCRATCH.  */
static inline struct splitter
new_splitter (void)
{
  return (struct splitter){ .scratch = memory_sink (0) };
}

/* Return the piece that starts TEXT, which follows the last piece of
   SPLITTER.  */
struct piece next_piece (struct splitter *splitter, struct text text,
                         enum outlook outlook);

#endif
