/* The bit-parallel search of search/sweep.h, with the old lines as rows, but
   holding just one chunk of rows and the columns that its band reaches.  One
   sweep runs from each corner to the other, and both save their band between
   each two chunks.  Where the two lengths there add up to the most, a shortest
   path crosses.  The leftmost such points all lie on one path.  */

#include <config.h>

#include "runs/crossings.h"

#include "search/matches.h"
#include "support/allocate.h"

enum
{
  /* The lines of the shorter side that may stay unmatched, at the first try
     and at the last; and by how many the other side may be longer.  */
  FIRST_SLACK = 640,
  LAST_SLACK = 5120,
  MAX_EXCESS = 2 * LAST_SLACK,

  /* A chunk has one part in so many of the lines that memory should hold.  */
  CHUNK_SHARE = 32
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

  line_index rows_done, unmatched;
};

struct job
{
  const struct line_map *map;
  line_index chunk_rows, chunk_count;
  line_index slack;
  line_index left, right; /* How far the band reaches from the diagonal.  */
  line_index band_blocks;
  struct chunked_sweep sweeps[DIRECTIONS];
};

/* Return the rows that the sweep in DIRECTION has done at its BOUNDARY.  */
static line_index
row_at (const struct job *job, enum direction direction, line_index boundary)
{
  const line_index rows = job->map->size.old;
  return direction == FORWARD
             ? min_index (boundary * job->chunk_rows, rows)
             : rows - row_at (job, FORWARD, job->chunk_count - boundary);
}

static line_index
first_block (const struct job *job, line_index row)
{
  return max_index (row - job->left, 0) / BLOCK_BITS;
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
  return columns - job->map->regions->kernels->count_ones (row, columns);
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

/* Like load_chunk, but for the sweep in DIRECTION.  */
static bool
load_in_order (const struct line_map *map, enum direction direction,
               struct point from, struct point to, struct chunk *chunk)
{
  const struct point size = map->size;
  if (direction == FORWARD)
    return load_chunk (map, from, to, chunk);
  if (!load_chunk (map, (struct point){ size.old - to.old, size.new - to.new },
                   (struct point){ size.old - from.old, size.new - from.new },
                   chunk))
    return false;
  reverse (chunk->ids[OLD], to.old - from.old);
  reverse (chunk->ids[NEW], to.new - from.new);
  return true;
}

/* Advance ROW, which starts at the column of FROM, to the row of TO.  */
static bool
advance_chunk (const struct job *job, enum direction direction,
               struct point from, struct point to, struct block *row)
{
  struct chunk chunk;
  struct matches matches = { 0 };
  const bool ok
      = load_in_order (job->map, direction, from, to, &chunk)
        && index_matches (&matches, job->map->regions->kernels, chunk.ids[NEW],
                          to.new - from.new, chunk.id_count);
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
      advance_by_id (&matches, chunk.ids[OLD][line - from.old], &window);
    }
  free_matches (&matches);
  free_chunk (&chunk);
  return ok;
}

/* Move the sweep in DIRECTION on from its BOUNDARY to the next.  ROW has room
   for the BLOCKS of a chunk.  */
static bool
sweep_chunk (struct job *job, enum direction direction, line_index boundary,
             struct block *row, size_t blocks)
{
  struct chunked_sweep *sweep = &job->sweeps[direction];
  const struct point size = job->map->size;
  const line_index start = sweep->rows_done;
  const line_index end = sweep->rows_done
      = row_at (job, direction, boundary + 1);
  memset (row, 0xff, blocks * sizeof *row);
  memcpy (row, band_at (job, direction, boundary),
          job->band_blocks * sizeof *row);
  if (!advance_chunk (
          job, direction,
          (struct point){ start, first_block (job, start) * BLOCK_BITS },
          (struct point){ end, min_index (end + job->right, size.new) }, row))
    return false;
  const line_index passed = first_block (job, end) - first_block (job, start);
  memcpy (band_at (job, direction, boundary + 1), row + passed,
          job->band_blocks * sizeof *row);
  sweep->passed_steps[boundary + 1]
      = sweep->passed_steps[boundary]
        + count_steps (job, row, passed * BLOCK_BITS);

  /* On the diagonal of the far corner, unmatched lines only add up.  */
  const line_index column = max_index (end + size.new - size.old, 0);
  sweep->unmatched = min_index (end, column)
                     - length_at (job, direction, boundary + 1, column);
  return true;
}

