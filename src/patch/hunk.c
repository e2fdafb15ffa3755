/* Some lines are a hunk if they fit the counts in its header exactly, and if
   what follows them can follow a hunk.  So a deleted line "-- a/x" is not
   mistaken for a file's header.

   git's word diffs have the same hunk headers, but their lines have no marks.
   If the file is a list whose lines start with "-" or "+", a word diff can fit
   the counts by chance.  That happens only if it looks like a pure deletion or
   insertion, or if it takes in a blank line that follows.  Such a hunk is
   judged by the hunks before it, or else by whether it has the marks of
   changed words.  */

#include <config.h>

#include "patch/hunk.h"

#include "patch/colors.h"

/* No more lines are taken, so that a document can hold them.  */
enum
{
  MAX_HUNK_LINES = MAX_LINES / 2
};

/* What the lines after a header were found to be.  */
struct hunk_body
{
  struct hunk_lines *lines; /* Null if they are not wanted.  */
  struct hunk_tally tally;
  int64_t common;
  bool starts_with_common, has_unmarked_line, has_odd_colors;
  struct text common_color; /* Of the first common line that has its mark.  */
  bool has_colored[SIDES], has_uncolored[SIDES]; /* Changed lines.  */
  struct patch_cursor before_last_two;
};

/* Return the next line of CURSOR, of any length if it starts as a line of the
   hunk with HEADER does, and store its parts in *PARTS.  Their mark is NUL if
   there is none.  */
static struct text
peek_hunk_line (const struct patch_cursor *cursor,
                const struct hunk_header *header, struct hunk_line *parts)
{
  struct text line = peek_line (cursor);
  if (line.size == 0 && cursor->rest.size >= MAX_TEXT_BYTES)
    {
      read_hunk_line (header,
                      without_graph (cursor, (struct text){ cursor->rest.bytes,
                                                            MAX_TEXT_BYTES }),
                      parts);
      line = parts->mark ? peek_within (cursor, SIZE_MAX) : line;
    }
  if (line.size > 0)
    read_hunk_line (header, line, parts);
  else
    *parts = (struct hunk_line){ .mark = '\0' };
  return line;
}

/* Pass a note on a missing newline at CURSOR, if there is one, and add it to
   BODY.  */
static void
take_note (struct patch_cursor *cursor, struct hunk_body *body)
{
  /* Most lines are ruled out by their first byte after a color.  */
  struct text rest = skip_bytes (
      cursor->rest, min_size (cursor->graph.size, cursor->rest.size));
  rest = skip_bytes (rest, color_size (rest));
  if (is_at_pause (cursor)
      || (rest.size > 0 && *rest.bytes != NOTE_MARK && *rest.bytes != '\33'))
    return;
  const struct text line = peek_line (cursor);
  const size_t end_size = line_end (line).size;
  if (take_line (cursor, "\\") && body->lines)
    APPEND (body->lines, (struct hunk_line){
                             .content = { line.bytes, line.size - end_size },
                             .mark = NOTE_MARK,
                             .end_size = (uint8_t) end_size });
}

/* Return true if the colors of LINE show that it is no ordinary line of the
   hunk with HEADER and BODY.  In an ordinary hunk, git gives all common lines
   the same color, which is usually none.  The changed lines of a side are
   uncolored only if the user has turned their color off.  In that case all of
   them are uncolored, except moved lines, and they have no color inside
   either.  */
static bool
is_miscolored (struct hunk_body *body, const struct hunk_header *header,
               const struct hunk_line *line, struct sink *scratch)
{
  if (line->mark == ' ')
    {
      if (!body->common_color.bytes && !line->lacks_mark)
        body->common_color = line->color;
      return !line->lacks_mark
             && !texts_equal (line->color, body->common_color);
    }
  const enum side side = side_of_mark (line->mark);
  if (line->color.size > 0)
    {
      body->has_colored[side]
          = body->has_colored[side] || !is_color_of_move (line->color);
      return body->has_colored[side] && body->has_uncolored[side];
    }
  body->has_uncolored[side] = true;
  return body->has_colored[side]
         || find_string (own_text (header, line, scratch), "\33[");
}

/* Return how many of the parents in HEADER have LINE.  */
static int64_t
count_parents (const struct hunk_header *header, const struct hunk_line *line)
{
  int64_t count = 0;
  for (size_t i = 0; line->mark && i < header->parents; i++)
    count += parent_has (line, i);
  return count;
}

