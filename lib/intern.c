/* Only the shorter side goes into the table, and a line's id is the index
   of its first copy there.  The longer side just looks lines up, which many
   threads can do at once; all its lines that are not found share one id.  */

#include <config.h>

#include "intern.h"

#include "allocate.h"
#include "parallel.h"
#include "table.h"

/* One task's share of a side; less would not pay for a thread.  */
enum
{
  TASK_LINES = 1 << 13
};

struct interning
{
  struct table table;
  const struct sequence *shorter, *longer;
  line_id *shorter_ids, *longer_ids;
  uint64_t seed;
};

static size_t
task_count (const struct sequence *sequence)
{
  return ((size_t) sequence->lines.count + TASK_LINES - 1) / TASK_LINES;
}

static struct range
task_range (const struct sequence *sequence, size_t task)
{
  const line_index start = (line_index) task * TASK_LINES;
  return (struct range){ start, min_index (start + TASK_LINES,
                                           sequence->lines.count) };
}

/* Start loading the text that comes a while after LINE, unless there is so
   little that it is in the cache.  */
static void
prefetch_text (const struct sequence *sequence, line_index line)
{
  if (!sequence->type && sequence->lines.count > TASK_LINES)
    {
      const struct text text = line_text (&sequence->lines, line);
      prefetch_ahead (text.bytes);
      prefetch_ahead (text.bytes + text.size / 2);
    }
}

/* Store hashes where the ids of the shorter side will go.  */
static bool
hash_shorter (void *context, size_t task)
{
  const struct interning *work = context;
  const struct sequence shorter = *work->shorter;
  const struct range range = task_range (&shorter, task);
  for (line_index line = range.start; line < range.end; line++)
    {
      prefetch_text (&shorter, line);
      work->shorter_ids[line] = hash_line (&shorter, line, work->seed);
    }
  return true;
}

/* Turn those hashes into ids.  */
static void
fill_table (const struct interning *work)
{
  line_id *ids = work->shorter_ids;
  const struct sequence shorter = *work->shorter;
  struct table table = { &shorter, work->table.slots, work->table.size };
  const line_index count = shorter.lines.count;
  for (line_index line = 0; line < count; line++)
    {
      if (line + PREFETCH_LINES < count)
        __builtin_prefetch (home_slot (&table, ids[line + PREFETCH_LINES]));
      ids[line] = table_add (&table, line, ids[line]);
    }
}

/* Start loading the text that confirming the COUNT SLOTS will read.  */
static void
prefetch_candidates (const struct lines *lines, struct slot *const *slots,
                     line_index count)
{
  for (line_index i = 0; i < count; i++)
    __builtin_prefetch (lines->starts + slots[i]->entry);
  for (line_index i = 0; i < count; i++)
    {
      const line_index entry = slots[i]->entry;
      __builtin_prefetch (lines->bytes + lines->starts[entry - (entry > 0)]);
      __builtin_prefetch (lines->bytes + lines->starts[entry]);
    }
}

/* Give ids to the lines of the longer side in BATCH.  Each step may miss the
   cache and needs the last one's result, so each is taken for the whole
   batch.  Return the line of the shorter side that most likely equals the
   next one.  */
static line_index
look_up_batch (const struct interning *work, struct range batch)
{
  const struct sequence shorter = *work->shorter;
  const struct sequence longer = *work->longer;
  const struct table table = { &shorter, work->table.slots, work->table.size };
  const line_index count = range_length (batch);
  uint32_t hashes[PREFETCH_LINES];
  struct slot *slots[PREFETCH_LINES];
  for (line_index i = 0; i < count; i++)
    {
      prefetch_text (&longer, batch.start + i);
      hashes[i] = hash_line (&longer, batch.start + i, work->seed);
      __builtin_prefetch (home_slot (&table, hashes[i]));
    }
  for (line_index i = 0; i < count; i++)
    slots[i]
        = candidate_slot (&table, home_slot (&table, hashes[i]), hashes[i]);
  if (!shorter.type && shorter.lines.count > TASK_LINES)
    prefetch_candidates (&shorter.lines, slots, count);

  /* Common lines point to early copies, so the latest is the best guide.  */
  line_index guess = 0;
  for (line_index i = 0; i < count; i++)
    {
      const line_index entry = confirm_slot (&table, slots[i], &longer,
                                             batch.start + i, hashes[i])
                                   ->entry;
      work->longer_ids[batch.start + i]
          = entry ? entry - 1 : shorter.lines.count;
      guess = max_index (guess + 1, entry);
    }
  return guess;
}

/* In similar files the next line of one side is usually the next line of
   the other, and one comparison then replaces a hash and a probe.  */
static bool
look_up_longer (void *context, size_t task)
{
  const struct interning *work = context;
  const struct sequence shorter = *work->shorter;
  const struct sequence longer = *work->longer;
  const struct range range = task_range (&longer, task);
  for (line_index line = range.start; line < range.end;)
    {
      const struct range batch
          = { line, min_index (line + PREFETCH_LINES, range.end) };
      line_index guess = look_up_batch (work, batch);
      line = batch.end;
      while (line < range.end && guess < shorter.lines.count
             && same_line (&shorter, guess, &longer, line))
        work->longer_ids[line++] = work->shorter_ids[guess++];
    }
  return true;
}

bool
intern_lines (const struct sequence sides[SIDES], line_id *const ids[SIDES],
              int jobs)
{
  const enum side shorter
      = sides[NEW].lines.count < sides[OLD].lines.count ? NEW : OLD;
  struct interning work = { .shorter = &sides[shorter],
                            .longer = &sides[opposite (shorter)],
                            .shorter_ids = ids[shorter],
                            .longer_ids = ids[opposite (shorter)],
                            .seed = fresh_seed () };
  if (!table_init (&work.table, work.shorter, work.shorter->lines.count))
    return false;
  run_tasks (jobs, task_count (work.shorter), hash_shorter, &work);
  fill_table (&work);
  run_tasks (jobs, task_count (work.longer), look_up_longer, &work);
  free (work.table.slots);
  return true;
}
