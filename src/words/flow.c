#include <config.h>

#include "words/flow.h"

#include "process/arrays.h"
#include "words/block-list.h"

/* If many tokens of a line change and only a small share of its text stays,
   the tokens that stay are taken to match by chance.  These are the
   limits.  */
enum
{
  MANY_TOKENS = 3,
  BYTES_PER_KEPT_BYTE = 3
};

/* Return the line of each token of SIDE, or -1 if that line has too little in
   common with the other side.  The caller frees the result.  */
static line_index *
place_tokens (const struct script *script, enum side side,
              const struct lines *lines, struct range range)
{
  const struct tokens *tokens = &script->tokens[side];
  line_index *places = new_array (tokens->count + 1, sizeof *places);
  struct range own = { 0, 0 };
  for (line_index line = range.start; line < range.end; line++)
    {
      const char *const end = end_of (line_text (lines, line));
      int64_t kept = 0, changed = 0;
      for (own.start = own.end; (size_t) own.end < tokens->count
                                && tokens->at[own.end].text.bytes < end;
           own.end++)
        if (script->changed[side][own.end])
          changed++;
        else
          kept += visible_size (script, side,
                                (struct range){ own.end, own.end + 1 });
      const bool is_chance
          = changed >= MANY_TOKENS
            && kept * BYTES_PER_KEPT_BYTE < visible_size (script, side, own);
      for (line_index i = own.start; i < own.end; i++)
        places[i] = is_chance ? -1 : line;
    }
  return places;
}

/* Note that the lines in PAIR share a word.  */
static void
link_lines (struct block_list *groups, struct point pair)
{
  struct range *last = groups->blocks.count
                           ? groups->blocks.at[groups->blocks.count - 1].lines
                           : NULL;
  if (last && (pair.old < last[OLD].end || pair.new < last[NEW].end))
    {
      last[OLD].end = pair.old + 1;
      last[NEW].end = pair.new + 1;
    }
  else
    add_block (groups,
               (struct range[]){ { pair.old, pair.old + 1 },
                                 { pair.new, pair.new + 1 } },
               NULL);
}

void
group_by_flow (const struct word_settings *settings,
               const struct lines lines[SIDES],
               const struct range ranges[SIDES], struct script *script,
               struct block_list *groups)
{
  find_script (script, settings,
               (struct text[]){ lines_text (&lines[OLD], ranges[OLD]),
                                lines_text (&lines[NEW], ranges[NEW]) },
               true);
  line_index *old = place_tokens (script, OLD, &lines[OLD], ranges[OLD]);
  line_index *new = place_tokens (script, NEW, &lines[NEW], ranges[NEW]);
  for (struct step step = { .kept = 0 }; next_step (script, &step);)
    for (line_index i = step.changed[OLD].end, j = step.changed[NEW].end;
         i < kept_range (&step, OLD).end; i++, j++)
      if (old[i] >= 0 && new[j] >= 0 && is_word (&script->tokens[OLD].at[i]))
        link_lines (groups, (struct point){ old[i], new[j] });
  release (old);
  release (new);
}
