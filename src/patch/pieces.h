/* Dividing a patch into pieces as its bytes arrive.  Every byte belongs to
   exactly one piece.  */

#ifndef MYDIFF_PATCH_PIECES_H
#define MYDIFF_PATCH_PIECES_H

#include "patch/hunk.h"

/* Why a summary or a filter cannot be sure of what starts with a piece.  */
enum flaw
{
  NO_FLAW,
  FLAW_COUNTS,
  FLAW_WORDS,
  FLAW_NO_FILE,
  FLAW_OTHER_FORMAT, /* A context diff, or a normal one.  */
  FLAW_BASE64        /* An encoded mail, which may hold any patch.  */
};

/* A file's header, a hunk, or else a single line or a part of a long one.  */
struct piece
{
  enum section_kind kind;
  enum flaw flaw;
  struct text text;
  int64_t first_line;
  size_t line_count;
  bool continues_line;  /* It is a later part of a long line.  */
  bool belongs_to_file; /* It belongs to the file of the last header.  */
  bool is_in_mail, starts_mail;

  /* These are as in a section of a document.  */
  int64_t counts[SIDES];
  struct text graph;
  size_t graph_width;

  /* The hunk, or the first one after the header, leaves room for the file to
     be empty.  An insertion at the top without context looks the same.  */
  bool is_empty[SIDES];

  /* For a hunk: it follows a header.  For a header: it starts the patch.  */
  bool is_first;

  /* For a hunk.  */
  bool is_last; /* No other follows.  */
  struct hunk_header header;
  struct hunk_tally tally;

  /* For a header.  git changes the type of a file by adding what the last
     header deleted.  */
  bool has_hunks, heads_words, changes_type, follows_blank_line;
};

/* What is remembered from piece to piece.  */
struct splitter
{
  struct sink *scratch;
  struct hunk_lines *lines; /* Unless null, each hunk adds its lines.  */
  bool reads_merges;        /* They are more than text.  */

  size_t graph_width; /* Beside the present file.  */
  struct message_tracker messages;
  int64_t lines_passed;
  enum dialect dialect;
  bool is_in_line, is_after_header, has_header;
  bool is_in_file; /* No text has come since the last header.  */

  /* One more than the characters of the last line, if that was text; or 0.  */
  size_t last_text_end;

  /* The last line was text that starts with "diff ", or with "--- ".  */
  bool is_after_command, is_after_name;

  /* The kind of lines that may follow.  Such lines could not be recognized by
     themselves.  */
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

  /* One part of a binary patch makes the new file, and then one the old.  */
  enum side binary_side;

  /* A hash of the names in the last header, if that deleted its file.  */
  uint64_t deleted_file;
};

enum
{
  MAX_PIECES = 2
};

/* Store in PIECES what starts TEXT, which follows the last piece of SPLITTER.
   That is one piece, or a header and the piece after it.  Return their number,
   which is 0 if more input is needed.  SPLITTER starts as all zeros, but for
   its first three members.  */
size_t next_pieces (struct splitter *splitter, struct text text,
                    enum input_state state, struct piece pieces[MAX_PIECES]);

#endif
