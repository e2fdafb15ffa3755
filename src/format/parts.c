#include <config.h>

#include "format/parts.h"

#include <stdlib.h>

enum
{
  /* The first thread only writes, and cannot keep up with more.  */
  MAX_PRINTERS = 8,
  SLOTS_PER_PRINTER = 3,
  SLOT_BYTES = 256 << 10,

  /* Fewer are done before a thread has started.  */
  MIN_SHARED_PARTS = 4
};

/* Part N goes to slot N % SLOT_COUNT.  */
struct slot
{
  _Alignas(STRIDE) struct sink
      sink; /* First, so that make_room can find the slot.  */
  struct press *press;
  bool is_full, is_done;
};

struct press
{
  const struct view *view;
  part_function *print;
  const void *context;
  size_t count, slot_count;
  struct slot slots[MAX_PRINTERS * SLOTS_PER_PRINTER];

  struct monitor monitor; /* For the rest, and for the flags of the slots.  */
  size_t claimed, written;
};

static void
wait_until_emptied (struct sink *sink)
{
  struct slot *slot = (struct slot *) sink;
  struct monitor *monitor = &slot->press->monitor;
  enter_monitor (monitor);
  slot->is_full = true;
  spread_news (monitor);
  while (slot->is_full)
    await_news (monitor);
  leave_monitor (monitor);
}

static void *
run_printer (void *argument)
{
  struct press *press = argument;
  struct view view = *press->view;
  enter_monitor (&press->monitor);
  while (press->claimed < press->count)
    if (press->claimed - press->written < press->slot_count)
      {
        const size_t index = press->claimed++;
        struct slot *slot = &press->slots[index % press->slot_count];
        leave_monitor (&press->monitor);
        view.out = &slot->sink;
        press->print (&view, press->context, index);
        enter_monitor (&press->monitor);
        slot->is_full = slot->is_done = true;
        spread_news (&press->monitor);
      }
    else
      sleep_until_news (&press->monitor);
  leave_monitor (&press->monitor);
  return NULL;
}

static void
write_slots (struct press *press)
{
  const struct view *view = press->view;
  enter_monitor (&press->monitor);
  while (press->written < press->count)
    {
      struct slot *slot = &press->slots[press->written % press->slot_count];
      while (!slot->is_full)
        sleep_until_news (&press->monitor);
      leave_monitor (&press->monitor);
      if (view->report->put_directly)
        view->report->put_directly (sink_contents (&slot->sink));
      else
        put_text (view->out, sink_contents (&slot->sink));
      slot->sink.next = slot->sink.start;
      enter_monitor (&press->monitor);
      press->written += slot->is_done;
      slot->is_full = slot->is_done = false;
      spread_news (&press->monitor);
    }
  leave_monitor (&press->monitor);
}

/* Return false, having printed nothing, if threads or buffers are not to be
   had.  */
static bool
print_on_threads (struct press *press, int wanted)
{
  press->slot_count = (size_t) wanted * SLOTS_PER_PRINTER;
  char *buffers = malloc (press->slot_count * SLOT_BYTES);
  if (!buffers)
    return false;
  for (size_t i = 0; i < press->slot_count; i++)
    {
      char *buffer = buffers + i * SLOT_BYTES;
      press->slots[i] = (struct slot){
        { buffer, buffer, buffer + SLOT_BYTES, wait_until_emptied }, press
      };
    }
  pthread_t printers[MAX_PRINTERS];
  int count = 0;
  while (count < wanted && start_thread (&printers[count], run_printer, press))
    count++;
  if (count > 0)
    write_slots (press);
  for (int i = 0; i < count; i++)
    pthread_join (printers[i], NULL);
  free (buffers);
  return count > 0;
}

void
print_parts (const struct view *view, size_t count, part_function *print,
             const void *context)
{
  const int jobs = view->report->jobs;
  if (jobs > 1 && count >= MIN_SHARED_PARTS)
    {
      struct press press
          = { view, print, context, count, .monitor = MONITOR_INITIALIZER };
      const bool printed
          = print_on_threads (&press, min_index (jobs, MAX_PRINTERS));
      free_monitor (&press.monitor);
      if (printed)
        return;
    }
  for (size_t i = 0; i < count; i++)
    print (view, context, i);
}
