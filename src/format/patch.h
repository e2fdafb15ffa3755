/* The format stage for a patch that is read.  In: one part of it after
   another.  Out: the same in the format of the settings.  */

#ifndef MYDIFF_FORMAT_PATCH_H
#define MYDIFF_FORMAT_PATCH_H

#include "format/format.h"
#include "patch/part.h"

/* Return true if SETTINGS need each commit as one part.  */
bool needs_whole_commits (const struct format_settings *settings);

/* Return true if SETTINGS would write a patch just as it is.  */
bool copies_patches (const struct format_settings *settings);

/* Parse the COUNT PARTS with the help of POOL, write them to REPORT, and
   release them.  A summary keeps its rows in TABLE until their commit
   ends.  */
void print_patch_parts (const struct format_settings *settings,
                        struct patch_part *parts, size_t count,
                        struct stat_table *table, struct thread_pool *pool,
                        struct report *report);

#endif
