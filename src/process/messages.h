/* Lines for standard error, kept until it is their pair's turn.  */

#ifndef MYDIFF_PROCESS_MESSAGES_H
#define MYDIFF_PROCESS_MESSAGES_H

#include "process/status.h"
#include "unicode/display.h"

struct messages
{
  struct sink text;
  struct display display;
  enum status status; /* The worst that the pair has come to.  */
};

/* Add a line that starts with the program's name.  */
void remark (struct messages *messages, const char *format, ...)
    __attribute__ ((format (printf, 2, 3)));

/* Say that there is trouble with the file NAME, and its CAUSE.  */
void complain (struct messages *messages, const char *name, const char *cause);

#endif
