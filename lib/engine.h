/* The engine as the command sees it: two sequences in, changes out.  It does
   no input or output, never exits, and has no mutable globals.  Other
   programs use the smaller, lasting interface in mydiff.h.  */

#ifndef MYDIFF_ENGINE_H
#define MYDIFF_ENGINE_H

#include "compare.h"
#include "edits/changes.h"
#include "edits/moves.h"
#include "edits/unified.h"
#include "kernels/bitmap.h"
#include "support/chain.h"
#include "search/myers.h"
#include "search/search.h"
#include "support/allocate.h"
#include "support/sink.h"
#include "support/thread.h"
#include "text/intern.h"
#include "text/scan.h"

#endif
