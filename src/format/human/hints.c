#include <config.h>

#include "format/human/hints.h"

#include <uninorm.h>
#include <unistr.h>

#include "c-ctype.h"
#include "input/convert.h"
#include "input/encoding.h"
#include "input/line-ends.h"
#include "support/allocate.h"

/* A hint is optional, so the work for it is limited and cannot slow a large
   comparison.  */
enum
{
  MAX_EXAMINED_BYTES = 1 << 20,
  BYTES_CHARGED_PER_PAIR = 256
};

void
hint_at_encodings (struct messages *messages, const struct pair *pair,
                   const char *const encodings[SIDES])
{
  const enum side side = encodings[OLD] ? OLD : NEW;
  if (encodings[OLD] && encodings[NEW])
    remark (messages, "%s is %s and %s is %s; --decode compares them as text",
            pair->files[OLD].name, encodings[OLD], pair->files[NEW].name,
            encodings[NEW]);
  else if (encodings[side])
    remark (messages, "%s is %s; --decode compares it as text",
            pair->files[side].name, encodings[side]);
}

/* Each of these writes TEXT to SINK without one invisible feature.  */

static void
undo_encoding (struct sink *sink, struct text text)
{
  if (!u8_check ((const uint8_t *) text.bytes, text.size)
      || put_decoded (sink, text, LEGACY_ENCODING) < text.size)
    {
      sink->next = sink->start;
      put_text (sink, text);
    }
}

static void
undo_mark (struct sink *sink, struct text text)
{
  put_text (sink, without_mark (text));
}

static void
undo_crlf (struct sink *sink, struct text text)
{
  put_with_newlines (sink, text, (struct line_ends){ &plain_kernels, false });
}

static void
undo_cr (struct sink *sink, struct text text)
{
  put_with_newlines (sink, text, (struct line_ends){ &plain_kernels, true });
}

static void
undo_trailing_space (struct sink *sink, struct text text)
{
  struct text content = without_newline (text);
  while (content.size > 0 && c_isblank (content.bytes[content.size - 1]))
    content.size--;
  put_text (sink, content);
  put_repeated (sink, '\n', ends_in_newline (text));
}

static void
undo_decomposition (struct sink *sink, struct text text)
{
  const uint8_t *bytes = (const uint8_t *) text.bytes;
  size_t size;
  char *composed = is_ascii (text) || u8_check (bytes, text.size)
                       ? NULL
                       : (char *) u8_normalize (UNINORM_NFC, bytes, text.size,
                                                NULL, &size);
  put_text (sink, composed ? (struct text){ composed, size } : text);
  release (composed);
}

static const struct cause
{
  void (*undo) (struct sink *sink, struct text text);
  const char *description;
} causes[] = {
  { undo_encoding, "the encoding (--decode ignores that)" },
  { undo_mark, "a byte-order mark (--decode ignores that)" },
  { undo_crlf, "CRLF line ends (--strip-trailing-cr ignores that)" },
  { undo_cr, "CR line ends (--decode ignores that)" },
  { undo_trailing_space, "trailing space (-Z ignores that)" },
  { undo_decomposition, "Unicode normalization" },
};

enum
{
  CAUSES = sizeof causes / sizeof *causes
};

/* Return true if OLD and NEW are equal but for the causes in the set USED.  */
static bool
equal_without (uint32_t used, struct text old, struct text new)
{
  struct text texts[SIDES] = { old, new };
  char *storage[SIDES] = { NULL, NULL };
  for (int cause = 0; cause < CAUSES; cause++)
    for (enum side side = OLD; side < SIDES && used >> cause & 1; side++)
      {
        struct sink sink = memory_sink (0);
        causes[cause].undo (&sink, texts[side]);
        if (sink.failed)
          {
            release (sink.start);
            continue;
          }
        release (storage[side]);
        storage[side] = sink.start;
        texts[side] = sink_contents (&sink);
      }
  const bool equal = texts_equal (texts[OLD], texts[NEW]);
  release (storage[OLD]);
  release (storage[NEW]);
  return equal;
}

/* Return a smallest set of causes that explains how OLD and NEW differ, or the
   empty set if none does.  Subtract the size of both texts from
   *ALLOWANCE.  */
static uint32_t
explain (struct text old, struct text new, size_t *allowance)
{
  uint32_t needed = (1 << CAUSES) - 1;
  const bool affordable = old.size + new.size <= *allowance;
  *allowance
      -= min_size (*allowance, BYTES_CHARGED_PER_PAIR
                                   + (affordable ? old.size + new.size : 0));
  if (!affordable || old.size == 0 || new.size == 0
      || !equal_without (needed, old, new))
    return 0;
  for (int cause = CAUSES - 1; cause >= 0; cause--)
    if (equal_without (needed & ~(1U << cause), old, new))
      needed &= ~(1U << cause);
  return needed;
}

static uint32_t
explain_change (const struct lines lines[SIDES], const struct change *change,
                size_t *allowance)
{
  const struct range old = change->lines[OLD];
  const struct range new = change->lines[NEW];
  uint32_t found = 0;
  if (range_length (old) != range_length (new))
    found = explain (lines_text (&lines[OLD], old),
                     lines_text (&lines[NEW], new), allowance);
  for (line_index i = 0; i < min_index (range_length (old), range_length (new))
                         && *allowance > 0;
       i++)
    found |= explain (line_text (&lines[OLD], old.start + i),
                      line_text (&lines[NEW], new.start + i), allowance);
  return found;
}

void
hint_at_invisible_changes (struct messages *messages, const struct pair *pair,
                           const struct comparison *comparison)
{
  uint32_t found = 0;
  size_t allowance = MAX_EXAMINED_BYTES;
  for (size_t i = 0; i < comparison->change_count && allowance > 0; i++)
    if (!comparison->changes[i].ignorable)
      found |= explain_change (comparison->lines, &comparison->changes[i],
                               &allowance);

  struct sink list = memory_sink (0);
  for (int cause = 0; cause < CAUSES; cause++)
    if (found >> cause & 1)
      {
        put_string (&list, list.start ? " and " : "");
        put_string (&list, causes[cause].description);
      }
  if (found && !list.failed)
    remark (messages, "%s and %s have lines that differ only in %.*s",
            pair->files[OLD].name, pair->files[NEW].name,
            (int) sink_contents (&list).size, list.start);
  release (list.start);
}
