#include <config.h>

#include "match/ignorable.h"

#include "unicode/characters.h"

/* Return true if TEXT is blank, for -B under SETTINGS.  */
static bool
is_blank (const struct match_settings *settings, struct text text)
{
  return ignores_line_ends (settings) ? is_all_space (text) : text.size == 0;
}

/* Likewise for what the masks leave of LINE.  */
static bool
is_blank_under_masks (const struct match_settings *settings, struct text line)
{
  const struct texts *matches
      = settings->masks.count ? find_matches (&settings->masks, line) : NULL;
  const char *at = line.bytes;
  for (size_t i = 0; matches && i < matches->count; i++)
    {
      if (!is_blank (settings, text_between (at, matches->at[i].bytes)))
        return false;
      at = end_of (matches->at[i]);
    }
  return is_blank (settings, text_between (at, end_of (line)));
}

bool
is_ignored (const struct match_settings *settings, struct text line)
{
  line = without_newline (line);
  return (settings->ignore_blank_lines
          && is_blank_under_masks (settings, line))
         || any_pattern_matches (&settings->ignored_lines, line);
}

/* Return how many lines of CHANGE in COMPARISON matter under SETTINGS, but stop
   counting at MOST.  */
static int64_t
count_in_change (const struct match_settings *settings,
                 const struct comparison *comparison,
                 const struct change *change, int64_t most)
{
  int64_t count = 0;
  for (enum side side = OLD; side < SIDES; side++)
    for (line_index line = change->lines[side].start;
         line < change->lines[side].end && count < most; line++)
      count += !is_ignored (settings,
                            line_text (&comparison->lines[side], line));
  return count;
}

bool
mark_ignorable (const struct match_settings *settings,
                struct comparison *comparison)
{
  if (!ignores_changes (settings))
    return comparison->change_count > 0;
  bool remain = false;
  for (size_t i = 0; i < comparison->change_count; i++)
    {
      struct change *change = &comparison->changes[i];
      change->ignorable
          = count_in_change (settings, comparison, change, 1) == 0;
      remain |= !change->ignorable;
    }
  return remain;
}

int64_t
count_mattering (const struct match_settings *settings,
                 const struct comparison *comparison)
{
  int64_t count = 0;
  for (size_t i = 0; i < comparison->change_count; i++)
    if (!comparison->changes[i].ignorable)
      count += count_in_change (settings, comparison, &comparison->changes[i],
                                INT64_MAX);
  return count;
}
