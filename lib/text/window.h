/* The part of two texts that is worth splitting into lines: what lies
   between their common prefix and suffix, and a margin around it.  */

#ifndef MYDIFF_TEXT_WINDOW_H
#define MYDIFF_TEXT_WINDOW_H

#include "kernels/kernels.h"

/* Common lines at one end of a window.  */
struct margin
{
  size_t size;
  int64_t lines;
};

/* Every boundary here falls between two lines.  */
struct window
{
  struct text texts[SIDES];
  int64_t lines_before;
  struct margin head, tail;
  bool is_cut_short; /* More text follows the window.  */
};

/* Return the window on TEXTS with at least MARGIN lines at each end, as far as
   there are any.  */
struct window find_window (const struct kernels *kernels,
                           const struct text texts[SIDES], int64_t margin);

#endif
