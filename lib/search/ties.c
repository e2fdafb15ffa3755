#include <config.h>

#include "search/ties.h"

#include <assert.h>

#include "search/weigh.h"
#include "support/sink.h"

enum
{
  /* The box around a change reaches REACH_PER_EDIT common lines beyond it for
     each of its edits, plus LEAST_REACH lines.  */
  REACH_PER_EDIT = 1,
  LEAST_REACH = 4,

  /* The base budget is enough for some hundred edits that lie close together.
     The budget per line keeps the work small compared with reading the
     lines.  */
  BASE_WORK = 1 << 19,
  LINES_PER_WORK_UNIT = 8,

  /* One box may not take the budget of all that follow.  */
  MAX_BOX_WORK = BASE_WORK
};

/* The origin of a line of a reduced side is its index in the whole side.  This
   cursor finds origins in rising order.  */
struct origin_cursor
{
  struct span whole;

  /* The cursor has passed this many lines of the reduced side and of the whole
     side.  */
  line_index line, origin;
};

/* Return the origin of LINE, which is not before the last one that CURSOR was
   asked for.  The line after the last has the length of the whole side.  */
static line_index
origin_of (struct origin_cursor *cursor, line_index line)
{
  const struct span whole = cursor->whole;
  if (line < 0)
    return -1;
  for (;;)
    {
      cursor->origin
          = next_flag (whole.changed, false, cursor->origin, whole.count);
      const line_index wanted = line - cursor->line;
      if (wanted == 0)
        return cursor->origin;
      const line_index passed = next_flag (whole.changed, true, cursor->origin,
                                           cursor->origin + wanted)
                                - cursor->origin;
      cursor->origin += passed;
      cursor->line += passed;
    }
}

struct tie_breaker
{
  struct box reduced;
  const struct lines *old_lines;
  struct origin_cursor cursors[SIDES];
  work_units budget;
};

/* Settle the dispute from the point FROM to the point TO of the reduced box,
   in the corridor that starts with ROWS.  Return false if memory runs out.  */
static bool
settle_between (struct tie_breaker *work, struct point from, struct point to,
                const struct corridor_row *rows)
{
  const struct box box = box_between (work->reduced, from, to);
  if (box.old.count > MAX_DISPUTED_LINES
      || !memchr (box.old.changed, false, box.old.count))
    return true;
  line_index *const origins = allocate (box_size (box) + 4, sizeof *origins);
  if (!origins)
    return false;
  line_index *const old = origins + 1, *const new = old + box.old.count + 2;
  for (line_index i = -1; i <= box.old.count; i++)
    old[i] = origin_of (&work->cursors[OLD], from.old + i);
  for (line_index i = -1; i <= box.new.count; i++)
    new[i] = origin_of (&work->cursors[NEW], from.new + i);
  const bool ok = settle_dispute (
      &(struct dispute){ box, rows, { old, new }, work->old_lines },
      &work->budget);
  release (origins);
  return ok;
}

/* A cluster is a group of changes that share one box.  It has the corners of
   that box, and the number of edits on each side.  */
struct change_cluster
{
  struct point start, end, edits;
};

/* Settle each dispute in CLUSTER.  Return false if memory runs out.  */
static bool
settle_cluster (struct tie_breaker *work, const struct change_cluster *cluster)
{
  const struct point start = cluster->start;
  const struct box box = box_between (work->reduced, start, cluster->end);
  if (box_is_flat (box)
      || corridor_cost (cluster->edits)
             > min_int64 (work->budget, MAX_BOX_WORK))
    return true;
  struct corridor_row *rows = allocate (box.old.count + 1, sizeof *rows);
  const enum outcome outcome
      = rows ? find_corridor (box, cluster->edits, rows, &work->budget)
             : OUT_OF_MEMORY;
  bool ok = outcome != OUT_OF_MEMORY;
  for (line_index first = 0, end = 0;
       ok && outcome == SOLVED && first < box.old.count; first = ++end)
    {
      while (end < box.old.count && !is_forced (rows, end))
        end++;
      if (end > first)
        ok = settle_between (
            work,
            (struct point){ start.old + first, start.new + rows[first].first },
            (struct point){ start.old + end, start.new + rows[end].last },
            rows + first);
    }
  release (rows);
  return ok;
}

