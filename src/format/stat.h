/* --stat and --numstat, in git's layout.  */

#ifndef FORMAT_STAT_H
#define FORMAT_STAT_H

#include "format/verdict.h"

/* Each of these gives REPORT a row for PAIR.  */
void summarize_lines (struct report *report, const struct pair *pair,
                      const struct comparison *comparison);
void summarize_binary (struct report *report, const struct pair *pair,
                       const size_t sizes[SIDES]);
void summarize_empty (struct report *report, const struct pair *pair);

struct stat_table;

/* Append ROW to *TABLE, which starts as null.  */
void add_stat_row (struct stat_table **table, struct stat_row *row);

/* Write TABLE to OUT, and free it.  */
void print_stat_table (const struct options *options, struct stat_table *table,
                       struct sink *out);

#endif
