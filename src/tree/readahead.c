#include <config.h>

#include "tree/readahead.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>

#include "support/thresholds.h"
#include "tree/status.h"

enum
{
  /* Asking the system each time would slow a cached tree down.  */
  CALLS_PER_CHECK = 16,

  /* A read from the disk is remembered for about this many checks.  */
  MEMORY_CHECKS = 16,

  /* Beyond this, the system's own reading ahead does as well.  */
  EARLY_BYTES = 1 << 20
};

bool
is_reading_from_disk (void)
{
  static uint32_t calls;
  static int64_t all_blocks, recent_blocks;
  struct rusage usage;
  if (calls++ % CALLS_PER_CHECK == 0 && getrusage (RUSAGE_SELF, &usage) == 0)
    {
      recent_blocks -= recent_blocks / MEMORY_CHECKS;
      recent_blocks += usage.ru_inblock - all_blocks;
      all_blocks = usage.ru_inblock;
    }
  return takes_path (READ_AHEAD,
                     recent_blocks / MEMORY_CHECKS / CALLS_PER_CHECK);
}

static void
start_reading (int descriptor)
{
#if defined USE_EXTENSIONS && defined POSIX_FADV_WILLNEED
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

/* Return true unless the status of PAIR's files settles it.  */
static bool
will_be_read (const struct tree_settings *settings, const struct pair *pair)
{
  return !is_same_unread (settings, pair)
         && !(settings->trusts_sizes
              && sizes_differ (&pair->files[OLD], &pair->files[NEW]));
}

/* PAIR is a copy, so errors are left for the comparison to meet and
   report.  */
void
read_ahead (const struct tree_settings *settings, struct pair pair)
{
  if (pair.verdict != VERDICT_PENDING || either_is (&pair, S_IFLNK))
    return;
  const int descriptors[SIDES] = { open_with_status (&pair.files[OLD]),
                                   open_with_status (&pair.files[NEW]) };
  const bool wanted
      = !pair_has_error (&pair) && will_be_read (settings, &pair);
  for (enum side side = OLD; side < SIDES; side++)
    if (descriptors[side] >= 0)
      {
        if (wanted)
          start_reading (descriptors[side]);
        close (descriptors[side]);
      }
}
