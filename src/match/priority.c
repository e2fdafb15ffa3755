#include <config.h>

#include "match/priority.h"

#include "kernels/scan.h"
#include "match/ignorable.h"
#include "match/keys.h"
#include "process/arrays.h"
#include "support/flags.h"

enum
{
  /* These tags are white space, so they do not change how a number after them
     is read.  */
  MATTERING_TAG = '\f',
  IGNORED_TAG = '\v',

  /* The keys of this much text stay in the cache until they are tagged.  */
  BATCH_BYTES = 32 << 10
};

/* Return true if the texts OLD and NEW, whose lines are kept as pairs, have a
   pair of which SETTINGS ignore just one line.  */
static bool
has_mixed_pair (const struct match_settings *settings, struct text old,
                struct text new)
{
  const struct kernels *kernels = settings->engine.kernels;
  for (;;)
    {
      const size_t same = start_of_line (
          old.bytes, kernels->common_prefix (old.bytes, new.bytes,
                                             min_size (old.size, new.size)));
      const struct text a = first_line (skip_bytes (old, same)),
                        b = first_line (skip_bytes (new, same));
      if (a.size == 0 || b.size == 0)
        return false;
      if (is_ignored (settings, a) != is_ignored (settings, b))
        return true;
      old = skip_bytes (old, same + a.size);
      new = skip_bytes (new, same + b.size);
    }
}

/* Return true if COMPARISON may keep an ignored line as the partner of a line
   that matters.  That takes -I, whose patterns see more of a line than its
   key.  */
static bool
may_keep_mixed_pair (const struct match_settings *settings,
                     const struct comparison *comparison)
{
  if (settings->ignored_lines.count == 0
      || !(needs_keys (settings) || settings->has_tolerance))
    return false;
  if (settings->ignore_order)
    return true;
  const struct lines *lines = comparison->lines;
  const struct hunk whole = whole_hunk (comparison);
  struct edit_cursor cursor = edits_of (&whole);
  for (struct edit edit; next_edit (&cursor, &edit);)
    if (edit.kind == EDIT_EQUAL
        && has_mixed_pair (settings, lines_text (&lines[OLD], edit.lines[OLD]),
                           lines_text (&lines[NEW], edit.lines[NEW])))
      return true;
  return false;
}

/* The lines of one side in the changes that are not ignorable.  */
struct shown_lines
{
  struct keys keys;
  line_index *origins;
  line_id *ids;
};

/* Fill SHOWN for SIDE of COMPARISON, apart from its ids.  */
static enum engine_status
list_shown_lines (const struct match_settings *settings,
                  const struct comparison *comparison, enum side side,
                  struct shown_lines *shown)
{
  const size_t room = (size_t) count_changed (comparison, side) + 1;
  *shown = (struct shown_lines){ { memory_sink (0) },
                                 new_array (room, sizeof *shown->origins),
                                 new_array (room, sizeof *shown->ids) };
  line_index count = 0;
  for (size_t i = 0; i < comparison->change_count; i++)
    if (!comparison->changes[i].ignorable)
      {
        const struct range range = comparison->changes[i].lines[side];
        make_keys (settings, lines_text (&comparison->lines[side], range),
                   &shown->keys.storage);
        for (line_index line = range.start; line < range.end; line++)
          shown->origins[count++] = line;
      }
  return split_keys (settings->engine.kernels, count, &shown->keys);
}

/* Return true if an old line among SHOWN matters and has the id of a new one.
   The old lines have their text in OLD_LINES.  */
static bool
share_mattering_id (const struct match_settings *settings,
                    const struct shown_lines shown[SIDES],
                    const struct lines *old_lines)
{
  const line_index new_count = shown[NEW].keys.lines.count;
  bool *is_inserted = new_zeroed_array (new_count + 1, sizeof *is_inserted);
  for (line_index i = 0; i < new_count; i++)
    is_inserted[shown[NEW].ids[i]] = true;
  bool is_found = false;
  for (line_index i = 0; !is_found && i < shown[OLD].keys.lines.count; i++)
    is_found = is_inserted[shown[OLD].ids[i]]
               && !is_ignored (settings,
                               line_text (old_lines, shown[OLD].origins[i]));
  release (is_inserted);
  return is_found;
}

/* Return false if COMPARISON deletes no line that matters in one place and
   inserts it in another.  */
static bool
may_move_mattering_line (const struct match_settings *settings,
                         const struct comparison *comparison)
{
  if (settings->ignore_order || count_changed (comparison, OLD) == 0
      || count_changed (comparison, NEW) == 0)
    return false;
  if (settings->has_tolerance)
    return true;
  struct shown_lines shown[SIDES];
  bool ok = true;
  for (enum side side = OLD; side < SIDES; side++)
    ok &= list_shown_lines (settings, comparison, side, &shown[side])
          == ENGINE_OK;
  const bool may_move
      = !ok
        || !identify_lines (
            (struct lines[]){ shown[OLD].keys.lines, shown[NEW].keys.lines },
            (line_id *[]){ shown[OLD].ids, shown[NEW].ids }, &settings->engine,
            NULL)
        || share_mattering_id (settings, shown, &comparison->lines[OLD]);
  for (enum side side = OLD; side < SIDES; side++)
    {
      free_keys (&shown[side].keys);
      release (shown[side].origins);
      release (shown[side].ids);
    }
  return may_move;
}

