#include <config.h>

#include "runs/exact.h"

#include "kernels/scan.h"
#include "runs/chunks.h"
#include "runs/fingerprints.h"
#include "search/crossings.h"
#include "search/search.h"
#include "support/allocate.h"

enum
{
  /* Lines seem distinct if at most one in so many of a sample is a copy.  */
  SAMPLED_LINES = 4096,
  COPIES_SHARE = 256,

  /* Keys are a copy of the text, so a chunk of long lines has fewer of them.
     But with very few, most of the work would go into its band.  */
  CHUNK_KEY_BYTES = 2 << 20,
  MIN_KEYED_ROWS = 1024
};

struct job
{
  struct line_map map;
  struct crossings crossings;
  struct comparison
      *chunks; /* Just the changes between each two crossings.  */
};

static bool
has_distinct_lines (const struct regions *regions)
{
  const struct text text = regions->window->texts[OLD];
  struct sink sink = memory_sink (0);
  add_fingerprints (
      regions,
      leading_lines (
          regions->kernels,
          skip_bytes (text, start_of_line (text.bytes, text.size / 2)),
          SAMPLED_LINES),
      &sink);
  const struct fingerprints sample = fingerprints_in (&sink);
  struct counter counter;
  const bool is_distinct
      = start_counter (&counter, sample)
        && counter.distinct >= sample.count - sample.count / COPIES_SHARE;
  free_counter (&counter);
  release (sink.start);
  return is_distinct;
}

/* Where lines repeat, the walk may have gone astray, and its estimate of the
   changes with it.  */
bool
need_exact_search (const struct regions *regions)
{
  return hold_many_lines (regions, 0)
         && !(takes_path (FORGO_SWEEP, regions->estimated_changes)
              && has_distinct_lines (regions));
}

static bool
compare_chunk (void *context, size_t index)
{
  const struct job *job = context;
  const struct crossing from = job->crossings.at[index],
                        to = job->crossings.at[index + 1];
  if (!has_edits_between (from, to))
    return true;
  const struct point size
      = { to.at.old - from.at.old, to.at.new - from.at.new };

  /* collect_changes wants a false flag before each side.  */
  bool *flags
      = allocate_zeroed ((size_t) size.old + size.new + 2, sizeof *flags);
  line_id *ids = allocate ((size_t) size.old + size.new, sizeof *ids);
  const line_id id_count
      = flags && ids ? intern_between (&job->map, from.at, to.at, ids) : 0;
  bool ok = id_count > 0;
  if (ok)
    {
      const struct search search = { job->map.regions->kernels };
      const struct box box
          = { { ids, flags + 1, size.old },
              { ids + size.old, flags + 2 + size.old, size.new } };
      const struct sequence sides[SIDES]
          = { { .lines.count = size.old, .changed = box.old.changed },
              { .lines.count = size.new, .changed = box.new.changed } };
      ok = solve_box (&search, box, id_count, UNLIMITED_WORK)
           && collect_changes (sides, &job->chunks[index]);
    }
  release (ids);
  release (flags);
  return ok;
}

/* Add to RUNS the common lines of MAP between FROM and TO, if they are enough
   to skip.  */
static void
add_run_between (const struct line_map *map, struct point from,
                 struct point to, struct sink *runs)
{
  if (is_worth_skipping (map->regions, to.old - from.old))
    add_run (map->regions,
             (struct run){ place_of (map, from), place_of (map, to),
                           to.old - from.old },
             runs);
}

static bool
make_regions_of_chunks (const struct job *job, struct regions *regions)
{
  struct sink runs = memory_sink (0);
  struct point from = { 0, 0 };
  for (size_t i = 0; i + 1 < job->crossings.count; i++)
    for (size_t j = 0; j < job->chunks[i].change_count; j++)
      {
        const struct point origin = job->crossings.at[i].at;
        const struct range old
            = shift_range (job->chunks[i].changes[j].lines[OLD], origin.old);
        const struct range new
            = shift_range (job->chunks[i].changes[j].lines[NEW], origin.new);
        add_run_between (&job->map, from,
                         (struct point){ old.start, new.start }, &runs);
        from = (struct point){ old.end, new.end };
      }
  add_run_between (&job->map, from, job->map.size, &runs);
  const bool ok
      = !runs.failed && make_regions (regions, sink_contents (&runs));
  release (runs.start);
  return ok;
}

/* Replace REGIONS, given the crossings of JOB.  */
static bool
compare_chunks (struct job *job, struct regions *regions)
{
  note_path (SWEEP_IN_CHUNKS);
  const size_t count = job->crossings.count - 1;
  job->chunks = allocate_zeroed (count, sizeof *job->chunks);
  const bool ok = job->chunks
                  && run_tasks (regions->pool, count, compare_chunk, job)
                  && make_regions_of_chunks (job, regions);
  for (size_t i = 0; job->chunks && i < count; i++)
    free_comparison (&job->chunks[i]);
  release (job->chunks);
  return ok;
}

static line_index
chunk_rows (const struct line_map *map)
{
  const line_index most = threshold (SWEEP_IN_CHUNKS) / CHUNK_SHARE;
  if (!map->regions->keying.make_keys)
    return most;
  const int64_t fitting = (int64_t) map->size.old * CHUNK_KEY_BYTES
                          / (int64_t) map->regions->window->texts[OLD].size;
  return (line_index) min_int64 (max_int64 (fitting, MIN_KEYED_ROWS), most);
}

/* Fill the map and the crossings of JOB for REGIONS.  */
static enum outcome
cross_texts (struct job *job, const struct regions *regions)
{
  if (!map_lines (regions, &job->map))
    return OUT_OF_MEMORY;
  const struct search search = { regions->kernels, regions->pool };
  const struct chunked_sides sides
      = { job->map.size, chunk_rows (&job->map), intern_between, &job->map };
  return find_crossings (&search, &sides, &job->crossings);
}

enum outcome
find_regions_exactly (struct regions *regions)
{
  struct job job = { 0 };
  enum outcome outcome = cross_texts (&job, regions);
  if (outcome == SOLVED && !compare_chunks (&job, regions))
    outcome = OUT_OF_MEMORY;
  release (job.crossings.at);
  free_line_map (&job.map);
  return outcome;
}
