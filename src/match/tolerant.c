/* Nearness is not transitive, so lines can have no ids.  Myers's search needs
   none, and is tried first.  For many changes, families stand in for ids.  */

#include <config.h>

#include "match/tolerant.h"

#include <stdlib.h>

#include "match/kin.h"
#include "xalloc.h"

enum
{
  /* Myers's search gets about as long as sorting the lines would take.  */
  WORK_PER_LINE = 8,
  BASE_WORK = 1 << 16,

  /* Threads first follow the likely path, and look this far for it when they
     lose it.  */
  SCOUTED_DISTANCE = 256,
  MAX_MISSES = 16
};

struct job
{
  const struct match_settings *settings;
  const struct sequence *sides;

  /* By old line: one more than a new line that is known to be near it.  */
  line_index *partners;

  line_id *families[SIDES];
  line_id family_count;
};

static bool
are_near_at (const struct job *job, line_index old, line_index new)
{
  return job->partners[old] == new + 1
         || keys_are_near (job->settings,
                           line_text (&job->sides[OLD].lines, old),
                           line_text (&job->sides[NEW].lines, new));
}

/* Return a new line around GUESS that is near line OLD, or -1.  */
static line_index
scout (const struct job *job, line_index old, line_index guess,
       line_index reach)
{
  for (line_index step = 0; step <= 2 * reach; step++)
    {
      const line_index new = guess + (step % 2 ? (step + 1) / 2 : -step / 2);
      if (new >= 0
          && job->sides[NEW].lines.count > new &&are_near_at (job, old, new))
        return new;
    }
  return -1;
}

/* This only saves the search time, and has no say in its result.  */
static bool
scout_leg (void *context, size_t leg)
{
  const struct job *job = context;
  const line_index count = job->sides[OLD].lines.count;
  const line_index share = threshold (THREADS_FOR_TOLERANCE);
  const struct range lines
      = first_lines ((struct range){ (line_index) leg * share, count }, share);
  line_index guess = (line_index) ((int64_t) lines.start
                                   * job->sides[NEW].lines.count / count);
  for (line_index old = lines.start, misses = 1;
       old < lines.end && misses <= MAX_MISSES; old++, guess++)
    {
      const line_index new = scout (job, old, guess,
                                    misses == MAX_MISSES || old == lines.start
                                        ? SCOUTED_DISTANCE
                                        : 1 + misses);
      job->partners[old] = new + 1;
      misses = new < 0 ? misses + 1 : 0;
      guess = new < 0 ? guess : new;
    }
  return true;
}

/* An item is the number of a line.  */
static bool
items_are_near (const void *old, const void *new, void *job)
{
  return are_near_at (job, *(const line_index *) old,
                      *(const line_index *) new);
}

/* Mark a script among the LINES of each side, and return SOLVED; unless that
   takes more than LIMIT.  Without a limit, settle for less than the shortest
   if need be.  */
static enum outcome
search_among (struct job *job, line_index *const lines[SIDES],
              const line_index counts[SIDES], work_units limit)
{
  const struct engine_options *engine = &job->settings->engine;
  const struct item_type type
      = { sizeof (line_index), items_are_near, NULL, job };
  const line_index most = max_index (counts[OLD], counts[NEW]);
  line_id *ids = xnmalloc (most + 1, sizeof *ids);
  bool *flags
      = xcalloc ((size_t) counts[OLD] + counts[NEW] + 1, sizeof *flags);
  for (line_index i = 0; i < most; i++)
    ids[i] = i;
  const struct sequence items[SIDES]
      = { { { (const char *) lines[OLD] }, &type },
          { { (const char *) lines[NEW] }, &type } };
  const struct search search
      = { engine->kernels, NULL, engine->effort == HASTY, items };
  const struct box box = { { ids, flags, counts[OLD] },
                           { ids, flags + counts[OLD], counts[NEW] } };
  const enum outcome outcome
      = limit ? solve_by_myers (&search, box, limit)
        : solve_box (&search, box, most,
                     engine->effort == EXHAUSTIVE
                         ? UNLIMITED_WORK
                         : default_budget (&search, box))
            ? SOLVED
            : OUT_OF_MEMORY;
  for (enum side side = OLD; side < SIDES && outcome == SOLVED; side++)
    for (line_index i = 0; i < counts[side]; i++)
      job->sides[side].changed[lines[side][i]]
          = flags[(side == NEW) * counts[OLD] + i];
  free (ids);
  free (flags);
  return outcome;
}

