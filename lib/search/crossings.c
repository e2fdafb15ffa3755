/* The bit-parallel search of sweep.h, with the old lines as rows, but holding
   just one chunk of rows and the columns that its band reaches.  One sweep
   runs from each corner to the other, and both save their band between each
   two chunks.  Where the two lengths there add up to the most, a shortest path
   crosses.  The leftmost such points all lie on one path.  */

#include <config.h>

#include "search/crossings.h"

#include "search/matches.h"
#include "support/allocate.h"

enum
{
  /* The lines of the shorter side that may stay unmatched, at the first try
     and at the last.  How soon the first one fails tells nothing, as a shift
     by more than its slack leaves all later lines unmatched.  */
  FIRST_SLACK = 640,
  LAST_SLACK = MAX_CROSSED_EDITS / 2,

  /* The sweeps wait for each other after each round.  That takes one part in
     so many of the chunks that they have done.  */
  ROUND_SHARE = 4
};

enum direction
{
  FORWARD,
  BACKWARD,
  DIRECTIONS
};

/* Rows and columns count from the corner where the sweep starts.  */
struct chunked_sweep
{
  /* By boundary between chunks: the band, and the steps to the left of it.  */
  struct block *bands;
  line_index *passed_steps;

  struct block *row; /* For the columns of one chunk.  */
};

struct job
{
  const struct search *search;
  const struct chunked_sides *sides;
  line_index chunk_count;
  line_index slack;
  line_index left, right; /* How far the band reaches from the diagonal.  */
  line_index band_blocks, row_blocks;
  struct range round; /* The chunks that each sweep takes in this round.  */
  struct chunked_sweep sweeps[DIRECTIONS];
};

/* Return the rows that the sweep in DIRECTION has done at its BOUNDARY.  */
static line_index
row_at (const struct job *job, enum direction direction, line_index boundary)
{
  const line_index rows = job->sides->size.old;
  return direction == FORWARD
             ? min_index (boundary * job->sides->chunk_rows, rows)
             : rows - row_at (job, FORWARD, job->chunk_count - boundary);
}

static line_index
first_block (const struct job *job, line_index row)
{
  return max_index (row - job->left, 0) / BLOCK_BITS;
}

static line_index
last_column (const struct job *job, line_index row)
{
  return min_index (row + job->right, job->sides->size.new);
}

static struct block *
band_at (const struct job *job, enum direction direction, line_index boundary)
{
  return job->sweeps[direction].bands + (size_t) boundary * job->band_blocks;
}

static line_index
count_steps (const struct job *job, const struct block *row,
             line_index columns)
{
  return columns - job->search->kernels->count_ones (row, columns);
}

/* Return the length that the sweep in DIRECTION has found at its BOUNDARY, up
   to COLUMN, which is in the band.  */
static line_index
length_at (const struct job *job, enum direction direction,
           line_index boundary, line_index column)
{
  const line_index origin
      = first_block (job, row_at (job, direction, boundary)) * BLOCK_BITS;
  return job->sweeps[direction].passed_steps[boundary]
         + count_steps (job, band_at (job, direction, boundary),
                        column - origin);
}

static void
reverse (line_id *ids, line_index count)
{
  for (line_index i = 0; i < count / 2; i++)
    {
      const line_id id = ids[i];
      ids[i] = ids[count - 1 - i];
      ids[count - 1 - i] = id;
    }
}

/* Like the id_function of SIDES, but for the sweep in DIRECTION.  */
static line_id
make_ids_in_order (const struct chunked_sides *sides, enum direction direction,
                   struct point from, struct point to, line_id *ids)
{
  const struct point size = sides->size;
  if (direction == FORWARD)
    return sides->make_ids (sides->context, from, to, ids);
  const line_id id_count = sides->make_ids (
      sides->context, (struct point){ size.old - to.old, size.new - to.new },
      (struct point){ size.old - from.old, size.new - from.new }, ids);
  if (id_count > 0)
    {
      reverse (ids, to.old - from.old);
      reverse (ids + (to.old - from.old), to.new - from.new);
    }
  return id_count;
}

