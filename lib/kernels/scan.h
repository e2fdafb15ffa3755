/* Moving by lines through text that has not been split.  */

#ifndef MYDIFF_KERNELS_SCAN_H
#define MYDIFF_KERNELS_SCAN_H

#include "kernels/kernels.h"

/* Return the number of lines in TEXT.  A last line counts even if it has no
   newline, so this is also the number of keys that TEXT has.  */
static inline int64_t
count_lines (const struct kernels *kernels, struct text text)
{
  return (int64_t) kernels->count_newlines (text)
         + (text.size > 0 && !ends_in_newline (text));
}

/* Return the start of the line of BYTES that holds offset AT.  */
size_t start_of_line (const char *bytes, size_t at);

/* Return the start of the line of BYTES that is COUNT lines before offset AT,
   or else 0.  */
size_t lines_back (const char *bytes, size_t at, int64_t count);

/* Return the first COUNT lines of TEXT, or all if it has fewer.  */
struct text leading_lines (const struct kernels *kernels, struct text text,
                           int64_t count);

/* Return the lines that start within the first SIZE bytes of TEXT.  */
static inline struct text
lines_starting_within (struct text text, size_t size)
{
  if (size == 0 || size >= text.size)
    return (struct text){ text.bytes, min_size (size, text.size) };
  return text_between (text.bytes,
                       end_of (first_line (skip_bytes (text, size - 1))));
}

/* Return about the number of newlines in TEXT, having read little of it.  */
size_t sample_newlines (const struct kernels *kernels, struct text text);

/* Return the length of the common prefix of A and B, and add the newlines in
   it to *NEWLINES.  */
size_t measure_prefix (const struct kernels *kernels, struct text a,
                       struct text b, int64_t *newlines);

#endif
