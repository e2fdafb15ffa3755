/* The engine as the command sees it: two sequences in, changes out.  It does
   no input or output, never exits, and has no mutable globals.  Other
   programs use the smaller, lasting interface in mydiff.h.  */

#ifndef MYDIFF_ENGINE_H
#define MYDIFF_ENGINE_H

#include "changes.h"
#include "compare.h"
#include "monitor.h"
#include "moves.h"
#include "sink.h"
#include "thread.h"
#include "unified.h"

#endif
