#include <config.h>

#include "patch/merge.h"

#include "c-ctype.h"
#include "xalloc.h"

#include "patch/colors.h"
#include "process/arrays.h"

enum
{
  MIN_MARKER_SIZE = 7,
  /* A line is copied for no more parents, so that the work stays linear.  */
  MAX_COMPARED_PARENTS = 4
};

/* The marker lines of a conflict.  Without a base, that one is -1.  */
struct conflict
{
  line_index ours, base, theirs, end;
};

static void
read_lines (struct merge *merge, const struct entry *entry)
{
  struct lines *lines = &merge->lines;
  merge->marked = new_array (entry->piece.line_count, sizeof *merge->marked);
  lines->starts
      = new_zeroed_array (entry->piece.line_count, sizeof *lines->starts);
  merge->text = memory_sink (entry->text.size);
  struct text rest = body_of (entry);
  for (struct hunk_line line; take_hunk_line (&entry->header, &rest, &line);)
    {
      merge->marked[lines->count] = line;
      put_own_text (&merge->text, &entry->header, &line);
      put_char (&merge->text, '\n');
      lines->starts[++lines->count] = sink_contents (&merge->text).size;
    }
  if (merge->text.failed)
    xalloc_die ();
  lines->bytes = merge->text.start;
}

/* Add a line from ORIGIN to the copies on SIDE.  */
static void
copy_line (struct merge *merge, enum side side, struct origin origin)
{
  struct lines *lines = &merge->copies.lines[side];
  if ((size_t) lines->count + 1 >= merge->rooms[side])
    {
      merge->rooms[side] = 2 * merge->rooms[side] + 2;
      lines->starts = xreallocarray (lines->starts, merge->rooms[side],
                                     sizeof *lines->starts);
      merge->origins[side] = xreallocarray (merge->origins[side],
                                            merge->rooms[side], sizeof origin);
      lines->starts[0] = 0;
    }
  put_text (&merge->copied[side],
            origin.line < 0 ? string_text ("@\n")
                            : line_text (&merge->lines, origin.line));
  merge->origins[side][lines->count++] = origin;
  lines->starts[lines->count] = sink_contents (&merge->copied[side]).size;
}

/* Make a change of the lines that were copied since the last, if there are
   any.  */
static void
end_change (struct merge *merge)
{
  struct comparison *copies = &merge->copies;
  struct change change = { 0 };
  for (enum side side = OLD; side < SIDES; side++)
    change.lines[side] = (struct range){
      copies->change_count
          ? copies->changes[copies->change_count - 1].lines[side].end + 1
          : 0,
      copies->lines[side].count
    };
  if (range_length (change.lines[OLD]) + range_length (change.lines[NEW]) == 0)
    return;
  if (copies->change_count == merge->change_room)
    copies->changes
        = grow_array (copies->changes, &merge->change_room, sizeof change);
  copies->changes[copies->change_count++] = change;
  copy_line (merge, OLD, (struct origin){ -1 });
  copy_line (merge, NEW, (struct origin){ -1 });
}

/* Add the changes of the RUN of lines against each of the PARENTS.  */
static void
add_run (struct merge *merge, struct range run, size_t parents)
{
  for (size_t i = 0; i < min_size (parents, MAX_COMPARED_PARENTS); i++)
    {
      for (line_index line = run.start; line < run.end; line++)
        if (mark_for (&merge->marked[line], i) != ' ')
          copy_line (merge, merge->marked[line].mark == '-' ? OLD : NEW,
                     (struct origin){ line });
      end_change (merge);
    }
}

/* Add a change between two SECTIONS of a conflict, each from its marker.  */
static void
add_sections (struct merge *merge, const struct range sections[SIDES])
{
  for (enum side side = OLD; side < SIDES; side++)
    for (line_index line = sections[side].start + 1; line < sections[side].end;
         line++)
      if (merge->marked[line].mark != '-')
        copy_line (merge, side, (struct origin){ line, true });
  end_change (merge);
}

static void
add_conflict (struct merge *merge, struct conflict at)
{
  const struct range ours = { at.ours, at.base < 0 ? at.theirs : at.base },
                     base = { at.base, at.theirs },
                     theirs = { at.theirs, at.end };
  if (at.base >= 0)
    add_sections (merge, (struct range[]){ base, ours });
  add_sections (merge, (struct range[]){ at.base < 0 ? ours : base, theirs });
}

/* Return the size of the marker of SIGN that LINE adds, or 0.  */
static size_t
marker_size (const struct merge *merge, line_index line, char sign)
{
  const struct text text = line_text (&merge->lines, line);
  size_t size = 0;
  while (text.bytes[size] == sign)
    size++;
  return merge->marked[line].mark == '+' && size >= MIN_MARKER_SIZE
                 && c_isspace (text.bytes[size])
             ? size
             : 0;
}

/* If a conflict starts at line FIRST and ends in the hunk, fill *AT and return
   true.  */
static bool
find_conflict (const struct merge *merge, line_index first,
               struct conflict *at)
{
  const size_t size = marker_size (merge, first, '<');
  *at = (struct conflict){ first, -1, -1, first + 1 };
  for (; size > 0 && at->end < merge->lines.count
         && marker_size (merge, at->end, '<') == 0;
       at->end++)
    if (at->theirs >= 0 && marker_size (merge, at->end, '>') == size)
      return true;
    else if (at->theirs < 0 && marker_size (merge, at->end, '|') == size)
      at->base = at->end;
    else if (at->theirs < 0 && marker_size (merge, at->end, '=') == size)
      at->theirs = at->end;
  return false;
}

void
read_merge (struct merge *merge, const struct entry *entry)
{
  *merge = (struct merge){ .copied = { memory_sink (0), memory_sink (0) } };
  read_lines (merge, entry);
  struct conflict conflict;
  for (line_index start = 0, line = 0; line <= merge->lines.count; line++)
    {
      const bool has_line = line < merge->lines.count;
      const bool is_conflict
          = has_line && find_conflict (merge, line, &conflict);
      if (has_line && !is_conflict && merge->marked[line].mark != ' ')
        continue;
      add_run (merge, (struct range){ start, line }, entry->header.parents);
      if (is_conflict)
        {
          add_conflict (merge, conflict);
          line = conflict.end;
        }
      start = line + 1;
    }
  for (enum side side = OLD; side < SIDES; side++)
    {
      if (merge->copied[side].failed)
        xalloc_die ();
      merge->copies.lines[side].bytes = merge->copied[side].start;
    }
}

void
free_merge (struct merge *merge)
{
  release (merge->marked);
  release (merge->lines.starts);
  release (merge->text.start);
  release (merge->copies.changes);
  for (enum side side = OLD; side < SIDES; side++)
    {
      release (merge->copies.lines[side].starts);
      release (merge->origins[side]);
      release (merge->copied[side].start);
    }
}
