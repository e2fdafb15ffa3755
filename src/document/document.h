/* A document is what the views for people read.  A comparison produces one
   (comparison.h), and so does a patch (patch/sections.h).

     commit 1a2b3c               a section of text
     diff --git a/x b/x          a section for a file, with its header lines
     @@@ -1,2 -1,2 +1,2 @@@      a section for a hunk, with its lines:
       total = 0;                  marks "  ", numbers 1 1 1
     - size = 10;                  marks "- ", numbers 2 0 0
      -size = 11;                  marks " -", numbers 0 2 0
     ++size = 12;                  marks "++", numbers 0 0 2

   A line has a mark and a number for each parent.  An ordinary diff has one
   parent, and a merge has several.  Text points into the input wherever that
   has it in one piece.  A document holds only some hunks at a time, so its
   memory stays small.

   The words stage then adds the spans and the blocks (words/marking.h).  */

#ifndef MYDIFF_DOCUMENT_DOCUMENT_H
#define MYDIFF_DOCUMENT_DOCUMENT_H

#include "process/texts.h"
#include "tree/file.h"

enum
{
  /* The views have room for the line numbers of at most this many parents.  */
  MAX_NUMBERED_PARENTS = 3,

  /* This stands in for a line number if the file lacks the line, or if the
     number is not known.  */
  NO_NUMBER = 0,

  /* The mark of a patch's note that a newline is missing.  */
  NOTE_MARK = '\\'
};

/* Text, and the spans in it that are emphasized.  */
struct marked_text
{
  struct text text; /* Without its newline.  */
  const struct text *spans;
  size_t span_count;
};

/* Few lines need these members, so they are stored separately.  */
struct line_extras
{
  /* A common line is its old text.  This is the new one, which may differ in
     what is ignored.  */
  struct marked_text new_version;

  /* A color from git that is to be kept, or an empty text.  */
  struct text color;
};

struct line
{
  struct marked_text version;

  /* The index of the line's extras plus one, or 0 if it has none.  */
  uint32_t extras;

  char mark;        /* Space, '-', '+' or NOTE_MARK, for all parents.  */
  uint8_t end_size; /* In a patch, the bytes of its LF or CRLF.  */
  bool lacks_newline : 1, new_version_lacks_newline : 1;
  bool is_ignorable : 1, is_moved : 1;
  bool has_color_of_move : 1;
  bool has_quiet_cr : 1; /* It ends in a CR that is not what differs.  */

  bool lacks_mark : 1; /* In a patch, it has lost its space.  */
};

/* Return the side whose text a line with MARK shows in a single column.  */
static inline enum side
side_of_mark (char mark)
{
  return mark == '+' ? NEW : OLD;
}

/* Return true if the file on SIDE has a line with MARK.  */
static inline bool
is_on_side (char mark, enum side side)
{
  return mark == ' ' || mark == (side == OLD ? '-' : '+');
}

/* Changed lines that belong together, as words/words.h explains.  */
struct document_block
{
  struct range lines[SIDES]; /* Among the document's paired lines.  */
  bool is_revision;
  bool change_inserts; /* The change that holds it has new lines.  */

  /* For a word diff of a revision: pairs of deleted and inserted text.  The
     new lines are then in one piece, and the inserted text lies within
     them.  */
  uint32_t edit_count;
  const struct text *edits[SIDES];
};

struct document_hunk
{
  struct range lines, blocks;
  size_t parents;
  size_t first_mark, first_number; /* See marks_of and numbers_of.  */

  /* On each side, the number of the first line, or else of the line
     before.  */
  int64_t starts[SIDES];
  int64_t greatest_number;

  /* Its first line is these three, such as "@@ -1 +1 @@", " main ()" and a
     newline.  */
  struct text ranges, heading, end;

  bool is_first, is_only; /* In its file.  */
  bool is_empty[SIDES];   /* The file has no lines.  */

  /* The program that wrote the hunk leaves out the blanks at the end of a
     graph.  */
  bool trims_graph;
};

/* A line above the hunks of a file in a patch.  */
struct header_line
{
  struct text graph, text; /* The text has its colors and its end.  */
  enum header_line_kind
  {
    HEADER_PLAIN,
    HEADER_SENTENCE, /* diff's command, or its sentence on binary files.  */
    HEADER_DATA,     /* The start of a binary patch.  */
    HEADER_CONFLICT  /* It says more than a title can.  */
  } kind;
};

enum section_kind
{
  SECTION_TEXT,   /* Text between files, which ends a commit.  */
  SECTION_REMARK, /* Text that does not, such as "Only in".  */
  SECTION_FILE,
  SECTION_HUNK,
  SECTION_MISCOUNTED, /* Lines of a hunk that do not fit its counts.  */
  SECTION_BINARY      /* Lines of git's binary patch.  */
};

