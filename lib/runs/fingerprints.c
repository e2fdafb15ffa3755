#include <config.h>

#include "runs/fingerprints.h"

#include "kernels/scan.h"
#include "support/allocate.h"

enum
{
  /* The keys and fingerprints of this much text stay in the cache.  */
  BATCH_BYTES = 32 << 10,

  /* Most lines are not in the set, and should meet an empty slot at once.  */
  SLOTS_PER_FINGERPRINT = 4,

  FETCHED_AHEAD = 16
};

void
add_fingerprints (struct keying keying, struct text text,
                  struct sink *fingerprints)
{
  struct sink scratch = memory_sink (0);
  while (text.size > 0)
    {
      const struct text batch = lines_starting_within (text, BATCH_BYTES);
      for (struct text keys = keys_of (keying, batch, &scratch);
           keys.size > 0;)
        {
          const struct text key = first_line (keys);
          const fingerprint hash = fingerprint_of (key);
          prefetch_ahead (key.bytes, 2);
          put_bytes (fingerprints, (const char *) &hash, sizeof hash);
          keys = skip_bytes (keys, key.size);
        }
      text = skip_bytes (text, batch.size);
    }
  fingerprints->failed |= scratch.failed;
  release (scratch.start);
}

/* Return the slot of COUNTER at which the search for HASH starts.  The seed
   keeps crafted lines from all landing in one part of the table.  */
static size_t
home_of (const struct counter *counter, fingerprint hash)
{
  return (size_t) (hash * counter->seed >> 32) & (counter->size - 1);
}

/* Return the slot of COUNTER that holds HASH, or else an empty one.  */
static size_t
slot_of (const struct counter *counter, fingerprint hash)
{
  size_t slot = home_of (counter, hash);
  while (counter->fingerprints[slot] && counter->fingerprints[slot] != hash)
    slot = (slot + 1) & (counter->size - 1);
  return slot;
}

/* Like slot_of, for the fingerprint at INDEX in ALL.  The slot of a later one
   is fetched meanwhile, because a large table is not in the cache.  */
static size_t
slot_in_turn (const struct counter *counter, struct fingerprints all,
              size_t index)
{
  const size_t later = min_size (index + FETCHED_AHEAD, all.count - 1);
  __builtin_prefetch (
      &counter->fingerprints[home_of (counter, all.at[later])]);
  return slot_of (counter, all.at[index]);
}

bool
start_counter (struct counter *counter, struct fingerprints fingerprints)
{
  size_t size = SLOTS_PER_FINGERPRINT;
  while (size / SLOTS_PER_FINGERPRINT < fingerprints.count)
    size *= 2;
  *counter = (struct counter){
    allocate_zeroed (size, sizeof *counter->fingerprints),
    allocate_zeroed (size, sizeof *counter->counts), size, 0, fresh_seed () | 1
  };
  if (!counter->fingerprints || !counter->counts)
    return false;
  for (size_t i = 0; i < fingerprints.count; i++)
    {
      fingerprint *slot
          = &counter->fingerprints[slot_in_turn (counter, fingerprints, i)];
      counter->distinct += !*slot;
      *slot = fingerprints.at[i];
    }
  return true;
}

void
free_counter (struct counter *counter)
{
  release (counter->fingerprints);
  release ((void *) counter->counts);
}

_Atomic uint8_t *
count_of (const struct counter *counter, fingerprint hash)
{
  const size_t slot = slot_of (counter, hash);
  return counter->fingerprints[slot] ? &counter->counts[slot] : NULL;
}

bool
has_any_of (const struct counter *counter, struct fingerprints fingerprints)
{
  for (size_t i = 0; i < fingerprints.count; i++)
    if (counter->fingerprints[slot_in_turn (counter, fingerprints, i)])
      return true;
  return false;
}

static void
count_fingerprints (const struct counter *counter,
                    struct fingerprints fingerprints)
{
  for (size_t i = 0; i < fingerprints.count; i++)
    {
      _Atomic uint8_t *count = count_of (counter, fingerprints.at[i]);
      if (count && *count < 2)
        ++*count;
    }
}

struct counting
{
  const struct counter *counter;
  const struct outline *outline;
};

/* Count the lines that start within part INDEX of the old text.  */
static bool
count_part (void *context, size_t index)
{
  const struct counting *work = context;
  struct text text = work->outline->window->texts[OLD];
  const size_t share = threshold (THREADS_FOR_COUNTING);
  const char *const end
      = text.bytes + min_size (text.size, (index + 1) * share);
  if (index > 0)
    text = text_between (end_of (first_line (text_between (
                             text.bytes + index * share - 1, end))),
                         end_of (text));
  struct sink fingerprints = memory_sink (0);
  while (text.bytes < end)
    {
      const struct text batch = lines_starting_within (
          text, min_size (end - text.bytes, BATCH_BYTES));
      fingerprints.next = fingerprints.start;
      add_fingerprints (work->outline->keying, batch, &fingerprints);
      count_fingerprints (work->counter, fingerprints_in (&fingerprints));
      text = skip_bytes (text, batch.size);
    }
  release (fingerprints.start);
  return !fingerprints.failed;
}

bool
count_old_lines (struct counter *counter, const struct outline *outline)
{
  const size_t size = outline->window->texts[OLD].size;
  const size_t share = threshold (THREADS_FOR_COUNTING);
  return run_tasks (pool_if (outline->pool, THREADS_FOR_COUNTING, size),
                    (size + share - 1) / share, count_part,
                    &(struct counting){ counter, outline });
}
