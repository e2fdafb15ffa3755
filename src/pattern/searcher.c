#include <config.h>

#include "pattern/searcher.h"

#include "support/allocate.h"

void
start_searcher (struct searcher *searcher, const char *source,
                struct alphabet *alphabet)
{
  const enum syntax syntax = alphabet->syntax;
  *searcher = (struct searcher){ .source = source, .syntax = syntax };
  if (syntax == PERL_SYNTAX)
    {
      searcher->perl = compile_perl (source);
      return;
    }
  parse_pattern (&searcher->tree, source, syntax);
  compile_posix (&searcher->posix, source,
                 sink_contents (&searcher->tree.posix_source), syntax);
  if (searcher->tree.ends_before_cr)
    compile_posix (&searcher->before_cr, source,
                   sink_contents (&searcher->tree.source_before_cr), syntax);
  if (searcher->tree.has_lazy)
    searcher->lazy = compile_lazy (&searcher->tree, source, alphabet);
}

void
free_searcher (struct searcher *searcher)
{
  free_perl (searcher->perl);
  free_lazy (searcher->lazy);
  if (searcher->tree.ends_before_cr)
    regfree (&searcher->before_cr.regex);
  free_syntax_tree (&searcher->tree);
  if (searcher->syntax != PERL_SYNTAX)
    regfree (&searcher->posix.regex);
}

/* Basic patterns are only ever asked whether they match.  */
void
speed_up (struct searcher *searcher, struct alphabet *alphabet)
{
  if (searcher->syntax == PERL_SYNTAX || !can_translate (&searcher->tree))
    return;
  const struct translation translation
      = translate (&searcher->tree, searcher->source, alphabet);
  free_perl (searcher->perl);
  searcher->perl = compile_translation (searcher->source, &translation,
                                        searcher->syntax == EXTENDED_SYNTAX
                                            && !searcher->lazy);
  release (translation.source.start);
}

bool
matches_line (struct searcher *searcher, struct text line, bool is_learnt)
{
  const enum search_result result
      = searcher->perl && (is_learnt || searcher->syntax == PERL_SYNTAX)
            ? perl_matches (searcher->perl, line)
            : GAVE_UP;
  return result == GAVE_UP ? posix_matches (&searcher->posix, line)
                           : result == MATCHED;
}

void
turn_to (struct searcher *searcher, struct text lines, bool is_learnt)
{
  searcher->lines = lines;
  searcher->line = (struct text){ lines.bytes, 0 };
  searcher->is_fast
      = is_learnt && searcher->perl && searcher->syntax != PERL_SYNTAX;
}

/* Like next_match, within LINE, which has no newline.  */
static struct text
next_in_line (struct searcher *searcher, struct text line, const char *from)
{
  struct text match;
  if (searcher->syntax == PERL_SYNTAX)
    next_perl_match (searcher->perl, line, from, &match);
  else if (searcher->lazy)
    match = next_lazy_match (searcher->lazy, line, from);
  else
    match = next_posix_match (&searcher->posix, line, from);
  if (searcher->lazy || !searcher->tree.ends_before_cr
      || end_of (line)[-1] != '\r')
    return match;

  /* To the C library, $ matches before a CR only if that is left out.  */
  line.size--;
  const struct text other
      = next_posix_match (&searcher->before_cr, line, from);
  return other.size > 0 && wins_over (other, match) ? other : match;
}

struct text
next_match (struct searcher *searcher, const char *from)
{
  struct text match;
  if (searcher->is_fast
      && next_perl_match (searcher->perl, searcher->lines, from, &match)
             != GAVE_UP)
    return match;
  searcher->is_fast = false;
  for (const char *const end = end_of (searcher->lines); from < end;
       from = end_of (searcher->line))
    {
      while (end_of (searcher->line) <= from)
        searcher->line
            = first_line (text_between (end_of (searcher->line), end));
      const struct text line = without_newline (searcher->line);
      if (from < end_of (line)
          && (match = next_in_line (searcher, line, from)).size > 0)
        return match;
    }
  return empty_end (searcher->lines);
}
