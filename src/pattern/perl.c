#include <config.h>

#include "pattern/perl.h"

#include <stdlib.h>

#include "error.h"
#include "process/status.h"

#if defined HAVE_PCRE2

# define PCRE2_CODE_UNIT_WIDTH 8
# include <pcre2.h>

# include "pattern/runaway.h"
# include "process/imports.h"
# include "unicode/characters.h"
# include "xalloc.h"

# if defined PCRE2_SONAME
#  define PCRE2(name) IMPORTED (PCRE2_SONAME, pcre2_##name)
#  define HAS_LIBRARY can_import (PCRE2_SONAME)
# else
#  define PCRE2(name) pcre2_##name
#  define HAS_LIBRARY true
# endif

enum
{
  /* The steps at one place after which the C library, which does not
     backtrack, is likely to be faster.  */
  TRANSLATED_STEPS = 20000,

  /* A user's pattern has nothing to fall back on.  */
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
      = or_die (PCRE2 (compile_context_create) (NULL));
  PCRE2 (set_newline) (context, newline);
  PCRE2_SIZE offset;
  pcre2_code *code = PCRE2 (compile) ((PCRE2_SPTR) source.bytes, source.size,
                                      flags, cause, &offset, context);
  PCRE2 (compile_context_free) (context);
  return code;
}

static bool
make_native (pcre2_code *code)
{
  return code && PCRE2 (jit_compile) (code, PCRE2_JIT_COMPLETE) == 0;
}

static struct perl_pattern *
new_pattern (const char *name, pcre2_code *code)
{
  struct perl_pattern *pattern = xmalloc (sizeof *pattern);
  *pattern = (struct perl_pattern){
    .name = name,
    .is_native = make_native (code),
    .code = code,
    .data = or_die (PCRE2 (match_data_create) (1, NULL)),
    .context = or_die (PCRE2 (match_context_create) (NULL)),
    .stack_size = FIRST_STACK_BYTES
  };
  return pattern;
}

static _Noreturn void
fail (const char *name, int cause)
{
  PCRE2_UCHAR reason[256];
  PCRE2 (get_error_message) (cause, reason, sizeof reason);
  error (0, 0, "'%s': %s", name, (const char *) reason);
  exit (STATUS_TROUBLE);
}

/* With this idea of a newline, $ matches before the CR of a CRLF.  */
struct perl_pattern *
compile_perl (const char *source)
{
  int cause;
  pcre2_code *code = compile (string_text (source),
                              is_utf8_locale () ? PCRE2_UTF | PCRE2_UCP
                                                      | PCRE2_MATCH_INVALID_UTF
                                                : PCRE2_NEVER_UTF,
                              PCRE2_NEWLINE_ANYCRLF, &cause);
  if (!code)
    fail (source, cause);
  struct perl_pattern *pattern = new_pattern (source, code);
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
  free (whole.start);
  return code;
}

struct perl_pattern *
compile_translation (const char *name, const struct translation *translation,
                     bool wants_longest)
{
  if (!HAS_LIBRARY)
    return NULL;
  const struct text source = sink_contents (&translation->source);
  const uint32_t flags
      = PCRE2_MULTILINE | (translation->is_utf8 ? PCRE2_UTF : 0);
  int cause;
  struct perl_pattern *pattern
      = new_pattern (name, compile (source, flags, PCRE2_NEWLINE_LF, &cause));
  PCRE2 (set_match_limit) (pattern->context, TRANSLATED_STEPS);
  if (wants_longest && !translation->finds_longest)
    {
      pattern->exhaustive = compile_exhaustive (source, flags);
      pattern->is_native &= make_native (pattern->exhaustive);
      PCRE2 (set_callout) (pattern->context, note_end, pattern);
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
  PCRE2 (code_free) (pattern->code);
  PCRE2 (code_free) (pattern->exhaustive);
  PCRE2 (match_data_free) (pattern->data);
  PCRE2 (match_context_free) (pattern->context);
  PCRE2 (jit_stack_free) (pattern->stack);
  free (pattern);
}

static bool
grow_stack (struct perl_pattern *pattern)
{
  if (pattern->stack_size > MAX_STACK_BYTES / STACK_GROWTH)
    return false;
  pcre2_jit_stack *larger = PCRE2 (jit_stack_create) (
      FIRST_STACK_BYTES, pattern->stack_size * STACK_GROWTH, NULL);
  if (!larger)
    return false;
  PCRE2 (jit_stack_free) (pattern->stack);
  pattern->stack = larger;
  pattern->stack_size *= STACK_GROWTH;
  PCRE2 (jit_stack_assign) (pattern->context, NULL, pattern->stack);
  return true;
}

static enum search_result
search (struct perl_pattern *pattern, const pcre2_code *code, struct text text,
        size_t from, uint32_t flags)
{
  const uint32_t steps = (uint32_t) min_int64 (
      USERS_STEPS + STEPS_PER_BYTE * (int64_t) text.size, UINT32_MAX);
  if (pattern->is_users)
    PCRE2 (set_match_limit) (pattern->context, steps);
  watch_pattern (pattern->name, text.size);
  int status;
  do
    status = (pattern->is_native ? PCRE2 (jit_match) : PCRE2 (match)) (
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

enum search_result
perl_matches (struct perl_pattern *pattern, struct text line)
{
  return search (pattern, pattern->code, line, 0, 0);
}

enum search_result
next_perl_match (struct perl_pattern *pattern, struct text text,
                 const char *from, struct text *match)
{
  *match = empty_end (text);
  const enum search_result result = search (pattern, pattern->code, text,
                                            from - text.bytes, PCRE2_NOTEMPTY);
  if (result != MATCHED)
    return result;
  const PCRE2_SIZE *offsets = PCRE2 (get_ovector_pointer) (pattern->data);
  const size_t start = offsets[0];
  pattern->longest_end = offsets[1];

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

/* There is no pattern to call these with.  */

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
