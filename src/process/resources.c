#include <config.h>

#include "process/resources.h"

#include <fcntl.h>
#include <inttypes.h>
#include <sys/resource.h>
#include <unistd.h>

#include "c-ctype.h"
#include "nproc.h"
#include "physmem.h"
#include "support/thread.h"

enum
{
  SMALL_FILE_BYTES = 4096,
  NUMBERS_BYTES = 64
};

/* Fill the SIZE bytes of TEXT with the start of the file NAME, or with
   nothing.  */
static char *
read_start (const char *name, char *text, size_t size)
{
  const int descriptor = open (name, O_RDONLY | O_CLOEXEC);
  text[descriptor < 0 ? 0
                      : max_int64 (pread (descriptor, text, size - 1, 0), 0)]
      = '\0';
  if (descriptor >= 0)
    close (descriptor);
  return text;
}

/* No limit is spelt "max" or "-1".  */
static int64_t
limit_at (const char *text)
{
  text += strspn (text, " ");
  return c_isdigit (*text) ? strtoimax (text, NULL, 10) : INT64_MAX;
}

/* A control group, as a folder.  Its name is put together without printf,
   which most runs would otherwise not load.  */
struct control_group
{
  bool is_version_2;
  char *end; /* Of the folder's name.  */
  char name[SMALL_FILE_BYTES + 64];
};

/* Return number FIELD of the FILE in GROUP.  */
static int64_t
read_limit (struct control_group *group, const char *file, int field)
{
  char text[NUMBERS_BYTES];
  stpcpy (stpcpy (group->end, "/"), file);
  read_start (group->name, text, sizeof text);
  return limit_at (text + (field > 0 ? strcspn (text, " ") : 0));
}

typedef int64_t limit_function (struct control_group *group);

static int64_t
memory_limit (struct control_group *group)
{
  return group->is_version_2 ? min_int64 (read_limit (group, "memory.max", 0),
                                          read_limit (group, "memory.high", 0))
                             : read_limit (group, "memory.limit_in_bytes", 0);
}

static int64_t
processor_limit (struct control_group *group)
{
  const int64_t quota = read_limit (
      group, group->is_version_2 ? "cpu.max" : "cpu.cfs_quota_us", 0);
  if (quota == INT64_MAX)
    return quota;
  const int64_t period = group->is_version_2
                             ? read_limit (group, "cpu.max", 1)
                             : read_limit (group, "cpu.cfs_period_us", 0);
  return 1 + (quota - 1) / max_int64 (period, 1);
}

/* Return the least LIMIT of the group PATH under MOUNT and of those above it.
   A container sees its own group in place of the topmost.  */
static int64_t
least_up_from (const char *mount, const char *path, limit_function *limit)
{
  struct control_group group;
  group.is_version_2 = !*mount;
  char *const top
      = stpcpy (stpcpy (group.name, "/sys/fs/cgroup/"), mount) - !*mount;
  group.end = stpcpy (top, path[1] ? path : "");
  int64_t least = limit (&group);
  while ((group.end = memrchr (top, '/', group.end - top)))
    least = min_int64 (least, limit (&group));
  return least;
}

static bool
lists (const char *list, const char *name)
{
  const char *found = strstr (list, name);
  while (found && !strchr (",", found[strlen (name)]))
    found = strstr (found + 1, name);
  return found != NULL;
}

/* A line is NUMBER:CONTROLLERS:PATH, without controllers in version 2.  */
static int64_t
group_limit (const char *controller, limit_function *limit)
{
  char text[SMALL_FILE_BYTES], *rest;
  int64_t least = INT64_MAX;
  for (char *line = strtok_r (
           read_start ("/proc/self/cgroup", text, sizeof text), "\n", &rest);
       line; line = strtok_r (NULL, "\n", &rest))
    {
      char *controllers = strchr (line, ':');
      char *path = controllers ? strstr (++controllers, ":/") : NULL;
      if (!path)
        continue;
      *path++ = '\0';
      if (!*controllers || lists (controllers, controller))
        least
            = min_int64 (least, least_up_from (*controllers ? controller : "",
                                               path, limit));
    }
  return least;
}

int64_t
usable_processors (void)
{
  return min_int64 ((int64_t) num_processors (NPROC_CURRENT),
                    group_limit ("cpu", processor_limit));
}

int64_t
soft_limit (int resource)
{
  struct rlimit limit;
  return getrlimit (resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY
                 || limit.rlim_cur > INT64_MAX
             ? INT64_MAX
             : (int64_t) limit.rlim_cur;
}

/* Return the bytes that follow LABEL in the text of /proc/meminfo, or else
   MISSING.  */
static int64_t
bytes_after (const char *meminfo, const char *label, int64_t missing)
{
  const char *line = strstr (meminfo, label);
  return line ? min_int64 (limit_at (line + strlen (label)), INT64_MAX >> 10)
                    << 10
              : missing;
}

static bool
has_strict_overcommit (void)
{
  char mode[NUMBERS_BYTES];
  return *read_start ("/proc/sys/vm/overcommit_memory", mode, sizeof mode)
         == '2';
}

/* Return the bytes that the system can still give.  Linux tells what is free
   or only a cache, and what it will still promise; elsewhere all may be.  */
static int64_t
available_memory (void)
{
  char meminfo[SMALL_FILE_BYTES];
  read_start ("/proc/meminfo", meminfo, sizeof meminfo);
  const int64_t unused
      = bytes_after (meminfo, "MemAvailable:", (int64_t) physmem_total ());
  const int64_t uncommitted = bytes_after (meminfo, "CommitLimit:", INT64_MAX)
                              - bytes_after (meminfo, "Committed_AS:", 0);
  return has_strict_overcommit ()
             ? min_int64 (unused, max_int64 (uncommitted / 2, 0))
             : unused;
}

int64_t
memory_for_text (void)
{
  const int64_t limit = min_int64 (soft_limit (RLIMIT_DATA),
                                   group_limit ("memory", memory_limit));
  return min_int64 (limit / 2, available_memory () / 4 * 3);
}

int
affordable_jobs (int64_t asked)
{
  /* Stacks, buffers and mapped files must not use up a limit.  */
  enum
  {
    DATA_PER_THREAD = 16 << 20,
    ADDRESS_SPACE_PER_THREAD = 128 << 20
  };
  const int64_t affordable
      = min_int64 (2 + soft_limit (RLIMIT_DATA) / DATA_PER_THREAD,
                   2 + soft_limit (RLIMIT_AS) / ADDRESS_SPACE_PER_THREAD);
  return (int) min_int64 (
      min_int64 (asked ? asked : usable_processors (), MAX_JOBS), affordable);
}
