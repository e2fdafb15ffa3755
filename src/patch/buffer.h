/* The bytes of a patch, from when they arrive until they have been shown.  */

#ifndef MYDIFF_PATCH_BUFFER_H
#define MYDIFF_PATCH_BUFFER_H

#include "patch/pieces.h"

/* So much is read at once.  That is enough to share among threads.  */
enum
{
  PATCH_READ_BYTES = 512 << 10
};

/* It starts as all zeros.  The owner frees BYTES.  */
struct patch_buffer
{
  char *bytes;
  size_t size, room;

  /* The owner moves these on: so much has been shown, and so much is in
     pieces.  */
  size_t shown, split;
  enum input_state state;
};

/* Return true once DESCRIPTOR can be read, or false after MILLISECONDS unless
   those are negative.  */
typedef bool wait_function (int descriptor, int milliseconds);

/* Drop what has been shown from BUFFER, and add what DESCRIPTOR has.  WAIT for
   some, unless it has just fallen silent.  Set the state, and return 0 or an
   errno value.  */
int refill_buffer (struct patch_buffer *buffer, int descriptor,
                   wait_function *wait);

#endif
