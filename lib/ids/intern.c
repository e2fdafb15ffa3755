/* Only the shorter side goes into the table, and a line's id is the index
   of its first copy there.  The longer side just looks lines up, which many
   threads can do at once; all its lines that are not found share one id.

   Lines go through in batches, a step at a time: hash, probe, confirm.  So
   no step waits for memory, or branches on whether a line was found.  Only one
   thread can fill the table, so the others hash ahead of it and confirm behind
   it.  */

#include <config.h>

#include "ids/intern.h"

#include "ids/table.h"
#include "support/allocate.h"

enum
{
  /* Threads are used only if both sides together have enough lines for this
     many tasks.  */
  MIN_SHARED_TASKS = 8,

  /* This many lines fit in the processor's cache.  */
  CACHED_LINES = 1 << 13,

  /* Each round of filling the table adds the lines of this many tasks.  */
  ROUND_TASKS = 4,

  /* Lookups start with a small batch, as a snake may follow.  */
  MIN_BATCH = 8,
  MAX_BATCH = 64
};

struct interning
{
  uint64_t seed;
  const struct kernels *kernels;
  struct table table;
  const struct sequence *shorter, *longer;
  line_id *shorter_ids, *longer_ids;
  line_index task_lines;
  int64_t round;
};

/* A line gets this id if its tag matched a line that turns out to be
   different.  */
#define MISTAKEN_ID UINT32_MAX

/* Lines with their hashes, and those that the table seems to hold.  */
struct batch
{
  struct range lines;
  uint32_t hashes[MAX_BATCH];

  /* In each pair, the line from the table is the old one.  */
  struct point pairs[MAX_BATCH];

  line_index pair_count;
};

static size_t
task_count (const struct interning *work, const struct sequence *sequence)
{
  return ((size_t) sequence->lines.count + work->task_lines - 1)
         / work->task_lines;
}

static struct range
longer_lines (const struct interning *work, size_t task)
{
  return first_lines ((struct range){ (line_index) task * work->task_lines,
                                      work->longer->lines.count },
                      work->task_lines);
}

static void
hash_range (const struct interning *work, const struct sequence *sequence,
            struct range range, uint32_t *hashes)
{
  const struct sequence copy = *sequence;
  for (line_index line = range.start; line < range.end; line++)
    *hashes++ = hash_line (&copy, line, work->seed);
}

/* Return the index of the first pair of BATCH, from FROM on, whose lines turn
   out to differ.  Return the number of pairs if all are equal.  The new line
   of each pair belongs to SEQUENCE.  */
static line_index
next_false_pair (const struct interning *work, const struct sequence *sequence,
                 const struct batch *batch, line_index from)
{
  const struct point *pairs = batch->pairs;
  if (!sequence->type)
    return from
           + work->kernels->count_equal_pairs (&work->shorter->lines,
                                               &sequence->lines, pairs + from,
                                               batch->pair_count - from);
  while (
      from < batch->pair_count
      && same_line (work->shorter, pairs[from].old, sequence, pairs[from].new))
    from++;
  return from;
}

/* Store hashes where the ids of LINES of the shorter side will go.  */
static void
hash_shorter (const struct interning *work, struct range lines)
{
  hash_range (work, work->shorter, lines, work->shorter_ids + lines.start);
}

/* Add LINES of the shorter side to the table, and turn their hashes into ids.
   Equal tags are trusted.  */
static void
add_shorter (const struct interning *work, struct range lines)
{
  const struct table table = work->table;
  line_id *ids = work->shorter_ids;
  for (line_index line = lines.start; line < lines.end; line++)
    {
      __builtin_prefetch (home_slot (
          &table, ids[min_index (line + PREFETCH_LINES, lines.end - 1)]));
      const uint32_t hash = ids[line];
      table_slot *slot = first_candidate (&table, hash);
      *slot |= slot_with (&table, line, hash) & ones_if (*slot == 0);
      ids[line] = line_in (&table, *slot);
    }
}

