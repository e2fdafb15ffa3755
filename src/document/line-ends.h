/* Whether the CR of a CRLF is shown.  In a file whose lines all end in CRLF it is
   only noise.  It is shown if it may be what a change is about.  */

#ifndef MYDIFF_DOCUMENT_LINE_ENDS_H
#define MYDIFF_DOCUMENT_LINE_ENDS_H

#include <stdbool.h>

/* The ways in which a line can end, as the bits of a set.  */
enum
{
  ENDS_IN_LF = 1,
  ENDS_IN_CRLF = 2,
  END_IS_UNKNOWN = 4 /* A patch without context does not have the line.  */
};

struct change_ends
{
  unsigned int own;    /* The ends of the changed lines.  */
  unsigned int beside; /* Those of the line before and the line after.  */
  bool is_one_sided;   /* The change only deletes or only inserts.  */
};

/* Return true if a change with those ENDS has CRs that are not shown.  */
static inline bool
has_quiet_crs (struct change_ends ends)
{
  return (ends.own | (ends.is_one_sided ? ends.beside : 0)) == ENDS_IN_CRLF;
}

#endif