/* Return the first change of BOX from the point AT on, which lies on its path.
   If there is none, the result has no edits.  */
static struct change_cluster
next_change (struct box box, struct point at)
{
  const struct span old = box.old, new = box.new;
  line_index kept = 0;
  for (line_index step = 64;; step *= step < MAX_LINES / 2 ? 2 : 1)
    {
      const line_index most = min_index (
          min_index (old.count - at.old, new.count - at.new), step);
      kept = next_flag (old.changed + at.old, true, kept, most);
      kept = next_flag (new.changed + at.new, true, 0, kept);
      if (kept < step)
        break;
    }
  const struct point start = { at.old + kept, at.new + kept };
  const struct point end
      = { next_flag (old.changed, false, start.old, old.count),
          next_flag (new.changed, false, start.new, new.count) };
  return (struct change_cluster){
    start, end, { end.old - start.old, end.new - start.new }
  };
}

static int64_t
reach_of (struct point edits)
{
  return REACH_PER_EDIT * ((int64_t) edits.old + edits.new) + LEAST_REACH;
}

static struct point
move_along (struct point point, int64_t lines)
{
  return (struct point){ point.old + (line_index) lines,
                         point.new + (line_index) lines };
}

/* A cluster while changes may still join it.  Its corners are those of its
   first and last change, and its box is to reach beyond them.  */
struct open_cluster
{
  struct change_cluster changes;
  int64_t reach_back, reach_ahead;
};

/* Add LATER to CLUSTER, and return true, if their boxes would touch.  */
static bool
join_clusters (struct open_cluster *cluster, const struct open_cluster *later)
{
  struct change_cluster *own = &cluster->changes;
  const struct change_cluster *added = &later->changes;
  if (added->start.old - own->end.old
      > cluster->reach_ahead + later->reach_back)
    return false;
  const line_index kept_in_own
      = added->start.old - own->start.old - own->edits.old,
      kept_in_added = added->end.old - own->end.old - added->edits.old;
  cluster->reach_back
      = max_int64 (cluster->reach_back, later->reach_back - kept_in_own);
  cluster->reach_ahead
      = max_int64 (later->reach_ahead, cluster->reach_ahead - kept_in_added);
  own->end = added->end;
  own->edits = (struct point){ own->edits.old + added->edits.old,
                               own->edits.new + added->edits.new };
  return true;
}

/* Set CLUSTERS to those of BOX, in order.  */
static void
find_clusters (struct box box, struct sink *clusters)
{
  for (struct change_cluster change
       = next_change (box, (struct point){ 0, 0 });
       change.edits.old + change.edits.new > 0 && !clusters->failed;
       change = next_change (box, change.end))
    {
      struct open_cluster last
          = { change, reach_of (change.edits), reach_of (change.edits) };
      while (clusters->next != clusters->start)
        {
          struct open_cluster *earlier
              = (void *) (clusters->next - sizeof last);
          if (!join_clusters (earlier, &last))
            break;
          last = *earlier;
          clusters->next -= sizeof last;
        }
      put_bytes (clusters, (const char *) &last, sizeof last);
    }
}

bool
prefer_best_script (struct box reduced, struct box whole,
                    const struct lines *old_lines)
{
  struct tie_breaker work
      = { reduced,
          old_lines,
          { { whole.old }, { whole.new } },
          BASE_WORK + box_size (whole) / LINES_PER_WORK_UNIT };
  struct sink sink = memory_sink (0);
  find_clusters (reduced, &sink);
  const struct text found = sink_contents (&sink);
  bool ok = !sink.failed;
  for (const struct open_cluster *next = (const void *) found.bytes;
       ok && (const char *) next < end_of (found); next++)
    {
      struct change_cluster cluster = next->changes;
      cluster.start = move_along (
          cluster.start, -min_int64 (next->reach_back, cluster.start.old));
      cluster.end = move_along (
          cluster.end,
          min_int64 (next->reach_ahead, reduced.old.count - cluster.end.old));
      assert (cluster.start.new >= 0 && cluster.end.new <= reduced.new.count);
      ok = settle_cluster (&work, &cluster);
    }
  release (sink.start);
  return ok;
}