/* Give MISTAKEN_ID to those LINES of the shorter side that differ from the
   line whose id they got.  */
static void
confirm_shorter (const struct interning *work, struct range lines)
{
  line_id *ids = work->shorter_ids;
  struct batch batch;
  while (lines.start < lines.end)
    {
      line_index count = 0;
      for (; lines.start < lines.end && count < MAX_BATCH; lines.start++)
        {
          batch.pairs[count]
              = (struct point){ (line_index) ids[lines.start], lines.start };
          count += ids[lines.start] != (line_id) lines.start;
        }
      batch.pair_count = count;
      for (line_index i = 0;
           (i = next_false_pair (work, work->shorter, &batch, i)) < count; i++)
        ids[batch.pairs[i].new] = MISTAKEN_ID;
    }
}

/* Return the shorter side's lines for COUNT tasks from number FIRST on.  */
static struct range
shorter_lines (const struct interning *work, int64_t first, int64_t count)
{
  const int64_t all = work->shorter->lines.count;
  return (struct range){
    (line_index) min_int64 (max_int64 (first, 0) * work->task_lines, all),
    (line_index) min_int64 (max_int64 (first + count, 0) * work->task_lines,
                            all)
  };
}

/* Do TASK of a round of filling the table.  The first task adds the lines of
   this round.  The others hash those of the next, and confirm those of the
   last.  */
static bool
take_step (void *context, size_t task)
{
  const struct interning *work = context;
  const int64_t first = work->round * ROUND_TASKS;
  if (task == 0)
    add_shorter (work, shorter_lines (work, first, ROUND_TASKS));
  else
    {
      hash_shorter (
          work,
          shorter_lines (work, first + ROUND_TASKS + (int64_t) task - 1, 1));
      confirm_shorter (
          work,
          shorter_lines (work, first - ROUND_TASKS + (int64_t) task - 1, 1));
    }
  return true;
}

static void
fill_table (struct interning *work, struct thread_pool *pool)
{
  const int64_t rounds
      = ((int64_t) task_count (work, work->shorter) + ROUND_TASKS - 1)
        / ROUND_TASKS;
  for (work->round = -1; work->round <= rounds; work->round++)
    run_tasks (pool, 1 + ROUND_TASKS, take_step, work);
  for (line_index line = 0; line < work->shorter->lines.count; line++)
    if (work->shorter_ids[line] == MISTAKEN_ID)
      {
        uint32_t hash;
        hash_range (work, work->shorter, (struct range){ line, line + 1 },
                    &hash);
        work->shorter_ids[line] = table_add (&work->table, line, hash);
      }
}

/* Return the id of a line of the longer side that equals FOUND, if any.  */
static line_id
id_for (line_index found, line_id unmatched_id)
{
  return (line_id) min_size ((line_id) found, unmatched_id);
}

/* Give ids to the lines of the longer side in BATCH, trusting tags.  */
static void
probe_batch (const struct interning *work, struct batch *batch)
{
  const struct table table = work->table;
  const struct range lines = batch->lines;
  const line_id unmatched_id = work->shorter->lines.count;
  line_id *ids = work->longer_ids;
  line_index count = 0;
  for (line_index i = 0; i < range_length (lines); i++)
    __builtin_prefetch (home_slot (&table, batch->hashes[i]));
  for (line_index line = lines.start; line < lines.end; line++)
    {
      const line_index found = line_in (
          &table,
          *first_candidate (&table, batch->hashes[line - lines.start]));
      ids[line] = id_for (found, unmatched_id);
      batch->pairs[count] = (struct point){ found, line };
      count += found != NOT_FOUND;
    }
  batch->pair_count = count;
}

/* Start loading the text of SHORTER that confirming BATCH will read, unless
   there is so little that it is in the cache.  GCC would drop a call that
   only prefetches.  */
