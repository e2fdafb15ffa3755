#include <config.h>

#include "words/excerpt.h"

#include "words/conflicts.h"
#include "xalloc.h"

enum
{
  /* A line is copied for at most this many parents, so that the work stays
     linear.  */
  MAX_COMPARED_PARENTS = 4
};

/* Copy line INDEX of the document to SIDE of EXCERPT.  */
static void
copy_line (struct excerpt *excerpt, enum side side, line_index index)
{
  const struct line *line = &excerpt->document->lines.at[index];
  struct sink *text = &excerpt->texts[side];
  put_text (text, version_of (excerpt->document, line, side)->text);
  if (!lacks_newline_on (line, side))
    put_char (text, '\n');
  APPEND (&excerpt->starts[side], sink_contents (text).size);
  APPEND (&excerpt->origins[side], index);
}

static struct point
end_of_copies (const struct excerpt *excerpt)
{
  return (struct point){ (line_index) excerpt->origins[OLD].count,
                         (line_index) excerpt->origins[NEW].count };
}

/* Make a change from ORIGIN of the lines that were copied since the last one,
   if there are any.  */
static void
end_change (struct excerpt *excerpt, struct change_origin origin,
            bool is_ignorable)
{
  const struct point start = excerpt->change_start,
                     end = end_of_copies (excerpt);
  if (start.old == end.old && start.new == end.new)
    return;
  APPEND (&excerpt->changes,
          (struct change){ { { start.old, end.old }, { start.new, end.new } },
                           is_ignorable });
  APPEND (&excerpt->change_origins, origin);
  excerpt->change_start = end;
}

/* Add the changes of the RUN of lines in HUNK against each parent.  Those of a
   merge count as ignorable, so they are neither grouped nor taken for
   moves.  */
static void
add_run (struct excerpt *excerpt, struct document_hunk *hunk, struct range run)
{
  const struct document *document = excerpt->document;
  for (size_t parent = 0;
       parent < min_size (hunk->parents, MAX_COMPARED_PARENTS); parent++)
    {
      for (line_index line = run.start; line < run.end; line++)
        {
          const char mark = marks_of (document, hunk, line).bytes[parent];
          if (mark == '-' || mark == '+')
            copy_line (excerpt, side_of_mark (mark), line);
        }
      end_change (excerpt, (struct change_origin){ hunk },
                  hunk->parents > 1
                      || document->lines.at[run.start].is_ignorable);
    }
}

/* Add a change from the OLD to the NEW part of a conflict in HUNK.  */
static void
add_conflict_parts (struct excerpt *excerpt, struct document_hunk *hunk,
                    struct range old, struct range new)
{
  for (enum side side = OLD; side < SIDES; side++)
    {
      const struct range part = side == OLD ? old : new;
      for (line_index line = part.start; line < part.end; line++)
        if (excerpt->document->lines.at[line].mark != '-')
          copy_line (excerpt, side, line);
    }
  end_change (excerpt, (struct change_origin){ hunk, true }, true);
}

/* Add the runs among the LINES of HUNK, with up to REACH common lines between
   two.  */
static void
add_runs (struct excerpt *excerpt, struct document_hunk *hunk,
          struct range lines, int64_t reach)
{
  const struct line *all = excerpt->document->lines.at;
  for (struct range run = { lines.start, lines.start };;)
    {
      const line_index last_end = run.end;
      for (run.start = run.end; run.start < lines.end
                                && (all[run.start].mark == ' '
                                    || all[run.start].mark == NOTE_MARK);)
        run.start++;
      if (run.start == lines.end)
        return;
      for (run.end = run.start;
           run.end < lines.end && all[run.end].mark != ' ';)
        run.end++;
      if (last_end > lines.start && run.start - last_end <= reach)
        for (line_index line = last_end; line < run.start; line++)
          for (enum side side = OLD; side < SIDES && all[line].mark == ' ';
               side++)
            copy_line (excerpt, side, line);
      excerpt->change_start = end_of_copies (excerpt);
      add_run (excerpt, hunk, run);
    }
}

static void
add_merge (struct excerpt *excerpt, struct document_hunk *hunk)
{
  struct range rest = hunk->lines;
  for (struct conflict found;
       find_conflict (excerpt->document, hunk, rest, &found);
       rest.start = found.theirs.end + 1)
    {
      add_runs (excerpt, hunk,
                (struct range){ rest.start, found.ours.start - 1 }, 0);
      if (found.has_base)
        add_conflict_parts (excerpt, hunk, found.base, found.ours);
      add_conflict_parts (excerpt, hunk,
                          found.has_base ? found.base : found.ours,
                          found.theirs);
    }
  add_runs (excerpt, hunk, rest, 0);
}

static bool
is_in_scope (const struct section *section, struct excerpt_scope scope)
{
  return section->kind == SECTION_HUNK
         && (section->hunk.parents == 1 || scope.has_merges)
         && (!is_one_sided_hunk (section) || scope.has_one_sided_hunks);
}

/* Give EXCERPT room for about the changed lines in SCOPE.  */
static void
reserve_room (struct excerpt *excerpt, struct excerpt_scope scope)
{
  const struct document *document = excerpt->document;
  size_t sizes[SIDES] = { 1, 1 }, counts[SIDES] = { 1, 1 };
  for (size_t i = 0; i < document->sections.count; i++)
    {
      const struct section *section = &document->sections.at[i];
      if (is_in_scope (section, scope))
        for (line_index at = section->hunk.lines.start;
             at < section->hunk.lines.end; at++)
          {
            const struct line *line = &document->lines.at[at];
            const enum side side = side_of_mark (line->mark);
            sizes[side] += line->mark == ' ' ? 0 : line->version.text.size + 1;
            counts[side] += line->mark != ' ';
          }
    }
  for (enum side side = OLD; side < SIDES; side++)
    {
      excerpt->texts[side]
          = memory_sink (sizes[side] + (sizes[OLD] + sizes[NEW]) / 4);
      RESERVE (&excerpt->starts[side], counts[side] + counts[side] / 4);
      RESERVE (&excerpt->origins[side], counts[side] + counts[side] / 4);
      APPEND (&excerpt->starts[side], 0);
    }
}

struct excerpt
make_excerpt (struct document *document, struct excerpt_scope scope)
{
  struct excerpt excerpt = { document };
  reserve_room (&excerpt, scope);
  for (size_t i = 0; i < document->sections.count; i++)
    {
      struct section *section = &document->sections.at[i];
      if (is_in_scope (section, scope) && section->hunk.parents == 1)
        add_runs (&excerpt, &section->hunk, section->hunk.lines, scope.reach);
      else if (is_in_scope (section, scope))
        add_merge (&excerpt, &section->hunk);
    }
  for (enum side side = OLD; side < SIDES; side++)
    {
      if (excerpt.texts[side].failed)
        xalloc_die ();
      keep_block (document, excerpt.texts[side].start);
      keep_block (document, excerpt.origins[side].at);
    }
  return excerpt;
}

void
free_excerpt (struct excerpt *excerpt)
{
  release (excerpt->starts[OLD].at);
  release (excerpt->starts[NEW].at);
  release (excerpt->changes.at);
  release (excerpt->change_origins.at);
}
