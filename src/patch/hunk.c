/* A hunk is one if its lines fit its counts to the end, and what follows can
   follow a hunk.  So a deleted line "-- a/x" is no header.

   A word diff has the same header, but shows the lines as they are.  Those of
   a list can fit the counts by chance, though only as a deletion, only as an
   insertion, or with the help of a blank line that follows.  Such a hunk is
   judged by those before it, or else by whether it has the signs of changed
   words.  */

#include <config.h>

#include "patch/hunk.h"

#include "patch/colors.h"

/* No more lines are taken, so that a comparison can hold them.  */
enum
{
  MAX_HUNK_LINES = MAX_LINES / 2
};

/* What the lines after a header were found to be.  */
struct body
{
  int64_t common, changed[SIDES];
  bool has_unmarked_line, has_odd_colors;
  struct text common_color; /* Of the first common line that has its mark.  */
  struct patch_cursor before_last_two;
};

/* Store in *PARTS the next line of CURSOR, of any length if it starts as a
   line of the hunk with HEADER does.  Its mark is NUL if there is none.  */
static void
peek_hunk_line (const struct patch_cursor *cursor,
                const struct hunk_header *header, struct hunk_line *parts)
{
  struct text line = peek_line (cursor);
  if (line.size == 0 && cursor->rest.size >= MAX_TEXT_BYTES)
    {
      read_hunk_line (
          header,
          without_graph ((struct text){ cursor->rest.bytes, MAX_TEXT_BYTES },
                         cursor->graph),
          parts);
      line = parts->mark ? peek_within (cursor, SIZE_MAX) : line;
    }
  if (line.size > 0)
    read_hunk_line (header, line, parts);
  else
    *parts = (struct hunk_line){ '\0' };
}

/* Pass a note on a missing newline at CURSOR, if there is one.  */
static void
take_note (struct patch_cursor *cursor)
{
  /* Most lines are ruled out by their first byte after a color.  */
  struct text rest = skip_bytes (
      cursor->rest, min_size (cursor->graph.size, cursor->rest.size));
  rest = skip_bytes (rest, color_size (rest));
  if (!is_at_pause (cursor)
      && (rest.size == 0 || *rest.bytes == '\\' || *rest.bytes == '\33'))
    take_line (cursor, "\\");
}

/* Return true if LINE has a color that git cannot have given it in BODY.  All
   common lines have one color, which mostly is none, and no other line lacks
   one.  */
static bool
is_miscolored (struct body *body, const struct hunk_line *line)
{
  if (line->mark != ' ')
    return line->color.size == 0;
  if (!body->common_color.bytes && !line->lacks_mark)
    body->common_color = line->color;
  return !line->lacks_mark && !texts_equal (line->color, body->common_color);
}

/* Return how many of the parents in HEADER have LINE.  */
static int64_t
count_parents (const struct hunk_header *header, const struct hunk_line *line)
{
  int64_t count = 0;
  for (size_t i = 0; line->mark && i < header->parents; i++)
    count += is_in_parent (line, i);
  return count;
}

/* Pass as many lines as HEADER counts, and describe them in BODY.  Return
   false at one that does not fit.  */
static bool
take_body (struct patch_cursor *cursor, const struct hunk_header *header,
           struct body *body)
{
  int64_t old = header->counts[OLD], new = header->counts[NEW];
  while (old > 0 || new > 0)
    {
      struct hunk_line line;
      peek_hunk_line (cursor, header, &line);
      if (old == 1 && new == 1)
        body->before_last_two = *cursor;
      old -= count_parents (header, &line);
      new -= is_on_side (line.mark, NEW);
      if (!line.mark || line.mark == '\\' || old < 0 || new < 0
          || cursor->line_count == MAX_HUNK_LINES)
        return false;
      body->has_odd_colors
          |= header->has_gits_colors && is_miscolored (body, &line);
      body->has_unmarked_line |= line.lacks_mark;
      body->common += line.mark == ' ';
      body->changed[OLD] += line.mark == '-';
      body->changed[NEW] += line.mark == '+';
      pass_line (cursor, line.whole);
      if (header->parents == 1)
        take_note (cursor);
    }
  return true;
}

static bool
is_made_of (struct text text, char c)
{
  while (text.size > 0 && *text.bytes == c)
    text = skip_bytes (text, 1);
  return text.size == 0;
}

/* Mail ends with "-- ", which may have lost its space, and a rule of dashes
   may part two patches.  */
bool
is_at_hunk_line (const struct patch_cursor *cursor)
{
  if (is_at_pause (cursor))
    return false;
  struct text line = peek_bare_line (cursor);
  if (cursor->graph.size > 0
      && (has_prefix (line, "  |") || is_made_of (line, ' ')))
    return false;
  if (line.size == 0 && !*cursor->needs_more)
    line
        = (struct text){ cursor->rest.bytes, min_size (cursor->rest.size, 1) };
  if (!has_prefix (line, "-"))
    return has_prefix (line, " ") || has_prefix (line, "+");
  struct patch_cursor ahead = *cursor;
  return !texts_equal (line, string_text ("-- "))
         && !(line.size > 1 && is_made_of (line, '-'))
         && !(take_line (&ahead, "--- ") && take_line (&ahead, "+++ "));
}

