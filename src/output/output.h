/* The output stage.  In: bytes.  Out: the same, in order, to their reader.
   One thread calls it at a time, and a failure to write ends the program with
   status 2.  */

#ifndef MYDIFF_OUTPUT_OUTPUT_H
#define MYDIFF_OUTPUT_OUTPUT_H

#include "support/sink.h"

/* Return the sink whose bytes go to standard output.  */
struct sink *standard_output (void);

/* Write what that sink holds.  */
void flush_output (void);

/* Add TEXT to the output.  */
void put_output (struct text text);

/* Flush, unless that was done a moment ago.  Readers see progress, and a
   tree of small differences does not cost a system call for each.  */
void flush_output_soon (void);

/* Return true once DESCRIPTOR can be read, or false after MILLISECONDS unless
   those are negative.  All output is written before any wait, and if its
   reader quits meanwhile, so does the program.  */
bool await_input (int descriptor, int milliseconds);

/* Write TEXT to standard error, after all output so far.  */
void write_diagnostics (struct text text);

/* Send what follows to DESCRIPTOR.  */
void redirect_output (int descriptor);

/* Keep what follows back, so that a summary of it can go first.  */
void hold_output (void);
void stop_holding_output (void);
void put_held_output (void);

/* Flush, and report an error that only closing reveals.  */
void close_output (void);

#endif
