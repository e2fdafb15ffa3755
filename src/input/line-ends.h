/* CRLF, and a lone CR, to LF.  */

#ifndef MYDIFF_INPUT_LINE_ENDS_H
#define MYDIFF_INPUT_LINE_ENDS_H

#include "kernels/kernels.h"
#include "support/sink.h"

struct line_ends
{
  const struct kernels *kernels;
  bool lone_cr; /* That too ends a line.  */
};

/* Write TEXT to SINK with LF for each line end in STYLE.  */
void put_with_newlines (struct sink *sink, struct text text,
                        struct line_ends style);

/* A sink that converts line ends and passes the text on to another.  */
struct newline_sink
{
  struct sink sink; /* First, so that make_room can find the rest.  */
  struct sink *target;
  struct line_ends style;
  char buffer[8 << 10];
};

/* Make FILTER write to TARGET, with LF for each line end in STYLE.  */
void start_newline_sink (struct newline_sink *filter, struct sink *target,
                         struct line_ends style);

/* Pass on what FILTER still holds.  */
void finish_newline_sink (struct newline_sink *filter);

#endif
