/* What git's patches need of a file's bytes: their name, and a binary
   form.  */

#ifndef MYDIFF_FORMAT_MACHINE_GIT_BLOB_H
#define MYDIFF_FORMAT_MACHINE_GIT_BLOB_H

#include "format/common/printout.h"

enum
{
  MAX_BLOB_NAME_DIGITS = 64,

  /* The type of file that git gives a submodule.  */
  SUBMODULE_TYPE = 0160000
};

/* Return git's name for what SIDE of PRINTOUT holds, which may be stored in
   BUFFER.  That of an absent file is zeros.  */
struct text name_blob (const struct printout *printout, enum side side,
                       char buffer[MAX_BLOB_NAME_DIGITS]);

/* Write all that SIDE of PRINTOUT holds as a "literal" hunk.  */
void put_literal (const struct printout *printout, enum side side);

#endif
