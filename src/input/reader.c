#include <config.h>

#include "input/reader.h"

#include <stdatomic.h>

#include "process/streams.h"
#include "support/thread.h"
#include "support/thresholds.h"

enum
{
  /* If the side that is needed stays silent for this long, its producer may be
     blocked writing to the other pipe.  That pipe is then emptied.  With a
     shorter time, an endless producer could fill the memory while a slow
     producer is starting.  */
  STALL_MS = 10,

  /* A thread that reads one side checks this often whether the other side has
     failed.  */
  WATCH_MS = 100
};

static struct pollfd
watch (const struct input *input, bool wanted)
{
  return (struct pollfd){ .fd
                          = wanted && !input->at_end ? input->descriptor : -1,
                          .events = POLLIN };
}

static bool
is_short_of (const struct input *input, size_t size)
{
  return !input->at_end && input_size (input) < size;
}

/* Wait for the streams among INPUTS that are short of SIZE, and read once from
   those that are ready.  */
static void
read_when_ready (struct input inputs[SIDES], size_t size)
{
  struct pollfd watched[SIDES];
  for (enum side side = OLD; side < SIDES; side++)
    watched[side] = watch (&inputs[side], is_short_of (&inputs[side], size));
  if (poll_streams (watched, SIDES, STALL_MS) == 0)
    {
      for (enum side side = OLD; side < SIDES; side++)
        watched[side]
            = watch (&inputs[side],
                     watched[side].fd >= 0
                         || (inputs[side].is_stream
                             && !S_ISCHR (inputs[side].file->status.st_mode)));
      poll_streams (watched, SIDES, -1);
    }
  for (enum side side = OLD; side < SIDES; side++)
    if (watched[side].revents)
      read_more (&inputs[side]);
}

static bool
has_failed (const struct input inputs[SIDES])
{
  return inputs[OLD].file->error || inputs[NEW].file->error;
}

void
fill_inputs (struct input inputs[SIDES], size_t size)
{
  for (enum side side = OLD; side < SIDES; side++)
    while (!inputs[side].is_stream && is_short_of (&inputs[side], size))
      read_more (&inputs[side]);
  while (!has_failed (inputs)
         && (is_short_of (&inputs[OLD], size)
             || is_short_of (&inputs[NEW], size)))
    read_when_ready (inputs, size);
}

struct drainer
{
  struct input *input;
  atomic_bool *failed;
};

static void *
drain (void *argument)
{
  const struct drainer *drainer = argument;
  struct input *input = drainer->input;
  while (!input->at_end && !*drainer->failed)
    if (poll_streams ((struct pollfd[]){ watch (input, true) }, 1, WATCH_MS)
        > 0)
      read_more (input);
  if (input->file->error)
    *drainer->failed = true;
  return NULL;
}

void
drain_inputs (struct input inputs[SIDES], int jobs)
{
  fill_inputs (inputs, threshold (THREADS_FOR_PIPES));
  atomic_bool failed = has_failed (inputs);
  struct drainer drainers[SIDES]
      = { { &inputs[OLD], &failed }, { &inputs[NEW], &failed } };
  pthread_t thread;
  if (jobs > 1 && !inputs[OLD].at_end && !inputs[NEW].at_end
      && start_thread (&thread, drain, &drainers[NEW]))
    {
      note_path (THREADS_FOR_PIPES);
      drain (&drainers[OLD]);
      pthread_join (thread, NULL);
    }
  fill_inputs (inputs, SIZE_MAX);
}

bool
inputs_differ (struct input inputs[SIDES])
{
  if (sizes_differ (inputs[OLD].file, inputs[NEW].file)
      && !inputs[OLD].is_rewritten && !inputs[NEW].is_rewritten)
    return true;
  for (;;)
    {
      fill_inputs (inputs, 1);
      const struct text old = input_text (&inputs[OLD]);
      const struct text new = input_text (&inputs[NEW]);
      const size_t size = min_size (old.size, new.size);
      if (size == 0)
        return old.size != new.size;
      if (memcmp (old.bytes, new.bytes, size) != 0)
        return true;
      use_up (&inputs[OLD], size);
      use_up (&inputs[NEW], size);
    }
}
