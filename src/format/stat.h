/* What the summaries share.  */

#ifndef STAT_H
#define STAT_H

#include "format/view.h"

struct stat_row
{
  struct stat_row *next;
  struct sink name;
  bool is_binary;
  int64_t counts[SIDES]; /* Deleted and inserted lines, or sizes in bytes.  */
};

/* Keep a row for the pair of VIEW in its report, and return true; unless it
   has nothing to count.  */
bool keep_row (const struct view *view);

/* Write a row for each from FIRST on, with a bar.  */
void put_chart (const struct view *view, const struct stat_row *first);

#endif
