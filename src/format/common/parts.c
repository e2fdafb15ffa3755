/* Each thread writes what it has formatted itself, when its turn comes.
   Handing a buffer to another processor can cost more than filling it.  */

#include <config.h>

#include "format/common/parts.h"

#include <stdlib.h>

#include "support/allocate.h"

enum
{
  /* Only one thread writes at a time, and that cannot keep up with more.  */
  MAX_PRINTERS = 8,
  BUFFER_BYTES = 512 << 10,

  /* Fewer parts are printed before a thread has started.  */
  MIN_SHARED_PARTS = 6
};

struct print_job
{
  const struct view *view;
  part_function *print;
  const void *context;
  size_t count;
  char *buffers;

  pthread_mutex_t lock; /* For the rest.  */
  pthread_cond_t changed;
  size_t claimed, written;
};

struct printer
{
  struct sink sink; /* First, so that make_room can find the printer.  */
  struct print_job *print_job;
  size_t part;
};

static void
write_in_turn (struct sink *sink)
{
  const struct printer *printer = (struct printer *) sink;
  struct print_job *print_job = printer->print_job;
  pthread_mutex_lock (&print_job->lock);
  while (print_job->written < printer->part)
    pthread_cond_wait (&print_job->changed, &print_job->lock);
  pthread_mutex_unlock (&print_job->lock);
  put_text (print_job->view->out, sink_contents (sink));
  sink->next = sink->start;
}

static bool
run_printer (void *context, size_t index)
{
  struct print_job *print_job = context;
  char *const buffer = print_job->buffers + index * BUFFER_BYTES;
  struct printer printer
      = { { buffer, buffer, buffer + BUFFER_BYTES, write_in_turn },
          print_job };
  struct view view = *print_job->view;
  view.out = &printer.sink;
  pthread_mutex_lock (&print_job->lock);
  while (print_job->claimed < print_job->count)
    {
      printer.part = print_job->claimed++;
      pthread_mutex_unlock (&print_job->lock);
      print_job->print (&view, print_job->context, printer.part);
      write_in_turn (&printer.sink);
      pthread_mutex_lock (&print_job->lock);
      print_job->written++;
      pthread_cond_broadcast (&print_job->changed);
    }
  pthread_mutex_unlock (&print_job->lock);
  return true;
}

void
print_parts (const struct view *view, size_t count, part_function *print,
             const void *context)
{
  const int printers = min_index (view->report->jobs, MAX_PRINTERS);
  const bool is_shared = prints_on_threads (view) && count >= MIN_SHARED_PARTS;
  struct print_job print_job
      = { view,
          print,
          context,
          count,
          is_shared ? malloc ((size_t) printers * BUFFER_BYTES) : NULL,
          PTHREAD_MUTEX_INITIALIZER,
          PTHREAD_COND_INITIALIZER };
  if (!print_job.buffers)
    {
      for (size_t i = 0; i < count; i++)
        print (view, context, i);
      return;
    }
  note_path (THREADS_FOR_PRINTING);
  struct thread_pool pool;
  init_pool (&pool, printers);
  run_tasks (&pool, printers, run_printer, &print_job);
  stop_pool (&pool);
  pthread_cond_destroy (&print_job.changed);
  pthread_mutex_destroy (&print_job.lock);
  release (print_job.buffers);
}
