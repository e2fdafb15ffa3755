/* The bytes of one file.  After a failure an input is at its end, and the
   error of its file says why.  */

#ifndef MYDIFF_INPUT_SOURCE_H
#define MYDIFF_INPUT_SOURCE_H

#include "input/recording.h"
#include "input/store.h"
#include "tree/file.h"

struct input_settings;

/* Most files of a tree are smaller, and so need no allocation.  */
enum
{
  SMALL_INPUT_BYTES = 32 << 10
};

struct input
{
  struct file *file;
  int descriptor;
  bool is_stream; /* Reading it may have to wait for another process.  */
  bool at_end, needs_filter;
  bool is_live; /* Its text is no copy, and changes when the file does.  */
  bool is_rewritten; /* The size of its file says nothing of it.  */

  /* What has been read is in one of these, and its start may be used up.  */
  struct text mapping;
  bool is_stored;
  struct store store;
  size_t used;

  struct recording *recording; /* Unless null, it gets all that is read.  */
};

/* Open FILE and refresh its status.  A file IN_TREE is known to be regular,
   and is never waited for should that change.  A FIFO that SETTINGS filter is
   not opened yet.  INPUT may use SMALL_BUFFER.  */
void open_input (struct input *input, struct file *file, bool in_tree,
                 const struct input_settings *settings,
                 char small_buffer[SMALL_INPUT_BYTES]);

/* Close the file of INPUT and release its text.  */
void close_input (struct input *input);

/* Read once from INPUT, which is not at its end.  A stream should be
   ready.  */
void read_more (struct input *input);

/* Return the bytes that have been read from INPUT and not used up.  */
static inline size_t
input_size (const struct input *input)
{
  return (input->is_stored ? store_size (&input->store) : input->mapping.size)
         - input->used;
}

/* Return those bytes.  They last until more are read.  */
struct text input_text (struct input *input);

/* Drop the first SIZE of them.  */
void use_up (struct input *input, size_t size);

/* Have INPUT give its bytes again from the start.  Return false if it
   cannot.  */
bool restart_input (struct input *input);

/* Put the descriptor of INPUT back where it was when it was opened.  */
void rewind_input (const struct input *input);

/* Drop all of INPUT, and have it read the pipe DESCRIPTOR instead.  */
void read_from_pipe (struct input *input, int descriptor);

/* Make what STORE holds the whole text of INPUT, which takes it over.  */
void replace_text (struct input *input, const struct store *store);

/* What the status of a file says has happened to it.  */
enum file_change
{
  FILE_UNCHANGED,
  FILE_TOUCHED, /* Its times have changed, and perhaps its bytes.  */
  FILE_GREW,
  FILE_SHRANK
};

/* Return what has happened to the file of INPUT since it was opened, if INPUT
   is live.  */
enum file_change input_change (const struct input *input);

#endif
