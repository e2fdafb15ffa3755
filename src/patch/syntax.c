#include <config.h>

#include "patch/syntax.h"

#include "c-ctype.h"
#include "xalloc.h"

bool
has_any_prefix (struct text text, const char *const *prefixes)
{
  while (*prefixes && !has_prefix (text, *prefixes))
    prefixes++;
  return *prefixes != NULL;
}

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

/* Write TEXT to OUT without any colors.  */
static void
put_uncolored (struct sink *out, struct text text)
{
  while (text.size > 0)
    {
      size_t size = color_size (text);
      if (size == 0)
        {
          const char *escape = memchr (text.bytes + 1, '\33', text.size - 1);
          size = escape ? (size_t) (escape - text.bytes) : text.size;
          put_bytes (out, text.bytes, size);
        }
      text = skip_bytes (text, size);
    }
}

struct text
line_end (struct text line)
{
  const size_t size = ends_in_newline (line)
                          ? 1 + (line.size > 1 && end_of (line)[-2] == '\r')
                          : 0;
  return skip_bytes (line, line.size - size);
}

struct text
bare_line (struct text line, struct sink *scratch)
{
  line.size -= line_end (line).size;
  if (!memchr (line.bytes, '\33', line.size))
    return line;
  scratch->next = scratch->start;
  put_uncolored (scratch, line);
  if (scratch->failed)
    xalloc_die ();
  return sink_contents (scratch);
}

size_t
link_size (struct text text)
{
  if (!has_prefix (text, "\33]8;"))
    return 0;
  size_t size = 1;
  while (size < text.size && !c_iscntrl (text.bytes[size]))
    size++;
  const struct text rest = skip_bytes (text, size);
  return has_prefix (rest, "\a")      ? size + 1
         : has_prefix (rest, "\33\\") ? size + 2
                                      : 0;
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
      if (!take_prefix (text, " -") || !take_range (text, header, OLD))
        return false;
      if (i < MAX_NUMBERED_PARENTS)
        header->parent_starts[i] = header->starts[OLD];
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
  header->is_colored
      = color_size (line) > 0
        || color_size (skip_bytes (line, header->ranges_size)) > 0;
  header->has_gits_colors = header->is_colored
                            && memmem (line.bytes, line.size, "@@" GIT_RESET,
                                       strlen ("@@" GIT_RESET));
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
  for (size_t size; header->is_colored && (size = color_size (content)) > 0;)
    content = skip_bytes (content, size);
  const struct text color = text_between (line.bytes, content.bytes);

  /* A mailer or an editor may have trimmed the space, but git has not.  */
  if (content.size == 0 || (*content.bytes == '\t' && !header->is_colored)
      || (content.size == 1 && *content.bytes == '\r'))
    return (struct hunk_line){ ' ', true, color, content, end, line };
  if (content.size < header->parents)
    return (struct hunk_line){ '\0', false, color, content, end, line };
  return (struct hunk_line){ common_mark ((struct text){ content.bytes,
                                                         header->parents }),
                             false,
                             color,
                             skip_bytes (content, header->parents),
                             end,
                             line };
}

/* Nearly every line has one mark, after at most one color.  */
void
read_hunk_line (const struct hunk_header *header, struct text line,
                struct hunk_line *parts)
{
  const size_t color = header->is_colored ? color_size (line) : 0;
  const char *const mark = line.bytes + color;
  if (header->parents > 1 || header->has_crlf || !ends_in_newline (line)
      || (*mark != ' ' && *mark != '-' && *mark != '+'))
    *parts = read_any_hunk_line (header, line);
  else
    *parts = (struct hunk_line){ *mark,
                                 false,
                                 { line.bytes, color },
                                 { mark + 1, line.size - color - 2 },
                                 { end_of (line) - 1, 1 },
                                 line };
}
