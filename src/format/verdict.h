/* What comparing one pair produces, and the one-line forms of it.  */

#ifndef FORMAT_VERDICT_H
#define FORMAT_VERDICT_H

#include "tree/file.h"
#include "unicode/characters.h"

struct report
{
  const struct options *options;
  int jobs; /* The threads that this pair may use.  */
  struct sink *out;
  struct sink diagnostics;
  enum status status;
  struct stat_row *row; /* For --stat, which prints once all are known.  */
};

static inline struct display
display_of (const struct options *options)
{
  return (struct display){ options->show_controls, options->assume_utf8 };
}

static inline void
raise_status (enum status *status, enum status least)
{
  if (*status < least)
    *status = least;
}

/* Add a line for standard error.  */
void remark (struct report *report, const char *format, ...)
    __attribute__ ((format (printf, 2, 3)));

/* Say that there is trouble with the file NAME, and its CAUSE.  */
void complain (struct report *report, const char *name, const char *cause);

/* Report the verdict on PAIR without showing any lines.  */
void announce (struct report *report, const struct pair *pair);

#endif
