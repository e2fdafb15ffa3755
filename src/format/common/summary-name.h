/* How a summary names a pair of files.  */

#ifndef FORMAT_STAT_NAME_H
#define FORMAT_STAT_NAME_H

#include "format/common/view.h"

/* Write one name for PAIR, such as "src/{old => new}/main.c".  */
void put_pair_name (struct sink *out, const struct format_settings *settings,
                    const struct pair *pair);

#endif
