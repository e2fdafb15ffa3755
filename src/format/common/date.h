/* The dates in the headers of files.  */

#ifndef FORMAT_DATE_H
#define FORMAT_DATE_H

#include <time.h>

#include "support/sink.h"

/* Write TIME as the local time: in the ISO way, or else like ctime.  */
void put_time (struct sink *out, struct timespec time, bool iso);

#endif
