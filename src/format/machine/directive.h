/* The % directives of group and line formats.  */

#ifndef MYDIFF_FORMAT_MACHINE_DIRECTIVE_H
#define MYDIFF_FORMAT_MACHINE_DIRECTIVE_H

#include "support/sink.h"

/* Return the value of the variable LETTER, or -1 if there is none.  */
typedef int64_t variable_function (const void *context, char letter);

struct variables
{
  variable_function *value;
  const void *context;
};

/* FORMAT follows a percent sign.  If it starts a character or a number,
   such as "c'x'" or "5dn", write that to OUT and return what follows.  If
   not, write the percent sign and return FORMAT.  OUT may be null.  */
const char *put_directive (struct sink *out, const char *format,
                           struct variables variables);

/* If FORMAT starts a condition, such as "(n=1?", set *HOLDS and return what
   follows.  Else return null.  */
const char *read_condition (const char *format, struct variables variables,
                            bool *holds);

#endif
