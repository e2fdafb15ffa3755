/* What git's patches need of a file's bytes: their name, and a binary
   form.  */

#ifndef GIT_BLOB_H
#define GIT_BLOB_H

#include "format/view.h"

enum
{
  BLOB_NAME_DIGITS = 40
};

/* Set NAME to git's for what SIDE of VIEW holds: zeros if it is absent.  */
void name_blob (const struct view *view, enum side side,
                char name[BLOB_NAME_DIGITS]);

/* Write all that SIDE of VIEW holds as a "literal" hunk.  */
void put_literal (const struct view *view, enum side side);

#endif
