/* The input stage takes a pair of files.  It returns their texts, ready to be
   compared, or else reports that they are binary or cannot be read.  */

#ifndef MYDIFF_INPUT_INPUT_H
#define MYDIFF_INPUT_INPUT_H

#include "input/reader.h"
#include "kernels/kernels.h"
#include "process/messages.h"

struct input_settings;

struct inputs
{
  struct pair *pair;
  bool is_in_doubt; /* Their result may mix two states of a file.  */
  struct input sides[SIDES];
  _Alignas(STRIDE) char buffers[SIDES][SMALL_INPUT_BYTES];
};

/* Open the files of PAIR, if they need reading.  */
void open_inputs (const struct input_settings *settings, struct inputs *inputs,
                  struct pair *pair);

/* What reading found.  */
struct contents
{
  enum
  {
    UNREADABLE,
    IDENTICAL, /* The bytes are equal, so no text was made.  */
    BINARY,
    TEXT
  } kind;
  struct text texts[SIDES];
  bool was_completed[SIDES]; /* A last newline was added.  */

  /* Binary files have texts and sizes only if the settings keep them.  A large
     one that could not be mapped has no text, but is left in its input.  */
  off_t sizes[SIDES];
  const struct input *unread[SIDES];

  /* The wide encoding in which a binary file would be text, or null.  */
  const char *encodings[SIDES];
};

/* Give TAKE all that SIDE of CONTENTS holds, a piece at a time; or exit.  */
void read_pieces (const struct contents *contents, enum side side,
                  piece_function *take, void *context);

/* Read INPUTS as SETTINGS say, on up to JOBS threads; binary ones only in
   part.  The texts last until close_inputs.  */
struct contents read_inputs (const struct input_settings *settings,
                             struct inputs *inputs, int jobs,
                             struct messages *messages);

/* Return true if a text of INPUTS changes when its file does.  */
bool are_live (const struct inputs *inputs);

/* Return true if such a text may have changed since INPUTS were opened.  */
bool may_have_changed (const struct inputs *inputs);

/* Compare the bytes of INPUTS once more, and return false if they now differ.
   A stream cannot be read again, so with one the first comparison stands.  */
bool still_have_same_bytes (struct inputs *inputs);

/* Close INPUTS.  Give an error to a file that has changed so that the verdict
   on its pair cannot be trusted.  */
void close_inputs (struct inputs *inputs);

#endif
