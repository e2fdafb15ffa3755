#include <config.h>

#include "match/keys.h"

#include <stdlib.h>
#include <wctype.h>

#include "c-ctype.h"
#include "match/key.h"
#include "match/rewrite.h"

enum
{
  /* So much text stays in the nearest cache through all the steps.  */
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

static void
put_masked (const struct patterns *masks, struct text text, struct sink *keys)
{
  const struct texts *matches
      = masks->count ? find_matches (masks, text) : NULL;
  const char *at = text.bytes;
  for (size_t i = 0; matches && i < matches->count; i++)
    {
      put_text (keys, text_between (at, matches->at[i].bytes));
      at = end_of (matches->at[i]);
    }
  put_text (keys, text_between (at, end_of (text)));
}

/* The lines at the end of a sink that are on their way to being keys.  */
struct batch
{
  struct sink *keys;
  size_t start;
  struct sink *scratch;
};

static struct draft
draft_of (struct batch batch)
{
  return (struct draft){ batch.keys->start + batch.start,
                         sink_contents (batch.keys).size - batch.start };
}

static void
shorten (struct batch batch, struct draft draft)
{
  batch.keys->next = draft.bytes + draft.size;
}

/* Remove the lines of BATCH from its sink, and return a copy.  */
static struct text
take_back (struct batch batch)
{
  batch.scratch->next = batch.scratch->start;
  put_text (batch.scratch,
            skip_bytes (sink_contents (batch.keys), batch.start));
  batch.keys->next = batch.keys->start + batch.start;
  return sink_contents (batch.scratch);
}

/* Make the keys of BATCH, or return false if that must go a line at a
   time.  */
static bool
rewrite (const struct match_settings *settings, struct batch batch)
{
  const bool squeezes = squeezes_space (settings);
  if (!can_rewrite (settings, text_of_draft (draft_of (batch))))
    return false;
  if (settings->ignore_trailing_space && !squeezes)
    shorten (batch, trim_lines (draft_of (batch)));
  if (settings->ignore_tab_expansion && !squeezes)
    put_without_tabs (batch.keys, take_back (batch), settings->tab_size);
  if (!settings->ignore_case && !squeezes)
    return true;
  if (!fold_beyond_ascii (settings, draft_of (batch)))
    return false;
  fold_ascii (settings, draft_of (batch));
  if (squeezes)
    shorten (batch, squeeze_spaces (settings, draft_of (batch)));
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

void
make_keys (const void *context, struct text text, struct sink *keys)
{
  const struct match_settings *settings = context;
  struct sink scratch = memory_sink (0);
  while (text.size > 0 && !keys->failed)
    {
      const struct text lines = lines_starting_within (text, BATCH_BYTES);
      const struct batch batch = { keys, sink_contents (keys).size, &scratch };
      put_masked (&settings->masks, lines, keys);

      /* A final newline is trailing space like any other.  */
      if (!ends_in_newline (lines) && ignores_line_ends (settings))
        put_char (keys, '\n');
      if (keys->start && !keys->failed && !rewrite (settings, batch))
        put_keys (settings, take_back (batch), keys);
      text = skip_bytes (text, lines.size);
    }
  keys->failed |= scratch.failed;
  free (scratch.start);
}
