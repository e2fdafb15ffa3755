/* Each thread writes what it has formatted itself, when its turn comes.
   Handing a buffer to another processor can cost more than filling it.
   queue.c says why trees and patches are written in other ways.  */

#include <config.h>

#include "format/common/parts.h"

#include <stdlib.h>

#include "support/allocate.h"

enum
{
  /* Only one thread writes at a time, and the writing cannot keep up with more
     threads than this.  */
  MAX_PRINTERS = 8,
  BUFFER_BYTES = 512 << 10,

  /* Fewer parts than this would be finished before another thread had
     started.  */
  MIN_SHARED_PARTS = 6
};

struct printing
{
  const struct printout *printout;
  part_function *print;
  const void *context;
  size_t count;
  char *buffers;

  struct monitor monitor; /* It guards the members that follow.  */
  size_t claimed, written;
};

struct printer
{
  struct sink sink; /* First, so that make_room can find the printer.  */
  struct printing *printing;
  size_t part;
};

static void
write_in_turn (struct sink *sink)
{
  const struct printer *printer = (struct printer *) sink;
  struct printing *printing = printer->printing;
  pthread_mutex_lock (&printing->monitor.lock);
  while (printing->written < printer->part)
    await_change (&printing->monitor);
  pthread_mutex_unlock (&printing->monitor.lock);
  put_buffer (printing->printout->out, sink_contents (sink));
  sink->next = sink->start;
}

static bool
run_printer (void *context, size_t index)
{
  struct printing *printing = context;
  char *const buffer = printing->buffers + index * BUFFER_BYTES;
  struct printer printer
      = { { buffer, buffer, buffer + BUFFER_BYTES, write_in_turn }, printing };
  struct printout printout = *printing->printout;
  printout.out = &printer.sink;
  printout.is_shared = true;
  pthread_mutex_lock (&printing->monitor.lock);
  while (printing->claimed < printing->count)
    {
      printer.part = printing->claimed++;
      pthread_mutex_unlock (&printing->monitor.lock);
      printing->print (&printout, printing->context, printer.part);
      write_in_turn (&printer.sink);
      pthread_mutex_lock (&printing->monitor.lock);
      printing->written++;
      announce_change (&printing->monitor);
    }
  pthread_mutex_unlock (&printing->monitor.lock);
  return true;
}

void
print_parts (const struct printout *printout, size_t count,
             part_function *print, const void *context)
{
  const int printers = min_index (printout->report->jobs, MAX_PRINTERS);
  const bool is_shared
      = prints_on_threads (printout) && count >= MIN_SHARED_PARTS;
  struct printing printing
      = { printout,
          print,
          context,
          count,
          is_shared ? malloc ((size_t) printers * BUFFER_BYTES) : NULL,
          MONITOR_INITIALIZER };
  if (!printing.buffers)
    {
      for (size_t i = 0; i < count; i++)
        print (printout, context, i);
      return;
    }
  note_path (THREADS_FOR_PRINTING);
  struct thread_pool pool;
  init_pool (&pool, printers);
  run_tasks (&pool, printers, run_printer, &printing);
  stop_pool (&pool);
  free_monitor (&printing.monitor);
  release (printing.buffers);
}
