#include <config.h>

#include "process/resources.h"

#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <sys/resource.h>
#include <unistd.h>

#include "c-ctype.h"
#include "nproc.h"
#include "physmem.h"

enum
{
  SMALL_FILE_BYTES = 4096
};

/* Fill TEXT with the start of the file NAME, or with nothing.  */
static char *
read_small_file (const char *name, char text[SMALL_FILE_BYTES])
{
  const int descriptor = open (name, O_RDONLY | O_CLOEXEC);
  text[descriptor < 0
           ? 0
           : max_int64 (pread (descriptor, text, SMALL_FILE_BYTES - 1, 0), 0)]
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

/* Return number FIELD of the file NAME in the control group FOLDER.  */
static int64_t
read_limit (const char *folder, const char *name, int field)
{
  char path[2 * SMALL_FILE_BYTES], text[SMALL_FILE_BYTES];
  snprintf (path, sizeof path, "%s/%s", folder, name);
  read_small_file (path, text);
  return limit_at (text + (field > 0 ? strcspn (text, " ") : 0));
}

/* Each of these knows both versions of control groups.  */
typedef int64_t limit_function (const char *folder);

static int64_t
memory_limit (const char *folder)
{
  return min_int64 (read_limit (folder, "memory.limit_in_bytes", 0),
                    min_int64 (read_limit (folder, "memory.max", 0),
                               read_limit (folder, "memory.high", 0)));
}

static int64_t
processor_limit (const char *folder)
{
  const int64_t quota = min_int64 (read_limit (folder, "cpu.max", 0),
                                   read_limit (folder, "cpu.cfs_quota_us", 0));
  if (quota == INT64_MAX)
    return quota;
  const int64_t period
      = min_int64 (read_limit (folder, "cpu.max", 1),
                   read_limit (folder, "cpu.cfs_period_us", 0));
  return 1 + (quota - 1) / max_int64 (period, 1);
}

/* Return the least LIMIT of the group PATH under MOUNT and of those above it.
   A container sees its own group in place of the topmost.  */
static int64_t
least_up_from (const char *mount, const char *path, limit_function *limit)
{
  char folder[SMALL_FILE_BYTES];
  snprintf (folder, sizeof folder, "/sys/fs/cgroup%s%s%s", *mount ? "/" : "",
            mount, path[1] ? path : "");
  const char *const top = folder + strlen ("/sys/fs/cgroup");
  int64_t least = limit (folder);
  for (char *slash; (slash = strrchr (top + (*mount != '\0'), '/'));)
    {
      *slash = '\0';
      least = min_int64 (least, limit (folder));
    }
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
  for (char *line
       = strtok_r (read_small_file ("/proc/self/cgroup", text), "\n", &rest);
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

/* Linux tells what is free or only a cache; elsewhere all of it may be.  */
static int64_t
available_memory (void)
{
  static const char label[] = "MemAvailable:";
  char text[SMALL_FILE_BYTES];
  const char *line = strstr (read_small_file ("/proc/meminfo", text), label);
  return line ? min_int64 (limit_at (line + strlen (label)), INT64_MAX >> 10)
                    << 10
              : (int64_t) physmem_total ();
}

int64_t
memory_for_text (void)
{
  const int64_t limit = min_int64 (soft_limit (RLIMIT_DATA),
                                   group_limit ("memory", memory_limit));
  return min_int64 (limit / 2, available_memory () / 4 * 3);
}
