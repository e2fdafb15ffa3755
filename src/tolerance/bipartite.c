/* A maximum matching of near lines, which starts from the pairs of equal lines.
   A new line without a partner is called spare.

   An old line without a partner takes a spare line that is near it.  If
   there is none, a depth-first search looks for an augmenting path: the line
   takes the partner of another old line, which takes that of a third, until
   one finds a spare line.  Each step prefers the line whose numbers are
   closest to those of some spare line.

   The lines that a failed search has visited lead to no spare line, now or later,
   so no search visits them again.  The lines that a successful search has visited
   may be visited again.  But once a round has repeated more visits than there are
   new lines, its remaining searches skip every line that one of them has visited,
   as in the method of Pothen and Fan.  Such a search may fail only because it
   has skipped a line, so it is repeated in the next round.

   The search goes on for as long as every line might still find a partner, so
   the status is exact.  Once the files are known to differ, more pairs only
   shorten the list of lines, and the work for that is bounded.  */

#include <config.h>

#include "tolerance/bipartite.h"

#include "process/arrays.h"
#include "tolerance/rows.h"

enum
{
  /* Once the files are known to differ, the search ends after it has visited
     this many nodes for each line.  */
  WORK_PER_LINE = 30
};

/* Some of the new lines, to be searched by their numbers.  */
struct line_set
{
  struct rows rows;
  struct kd_tree tree;
  bool *is_removed; /* By line, as a line may have several rows.  */
};

/* What the search for paths needs.  */
struct paths
{
  struct rows old_rows;
  struct line_set unvisited;
  line_index *owners; /* By new line: its partner.  */
  bool *lacks_spare;  /* By old line: no spare line is near it.  */
  line_index *stack;  /* The old lines of the present path.  */

  /* Lines whose values are near are nearly always near as a whole, and values
     are far quicker to test than text.  So at first the text is tested only
     along a path that has been found.  If that test fails once, this flag is
     set and the text is tested at every step.  */
  bool tests_text;
};

struct matching
{
  const struct nearness *nearness;
  const struct lines *keys;
  struct thread_pool *pool;
  line_index *partners; /* By old line.  */
  struct line_set spare;
  struct paths paths; /* All zeros until one is needed.  */
  bool is_incomplete; /* Some line is known to stay without a partner.  */
};

static bool
is_over_budget (const struct matching *matching)
{
  const struct lines *keys = matching->keys;
  return !must_be_shortest (matching->nearness, keys)
         && matching->spare.tree.work + matching->paths.unvisited.tree.work
                > WORK_PER_LINE
                      * ((int64_t) keys[OLD].count + keys[NEW].count);
}

/* Return the rows of the lines on SIDE.  If ONLY_LEFT_OVER, leave out the lines
   that have a partner.  */
static struct rows
rows_of_side (const struct matching *matching, enum side side,
              bool only_left_over)
{
  const struct lines *keys = &matching->keys[side];
  line_index *lines = new_array (keys->count + 1, sizeof *lines);
  size_t count = 0;
  for (line_index line = 0; line < keys->count; line++)
    if (!only_left_over
        || (side == OLD ? matching->partners[line] < 0
                        : !matching->spare.is_removed[line]))
      lines[count++] = line;
  const struct rows rows
      = read_rows (matching->nearness, keys, lines, count, matching->pool);
  release (lines);
  return rows;
}

/* Put the new lines of MATCHING in SET.  If ONLY_LEFT_OVER, put in just the spare
   ones.  */
static void
fill_set (const struct matching *matching, struct line_set *set,
          bool only_left_over)
{
  set->rows = rows_of_side (matching, NEW, only_left_over);
  set->tree = new_kd_tree (matching->nearness->tolerance, set->rows.at,
                           set->rows.count);
}

static void
free_set (struct line_set *set)
{
  free_kd_tree (&set->tree);
  free_rows (&set->rows);
}

static bool
are_near_at (const struct matching *matching, line_index old, line_index new)
{
  return keys_are_near (matching->nearness,
                        line_text (&matching->keys[OLD], old),
                        line_text (&matching->keys[NEW], new));
}

/* A request for a line of SET that is near the old one with the ROWS.  */
struct line_request
{
  const struct matching *matching;
  struct line_set *set;
  const struct row *rows;
  struct row aim;
  bool tests_text;
};

/* A line that was removed may still have a second row in the tree.  That row
   is accepted too, so that it gets removed.  */
static bool
is_wanted (const void *context, line_index new)
{
  const struct line_request *request = context;
  return request->set->is_removed[new]
         || are_near_at (request->matching, request->rows->line, new);
}

/* Remove a line that meets REQUEST from its set, and return it; or return
   -1.  */
