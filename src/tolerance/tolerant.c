/* The shortest script when lines count as equal if they are near.

   Nearness is not transitive: within 0.1, 1.0 is near 1.1 and that is near
   1.2, but 1.0 is not.  So lines can have no ids, and the search has up to
   four steps.

   1. Myers's search needs only a test of two lines.  It gets a budget that is
      enough for few changes.

   2. Otherwise the lines are sorted into groups, which near lines cannot
      leave, and the fast searches take each group for one id.  That forgives
      too much, so no script can be shorter than this one.  If all the lines
      that it keeps are really near, it is the answer.

          old   1.0  1.2  5.0        groups   A A B
          new   1.1  7.0  5.0                   A C B

      Here 1.0 or 1.2 is kept with 1.1, and either is near it.

   3. With new lines 1.2 and 1.1 against the old 1.0, step 2 might keep 1.0
      with 1.2, which is not near.  Then Myers's search runs again with the
      real test, on the lines whose group is on both sides.  If that would
      take long and such pairs are few, they are marked as changed instead.
      Files of up to 10,000 lines always get the whole search.

   4. Steps 2 and 3 may have settled for a nearly shortest script.  So the
      lines are also compared as they are, and wherever that script is the
      shorter, it is taken.  */

#include <config.h>

#include "tolerance/tolerant.h"

#include "process/arrays.h"
#include "support/flags.h"
#include "tolerance/breaks.h"
#include "tolerance/group-ids.h"
#include "tolerance/rows.h"
#include "tolerance/splice.h"

enum
{
  /* Step 1 gets about as long as sorting the lines would take.  */
  WORK_PER_LINE = 8,

  /* Step 3 gets this much extra work if only a small percentage of the kept
     pairs are not near.  */
  RETRY_WORK = 4 << 20,
  FEW_PAIRS_PERCENT = 6,

  /* Before the search, threads test the lines along the likely path.  A thread
     that loses the path looks this many lines ahead for it.  It gives up if it
     has not found the path again within the next limit.  */
  PRETEST_REACH = 256,
  MAX_MISSES = 16,

  /* A thread also gives up after this many changes in all, unless it has seen
     even more lines that are near without being equal.  With so many changes,
     step 1 is bound to fail, and the later steps recognize equal lines by
     their ids.  */
  MAX_CHANGES_PER_TASK = 64
};

struct tolerant_search
{
  const struct nearness *nearness;
  const struct lines *keys;
  bool *const *changed;

  /* By old line: one more than a new line that is known to be near it.  */
  line_index *partners;

  struct thread_pool *pool;
  struct group_ids ids; /* All null in step 1.  */

  /* The numbers of each line.  Only step 3 has them, because it tests each
     line many times, and values are far quicker to test than text.  */
  struct rows rows[SIDES];
};

/* The test for the engine, whose ids are the indexes of lines.  */
static bool
are_near_at (const void *context, line_id old, line_id new)
{
  const struct tolerant_search *search = context;
  const struct group_ids *ids = &search->ids;
  if (ids->count && ids->groups[OLD][old] != ids->groups[NEW][new])
    return false;
  if ((ids->count && ids->lines[OLD][old] == ids->lines[NEW][new])
      || (line_id) search->partners[old] == new + 1)
    return true;
  const size_t kinds = row_kinds (search->nearness);
  return (!search->rows[OLD].at
          || may_be_near_rows (search->nearness->tolerance,
                               search->rows[OLD].at[old * kinds],
                               search->rows[NEW].at[new *kinds]))
         && keys_are_near (search->nearness,
                           line_text (&search->keys[OLD], (line_index) old),
                           line_text (&search->keys[NEW], (line_index) new));
}

/* Return a new line within REACH of GUESS that is near line OLD, or -1.  */
static line_index
find_near_line (const struct tolerant_search *search, line_index old,
                line_index guess, line_index reach)
{
  for (line_index step = 0; step <= 2 * reach; step++)
    {
      const line_index line = guess + (step % 2 ? (step + 1) / 2 : -step / 2);
      if (0 <= line && line < search->keys[NEW].count
          && are_near_at (search, old, line))
        return line;
    }
  return -1;
}

