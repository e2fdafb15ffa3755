#include <config.h>

#include "view/documents.h"

#include "view/totals.h"
#include "words/marking.h"
#include "xalloc.h"

enum
{
  /* A document of at most this weight keeps its memory for the next use.  */
  MAX_REUSED_WEIGHT = 64 << 10,

  /* A document within these limits is formatted ahead of its turn, because its
     output takes little memory.  */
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

/* A document on its way out.  */
struct document_task
{
  struct pending_document *pending;
  int jobs;
  struct sink output; /* If it is not printed ahead, all zeros.  */
};

struct document_batch
{
  const struct format_settings *settings;
  struct report *report;
  struct pending_documents documents;
  struct document_task *tasks;
  bool prints_ahead;
};

/* Write PENDING, which is in BATCH, to OUT and empty it.  A small document
   keeps its room for the next one.  */
static void
finish_document (const struct document_batch *batch,
                 struct pending_document *pending, struct stat_table *table,
                 struct sink *out)
{
  struct document *document = &pending->document;
  const struct canvas canvas = { batch->settings, out };
  if (batch->settings->format->print_table)
    show_summaries (canvas, batch->report, document, table);
  else if (batch->settings->summary)
    show_with_summary (canvas, batch->report, document);
  else
    show_sections (canvas, batch->report, document,
                   (struct range){ 0, (line_index) document->sections.count });
  (pending->weight <= MAX_REUSED_WEIGHT ? empty_document
                                        : free_document) (document);
  pending->weight = 0;
}

/* A small document is printed at once, into memory, while it is in the
   cache.  */
static bool
start_task (void *context, size_t index)
{
  const struct document_batch *batch = context;
  const struct format_settings *settings = batch->settings;
  struct document_task *task = &batch->tasks[index];
  if (batch->documents.complete)
    batch->documents.complete (batch->documents.context, index);
  mark_document (&task->pending->document,
                 (struct marking_request){
                     settings->words, settings->aligns, settings->color_moved,
                     settings->moved_min_letters, task->jobs });
  if (batch->prints_ahead && task->pending->weight <= MAX_PRINTED_AHEAD_WEIGHT)
    {
      task->output = memory_sink (task->pending->weight);
      finish_document (batch, task->pending, NULL, &task->output);
    }
  return !task->output.failed;
}

void
show_documents (const struct format_settings *settings,
                struct pending_documents documents, struct stat_table *table,
                struct thread_pool *pool, struct report *report)
{
  const size_t count = documents.count;
  struct document_batch batch = { settings, report, documents,
                                  new_array (count, sizeof *batch.tasks) };
  size_t weight = 0;
  for (size_t i = 0; i < count; i++)
    weight += documents.at[i].weight;

  /* A document that outweighs all others gets the threads for its words.  */
  for (size_t i = 0; i < count; i++)
    batch.tasks[i] = (struct document_task){
      &documents.at[i], documents.at[i].weight > weight / 2 ? report->jobs : 1
    };
  pool = settings->format->print_table
             ? NULL
             : pool_if (pool, THREADS_FOR_PATCH, weight / 2);
  batch.prints_ahead = pool && settings->width <= MAX_PRINTED_AHEAD_WIDTH;
  if (!run_tasks (pool, count, start_task, &batch))
    xalloc_die ();
  for (struct document_task *task = batch.tasks; task < batch.tasks + count;
       task++)
    {
      if (task->output.make_room)
        put_text (report->out, sink_contents (&task->output));
      else
        finish_document (&batch, task->pending, table, report->out);
      release (task->output.start);
    }
  release (batch.tasks);
}