/* Add LINE, which is next at CURSOR and follows HEADER, to BODY.  */
static void
add_to_body (struct hunk_body *body, const struct patch_cursor *cursor,
             const struct hunk_header *header, const struct hunk_line *line)
{
  int64_t *const changed = body->tally.changed;
  body->has_odd_colors
      |= header->coloring == GITS_COLORS
         && is_miscolored (body, header, line, cursor->scratch);
  body->has_unmarked_line |= line->lacks_mark;
  body->tally.trims_graph
      |= line->lacks_mark
         && line->color.bytes < cursor->rest.bytes + cursor->graph.size;
  body->common += line->mark == ' ';
  changed[OLD] += line->mark == '-';
  changed[NEW] += line->mark == '+';
  body->starts_with_common |= changed[OLD] + changed[NEW] == 0;
  if (body->lines)
    APPEND (body->lines, *line);
}

/* Pass as many lines as HEADER counts, and describe them in BODY.  Return
   false at one that does not fit.  In a merge, git also counts the lines that
   a parent has lost among the common ones at the top, but does not print
   them.  */
static bool
take_body (struct patch_cursor *cursor, const struct hunk_header *header,
           struct hunk_body *body)
{
  int64_t old = header->counts[OLD], new = header->counts[NEW];
  while (old > 0 || new > 0)
    {
      struct hunk_line line;
      const struct text whole = peek_hunk_line (cursor, header, &line);
      if (new == 0 && line.mark != '-' && header->parents > 1)
        return body->starts_with_common;
      if (old == 1 && new == 1)
        body->before_last_two = *cursor;
      old -= count_parents (header, &line);
      new -= is_on_side (line.mark, NEW);
      if (!line.mark || line.mark == NOTE_MARK || old < 0 || new < 0
          || cursor->line_count == MAX_HUNK_LINES)
        return false;
      add_to_body (body, cursor, header, &line);
      pass_line (cursor, whole);
      if (header->parents == 1)
        take_note (cursor, body);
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
   may part two patches.  Under a graph, a line that starts with a blank may be
   more of the graph.  */
bool
is_at_hunk_line (const struct patch_cursor *cursor)
{
  if (is_at_pause (cursor))
    return false;
  struct text line = peek_bare_line (cursor);
  if (cursor->graph_width > 0 && (line.size == 0 || *line.bytes == ' '))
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
has_swallowed_names (const struct hunk_header *header,
                     const struct hunk_body *body)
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
  return has_between (line, "[-", "-]") || has_between (line, "{+", "+}")
         || (header->coloring != UNCOLORED
             && (!parts.mark
                 || find_string (own_text (header, &parts, scratch),
                                 GIT_RESET)))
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
              const struct hunk_body *body, enum dialect dialect)
{
  const int64_t deleted = body->tally.changed[OLD],
                inserted = body->tally.changed[NEW];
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

/* Return true if CURSOR is at the line "~", which ends each line in git's
   --word-diff=porcelain.  */
static bool
is_at_tilde (const struct patch_cursor *cursor)
{
  return !is_at_pause (cursor)
         && texts_equal (peek_bare_line (cursor), string_text ("~"));
}

enum hunk_kind
take_hunk (struct patch_cursor *cursor, const struct hunk_header *header,
           enum dialect *dialect, struct hunk_lines *lines,
           struct hunk_tally *tally)
{
  /* At most this many lines are searched for the marks of changed words.  */
  enum
  {
    SEARCHED_LINES = 64
  };
  struct patch_cursor start = *cursor;
  pass_line (&start, peek_line (&start));
  struct patch_cursor end = start;
  struct hunk_body body = { lines };
  const size_t first_parsed = lines ? lines->count : 0;
  const bool fits = take_body (&end, header, &body);
  body.tally.first_parsed = first_parsed;
  body.tally.parsed_count = lines ? lines->count - first_parsed : 0;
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
  if (!fits || body.tally.changed[OLD] + body.tally.changed[NEW] == 0
      || has_surplus (end) || has_swallowed_names (header, &body))
    return *dialect == DIALECT_WORDS ? WORD_HUNK : MISCOUNTED_HUNK;
  if (body.tally.changed[OLD] > 0 && body.tally.changed[NEW] > 0)
    *dialect = DIALECT_LINES;
  *cursor = end;
  *tally = body.tally;
  return TRUE_HUNK;
}