/* Sweep until the far corner, or until the slack proves too small.  */
static bool
run_sweep (void *context, size_t index)
{
  struct job *job = context;
  const enum direction direction = (enum direction) index;
  const size_t boundaries = (size_t) job->chunk_count + 1;
  struct chunked_sweep *sweep = &job->sweeps[direction];
  *sweep = (struct chunked_sweep){
    allocate_aligned (boundaries, job->band_blocks * sizeof (struct block)),
    allocate_zeroed (boundaries, sizeof (line_index))
  };
  const size_t blocks
      = (size_t) blocks_for (job->chunk_rows) + 1 + job->band_blocks;
  struct block *row = allocate_aligned (blocks, sizeof *row);
  bool ok = sweep->bands && sweep->passed_steps && row;
  if (ok)
    memset (sweep->bands, 0xff, job->band_blocks * sizeof *row);
  for (line_index boundary = 0;
       ok && boundary < job->chunk_count && sweep->unmatched <= job->slack;
       boundary++)
    ok = sweep_chunk (job, direction, boundary, row, blocks);
  free (row);
  return ok;
}

/* Return the leftmost point at which a shortest path crosses BOUNDARY.  */
static struct crossing
crossing_at (const struct job *job, line_index boundary)
{
  const struct point size = job->map->size;
  const line_index row = row_at (job, FORWARD, boundary);
  const line_index mirrored = job->chunk_count - boundary;
  const struct block *above = band_at (job, FORWARD, boundary),
                     *below = band_at (job, BACKWARD, mirrored);
  const line_index above_origin = first_block (job, row) * BLOCK_BITS;
  const line_index below_end
      = size.new - first_block (job, size.old - row) * BLOCK_BITS;
  line_index best = max_index (row - job->left, 0);
  for (line_index column = best, gain = 0;
       column < min_index (row + job->right, size.new); column++)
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
  const line_index excess = job->map->size.new - job->map->size.old;
  job->slack = slack;
  job->left = slack + max_index (-excess, 0);
  job->right = slack + max_index (excess, 0);
  job->band_blocks = blocks_for (job->left + job->right) + 1;
  memset (job->sweeps, 0, sizeof job->sweeps);
  const bool ok
      = run_tasks (job->map->regions->pool, DIRECTIONS, run_sweep, job);
  const bool fits = ok
                    && max_index (job->sweeps[FORWARD].unmatched,
                                  job->sweeps[BACKWARD].unmatched)
                           <= slack;
  for (line_index boundary = 0; fits && boundary <= job->chunk_count;
       boundary++)
    crossings->at[crossings->count++] = crossing_at (job, boundary);
  for (enum direction direction = FORWARD; direction < DIRECTIONS; direction++)
    {
      free (job->sweeps[direction].bands);
      free (job->sweeps[direction].passed_steps);
    }
  return fits ? SOLVED : ok ? TOO_COSTLY : OUT_OF_MEMORY;
}

/* Return true if SWEEP, at twice its luck so far, would reach the far corner
   with the last slack.  */
static bool
is_promising (const struct job *job, const struct chunked_sweep *sweep)
{
  return (int64_t) sweep->unmatched * job->map->size.old
         <= (int64_t) 2 * LAST_SLACK * sweep->rows_done;
}

enum outcome
find_crossings (const struct line_map *map, struct crossings *crossings)
{
  const struct point size = map->size;
  *crossings = (struct crossings){ 0 };
  if (max_index (size.old, size.new) > MAX_LINES || size.old == 0
      || abs (size.old - size.new) > MAX_EXCESS)
    return TOO_COSTLY;
  struct job job = { map, threshold (SWEEP_IN_CHUNKS) / CHUNK_SHARE };
  job.chunk_count = (size.old - 1) / job.chunk_rows + 1;
  crossings->at
      = allocate ((size_t) job.chunk_count + 1, sizeof *crossings->at);
  if (!crossings->at)
    return OUT_OF_MEMORY;
  const enum outcome outcome = cross_within (&job, FIRST_SLACK, crossings);
  return outcome == TOO_COSTLY
                 && (is_promising (&job, &job.sweeps[FORWARD])
                     || is_promising (&job, &job.sweeps[BACKWARD]))
             ? cross_within (&job, LAST_SLACK, crossings)
             : outcome;
}
