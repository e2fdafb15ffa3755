/* Each thread writes what it has formatted itself, when its turn comes.
   Handing a buffer to another processor can cost more than filling it.  */

#include <config.h>

#include "format/parts.h"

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

  struct monitor monitor; /* For the rest.  */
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
  enter_monitor (&press->monitor);
  while (press->written < printer->part)
    await_news (&press->monitor);
  leave_monitor (&press->monitor);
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
  enter_monitor (&press->monitor);
  while (press->claimed < press->count)
    {
      printer.part = press->claimed++;
      leave_monitor (&press->monitor);
      press->print (&view, press->context, printer.part);
      write_in_turn (&printer.sink);
      enter_monitor (&press->monitor);
      press->written++;
      spread_news (&press->monitor);
    }
  leave_monitor (&press->monitor);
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
          MONITOR_INITIALIZER };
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
  free_monitor (&press.monitor);
  free (press.buffers);
}
