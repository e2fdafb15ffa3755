/* Under a tolerance, what -w or a mask removes must still end a number: 1 23
   is not near 12 4.  So keys keep a break there.  But lines that are equal
   without a tolerance are equal with one, and those have the same key once its
   breaks are left out.  */

#ifndef MYDIFF_TOLERANCE_BREAKS_H
#define MYDIFF_TOLERANCE_BREAKS_H

#include "support/sink.h"
#include "tolerance/tolerance.h"

/* Return true if the keys under NEARNESS may have breaks.  */
static inline bool
has_breaks (const struct nearness *nearness)
{
  return nearness->ignores_spaces || nearness->has_masks;
}

/* Write TEXT, which follows a masked stretch, to KEYS.  Put a break before it
   if it would else make or spoil a number.  */
void put_after_break (struct text text, struct sink *keys);

/* Write KEY to OUT without its breaks.  */
void put_without_breaks (const struct nearness *nearness, struct text key,
                         struct sink *out);

/* Return true if the keys A and B count as equal under the tolerance of
   NEARNESS.  */
bool keys_are_near (const struct nearness *nearness, struct text a,
                    struct text b);

/* Like identify_lines, for KEYS without their breaks; or exit.  */
void identify_keys (const struct nearness *nearness,
                    const struct lines keys[SIDES], line_id *const ids[SIDES],
                    struct thread_pool *pool);

#endif
