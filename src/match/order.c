#include <config.h>

#include "match/order.h"

#include <assert.h>
#include <stdlib.h>

#include "kernels/lines.h"
#include "match/keys.h"
#include "match/most-similar.h"
#include "match/multiset.h"
#include "process/arrays.h"
#include "xalloc.h"

/* A new line that no old one equals, and the old line that it goes after.  */
struct insertion
{
  line_index place, line;
};

struct job
{
  const struct match_settings *settings;
  const struct text *texts;
  struct lines lines[SIDES], keys[SIDES];
  struct sink key_texts[SIDES];
  enum engine_status status[SIDES];

  line_index *partners; /* By old line.  */
  struct insertion *insertions;
  size_t insertion_count;
};

/* Every key gets a newline, so that a missing one makes no difference.  */
static bool
split_side (void *context, size_t side)
{
  struct job *job = context;
  const struct kernels *kernels = job->settings->engine.kernels;
  const struct text text = job->texts[side];
  const bool is_whole = text.size == 0 || ends_in_newline (text);
  job->status[side] = split_lines (kernels, text, &job->lines[side]);
  job->keys[side] = job->lines[side];
  if (job->status[side] != ENGINE_OK
      || (is_whole && !needs_keys (job->settings)))
    return true;
  struct sink *keys = &job->key_texts[side];
  *keys = memory_sink (text.size);
  make_keys (job->settings, text, keys);
  put_repeated (keys, '\n', !is_whole && !ignores_line_ends (job->settings));
  job->status[side]
      = keys->failed
            ? ENGINE_NO_MEMORY
            : split_lines (kernels, sink_contents (keys), &job->keys[side]);
  if (job->status[side] == ENGINE_OK
      && job->keys[side].count != job->lines[side].count)
    job->status[side] = ENGINE_UNSTABLE_TEXT;
  return true;
}

static int
by_place (const void *one, const void *other)
{
  const struct insertion *a = one, *b = other;
  return a->place != b->place ? a->place - b->place : a->line - b->line;
}

/* Return the old line after which go the new lines that resemble none.  That
   is the last one, unless it stays and lacks its newline.  */
static line_index
last_place (const struct job *job)
{
  const line_index last = job->lines[OLD].count - 1;
  return last
         - (last >= 0 && job->partners[last] >= 0
            && !ends_in_newline (job->texts[OLD]));
}

/* List the insertions of JOB, which are the new lines not TAKEN, in their
   order.  */
static void
place_insertions (struct job *job, const bool *taken, struct thread_pool *pool)
{
  struct line_list lists[SIDES];
  for (enum side side = OLD; side < SIDES; side++)
    {
      struct line_list *list = &lists[side];
      *list = (struct line_list){
        &job->keys[side],
        new_array (job->lines[side].count + 1, sizeof *list->at), 0
      };
      for (line_index line = 0; line < job->lines[side].count; line++)
        if (side == OLD ? job->partners[line] < 0 : !taken[line])
          list->at[list->count++] = line;
    }
  job->insertion_count = lists[NEW].count;
  job->insertions
      = new_array (job->insertion_count + 1, sizeof *job->insertions);
  line_index *places = new_array (job->insertion_count + 1, sizeof *places);
  find_most_similar (job->settings->engine.kernels, lists[NEW], lists[OLD],
                     pool, places);
  for (size_t i = 0; i < job->insertion_count; i++)
    job->insertions[i]
        = (struct insertion){ places[i] < 0 ? last_place (job) : places[i],
                              lists[NEW].at[i] };
  qsort (job->insertions, job->insertion_count, sizeof *job->insertions,
         by_place);
  release (places);
  release (lists[OLD].at);
  release (lists[NEW].at);
}

static void
list_changes (const struct job *job, struct comparison *comparison)
{
  const struct insertion *insertion = job->insertions,
                         *const end = insertion + job->insertion_count;
  const line_index count = job->lines[OLD].count;
  size_t room = 0;
  for (line_index old = 0, new = 0; old <= count; old++, ++new)
    {
      struct change change = { { { old, old }, { new, new } } };
      while (old < count && job->partners[old] < 0)
        old++;
      for (; insertion < end && insertion->place < old; insertion++)
        ++new;
      change.lines[OLD].end = old;
      change.lines[NEW].end = comparison->lines[NEW].count = new;
      if (range_length (change.lines[OLD]) == 0
          && range_length (change.lines[NEW]) == 0)
        continue;
      if (comparison->change_count == room)
        comparison->changes
            = grow_array (comparison->changes, &room, sizeof change);
      comparison->changes[comparison->change_count++] = change;
    }
}

