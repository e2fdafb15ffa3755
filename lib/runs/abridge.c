#include <config.h>

#include "runs/abridge.h"

#include "kernels/lines.h"
#include "kernels/scan.h"

enum
{
  /* A shorter run is quicker to split into lines than to skip.  */
  MIN_SKIPPED_LINES = 32,

  /* A block that repeats the lines beside it can slide by its own length.  The
     margin leaves room for that, up to this many lines.  */
  MAX_SLIDING_ROOM = 1000
};

struct splitting
{
  const struct outline *outline;
  struct abridgment *abridgment;
  int64_t margin;

  /* The number of lines on each side, if the outline is known.  */
  int64_t totals[SIDES];

  enum engine_status status[SIDES];
};

/* Return the common lines that WORK keeps on either side of GAP.  */
static int64_t
margin_of (const struct splitting *work, const struct gap *gap)
{
  return work->margin
         + min_index (max_index (range_length (gap->lines[OLD]),
                                 range_length (gap->lines[NEW])),
                      MAX_SLIDING_ROOM);
}

/* Return the lines that WORK skips in the run before GAP, which is not the
   first.  */
static int64_t
skipped_before (const struct splitting *work, const struct gap *gap)
{
  if (gap->run - MIN_SKIPPED_LINES < work->margin)
    return 0;
  const int64_t middle
      = gap->run - margin_of (work, gap - 1) - margin_of (work, gap);
  return middle >= MIN_SKIPPED_LINES ? middle : 0;
}

/* Number the lines of the gaps and the skipped runs of WORK, and count
   all.  */
static enum engine_status
number_lines (struct splitting *work)
{
  const struct outline *outline = work->outline;
  int64_t *const at = work->totals, hidden = 0;
  struct sink runs = memory_sink (0);
  for (size_t i = 0; i < outline->gap_count; i++)
    {
      struct gap *gap = &outline->gaps[i];
      const int64_t skipped
          = gap > outline->gaps ? skipped_before (work, gap) : 0;
      const int64_t saved = max_int64 (skipped - 1, 0);
      if (skipped > 0)
        {
          const int64_t kept = margin_of (work, gap - 1);
          const struct skipped_run run = { { (line_index) (at[OLD] + kept),
                                             (line_index) (at[NEW] + kept) },
                                           hidden += saved };
          put_bytes (&runs, (const char *) &run, sizeof run);
        }
      for (enum side side = OLD; side < SIDES; side++)
        {
          at[side] += gap->run - saved + range_length (gap->lines[side]);
          gap->lines[side] = shift_range (
              gap->lines[side], (line_index) min_int64 (at[side], MAX_LINES)
                                    - gap->lines[side].end);
        }
    }
  at[OLD] += outline->last_run;
  at[NEW] += outline->last_run;
  work->abridgment->skipped_runs = (struct skipped_run *) (void *) runs.start;
  work->abridgment->skipped_run_count
      = sink_contents (&runs).size / sizeof (struct skipped_run);
  return runs.failed                                ? ENGINE_NO_MEMORY
         : max_int64 (at[OLD], at[NEW]) > MAX_LINES ? ENGINE_TOO_MANY_LINES
                                                    : ENGINE_OK;
}

/* Return the text on SIDE that WORK skips before gap INDEX.  */
static struct text
skipped_text (const struct splitting *work, size_t index, enum side side)
{
  const struct gap *gap = &work->outline->gaps[index];
  struct text run = run_before (work->outline, index, side);
  run = skip_bytes (run, leading_lines (work->outline->kernels, run,
                                        margin_of (work, gap - 1))
                             .size);
  return (struct text){ run.bytes, lines_back (run.bytes, run.size,
                                               margin_of (work, gap)) };
}

/* Split SIDE of the known outline of WORK into lines.  An earlier pass has
   counted those lines, but its count is wrong if the text has changed
   since.  */