/* Without a moved line or a mixed pair, each line that matters is deleted or
   inserted only as often as one side has more copies of it.  */
bool
may_change_too_much (const struct match_settings *settings,
                     const struct comparison *comparison)
{
  return may_move_mattering_line (settings, comparison)
         || may_keep_mixed_pair (settings, comparison);
}

void
make_tagged_keys (const void *context, struct text text, struct sink *keys)
{
  const struct match_settings *settings = context;
  struct sink scratch = memory_sink (0);
  while (text.size > 0)
    {
      struct text batch = lines_starting_within (text, BATCH_BYTES);
      text = skip_bytes (text, batch.size);
      struct text rest = keys_of (keying_for (settings), batch, &scratch);
      while (batch.size > 0)
        {
          const struct text line = first_line (batch), key = first_line (rest);
          put_char (keys,
                    is_ignored (settings, line) ? IGNORED_TAG : MATTERING_TAG);
          put_text (keys, key);
          batch = skip_bytes (batch, line.size);
          rest = skip_bytes (rest, key.size);
        }
    }
  keys->failed |= scratch.failed;
  release (scratch.start);
}

static bool
matters (const struct lines *keys, line_index line)
{
  return *line_text (keys, line).bytes == MATTERING_TAG;
}

/* Set the flags CHANGED, which are all false, to an ordinary script for
   KEYS.  */
static bool
mark_keys (const struct match_settings *settings,
           const struct lines keys[SIDES], bool *const changed[SIDES],
           struct thread_pool *pool)
{
  return settings->has_tolerance
             ? mark_by_nearness (settings, keys, changed, pool)
             : compare_split_lines (keys, changed, &settings->engine, pool);
}

/* Return a copy of those KEYS that matter.  The caller releases its bytes and
   its starts.  */
static struct lines
copy_mattering (const struct lines *keys)
{
  char *bytes = new_array (keys->starts[keys->count] - keys->starts[0] + 1, 1);
  struct lines copy = { bytes, new_array (keys->count + 1, sizeof (size_t)) };
  size_t size = copy.starts[0] = 0;
  for (line_index line = 0; line < keys->count; line++)
    if (matters (keys, line))
      {
        const struct text key = line_text (keys, line);
        memcpy (bytes + size, key.bytes, key.size);
        copy.starts[++copy.count] = size += key.size;
      }
  return copy;
}

/* Flag all KEYS as CHANGED but those that matter and that a script for just
   those keeps.  */
static bool
keep_mattering (const struct match_settings *settings,
                const struct lines keys[SIDES], bool *const changed[SIDES],
                struct thread_pool *pool)
{
  const struct lines copies[SIDES]
      = { copy_mattering (&keys[OLD]), copy_mattering (&keys[NEW]) };
  const bool ok = mark_keys (settings, copies, changed, pool);
  for (enum side side = OLD; side < SIDES; side++)
    {
      /* The flags of the copies are spread out in place, from the end.  */
      line_index copy = copies[side].count;
      for (line_index line = keys[side].count; line-- > 0;)
        changed[side][line]
            = !matters (&keys[side], line) || changed[side][--copy];
      release ((void *) copies[side].bytes);
      release (copies[side].starts);
    }
  return ok;
}

/* Replace the flags CHANGED from the point FROM to the point TO of KEYS, which
   are all true, by a script.  */
static bool
match_within_gap (const struct match_settings *settings,
                  const struct lines keys[SIDES], bool *const changed[SIDES],
                  struct point from, struct point to)
{
  const struct lines gap[SIDES]
      = { { keys[OLD].bytes, keys[OLD].starts + from.old, to.old - from.old },
          { keys[NEW].bytes, keys[NEW].starts + from.new,
            to.new - from.new } };
  if (gap[OLD].count == 0 || gap[NEW].count == 0)
    return true;
  bool *const flags[SIDES]
      = { changed[OLD] + from.old, changed[NEW] + from.new };
  memset (flags[OLD], false, gap[OLD].count);
  memset (flags[NEW], false, gap[NEW].count);
  return texts_equal (
             lines_text (&keys[OLD], (struct range){ from.old, to.old }),
             lines_text (&keys[NEW], (struct range){ from.new, to.new }))
         || mark_keys (settings, gap, flags, NULL);
}

bool
mark_by_priority (const void *context, const struct lines keys[SIDES],
                  bool *const changed[SIDES], struct thread_pool *pool)
{
  bool ok = keep_mattering (context, keys, changed, pool);
  for (struct point from = { 0, 0 }; ok && from.old < keys[OLD].count;)
    {
      const struct point to
          = { next_flag (changed[OLD], false, from.old, keys[OLD].count),
              next_flag (changed[NEW], false, from.new, keys[NEW].count) };
      ok = match_within_gap (context, keys, changed, from, to);
      from = (struct point){ to.old + 1, to.new + 1 };
    }
  return ok;
}