/* Advance ROW, which starts at the column of FROM, to the row of TO.  */
static bool
advance_chunk (const struct job *job, enum direction direction,
               struct point from, struct point to, struct block *row)
{
  const line_index rows = to.old - from.old, columns = to.new - from.new;
  line_id *ids = allocate ((size_t) rows + columns, sizeof *ids);
  const line_id id_count
      = ids ? make_ids_in_order (job->sides, direction, from, to, ids) : 0;
  struct matches matches = { 0 };
  const bool ok = id_count > 0
                  && index_matches (&matches, job->search->kernels, ids + rows,
                                    columns, id_count);
  struct row_window window
      = { .steps_end = min_index (
              blocks_for (from.old + job->right - from.new), matches.blocks) };
  for (line_index line = from.old; ok && line < to.old; line++)
    {
      window.range = (struct range){
        first_block (job, line) - from.new / BLOCK_BITS,
        min_index (blocks_for (line + 1 + job->right - from.new),
                   matches.blocks)
      };
      window.blocks = row + window.range.start;
      advance_by_id (&matches, ids[line - from.old], &window);
    }
  free_matches (&matches);
  release (ids);
  return ok;
}

/* Move the sweep in DIRECTION on from its BOUNDARY to the next.  */
static bool
sweep_chunk (const struct job *job, enum direction direction,
             line_index boundary)
{
  const struct chunked_sweep *sweep = &job->sweeps[direction];
  const line_index start = row_at (job, direction, boundary),
                   end = row_at (job, direction, boundary + 1);
  struct block *row = sweep->row;
  memset (row, 0xff, job->row_blocks * sizeof *row);
  memcpy (row, band_at (job, direction, boundary),
          job->band_blocks * sizeof *row);
  if (!advance_chunk (
          job, direction,
          (struct point){ start, first_block (job, start) * BLOCK_BITS },
          (struct point){ end, last_column (job, end) }, row))
    return false;
  const line_index passed = first_block (job, end) - first_block (job, start);
  memcpy (band_at (job, direction, boundary + 1), row + passed,
          job->band_blocks * sizeof *row);
  sweep->passed_steps[boundary + 1]
      = sweep->passed_steps[boundary]
        + count_steps (job, row, passed * BLOCK_BITS);
  return true;
}

static bool
sweep_round (void *context, size_t direction)
{
  const struct job *job = context;
  bool ok = true;
  for (line_index boundary = job->round.start; ok && boundary < job->round.end;
       boundary++)
    ok = sweep_chunk (job, (enum direction) direction, boundary);
  return ok;
}

/* Return true if the sweeps, each at its BOUNDARY, show that every path needs
   more than the slack.  On the diagonal of a sweep's far corner, unmatched
   lines only add up.  And until the sweeps meet, so do the rows that each
   cannot match at all.  */
static bool
exceeds_slack (const struct job *job, line_index boundary)
{
  const struct point size = job->sides->size;
  line_index unmatched_rows = 0;
  for (enum direction direction = FORWARD; direction < DIRECTIONS; direction++)
    {
      const line_index row = row_at (job, direction, boundary);
      const line_index column = max_index (row + size.new - size.old, 0);
      if (min_index (row, column)
              - length_at (job, direction, boundary, column)
          > job->slack)
        return true;
      unmatched_rows
          += row
             - length_at (job, direction, boundary, last_column (job, row));
    }
  return 2 * boundary <= job->chunk_count && unmatched_rows > job->left;
}

static bool
start_chunked_sweep (const struct job *job, struct chunked_sweep *sweep)
{
  const size_t boundaries = (size_t) job->chunk_count + 1;
  const size_t band_bytes = job->band_blocks * sizeof (struct block);
  *sweep = (struct chunked_sweep){
    allocate_aligned (boundaries, band_bytes),
    allocate_zeroed (boundaries, sizeof (line_index)),
    allocate_aligned (job->row_blocks, sizeof (struct block))
  };
  if (sweep->bands)
    memset (sweep->bands, 0xff, band_bytes);
  return sweep->bands && sweep->passed_steps && sweep->row;
}