/* Return true if there is a line NEW, and it equals line OLD.  */
static bool
are_equal_at (const struct tolerant_search *search, line_index old,
              line_index new)
{
  return new < search->keys[NEW].count &&texts_equal (
             line_text (&search->keys[OLD], old),
             line_text (&search->keys[NEW], new));
}

/* Fill in the partners of the old LINES, the first of which may be the new
   line GUESS.  */
static void
pretest_lines (const struct tolerant_search *search, struct range lines,
               line_index guess)
{
  line_index misses = 1, allowance = MAX_CHANGES_PER_TASK;
  for (line_index old = lines.start;
       old < lines.end && misses <= MAX_MISSES && allowance > 0;
       old++, guess++)
    {
      line_index found = guess;
      if (!are_equal_at (search, old, guess))
        {
          const bool is_lost = misses == MAX_MISSES || old == lines.start;
          found = find_near_line (search, old, guess,
                                  is_lost ? PRETEST_REACH : 1 + misses);
          allowance += found == guess ? 1 : -1;
        }
      search->partners[old] = found + 1;
      misses = found < 0 ? misses + 1 : 0;
      guess = found < 0 ? guess : found;
    }
}

/* Fill in the partners of one share of the old lines.  This only saves the
   search time, and has no say in its result.  */
static bool
pretest_share (void *context, size_t index)
{
  const struct tolerant_search *search = context;
  const line_index count = search->keys[OLD].count;
  const line_index share = threshold (THREADS_FOR_TOLERANCE);
  const struct range lines = first_lines (
      (struct range){ (line_index) index * share, count }, share);
  pretest_lines (
      search, lines,
      (line_index) ((int64_t) lines.start * search->keys[NEW].count / count));
  return true;
}

/* Return the lines of SIDE whose group is on both sides, or all if there are
   no groups yet.  Release the result with free_span.  */
static struct span
list_lines (const struct tolerant_search *search, enum side side)
{
  const struct group_ids *ids = &search->ids;
  const line_index total = search->keys[side].count;
  bool *is_shared = new_zeroed_array (ids->count + 1, sizeof *is_shared);
  for (line_index line = 0;
       ids->count && line < search->keys[opposite (side)].count; line++)
    is_shared[ids->groups[opposite (side)][line]] = true;
  line_id *lines = new_array (total + 1, sizeof *lines);
  line_index count = 0;
  for (line_index line = 0; line < total; line++)
    if (!ids->count || is_shared[ids->groups[side][line]])
      lines[count++] = line;
  release (is_shared);
  return (struct span){ lines, new_zeroed_array (count + 1, sizeof (bool)),
                        count };
}

static void
free_span (struct span span)
{
  release ((void *) span.ids);
  release (span.changed);
}

/* Mark SIDE as SPAN is marked, and mark all its lines that SPAN leaves
   out.  */
static void
copy_marks (const struct tolerant_search *search, enum side side,
            struct span span)
{
  memset (search->changed[side], true, search->keys[side].count);
  for (line_index i = 0; i < span.count; i++)
    search->changed[side][span.ids[i]] = span.changed[i];
}

/* Take step 1, or step 3 if there are groups.  Give up after about WORK and
   some for each line; or if WORK is 0, settle for a nearly shortest
   script.  */
static enum outcome
search_by_test (const struct tolerant_search *search, int64_t work)
{
  struct engine_options engine = search->nearness->engine;
  engine.effort
      = must_be_shortest (search->nearness, search->keys) ? EXHAUSTIVE : HASTY;
  const struct match_test test = { are_near_at, search };
  const struct box box
      = { list_lines (search, OLD), list_lines (search, NEW) };
  const enum outcome outcome
      = work ? try_comparing_by_test (
            box, &test, &engine,
            work + WORK_PER_LINE * (int64_t) box.old.count)
        : compare_by_test (box, &test, &engine) ? SOLVED
                                                : OUT_OF_MEMORY;
  if (outcome == SOLVED)
    {
      copy_marks (search, OLD, box.old);
      copy_marks (search, NEW, box.new);
    }
  free_span (box.old);
  free_span (box.new);
  return outcome;
}

