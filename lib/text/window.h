/* The part of two texts that is worth splitting into lines: what lies
   between their common prefix and suffix, and a margin around it.  */

#ifndef MYDIFF_TEXT_WINDOW_H
#define MYDIFF_TEXT_WINDOW_H

#include "kernels/kernels.h"

/* Numbers of common lines on either side of a difference.  */
struct margins
{
  int64_t before, after;
};

/* Every boundary here falls between two lines.  */
struct window
{
  struct text texts[SIDES];
  int64_t lines_before;
  size_t head_bytes; /* The margin that both texts start with.  */
  size_t tail_bytes; /* The margin that both texts end with.  */
  bool cut_short;    /* More text follows the window.  */

  /* Common lines at its ends that no change may touch, as they are the context
     of those next to them.  */
  struct margins reserved;
};

/* Return the window on TEXTS with at least MARGINS.  */
struct window find_window (const struct kernels *kernels,
                           const struct text texts[SIDES],
                           struct margins margins);

#endif