/* Return true if the hunk that ends at CURSOR has more lines.  git log can
   follow a hunk with a subject or a chart that looks like those, but it then
   leaves a blank line before the next patch.  */
static bool
has_surplus (struct patch_cursor cursor)
{
  enum
  {
    MAX_CHART_LINES = 4096
  };
  if (!is_at_hunk_line (&cursor))
    return false;
  for (int i = 0; i < MAX_CHART_LINES && peek_line (&cursor).size > 0
                  && is_at_hunk_line (&cursor);
       i++)
    take_line (&cursor, "");
  return is_at_pause (&cursor)
         || !(peek_bare_line (&cursor).size == 0 && take_line (&cursor, "")
              && take_line (&cursor, "diff --git "));
}

/* Return true if BODY, which follows HEADER, ends with the names of the next
   file.  Only a hunk without context can end like that and be followed by
   another of its own file.  */
static bool
has_swallowed_names (const struct hunk_header *header, const struct body *body)
{
  struct patch_cursor cursor = body->before_last_two;
  struct hunk_header next;
  return cursor.rest.size > 0 && *cursor.rest.bytes == '-'
         && cursor.state != INPUT_IS_IDLE && take_names (&cursor, &next)
         && (body->common > 0
             || next.starts[OLD] < header->starts[OLD] + header->counts[OLD]);
}

static bool
has_between (struct text text, const char *open, const char *close)
{
  const char *start = memmem (text.bytes, text.size, open, strlen (open));
  return start && memmem (start, end_of (text) - start, close, strlen (close));
}

/* Return true if LINE, which follows HEADER, has a sign of changed words.  */
static bool
marks_words (const struct hunk_header *header, struct text line,
             struct sink *scratch)
{
  struct hunk_line parts;
  read_hunk_line (header, line, &parts);
  scratch->next = scratch->start;
  put_own_text (scratch, header, &parts);
  const struct text own = sink_contents (scratch);
  return has_between (line, "[-", "-]") || has_between (line, "{+", "+}")
         || (header->is_colored
             && (!parts.mark
                 || memmem (own.bytes, own.size, GIT_RESET,
                            strlen (GIT_RESET))))
         || texts_equal (bare_line (line, scratch), string_text ("~"));
}

/* Return true if one of the first COUNT lines at CURSOR has such a sign,
   before the next header.  */
static bool
has_word_marks (struct patch_cursor cursor, const struct hunk_header *header,
                int64_t count)
{
  static const char *const ends[] = { "@@ -", "diff ", "commit ", NULL };
  for (struct text line;
       count-- > 0 && !is_at_pause (&cursor)
       && (line = peek_line (&cursor)).size > 0
       && !has_any_prefix (bare_line (line, cursor.scratch), ends);
       pass_line (&cursor, line))
    if (marks_words (header, line, cursor.scratch))
      return true;
  return false;
}

/* Return true if BODY, which fits HEADER and starts at CURSOR, is one of a
   word diff after all.  */
static bool
is_word_diff (struct patch_cursor cursor, const struct hunk_header *header,
              const struct body *body, enum dialect dialect)
{
  const int64_t deleted = body->changed[OLD], inserted = body->changed[NEW];
  if (body->has_odd_colors)
    return true;
  if ((deleted > 0 && inserted > 0 && !body->has_unmarked_line)
      || (dialect == DIALECT_LINES && deleted + inserted > 0))
    return false;
  return dialect == DIALECT_WORDS
         || (body->common > 0
             && has_word_marks (cursor, header,
                                body->common + deleted + inserted));
}

/* Return true if the line that ends each line of a word diff for programs is
   next at CURSOR.  */
static bool
is_at_tilde (const struct patch_cursor *cursor)
{
  return !is_at_pause (cursor)
         && texts_equal (peek_bare_line (cursor), string_text ("~"));
}

enum hunk_kind
take_hunk (struct patch_cursor *cursor, const struct hunk_header *header,
           enum dialect *dialect)
{
  /* Signs of words are sought in so many lines at most.  */
  enum
  {
    SEARCHED_LINES = 64
  };
  struct patch_cursor start = *cursor;
  pass_line (&start, peek_line (&start));
  struct patch_cursor end = start;
  struct body body = { 0 };
  const bool fits = take_body (&end, header, &body);
  /* git makes no word diff of a merge.  */
  const bool has_words
      = header->parents > 1 ? false
        : fits              ? is_at_tilde (&end)
                     || is_word_diff (start, header, &body, *dialect)
               : has_word_marks (
                   start, header,
                   min_int64 (header->counts[OLD] + header->counts[NEW],
                              SEARCHED_LINES));
  if (has_words)
    {
      *dialect = DIALECT_WORDS;
      return WORD_HUNK;
    }
  if (!fits || body.changed[OLD] + body.changed[NEW] == 0 || has_surplus (end)
      || has_swallowed_names (header, &body))
    return *dialect == DIALECT_WORDS ? WORD_HUNK : MISCOUNTED_HUNK;
  if (body.changed[OLD] > 0 && body.changed[NEW] > 0)
    *dialect = DIALECT_LINES;
  *cursor = end;
  return TRUE_HUNK;
}
