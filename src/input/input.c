#include <config.h>

#include "input/input.h"

#include <errno.h>

#include "input/decode.h"
#include "input/mapping.h"
#include "input/settings.h"
#include "xalloc.h"

void
open_inputs (struct inputs *inputs, struct pair *pair)
{
  inputs->pair = pair->verdict == VERDICT_PENDING ? pair : NULL;
  for (enum side side = OLD; inputs->pair && side < SIDES; side++)
    open_input (&inputs->sides[side], &pair->files[side], pair->in_tree,
                inputs->buffers[side]);
  if (pair_has_error (pair))
    pair->verdict = VERDICT_TROUBLE;
}

/* Give INPUT a final newline, and return true, if it lacks one.  */
static bool
complete_last_line (struct input *input)
{
  const struct text text = input->text;
  if (text.size == 0 || ends_in_newline (text))
    return false;
  char *copy = xmalloc (text.size + 1);
  *(char *) mempcpy (copy, text.bytes, text.size) = '\n';
  replace_input (input, copy, text.size + 1);
  return true;
}

static struct contents
read_as_text (const struct input_settings *settings, struct inputs *inputs)
{
  struct contents contents = { .kind = TEXT };
  for (enum side side = OLD; side < SIDES; side++)
    {
      struct input *input = &inputs->sides[side];
      fill_input (input, SIZE_MAX);
      if (settings->strip_trailing_cr)
        convert_line_ends (input, false);
      contents.was_completed[side]
          = settings->completes_last_line && complete_last_line (input);
      contents.texts[side] = input->text;
    }
  return contents;
}

static struct contents
read_as_binary (const struct input_settings *settings, struct inputs *inputs)
{
  struct contents contents = { .kind = BINARY };
  for (enum side side = OLD; side < SIDES; side++)
    {
      struct input *input = &inputs->sides[side];
      if (!settings->decode)
        contents.encodings[side] = wide_encoding (input->text);
      if (settings->measures_binaries)
        fill_input (input, SIZE_MAX);
      contents.sizes[side] = input->text.size;
    }
  return contents;
}

struct contents
read_inputs (const struct input_settings *settings, struct inputs *inputs,
             struct messages *messages)
{
  struct input *sides = inputs->sides;

  /* If it is a stream, it can be read only once.  */
  if (is_one_file (inputs->pair))
    share_input (&sides[OLD], &sides[NEW]);

  bool decoded = true, binary = false;
  for (enum side side = OLD; side < SIDES; side++)
    {
      if (settings->decode)
        decoded &= decode_input (&sides[side], settings->encodings[side],
                                 settings->all_text, messages);
      binary |= !settings->all_text && looks_binary (&sides[side]);
    }
  const struct contents unreadable = { .kind = UNREADABLE };
  const struct contents contents = !decoded ? unreadable
                                   : binary ? read_as_binary (settings, inputs)
                                            : read_as_text (settings, inputs);
  return pair_has_error (inputs->pair) ? unreadable : contents;
}

/* A growing log can still be shown to differ, but not called the same.  */
static void
check_size (struct pair *pair, const struct input *input)
{
  const off_t growth = input_growth (input);
  if (growth < 0 || (growth > 0 && pair->verdict == VERDICT_SAME))
    {
      input->file->error = EIO;
      pair->trouble
          = growth < 0 ? SHRANK_MESSAGE : "file grew while it was being read";
    }
}

void
close_inputs (struct inputs *inputs)
{
  struct pair *pair = inputs->pair;
  if (!pair)
    return;
  for (enum side side = OLD; side < SIDES; side++)
    {
      check_size (pair, &inputs->sides[side]);
      close_input (&inputs->sides[side]);
    }
  if (pair_has_error (pair))
    pair->verdict = VERDICT_TROUBLE;
}