struct section
{
  enum section_kind kind;
  const struct pair *pair; /* The file that it belongs to, or null.  */
  struct text text;        /* As the patch has it; empty for a comparison.  */

  /* The deleted and the inserted lines.  For binary data, the size of each
     file, or -1.  */
  int64_t counts[SIDES];

  /* What a log draws at the left of a hunk, and its width beside a file or a
     hunk.  */
  struct text graph;
  size_t graph_width;

  struct range header_lines;
  bool passes_through; /* The file's hunks are text, and so is its header.  */
  struct document_hunk hunk;
};

/* A document starts as all zeros.  */
struct document
{
  ARRAY_OF (struct section) sections;
  ARRAY_OF (struct header_line) header_lines;
  ARRAY_OF (struct line) lines;
  ARRAY_OF (int64_t) numbers;
  ARRAY_OF (char) marks;
  ARRAY_OF (struct line_extras) extras;

  /* What the words stage adds.  A paired line is an index of a line.  */
  ARRAY_OF (struct document_block) blocks;
  const line_index *paired_lines[SIDES];

  /* For building it.  */
  const struct pair *file;
  ARRAY_OF (void *) owned;
  char *spare, *spare_end;
};

/* Return the text of LINE, which is in DOCUMENT, as SIDE has it.  */
static inline const struct marked_text *
version_of (const struct document *document, const struct line *line,
            enum side side)
{
  return side == NEW && line->mark == ' ' && line->extras
             ? &document->extras.at[line->extras - 1].new_version
             : &line->version;
}

/* Return true if LINE has no newline on SIDE.  */
static inline bool
lacks_newline_on (const struct line *line, enum side side)
{
  return side == NEW && line->mark == ' ' ? line->new_version_lacks_newline
                                          : line->lacks_newline;
}

/* Return the extras of LINE in DOCUMENT, which it gets if it has none.  */
struct line_extras *extras_for (struct document *document, struct line *line);

/* Return true if the hunk SECTION only deletes or only inserts.  It has no
   words to compare, and so gets no blocks.  */
static inline bool
is_one_sided_hunk (const struct section *section)
{
  return section->hunk.parents == 1
         && (section->counts[OLD] == 0 || section->counts[NEW] == 0);
}

/* Return how many numbers each line of HUNK has: one for each parent unless
   those are too many, and last one for the result.  */
static inline size_t
count_numbers (const struct document_hunk *hunk)
{
  return hunk->parents <= MAX_NUMBERED_PARENTS ? hunk->parents + 1 : 1;
}

/* Return the numbers of LINE, which is in HUNK of DOCUMENT.  */
static inline const int64_t *
numbers_of (const struct document *document, const struct document_hunk *hunk,
            line_index line)
{
  return document->numbers.at + hunk->first_number
         + (size_t) (line - hunk->lines.start) * count_numbers (hunk);
}

/* Return the marks of LINE, which is in HUNK of DOCUMENT: one for each
   parent.  */
static inline struct text
marks_of (const struct document *document, const struct document_hunk *hunk,
          line_index line)
{
  return (struct text){ hunk->parents == 1
                            ? &document->lines.at[line].mark
                            : document->marks.at + hunk->first_mark
                                  + (size_t) (line - hunk->lines.start)
                                        * hunk->parents,
                        hunk->parents };
}

/* Move the start of *REST, which holds lines of DOCUMENT, past those of BLOCK.
   Return the lines that it has passed before BLOCK.  The common ones among
   them are in no block.  */
struct range pass_block (const struct document *document,
                         const struct document_block *block,
                         struct range *rest);

/* Add SECTION to DOCUMENT, as a part of the present file, and return it.  Text
   that goes on from the last section joins that.  */
struct section *add_section (struct document *document,
                             const struct section *section);

/* Make a copy of PAIR the file of the sections that follow.  */
void enter_file (struct document *document, const struct pair *pair);

/* Add the hunk SECTION to DOCUMENT, with room for COUNT lines, and return it.
   The caller then fills in each line, its numbers and a merge's marks.  */
struct section *add_hunk (struct document *document,
                          const struct section *section, size_t count);

/* Return a copy of TEXT that lasts as long as the contents of DOCUMENT.  */
struct text keep_text (struct document *document, struct text text);

/* Have DOCUMENT release BLOCK along with its contents.  */
void keep_block (struct document *document, void *block);

/* Return true if each line of each hunk in DOCUMENT has a valid mark, and a
   number only in the files that have the line.  */
bool is_sound_document (const struct document *document);

/* Drop the contents of DOCUMENT, but keep the room for more.  */
void empty_document (struct document *document);

/* Release what DOCUMENT holds, and leave it all zeros.  */
void free_document (struct document *document);

#endif
