#include <config.h>

#include "match/order.h"

#include <assert.h>
#include <stdlib.h>

#include "kernels/lines.h"
#include "match/most-similar.h"
#include "match/multiset.h"
#include "process/arrays.h"
#include "xalloc.h"

/* A new line that no old one equals, and the old line that it goes after.  */
struct insertion
{
  line_index place, line;
};

struct unordered
{
  const struct match_settings *settings;
  struct keying keying;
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
  struct unordered *work = context;
  const struct kernels *kernels = work->settings->engine.kernels;
  const struct text text = work->texts[side];
  const bool is_whole = text.size == 0 || ends_in_newline (text);
  work->status[side] = split_lines (kernels, text, &work->lines[side]);
  work->keys[side] = work->lines[side];
  if (work->status[side] != ENGINE_OK || (is_whole && !work->keying.make_keys))
    return true;
  struct sink *keys = &work->key_texts[side];
  *keys = memory_sink (text.size);
  if (work->keying.make_keys)
    work->keying.make_keys (work->keying.context, text, keys);
  else
    put_text (keys, text);
  put_repeated (keys, '\n', !is_whole && !ignores_line_ends (work->settings));
  work->status[side]
      = keys->failed
            ? ENGINE_NO_MEMORY
            : split_lines (kernels, sink_contents (keys), &work->keys[side]);
  if (work->status[side] == ENGINE_OK
      && work->keys[side].count != work->lines[side].count)
    work->status[side] = ENGINE_MISCOUNTED;
  return true;
}

static int
by_place (const void *one, const void *other)
{
  const struct insertion *a = one, *b = other;
  return a->place != b->place ? a->place - b->place : a->line - b->line;
}

/* Return the old line after which the new lines that resemble no old line are
   inserted.  That is the last old line, unless it is kept and lacks its
   newline.  */
static line_index
last_place (const struct unordered *work)
{
  const line_index last = work->lines[OLD].count - 1;
  return last
         - (last >= 0 && work->partners[last] >= 0
            && !ends_in_newline (work->texts[OLD]));
}

/* List the insertions of WORK, which are the new lines not TAKEN, in their
   order.  */
static void
place_insertions (struct unordered *work, const bool *taken,
                  struct thread_pool *pool)
{
  struct line_list lists[SIDES];
  for (enum side side = OLD; side < SIDES; side++)
    {
      struct line_list *list = &lists[side];
      *list = (struct line_list){
        &work->keys[side],
        new_array (work->lines[side].count + 1, sizeof *list->at), 0
      };
      for (line_index line = 0; line < work->lines[side].count; line++)
        if (side == OLD ? work->partners[line] < 0 : !taken[line])
          list->at[list->count++] = line;
    }
  work->insertion_count = lists[NEW].count;
  work->insertions
      = new_array (work->insertion_count + 1, sizeof *work->insertions);
  line_index *places = new_array (work->insertion_count + 1, sizeof *places);
  find_most_similar (work->settings->engine.kernels, lists[NEW], lists[OLD],
                     pool, places);
  for (size_t i = 0; i < work->insertion_count; i++)
    work->insertions[i]
        = (struct insertion){ places[i] < 0 ? last_place (work) : places[i],
                              lists[NEW].at[i] };
  qsort (work->insertions, work->insertion_count, sizeof *work->insertions,
         by_place);
  release (places);
  release (lists[OLD].at);
  release (lists[NEW].at);
}

static void
list_changes (const struct unordered *work, struct comparison *comparison)
{
  const struct insertion *insertion = work->insertions,
                         *const end = insertion + work->insertion_count;
  const line_index count = work->lines[OLD].count;
  ARRAY_OF (struct change) changes = { 0 };
  for (line_index old = 0, new = 0; old <= count; old++, ++new)
    {
      struct change change = { { { old, old }, { new, new } } };
      while (old < count && work->partners[old] < 0)
        old++;
      for (; insertion < end && insertion->place < old; insertion++)
        ++new;
      change.lines[OLD].end = old;
      change.lines[NEW].end = comparison->lines[NEW].count = new;
      if (range_length (change.lines[OLD]) > 0
          || range_length (change.lines[NEW]) > 0)
        APPEND (&changes, change);
    }
  comparison->changes = changes.at;
  comparison->change_count = changes.count;
}

