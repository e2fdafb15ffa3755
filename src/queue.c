/* Three places work on threads and write in order, and differ in what can
   wait.  Here pairs keep arriving, and one may take a thousand times as long
   as the next, so finished output waits in a ring.  format/common/parts.c has
   a known number of like parts, so a thread waits for its turn and nothing is
   stored.  view/documents.c needs neither: it runs one round of the pool on
   what has arrived, and then writes that.  */

#include <config.h>

#include "queue.h"

#include <sys/resource.h>

#include "output/output.h"
#include "output/pager.h"
#include "output/progress.h"
#include "pair.h"
#include "process/heap.h"
#include "process/interrupt.h"
#include "process/memory.h"
#include "process/resources.h"
#include "support/allocate.h"
#include "tree/readahead.h"
#include "xalloc.h"

enum
{
  /* Enough to keep the other threads busy during one slow pair.  */
  RING_PAIRS = 2048,

  /* Enough to keep a disk busy, and few enough to stay in the cache.  */
  READ_AHEAD_PAIRS = 256,

  /* Output that waits for its turn takes at most this percentage of the
     memory.  */
  MAX_WAITING_PERCENT = 12,

  /* A thread has two files open, and for a very long name also a directory.  A
     filter adds two more.  The standard streams and the walk keep the reserved
     ones.  */
  DESCRIPTORS_PER_THREAD = 3,
  DESCRIPTORS_PER_FILTER = 2,
  RESERVED_DESCRIPTORS = 7
};

enum pair_state
{
  PAIR_UNFINISHED,
  PAIR_STALLED, /* Running, but may not hold more output.  */
  PAIR_DONE
};

struct queued_pair
{
  struct sink out; /* First, so that make_room can find the entry.  */
  struct queue *queue;
  struct pair pair;
  struct report report;
  enum pair_state state;
  bool on_main_thread;
};

struct queue
{
  const struct settings *settings;
  enum status status;
  struct stat_table table;
  pthread_t workers[MAX_JOBS];
  int jobs; /* 0 until it is needed.  */
  int worker_count, workers_wanted;

  /* The rest is under LOCK.  Pair N is in RING[N % RING_PAIRS].  */
  pthread_mutex_t lock;
  pthread_cond_t work_added, pair_changed;
  struct queued_pair *ring;
  uint64_t reported, claimed, read_ahead_to, submitted;
  size_t waiting_bytes, waiting_limit;
  bool closed;
};

static struct queued_pair *
entry_at (const struct queue *queue, uint64_t number)
{
  return &queue->ring[number % RING_PAIRS];
}

static size_t
sink_capacity (const struct sink *sink)
{
  return sink_contents (sink).size + sink_room (sink);
}

/* Deliver what REPORT holds besides its output.  */
static void
deliver_report (struct queue *queue, struct report *report)
{
  if (report->messages.text.failed || report->out->failed)
    xalloc_die ();
  raise_status (&queue->status, report->messages.status);
  if (queue->status != STATUS_SAME)
    foresee_status (queue->status);
  write_diagnostics (sink_contents (&report->messages.text));
  release (report->messages.text.start);
  if (report->row)
    add_stat_row (&queue->settings->format, &queue->table, report->row);
  count_progress ();
  flush_output_soon ();
}

static void
run_pair (struct report *report, const struct settings *settings,
          struct pair *pair, struct sink *out, int jobs)
{
  *report = (struct report){
    .jobs = jobs,
    .any_thread_writes = out == standard_output () && !is_guarding_colors (),
    .out = out,
    .messages = { memory_sink (0), settings->message_display }
  };
  process_pair (settings, pair, report);
}

/* The functions from here to make_room are called with the lock held.  */

static void
set_state (struct queued_pair *entry, enum pair_state state)
{
  entry->state = state;
  pthread_cond_broadcast (&entry->queue->pair_changed);
}

