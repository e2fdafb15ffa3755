#include <config.h>

#include "match/ignorable.h"

#include "unicode/characters.h"

static bool
all_ignorable (const struct options *options, const struct lines *lines,
               struct range range)
{
  for (line_index line = range.start; line < range.end; line++)
    {
      const struct text text = without_newline (line_text (lines, line));
      const bool blank = options->ignore_blank_lines
                         && (ignores_line_ends (options) ? is_all_space (text)
                                                         : text.size == 0);
      if (!blank && !any_pattern_matches (&options->ignored_lines, text))
        return false;
    }
  return true;
}

bool
sift_changes (const struct options *options, struct comparison *comparison)
{
  if (!ignores_changes (options))
    return comparison->change_count > 0;
  bool remain = false;
  for (size_t i = 0; i < comparison->change_count; i++)
    {
      struct change *change = &comparison->changes[i];
      change->ignorable = all_ignorable (options, &comparison->lines[OLD],
                                         change->lines[OLD])
                          && all_ignorable (options, &comparison->lines[NEW],
                                            change->lines[NEW]);
      remain |= !change->ignorable;
    }
  return remain;
}
