#include <config.h>

#include "format/patch.h"

#include "format/patch-part.h"
#include "process/arrays.h"
#include "xalloc.h"

/* Up to these, the output of a part takes little memory.  */
enum
{
  MAX_PRINTED_AHEAD_WEIGHT = 1 << 20,
  MAX_PRINTED_AHEAD_WIDTH = 300
};

bool
needs_whole_commits (const struct format_settings *settings)
{
  return settings->color_moved || settings->summary;
}

bool
copies_patches (const struct format_settings *settings)
{
  return settings->format == &unified_format && !settings->summary
         && !settings->colored && !settings->display.show_controls
         && !settings->expand_tabs;
}

/* A part on its way out.  */
struct task
{
  struct patch_part *part;
  struct report report;
  struct view view;
  struct sink output; /* If it is not printed ahead, all zeros.  */
};

struct batch
{
  const struct format_settings *settings;
  struct task *tasks;
  bool prints_ahead;
};

/* Write the part of TASK to OUT, and release it.  */
static void
finish_task (struct task *task, struct stat_table *table, struct sink *out)
{
  task->view.out = out;
  print_patch_part (&task->view, task->part, table);
  free_view (&task->view);
  free_part (task->part);
}

/* A small part is printed at once, into memory, while it is in the cache.  */
static bool
start_task (void *context, size_t index)
{
  const struct batch *batch = context;
  struct task *task = &batch->tasks[index];
  parse_part (task->part);
  task->view = view_of (batch->settings, &task->part->result, &task->report);
  decorate_view (&task->view);
  for (enum side side = OLD; side < SIDES && batch->settings->colored; side++)
    task->view.kept_colors[side] = task->part->colors[side];
  if (batch->prints_ahead && task->part->weight <= MAX_PRINTED_AHEAD_WEIGHT)
    {
      task->output = memory_sink (task->part->weight);
      finish_task (task, &(struct stat_table){ NULL, NULL }, &task->output);
    }
  return !task->output.failed;
}

void
print_patch_parts (const struct format_settings *settings,
                   struct patch_part *parts, size_t count,
                   struct stat_table *table, struct thread_pool *pool,
                   struct report *report)
{
  struct batch batch
      = { settings, new_zeroed_array (count, sizeof *batch.tasks) };
  size_t weight = 0;
  for (size_t i = 0; i < count; i++)
    {
      batch.tasks[i] = (struct task){ &parts[i], *report };
      weight += parts[i].weight;
    }

  /* A part that outweighs all others gets the threads for its words.  */
  for (size_t i = 0; i < count; i++)
    batch.tasks[i].report.jobs
        = parts[i].weight > weight / 2 ? report->jobs : 1;
  pool = pool_if (pool, THREADS_FOR_PATCH, weight / 2);
  batch.prints_ahead = pool && !settings->format->print_table
                       && settings->width <= MAX_PRINTED_AHEAD_WIDTH;
  if (!run_tasks (pool, count, start_task, &batch))
    xalloc_die ();
  for (struct task *task = batch.tasks; task < batch.tasks + count; task++)
    {
      if (task->output.make_room)
        put_text (report->out, sink_contents (&task->output));
      else
        finish_task (task, table, report->out);
      release (task->output.start);
    }
  release (batch.tasks);
}