/* The new side as it is being written.  */
struct writer
{
  const struct job *job;
  struct sink text;
  size_t *next_start;
  line_index *next_origin;
};

static void
write_line (struct writer *writer, line_index line, bool has_newline)
{
  put_text (&writer->text,
            without_newline (line_text (&writer->job->lines[NEW], line)));
  put_repeated (&writer->text, '\n', has_newline);
  *writer->next_start++ = sink_contents (&writer->text).size;
  *writer->next_origin++ = line;
}

/* Write the partners of the old lines in RANGE.  Those that are too far from
   its ends to be shown are left empty.  */
static void
write_common (struct writer *writer, struct range range)
{
  const struct job *job = writer->job;
  const int64_t context = job->settings->engine.context;
  for (line_index old = range.start; old < range.end; old++)
    if (old - range.start < context || range.end - old <= context)
      write_line (writer, job->partners[old],
                  ends_in_newline (line_text (&job->lines[OLD], old)));
    else
      {
        *writer->next_start++ = sink_contents (&writer->text).size;
        *writer->next_origin++ = job->partners[old];
      }
}

static struct reordering
write_new_side (const struct job *job, struct comparison *comparison)
{
  struct lines *lines = &comparison->lines[NEW];
  lines->starts = new_array (lines->count + 1, sizeof *lines->starts);
  lines->starts[0] = 0;
  line_index *origins = new_array (lines->count + 1, sizeof *origins);
  origins[lines->count] = lines->count;
  struct writer writer = { job, memory_sink (1), lines->starts + 1, origins };
  const struct insertion *insertion = job->insertions;
  line_index old = 0;
  for (size_t i = 0; i < comparison->change_count; i++)
    {
      const struct change *change = &comparison->changes[i];
      write_common (&writer, (struct range){ old, change->lines[OLD].start });
      for (line_index left = range_length (change->lines[NEW]); left > 0;
           left--)
        write_line (&writer, insertion++->line, true);
      old = change->lines[OLD].end;
    }
  write_common (&writer, (struct range){ old, job->lines[OLD].count });
  if (writer.text.failed)
    xalloc_die ();
  lines->bytes = sink_contents (&writer.text).bytes;
  return (struct reordering){ writer.text.start, origins };
}

static void
free_job (struct job *job)
{
  for (enum side side = OLD; side < SIDES; side++)
    {
      if (job->keys[side].starts != job->lines[side].starts)
        release (job->keys[side].starts);
      release (job->key_texts[side].start);
    }
  release (job->lines[NEW].starts);
  release (job->partners);
  release (job->insertions);
}

enum engine_status
compare_unordered (const struct match_settings *settings,
                   const struct text texts[SIDES], int jobs,
                   struct comparison *comparison,
                   struct reordering *reordering)
{
  struct thread_pool pool;
  init_pool (&pool, takes_path (THREADS_FOR_UNORDERED,
                                texts[OLD].size + texts[NEW].size)
                        ? jobs
                        : 1);
  struct job job = { settings, texts };
  run_tasks (&pool, SIDES, split_side, &job);
  *comparison = (struct comparison){ .lines[OLD] = job.lines[OLD] };
  const enum engine_status status = job.status[job.status[OLD] == ENGINE_OK];
  if (status == ENGINE_OK)
    {
      job.partners
          = new_array (job.lines[OLD].count + 1, sizeof *job.partners);
      bool *taken = new_zeroed_array (job.lines[NEW].count + 1, sizeof *taken);
      pair_in_any_order (settings, job.keys, &pool, job.partners, taken);
      place_insertions (&job, taken, &pool);
      release (taken);
      list_changes (&job, comparison);
      assert (is_well_formed (comparison));
      *reordering = write_new_side (&job, comparison);
    }
  stop_pool (&pool);
  free_job (&job);
  return status;
}
