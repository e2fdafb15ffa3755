/* Under a tolerance, what -w or a mask removes must still end a number: 1 23
   is not near 12 4.  So keys keep a break there.  But lines that are equal
   without a tolerance are equal with one, and those have the same key once its
   breaks are left out.  */

#ifndef MYDIFF_MATCH_BREAKS_H
#define MYDIFF_MATCH_BREAKS_H

#include "match/settings.h"
#include "support/sink.h"

/* Return true if the keys that SETTINGS make may have breaks.  */
static inline bool
has_breaks (const struct match_settings *settings)
{
  return settings->has_tolerance
         && (settings->ignore_all_space || settings->masks.count > 0);
}

/* Write TEXT, which follows a masked stretch, to KEYS.  Put a break before it
   if it would else make or spoil a number.  */
void put_after_break (struct text text, struct sink *keys);

/* Write KEY to OUT without its breaks.  */
void put_without_breaks (const struct match_settings *settings,
                         struct text key, struct sink *out);

/* Return true if the keys A and B count as equal under the tolerance of
   SETTINGS.  */
bool keys_are_near (const struct match_settings *settings, struct text a,
                    struct text b);

/* Like identify_lines, for KEYS without their breaks; or exit.  */
void identify_keys (const struct match_settings *settings,
                    const struct lines keys[SIDES], line_id *const ids[SIDES],
                    struct thread_pool *pool);

#endif
