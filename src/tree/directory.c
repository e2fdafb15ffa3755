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

/* Give TAKE the names in the directory DESCRIPTOR, and close that.  Return 0
   or an errno value.  */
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

void
read_directory (struct file *directory, name_function *take, void *context)
{
  const int descriptor = open_file (directory, O_DIRECTORY);
  if (descriptor >= 0)
    directory->error = read_names (descriptor, take, context);
}
