/* Within each family, a maximum matching is built one old line at a time.  A
   line takes a free new line that is near it.  If there is none, a
   breadth-first search looks for an augmenting path: it takes the partner of
   another old line, which takes that of a third, until one finds a free
   line.  */

#include <config.h>

#include "match/bipartite.h"

#include <stdlib.h>

#include "match/families.h"
#include "xalloc.h"

#define NONE SIZE_MAX

/* The two ways in which a search skips new lines.  */
enum skip
{
  SKIP_PAIRED,
  SKIP_VISITED,
  SKIPS
};

struct new_line
{
  const struct member *member, *partner;
  size_t next[SKIPS]; /* Its own index, or if it is skipped a later one.  */
  size_t parent;      /* The line whose partner reached it, or NONE.  */
};

struct matching
{
  const struct match_settings *settings;
  const struct lines *keys;
  line_index *partners;
  bool *taken;

  /* The new lines of one family by rising value, and one more to end on.  */
  struct new_line *lines;
  size_t count, room;

  /* The queue of the search.  What a failed search visited leads to no free
     line, and is not visited again until the matching changes.  */
  size_t *visited;
  size_t visited_count;
};

/* Return the first line from AT on that SKIP does not skip.  */
static size_t
next_line (const struct matching *matching, enum skip skip, size_t at)
{
  struct new_line *lines = matching->lines;
  while (lines[at].next[skip] != at)
    at = lines[at].next[skip] = lines[lines[at].next[skip]].next[skip];
  return at;
}

static bool
is_in_reach (const struct matching *matching, double low, double high)
{
  const struct tolerance tolerance = matching->settings->tolerance;
  return tolerance.relative >= 1 || may_be_near (tolerance, low, high);
}

/* Return the first line whose value is not too low for OLD.  */
static size_t
first_in_reach (const struct matching *matching, const struct member *old)
{
  size_t low = 0;
  for (size_t high = matching->count; low < high;)
    {
      const size_t middle = low + (high - low) / 2;
      if (is_in_reach (matching, matching->lines[middle].member->value,
                       old->value))
        high = middle;
      else
        low = middle + 1;
    }
  return low;
}

/* The values rule most pairs out much sooner than the text.  */
static bool
are_near_members (const struct matching *matching, const struct member *old,
                  const struct member *new)
{
  for (uint32_t i = 0; i < old->count; i++)
    if (!is_in_reach (matching, old->numbers[i], new->numbers[i])
        || !is_in_reach (matching, new->numbers[i], old->numbers[i]))
      return false;
  return keys_are_near (matching->settings,
                        line_text (&matching->keys[OLD], old->line),
                        line_text (&matching->keys[NEW], new->line));
}

/* Return the first line from AT on that is near OLD and that SKIP does not
   skip, or NONE.  */
static size_t
next_near (const struct matching *matching, const struct member *old,
           enum skip skip, size_t at)
{
  for (; (at = next_line (matching, skip, at)) < matching->count
         && is_in_reach (matching, old->value,
                         matching->lines[at].member->value);
       at++)
    if (are_near_members (matching, old, matching->lines[at].member))
      return at;
  return NONE;
}

/* Give the free line AT to the partner of line PARENT, that line to the
   partner of its own parent, and so on.  The last one goes to ROOT.  */
static void
augment (struct matching *matching, size_t at, size_t parent,
         const struct member *root)
{
  struct new_line *lines = matching->lines;
  lines[at].next[SKIP_PAIRED] = at + 1;
  lines[at].parent = parent;
  matching->taken[lines[at].member->line] = true;
  for (; at != NONE; at = parent)
    {
      parent = lines[at].parent;
      lines[at].partner = parent == NONE ? root : lines[parent].partner;
      matching->partners[lines[at].partner->line] = lines[at].member->line;
    }
}

static void
forget_visits (struct matching *matching)
{
  while (matching->visited_count > 0)
    {
      const size_t at = matching->visited[--matching->visited_count];
      matching->lines[at].next[SKIP_VISITED] = at;
    }
}

/* Queue the lines from AT on that are near OLD, the partner of PARENT.  */
static void
visit_near (struct matching *matching, const struct member *old, size_t parent,
            size_t at)
{
  for (; (at = next_near (matching, old, SKIP_VISITED, at)) != NONE; at++)
    {
      matching->lines[at].next[SKIP_VISITED] = at + 1;
      matching->lines[at].parent = parent;
      matching->visited[matching->visited_count++] = at;
    }
}

/* Add ROOT to the matching if there is a way.  */
static void
find_partner (struct matching *matching, const struct member *root)
{
  size_t head = matching->visited_count;
  for (size_t parent = NONE;; parent = matching->visited[head++])
    {
      const struct member *old
          = parent == NONE ? root : matching->lines[parent].partner;
      const size_t first = first_in_reach (matching, old);
      const size_t unpaired = next_near (matching, old, SKIP_PAIRED, first);
      if (unpaired != NONE)
        {
          augment (matching, unpaired, parent, root);
          if (parent != NONE)
            forget_visits (matching);
          return;
        }
      visit_near (matching, old, parent, first);
      if (head == matching->visited_count)
        return;
    }
}

static void
list_new_lines (struct matching *matching, const struct member *members,
                size_t count)
{
  if (matching->room <= count)
    {
      matching->room = count + 1;
      matching->lines = xreallocarray (matching->lines, matching->room,
                                       sizeof *matching->lines);
      matching->visited = xreallocarray (matching->visited, matching->room,
                                         sizeof *matching->visited);
    }
  size_t at = 0;
  for (size_t i = 0; i < count; i++)
    if (members[i].side == NEW)
      {
        matching->lines[at]
            = (struct new_line){ &members[i], .next = { at, at } };
        at++;
      }
  matching->lines[at] = (struct new_line){ .next = { at, at } };
  matching->count = at;
  matching->visited_count = 0;
}

static void
match_family (void *context, struct member *members, size_t count)
{
  struct matching *matching = context;
  list_new_lines (matching, members, count);
  for (size_t i = 0;
       i < count && next_line (matching, SKIP_PAIRED, 0) < matching->count;
       i++)
    if (members[i].side == OLD)
      find_partner (matching, &members[i]);
}

void
pair_near_lines (const struct match_settings *settings,
                 const struct lines keys[SIDES], line_index *partners,
                 bool *taken)
{
  struct matching matching = { settings, keys };
  matching.partners = partners;
  matching.taken = taken;
  find_families (settings, keys, NULL, NULL, match_family, &matching);
  free (matching.lines);
  free (matching.visited);
}