static void
run_next_pair (struct queue *queue, bool on_main_thread)
{
  struct queued_pair *entry = entry_at (queue, queue->claimed++);
  const bool is_last = queue->closed && queue->claimed == queue->submitted;
  entry->on_main_thread = on_main_thread;
  pthread_mutex_unlock (&queue->lock);
  run_pair (&entry->report, queue->settings, &entry->pair, &entry->out,
            is_last ? queue->jobs : 1);
  pthread_mutex_lock (&queue->lock);
  set_state (entry, PAIR_DONE);
}

/* Print what the oldest entry has, if it is done or stalled.  Return false if
   there is nothing to print.  */
static bool
print_oldest (struct queue *queue)
{
  struct queued_pair *entry = entry_at (queue, queue->reported);
  if (queue->reported == queue->submitted || entry->state < PAIR_STALLED)
    return false;
  const bool done = entry->state == PAIR_DONE;
  const size_t capacity = sink_capacity (&entry->out);
  pthread_mutex_unlock (&queue->lock);
  put_output (sink_contents (&entry->out));
  entry->out.next = entry->out.start;
  if (done)
    {
      deliver_report (queue, &entry->report);
      release (entry->out.start);
      free_pair (&entry->pair);
    }
  pthread_mutex_lock (&queue->lock);
  if (done)
    {
      queue->waiting_bytes -= capacity;
      queue->reported++;
    }
  else
    set_state (entry, PAIR_UNFINISHED);
  return true;
}

/* Read ahead for one more of the pairs that are next to be claimed.  Return
   false if there is no need.  */
static bool
read_ahead_for_pair (struct queue *queue)
{
  if (queue->read_ahead_to < queue->claimed)
    queue->read_ahead_to = queue->claimed;
  if (queue->read_ahead_to == queue->submitted
      || queue->settings->tree.trusts_times
      || queue->read_ahead_to - queue->claimed >= READ_AHEAD_PAIRS
      || !is_reading_from_disk ())
    return false;

  /* A worker may claim the entry meanwhile, but only this thread frees
     names.  */
  const struct pair pair = entry_at (queue, queue->read_ahead_to++)->pair;
  pthread_mutex_unlock (&queue->lock);
  read_ahead (&queue->settings->tree, pair);
  pthread_mutex_lock (&queue->lock);
  return true;
}

/* Work on the main thread until no more than LEFT pairs are unreported.  */
static void
work_down_to (struct queue *queue, uint64_t left)
{
  while (queue->submitted - queue->reported > left)
    if (read_ahead_for_pair (queue) || print_oldest (queue))
      continue;
    else if (queue->claimed < queue->submitted)
      run_next_pair (queue, true);
    else
      pthread_cond_wait (&queue->pair_changed, &queue->lock);
}

/* Wait until the output of ENTRY so far has been printed.  */
static void
wait_for_turn (struct queued_pair *entry)
{
  struct queue *queue = entry->queue;
  note_path (STALL_OUTPUT);
  set_state (entry, PAIR_STALLED);
  while (entry->state == PAIR_STALLED)
    if (!entry->on_main_thread || !print_oldest (queue))
      pthread_cond_wait (&queue->pair_changed, &queue->lock);
}

static void
make_room (struct sink *sink)
{
  struct queued_pair *entry = (struct queued_pair *) sink;
  struct queue *queue = entry->queue;
  const size_t capacity = sink_capacity (sink);
  pthread_mutex_lock (&queue->lock);

  /* A small buffer is always granted, so that emptying it is worthwhile.  */
  if (capacity > queue->waiting_limit / RING_PAIRS
      && queue->waiting_bytes + capacity > queue->waiting_limit)
    wait_for_turn (entry);
  else
    {
      pthread_mutex_unlock (&queue->lock);
      grow_sink (sink);
      pthread_mutex_lock (&queue->lock);
      queue->waiting_bytes += sink_capacity (sink) - capacity;
    }
  pthread_mutex_unlock (&queue->lock);
}

static void *
work (void *argument)
{
  struct queue *queue = argument;
  pthread_mutex_lock (&queue->lock);
  while (queue->claimed < queue->submitted || !queue->closed)
    if (queue->claimed < queue->submitted)
      run_next_pair (queue, false);
    else
      pthread_cond_wait (&queue->work_added, &queue->lock);
  pthread_mutex_unlock (&queue->lock);
  return NULL;
}

