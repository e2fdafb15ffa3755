#include <config.h>

#include "pattern/perl.h"

#include <stdlib.h>
#include <string.h>

#include "error.h"
#include "process/status.h"
#include "support/allocate.h"
#include "support/thresholds.h"

#if defined HAVE_PCRE2

# define PCRE2_CODE_UNIT_WIDTH 8
# include <pcre2.h>

# include "pattern/runaway.h"
# include "unicode/characters.h"
# include "unistr.h"
# include "xalloc.h"

enum
{
  /* After this many steps at one place, a translated pattern gives up, because
     the C library does not backtrack and is then likely to be faster.  */
  TRANSLATED_STEPS = 20000,

  /* A user's Perl pattern gets more steps, because no other matcher can take
     over.  */
  USERS_STEPS = 10 * 1000 * 1000,
  STEPS_PER_BYTE = 16,

  /* Machine code starts with a small stack, and gets more on demand.  */
  FIRST_STACK_BYTES = 32 << 10,
  STACK_GROWTH = 8,
  MAX_STACK_BYTES = 1 << 30
};

struct perl_pattern
{
  const char *name;
  bool is_users, is_native;
  pcre2_code *code;
  pcre2_match_data *data;
  pcre2_match_context *context;
  pcre2_jit_stack *stack;
  size_t stack_size;

  /* If so, CODE is only for valid UTF-8, and is given a stretch of that at a
     time.  STRETCH is the last one that was found.  */
  bool needs_valid_text;
  struct text stretch;

  /* Unless null, this tries every way to match at one place.  */
  pcre2_code *exhaustive;
  size_t longest_end;
};

static void *
or_die (void *block)
{
  if (!block)
    xalloc_die ();
  return block;
}

/* Return the code for SOURCE, or set *CAUSE and return null.  */
static pcre2_code *
compile (struct text source, uint32_t flags, uint32_t newline, int *cause)
{
  pcre2_compile_context *context
      = or_die (pcre2_compile_context_create (NULL));
  pcre2_set_newline (context, newline);
  PCRE2_SIZE offset;
  pcre2_code *code = pcre2_compile ((PCRE2_SPTR) source.bytes, source.size,
                                    flags, cause, &offset, context);
  pcre2_compile_context_free (context);
  return code;
}

/* Return true if CODE now has machine code.  A pattern that starts with
   (*NO_JIT) gets none, although compiling it succeeds.  */
static bool
make_native (pcre2_code *code)
{
  size_t size = 0;
  return code && pcre2_jit_compile (code, PCRE2_JIT_COMPLETE) == 0
         && pcre2_pattern_info (code, PCRE2_INFO_JITSIZE, &size) == 0
         && size > 0;
}

static struct perl_pattern *
new_pattern (const char *name, pcre2_code *code)
{
  struct perl_pattern *pattern = xmalloc (sizeof *pattern);
  *pattern = (struct perl_pattern){
    .name = name,
    .is_native = make_native (code),
    .code = code,
    .data = or_die (pcre2_match_data_create (1, NULL)),
    .context = or_die (pcre2_match_context_create (NULL)),
    .stack_size = FIRST_STACK_BYTES
  };
  return pattern;
}

static _Noreturn void
fail (const char *name, int cause)
{
  PCRE2_UCHAR reason[256];
  pcre2_get_error_message (cause, reason, sizeof reason);
  error (0, 0, "'%s': %s", name, (const char *) reason);
  exit (STATUS_TROUBLE);
}

/* With a CR as a newline, $ matches before that of a CRLF.  A dot must still
   match any CR, as it does in Perl.  */
static pcre2_code *
compile_users (const char *source, uint32_t flags)
{
  int cause;
  pcre2_code *code = compile (string_text (source), flags | PCRE2_DOTALL,
                              PCRE2_NEWLINE_ANYCRLF, &cause);
  if (!code)
    fail (source, cause);
  return code;
}

/* Return false if SOURCE may need a line in one piece: because it names the
   ends of the subject, or can stop inside a character.  */
static bool
works_in_stretches (const char *source)
{
  return !strstr (source, "\\A") && !strstr (source, "\\z")
         && !strstr (source, "\\Z") && !strstr (source, "\\C");
}

