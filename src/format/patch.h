/* The format stage for a patch that is read.  In: one part of it after another.
   Out: the same in the format of the settings.  */

#ifndef MYDIFF_FORMAT_PATCH_H
#define MYDIFF_FORMAT_PATCH_H

#include "format/format.h"
#include "patch/patch.h"

/* Return true if SETTINGS need each commit as one part.  */
bool needs_whole_commits (const struct format_settings *settings);

/* Return true if SETTINGS would write a patch just as it is.  */
bool copies_patches (const struct format_settings *settings);

/* Write PATCH to REPORT.  A summary keeps its rows in TABLE until their commit
   ends.  */
void print_patch_part (const struct format_settings *settings,
                       const struct patch *patch, struct stat_table *table,
                       struct report *report);

/* Write the rows of TABLE to OUT, and empty it.  */
void end_commit (const struct format_settings *settings,
                 struct stat_table *table, struct sink *out);

#endif
