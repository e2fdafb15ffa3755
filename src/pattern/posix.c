#include <config.h>

#include "pattern/posix.h"

#include <limits.h>

#include "error.h"
#include "pattern/runaway.h"
#include "process/status.h"
#include "xalloc.h"

enum
{
  MAX_SEARCHED_BYTES = INT_MAX / 2,
  SEARCH_FAILED = -2
};

void
compile_posix (struct posix_pattern *pattern, const char *name,
               struct text source, enum syntax syntax)
{
  /* re_set_syntax sets a global.  */
  static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
  *pattern
      = (struct posix_pattern){ name, { .fastmap = xmalloc (UCHAR_MAX + 1) } };
  pthread_mutex_lock (&lock);
  re_set_syntax (syntax == BASIC_SYNTAX
                     ? RE_SYNTAX_GREP | RE_NO_POSIX_BACKTRACKING
                     : RE_SYNTAX_POSIX_EXTENDED);
  watch_pattern (name, source.size);
  const char *reason
      = re_compile_pattern (source.bytes, source.size, &pattern->regex);
  if (reason)
    error (STATUS_TROUBLE, 0, "'%s': %s", name, reason);
  re_compile_fastmap (&pattern->regex);
  stop_watching ();
  pthread_mutex_unlock (&lock);
  pattern->regex.regs_allocated = REGS_FIXED;
}

/* Return true if PATTERN matches in LINE from offset FROM on.  Set REGISTERS
   unless that is null.  */
static bool
search_line (struct posix_pattern *pattern, struct text line, size_t from,
             struct re_registers *registers)
{
  if (line.size > MAX_SEARCHED_BYTES)
    error (STATUS_TROUBLE, 0, "a line is too long for regular expressions");
  watch_pattern (pattern->name, line.size);
  const regoff_t found
      = re_search (&pattern->regex, line.bytes, (regoff_t) line.size,
                   (regoff_t) from, (regoff_t) (line.size - from), registers);
  stop_watching ();
  if (found == SEARCH_FAILED)
    error (STATUS_TROUBLE, 0, "'%s': memory exhausted", pattern->name);
  return found >= 0;
}

bool
posix_matches (struct posix_pattern *pattern, struct text line)
{
  return search_line (pattern, line, 0, NULL);
}

struct text
next_posix_match (struct posix_pattern *pattern, struct text line,
                  const char *from)
{
  regoff_t start, end;
  struct re_registers registers = { 1, &start, &end };
  for (size_t at = from - line.bytes;
       at < line.size && search_line (pattern, line, at, &registers);
       at = start + 1)
    if (start < end)
      return (struct text){ line.bytes + start, end - start };
  return empty_end (line);
}
