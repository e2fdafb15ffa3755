/* How a summary names a pair of files.  */

#ifndef MYDIFF_FORMAT_COMMON_SUMMARY_NAME_H
#define MYDIFF_FORMAT_COMMON_SUMMARY_NAME_H

#include "format/common/printout.h"

/* Write one name for PAIR, such as "src/{old => new}/main.c".  */
void put_pair_name (struct sink *out, const struct format_settings *settings,
                    const struct pair *pair);

#endif
