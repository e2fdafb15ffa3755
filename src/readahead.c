#include <config.h>

#include "readahead.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>

#include "contents.h"

enum
{
  /* Asking the system each time would slow a cached tree down.  */
  CALLS_PER_CHECK = 16,

  /* Beyond this, the system's own reading ahead does as well.  */
  EARLY_BYTES = 1 << 20
};

bool
is_reading_from_disk (void)
{
  static uint32_t calls;
  static long blocks_read;
  static bool reading;
  struct rusage usage;
  if (calls++ % CALLS_PER_CHECK == 0 && getrusage (RUSAGE_SELF, &usage) == 0)
    {
      reading = usage.ru_inblock != blocks_read;
      blocks_read = usage.ru_inblock;
    }
  return reading;
}

static void
start_reading (int descriptor)
{
#ifdef POSIX_FADV_WILLNEED
  posix_fadvise (descriptor, 0, EARLY_BYTES, POSIX_FADV_WILLNEED);
#else
  (void) descriptor;
#endif
}

/* Return a descriptor for FILE and fill in its status, or return -1.  */
static int
open_with_status (struct file *file)
{
  const int descriptor = file->absent ? -1 : open_file (file, O_NONBLOCK);
  if (descriptor >= 0 && fstat (descriptor, &file->status) != 0)
    file->error = errno;
  return descriptor;
}

/* PAIR is a copy, so errors are left for the comparison to meet and report.  */
void
read_ahead (const struct options *options, struct pair pair)
{
  if (pair.verdict != VERDICT_PENDING)
    return;
  const int descriptors[SIDES] = { open_with_status (&pair.files[OLD]),
                                   open_with_status (&pair.files[NEW]) };
  const bool wanted
      = !pair_has_error (&pair) && needs_reading (options, &pair);
  for (enum side side = OLD; side < SIDES; side++)
    if (descriptors[side] >= 0)
      {
        if (wanted)
          start_reading (descriptors[side]);
        close (descriptors[side]);
      }
}
