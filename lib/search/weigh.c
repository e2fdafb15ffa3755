#include <config.h>

#include "search/weigh.h"

#include <assert.h>

#include "search/revisions.h"
#include "support/chain.h"
#include "support/letters.h"

/* The score of a path counts its kept lines, then their letters, then the
   revised lines that it leaves in one change with their revisions, and then
   against it its separate changes.  A higher score is better.  */
typedef int64_t path_score;

#define CHANGE_SCORE ((path_score) 1)
#define REVISION_SCORE ((path_score) 1 << 14)
#define LETTER_SCORE ((path_score) 1 << 26)
#define LINE_SCORE ((path_score) 1 << 48)
#define NO_PATH (-((path_score) 1 << 62))

enum
{
  /* With more of either, a part of a score would run into the next part.  */
  MAX_REVISIONS = LETTER_SCORE / REVISION_SCORE - 1,
  MAX_LETTERS = LINE_SCORE / LETTER_SCORE - 1,

  /* Revisions are not sought among more lines than this.  */
  MAX_LONE_LINES = 1 << 16,

  /* A point of the corridor takes so many units of work.  */
  POINT_COST = 2
};

/* The best paths to a point: any, and any that ends by keeping a line.  */
struct scores
{
  path_score best, after_match;
};

/* Return what keeping the old LINE of DISPUTE is worth.  */
static path_score
worth_of (const struct dispute *dispute, line_index line)
{
  struct text text
      = line_text (&dispute->texts[OLD].lines, dispute->origins[OLD][line]);
  text.size = min_size (text.size, MAX_LETTERS / dispute->box.old.count);
  return LINE_SCORE + LETTER_SCORE * count_letters (text);
}

/* Return how many of the COUNT ORIGINS come before ORIGIN.  */
static line_index
rank_among (const line_index *origins, line_index count, line_index origin)
{
  line_index low = 0;
  while (low < count)
    if (origins[(low + count) / 2] < origin)
      low = (low + count) / 2 + 1;
    else
      count = (low + count) / 2;
  return low;
}

/* Fill REVISIONS with a point of DISPUTE for each revised line.  The line and
   its revision were both dropped, and they stand in one change just if the path
   passes the point where they were.  Return false if memory runs out.  */
static bool
locate_revisions (const struct dispute *dispute, struct sink *revisions)
{
  const line_index *const *origins = dispute->origins;
  const struct point end = far_corner (dispute->box);
  const struct sequence sides[SIDES] = {
    subsequence (dispute->texts[OLD], (struct range){ origins[OLD][-1] + 1,
                                                      origins[OLD][end.old] }),
    subsequence (dispute->texts[NEW],
                 (struct range){ origins[NEW][-1] + 1, origins[NEW][end.new] })
  };
  const struct point lone
      = { sides[OLD].lines.count - end.old, sides[NEW].lines.count - end.new };
  if (lone.old == 0 || lone.new == 0 || lone.old + lone.new > MAX_LONE_LINES)
    return true;
  if (!find_revisions (sides, revisions))
    return false;
  for (struct point *at = (void *) revisions->start;
       at != (void *) revisions->next; at++)
    *at = (struct point){
      rank_among (origins[OLD], end.old, origins[OLD][-1] + 1 + at->old),
      rank_among (origins[NEW], end.new, origins[NEW][-1] + 1 + at->new)
    };
  return true;
}

/* Return true if no line was dropped just before the lines AT in DISPUTE.  */
static bool
follows_directly (const struct dispute *dispute, struct point at)
{
  const line_index *old = dispute->origins[OLD] + at.old,
                   *new = dispute->origins[NEW] + at.new;
  return old[0] == old[-1] + 1 && new[0] == new[-1] + 1;
}

/* Return the best score of a path that has the SCORES at the point AT of
   DISPUTE, and goes on by keeping a line.  */
static path_score
score_before_match (const struct dispute *dispute, struct scores scores,
                    struct point at)
{
  return follows_directly (dispute, at)
             ? max_int64 (scores.after_match, scores.best - CHANGE_SCORE)
             : scores.best - CHANGE_SCORE;
}

/* Return the score of the script that DISPUTE has, given its REVISIONS.  */
static path_score
present_score (const struct dispute *dispute, struct points revisions)
{
  const struct box box = dispute->box;
  path_score score = 0;
  line_index next = 0;
  for (struct point from = { 0, 0 };;)
    {
      const struct point kept
          = { next_flag (box.old.changed, false, from.old, box.old.count),
              next_flag (box.new.changed, false, from.new, box.new.count) };
      score -= kept.old > from.old || kept.new > from.new
               || !follows_directly (dispute, kept);
      for (; next < revisions.count && revisions.at[next].old <= kept.old;
           next++)
        if (from.new <= revisions.at[next].new &&revisions.at[next].new
            <= kept.new)
          {
            score += REVISION_SCORE;
            from.new = revisions.at[next].new;
          }
      if (kept.old == box.old.count)
        return score;
      score += worth_of (dispute, kept.old);
      from = (struct point){ kept.old + 1, kept.new + 1 };
    }
}

