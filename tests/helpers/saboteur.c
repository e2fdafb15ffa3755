/* Preloaded into mydiff by faults.py, to make the system misbehave.  The
   variable FAULT names the fault, and FAULT_AT the call or file it hits.  */

#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier) */

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#define REAL(name) ((__typeof__ (name) *) dlsym (RTLD_NEXT, #name))

/* dlsym itself allocates, so the allocator is reached by these names.  */
void *libc_malloc (size_t size) __asm__("__libc_malloc");
void *libc_calloc (size_t count, size_t size) __asm__("__libc_calloc");
void *libc_realloc (void *block, size_t size) __asm__("__libc_realloc");
void *libc_memalign (size_t alignment, size_t size) __asm__("__libc_memalign");

static bool
is_fault (const char *name)
{
  const char *fault = getenv ("FAULT");
  return fault && strcmp (fault, name) == 0;
}

static const char *
target (void)
{
  const char *at = getenv ("FAULT_AT");
  return at ? at : "";
}

/* Return true, and leave the file "struck" as proof, if this call fails.  */
static bool
strikes (const char *name, int cause)
{
  static atomic_long calls;
  if (!is_fault (name) || ++calls != strtol (target (), NULL, 10))
    return false;
  close (creat ("struck", 0600));
  errno = cause;
  return true;
}

void *
malloc (size_t size)
{
  return strikes ("memory", ENOMEM) ? NULL : libc_malloc (size);
}

void *
calloc (size_t count, size_t size)
{
  return strikes ("memory", ENOMEM) ? NULL : libc_calloc (count, size);
}

void *
realloc (void *block, size_t size)
{
  return strikes ("memory", ENOMEM) ? NULL : libc_realloc (block, size);
}

int
posix_memalign (void **block, size_t alignment, size_t size)
{
  *block = strikes ("memory", ENOMEM) ? NULL : libc_memalign (alignment, size);
  return *block ? 0 : ENOMEM;
}

/* Shorten *SIZE; return true if the call should be interrupted instead.  */
static bool
stutters (size_t *size)
{
  static atomic_uint calls;
  if (!is_fault ("stutter"))
    return false;
  const unsigned int call = calls++;
  if (*size > 1 + call % 1000)
    *size = 1 + call % 1000;
  errno = EINTR;
  return call % 3 == 0;
}

ssize_t
read (int descriptor, void *buffer, size_t size)
{
  if (is_fault ("read") && size > 100)
    size = 100;
  if (is_fault ("grow") || is_fault ("shrink"))
    truncate (target (), is_fault ("grow") ? 1 << 20 : 0);
  return strikes ("read", EIO) || stutters (&size)
             ? -1
             : REAL (read) (descriptor, buffer, size);
}

ssize_t
write (int descriptor, const void *buffer, size_t size)
{
  if (descriptor == STDOUT_FILENO
      && (strikes ("write", ENOSPC) || stutters (&size)))
    return -1;
  return REAL (write) (descriptor, buffer, size);
}

/* Only the second file is resized, after both are mapped.  */
void *
mmap64 (void *address, size_t size, int protection, int flags, int descriptor,
        off64_t offset)
{
  static int calls;
  void *mapping
      = REAL (mmap64) (address, size, protection, flags, descriptor, offset);
  if (descriptor >= 0
      && (is_fault ("shrink") || is_fault ("trim") || is_fault ("grow"))
      && ++calls == 2)
    truncate (target (), (off_t) (is_fault ("shrink") ? 0
                                  : is_fault ("trim") ? size - 3
                                                      : 2 * size));
  return mapping;
}

void *
mmap (void *address, size_t size, int protection, int flags, int descriptor,
      off_t offset)
{
  return mmap64 (address, size, protection, flags, descriptor, offset);
}

/* With the fault "root", what the system tells of itself lies in a folder.
   The mode is that of the only files that mydiff creates.  */