static enum engine_status
split_known_side (const struct splitting *work, enum side side)
{
  const struct outline *outline = work->outline;
  const struct text text = outline->window->texts[side];
  const struct skipped_run *run = work->abridgment->skipped_runs;
  struct lines *lines = &work->abridgment->lines[side];
  struct line_splitter splitter = { outline->kernels, lines };
  enum engine_status status
      = start_splitting (&splitter, text.bytes, (size_t) work->totals[side]);
  for (size_t i = 1; status == ENGINE_OK && i < outline->gap_count; i++)
    if (skipped_before (work, &outline->gaps[i]) > 0)
      {
        const struct text skipped = skipped_text (work, i, side);
        status = split_up_to (&splitter, skipped.bytes);
        if (status == ENGINE_OK && lines->count != run++->line[side])
          return ENGINE_MISCOUNTED;
        if (status == ENGINE_OK)
          lines->starts[++lines->count] = end_of (skipped) - text.bytes;
      }
  if (status == ENGINE_OK)
    status = split_up_to (&splitter, end_of (text));
  return status == ENGINE_OK && lines->count != work->totals[side]
             ? ENGINE_MISCOUNTED
             : status;
}

/* Make the keys for the lines of WORK on SIDE.  */
static enum engine_status
make_side_keys (const struct splitting *work, enum side side)
{
  struct abridgment *abridgment = work->abridgment;
  const struct keying keying = work->outline->keying;
  const struct lines *lines = &abridgment->lines[side];
  const struct skipped_run *runs = abridgment->skipped_runs;
  size_t size = lines->starts[lines->count];
  for (size_t i = 0; i < abridgment->skipped_run_count; i++)
    size -= line_text (lines, runs[i].line[side]).size;

  struct sink *keys = &abridgment->keys[side].storage;
  *keys = memory_sink (size + abridgment->skipped_run_count);
  for (size_t i = 0; i <= abridgment->skipped_run_count; i++)
    {
      put_repeated (keys, '\n', i > 0);
      keying.make_keys (keying.context,
                        lines_text (lines, excerpt_of (abridgment, i, side)),
                        keys);
    }
  return split_keys (work->outline->kernels, lines->count,
                     &abridgment->keys[side]);
}

static bool
split_side (void *context, size_t index)
{
  struct splitting *work = context;
  const struct outline *outline = work->outline;
  const enum side side = (enum side) index;
  work->status[side]
      = outline->is_known
            ? split_known_side (work, side)
            : split_lines (outline->kernels, outline->window->texts[side],
                           &work->abridgment->lines[side]);
  if (work->status[side] == ENGINE_OK && outline->keying.make_keys)
    work->status[side] = make_side_keys (work, side);
  return true;
}

/* Give OUTLINE one gap, with all LINES between the margins of its window.  */
static enum engine_status
add_only_gap (struct outline *outline, const struct lines lines[SIDES])
{
  const struct window *window = outline->window;
  if (min_index (lines[OLD].count, lines[NEW].count)
      < window->head.lines + window->tail.lines)
    return ENGINE_MISCOUNTED;
  struct gap *gap = outline->gaps = allocate_zeroed (1, sizeof *gap);
  if (!gap)
    return ENGINE_NO_MEMORY;
  outline->gap_count = 1;
  gap->needs_search = true;
  for (enum side side = OLD; side < SIDES; side++)
    gap->lines[side] = (struct range){ (line_index) window->head.lines,
                                       lines[side].count
                                           - (line_index) window->tail.lines };
  return ENGINE_OK;
}

enum engine_status
abridge (struct outline *outline, int64_t margin,
         struct abridgment *abridgment)
{
  struct splitting work = { outline, abridgment, margin };
  enum engine_status status
      = outline->is_known ? number_lines (&work) : ENGINE_OK;
  if (status != ENGINE_OK)
    return status;
  const struct text *texts = outline->window->texts;
  run_tasks (pool_if (outline->pool, THREADS_FOR_SIDES,
                      min_size (texts[OLD].size, texts[NEW].size)),
             SIDES, split_side, &work);
  status = work.status[OLD] == ENGINE_OK ? work.status[NEW] : work.status[OLD];
  return status == ENGINE_OK && !outline->is_known
             ? add_only_gap (outline, abridgment->lines)
             : status;
}
