#include <config.h>

#include "input/input.h"

#include <errno.h>

#include "error.h"
#include "input/decode.h"
#include "input/encoding.h"
#include "input/filter.h"
#include "input/mapping.h"
#include "support/pool.h"

/* A smaller binary file is kept in memory, and not read twice.  */
enum
{
  LARGE_BYTES = 1 << 20
};

void
open_inputs (const struct input_settings *settings, struct inputs *inputs,
             struct pair *pair)
{
  inputs->is_in_doubt = false;
  inputs->pair = needs_reading (pair) ? pair : NULL;
  for (enum side side = OLD; inputs->pair && side < SIDES; side++)
    open_input (&inputs->sides[side], &pair->files[side], pair->in_tree,
                settings, inputs->buffers[side]);
}

/* Give TWIN a copy of the text of INPUT, and then AFTER.  */
static void
copy_text (struct input *input, struct input *twin, const char *after)
{
  struct store store = new_store (NULL, 0);
  expect_in_store (&store, input_size (input) + 1);
  put_text (&store.sink, input_text (input));
  put_string (&store.sink, after);
  replace_text (twin, &store);
}

/* Steps that each side takes by itself.  */
struct conversion
{
  const struct input_settings *settings;
  struct input *sides;
  struct decoding decodings[SIDES];
};

static bool
decode_side (void *context, size_t side)
{
  struct conversion *work = context;
  work->decodings[side]
      = decode_input (work->settings, (enum side) side, &work->sides[side]);
  return true;
}

static bool
strip_side (void *context, size_t side)
{
  const struct conversion *work = context;
  convert_line_ends (work->settings, &work->sides[side], false);
  return true;
}

static void
convert_sides (struct conversion *work, task_function *step, int jobs)
{
  const size_t smaller = min_size (input_size (&work->sides[OLD]),
                                   input_size (&work->sides[NEW]));
  struct thread_pool pool;
  init_pool (&pool, jobs);
  run_tasks (pool_if (&pool, THREADS_FOR_DECODING, smaller), SIDES, step,
             work);
  stop_pool (&pool);
}

/* Return false if a side cannot be decoded.  */
static bool
decode_sides (struct conversion *work, int jobs, struct messages *messages)
{
  drain_inputs (work->sides, jobs);
  if (work->sides[OLD].file->error || work->sides[NEW].file->error)
    return false;
  convert_sides (work, decode_side, jobs);
  for (enum side side = OLD; side < SIDES; side++)
    report_decoding (messages, work->sides[side].file->name,
                     work->decodings[side]);
  return !work->decodings[OLD].failed && !work->decodings[NEW].failed;
}

static struct contents
read_as_text (struct conversion *work, int jobs)
{
  drain_inputs (work->sides, jobs);
  if (work->settings->strip_trailing_cr)
    convert_sides (work, strip_side, jobs);
  struct contents contents = { .kind = TEXT };
  for (enum side side = OLD; side < SIDES; side++)
    {
      struct input *input = &work->sides[side];
      contents.was_completed[side] = work->settings->completes_last_line
                                     && input_size (input) > 0
                                     && !ends_in_newline (input_text (input));
      if (contents.was_completed[side])
        copy_text (input, input, "\n");
      contents.texts[side] = input_text (input);
      contents.sizes[side] = (off_t) contents.texts[side].size;
    }
  return contents;
}

/* Read all of SIDES into CONTENTS, but for large files.  */
static void
keep_binaries (struct input sides[SIDES], int jobs, struct contents *contents)
{
  for (enum side side = OLD; side < SIDES; side++)
    if (!sides[side].at_end && credible_size (sides[side].file) >= LARGE_BYTES)
      {
        contents->unread[side] = &sides[side];
        sides[side].at_end = sides[side].is_live = true;
      }
  drain_inputs (sides, jobs);
  for (enum side side = OLD; side < SIDES; side++)
    {
      sides[side].at_end = !contents->unread[side];
      contents->texts[side] = contents->unread[side]
                                  ? string_text ("")
                                  : input_text (&sides[side]);
      contents->sizes[side] = contents->unread[side]
                                  ? credible_size (sides[side].file)
                                  : (off_t) contents->texts[side].size;
    }
}

static struct contents
read_as_binary (const struct input_settings *settings,
                struct input sides[SIDES], int jobs)
{
  struct contents contents = { .kind = BINARY };
  for (enum side side = OLD; side < SIDES && !settings->decode; side++)
    contents.encodings[side] = wide_encoding (input_text (&sides[side]));
  if (settings->keeps_binaries)
    keep_binaries (sides, jobs, &contents);
  return contents;
}

static bool
either_looks_binary (struct input sides[SIDES])
{
  fill_inputs (sides, max_size (sniffed_size (&sides[OLD]),
                                sniffed_size (&sides[NEW])));
  return looks_binary (&sides[OLD]) || looks_binary (&sides[NEW]);
}

