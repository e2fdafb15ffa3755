#include <config.h>

#include "match/keys.h"

#include <wctype.h>

#include "c-ctype.h"
#include "kernels/scan.h"
#include "match/key.h"
#include "match/rewrite.h"
#include "support/allocate.h"
#include "tolerance/breaks.h"
#include "tolerance/tolerant.h"

enum
{
  /* This much text stays in the processor's fastest cache through all the
     steps.  */
  BATCH_BYTES = 12 << 10
};

bool
needs_keys (const struct match_settings *settings)
{
  return settings->ignore_case || settings->ignore_tab_expansion
         || ignores_line_ends (settings) || settings->masks.count;
}

/* In Turkish, the lower case of I is not i.  */
static bool
can_rewrite (const struct match_settings *settings, struct text text)
{
  return (!settings->ignore_case || towlower ('I') == 'i')
         && (!settings->ignore_tab_expansion
             || settings->tab_size <= MAX_SPELT_TAB_SIZE)
         && (is_utf8_locale () || is_ascii (text))
         && takes_path (KEYS_IN_BULK, text.size);
}

/* Write TEXT, which follows a masked stretch or starts a line.  */
static void
put_after_mask (const struct match_settings *settings, struct text text,
                struct sink *keys)
{
  if (settings->has_tolerance && settings->masks.count > 0)
    put_after_break (text, keys);
  else
    put_text (keys, text);
}

static void
put_masked (const struct match_settings *settings, struct text text,
            struct sink *keys)
{
  const struct texts *matches
      = settings->masks.count ? find_matches (&settings->masks, text) : NULL;
  const char *at = text.bytes;
  for (size_t i = 0; matches && i < matches->count; i++)
    {
      put_after_mask (settings, text_between (at, matches->at[i].bytes), keys);
      at = end_of (matches->at[i]);
    }
  put_after_mask (settings, text_between (at, end_of (text)), keys);
}

/* The lines at the end of a sink that are on their way to being keys.  */
struct key_batch
{
  struct sink *keys;
  size_t start;
  struct sink *scratch;
};

static struct key_buffer
buffer_of (struct key_batch batch)
{
  return (struct key_buffer){ batch.keys->start + batch.start,
                              sink_contents (batch.keys).size - batch.start };
}

static void
shorten (struct key_batch batch, struct key_buffer buffer)
{
  batch.keys->next = buffer.bytes + buffer.size;
}

/* Return a copy of LINES in SCRATCH.  */
static struct text
copy_of (struct text lines, struct sink *scratch)
{
  scratch->next = scratch->start;
  put_text (scratch, lines);
  return sink_contents (scratch);
}

/* Remove the lines of BATCH from its sink, and return a copy.  */
static struct text
take_back (struct key_batch batch)
{
  const struct text copy = copy_of (
      skip_bytes (sink_contents (batch.keys), batch.start), batch.scratch);
  batch.keys->next = batch.keys->start + batch.start;
  return copy;
}

/* Make the keys of BATCH, or return false if that must go a line at a
   time.  */
static bool
rewrite (const struct match_settings *settings, struct key_batch batch)
{
  const bool squeezes = squeezes_space (settings);
  if (!can_rewrite (settings, text_of_buffer (buffer_of (batch))))
    return false;
  if (settings->ignore_trailing_space && !squeezes)
    shorten (batch, trim_lines (buffer_of (batch)));
  if (settings->ignore_tab_expansion && !squeezes)
    put_without_tabs (batch.keys, take_back (batch), settings->tab_size);
  if (!settings->ignore_case && !squeezes)
    return true;
  if (!fold_beyond_ascii (settings, buffer_of (batch)))
    return false;
  fold_ascii (settings, buffer_of (batch));
  if (squeezes)
    shorten (batch, squeeze_spaces (settings, buffer_of (batch)));
  return true;
}

static void
put_keys (const struct match_settings *settings, struct text text,
          struct sink *keys)
{
  while (text.size > 0)
    {
      const struct text line = first_line (text);
      put_key (settings, without_newline (line), keys);
      put_repeated (keys, '\n', ends_in_newline (line));
      text = skip_bytes (text, line.size);
    }
}

/* TEXT may change while it is read, so every step works on a copy.  */
void
make_keys (const void *context, struct text text, struct sink *keys)
{
  const struct match_settings *settings = context;
  struct sink scratch = memory_sink (0);
  while (text.size > 0 && !keys->failed)
    {
      const struct text lines = lines_starting_within (text, BATCH_BYTES);
      const struct key_batch batch
          = { keys, sink_contents (keys).size, &scratch };
      const struct text source
          = settings->masks.count ? copy_of (lines, &scratch) : lines;
      put_masked (settings, source, keys);

      /* A final newline is trailing space like any other.  The source is
         asked because a mask may have left nothing of its last line, and the
         keys are asked because the source may have changed since.  */
      if (ignores_line_ends (settings)
          && !(ends_in_newline (source)
               && ends_in_newline (sink_contents (keys))))
        put_char (keys, '\n');
      if (keys->start && !keys->failed && !rewrite (settings, batch))
        put_keys (settings, take_back (batch), keys);
      text = skip_bytes (text, lines.size);
    }
  keys->failed |= scratch.failed;
  release (scratch.start);
}

struct keying
keying_for (const struct match_settings *settings)
{
  return (struct keying){ needs_keys (settings) ? make_keys : NULL, settings };
}

bool
mark_by_nearness (const void *context, const struct lines keys[SIDES],
                  bool *const changed[SIDES], struct thread_pool *pool)
{
  const struct nearness nearness = nearness_for (context);
  return mark_tolerantly (&nearness, keys, changed, pool);
}
