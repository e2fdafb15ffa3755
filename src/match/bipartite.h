/* Pairing as many lines as can be with near ones, in any order.  */

#ifndef MYDIFF_MATCH_BIPARTITE_H
#define MYDIFF_MATCH_BIPARTITE_H

#include "match/settings.h"

/* Like pair_in_any_order, for lines that are within the tolerance of SETTINGS.
   PARTNERS is all -1.  */
void pair_near_lines (const struct match_settings *settings,
                      const struct lines keys[SIDES], line_index *partners,
                      bool *taken);

#endif
