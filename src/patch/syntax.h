/* The single lines of a patch, which may be in git's colors or from a mail
   with CRLF.  */

#ifndef MYDIFF_PATCH_SYNTAX_H
#define MYDIFF_PATCH_SYNTAX_H

#include "document/document.h"
#include "unicode/escapes.h"

/* If *TEXT starts with a number in BASE that a file could have, pass that,
   store it in *NUMBER and return true.  */
bool take_number (struct text *text, int base, int64_t *number);

/* What ends a color of git's.  */
#define GIT_RESET "\33[m"

/* Like bare_line, for a line of a file's header, before which an editor may
   have put a byte-order mark.  */
static inline struct text
bare_header_line (struct text line, struct sink *scratch)
{
  take_prefix (&line, "\xef\xbb\xbf");
  return bare_line (line, scratch);
}

/* Who has colored a patch.  git has its own way to end a color.  */
enum coloring
{
  UNCOLORED,
  GITS_COLORS,
  OTHER_COLORS
};

/* The line that starts a hunk.  That of a merge has several parents on the old
   side, whose counts are added up.  */
struct hunk_header
{
  int64_t starts[SIDES], counts[SIDES];
  size_t parents;
  int64_t parent_starts[MAX_NUMBERED_PARENTS],
      parent_counts[MAX_NUMBERED_PARENTS];

  /* The bytes of the bare line up to the end of the second "@@".  */
  size_t ranges_size;

  /* If this line has colors or a CR, those of the hunk's other lines are the
     patch's too, and not the file's.  */
  enum coloring coloring;
  bool has_crlf;
};

/* If LINE starts a hunk, fill HEADER and return true.  SCRATCH is as
   above.  */
bool read_hunk_header (struct text line, struct sink *scratch,
                       struct hunk_header *header);

struct hunk_line
{
  struct text color;   /* Before the marks.  */
  struct text content; /* After the marks.  It may have colors.  */

  /* A space, '-', '+' or NOTE_MARK; or NUL if it is no line of a hunk.  In a
     merge it stands for the marks of all parents.  */
  char mark;
  bool lacks_mark;  /* A common line has lost its space.  */
  uint8_t end_size; /* The bytes of its LF or CRLF.  */
};

/* Lines of hunks that have been parsed.  */
struct hunk_lines
{
  struct hunk_line *at;
  size_t count, room;
};

/* Store in *PARTS those of LINE, which follows HEADER.  */
void read_hunk_line (const struct hunk_header *header, struct text line,
                     struct hunk_line *parts);

/* Return the mark of LINE for the one of its parents with INDEX.  */
static inline char
mark_for (const struct hunk_line *line, size_t index)
{
  return (char) (line->lacks_mark ? ' ' : end_of (line->color)[index]);
}

/* Return true if the parent with INDEX has LINE.  */
static inline bool
parent_has (const struct hunk_line *line, size_t index)
{
  return line->mark != NOTE_MARK
         && mark_for (line, index) == (line->mark == '-' ? '-' : ' ');
}

#endif
