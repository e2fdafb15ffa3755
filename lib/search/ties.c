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

  /* Each cluster has a budget of its own, so that none can starve another.  It
     may always spend so much for each line of its box.  */
  WORK_PER_LINE = 4,

  /* The clusters that need more get equal shares of the spare work.  One share
     is at most enough for some hundred edits that lie close together.  */
  SPARE_WORK = 1 << 21,
  MAX_SHARE = 1 << 19,

  TASKS_PER_THREAD = 4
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
  for (; line - cursor->line >= WORD_FLAGS; cursor->origin += WORD_FLAGS)
    cursor->line += WORD_FLAGS
                    - count_flags (flags_at (whole.changed + cursor->origin));
  for (; cursor->origin < whole.count
         && (cursor->line < line || whole.changed[cursor->origin]);
       cursor->origin++)
    cursor->line += !whole.changed[cursor->origin];
  return cursor->origin;
}

struct tie_breaker
{
  struct box reduced;
  const struct sequence *texts;
  struct origin_cursor cursors[SIDES];
  work_units share;  /* Of the spare work.  */
  work_units budget; /* What is left for the present cluster.  */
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
      &(struct dispute){ box, rows, { old, new }, work->texts },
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

/* Return the work that CLUSTER may spend without a share of the spare work.  */
static work_units
own_work (const struct change_cluster *cluster)
{
  return WORK_PER_LINE
         * ((work_units) cluster->end.old - cluster->start.old
            + cluster->end.new - cluster->start.new);
}

/* Settle each dispute in CLUSTER.  Return false if memory runs out.  */
static bool
settle_cluster (struct tie_breaker *work, const struct change_cluster *cluster)
{
  const struct point start = cluster->start;
  const struct box box = box_between (work->reduced, start, cluster->end);
  work->budget = own_work (cluster) + work->share;
  if (box_is_flat (box) || corridor_cost (cluster->edits) > work->budget)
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

/* Return the box of CLUSTER, which is among the changes of REDUCED.  */
static struct change_cluster
close_cluster (const struct open_cluster *cluster, struct box reduced)
{
  const struct change_cluster own = cluster->changes;
  return (struct change_cluster){
    move_along (own.start, -min_int64 (cluster->reach_back, own.start.old)),
    move_along (own.end, min_int64 (cluster->reach_ahead,
                                    reduced.old.count - own.end.old)),
    own.edits
  };
}

/* The clusters of a box, and the start of the work on them.  */
struct cluster_list
{
  struct tie_breaker work;
  const struct open_cluster *at;
  size_t count, task_count;
};

/* Return the share of the spare work for each cluster in LIST.  */
static work_units
share_for (const struct cluster_list *list)
{
  work_units costly = 0;
  for (size_t i = 0; i < list->count; i++)
    {
      const struct change_cluster cluster
          = close_cluster (&list->at[i], list->work.reduced);
      const work_units lack
          = corridor_cost (cluster.edits) - own_work (&cluster);
      costly += 0 < lack && lack <= MAX_SHARE;
    }
  return min_int64 (SPARE_WORK / max_int64 (costly, 1), MAX_SHARE);
}

/* Settle the clusters in LIST that belong to TASK.  */
static bool
settle_clusters (void *list, size_t task)
{
  const struct cluster_list *all = list;
  struct tie_breaker work = all->work;
  bool ok = true;
  for (size_t i = (size_t) ((uint64_t) all->count * task / all->task_count);
       ok && i < (uint64_t) all->count * (task + 1) / all->task_count; i++)
    {
      const struct change_cluster cluster
          = close_cluster (&all->at[i], work.reduced);
      assert (cluster.start.new >= 0
              && cluster.end.new <= work.reduced.new.count);
      ok = settle_cluster (&work, &cluster);
    }
  return ok;
}

bool
prefer_best_script (const struct search *search, struct box reduced,
                    struct box whole)
{
  struct sequence texts[SIDES];
  for (enum side side = OLD; side < SIDES; side++)
    {
      const struct span span = span_on (whole, side);
      const line_index start
          = (line_index) (span.changed - search->texts[side].changed);
      texts[side] = subsequence (search->texts[side],
                                 (struct range){ start, start + span.count });
    }
  struct sink sink = memory_sink (0);
  find_clusters (reduced, &sink);
  struct thread_pool *pool
      = pool_if (search->pool, THREADS_FOR_TIES, box_size (reduced));
  struct cluster_list list
      = { { reduced, texts, { { whole.old }, { whole.new } } },
          (const void *) sink.start,
          sink_contents (&sink).size / sizeof *list.at,
          pool ? TASKS_PER_THREAD * pool_size (pool) : 1 };
  list.work.share = share_for (&list);
  const bool ok = !sink.failed
                  && run_tasks (pool, list.task_count, settle_clusters, &list);
  release (sink.start);
  return ok;
}
