#include <config.h>

#include "folds/tally.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include "kernels/scan.h"
#include "support/allocate.h"

enum
{
  /* The keys and prints of this much text stay in the cache.  */
  BATCH_BYTES = 32 << 10,

  /* Most lines are not in the set, and should meet an empty slot at once.  */
  SLOTS_PER_PRINT = 4
};

void
take_prints (const struct panes *panes, struct text text, struct sink *prints)
{
  struct sink scratch = memory_sink (0);
  while (text.size > 0)
    {
      const struct text batch = lines_starting_within (text, BATCH_BYTES);
      for (struct text keys = keys_of (panes->keying, batch, &scratch);
           keys.size > 0;)
        {
          const struct text key = first_line (keys);
          const line_print print = XXH3_64bits (key.bytes, key.size) | 1;
          prefetch_ahead (key.bytes, 2);
          put_bytes (prints, (const char *) &print, sizeof print);
          keys = skip_bytes (keys, key.size);
        }
      text = skip_bytes (text, batch.size);
    }
  prints->failed |= scratch.failed;
  free (scratch.start);
}

/* The seed keeps chosen lines from crowding one part of the table.  */
static size_t
slot_of (const struct tally *tally, line_print print)
{
  size_t slot = (size_t) (print * tally->seed >> 32) & (tally->size - 1);
  while (tally->prints[slot] && tally->prints[slot] != print)
    slot = (slot + 1) & (tally->size - 1);
  return slot;
}

bool
start_tally (struct tally *tally, struct prints prints)
{
  size_t size = SLOTS_PER_PRINT;
  while (size / SLOTS_PER_PRINT < prints.count)
    size *= 2;
  *tally = (struct tally){ allocate_zeroed (size, sizeof *tally->prints),
                           allocate_zeroed (size, sizeof *tally->counts), size,
                           0, fresh_seed () | 1 };
  if (!tally->prints || !tally->counts)
    return false;
  for (size_t i = 0; i < prints.count; i++)
    {
      line_print *slot = &tally->prints[slot_of (tally, prints.at[i])];
      tally->distinct += !*slot;
      *slot = prints.at[i];
    }
  return true;
}

void
free_tally (struct tally *tally)
{
  free (tally->prints);
  free ((void *) tally->counts);
}

_Atomic uint8_t *
count_of (const struct tally *tally, line_print print)
{
  const size_t slot = slot_of (tally, print);
  return tally->prints[slot] ? &tally->counts[slot] : NULL;
}

static void
count_prints (const struct tally *tally, struct prints prints)
{
  for (size_t i = 0; i < prints.count; i++)
    {
      _Atomic uint8_t *count = count_of (tally, prints.at[i]);
      if (count && *count < 2)
        ++*count;
    }
}

struct counting
{
  const struct tally *tally;
  const struct panes *panes;
};

/* Count the lines that start within part INDEX of the old text.  */
static bool
count_part (void *context, size_t index)
{
  const struct counting *work = context;
  struct text text = work->panes->window->texts[OLD];
  const size_t share = threshold (THREADS_FOR_COUNTING);
  const char *const end
      = text.bytes + min_size (text.size, (index + 1) * share);
  if (index > 0)
    text = text_between (end_of (first_line (text_between (
                             text.bytes + index * share - 1, end))),
                         end_of (text));
  struct sink prints = memory_sink (0);
  while (text.bytes < end)
    {
      const struct text batch = lines_starting_within (
          text, min_size (end - text.bytes, BATCH_BYTES));
      prints.next = prints.start;
      take_prints (work->panes, batch, &prints);
      count_prints (work->tally, prints_in (&prints));
      text = skip_bytes (text, batch.size);
    }
  free (prints.start);
  return !prints.failed;
}

bool
tally_old_lines (struct tally *tally, const struct panes *panes)
{
  const size_t size = panes->window->texts[OLD].size;
  const size_t share = threshold (THREADS_FOR_COUNTING);
  return run_tasks (crew_if (panes->crew, THREADS_FOR_COUNTING, size),
                    (size + share - 1) / share, count_part,
                    &(struct counting){ tally, panes });
}
