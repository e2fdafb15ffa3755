#include <config.h>

#include "patch/graph.h"

#include "unicode/characters.h"

enum
{
  /* A graph of more bytes would leave no room for a view.  */
  MAX_GRAPH_BYTES = 1024,

  /* git log indents a message by so many columns.  */
  MESSAGE_INDENT = 4,

  MIN_HASH_DIGITS = 4
};

/* Pass the hexadecimal digits that start *TEXT, and return true if they can be
   a commit's name.  */
static bool
take_hash (struct text *text)
{
  const char *const start = text->bytes;
  while (text->size > 0 && c_isxdigit (*text->bytes))
    *text = skip_bytes (*text, 1);
  return text->bytes - start >= MIN_HASH_DIGITS;
}

/* Return true if TEXT starts like PATTERN, in which "0" stands for any digit.  */
static bool
starts_like (struct text text, const char *pattern)
{
  for (size_t i = 0; pattern[i]; i++)
    if (i == text.size
        || (pattern[i] == '0' ? !c_isdigit (text.bytes[i])
                              : text.bytes[i] != pattern[i]))
      return false;
  return true;
}

/* The line has a sender, and a date such as "Mon Sep 17 00:00:00 2001".  A zone
   may stand before the year.  */
bool
starts_mail (struct text line)
{
  if (take_prefix (&line, "From "))
    for (; line.size > 0; line = skip_bytes (line, 1))
      if (starts_like (line, "0 00:00:00 "))
        return line.size > 4
               && starts_like (skip_bytes (line, line.size - 4), "0000");
  return false;
}

size_t
count_characters (struct text text)
{
  size_t count = 0;
  for (size_t i = 0; i < text.size; i++)
    count += (text.bytes[i] & 0xc0) != 0x80;
  return count;
}

/* Return the text of LINE before WORD, which is null if WORD does not stand
   near its start.  */
static struct text
text_before (struct text line, const char *word)
{
  const char *at = find_string (
      (struct text){ line.bytes, min_size (line.size, MAX_GRAPH_BYTES) },
      word);
  return at ? text_between (line.bytes, at) : (struct text){ NULL, 0 };
}

/* Return true if TEXT has no letter, and has a sign that git draws for a
   commit in a graph.  A sign other than a star does not count if the
   indentation of a message follows, because it is then a line prefix.  */
static bool
is_drawing_of_commit (struct text text)
{
  bool has_sign = false;
  for (size_t i = 0; i < text.size; i++)
    if (text.bytes[i] && strchr ("*<>=o", text.bytes[i]))
      has_sign = true;
    else if (c_isalnum (text.bytes[i]))
      return false;
  return has_sign && (find_string (text, "*") || !has_suffix (text, "    "));
}

/* A commit message may itself contain a line like "commit 1a2b3c".  So such a
   line starts a commit only if it stands to the left of the last message, or
   if a graph leads up to it.  */
void
track_messages (struct message_tracker *tracker, struct text line)
{
  tracker->is_in_mail |= starts_mail (line);
  const struct text graph = text_before (line, "commit ");
  if (!graph.bytes)
    return;
  struct text rest = skip_bytes (line, graph.size + strlen ("commit "));
  const size_t width = count_characters (graph);
  if (take_hash (&rest)
      && (tracker->column == 0 || width < tracker->column
          || is_drawing_of_commit (graph)))
    tracker->column = width + MESSAGE_INDENT;
}

/* A graph never starts like a line of a hunk, which may be in a patch of a
   patch.  Mail has no graphs.  */
size_t
width_of_graph (const struct message_tracker *tracker, struct text line)
{
  static const char *const commands[]
      = { "diff --git ", "diff --cc ", "diff --combined ", "diff -r ", NULL };
  const struct text graph = text_before (line, "diff -");
  if (graph.size == 0 || tracker->is_in_mail
      || !has_any_prefix (skip_bytes (line, graph.size), commands)
      || (*graph.bytes && strchr ("+-!", *graph.bytes))
      || texts_equal (graph, string_text (" ")))
    return 0;
  const size_t width = count_characters (graph);
  return tracker->column == 0 || width < tracker->column ? width : 0;
}

struct text
graph_before (struct text line, size_t width)
{
  struct text rest = { line.bytes, line.size - line_end (line).size };
  while (width > 0 && rest.size > 0)
    {
      const size_t color = color_size (rest);
      rest = skip_bytes (rest, color > 0 ? color : utf8_character (rest).size);
      width -= color == 0;
    }
  return text_between (line.bytes, rest.bytes);
}

bool
is_trimmed_graph (struct text line, struct text graph)
{
  while (drop_suffix (&graph, " "))
    continue;
  return ends_in_newline (line) && texts_equal (without_newline (line), graph);
}