/* The processors are counted on first use, as that takes a tenth as long as
   comparing two small files.  */
int
count_jobs (struct queue *queue)
{
  if (queue->jobs == 0)
    queue->jobs = affordable_jobs (queue->settings->jobs);
  return queue->jobs;
}

static bool
is_small (const struct file *file)
{
  return file->absent
         || (S_ISREG (file->status.st_mode)
             && !takes_path (THREADS_FOR_PAIR, file->status.st_size));
}

/* Return how many threads may compare files beside the main one.  */
static int
affordable_workers (struct queue *queue)
{
  const int64_t threads
      = (soft_limit (RLIMIT_NOFILE) - RESERVED_DESCRIPTORS)
        / (DESCRIPTORS_PER_THREAD
           + (queue->settings->input.filter ? DESCRIPTORS_PER_FILTER : 0));
  return queue->settings->paginate
             ? 0
             : (int) max_int64 (min_int64 (threads, count_jobs (queue)) - 1,
                                0);
}

struct queue *
new_queue (const struct settings *settings)
{
  if (settings->format.summary)
    hold_output ();
  struct queue *queue = xmalloc (sizeof *queue);
  *queue = (struct queue){ .settings = settings,
                           .workers_wanted = -1,
                           .lock = PTHREAD_MUTEX_INITIALIZER,
                           .work_added = PTHREAD_COND_INITIALIZER,
                           .pair_changed = PTHREAD_COND_INITIALIZER };
  return queue;
}

/* Start one more worker if more are wanted; if it fails, want no more.  */
static void
add_worker (struct queue *queue)
{
  if (queue->workers_wanted < 0)
    queue->workers_wanted = affordable_workers (queue);
  if (queue->worker_count == queue->workers_wanted)
    return;
  if (!queue->ring)
    {
      prepare_heap_for_threads ();
      queue->waiting_limit = (size_t) min_int64 (
          threshold (STALL_OUTPUT),
          percent_of (text_allowance (), MAX_WAITING_PERCENT));
      queue->ring = xcalloc (RING_PAIRS, sizeof *queue->ring);
    }
  if (start_thread (&queue->workers[queue->worker_count], work, queue))
    queue->worker_count++;
  else
    queue->workers_wanted = queue->worker_count;
}

void
submit_pair (void *receiver, struct pair *pair)
{
  struct queue *queue = receiver;
  if (pair->in_tree && pair->verdict == VERDICT_PENDING)
    add_worker (queue);
  pthread_mutex_lock (&queue->lock);
  if (pair->in_tree && queue->worker_count > 0)
    {
      while (print_oldest (queue))
        continue;
      work_down_to (queue, RING_PAIRS - 1);
      *entry_at (queue, queue->submitted++) = (struct queued_pair){
        .out.make_room = make_room, .queue = queue, .pair = *pair
      };
      pthread_cond_signal (&queue->work_added);
      pthread_mutex_unlock (&queue->lock);
      return;
    }

  /* Operands may be streams, so they are read in order.  */
  work_down_to (queue, 0);
  pthread_mutex_unlock (&queue->lock);
  const struct settings *settings = queue->settings;

  const int jobs = !pair->in_tree && is_small (&pair->files[OLD])
                           && is_small (&pair->files[NEW])
                       ? 1
                       : count_jobs (queue);

  struct report report;
  run_pair (&report, settings, pair, standard_output (), jobs);
  deliver_report (queue, &report);
  free_pair (pair);
}

enum status
finish_queue (struct queue *queue)
{
  pthread_mutex_lock (&queue->lock);
  queue->closed = true;
  pthread_cond_broadcast (&queue->work_added);
  work_down_to (queue, 0);
  pthread_mutex_unlock (&queue->lock);
  for (int i = 0; i < queue->worker_count; i++)
    pthread_join (queue->workers[i], NULL);

  stop_holding_output ();
  print_stat_table (&queue->settings->format, &queue->table,
                    standard_output ());
  put_held_output ();
  const enum status status = queue->status;
  release (queue->ring);
  release (queue);
  return status;
}
