/* The bytes of a patch, from when they arrive until they have been shown.  */

#ifndef MYDIFF_PATCH_BUFFER_H
#define MYDIFF_PATCH_BUFFER_H

#include "patch/pieces.h"

/* This much is read at once, which is enough to share among threads.  */
enum
{
  PATCH_READ_BYTES = 512 << 10
};

/* It starts as all zeros.  */
struct patch_buffer
{
  char *bytes;
  size_t size, room;
  size_t split; /* The owner moves this past the bytes that are in pieces.  */
  enum input_state state;
  struct texts earlier; /* Full blocks that a document still points into.  */
};

/* Return true once DESCRIPTOR can be read, or false after MILLISECONDS unless
   those are negative.  */
typedef bool wait_function (int descriptor, int milliseconds);

/* Add to BUFFER what DESCRIPTOR has.  WAIT for some, unless it has just fallen
   silent.  The pieces from FIRST_NEEDED on stay where they are; if that is
   null, all pieces are dropped.  Set the state, and return 0 or an errno
   value.  */
int refill_buffer (struct patch_buffer *buffer, const char *first_needed,
                   int descriptor, wait_function *wait);

/* Release what BUFFER holds.  */
void free_buffer (struct patch_buffer *buffer);

#endif
