#include <config.h>

#include "match/ignorable.h"

#include "unicode/characters.h"

static bool
all_ignorable (const struct match_settings *settings,
               const struct lines *lines, struct range range)
{
  for (line_index line = range.start; line < range.end; line++)
    {
      const struct text text = without_newline (line_text (lines, line));
      const bool blank = settings->ignore_blank_lines
                         && (ignores_line_ends (settings) ? is_all_space (text)
                                                          : text.size == 0);
      if (!blank && !any_pattern_matches (&settings->ignored_lines, text))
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