static line_index
take_line (const struct line_request *request)
{
  struct line_set *set = request->set;
  for (enum row_kind kind = 0; kind < row_kinds (request->matching->nearness);
       kind++)
    {
      const struct kd_query query
          = { request->rows[kind], request->aim,
              request->tests_text ? is_wanted : NULL, request };
      for (line_index new; (new = take_row (&set->tree, &query)) >= 0;)
        if (!set->is_removed[new])
          {
            set->is_removed[new] = true;
            return new;
          }
    }
  return -1;
}

/* Take a spare line that is near the old one with the ROWS, or return -1.  */
static line_index
take_spare_line (struct matching *matching, const struct row *rows)
{
  return take_line (
      &(struct line_request){ matching, &matching->spare, rows, *rows, true });
}

/* Put back the rows of SET that were taken after the first KEPT.  */
static void
put_back_lines (struct line_set *set, size_t kept)
{
  while (set->tree.removal_count > kept)
    set->is_removed[put_back_row (&set->tree)] = false;
}

/* Set up the paths of MATCHING, unless that has been done.  */
static void
prepare_paths (struct matching *matching)
{
  struct paths *paths = &matching->paths;
  if (paths->stack)
    return;
  const line_index old_count = matching->keys[OLD].count,
                   new_count = matching->keys[NEW].count;
  paths->old_rows = rows_of_side (matching, OLD, false);
  fill_set (matching, &paths->unvisited, false);
  paths->unvisited.is_removed = new_zeroed_array (new_count, sizeof (bool));
  paths->lacks_spare = new_zeroed_array (old_count, sizeof (bool));
  paths->stack = new_array (new_count + 1, sizeof *paths->stack);
  paths->owners = new_array (new_count, sizeof *paths->owners);
  for (line_index old = 0; old < old_count; old++)
    if (matching->partners[old] >= 0)
      paths->owners[matching->partners[old]] = old;
}

static void
free_paths (struct paths *paths)
{
  free_rows (&paths->old_rows);
  free_set (&paths->unvisited);
  release (paths->unvisited.is_removed);
  release (paths->lacks_spare);
  release (paths->stack);
  release (paths->owners);
}

static const struct row *
rows_of (const struct matching *matching, line_index old)
{
  return matching->paths.old_rows.at
         + (size_t) old * row_kinds (matching->nearness);
}

/* Search for an augmenting path from the old line ROOT toward AIM.  Leave the
   path on the stack, set *SPARE to the spare line that it leads to, and return
   its length.  Return 0 if there is no path.  *SPARE is not set if the path
   ends at a line whose values are near but whose text is not.  */
static size_t
find_path (struct matching *matching, line_index root, struct row aim,
           line_index *spare)
{
  struct paths *paths = &matching->paths;
  paths->stack[0] = root;
  for (size_t length = 1; length > 0;)
    {
      const line_index next = take_line (
          &(struct line_request){ matching, &paths->unvisited,
                                  rows_of (matching, paths->stack[length - 1]),
                                  aim, paths->tests_text });
      if (next < 0)
        {
          length--;
          continue;
        }
      if (!matching->spare.is_removed[next])
        return length;
      const line_index old = paths->stack[length++] = paths->owners[next];
      if (!paths->lacks_spare[old]
          && (*spare = take_spare_line (matching, rows_of (matching, old)))
                 >= 0)
        return length;
      paths->lacks_spare[old] = true;
    }
  return 0;
}

/* Return true if each of the LENGTH lines on the stack is near the partner of
   the next.  */
static bool
is_true_path (const struct matching *matching, size_t length)
{
  const line_index *stack = matching->paths.stack;
  for (size_t i = 1; i < length; i++)
    if (!are_near_at (matching, stack[i - 1], matching->partners[stack[i]]))
      return false;
  return true;
}

/* Make NEW the partner of the last of the LENGTH lines on the stack.  Each of the
   other lines takes the former partner of the line after it.  */
static void
augment (struct matching *matching, size_t length, line_index new)
{
  while (length-- > 0)
    {
      const line_index old = matching->paths.stack[length];
      const line_index freed = matching->partners[old];
      matching->partners[old] = new;
      matching->paths.owners[new] = old;
      new = freed;
    }
}

/* Find a partner for the old line of ROOT, and return true if there is a
   way.  */
