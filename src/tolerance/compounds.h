/* Dates, times and identifiers: digits that are text although punctuation
   sets them apart, as in 2023-01-15, 12:30 or host-17.  */

#ifndef MYDIFF_TOLERANCE_COMPOUNDS_H
#define MYDIFF_TOLERANCE_COMPOUNDS_H

#include "tolerance/symbols.h"

/* Return the bytes of the dash, slash or colon at AT if another part of a
   compound follows it, or else 0.  The text stops at END.  */
static ALWAYS_INLINE size_t
joint_size (const char *at, const char *end)
{
  const struct mark mark = mark_at (at, end);
  const bool is_joint = at < end
                        && (*at == '/' || *at == ':' || mark.kind == DASH_MARK
                            || (mark.kind == SIGN_MARK && *at != '+'));
  return is_joint && letter_size (at + mark.size, end) > 0 ? mark.size : 0;
}

/* FIRST is a word or a number without a point, in text that stops at END.
   Return the end of the compound that it starts, or else its own end.  */
const char *end_of_compound (struct text first, const char *end);

#endif
