#include <config.h>

#include "patch/buffer.h"

#include <errno.h>
#include <unistd.h>

#include "xalloc.h"

enum
{
  /* A hunk that has not all arrived is read anew each time.  From this size
     on, that waits until there is twice as much.  */
  LONG_PIECE_BYTES = 128 << 10,

  /* So long a silence is taken for a pause in the input.  */
  IDLE_MS = 100,
  FOREVER = -1
};

/* Drop what BUFFER has shown, and make room for MORE bytes.  */
static void
make_room (struct patch_buffer *buffer, size_t more)
{
  buffer->size -= buffer->shown;
  buffer->split -= buffer->shown;
  if (buffer->shown > 0)
    memmove (buffer->bytes, buffer->bytes + buffer->shown, buffer->size);
  buffer->shown = 0;
  if (buffer->room < buffer->size + more)
    buffer->bytes
        = xrealloc (buffer->bytes, buffer->room = buffer->size + more);
}

int
refill_buffer (struct patch_buffer *buffer, int descriptor,
               wait_function *wait)
{
  const size_t unsplit = buffer->size - buffer->split;
  make_room (buffer, max_size (unsplit, PATCH_READ_BYTES));
  const size_t enough
      = buffer->size + (unsplit < LONG_PIECE_BYTES ? 1 : unsplit);
  for (int patience = buffer->state == INPUT_IS_IDLE ? FOREVER : IDLE_MS;
       buffer->size < buffer->room;
       patience = buffer->size < enough ? IDLE_MS : 0)
    {
      buffer->state = MORE_IS_COMING;
      if (!wait (descriptor, patience))
        {
          buffer->state = patience == 0 ? MORE_IS_COMING : INPUT_IS_IDLE;
          break;
        }
      const ssize_t count = read (descriptor, buffer->bytes + buffer->size,
                                  buffer->room - buffer->size);
      if (count == 0 || (count < 0 && errno != EINTR && errno != EAGAIN))
        {
          buffer->state = INPUT_HAS_ENDED;
          return count < 0 ? errno : 0;
        }
      buffer->size += count > 0 ? (size_t) count : 0;
    }
  return 0;
}
