#include <config.h>

#include "process/temporary.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "filenamecat.h"
#include "full-write.h"
#include "support/allocate.h"
#include "support/types.h"

/* /tmp is often held in memory, so moving data there would free nothing.  */
const char *
temporary_folder (void)
{
  const char *folder = getenv ("TMPDIR");
  if (folder && *folder)
    return folder;
  return access ("/var/tmp/.", W_OK | X_OK) == 0 ? "/var/tmp" : "/tmp";
}

/* No signal may come while the file has a name.  */
static int
open_and_unlink (void)
{
  char *name = file_name_concat (temporary_folder (), "mydiff.XXXXXX", NULL);
  sigset_t all, before;
  sigfillset (&all);
  pthread_sigmask (SIG_BLOCK, &all, &before);
  const int descriptor = mkostemp (name, O_CLOEXEC);
  if (descriptor >= 0)
    unlink (name);
  pthread_sigmask (SIG_SETMASK, &before, NULL);
  release (name);
  return descriptor;
}

int
open_temporary (void)
{
  /* A limit on the size of files is then an error like a full disk.  */
  signal (SIGXFSZ, SIG_IGN);
#if defined USE_EXTENSIONS && defined O_TMPFILE
  const int descriptor
      = open (temporary_folder (), O_TMPFILE | O_RDWR | O_EXCL | O_CLOEXEC,
              S_IRUSR | S_IWUSR);
  if (descriptor >= 0)
    return descriptor;
#endif
  return open_and_unlink ();
}

static int
write_zeros (int descriptor, size_t size)
{
  static char zeros[64 << 10];
  for (size_t part; size > 0; size -= part)
    {
      part = min_size (size, sizeof zeros);
      if ((size_t) full_write (descriptor, zeros, part) != part)
        return errno;
    }
  return 0;
}

/* macOS has no posix_fallocate, and some file systems, such as ZFS, refuse
   it.  */
int
reserve_room (int descriptor, size_t size)
{
#ifdef HAVE_POSIX_FALLOCATE
  const int cause = posix_fallocate (descriptor, 0, (off_t) size);
  if (cause != EINVAL && cause != EOPNOTSUPP && cause != ENOSYS)
    return cause;
#endif
  return write_zeros (descriptor, size);
}
