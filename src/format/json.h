/* JSON Lines, as doc/json.md describes them.  */

#ifndef FORMAT_JSON_H
#define FORMAT_JSON_H

#include "format/verdict.h"

/* Write the object for a PAIR that has no hunks to show.  */
void print_json_verdict (const struct report *report, const struct pair *pair);

#endif