/* Without machine code, a pattern that allows invalid UTF-8 checks the rest of
   the line before each match, which takes quadratic time.  */
struct perl_pattern *
compile_perl (const char *source)
{
  const uint32_t unicode = PCRE2_UTF | PCRE2_UCP;
  struct perl_pattern *pattern = new_pattern (
      source, compile_users (source, is_utf8_locale ()
                                         ? unicode | PCRE2_MATCH_INVALID_UTF
                                         : PCRE2_NEVER_UTF));
  if (is_utf8_locale () && !pattern->is_native && works_in_stretches (source))
    {
      pcre2_code_free (pattern->code);
      pattern->code = compile_users (source, unicode);
      pattern->needs_valid_text = true;
    }
  pattern->is_users = true;
  return pattern;
}

/* Note where one way to match ends, and ask for the next.  */
static int
note_end (pcre2_callout_block *block, void *context)
{
  struct perl_pattern *pattern = context;
  if (pattern->longest_end < block->current_position)
    pattern->longest_end = block->current_position;
  return 1;
}

static pcre2_code *
compile_exhaustive (struct text source, uint32_t flags)
{
  struct sink whole = memory_sink (0);
  put_string (&whole, "(?:");
  put_text (&whole, source);
  put_string (&whole, ")(?C)");
  int cause;
  pcre2_code *code
      = whole.failed ? NULL
                     : compile (sink_contents (&whole),
                                flags | PCRE2_ANCHORED | PCRE2_NO_AUTO_POSSESS,
                                PCRE2_NEWLINE_LF, &cause);
  release (whole.start);
  return code;
}

struct perl_pattern *
compile_translation (const char *name, const struct translation *translation,
                     bool wants_longest)
{

  const struct text source = sink_contents (&translation->source);
  const uint32_t flags
      = PCRE2_MULTILINE | (translation->is_utf8 ? PCRE2_UTF : 0);
  int cause;
  struct perl_pattern *pattern
      = new_pattern (name, compile (source, flags, PCRE2_NEWLINE_LF, &cause));
  pcre2_set_match_limit (pattern->context, TRANSLATED_STEPS);
  if (wants_longest && !translation->finds_longest)
    {
      pattern->exhaustive = compile_exhaustive (source, flags);
      pattern->is_native &= make_native (pattern->exhaustive);
      pcre2_set_callout (pattern->context, note_end, pattern);
    }
  if (!pattern->is_native)
    {
      free_perl (pattern);
      return NULL;
    }
  note_path (TRANSLATE_PATTERN);
  return pattern;
}

void
free_perl (struct perl_pattern *pattern)
{
  if (!pattern)
    return;
  pcre2_code_free (pattern->code);
  pcre2_code_free (pattern->exhaustive);
  pcre2_match_data_free (pattern->data);
  pcre2_match_context_free (pattern->context);
  pcre2_jit_stack_free (pattern->stack);
  release (pattern);
}

static bool
grow_stack (struct perl_pattern *pattern)
{
  if (pattern->stack_size > MAX_STACK_BYTES / STACK_GROWTH)
    return false;
  pcre2_jit_stack *larger = pcre2_jit_stack_create (
      FIRST_STACK_BYTES, pattern->stack_size * STACK_GROWTH, NULL);
  if (!larger)
    return false;
  pcre2_jit_stack_free (pattern->stack);
  pattern->stack = larger;
  pattern->stack_size *= STACK_GROWTH;
  pcre2_jit_stack_assign (pattern->context, NULL, pattern->stack);
  return true;
}

static enum search_result
search (struct perl_pattern *pattern, const pcre2_code *code, struct text text,
        size_t from, uint32_t flags)
{
  const uint32_t steps = (uint32_t) min_int64 (
      USERS_STEPS + STEPS_PER_BYTE * (int64_t) text.size, UINT32_MAX);
  if (pattern->is_users)
    pcre2_set_match_limit (pattern->context, steps);
  watch_pattern (pattern->name, text.size);

  /* jit_match is quicker, but ignores settings such as (*NOTEMPTY).  */
  int status;
  do
    status = (pattern->is_users ? pcre2_match : pcre2_jit_match) (
        code, (PCRE2_SPTR) text.bytes, text.size, from, flags, pattern->data,
        pattern->context);
  while (status == PCRE2_ERROR_JIT_STACKLIMIT && grow_stack (pattern));
  stop_watching ();
  if (status >= PCRE2_ERROR_NOMATCH)
    return status == PCRE2_ERROR_NOMATCH ? NO_MATCH : MATCHED;
  if (pattern->is_users)
    fail (pattern->name, status);
  return GAVE_UP;
}