static line_index
next_kept (const struct tolerant_search *search, enum side side,
           line_index from)
{
  return next_flag (search->changed[side], false, from,
                    search->keys[side].count);
}

/* Mark the pairs of lines that the script keeps but that are not near.  Return
   how many those are, and set *KEPT to how many are left.  */
static line_index
mark_false_pairs (const struct tolerant_search *search, line_index *kept)
{
  line_index count = *kept = 0;
  for (line_index old = next_kept (search, OLD, 0),
                  new = next_kept (search, NEW, 0);
       old < search->keys[OLD].count; old = next_kept (search, OLD, old + 1),
                  new = next_kept (search, NEW, new + 1))
    if (are_near_at (search, old, new))
      ++*kept;
    else
      {
        search->changed[OLD][old] = search->changed[NEW][new] = true;
        count++;
      }
  return count;
}

/* Take step 3 if that is needed.  */
static bool
mend_script (struct tolerant_search *search)
{
  line_index kept;
  const line_index false_pairs = mark_false_pairs (search, &kept);
  const bool are_few = false_pairs <= percent_of (kept, FEW_PAIRS_PERCENT)
                       && !must_be_shortest (search->nearness, search->keys);
  if (false_pairs == 0)
    return true;
  for (enum side side = OLD; side < SIDES && !are_few; side++)
    search->rows[side]
        = read_rows (search->nearness, &search->keys[side], NULL,
                     search->keys[side].count, search->pool);
  const enum outcome outcome
      = search_by_test (search, are_few ? RETRY_WORK : 0);
  free_rows (&search->rows[OLD]);
  free_rows (&search->rows[NEW]);
  return outcome != OUT_OF_MEMORY;
}

static struct box
box_of (const struct tolerant_search *search, line_id *const ids[SIDES],
        bool *const changed[SIDES])
{
  return (struct box){ { ids[OLD], changed[OLD], search->keys[OLD].count },
                       { ids[NEW], changed[NEW], search->keys[NEW].count } };
}

static bool
search_by_ids (const struct tolerant_search *search, struct box box)
{
  return compare_line_ids (box, search->ids.count, &search->nearness->engine,
                           search->pool);
}

/* Take step 4.  */
static bool
improve_by_plain_script (const struct tolerant_search *search, struct box box)
{
  bool *const changed[SIDES]
      = { new_zeroed_array (box.old.count + 1, sizeof (bool)),
          new_zeroed_array (box.new.count + 1, sizeof (bool)) };
  const struct box plain = box_of (search, search->ids.lines, changed);
  const bool ok = search_by_ids (search, plain);
  if (ok)
    splice_scripts (box, plain);
  release (changed[OLD]);
  release (changed[NEW]);
  return ok;
}

/* Take steps 2 to 4.  */
static bool
search_by_groups (struct tolerant_search *search)
{
  note_path (SEARCH_BY_GROUPS);
  search->ids = identify_groups (search->nearness, search->keys, search->pool);
  const struct box box = box_of (
      search, search->ids.joins_lines ? search->ids.groups : search->ids.lines,
      search->changed);
  const bool ok = search_by_ids (search, box)
                  && (!search->ids.joins_lines
                      || (mend_script (search)
                          && improve_by_plain_script (search, box)));
  free_group_ids (&search->ids);
  return ok;
}

bool
mark_tolerantly (const struct nearness *nearness,
                 const struct lines keys[SIDES], bool *const changed[SIDES],
                 struct thread_pool *pool)
{
  const line_index count = keys[OLD].count;
  const line_index share = threshold (THREADS_FOR_TOLERANCE);
  struct tolerant_search search
      = { nearness, keys, changed,
          new_zeroed_array (count + 1, sizeof *search.partners), pool };
  if (pool_if (pool, THREADS_FOR_TOLERANCE, count))
    run_tasks (pool, (count + share - 1) / share, pretest_share, &search);
  const enum outcome outcome
      = search_by_test (&search, threshold (SEARCH_BY_GROUPS));
  const bool ok
      = outcome == TOO_COSTLY ? search_by_groups (&search) : outcome == SOLVED;
  release (search.partners);
  return ok;
}
