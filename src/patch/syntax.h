/* The single lines of a patch, which may be in git's colors or from a mail
   with CRLF.  */

#ifndef MYDIFF_PATCH_SYNTAX_H
#define MYDIFF_PATCH_SYNTAX_H

#include "c-ctype.h"
#include "support/sink.h"

/* If *TEXT starts with PREFIX, pass that and return true.  */
static inline bool
take_prefix (struct text *text, const char *prefix)
{
  const size_t size = strlen (prefix);
  if (text->size < size || memcmp (text->bytes, prefix, size) != 0)
    return false;
  *text = skip_bytes (*text, size);
  return true;
}

/* Return true if TEXT starts with PREFIX.  */
static inline bool
has_prefix (struct text text, const char *prefix)
{
  return take_prefix (&text, prefix);
}

/* Return true if TEXT starts with one of PREFIXES, which end with null.  */
bool has_any_prefix (struct text text, const char *const *prefixes);

/* If *TEXT starts with a number in BASE that a file could have, pass that,
   store it in *NUMBER and return true.  */
bool take_number (struct text *text, int base, int64_t *number);

/* What ends a color of git's.  */
#define GIT_RESET "\33[m"

/* Return the size of the escape sequence for a color that starts TEXT, or
   0.  */
static inline size_t
color_size (struct text text)
{
  if (!has_prefix (text, "\33["))
    return 0;
  size_t size = 2;
  while (size < text.size
         && (c_isdigit (text.bytes[size]) || text.bytes[size] == ';'
             || text.bytes[size] == ':'))
    size++;
  return size < text.size && text.bytes[size] == 'm' ? size + 1 : 0;
}

/* Return the LF or CRLF that ends LINE, which may be empty.  */
struct text line_end (struct text line);

/* Return LINE without its colors and its end.  That may replace what SCRATCH
   holds.  */
struct text bare_line (struct text line, struct sink *scratch);

/* Likewise for a line of a file's header, before which an editor may have put
   a byte-order mark.  */
static inline struct text
bare_header_line (struct text line, struct sink *scratch)
{
  take_prefix (&line, "\xef\xbb\xbf");
  return bare_line (line, scratch);
}

/* Return the size of the escape sequence that starts TEXT, if it starts or
   ends a link; or 0.  */
size_t link_size (struct text text);

enum
{
  /* A view has no room for the numbers of more.  */
  MAX_NUMBERED_PARENTS = 3
};

/* The line that starts a hunk.  That of a merge has several parents on the old
   side, whose counts are added up.  */
struct hunk_header
{
  int64_t starts[SIDES], counts[SIDES];
  size_t parents;
  int64_t parent_starts[MAX_NUMBERED_PARENTS];
  size_t
      ranges_size; /* Of the bare line, up to the end of the second "@@".  */

  /* Whether its colors and its CR, and so those of the hunk's lines, are the
     patch's and not the file's.  */
  bool is_colored, has_crlf;
  bool has_gits_colors; /* Other programs end a color in another way.  */
};

/* If LINE starts a hunk, fill HEADER and return true.  SCRATCH is as
   above.  */
bool read_hunk_header (struct text line, struct sink *scratch,
                       struct hunk_header *header);

struct hunk_line
{
  /* A space, '-', '+' or a backslash; or NUL if it is no line of a hunk.  In a
     merge it stands for the marks of all parents.  */
  char mark;
  bool lacks_mark;     /* A common line has lost its space.  */
  struct text color;   /* Before the mark.  */
  struct text content; /* After the mark.  It may have colors.  */
  struct text end, whole;
};

/* Store in *PARTS those of LINE, which follows HEADER.  */
void read_hunk_line (const struct hunk_header *header, struct text line,
                     struct hunk_line *parts);

/* Pass the first line of *TEXT, and store its parts in *LINE as above.  Return
   false if there is none.  */
static inline bool
take_hunk_line (const struct hunk_header *header, struct text *text,
                struct hunk_line *line)
{
  if (text->size == 0)
    return false;
  read_hunk_line (header, first_line (*text), line);
  *text = skip_bytes (*text, line->whole.size);
  return true;
}

/* Return the mark of LINE for the one of its parents with INDEX.  */
static inline char
mark_for (const struct hunk_line *line, size_t index)
{
  return (char) (line->lacks_mark ? ' ' : end_of (line->color)[index]);
}

/* Return true if the parent with INDEX has LINE.  */
static inline bool
is_in_parent (const struct hunk_line *line, size_t index)
{
  return mark_for (line, index) == (line->mark == '-' ? '-' : ' ');
}

/* Return true if the file on SIDE has a line with MARK.  */
static inline bool
is_on_side (char mark, enum side side)
{
  return mark == ' ' || mark == (side == OLD ? '-' : '+');
}

#endif
