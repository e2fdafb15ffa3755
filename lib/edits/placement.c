/* A block is parted from the text around it by two cuts.  Each position of
   the block earns points for how much its cuts look like natural boundaries,
   and the most points win.  doc/algorithms.md tells how the points were
   fitted to people's ratings.  */

#include <config.h>

#include "edits/placement.h"

#include <string.h>

#include "edits/slide.h"
#include "support/letters.h"

enum
{
  /* Each of the two cuts can earn these points.  */
  STARTS_PARAGRAPH = 30,

  /* The text below the cut is indented more than at another position.  */
  INDENTED = -35,

  /* The line above the cut is indented less, which explains the
     indentation.  */
  STARTS_BODY = 13,

  /* The cut separates a comment or a decorator from what follows.  */
  PARTS_PREAMBLE = -18,

  /* The cut lies between two records.  This outweighs any lift.  */
  PARTS_RECORDS = 60,

  /* The block as a whole can earn these points.  */
  ENDS_FILE = 44,
  STARTS_WITH_CLOSER = -24,
  PER_UNOPENED_BRACKET = -36,

  /* If all else is equal, people add new things below similar things.  */
  LIFTED = -13,
  PER_LINE_LIFTED = -5,
  MOST_LINES_CHARGED = 8
};

enum
{
  TAB_SIZE = 8,
  BLANK = -1, /* A blank line has this value in place of an indentation.  */

  /* The rest of a longer line says nothing more about its shape.  */
  MAX_EXAMINED_BYTES = 512
};

/* A line without the white space around it.  */
struct shape
{
  struct text text;
  int indent;
};

static bool
is_lower (char c)
{
  return 'a' <= c && c <= 'z';
}

static bool
is_word_byte (char c)
{
  return is_lower ((char) (c | ' ')) || ('0' <= c && c <= '9') || c == '_'
         || (uint8_t) c > 0x7f;
}

static bool
is_one_of (char c, const char *set)
{
  return c && strchr (set, c);
}

static ALWAYS_INLINE bool
starts_with (struct text text, const char *start)
{
  return text.size >= strlen (start)
         && memcmp (text.bytes, start, strlen (start)) == 0;
}

static struct shape
shape_of (const struct lines *lines, line_index line)
{
  struct text text = line_text (lines, line);
  text.size = min_size (text.size, MAX_EXAMINED_BYTES);
  while (text.size > 0 && is_space (text.bytes[text.size - 1]))
    text.size--;
  int indent = 0;
  for (; text.size > 0 && is_space (*text.bytes); text.bytes++, text.size--)
    indent += *text.bytes == '\t' ? TAB_SIZE - indent % TAB_SIZE : 1;
  return (struct shape){ text, text.size > 0 ? indent : BLANK };
}

/* The next functions take the text of a shape that is not blank.  */

/* A lower-case letter after "#" makes a directive.  */
static bool
is_comment (struct text text)
{
  if (*text.bytes == '#')
    return text.size == 1 || !is_lower (text.bytes[1]);
  return *text.bytes == '*' || *text.bytes == ';' || starts_with (text, "/*")
         || starts_with (text, "//") || starts_with (text, "--")
         || starts_with (text, "<!--");
}

/* A lone word or quote closes something too: "end", "fi", a here-document.  */
static bool
is_closer (struct text text)
{
  if (is_one_of (*text.bytes, ")]}") || starts_with (text, "</")
      || starts_with (text, "*/") || starts_with (text, "#endif"))
    return true;
  const bool is_word = is_word_byte (*text.bytes);
  for (size_t i = 0; i < text.size; i++)
    if (is_word ? !is_word_byte (text.bytes[i])
                : !is_one_of (text.bytes[i], "'\"`,;"))
      return false;
  return true;
}

/* Return true if TEXT starts with WORD, after any dashes.  */
static bool
has_keyword (struct text text, const char *word)
{
  while (text.size > 0 && *text.bytes == '-')
    text = skip_bytes (text, 1);
  return starts_with (text, word);
}

/* Return true if one record ends with the line ABOVE, and the line BELOW starts
   the next, as in YAML or in a calendar.  Other rows of signs more often
   underline a heading or frame a comment.  */
static bool
parts_records (struct text above, struct text below)
{
  return texts_equal (below, string_text ("---"))
         || (has_keyword (above, "END") && has_keyword (below, "BEGIN"));
}

/* Return how many more tags TEXT opens than it closes.  */
static int
tag_change (struct text text)
{
  int change = 0;
  for (size_t i = 0; i + 1 < text.size; i++)
    {
      const char next = text.bytes[i + 1];
      if (text.bytes[i] == '<')
        change += is_word_byte (next) - (next == '/');
      else if (text.bytes[i] == '/')
        change -= next == '>';
    }
  return change;
}