int
open64 (const char *name, int flags, ...)
{
  char moved[4096];
  if (is_fault ("root") && strstr (name, "/cgroup"))
    {
      snprintf (moved, sizeof moved, "%s%s", target (), name);
      name = moved;
    }
  return REAL (open64) (name, flags, 0600);
}

int
open (const char *name, int flags, ...)
{
  return open64 (name, flags);
}

int
openat64 (int directory, const char *name, int flags, ...)
{
  if (is_fault ("vanish") && strcmp (name, target ()) == 0)
    unlink (name);
  return REAL (openat64) (directory, name, flags);
}

int
openat (int directory, const char *name, int flags, ...)
{
  return openat64 (directory, name, flags);
}

/* With the fault "snapshot", all files share an inode, and their times differ
   by less than a second.  Directories are alike in all but their depth.  */
static void
disguise (struct stat64 *status)
{
  if (!is_fault ("snapshot"))
    return;
  status->st_ino = S_ISDIR (status->st_mode) ? status->st_nlink : 1;
  status->st_ctim = (struct timespec){ 0, 0 };
  if (S_ISDIR (status->st_mode))
    status->st_mtim = status->st_ctim;
}

int
fstatat64 (int directory, const char *name, struct stat64 *status, int flags)
{
  const int result = REAL (fstatat64) (directory, name, status, flags);
  disguise (status);
  return result;
}

/* The first two calls are made when the files are opened.  */
int
fstat64 (int descriptor, struct stat64 *status)
{
  static atomic_int calls;
  if (is_fault ("touch"))
    utimensat (AT_FDCWD, target (),
               (struct timespec[]){ { 0, UTIME_OMIT }, { ++calls, 0 } }, 0);
  if (is_fault ("scribble") && ++calls == 3)
    {
      const int file = open (target (), O_WRONLY);
      pwrite (file, "x", 1, 0);
      close (file);
    }
  const int result = REAL (fstat64) (descriptor, status);
  disguise (status);
  return result;
}

int
fstatat (int directory, const char *name, struct stat *status, int flags)
{
  return fstatat64 (directory, name, (struct stat64 *) status, flags);
}

int
fstat (int descriptor, struct stat *status)
{
  return fstat64 (descriptor, (struct stat64 *) status);
}

int
pthread_create (pthread_t *thread, const pthread_attr_t *attributes,
                void *(*run) (void *), void *argument)
{
  if (is_fault ("root"))
    close (creat ("struck", 0600));
  return is_fault ("threads")
             ? EAGAIN
             : REAL (pthread_create) (thread, attributes, run, argument);
}

/* With the fault "zfs", the file system cannot reserve room.  */
int
posix_fallocate64 (int descriptor, off64_t offset, off64_t size)
{
  if (!is_fault ("zfs"))
    return REAL (posix_fallocate64) (descriptor, offset, size);
  close (creat ("struck", 0600));
  return EINVAL;
}

int
posix_fallocate (int descriptor, off_t offset, off_t size)
{
  return posix_fallocate64 (descriptor, offset, size);
}

/* With the fault "macos", poll does not report the end of a stream.  */
int
poll (struct pollfd *streams, nfds_t count, int milliseconds)
{
  int ready = REAL (poll) (streams, count, milliseconds);
  for (nfds_t i = 0; i < count && ready > 0 && is_fault ("macos"); i++)
    if (streams[i].revents == POLLHUP)
      {
        close (creat ("struck", 0600));
        streams[i].revents = 0;
        ready--;
      }
  return ready;
}

static void
raise_bus_error (int number)
{
  (void) number;
  close (creat ("struck", 0600));
  raise (SIGBUS);
}

/* With the same fault, a stack overflow raises SIGBUS.  */
int
sigaction (int number, const struct sigaction *action, struct sigaction *old)
{
  struct sigaction relay = { .sa_flags = SA_ONSTACK };
  relay.sa_handler = raise_bus_error;
  const bool relays = is_fault ("macos") && number == SIGSEGV && action;
  return REAL (sigaction) (number, relays ? &relay : action, old);
}
