#include <config.h>

#include "tolerance/breaks.h"

#include <stdlib.h>

#include "process/arrays.h"
#include "tolerance/near.h"
#include "tolerance/symbols.h"
#include "xalloc.h"

/* The break for -w is a space.  The break for a mask is this sequence, which
   takes no column and so moves no tab stop.  A NUL in the text is written as
   another sequence, so that it cannot be taken for a break.  */
static const char mask_break[] = { '\0', '\b' };
static const char respelt_nul[] = { '\0', '\1', '\b' };

/* Return true if the end of BEFORE and the start of AFTER would make or spoil
   a number if they touched.  Neither text is empty.  */
static bool
would_join_number (struct text before, struct text after)
{
  const char *const last = last_character (before);
  if (c_isdigit (*last) || *last == '.')
    return letter_size (after.bytes, end_of (after)) || *after.bytes == '.';
  return (c_isdigit (*after.bytes) || *after.bytes == '.')
         && (ends_in_letter (before) || sign_size (last, end_of (before)));
}

void
put_after_break (struct text text, struct sink *keys)
{
  if (text.size > 0 && sink_contents (keys).size > 0
      && would_join_number (sink_contents (keys), text))
    put_bytes (keys, mask_break, sizeof mask_break);
  for (const char *nul; (nul = memchr (text.bytes, '\0', text.size));
       text = text_between (nul + 1, end_of (text)))
    {
      put_text (keys, text_between (text.bytes, nul));
      put_bytes (keys, respelt_nul, sizeof respelt_nul);
    }
  put_text (keys, text);
}

/* Return KEY without the breaks that it starts with.  */
static struct text
skip_breaks (const struct nearness *nearness, struct text key)
{
  for (;;)
    if (key.size > 0 && *key.bytes == ' ' && nearness->ignores_spaces)
      key = skip_bytes (key, 1);
    else if (key.size >= sizeof mask_break && nearness->has_masks
             && memcmp (key.bytes, mask_break, sizeof mask_break) == 0)
      key = skip_bytes (key, sizeof mask_break);
    else
      return key;
}

void
put_without_breaks (const struct nearness *nearness, struct text key,
                    struct sink *out)
{
  for (; (key = skip_breaks (nearness, key)).size > 0;
       key = skip_bytes (key, 1))
    put_char (out, *key.bytes);
}

static bool
equal_without_breaks (const struct nearness *nearness, struct text a,
                      struct text b)
{
  for (;; a = skip_bytes (a, 1), b = skip_bytes (b, 1))
    {
      a = skip_breaks (nearness, a);
      b = skip_breaks (nearness, b);
      if (a.size == 0 || b.size == 0 || *a.bytes != *b.bytes)
        return a.size == 0 && b.size == 0;
    }
}

bool
keys_are_near (const struct nearness *nearness, struct text a, struct text b)
{
  return are_near_lines (nearness->tolerance, nearness->ignores_spaces, a, b)
         || (has_breaks (nearness) && equal_without_breaks (nearness, a, b));
}

/* Return a copy of KEYS without their breaks, or exit.  The caller frees its
   bytes and its starts.  */
static struct lines
copy_without_breaks (const struct nearness *nearness, const struct lines *keys)
{
  size_t *starts = new_array (keys->count + 1, sizeof *starts);
  struct sink text
      = memory_sink (keys->starts[keys->count] - keys->starts[0] + 1);
  starts[0] = 0;
  for (line_index line = 0; line < keys->count; line++)
    {
      put_without_breaks (nearness, line_text (keys, line), &text);
      starts[line + 1] = sink_contents (&text).size;
    }
  if (text.failed || !text.start)
    xalloc_die ();
  return (struct lines){ text.start, starts, keys->count };
}

void
identify_keys (const struct nearness *nearness, const struct lines keys[SIDES],
               line_id *const ids[SIDES], struct thread_pool *pool)
{
  struct lines copies[SIDES] = { { NULL }, { NULL } };
  for (enum side side = OLD; side < SIDES && has_breaks (nearness); side++)
    copies[side] = copy_without_breaks (nearness, &keys[side]);
  if (!identify_lines (has_breaks (nearness) ? copies : keys, ids,
                       &nearness->engine, pool))
    xalloc_die ();
  for (enum side side = OLD; side < SIDES; side++)
    {
      release ((void *) copies[side].bytes);
      release (copies[side].starts);
    }
}
