#include <config.h>

#include "pattern/pattern.h"

#include "error.h"
#include "pattern/searcher.h"
#include "support/allocate.h"
#include "support/thresholds.h"
#include "xalloc.h"

/* One thread's copy of some patterns.  */
struct matcher
{
  const struct patterns *patterns;
  struct searcher *searchers;
  struct alphabet *alphabet;
  uint64_t bytes_seen;
  int32_t pages_translated; /* What the alphabet knew at that time.  */
  struct text *upcoming;    /* Each pattern's next match.  */
  struct texts matches;
};

void
add_pattern (struct patterns *patterns, const char *source)
{
  APPEND (patterns, source);
}

static void
free_matcher (void *block)
{
  struct matcher *matcher = block;
  for (size_t i = 0; i < matcher->patterns->count; i++)
    free_searcher (&matcher->searchers[i]);
  release (matcher->searchers);
  free_alphabet (matcher->alphabet);
  release (matcher->upcoming);
  release (matcher->matches.at);
  release (matcher);
}

static struct matcher *
matcher_for (const struct patterns *patterns)
{
  struct matcher *matcher = pthread_getspecific (patterns->matcher);
  if (matcher)
    return matcher;
  matcher = xmalloc (sizeof *matcher);
  *matcher = (struct matcher){
    patterns, xnmalloc (patterns->count, sizeof *matcher->searchers),
    new_alphabet (patterns->syntax),
    .upcoming = xnmalloc (patterns->count, sizeof *matcher->upcoming)
  };
  for (size_t i = 0; i < patterns->count; i++)
    start_searcher (&matcher->searchers[i], patterns->at[i],
                    matcher->alphabet);
  if (pthread_setspecific (patterns->matcher, matcher) != 0)
    xalloc_die ();
  return matcher;
}

void
compile_patterns (struct patterns *patterns, enum syntax syntax)
{
  patterns->syntax = syntax;
  if (patterns->count == 0)
    return;
  if (pthread_key_create (&patterns->matcher, free_matcher) != 0)
    xalloc_die ();
  const struct matcher *matcher = matcher_for (patterns);
  for (size_t i = 0; i < patterns->count; i++)
    {
      const struct text part = matcher->searchers[i].tree.misleading;
      if (part.bytes)
        error (
            0, 0,
            "warning: '%s': %.*s has its Perl meaning only with --perl-regexp",
            patterns->at[i], (int) part.size, part.bytes);
    }
}

/* Return the first of LINES as far as the fast paths of MATCHER are ready for
   them.  */
static struct text
prepare_for (struct matcher *matcher, struct text lines)
{
  const struct patterns *patterns = matcher->patterns;
  if (patterns->syntax == PERL_SYNTAX)
    return lines;
  matcher->bytes_seen += lines.size + 1;
  if (matcher->bytes_seen < (uint64_t) threshold (TRANSLATE_PATTERN))
    return (struct text){ lines.bytes, 0 };
  const struct text learnt = learn_lines (matcher->alphabet, lines);
  if (matcher->pages_translated < matcher->alphabet->known_count)
    for (size_t i = 0; i < patterns->count; i++)
      speed_up (&matcher->searchers[i], matcher->alphabet);
  matcher->pages_translated = matcher->alphabet->known_count;
  return learnt;
}

bool
any_pattern_matches (const struct patterns *patterns, struct text line)
{
  if (patterns->count == 0)
    return false;
  struct matcher *matcher = matcher_for (patterns);
  const bool is_learnt = prepare_for (matcher, line).size == line.size;
  for (size_t i = 0; i < patterns->count; i++)
    if (matches_line (&matcher->searchers[i], line, is_learnt))
      return true;
  return false;
}

static void
add_matches (struct matcher *matcher, struct text lines, bool is_learnt)
{
  const size_t count = matcher->patterns->count;
  struct text *upcoming = matcher->upcoming;
  for (size_t i = 0; i < count; i++)
    {
      turn_to (&matcher->searchers[i], lines, is_learnt);
      upcoming[i] = next_match (&matcher->searchers[i], lines.bytes);
    }
  for (const char *from = lines.bytes;;)
    {
      struct text best = empty_end (lines);
      for (size_t i = 0; i < count; i++)
        {
          if (upcoming[i].bytes < from)
            upcoming[i] = next_match (&matcher->searchers[i], from);
          if (wins_over (upcoming[i], best))
            best = upcoming[i];
        }
      if (best.size == 0)
        return;
      add_text (&matcher->matches, best);
      from = end_of (best);
    }
}

const struct texts *
find_matches (const struct patterns *patterns, struct text lines)
{
  struct matcher *matcher = matcher_for (patterns);
  matcher->matches.count = 0;
  while (lines.size > 0)
    {
      const struct text learnt = prepare_for (matcher, lines);
      const struct text part = learnt.size > 0 ? learnt : first_line (lines);
      add_matches (matcher, part, learnt.size > 0);
      lines = skip_bytes (lines, part.size);
    }
  return &matcher->matches;
}
