/* Reading ahead in a patch, of which more may yet arrive.  */

#ifndef MYDIFF_PATCH_CURSOR_H
#define MYDIFF_PATCH_CURSOR_H

#include "patch/graph.h"
#include "patch/syntax.h"

/* What may follow the bytes that have arrived.  */
enum input_state
{
  MORE_IS_COMING,

  /* The input has paused, so a hunk that is full need not wait for what
     follows.  */
  INPUT_IS_IDLE,

  INPUT_HAS_ENDED
};

/* Outside a hunk, a line of this size is passed on in parts, and is never
   taken for a header.  */
enum
{
  MAX_TEXT_BYTES = 1 << 20
};

struct patch_cursor
{
  struct text rest;
  enum input_state state;
  struct sink *scratch;
  bool *needs_more;  /* Set once a line was wanted that has not arrived.  */
  size_t line_count; /* The number of lines that were passed.  */
  bool reads_merges;

  /* The first GRAPH_WIDTH characters of each line are no part of it.  In a
     hunk, they must be just the text GRAPH; elsewhere that is empty.  */
  size_t graph_width;
  struct text graph;
};

/* Return LINE without the graph of CURSOR.  The result is empty if LINE lacks
   that graph.  */
static inline struct text
without_graph (const struct patch_cursor *cursor, struct text line)
{
  const struct text graph = cursor->graph;
  if (cursor->graph_width == 0)
    return line;
  if (graph.size == 0)
    return skip_bytes (line, graph_before (line, cursor->graph_width).size);
  if (line.size > graph.size
      && memcmp (line.bytes, graph.bytes, graph.size) == 0)
    return skip_bytes (line, graph.size);
  return is_trimmed_graph (line, graph) ? line_end (line) : empty_end (line);
}

/* Return the next line of CURSOR.  It is empty if it has not all arrived, or
   does not end within MOST bytes.  */
static inline struct text
peek_within (const struct patch_cursor *cursor, size_t most)
{
  const struct text line = first_line (
      (struct text){ cursor->rest.bytes, min_size (cursor->rest.size, most) });
  if (ends_in_newline (line)
      || (cursor->state == INPUT_HAS_ENDED && line.size < most))
    return without_graph (cursor, line);
  *cursor->needs_more |= line.size < most;
  return (struct text){ line.bytes, 0 };
}

/* Likewise for a line outside a hunk.  */
static inline struct text
peek_line (const struct patch_cursor *cursor)
{
  return peek_within (cursor, MAX_TEXT_BYTES);
}

/* Return that line as bare_header_line does.  */
static inline struct text
peek_bare_line (const struct patch_cursor *cursor)
{
  return bare_header_line (peek_line (cursor), cursor->scratch);
}

/* Pass LINE, which is the next of CURSOR.  */
static inline void
pass_line (struct patch_cursor *cursor, struct text line)
{
  cursor->rest = text_between (end_of (line), end_of (cursor->rest));
  cursor->line_count++;
}

/* Pass the next line of CURSOR if it starts with PREFIX, and return true.  */
static inline bool
take_line (struct patch_cursor *cursor, const char *prefix)
{
  const struct text line = peek_line (cursor);
  if (!has_prefix (bare_header_line (line, cursor->scratch), prefix))
    return false;
  pass_line (cursor, line);
  return true;
}

/* If a hunk's header is next at CURSOR, fill HEADER and return true.  */
static inline bool
peek_hunk_header (const struct patch_cursor *cursor,
                  struct hunk_header *header)
{
  return read_hunk_header (peek_line (cursor), cursor->scratch, header)
         && (header->parents == 1 || cursor->reads_merges);
}

/* If the names of two files and a hunk's header are next at CURSOR, pass the
   names, fill HEADER and return true.  */
static inline bool
take_names (struct patch_cursor *cursor, struct hunk_header *header)
{
  struct patch_cursor ahead = *cursor;
  if (!(take_line (&ahead, "--- ") && take_line (&ahead, "+++ ")
        && peek_hunk_header (&ahead, header)))
    return false;
  *cursor = ahead;
  return true;
}

/* Return true if CURSOR is at the end of input that has fallen silent.  */
static inline bool
is_at_pause (const struct patch_cursor *cursor)
{
  return cursor->rest.size == 0 && cursor->state == INPUT_IS_IDLE;
}

#endif
