#include <config.h>

#include "words/words.h"

#include "process/arrays.h"
#include "words/aligner.h"
#include "words/grouping.h"
#include "words/unique-words.h"

enum
{
  /* Each list has about this many lines, counting both sides.  One list is one
     task for a thread.  */
  LIST_LINES = 2048,

  /* A long change is cut at a settled pair.  One pair in CUT_SPACING is
     tested.  If none is settled for a long way, the change is cut at any
     pair.  */
  CUT_SPACING = 16,
  MAX_LIST_LINES = 16 * LIST_LINES
};

/* A change or part of one, with the pairs that anchors give it.  */
struct change_part
{
  struct range lines[SIDES];
  size_t first_pair, pair_count;
};

struct alignment_plan
{
  const struct word_settings *settings;
  const struct lines *lines;
  struct line_pairs pairs;
  ARRAY_OF (struct change_part) pieces;
  size_t *first_pieces; /* By list.  */
  struct block_list *lists;
};

static int64_t
size_of (const struct range lines[SIDES])
{
  return range_length (lines[OLD]) + range_length (lines[NEW]);
}

/* Make a piece of REST up to END, with its first PAIR_COUNT pairs.  */
static void
cut_piece (struct alignment_plan *plan, struct change_part *rest,
           struct point end, size_t pair_count)
{
  APPEND (&plan->pieces,
          (struct change_part){ { { rest->lines[OLD].start, end.old },
                                  { rest->lines[NEW].start, end.new } },
                                rest->first_pair,
                                pair_count });
  rest->lines[OLD].start = end.old;
  rest->lines[NEW].start = end.new;
  rest->first_pair += pair_count;
}

/* Like cut_piece, but lines without any pair go in equal shares.  */
static void
cut_pieces (struct alignment_plan *plan, struct change_part *rest,
            struct point end, size_t pair_count)
{
  struct point left
      = { end.old - rest->lines[OLD].start, end.new - rest->lines[NEW].start };
  for (line_index parts
       = pair_count > 0 ? 1 : min_index (left.old, left.new) / LIST_LINES;
       parts > 1; parts--)
    {
      left = (struct point){ left.old - left.old / parts,
                             left.new - left.new / parts };
      cut_piece (plan, rest,
                 (struct point){ end.old - left.old, end.new - left.new }, 0);
    }
  cut_piece (plan, rest, end, pair_count);
}

static void
plan_change (struct alignment_plan *plan, const struct change *change,
             struct thread_pool *pool, struct aligner *aligner)
{
  struct change_part rest
      = { { change->lines[OLD], change->lines[NEW] }, plan->pairs.count };
  if (needs_unique_words (change))
    pair_by_unique_words (plan->settings, plan->lines, change, pool,
                          &plan->pairs);
  for (size_t i = rest.first_pair; i < plan->pairs.count; i += CUT_SPACING)
    {
      const struct point pair = plan->pairs.at[i];
      const int64_t size = (int64_t) pair.old - rest.lines[OLD].start
                           + pair.new - rest.lines[NEW].start;
      if (size >= MAX_LIST_LINES
          || (size >= LIST_LINES && is_settled (aligner, pair)))
        cut_pieces (plan, &rest, pair, i - rest.first_pair);
    }
  cut_pieces (plan, &rest,
              (struct point){ change->lines[OLD].end, change->lines[NEW].end },
              plan->pairs.count - rest.first_pair);
}

/* Share the pieces of PLAN among lists, and return their number.  */
static size_t
plan_lists (struct alignment_plan *plan)
{
  plan->first_pieces
      = new_array (plan->pieces.count + 1, sizeof *plan->first_pieces);
  size_t count = 0;
  int64_t lines = LIST_LINES;
  for (size_t i = 0; i < plan->pieces.count; i++)
    {
      if (lines >= LIST_LINES)
        {
          plan->first_pieces[count++] = i;
          lines = 0;
        }
      lines += size_of (plan->pieces.at[i].lines);
    }
  plan->first_pieces[count] = plan->pieces.count;
  plan->lists = new_zeroed_array (count + 1, sizeof *plan->lists);
  return count;
}

static bool
align_list (void *context, size_t index)
{
  const struct alignment_plan *plan = context;
  const struct change_part *piece
      = plan->pieces.at + plan->first_pieces[index];
  struct block_list list
      = { { piece->lines[OLD].start, piece->lines[NEW].start } };
  struct aligner aligner = new_aligner (plan->settings, plan->lines);
  for (; piece < plan->pieces.at + plan->first_pieces[index + 1]; piece++)
    align_lines (&aligner, piece->lines,
                 piece->pair_count ? plan->pairs.at + piece->first_pair : NULL,
                 piece->pair_count, &list);
  free_aligner (&aligner);
  plan->lists[index] = list;
  return true;
}

struct alignment
align_changes (const struct word_settings *settings,
               struct change_list changes, int jobs)
{
  struct thread_pool pool;
  init_pool (&pool, jobs);
  struct alignment_plan plan = { settings, changes.lines };
  struct aligner aligner = new_aligner (settings, changes.lines);
  struct alignment alignment
      = { .changes = changes.at,
          .joins_previous = group_changes (settings, changes, &pool) };
  for (size_t i = 0; i < changes.count;)
    {
      const struct change_group group
          = group_from (&alignment, &changes.at[i]);
      const struct change whole = as_one_change (group);
      plan_change (&plan, &whole, &pool, &aligner);
      i += group.end - group.first;
    }
  free_aligner (&aligner);
  alignment.count = plan_lists (&plan);
  alignment.lists = plan.lists;
  run_tasks (&pool, alignment.count, align_list, &plan);
  stop_pool (&pool);
  release (plan.pairs.at);
  release (plan.pieces.at);
  release (plan.first_pieces);
  return alignment;
}
