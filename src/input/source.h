/* The bytes of a file.  After a failure an input is at its end, and the
   error of its file says why.  */

#ifndef INPUT_SOURCE_H
#define INPUT_SOURCE_H

#include "tree/file.h"

/* Most files of a tree are smaller, and so need no allocation.  */
enum
{
  SMALL_INPUT_BYTES = 32 << 10
};

struct input
{
  struct file *file;
  int descriptor;
  struct text text; /* What has been read and not discarded.  */
  bool at_end;

  /* TEXT lies in one of these.  */
  struct text mapping;
  char *buffer; /* SMALL_BUFFER, or allocated.  */
  size_t room;
  char *small_buffer;
};

/* Open FILE and refresh its status.  A file IN_TREE is known to be regular,
   and is never waited for should that change.  INPUT may use SMALL_BUFFER.  */
void open_input (struct input *input, struct file *file, bool in_tree,
                 char small_buffer[SMALL_INPUT_BYTES]);

void close_input (struct input *input);

/* Read until INPUT has at least SIZE bytes or ends.  */
void fill_input (struct input *input, size_t size);

/* Make the SIZE bytes in BUFFER, which INPUT then owns, its whole text.  */
void replace_input (struct input *input, char *buffer, size_t size);

/* Read all of INPUT, and give TWIN a copy in place of reading it again.  */
void share_input (struct input *input, struct input *twin);

/* Return true if there is a NUL in the first block of INPUT.  */
bool looks_binary (struct input *input);

/* Return true if INPUTS differ in any byte, reading no further than that.
   Their text is used up.  */
bool inputs_differ (struct input inputs[SIDES]);

/* Return the bytes that INPUT has gained since it was mapped, if it was.  */
off_t input_growth (const struct input *input);

#endif