static bool
search_from (struct matching *matching, struct row root)
{
  struct paths *paths = &matching->paths;
  const struct row *close = find_close_row (&matching->spare.tree, root);
  if (!close && !has_breaks (matching->nearness))
    return false;
  prepare_paths (matching);

  const size_t visited = paths->unvisited.tree.removal_count;
  const size_t taken = matching->spare.tree.removal_count;
  line_index spare = -1;
  const size_t length
      = find_path (matching, root.line, close ? *close : root, &spare);
  if (length == 0)
    return false;
  if (spare >= 0 && (paths->tests_text || is_true_path (matching, length)))
    {
      augment (matching, length, spare);
      return true;
    }

  /* If the text was tested at every step, the path can be false only because a
     file has been overwritten.  The caller will notice that.  */
  if (paths->tests_text)
    return false;
  paths->tests_text = true;
  put_back_lines (&matching->spare, taken);
  put_back_lines (&paths->unvisited, visited);
  return search_from (matching, root);
}

/* Return true if one of the COUNT ROOTS is near no new line at all.  */
static bool
has_isolated_root (struct matching *matching, const struct row *roots,
                   size_t count)
{
  prepare_paths (matching);
  struct line_set *unvisited = &matching->paths.unvisited;
  const size_t visited = unvisited->tree.removal_count;
  for (size_t i = 0; i < count; i++)
    {
      if (take_line (&(struct line_request){ matching, unvisited,
                                             rows_of (matching, roots[i].line),
                                             roots[i], true })
          < 0)
        return true;
      put_back_lines (unvisited, visited);
    }
  return false;
}

/* Return true if a quick test shows that a line must stay without a partner.
   The rounds would find that out too, but only near their end.  The COUNT
   ROOTS have no partner yet.  */
static bool
is_plainly_incomplete (struct matching *matching, const struct row *roots,
                       size_t count)
{
  const struct paths *paths = &matching->paths;
  return has_isolated_root (matching, roots, count)
         || (!has_breaks (matching->nearness)
             && !have_near_columns (matching->nearness->tolerance,
                                    &paths->old_rows, &paths->unvisited.rows));
}

/* Search from each of the COUNT ROOTS.  Keep those that must be searched
   again, and return their number.  */
static size_t
run_round (struct matching *matching, struct row *roots, size_t count)
{
  struct line_set *unvisited = &matching->paths.unvisited;
  const size_t *const visited = &unvisited->tree.removal_count;
  size_t hopeless = *visited, left = 0;
  int64_t allowance = matching->keys[NEW].count;
  for (size_t i = 0; i < count; i++)
    if (matching->is_incomplete && is_over_budget (matching))
      return 0;
    else if (search_from (matching, roots[i]))
      {
        allowance -= (int64_t) (*visited - hopeless);
        if (allowance >= 0)
          put_back_lines (unvisited, hopeless);
      }
    else if (allowance >= 0)
      hopeless = *visited, matching->is_incomplete = true;
    else
      roots[left++] = roots[i];
  put_back_lines (unvisited, hopeless);
  return left;
}

/* Give each line of ROOTS a spare line that is near it, if there is one.  Move
   the lines that get none to the start of ROOTS, and return their number.  */
static size_t
pair_greedily (struct matching *matching, struct rows *roots)
{
  size_t left = 0;
  for (size_t i = 0; i < roots->count; i += row_kinds (matching->nearness))
    {
      if (matching->is_incomplete && is_over_budget (matching))
        return 0;
      const struct row root = roots->at[i];
      const line_index new = take_spare_line (matching, roots->at + i);
      matching->partners[root.line] = new;
      if (new >= 0 && matching->paths.owners)
        matching->paths.owners[new] = root.line;
      if (new >= 0)
        continue;
      roots->at[left++] = root;
      if (is_over_budget (matching) && !matching->is_incomplete)
        matching->is_incomplete = has_isolated_root (matching, &root, 1);
    }
  return left;
}

/* Give partners to as many of the COUNT ROOTS as can have one.  */
static void
augment_from (struct matching *matching, struct row *roots, size_t count)
{
  count = run_round (matching, roots, count);
  if (count > 0 && !matching->is_incomplete)
    matching->is_incomplete = is_plainly_incomplete (matching, roots, count);
  while (count > 0)
    count = run_round (matching, roots, count);
}

void
pair_near_lines (const struct nearness *nearness,
                 const struct lines keys[SIDES], struct thread_pool *pool,
                 line_index *partners, bool *taken)
{
  struct matching matching = { nearness, keys, pool };
  matching.is_incomplete = keys[OLD].count != keys[NEW].count;
  matching.partners = partners;
  matching.spare.is_removed = taken;
  fill_set (&matching, &matching.spare, true);
  struct rows roots = rows_of_side (&matching, OLD, true);
  const size_t left = pair_greedily (&matching, &roots);
  if (memchr (taken, false, keys[NEW].count))
    augment_from (&matching, roots.at, left);
  free_rows (&roots);
  free_paths (&matching.paths);
  free_set (&matching.spare);
}
