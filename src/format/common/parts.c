/* Each thread writes what it has formatted itself, when its turn comes.
   Handing a buffer to another processor can cost more than filling it.  */

#include <config.h>

#include "format/common/parts.h"

#include <stdlib.h>

enum
{
  /* Only one thread writes at a time, and that cannot keep up with more.  */
  MAX_PRINTERS = 8,
  BUFFER_BYTES = 512 << 10,

  /* Fewer are done before a thread has started.  */
  MIN_SHARED_PARTS = 6
};

struct press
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
  struct press *press;
  size_t part;
};

static void
write_in_turn (struct sink *sink)
{
  const struct printer *printer = (struct printer *) sink;
  struct press *press = printer->press;
  pthread_mutex_lock (&press->lock);
  while (press->written < printer->part)
    pthread_cond_wait (&press->changed, &press->lock);
  pthread_mutex_unlock (&press->lock);
  press->view->report->put_directly (sink_contents (sink));
  sink->next = sink->start;
}

static bool
run_printer (void *context, size_t index)
{
  struct press *press = context;
  char *const buffer = press->buffers + index * BUFFER_BYTES;
  struct printer printer
      = { { buffer, buffer, buffer + BUFFER_BYTES, write_in_turn }, press };
  struct view view = *press->view;
  view.out = &printer.sink;
  pthread_mutex_lock (&press->lock);
  while (press->claimed < press->count)
    {
      printer.part = press->claimed++;
      pthread_mutex_unlock (&press->lock);
      press->print (&view, press->context, printer.part);
      write_in_turn (&printer.sink);
      pthread_mutex_lock (&press->lock);
      press->written++;
      pthread_cond_broadcast (&press->changed);
    }
  pthread_mutex_unlock (&press->lock);
  return true;
}

void
print_parts (const struct view *view, size_t count, part_function *print,
             const void *context)
{
  const int printers = min_index (view->report->jobs, MAX_PRINTERS);
  const bool is_shared = printers > 1 && count >= MIN_SHARED_PARTS
                         && view->report->put_directly;
  struct press press
      = { view,
          print,
          context,
          count,
          is_shared ? malloc ((size_t) printers * BUFFER_BYTES) : NULL,
          PTHREAD_MUTEX_INITIALIZER,
          PTHREAD_COND_INITIALIZER };
  if (!press.buffers)
    {
      for (size_t i = 0; i < count; i++)
        print (view, context, i);
      return;
    }
  note_path (THREADS_FOR_PRINTING);
  struct crew crew;
  form_crew (&crew, printers);
  run_tasks (&crew, printers, run_printer, &press);
  dismiss_crew (&crew);
  pthread_cond_destroy (&press.changed);
  pthread_mutex_destroy (&press.lock);
  free (press.buffers);
}