/* Sweep until the far corners, or until the slack proves too small.  */
static enum outcome
run_sweeps (struct job *job)
{
  for (enum direction direction = FORWARD; direction < DIRECTIONS; direction++)
    if (!start_chunked_sweep (job, &job->sweeps[direction]))
      return OUT_OF_MEMORY;
  for (struct range rest = { 0, job->chunk_count }; rest.start < rest.end;
       rest.start = job->round.end)
    {
      job->round = first_lines (rest, 1 + rest.start / ROUND_SHARE);
      if (!run_tasks (job->search->pool, DIRECTIONS, sweep_round, job))
        return OUT_OF_MEMORY;
      if (exceeds_slack (job, job->round.end))
        return TOO_COSTLY;
    }
  return SOLVED;
}

/* Return the leftmost point at which a shortest path crosses BOUNDARY.  */
static struct crossing
crossing_at (const struct job *job, line_index boundary)
{
  const struct point size = job->sides->size;
  const line_index row = row_at (job, FORWARD, boundary);
  const line_index mirrored = job->chunk_count - boundary;
  const struct block *above = band_at (job, FORWARD, boundary),
                     *below = band_at (job, BACKWARD, mirrored);
  const line_index above_origin = first_block (job, row) * BLOCK_BITS;
  const line_index below_end
      = size.new - first_block (job, size.old - row) * BLOCK_BITS;
  line_index best = max_index (row - job->left, 0);
  for (line_index column = best, gain = 0; column < last_column (job, row);
       column++)
    {
      gain += steps_up (above, column - above_origin)
              - steps_up (below, below_end - 1 - column);
      if (gain > 0)
        best = column + 1, gain = 0;
    }
  best = boundary == job->chunk_count ? size.new : best;
  return (struct crossing){ { row, best },
                            length_at (job, FORWARD, boundary, best) };
}

/* Fill CROSSINGS if a shortest path leaves at most SLACK lines unmatched.  */
static enum outcome
cross_within (struct job *job, line_index slack, struct crossings *crossings)
{
  const line_index excess = job->sides->size.new - job->sides->size.old;
  job->slack = slack;
  job->left = slack + max_index (-excess, 0);
  job->right = slack + max_index (excess, 0);
  job->band_blocks = blocks_for (job->left + job->right) + 1;
  job->row_blocks = blocks_for (job->sides->chunk_rows) + 1 + job->band_blocks;
  memset (job->sweeps, 0, sizeof job->sweeps);
  const enum outcome outcome = run_sweeps (job);
  for (line_index boundary = 0;
       outcome == SOLVED && boundary <= job->chunk_count; boundary++)
    crossings->at[crossings->count++] = crossing_at (job, boundary);
  for (enum direction direction = FORWARD; direction < DIRECTIONS; direction++)
    {
      release (job->sweeps[direction].bands);
      release (job->sweeps[direction].passed_steps);
      release (job->sweeps[direction].row);
    }
  return outcome;
}

enum outcome
find_crossings (const struct search *search, const struct chunked_sides *sides,
                struct crossings *crossings)
{
  const struct point size = sides->size;
  *crossings = (struct crossings){ 0 };
  if (max_index (size.old, size.new) > MAX_LINES || size.old == 0
      || abs (size.old - size.new) > MAX_CROSSED_EDITS)
    return TOO_COSTLY;
  struct job job = { search, sides, (size.old - 1) / sides->chunk_rows + 1 };
  crossings->at
      = allocate ((size_t) job.chunk_count + 1, sizeof *crossings->at);
  if (!crossings->at)
    return OUT_OF_MEMORY;
  const enum outcome outcome = cross_within (&job, FIRST_SLACK, crossings);
  return outcome == TOO_COSTLY ? cross_within (&job, LAST_SLACK, crossings)
                               : outcome;
}