/* Return true if the files in SIDES, which come from a tree, are sure to
   compare as equal.  That does not hold if two different encodings were named,
   because the same bytes then make different text.  */
static bool
are_copies (const struct input_settings *settings, struct input sides[SIDES])
{
  if (sizes_differ (sides[OLD].file, sides[NEW].file)
      || sides[OLD].file->absent || sides[NEW].file->absent)
    return false;
  drain_inputs (sides, 1);
  const char *old = settings->encodings[OLD], *new = settings->encodings[NEW];
  return texts_equal (input_text (&sides[OLD]), input_text (&sides[NEW]))
         && ((old && new ? strcmp (old, new) == 0 : old == new)
             || (looks_binary (&sides[OLD])
                 && !wide_encoding (input_text (&sides[OLD]))));
}

/* Read and filter the two sides of INPUTS as far as later steps cannot.
   Return false if a filter fails.  */
static bool
start_reading (const struct input_settings *settings, struct inputs *inputs,
               int jobs, struct messages *messages)
{
  struct input *sides = inputs->sides;

  /* A stream, or standard input, can be read only once.  */
  const bool is_shared
      = is_one_file (inputs->pair)
        && (sides[OLD].is_stored
            || sides[OLD].descriptor == sides[NEW].descriptor);
  if (is_shared)
    {
      sides[NEW].at_end = true;
      sides[NEW].needs_filter = false;
    }
  if (settings->filter
      && !filter_inputs (settings->filter, sides, jobs, messages))
    return false;
  if (is_shared)
    {
      drain_inputs (sides, 1);
      copy_text (&sides[OLD], &sides[NEW], "");
    }
  return true;
}

struct contents
read_inputs (const struct input_settings *settings, struct inputs *inputs,
             int jobs, struct messages *messages)
{
  struct input *sides = inputs->sides;
  struct conversion work = { settings, sides };
  const struct contents unreadable = { .kind = UNREADABLE };
  if (settings->passes_copies && inputs->pair->in_tree
      && are_copies (settings, sides))
    return (struct contents){ .kind = IDENTICAL };
  if (pair_has_error (inputs->pair)
      || !start_reading (settings, inputs, jobs, messages)
      || (settings->decode && !decode_sides (&work, jobs, messages)))
    return unreadable;
  const struct contents contents
      = !settings->all_text && either_looks_binary (sides)
            ? read_as_binary (settings, sides, jobs)
            : read_as_text (&work, jobs);
  return pair_has_error (inputs->pair) ? unreadable : contents;
}

void
read_pieces (const struct contents *contents, enum side side,
             piece_function *take, void *context)
{
  const struct input *input = contents->unread[side];
  errno = 0;
  if (input
      && read_descriptor (input->descriptor, contents->sizes[side], take,
                          context)
             < contents->sizes[side])
    error (STATUS_TROUBLE, errno, "%s: %s", input->file->name, SHRANK_MESSAGE);
  for (struct text rest = contents->texts[side], piece; rest.size > 0;
       rest = skip_bytes (rest, piece.size))
    take (context, piece = (struct text){ rest.bytes,
                                          min_size (rest.size, LARGE_BYTES) });
}

bool
are_live (const struct inputs *inputs)
{
  return inputs->pair
         && (inputs->sides[OLD].is_live || inputs->sides[NEW].is_live);
}

bool
may_have_changed (const struct inputs *inputs)
{
  return input_change (&inputs->sides[OLD]) != FILE_UNCHANGED
         || input_change (&inputs->sides[NEW]) != FILE_UNCHANGED;
}

bool
still_have_same_bytes (struct inputs *inputs)
{
  struct input *sides = inputs->sides;
  for (enum side side = OLD; side < SIDES; side++)
    if (!restart_input (&sides[side]))
      return true;
  return !inputs_differ (sides);
}

/* If a file has grown, a difference that was found still holds.  But the file
   can no longer be called equal to the other.  */
static void
check_for_change (const struct inputs *inputs, const struct input *input)
{
  struct pair *pair = inputs->pair;
  const enum file_change change = input_change (input);
  if (change == FILE_SHRANK)
    pair->trouble = SHRANK_MESSAGE;
  else if (change == FILE_GREW && pair->verdict == VERDICT_SAME)
    pair->trouble = "file grew while it was being read";
  else if (change != FILE_UNCHANGED && inputs->is_in_doubt)
    pair->trouble = "file changed while it was being read";
  else
    return;
  input->file->error = EIO;
}

void
close_inputs (struct inputs *inputs)
{
  struct pair *pair = inputs->pair;
  if (!pair)
    return;
  for (enum side side = OLD; side < SIDES; side++)
    {
      check_for_change (inputs, &inputs->sides[side]);
      close_input (&inputs->sides[side]);
    }
}
