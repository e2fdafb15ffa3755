/* What the summaries share.  */

#ifndef MYDIFF_FORMAT_COMMON_SUMMARY_H
#define MYDIFF_FORMAT_COMMON_SUMMARY_H

#include "format/common/printout.h"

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

/* Return a row for PAIR whose counts are still 0, or null if the pair has
   nothing to count.  */
struct stat_row *new_row (const struct format_settings *settings,
                          const struct pair *pair);

/* Keep a row for the pair of PRINTOUT in its report, and return true; unless
   it has nothing to count.  */
bool keep_row (const struct printout *printout);

/* Keep a row for the pair of PRINTOUT, or else say in words how it
   differs.  */
void count_pair (struct printout *printout);

/* Release ROW and its name.  */
void free_row (struct stat_row *row);

/* The members of a format that counts with PRINT, and ends with TABLE.  */
#define SUMMARY(print, table)                                                 \
 .print_changes = print, .print_verdict = print, .print_table = table,        \
 .counts_lone_files = true, .needs_binaries = true, .is_data = true,          \
 .takes_renames = true

#endif
