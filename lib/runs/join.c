#include <config.h>

#include "runs/join.h"

#include "support/allocate.h"

static enum engine_status
make_room (const struct regions *regions, struct comparison *whole)
{
  size_t changes = 0;
  size_t starts[SIDES] = { 1, 1 };
  for (size_t i = 0; i < regions->count; i++)
    {
      const struct comparison *part = &regions->at[i].comparison;
      changes += part->change_count;
      for (enum side side = OLD; side < SIDES; side++)
        starts[side] += part->lines[side].count + 1;
    }
  if (starts[OLD] > MAX_LINES || starts[NEW] > MAX_LINES)
    return ENGINE_TOO_MANY_LINES;
  for (enum side side = OLD; side < SIDES; side++)
    whole->lines[side]
        = (struct lines){ regions->window->texts[side].bytes,
                          allocate_zeroed (starts[side], sizeof (size_t)), 0 };
  whole->changes = allocate (changes, sizeof *whole->changes);
  whole->skipped_runs = allocate (regions->count, sizeof *whole->skipped_runs);
  const bool has_lines = whole->lines[OLD].starts && whole->lines[NEW].starts;
  return has_lines && whole->changes && whole->skipped_runs ? ENGINE_OK
                                                            : ENGINE_NO_MEMORY;
}

/* Add to WHOLE one line that stands for a skipped run.  The run ends where
   NUMBER old lines have passed.  */
static void
append_skipped_run (struct comparison *whole, int64_t number)
{
  note_path (SKIP_COMMON_RUNS);
  struct skipped_run *run = &whole->skipped_runs[whole->skipped_run_count++];
  for (enum side side = OLD; side < SIDES; side++)
    run->line[side] = whole->lines[side].count++;
  run->hidden = number - whole->lines_before - whole->lines[OLD].count;
}

static void
append_side (struct comparison *whole, const struct comparison *part,
             enum side side)
{
  struct lines *lines = &whole->lines[side];
  const struct lines *more = &part->lines[side];
  for (size_t i = 0; i < part->change_count; i++)
    whole->changes[whole->change_count + i].lines[side]
        = shift_range (part->changes[i].lines[side], lines->count);
  for (line_index i = 0; i <= more->count; i++)
    lines->starts[lines->count + i]
        = more->starts[i] + (more->bytes - lines->bytes);
  lines->count += more->count;
}

enum engine_status
join_regions (const struct regions *regions, struct comparison *comparison)
{
  *comparison = (struct comparison){ 0 };
  const enum engine_status status = make_room (regions, comparison);
  int64_t passed = regions->window->lines_before;
  for (size_t i = 0; status == ENGINE_OK && i < regions->count; i++)
    {
      const struct region *region = &regions->at[i];
      const struct comparison *part = &region->comparison;
      const int64_t first = passed + region->skipped + part->lines_before;
      passed += region->skipped + region->old_lines;
      if (part->change_count == 0)
        continue;
      if (comparison->change_count == 0)
        comparison->lines_before = first;
      else
        append_skipped_run (comparison, first);
      memcpy (comparison->changes + comparison->change_count, part->changes,
              part->change_count * sizeof *part->changes);
      append_side (comparison, part, OLD);
      append_side (comparison, part, NEW);
      comparison->change_count += part->change_count;
    }
  return status;
}
