/* The graph that a log draws at the left of a patch.  Whatever stands before
   "diff --git" on its line is taken for the graph, whichever program drew it:

     | * commit 1a2b3c            @  kxryzmor
     | | diff --git a/x b/x       ~  diff --git a/x b/x
     | | --- a/x                     --- a/x

   The lines of that file then start in the same column.  One thing only looks
   like a graph: the indentation of a patch in the message of a commit.  */

#ifndef MYDIFF_PATCH_GRAPH_H
#define MYDIFF_PATCH_GRAPH_H

#include "patch/syntax.h"

/* What the text so far tells of where a commit's message can be.  It starts as
   all zeros.  */
struct message_tracker
{
  size_t column; /* Of the message of the last commit, or 0.  */
  bool is_in_mail;
};

/* Return true if the bare LINE starts a mail in a mailbox.  */
bool starts_mail (struct text line);

/* Have TRACKER take note of the bare LINE, which is part of no file.  */
void track_messages (struct message_tracker *tracker, struct text line);

/* If the bare LINE may start a file's header after a graph, return the width
   of that graph.  Otherwise return 0.  */
size_t width_of_graph (const struct message_tracker *tracker,
                       struct text line);

/* Return the number of characters in the bare TEXT.  */
size_t count_characters (struct text text);

/* Return the start of LINE that has WIDTH characters besides colors, or all
   but its end if it has fewer.  */
struct text graph_before (struct text line, size_t width);

/* Return true if LINE is GRAPH without the blanks at its end.  Some programs
   write an empty line so.  */
bool is_trimmed_graph (struct text line, struct text graph);

#endif
