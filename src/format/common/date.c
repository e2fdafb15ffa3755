#include <config.h>

#include "format/common/date.h"

#include <pthread.h>
#include <stdio.h>

#include "strftime.h"

/* The C library keeps the zone in globals.  Its own lock guards them, but
   ThreadSanitizer cannot see that one.  */
static pthread_mutex_t zone_lock = PTHREAD_MUTEX_INITIALIZER;

void
put_time (struct sink *out, struct timespec time, bool iso)
{
  const char *format = iso ? "%Y-%m-%d %H:%M:%S.%N %z" : "%a %b %e %T %Y";
  char text[128];
  struct tm local;
  pthread_mutex_lock (&zone_lock);
  if (!localtime_r (&time.tv_sec, &local)
      || !nstrftime (text, sizeof text, format, &local, NULL,
                     (int) time.tv_nsec))
    snprintf (text, sizeof text, "%jd.%09ld", (intmax_t) time.tv_sec,
              time.tv_nsec);
  pthread_mutex_unlock (&zone_lock);
  put_string (out, text);
}
