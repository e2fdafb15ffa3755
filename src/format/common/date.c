/* gnulib's nstrftime would do this in one call, but it brings its own mktime,
   which clashes with glibc's in a static link.  */

#include <config.h>

#include "format/common/date.h"

#include <pthread.h>
#include <stdio.h>

/* The C library keeps the zone in globals.  Its own lock guards them, but
   ThreadSanitizer cannot see that one.  */
static pthread_mutex_t zone_lock = PTHREAD_MUTEX_INITIALIZER;

enum
{
  DATE_BYTES = 128
};

/* Store in TEXT the time LOCAL, as put_time writes it.  */
static void
spell_time (char text[DATE_BYTES], const struct tm *local, long nanoseconds,
            bool iso)
{
  /* strftime's %Y may have fewer than four digits.  */
  const intmax_t year = local->tm_year + INTMAX_C (1900);
  char day[64], zone[16];
  if (!strftime (day, sizeof day, iso ? "%m-%d %T" : "%a %b %e %T", local)
      || !strftime (zone, sizeof zone, "%z", local))
    *day = *zone = '\0';

  /* musl drops the sign of an offset under a minute.  A zone named "-00" means
     that the local time is not known.  */
  if (local->tm_gmtoff < 0
      || (local->tm_gmtoff == 0 && *local->tm_zone == '-'))
    *zone = '-';
  if (iso)
    snprintf (text, DATE_BYTES, "%04jd-%s.%09ld %s", year, day, nanoseconds,
              zone);
  else
    snprintf (text, DATE_BYTES, "%s %04jd", day, year);
}

void
put_time (struct sink *out, struct timespec time, bool iso)
{
  char text[DATE_BYTES];
  struct tm local;
  pthread_mutex_lock (&zone_lock);
  if (localtime_r (&time.tv_sec, &local))
    spell_time (text, &local, time.tv_nsec, iso);
  else
    snprintf (text, sizeof text, "%jd.%09ld", (intmax_t) time.tv_sec,
              time.tv_nsec);
  pthread_mutex_unlock (&zone_lock);
  put_string (out, text);
}
