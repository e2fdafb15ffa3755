/* Preloaded into mydiff by changing_files.py, to change a mapped file between
   any two reads of it.  No other process could be that exact.

   The mapping is kept unreadable, so each read raises SIGSEGV.  The handler may
   then replace the contents, and lets the processor run one instruction.

   FLICKER holds a seed, and the mean number of reads for each change.  The file
   "other" holds what the second mapped file changes to and from.  At exit, the
   file "reads" gets the number of reads.  This needs Linux on x86-64, and a
   single thread.  */

#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier) */

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <ucontext.h>
#include <unistd.h>

enum
{
  TRAP_FLAG = 0x100,
  MAX_BYTES = 4096
};

static char *mapping, contents[2][MAX_BYTES];
static size_t mapped_size;
static unsigned int seed, shown;
static long reads, period;

static void
before_read (int number, siginfo_t *info, void *context)
{
  if ((size_t) ((char *) info->si_addr - mapping) >= MAX_BYTES)
    {
      signal (number, SIG_DFL);
      return;
    }
  mprotect (mapping, mapped_size, PROT_READ | PROT_WRITE);
  reads++;
  if (rand_r (&seed) % period == 0)
    memcpy (mapping, contents[shown ^= 1], mapped_size);
  ((ucontext_t *) context)->uc_mcontext.gregs[REG_EFL] |= TRAP_FLAG;
}

static void
after_read (int number, siginfo_t *info, void *context)
{
  (void) number, (void) info;
  mprotect (mapping, mapped_size, PROT_NONE);
  ((ucontext_t *) context)->uc_mcontext.gregs[REG_EFL] &= ~TRAP_FLAG;
}

static void
write_reads (void)
{
  FILE *file = fopen ("reads", "w");
  fprintf (file, "%ld\n", reads);
  fclose (file);
}

static void
start_flickering (void)
{
  char *rest = getenv ("FLICKER");
  FILE *other = fopen ("other", "r");
  if (!rest || !other || mapped_size > MAX_BYTES
      || fread (contents[1], 1, mapped_size, other) != mapped_size)
    abort ();
  fclose (other);
  seed = strtoul (rest, &rest, 10);
  period = strtol (rest, &rest, 10);
  memcpy (contents[0], mapping, mapped_size);
  struct sigaction action = { .sa_flags = SA_SIGINFO };
  action.sa_sigaction = before_read;
  sigaction (SIGSEGV, &action, NULL);
  action.sa_sigaction = after_read;
  sigaction (SIGTRAP, &action, NULL);
  mprotect (mapping, mapped_size, PROT_NONE);
  atexit (write_reads);
}

void *
mmap (void *address, size_t size, int protection, int flags, int descriptor,
      off_t offset)
{
  static int files;
  /* NOLINTNEXTLINE(performance-no-int-to-ptr) */
  char *const bytes = (char *) syscall (SYS_mmap, address, size, protection,
                                        flags, descriptor, offset);
  if (descriptor >= 0 && ++files == 2)
    {
      mapping = bytes;
      mapped_size = size;
      start_flickering ();
    }
  return bytes;
}
