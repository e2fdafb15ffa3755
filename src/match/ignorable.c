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

static bool
all_ignorable (const struct match_settings *settings,
               const struct lines *lines, struct range range)
{
  for (line_index line = range.start; line < range.end; line++)
    {
      const struct text text = without_newline (line_text (lines, line));
      if (!(settings->ignore_blank_lines
            && is_blank_under_masks (settings, text))
          && !any_pattern_matches (&settings->ignored_lines, text))
        return false;
    }
  return true;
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
      change->ignorable = all_ignorable (settings, &comparison->lines[OLD],
                                         change->lines[OLD])
                          && all_ignorable (settings, &comparison->lines[NEW],
                                            change->lines[NEW]);
      remain |= !change->ignorable;
    }
  return remain;
}
