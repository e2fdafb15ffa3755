#include <config.h>

#include "patch/syntax.h"

bool
take_number (struct text *text, int base, int64_t *number)
{
  enum
  {
    MAX_DIGITS = 18
  };
  size_t size = 0;
  for (*number = 0; size < min_size (text->size, MAX_DIGITS)
                    && c_isdigit (text->bytes[size]);
       size++)
    *number = *number * base + text->bytes[size] - '0';
  *text = skip_bytes (*text, size);
  return size > 0;
}

/* Pass "START" or "START,COUNT" in *TEXT, and add it to SIDE of HEADER.  */
static bool
take_range (struct text *text, struct hunk_header *header, enum side side)
{
  int64_t count = 1;
  if (!take_number (text, 10, &header->starts[side])
      || (take_prefix (text, ",") && !take_number (text, 10, &count)))
    return false;
  header->counts[side]
      = min_int64 (header->counts[side] + count, INT64_MAX / 4);
  return true;
}

/* Pass the at signs that start *TEXT, and return their number.  */
static size_t
take_at_signs (struct text *text)
{
  size_t count = 0;
  while (take_prefix (text, "@"))
    count++;
  return count;
}

/* Pass the ranges in *TEXT and the signs around them, and fill in HEADER.  */
static bool
take_ranges (struct text *text, struct hunk_header *header)
{
  const size_t signs = take_at_signs (text);
  if (signs < 2)
    return false;
  *header = (struct hunk_header){ .parents = signs - 1 };
  for (size_t i = 0; i < header->parents; i++)
    {
      const int64_t earlier = header->counts[OLD];
      if (!take_prefix (text, " -") || !take_range (text, header, OLD))
        return false;
      if (i < MAX_NUMBERED_PARENTS)
        {
          header->parent_starts[i] = header->starts[OLD];
          header->parent_counts[i] = header->counts[OLD] - earlier;
        }
    }
  return take_prefix (text, " +") && take_range (text, header, NEW)
         && take_prefix (text, " ") && take_at_signs (text) >= signs;
}

bool
read_hunk_header (struct text line, struct sink *scratch,
                  struct hunk_header *header)
{
  const struct text bare = bare_line (line, scratch);
  struct text rest = bare;
  if (!take_ranges (&rest, header))
    return false;
  header->ranges_size = bare.size - rest.size;
  const bool is_colored
      = color_size (line) > 0
        || color_size (skip_bytes (line, header->ranges_size)) > 0;
  header->coloring = !is_colored                          ? UNCOLORED
                     : find_string (line, "@@" GIT_RESET) ? GITS_COLORS
                                                          : OTHER_COLORS;
  header->has_crlf = line_end (line).size == 2;
  return true;
}

/* Return the one mark that stands for the MARKS of all parents, or NUL.  */
static char
common_mark (struct text marks)
{
  char mark = ' ';
  for (size_t i = 0; i < marks.size; i++)
    if (marks.bytes[i] != ' ' && marks.bytes[i] != mark)
      {
        if (mark != ' ')
          return '\0';
        mark = marks.bytes[i];
      }
  return (char) (mark == ' ' || mark == '-' || mark == '+' || mark == '\\'
                     ? mark
                     : '\0');
}

static struct hunk_line
read_any_hunk_line (const struct hunk_header *header, struct text line)
{
  const struct text end = header->has_crlf
                              ? line_end (line)
                              : skip_bytes (line, without_newline (line).size);
  struct text content = text_between (line.bytes, end.bytes);
  const bool is_colored = header->coloring != UNCOLORED;
  for (size_t size; is_colored && (size = color_size (content)) > 0;)
    content = skip_bytes (content, size);
  struct hunk_line parts = { text_between (line.bytes, content.bytes), content,
                             .end_size = (uint8_t) end.size };

  /* A mailer or an editor may have trimmed the space, but git has not.  */
  parts.lacks_mark = content.size == 0
                     || (*content.bytes == '\t' && !is_colored)
                     || (content.size == 1 && *content.bytes == '\r');
  if (parts.lacks_mark)
    parts.mark = ' ';
  else if (content.size >= header->parents)
    {
      parts.mark
          = common_mark ((struct text){ content.bytes, header->parents });
      parts.content = skip_bytes (content, header->parents);
    }
  return parts;
}

/* Nearly every line has one mark, after at most one color.  */
void
read_hunk_line (const struct hunk_header *header, struct text line,
                struct hunk_line *parts)
{
  const size_t color = header->coloring != UNCOLORED ? color_size (line) : 0;
  const char *const mark = line.bytes + color;
  if (header->parents > 1 || header->has_crlf || !ends_in_newline (line)
      || (*mark != ' ' && *mark != '-' && *mark != '+'))
    *parts = read_any_hunk_line (header, line);
  else
    *parts = (struct hunk_line){ { line.bytes, color },
                                 { mark + 1, line.size - color - 2 },
                                 *mark,
                                 .end_size = 1 };
}