/* The scores of all points in the corridor of a dispute, row after row.  */
struct score_table
{
  const struct dispute *dispute;
  struct scores *scores;
  size_t *row_starts;
};

/* Return the columns of the corridor of DISPUTE in ROW.  */
static struct range
columns_in (const struct dispute *dispute, line_index row)
{
  const line_index origin = dispute->rows->first;
  return (struct range){ dispute->rows[row].first - origin,
                         dispute->rows[row].last - origin + 1 };
}

/* Return the scores of TABLE for the point AT, or null if that is outside the
   corridor.  */
static struct scores *
find_scores (const struct score_table *table, struct point at)
{
  if (at.old < 0)
    return NULL;
  const struct range columns = columns_in (table->dispute, at.old);
  return at.new >= columns.start &&at.new < columns.end
             ? table->scores + table->row_starts[at.old]
                   + (at.new - columns.start)
             : NULL;
}

static struct scores
scores_at (const struct score_table *table, struct point at)
{
  const struct scores *scores = find_scores (table, at);
  return scores ? *scores : (struct scores){ NO_PATH, NO_PATH };
}

/* Fill ROW of TABLE.  Until then, the best score of each point is what a path
   earns by passing that point.  */
static void
fill_row (const struct score_table *table, line_index row)
{
  const struct dispute *dispute = table->dispute;
  const struct box box = dispute->box;
  const struct range columns = columns_in (dispute, row);
  struct scores *next = table->scores + table->row_starts[row];
  path_score best = NO_PATH, worth = 0;
  for (line_index column = columns.start; column < columns.end; column++)
    {
      path_score after_match = row == 0 && column == 0 ? 0 : NO_PATH;
      if (row > 0 && column > 0
          && box.old.ids[row - 1] == box.new.ids[column - 1])
        {
          const struct point from = { row - 1, column - 1 };
          worth = worth ? worth : worth_of (dispute, from.old);
          after_match
              = score_before_match (dispute, scores_at (table, from), from)
                + worth;
        }
      best = max_int64 (
          max_int64 (best, after_match),
          scores_at (table, (struct point){ row - 1, column }).best);
      const path_score earned = next->best;
      *next++ = (struct scores){ best += earned, after_match + earned };
    }
}

/* Mark the best path of TABLE in its box.  */
static void
mark_best_path (const struct score_table *table)
{
  const struct dispute *dispute = table->dispute;
  const struct box box = dispute->box;
  mark_all (box, true);
  bool precedes_match = true;
  for (struct point at = far_corner (box); at.old > 0 && at.new > 0;)
    {
      const struct scores here = scores_at (table, at);
      precedes_match = here.after_match
                       == (precedes_match && follows_directly (dispute, at)
                               ? score_before_match (dispute, here, at)
                               : here.best);
      if (precedes_match)
        box.old.changed[--at.old] = box.new.changed[--at.new] = false;
      else if (scores_at (table, (struct point){ at.old - 1, at.new }).best
               >= scores_at (table, (struct point){ at.old, at.new - 1 }).best)
        at.old--;
      else
        at.new --;
    }
}

/* Fill TABLE, whose scores are all 0, and mark its best path if that beats the
   present script.  The dispute has those REVISIONS.  */
static void
weigh_paths (const struct score_table *table, struct points revisions)
{
  const struct dispute *dispute = table->dispute;
  const struct point end = far_corner (dispute->box);
  table->row_starts[0] = 0;
  for (line_index row = 0; row < end.old; row++)
    table->row_starts[row + 1]
        = table->row_starts[row] + range_length (columns_in (dispute, row));
  for (line_index i = 0; i < revisions.count; i++)
    {
      struct scores *scores = find_scores (table, revisions.at[i]);
      if (scores)
        scores->best += REVISION_SCORE;
    }
  for (line_index row = 0; row <= end.old; row++)
    fill_row (table, row);
  if (score_before_match (dispute, scores_at (table, end), end)
      > present_score (dispute, revisions))
    mark_best_path (table);
}

bool
settle_dispute (const struct dispute *dispute, work_units *budget)
{
  const line_index rows = dispute->box.old.count + 1;
  assert (rows - 1 <= MAX_DISPUTED_LINES);
  work_units points = 0;
  for (line_index row = 0; row < rows; row++)
    points += range_length (columns_in (dispute, row));
  if (POINT_COST * points > *budget)
    return true;
  *budget -= POINT_COST * points;
  const struct score_table table
      = { dispute, allocate_zeroed ((size_t) points, sizeof *table.scores),
          allocate (rows, sizeof *table.row_starts) };
  struct sink found = memory_sink (0);
  const bool ok
      = table.scores && table.row_starts && locate_revisions (dispute, &found);
  if (ok)
    weigh_paths (&table, (struct points){ (void *) found.start,
                                          (line_index) min_size (
                                              sink_contents (&found).size
                                                  / sizeof (struct point),
                                              MAX_REVISIONS) });
  release (found.start);
  release (table.scores);
  release (table.row_starts);
  return ok;
}
