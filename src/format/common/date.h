/* The dates in the headers of files.  */

#ifndef MYDIFF_FORMAT_COMMON_DATE_H
#define MYDIFF_FORMAT_COMMON_DATE_H

#include <time.h>

#include "support/sink.h"

/* Write TIME as the local time: in the ISO way, or else like ctime.  */
void put_time (struct sink *out, struct timespec time, bool iso);

#endif
