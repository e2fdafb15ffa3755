/* What the summaries share.  */

#ifndef MYDIFF_FORMAT_COMMON_SUMMARY_H
#define MYDIFF_FORMAT_COMMON_SUMMARY_H

#include "format/common/view.h"

/* In place of the size of a binary file, if a patch does not give it.  */
enum
{
  UNKNOWN_SIZE = -1
};

struct stat_row
{
  struct stat_row *next;
  struct sink name;
  int64_t more_files; /* Under --shortstat, one row stands for many.  */
  bool is_binary;
  int64_t counts[SIDES]; /* Deleted and inserted lines, or sizes in bytes.  */
};

/* Keep a row for the pair of VIEW in its report, and return true; unless it
   has nothing to count.  */
bool keep_row (const struct view *view);

/* Keep a row for the pair of VIEW, or else say in words how it differs.  */
void count_pair (struct view *view);

/* Release ROW and its name.  */
void free_row (struct stat_row *row);

/* The members of a format that counts with PRINT, and ends with TABLE.  */
#define SUMMARY(print, table)                                                 \
 .print_changes = print, .print_verdict = print, .print_table = table,        \
 .counts_lone_files = true, .needs_binaries = true, .is_data = true,          \
 .takes_renames = true

#endif