/* Like that, among the lines with a family on both sides, or all if families
   are not known.  */
static enum outcome
search_lines (struct job *job, work_units limit)
{
  line_index *lines[SIDES], counts[SIDES] = { 0, 0 };
  for (enum side side = OLD; side < SIDES; side++)
    {
      lines[side]
          = xnmalloc (job->sides[side].lines.count + 1, sizeof (line_index));
      for (line_index line = 0; line < job->sides[side].lines.count; line++)
        if (!job->families[side] || job->families[side][line] >= SIDES)
          lines[side][counts[side]++] = line;
    }
  const enum outcome outcome = search_among (job, lines, counts, limit);
  free (lines[OLD]);
  free (lines[NEW]);
  return outcome;
}

/* A family on one side alone takes the number of that side.  */
static void
number_family (void *context, struct member *members, size_t count)
{
  struct job *job = context;
  bool is_shared = false;
  for (size_t i = 0; i < count; i++)
    is_shared |= members[i].side != members->side;
  for (size_t i = 0; i < count; i++)
    job->families[members[i].side][members[i].line]
        = is_shared ? job->family_count : members->side;
  job->family_count += is_shared;
}

/* Return true if the lines that the script keeps are in fact near.  */
static bool
is_sound (const struct job *job)
{
  const struct sequence *sides = job->sides;
  for (line_index old = 0, new = 0;
       (old = next_unchanged (&sides[OLD], old)) < sides[OLD].lines.count;
       old++, ++new)
    if (!are_near_at (job, old, new = next_unchanged (&sides[NEW], new)))
      return false;
  return true;
}

/* The shortest script that takes each family as equal is the shortest of all,
   if it is sound.  */
static bool
search_by_families (struct job *job)
{
  const struct sequence *sides = job->sides;
  for (enum side side = OLD; side < SIDES; side++)
    job->families[side]
        = xnmalloc (sides[side].lines.count + 1, sizeof (line_id));
  find_families (job->settings,
                 (struct lines[]){ sides[OLD].lines, sides[NEW].lines },
                 number_family, job);
  const struct box box
      = { { job->families[OLD], sides[OLD].changed, sides[OLD].lines.count },
          { job->families[NEW], sides[NEW].changed, sides[NEW].lines.count } };
  bool ok = compare_ids (box, &job->settings->engine);
  if (ok && !is_sound (job))
    {
      mark_all (box, true);
      ok = search_lines (job, 0) == SOLVED;
    }
  free (job->families[OLD]);
  free (job->families[NEW]);
  return ok;
}

bool
mark_tolerantly (const void *context, const struct sequence sides[SIDES],
                 struct crew *crew)
{
  const line_index count = sides[OLD].lines.count;
  struct job job = { context, sides, xcalloc (count + 1, sizeof *job.partners),
                     .family_count = SIDES };
  const line_index share = threshold (THREADS_FOR_TOLERANCE);
  if (crew_if (crew, THREADS_FOR_TOLERANCE, count))
    run_tasks (crew, (count + share - 1) / share, scout_leg, &job);
  const enum outcome outcome
      = search_lines (&job, BASE_WORK + WORK_PER_LINE * (work_units) count);
  const bool ok
      = outcome == TOO_COSTLY ? search_by_families (&job) : outcome == SOLVED;
  free (job.partners);
  return ok;
}