/* Return how many more brackets the text opens than it closes.  Tags, block
   comments and conditional directives count as brackets.  */
static int
nesting_change (struct text text)
{
  /* Few lines can have a tag, and one sum also tells which.  */
  enum
  {
    IN_TAGS = 4 * MAX_EXAMINED_BYTES
  };
  static const int16_t weights[UINT8_MAX + 1]
      = { ['('] = 1,  ['['] = 1,  ['{'] = 1,       [')'] = -1,
          [']'] = -1, ['}'] = -1, ['<'] = IN_TAGS, ['/'] = IN_TAGS };
  int sum = IN_TAGS / 2;
#pragma GCC unroll 4
  for (size_t i = 0; i < text.size; i++)
    sum += weights[(uint8_t) text.bytes[i]];
  return sum % IN_TAGS - IN_TAGS / 2 + (sum >= IN_TAGS ? tag_change (text) : 0)
         + starts_with (text, "/*") + starts_with (text, "#if")
         - starts_with (text, "#endif")
         - (text.size >= 2 && (*text.bytes == '/' || *text.bytes == '*')
            && memcmp (text.bytes + text.size - 2, "*/", 2) == 0);
}

/* Return the indentation of the first line from LINE on that has any text.  */
static int
indent_below (const struct lines *lines, line_index line)
{
  for (const line_index end = min_index (line + PLACEMENT_SIGHT, lines->count);
       line < end; line++)
    {
      const int indent = shape_of (lines, line).indent;
      if (indent != BLANK)
        return indent;
    }
  return 0;
}

/* Return the least indentation below the cuts from LOWEST up by MOST.  */
static int
least_indent (const struct lines *lines, line_index lowest, line_index most)
{
  int least = indent_below (lines, lowest);
  for (line_index line = lowest - most; line < lowest && least > 0; line++)
    least = min_index (least, indent_below (lines, line));
  return least;
}

/* Score the cut above LINE, which could be as shallow as LEAST_INDENT.  */
static int
score_cut (const struct lines *lines, line_index line, int least_indent)
{
  const struct shape nothing = { .indent = 0 };
  const struct shape above = line > 0 ? shape_of (lines, line - 1) : nothing;
  const struct shape below
      = line < lines->count ? shape_of (lines, line) : nothing;
  if (below.indent == BLANK)
    return indent_below (lines, line) > least_indent ? INDENTED : 0;

  int score = below.indent > least_indent ? INDENTED : 0;
  if (above.indent == BLANK)
    return score + STARTS_PARAGRAPH;
  if (below.indent == 0 && parts_records (above.text, below.text))
    return score + PARTS_RECORDS;
  if (below.indent > above.indent)
    score += STARTS_BODY;
  if (above.text.size > 0
      && (*above.text.bytes == '@'
          || (is_comment (above.text)
              && !(below.text.size > 0 && is_comment (below.text)))))
    score += PARTS_PREAMBLE;
  return score;
}

/* Some text closes UNOPENED brackets that it has not opened.  Return the same
   count for that text with LINE put before it.  */
static int64_t
unopened_from (const struct lines *lines, line_index line, int64_t unopened)
{
  return max_int64 (unopened - nesting_change (shape_of (lines, line).text),
                    0);
}

static int64_t
score_block (const struct lines *lines, struct range block, int64_t unopened)
{
  const struct shape first = shape_of (lines, block.start);
  return PER_UNOPENED_BRACKET * unopened
         + (block.end == lines->count ? ENDS_FILE : 0)
         + (first.indent != BLANK && is_closer (first.text)
                ? STARTS_WITH_CLOSER
                : 0);
}

line_index
best_lift (const struct lines *lines, struct range block, line_index most)
{
  const int least_at_start = least_indent (lines, block.start, most);
  const int least_at_end = least_indent (lines, block.end, most);
  int64_t unopened = 0;
  for (line_index line = min_index (block.end, block.start + SLIDE_REACH) - 1;
       line > block.start; line--)
    unopened = unopened_from (lines, line, unopened);

  line_index best = 0;
  int64_t best_score = INT64_MIN;
  for (line_index lift = 0; lift <= most; lift++, block.start--, block.end--)
    {
      unopened = unopened_from (lines, block.start, unopened);
      const int64_t score
          = score_block (lines, block, unopened)
            + score_cut (lines, block.start, least_at_start)
            + score_cut (lines, block.end, least_at_end)
            + (lift > 0 ? LIFTED
                              + PER_LINE_LIFTED
                                    * min_index (lift, MOST_LINES_CHARGED)
                        : 0);
      if (score > best_score)
        {
          best = lift;
          best_score = score;
        }
    }
  return best;
}