static ALWAYS_INLINE void
prefetch_pairs (const struct sequence *shorter, const struct batch *batch)
{
  const struct lines *lines = &shorter->lines;
  if (shorter->type || lines->count <= CACHED_LINES)
    return;
  for (line_index i = 0; i < batch->pair_count; i++)
    __builtin_prefetch (lines->starts + batch->pairs[i].old);
  for (line_index i = 0; i < batch->pair_count; i++)
    {
      const struct text text = line_text (lines, batch->pairs[i].old);
      __builtin_prefetch (text.bytes);
      prefetch_at (text.bytes, STRIDE);
      prefetch_at (text.bytes, text.size);
    }
}

static void
look_up_batch (const struct interning *work, struct batch *batch)
{
  const struct sequence *shorter = work->shorter;
  const struct sequence *longer = work->longer;
  hash_range (work, longer, batch->lines, batch->hashes);
  probe_batch (work, batch);
  prefetch_pairs (shorter, batch);
  for (line_index i = 0;
       (i = next_false_pair (work, longer, batch, i)) < batch->pair_count; i++)
    {
      const line_index line = batch->pairs[i].new;
      work->longer_ids[line]
          = id_for (table_find (&work->table, longer, line,
                                batch->hashes[line - batch->lines.start]),
                    shorter->lines.count);
    }
}

/* Return the line of the shorter side that most likely equals the line after
   BATCH.  A frequent line has the id of its first copy, which may be far back,
   so the latest line found is the best guide.  */
static line_index
likely_partner (const struct batch *batch)
{
  line_index partner = 0;
  for (line_index i = max_index (batch->pair_count - MIN_BATCH, 0);
       i < batch->pair_count; i++)
    partner = max_index (partner, batch->pairs[i].old + batch->lines.end
                                      - batch->pairs[i].new);
  return partner;
}

/* Give ids to the lines of the longer side for TASK.  In similar files, the
   next lines of one side usually equal the next lines of the other.  Those
   lines are compared in one piece, and are neither hashed nor looked up.  */
static bool
look_up_longer (void *context, size_t task)
{
  const struct interning *work = context;
  const line_index shorter_count = work->shorter->lines.count;
  struct range rest = longer_lines (work, task);
  struct batch batch = { 0 };
  for (line_index size = MIN_BATCH; rest.start < rest.end;)
    {
      batch.lines = first_lines (rest, size);
      look_up_batch (work, &batch);
      rest.start = batch.lines.end;
      const line_index partner
          = min_index (likely_partner (&batch), shorter_count);
      const line_index length = snake_length (
          work->kernels, work->shorter, work->longer,
          (struct point){ partner, rest.start },
          min_index (shorter_count - partner, range_length (rest)));
      memcpy (work->longer_ids + rest.start, work->shorter_ids + partner,
              length * sizeof (line_id));
      rest.start += length;
      size = length < MIN_BATCH ? min_index (2 * size, MAX_BATCH) : MIN_BATCH;
    }
  return true;
}

bool
intern_lines (const struct kernels *kernels,
              const struct sequence sides[SIDES], line_id *const ids[SIDES],
              struct thread_pool *pool)
{
  const enum side shorter
      = sides[NEW].lines.count < sides[OLD].lines.count ? NEW : OLD;
  struct interning work = { .seed = fresh_seed (),
                            .kernels = kernels,
                            .shorter = &sides[shorter],
                            .longer = &sides[opposite (shorter)],
                            .shorter_ids = ids[shorter],
                            .longer_ids = ids[opposite (shorter)],
                            .task_lines = threshold (THREADS_FOR_INTERNING) };
  pool = pool_if (pool, THREADS_FOR_INTERNING,
                  (sides[OLD].lines.count + sides[NEW].lines.count)
                      / MIN_SHARED_TASKS);
  if (!table_init (&work.table, work.shorter, work.shorter->lines.count))
    return false;
  fill_table (&work, pool);
  run_tasks (pool, task_count (&work, work.longer), look_up_longer, &work);
  release (work.table.slots);
  return true;
}
