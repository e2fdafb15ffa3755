/* SHA-1 with the SHA instructions of x86 processors.  gnulib has those only
   through libcrypto, and loading that would slow every run of the command.  */

#ifndef MYDIFF_FORMAT_MACHINE_SHA1_X86_H
#define MYDIFF_FORMAT_MACHINE_SHA1_X86_H

#include "sha1.h"

#include "support/types.h"

/* Add a start of TEXT to SUM, and return the rest, which is for
   sha1_process_bytes.  Without the instructions, the rest is all of TEXT.  */
struct text add_sha1_blocks (struct sha1_ctx *sum, struct text text);

#endif
