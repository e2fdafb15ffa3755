/* Under a tolerance, text that -w or a mask removes must still end a number.
   Otherwise "1 23" and "12 4" would become the near numbers 123 and 124.  So
   the key keeps a marker there, which is called a break.

   Adding a tolerance must never make equal lines differ.  So two keys also
   count as equal if they are the same without their breaks.  */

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