/* The new side as it is being written.  */
struct writer
{
  const struct unordered *work;
  struct sink text;
  size_t *next_start;
  line_index *next_origin;
};

static void
write_line (struct writer *writer, line_index line, bool has_newline)
{
  put_text (&writer->text,
            without_newline (line_text (&writer->work->lines[NEW], line)));
  put_repeated (&writer->text, '\n', has_newline);
  *writer->next_start++ = sink_contents (&writer->text).size;
  *writer->next_origin++ = line;
}

/* Write the partners of the old lines in RANGE.  Those that are too far from
   its ends to be shown are left empty.  */
static void
write_common (struct writer *writer, struct range range)
{
  const struct unordered *work = writer->work;
  const int64_t context = work->settings->engine.context;
  for (line_index old = range.start; old < range.end; old++)
    if (old - range.start < context || range.end - old <= context)
      write_line (writer, work->partners[old],
                  ends_in_newline (line_text (&work->lines[OLD], old)));
    else
      {
        *writer->next_start++ = sink_contents (&writer->text).size;
        *writer->next_origin++ = work->partners[old];
      }
}

static struct reordering
write_new_side (const struct unordered *work, struct comparison *comparison)
{
  struct lines *lines = &comparison->lines[NEW];
  lines->starts = new_array (lines->count + 1, sizeof *lines->starts);
  lines->starts[0] = 0;
  line_index *origins = new_array (lines->count + 1, sizeof *origins);
  origins[lines->count] = lines->count;
  struct writer writer = { work, memory_sink (1), lines->starts + 1, origins };
  const struct insertion *insertion = work->insertions;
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
  write_common (&writer, (struct range){ old, work->lines[OLD].count });
  if (writer.text.failed)
    xalloc_die ();
  lines->bytes = sink_contents (&writer.text).bytes;
  return (struct reordering){ writer.text.start, origins };
}

static void
free_unordered (struct unordered *work)
{
  for (enum side side = OLD; side < SIDES; side++)
    {
      if (work->keys[side].starts != work->lines[side].starts)
        release (work->keys[side].starts);
      release (work->key_texts[side].start);
    }
  release (work->lines[NEW].starts);
  release (work->partners);
  release (work->insertions);
}

enum engine_status
compare_unordered (const struct match_settings *settings,
                   const struct text texts[SIDES],
                   const struct engine_options *engine,
                   struct comparison *comparison,
                   struct reordering *reordering)
{
  struct thread_pool pool;
  init_pool (&pool, takes_path (THREADS_FOR_UNORDERED,
                                texts[OLD].size + texts[NEW].size)
                        ? engine->jobs
                        : 1);
  struct unordered work = { settings, engine->keying, texts };
  run_tasks (&pool, SIDES, split_side, &work);
  *comparison = (struct comparison){ .lines[OLD] = work.lines[OLD] };
  const enum engine_status status = work.status[work.status[OLD] == ENGINE_OK];
  if (status == ENGINE_OK)
    {
      work.partners
          = new_array (work.lines[OLD].count + 1, sizeof *work.partners);
      bool *taken
          = new_zeroed_array (work.lines[NEW].count + 1, sizeof *taken);
      pair_in_any_order (settings, work.keys, &pool, work.partners, taken);
      place_insertions (&work, taken, &pool);
      release (taken);
      list_changes (&work, comparison);
      assert (is_well_formed (comparison));
      *reordering = write_new_side (&work, comparison);
    }
  stop_pool (&pool);
  free_unordered (&work);
  return status;
}
