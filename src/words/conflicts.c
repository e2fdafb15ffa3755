#include <config.h>

#include "words/conflicts.h"

#include "c-ctype.h"

enum
{
  MIN_MARKER_SIZE = 7
};

struct conflict_marker
{
  char sign; /* NUL if the line is no marker.  */
  size_t size;
};

static struct conflict_marker
marker_at (const struct document *document, const struct document_hunk *hunk,
           line_index index)
{
  const struct line *line = &document->lines.at[index];
  const struct text text = line->version.text;
  const struct text marks = marks_of (document, hunk, index);
  if (line->mark != '+' || memchr (marks.bytes, ' ', marks.size))
    return (struct conflict_marker){ '\0' };
  size_t size = 0;
  while (size < text.size && text.bytes[size] == *text.bytes)
    size++;
  return size >= MIN_MARKER_SIZE
                 && (size == text.size || c_isspace (text.bytes[size]))
             ? (struct conflict_marker){ *text.bytes, size }
             : (struct conflict_marker){ '\0' };
}

/* The markers of a conflict all have one size.  git makes those of a conflict
   in the base longer, unless the base was committed with them.  */
bool
find_conflict (const struct document *document,
               const struct document_hunk *hunk, struct range lines,
               struct conflict *conflict)
{
  struct range *part = NULL;
  size_t size = 0, depth = 0;
  for (line_index line = lines.start; line < lines.end; line++)
    {
      const struct conflict_marker marker = marker_at (document, hunk, line);
      struct range *next = NULL;
      if (part == &conflict->base && marker.size == size
          && (depth > 0 || marker.sign == '<'))
        depth += (size_t) ((marker.sign == '<') - (marker.sign == '>'));
      else if (marker.sign == '<' && part != &conflict->base)
        {
          *conflict = (struct conflict){ .has_base = false };
          size = marker.size;
          next = &conflict->ours;
        }
      else if (!part || marker.size != size)
        continue;
      else if (marker.sign == '|' && part == &conflict->ours)
        next = &conflict->base, conflict->has_base = true;
      else if (marker.sign == '=' && part != &conflict->theirs)
        next = &conflict->theirs;
      else if (marker.sign == '>' && part == &conflict->theirs)
        {
          part->end = line;
          return true;
        }
      if (next && part)
        part->end = line;
      if (next)
        (part = next)->start = line + 1;
    }
  return false;
}
