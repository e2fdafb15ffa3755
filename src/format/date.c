#include <config.h>

#include "format/date.h"

#include <inttypes.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

/* Write the last WIDTH digits of NUMBER, and then AFTER unless it is NUL.  */
static void
put_field (struct sink *out, uint32_t number, int width, char after)
{
  char text[sizeof "123456789"];
  text[width] = after;
  for (int i = width; i-- > 0; number /= 10)
    text[i] = (char) ('0' + number % 10);
  put_bytes (out, text, width + (after != '\0'));
}

/* Write at least four characters, a sign among them.  */
static void
put_year (struct sink *out, const struct tm *local)
{
  const int64_t year = local->tm_year + INT64_C (1900);
  put_string (out, year < 0 ? "-" : "");
  if (-1000 < year && year < 1000)
    put_field (out, (uint32_t) imaxabs (year), 4 - (year < 0), '\0');
  else
    put_number (out, imaxabs (year));
}

/* A zone named "-00" means that the local time is not known.  */
static void
put_zone (struct sink *out, const struct tm *local)
{
  const long offset = local->tm_gmtoff;
  const uint32_t minutes = (uint32_t) labs (offset) / 60;
  put_char (out,
            offset < 0 || (offset == 0 && *local->tm_zone == '-') ? '-' : '+');
  put_field (out, minutes / 60 * 100 + minutes % 60, 4, '\0');
}

/* In a tree, strftime would take as long as some comparisons do.  */
static void
put_iso_time (struct sink *out, const struct tm *local, uint32_t nanoseconds)
{
  put_year (out, local);
  put_char (out, '-');
  put_field (out, local->tm_mon + 1, 2, '-');
  put_field (out, local->tm_mday, 2, ' ');
  put_field (out, local->tm_hour, 2, ':');
  put_field (out, local->tm_min, 2, ':');
  put_field (out, local->tm_sec, 2, '.');
  put_field (out, nanoseconds, 9, ' ');
  put_zone (out, local);
}

/* LOCAL will point to a zone name that the C library may have stored from
   another thread.  The library's own lock orders that, but ThreadSanitizer
   cannot see it.  */
static bool
find_local_time (time_t seconds, struct tm *local)
{
  static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
  pthread_mutex_lock (&lock);
  const bool found = localtime_r (&seconds, local) != NULL;
  pthread_mutex_unlock (&lock);
  return found;
}

void
put_time (struct sink *out, struct timespec time, bool iso)
{
  char text[128];
  struct tm local;
  if (!find_local_time (time.tv_sec, &local))
    {
      snprintf (text, sizeof text, "%jd.%09ld", (intmax_t) time.tv_sec,
                time.tv_nsec);
      put_string (out, text);
    }
  else if (iso)
    put_iso_time (out, &local, (uint32_t) time.tv_nsec);
  else
    {
      put_bytes (out, text,
                 strftime (text, sizeof text, "%a %b %e %T ", &local));
      put_year (out, &local);
    }
}
