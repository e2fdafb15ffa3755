/* The columns that git log --graph puts before each line.  They are as wide
   as on the line of the commit, and the same for all lines of its patch:

     | * commit 1a2b3c
     | | diff --git a/x b/x  */

#ifndef MYDIFF_PATCH_GRAPH_H
#define MYDIFF_PATCH_GRAPH_H

#include "patch/syntax.h"

/* Return the width of the graph on LINE if that has the sign of a commit, or
   else 0.  LINE is bare.  */
size_t width_at_commit (struct text line);

/* Return the start of LINE that only carries on a graph, in up to WIDTH
   columns.  */
struct text graph_before (struct text line, size_t width);

/* Write the lines of TEXT to OUT, without the GRAPH_SIZE bytes that start
   each.  */
void put_without_graph (struct sink *out, struct text text, size_t graph_size);

/* Return LINE without GRAPH.  The result is empty if LINE does not have that,
   and more.  */
static inline struct text
without_graph (struct text line, struct text graph)
{
  return skip_bytes (
      line, graph.size == 0
                    || (line.size > graph.size
                        && memcmp (line.bytes, graph.bytes, graph.size) == 0)
                ? graph.size
                : line.size);
}

#endif
