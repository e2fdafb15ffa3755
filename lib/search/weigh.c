#include <config.h>

#include "search/weigh.h"

#include <assert.h>

#include "support/allocate.h"

/* The score of a path counts its kept lines, then their letters, and then
   against it its separate changes.  A higher score is better.  */
typedef int64_t path_score;

#define CHANGE_SCORE ((path_score) 1)
#define LETTER_SCORE ((path_score) 1 << 14)
#define LINE_SCORE ((path_score) 1 << 44)
#define NO_PATH (-((path_score) 1 << 60))

enum
{
  MAX_COUNTED_BYTES = 1 << 16,

  /* A point of the corridor takes so many units of work.  */
  POINT_COST = 2
};

/* The best paths to a point: any, and any that ends by keeping a line.  */
struct scores
{
  path_score best, after_match;
};

/* Bytes outside ASCII count as letters.  */
static path_score
count_letters (struct text line)
{
  path_score count = 0;
  for (size_t i = 0; i < min_size (line.size, MAX_COUNTED_BYTES); i++)
    {
      const uint8_t byte = line.bytes[i];
      count += (byte >= 0x80) | ((uint8_t) (byte - '0') < 10)
               | ((uint8_t) ((byte | ' ') - 'a') < 26);
    }
  return count;
}

/* Return what keeping the old LINE of DISPUTE is worth.  */
static path_score
worth_of (const struct dispute *dispute, line_index line)
{
  return LINE_SCORE
         + LETTER_SCORE
               * count_letters (line_text (dispute->old_lines,
                                           dispute->origins[OLD][line]));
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

/* Return the score of the script that DISPUTE has.  */
static path_score
present_score (const struct dispute *dispute)
{
  const struct box box = dispute->box;
  path_score score = 0;
  for (struct point from = { 0, 0 };;)
    {
      const struct point kept
          = { next_flag (box.old.changed, false, from.old, box.old.count),
              next_flag (box.new.changed, false, from.new, box.new.count) };
      score -= kept.old > from.old || kept.new > from.new
               || !follows_directly (dispute, kept);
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

static struct scores
scores_at (const struct score_table *table, struct point at)
{
  if (at.old < 0)
    return (struct scores){ NO_PATH, NO_PATH };
  const struct range columns = columns_in (table->dispute, at.old);
  return columns.start <= at.new &&at.new < columns.end
             ? table->scores[table->row_starts[at.old]
                             + (at.new - columns.start)]
             : (struct scores){ NO_PATH, NO_PATH };
}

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
      *next++ = (struct scores){ best, after_match };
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
               == here.best)
        at.old--;
      else
        at.new --;
    }
}

bool
settle_dispute (const struct dispute *dispute, work_units *budget)
{
  const struct point end = far_corner (dispute->box);
  assert (end.old <= MAX_DISPUTED_LINES);
  work_units points = 0;
  for (line_index row = 0; row <= end.old; row++)
    points += range_length (columns_in (dispute, row));
  if (POINT_COST * points > *budget)
    return true;
  *budget -= POINT_COST * points;
  const struct score_table table
      = { dispute, allocate ((size_t) points, sizeof *table.scores),
          allocate ((size_t) end.old + 2, sizeof *table.row_starts) };
  const bool ok = table.scores && table.row_starts;
  if (ok)
    {
      table.row_starts[0] = 0;
      for (line_index row = 0; row <= end.old; row++)
        {
          fill_row (&table, row);
          table.row_starts[row + 1]
              = table.row_starts[row]
                + range_length (columns_in (dispute, row));
        }
      if (score_before_match (dispute, scores_at (&table, end), end)
          > present_score (dispute))
        mark_best_path (&table);
    }
  release (table.scores);
  release (table.row_starts);
  return ok;
}
