/* A file is found from its whole name each time, and no directory is kept
   open.  So a walk needs few descriptors, however deep or far ahead it is.  */

#include <config.h>

#include "tree/file.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "areadlink.h"
#include "filenamecat.h"
#include "same-inode.h"
#include "stat-time.h"
#include "support/allocate.h"
#include "xalloc.h"

enum
{
  /* No more than any system's PATH_MAX.  */
  LONGEST_STEP = 1024,

  PIECE_BYTES = 64 << 10
};

#if defined USE_EXTENSIONS && defined O_PATH
# define JUST_TO_SEARCH O_PATH
#else
# define JUST_TO_SEARCH O_SEARCH
#endif

void
name_operand (struct file *file, const char *name)
{
  *file = (struct file){ .name = xstrdup (name),
                         .via_stdin = strcmp (name, "-") == 0 };
}

void
name_child (struct file *file, const struct file *directory, const char *name)
{
  *file
      = (struct file){ .name = file_name_concat (directory->name, name, NULL),
                       .via_stdin = directory->via_stdin };
  file->path
      = file->name
        + (directory->path ? (size_t) (directory->path - directory->name)
                           : strlen (file->name) - strlen (name));
}

/* A name that the system can follow from a directory.  */
struct relative_name
{
  int directory;
  const char *name;
};

static void
leave (struct relative_name place)
{
  if (place.directory > STDERR_FILENO)
    close (place.directory);
}

/* Find the place of FILE, opening directories on the way if its name is too
   long.  On failure the next system call will say why.  */
static struct relative_name
approach (const struct file *file)
{
  struct relative_name place = { AT_FDCWD, file->name };
  if (file->via_stdin)
    place = (struct relative_name){
      STDIN_FILENO, is_stdin (file) ? "." : file->name + strlen ("-/")
    };
  while (strnlen (place.name, LONGEST_STEP) == LONGEST_STEP)
    {
      const char *slash = memrchr (place.name, '/', LONGEST_STEP - 1);
      if (!slash || !slash[strspn (slash, "/")])
        break;
      char step[LONGEST_STEP];
      *(char *) mempcpy (step, place.name, slash + 1 - place.name) = '\0';
      const int directory = openat (place.directory, step,
                                    JUST_TO_SEARCH | O_DIRECTORY | O_CLOEXEC);
      if (directory < 0)
        break;
      leave (place);
      place = (struct relative_name){ directory, slash + strspn (slash, "/") };
    }
  return place;
}

void
stat_file (struct file *file, bool follow_links)
{
  const struct relative_name place = approach (file);
  const int result = is_stdin (file)
                         ? fstat (STDIN_FILENO, &file->status)
                         : fstatat (place.directory, place.name, &file->status,
                                    follow_links ? 0 : AT_SYMLINK_NOFOLLOW);
  file->error = result == 0 ? 0 : errno;
  leave (place);
}

static int
open_place (struct relative_name place, int flags)
{
  int descriptor;
  do
    descriptor = openat (place.directory, place.name,
                         flags | O_RDONLY | O_NOCTTY | O_CLOEXEC);
  while (descriptor < 0 && errno == EINTR);
  return descriptor;
}

int
open_file (struct file *file, int flags)
{
  const struct relative_name place = approach (file);
  int descriptor = open_place (place, flags);

  /* O_NONBLOCK guards against FIFOs.  This error means a regular file under a
     lease, whose holder has now been asked to give it up.  */
  if (descriptor < 0 && errno == EWOULDBLOCK)
    descriptor = open_place (place, flags & ~O_NONBLOCK);
  if (descriptor < 0)
    file->error = errno;
  leave (place);
  return descriptor;
}

char *
read_link (struct file *file)
{
  const struct relative_name place = approach (file);
  char *target = areadlinkat (place.directory, place.name);
  if (!target)
    file->error = errno;
  leave (place);
  return target;
}

off_t
read_descriptor (int descriptor, off_t size, piece_function *take,
                 void *context)
{
  char buffer[PIECE_BYTES];
  off_t done = 0;
  while (done < size)
    {
      const ssize_t count
          = pread (descriptor, buffer,
                   (size_t) min_int64 (size - done, sizeof buffer), done);
      if (count == 0)
        break;
      if (count < 0 && errno != EINTR)
        return -1;
      if (count > 0)
        take (context, (struct text){ buffer, count });
      done += max_int64 (count, 0);
    }
  return done;
}

void
read_file (struct file *file, piece_function *take, void *context)
{
  const int descriptor = open_file (file, O_NONBLOCK);
  if (descriptor < 0)
    return;
  if (read_descriptor (descriptor, file->status.st_size, take, context) < 0)
    file->error = errno;
  close (descriptor);
}

/* Files in /proc and /sys have no blocks, and sizes that mean nothing.  */
off_t
credible_size (const struct file *file)
{
  const struct stat *status = &file->status;
  if (!S_ISREG (status->st_mode) || status->st_blocks == 0 || is_stdin (file))
    return -1;
  return status->st_size;
}

bool
sizes_differ (const struct file *a, const struct file *b)
{
  return credible_size (a) > 0 && credible_size (b) > 0
         && credible_size (a) != credible_size (b);
}

void
free_pair (struct pair *pair)
{
  for (enum side side = OLD; side < SIDES; side++)
    {
      release (pair->files[side].name);
      release (pair->links[side]);
    }
  release (pair->only_in);
  release (pair->note);
}

const char *
path_of (const struct pair *pair, enum side side)
{
  const struct file *file
      = &pair->files[pair->files[side].absent ? opposite (side) : side];
  return file->path ? file->path : file->name + strspn (file->name, "/");
}

bool
is_one_file (const struct pair *pair)
{
  const struct file *old = &pair->files[OLD];
  const struct file *new = &pair->files[NEW];
  const struct stat *a = &old->status;
  const struct stat *b = &new->status;
  if (old->absent || new->absent || a->st_mode != b->st_mode)
    return false;
  if (S_ISCHR (a->st_mode) || S_ISBLK (a->st_mode))
    return a->st_rdev == b->st_rdev;

  /* Standard input may have been read in part already.  */
  if (S_ISREG (a->st_mode) && is_stdin (old) != is_stdin (new))
    return false;

  /* Some file systems give different files the same number.  */
  return SAME_INODE (*a, *b) && a->st_size == b->st_size
         && is_same_time (get_stat_mtime (a), get_stat_mtime (b))
         && is_same_time (get_stat_ctime (a), get_stat_ctime (b));
}
