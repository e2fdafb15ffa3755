/* Turning a bad memory access that the input has caused into a message.  */

#ifndef MYDIFF_PROCESS_CRASH_H
#define MYDIFF_PROCESS_CRASH_H

/* The causes, in the order in which they are considered.  */
enum crash_cause
{
  SHRUNK_MAPPING,
  STACK_OVERFLOW,
  CRASH_CAUSES
};

/* Such a function runs in a signal handler.  If its cause explains the bad
   access to ADDRESS, it ends the process.  Otherwise it returns.  */
typedef void crash_explainer (const void *address);

/* From now on, call EXPLAIN on each signal that CAUSE can raise.  */
void explain_crashes (enum crash_cause cause, crash_explainer *explain);

#endif
