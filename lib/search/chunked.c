#include <config.h>

#include "search/chunked.h"

#include "search/crossings.h"
#include "search/search.h"
#include "support/allocate.h"

struct job
{
  struct search search; /* For one chunk, so without threads.  */
  struct box box;
  line_id id_count;
  struct crossings crossings;
};

static line_id
renumber_between (const void *context, struct point from, struct point to,
                  line_id *ids)
{
  const struct box *box = context;
  return renumber (box_between (*box, from, to), ids);
}

static bool
solve_chunk (void *context, size_t index)
{
  const struct job *job = context;
  const struct crossing from = job->crossings.at[index],
                        to = job->crossings.at[index + 1];
  return !has_edits_between (from, to)
         || solve_box (&job->search, box_between (job->box, from.at, to.at),
                       job->id_count, UNLIMITED_WORK);
}

enum outcome
solve_in_chunks (const struct search *search, struct box box,
                 const struct id_counts *id_counts)
{
  const line_index most_lines = threshold (SOLVE_IN_CHUNKS);
  if (box.old.count < most_lines
      || id_counts->least_distance > MAX_CROSSED_EDITS)
    return TOO_COSTLY;
  const struct chunked_sides sides
      = { far_corner (box), most_lines / CHUNK_SHARE, renumber_between, &box };
  struct job job = { *search, box, id_counts->id_count };
  job.search.pool = NULL;
  enum outcome outcome = find_crossings (search, &sides, &job.crossings);
  if (outcome == SOLVED)
    {
      note_path (SOLVE_IN_CHUNKS);
      if (!run_tasks (search->pool, job.crossings.count - 1, solve_chunk,
                      &job))
        outcome = OUT_OF_MEMORY;
    }
  release (job.crossings.at);
  return outcome;
}