/* Return the valid UTF-8 that LINE has from START on.  */
static struct text
valid_stretch (struct text line, const char *start)
{
  const char *end = (const char *) u8_check ((const uint8_t *) start,
                                             end_of (line) - start);
  return text_between (start, end ? end : end_of (line));
}

/* Search LINE from FROM on, in one stretch of valid UTF-8 after another.  The
   first search of a line must be from its start.  */
static enum search_result
search_stretches (struct perl_pattern *pattern, struct text line,
                  const char *from, uint32_t flags)
{
  struct text *stretch = &pattern->stretch;
  if (from == line.bytes)
    *stretch = valid_stretch (line, from);
  for (;; *stretch = valid_stretch (line, end_of (*stretch) + 1))
    {
      const bool is_last = end_of (*stretch) == end_of (line);
      const uint32_t edges = (stretch->bytes > line.bytes ? PCRE2_NOTBOL : 0)
                             | (is_last ? 0 : PCRE2_NOTEOL);
      if (from <= end_of (*stretch)
          && search (pattern, pattern->code, *stretch,
                     max_int64 (from - stretch->bytes, 0),
                     flags | edges | PCRE2_NO_UTF_CHECK)
                 == MATCHED)
        return MATCHED;
      if (is_last)
        return NO_MATCH;
    }
}

/* Search TEXT from FROM on.  The offsets of a match count from the start of
   the stretch of PATTERN.  */
static enum search_result
search_text (struct perl_pattern *pattern, struct text text, const char *from,
             uint32_t flags)
{
  if (pattern->needs_valid_text)
    return search_stretches (pattern, text, from, flags);
  pattern->stretch = text;
  return search (pattern, pattern->code, text, from - text.bytes, flags);
}

enum search_result
perl_matches (struct perl_pattern *pattern, struct text line)
{
  return search_text (pattern, line, line.bytes, 0);
}

enum search_result
next_perl_match (struct perl_pattern *pattern, struct text text,
                 const char *from, struct text *match)
{
  *match = empty_end (text);
  const enum search_result result
      = search_text (pattern, text, from, PCRE2_NOTEMPTY);
  if (result != MATCHED)
    return result;
  const PCRE2_SIZE *offsets = pcre2_get_ovector_pointer (pattern->data);
  const size_t skipped = pattern->stretch.bytes - text.bytes;
  const size_t start = skipped + offsets[0];
  pattern->longest_end = skipped + offsets[1];

  /* \K in a lookaround can do this.  */
  if (text.bytes + start < from || pattern->longest_end <= start)
    fail (pattern->name, PCRE2_ERROR_BADSUBSPATTERN);
  if (pattern->exhaustive
      && search (pattern, pattern->exhaustive, text, start, 0) == GAVE_UP)
    return GAVE_UP;
  *match = (struct text){ text.bytes + start, pattern->longest_end - start };
  return MATCHED;
}

#else

struct perl_pattern *
compile_perl (const char *source)
{
  error (0, 0, "'%s': --perl-regexp needs a mydiff built with PCRE2", source);
  exit (STATUS_TROUBLE);
}

struct perl_pattern *
compile_translation (const char *name, const struct translation *translation,
                     bool wants_longest)
{
  (void) name, (void) translation, (void) wants_longest;
  return NULL;
}

void
free_perl (struct perl_pattern *pattern)
{
  (void) pattern;
}

/* Without PCRE2 no pattern is ever compiled, so these functions are never
   called.  */

enum search_result
perl_matches (struct perl_pattern *pattern, struct text line)
{
  (void) pattern, (void) line;
  abort ();
}

enum search_result
next_perl_match (struct perl_pattern *pattern, struct text text,
                 const char *from, struct text *match)
{
  (void) pattern, (void) text, (void) from, (void) match;
  abort ();
}

#endif
