#include <config.h>

#include "tree/directory.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#if defined USE_EXTENSIONS && defined DT_REG
# define IS_REGULAR(record) ((record)->d_type == DT_REG)
#else
# define IS_REGULAR(record) false
#endif

/* Each read_names gives TAKE the names in the directory DESCRIPTOR, closes
   that, and returns 0 or an errno value.  */

#if defined USE_EXTENSIONS && defined HAVE_GETDENTS64

/* A stream would add three system calls to these three.  This is not inlined,
   to keep the buffer off the stack of the walk.  */
static NEVER_INLINE int
read_names (int descriptor, name_function *take, void *context)
{
  _Alignas(struct dirent64) char buffer[32 << 10];
  ssize_t size;
  while ((size = getdents64 (descriptor, buffer, sizeof buffer)) > 0)
    for (const char *at = buffer; at < buffer + size;)
      {
        const struct dirent64 *record = (const void *) at;
        take (context, (struct found_name){ descriptor, record->d_name,
                                            IS_REGULAR (record) });
        at += record->d_reclen;
      }

  /* A directory that has been removed is empty.  */
  const int cause = size < 0 && errno != ENOENT ? errno : 0;
  close (descriptor);
  return cause;
}

#else

static int
read_names (int descriptor, name_function *take, void *context)
{
  DIR *stream = fdopendir (descriptor);
  for (const struct dirent *record;
       stream && (errno = 0, record = readdir (stream));)
    take (context, (struct found_name){ descriptor, record->d_name,
                                        IS_REGULAR (record) });
  const int cause = errno;
  if (stream)
    closedir (stream);
  else
    close (descriptor);
  return cause;
}

#endif

void
read_directory (struct file *directory, name_function *take, void *context)
{
  const int descriptor = open_file (directory, O_DIRECTORY);
  if (descriptor >= 0)
    directory->error = read_names (descriptor, take, context);
}
