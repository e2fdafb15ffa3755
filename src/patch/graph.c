#include <config.h>

#include "patch/graph.h"

#include <string.h>

static bool
is_one_of (struct text line, size_t at, const char *set)
{
  return at < line.size && line.bytes[at] && strchr (set, line.bytes[at]);
}

/* Each branch takes two columns.  Under --left-right, --cherry-mark and
   --boundary, a commit has other signs than the star.  */
size_t
width_at_commit (struct text line)
{
  size_t width = 0;
  while (is_one_of (line, width, "|") && is_one_of (line, width + 1, " "))
    width += 2;
  if (!is_one_of (line, width, "*<>=o") || !is_one_of (line, width + 1, " -"))
    return 0;
  for (width++; is_one_of (line, width, "-."); width++)
    continue;
  while (is_one_of (line, width, " |/\\"))
    width++;
  return width - width % 2;
}

struct text
graph_before (struct text line, size_t width)
{
  struct text rest = line, graph = { line.bytes, 0 };
  for (size_t column = 0; column < width; column += 2)
    {
      rest = skip_bytes (rest, color_size (rest));
      if (!take_prefix (&rest, "|") && !take_prefix (&rest, " "))
        break;
      rest = skip_bytes (rest, color_size (rest));
      if (!take_prefix (&rest, " "))
        break;
      graph.size = line.size - rest.size;
    }
  return graph;
}

void
put_without_graph (struct sink *out, struct text text, size_t graph_size)
{
  for (struct text line; text.size > 0; text = skip_bytes (text, line.size))
    {
      line = graph_size > 0 ? first_line (text) : text;
      put_text (out, skip_bytes (line, graph_size));
    }
}
