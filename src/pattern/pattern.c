#include <config.h>

#include "pattern/pattern.h"

#include <limits.h>
#include <pthread.h>
#include <regex.h>
#include <stdlib.h>

#include "error.h"
#include "pattern/runaway.h"
#include "process/status.h"
#include "xalloc.h"

/* What one line may take.  A sane pattern needs a second for some megabytes,
   or a few for a line of 50 KB if its time is quadratic.  */
enum
{
  PATIENCE_SECONDS = 10,
  BYTES_PER_FURTHER_SECOND = 256 << 10
};

void
add_pattern (struct patterns *patterns, const char *source)
{
  patterns->sources = xreallocarray (patterns->sources, patterns->count + 1,
                                     sizeof *patterns->sources);
  patterns->sources[patterns->count++] = source;
}

/* re_set_syntax sets a global, and threads compile their own copies.  */
static pthread_mutex_t compiler_lock = PTHREAD_MUTEX_INITIALIZER;

void
compile_patterns (struct patterns *patterns, enum syntax syntax)
{
  patterns->syntax = syntax;
  if (patterns->count == 0)
    return;
  patterns->compiled = xcalloc (patterns->count, sizeof *patterns->compiled);
  pthread_mutex_lock (&compiler_lock);
  re_set_syntax (syntax == BASIC_SYNTAX
                     ? RE_SYNTAX_GREP | RE_NO_POSIX_BACKTRACKING
                     : RE_SYNTAX_POSIX_EXTENDED);
  for (size_t i = 0; i < patterns->count; i++)
    {
      const char *source = patterns->sources[i];
      regex_t *regex = &patterns->compiled[i];
      regex->fastmap = xmalloc (UCHAR_MAX + 1);
      watch_pattern (source, PATIENCE_SECONDS);
      const char *reason = re_compile_pattern (source, strlen (source), regex);
      if (reason)
        error (STATUS_TROUBLE, 0, "'%s': %s", source, reason);
      re_compile_fastmap (regex);
      stop_watching ();
      regex->regs_allocated = REGS_FIXED;
    }
  pthread_mutex_unlock (&compiler_lock);
}

struct patterns
copy_patterns (const struct patterns *patterns)
{
  struct patterns copy
      = { .sources = patterns->sources, .count = patterns->count };
  compile_patterns (&copy, patterns->syntax);
  return copy;
}

void
free_pattern_copy (struct patterns *copy)
{
  for (size_t i = 0; i < copy->count; i++)
    regfree (&copy->compiled[i]);
  free (copy->compiled);
}

/* Return the offset of the first match of number INDEX of PATTERNS in LINE
   from offset FROM, or -1.  Set REGISTERS unless that is null.  */
static regoff_t
search_line (const struct patterns *patterns, size_t index, struct text line,
             size_t from, struct re_registers *registers)
{
  enum
  {
    MAX_SEARCHED_BYTES = INT_MAX / 2,
    SEARCH_FAILED = -2
  };
  if (line.size > MAX_SEARCHED_BYTES)
    error (STATUS_TROUBLE, 0, "a line is too long for regular expressions");
  watch_pattern (patterns->sources[index],
                 PATIENCE_SECONDS
                     + (int32_t) (line.size / BYTES_PER_FURTHER_SECOND));
  const regoff_t found = re_search (&patterns->compiled[index], line.bytes,
                                    (regoff_t) line.size, (regoff_t) from,
                                    (regoff_t) (line.size - from), registers);
  stop_watching ();
  if (found == SEARCH_FAILED)
    xalloc_die ();
  return found;
}

bool
any_pattern_matches (const struct patterns *patterns, struct text line)
{
  for (size_t i = 0; i < patterns->count; i++)
    if (search_line (patterns, i, line, 0, NULL) >= 0)
      return true;
  return false;
}

struct matcher
new_matcher (const struct patterns *patterns)
{
  return (struct matcher){
    .patterns = patterns,
    .upcoming
    = patterns->count ? xcalloc (patterns->count, sizeof (struct text)) : NULL
  };
}

void
free_matcher (struct matcher *matcher)
{
  free (matcher->upcoming);
}

void
start_matching (struct matcher *matcher, struct text line)
{
  matcher->line = line;
  for (size_t i = 0; i < matcher->patterns->count; i++)
    matcher->upcoming[i].bytes = NULL;
}

static struct text
first_nonempty_match (const struct patterns *patterns, size_t index,
                      struct text line, size_t from)
{
  regoff_t start, end;
  struct re_registers registers = { 1, &start, &end };
  for (; from < line.size
         && search_line (patterns, index, line, from, &registers) >= 0;
       from = start + 1)
    if (start < end)
      return (struct text){ line.bytes + start, end - start };
  return (struct text){ line.bytes + line.size, 0 };
}

struct text
next_match (struct matcher *matcher, const char *from)
{
  const struct text line = matcher->line;
  struct text best = { line.bytes + line.size, 0 };
  for (size_t i = 0; i < matcher->patterns->count; i++)
    {
      struct text *match = &matcher->upcoming[i];
      if (!match->bytes || match->bytes < from)
        *match = first_nonempty_match (matcher->patterns, i, line,
                                       from - line.bytes);
      if (match->bytes < best.bytes
          || (match->bytes == best.bytes && match->size > best.size))
        best = *match;
    }
  return best;
}
