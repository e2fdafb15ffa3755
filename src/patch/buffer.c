#include <config.h>

#include "patch/buffer.h"

#include <errno.h>
#include <unistd.h>

enum
{
  /* A hunk that has not fully arrived is parsed again whenever more input
     comes.  Once it has this size, it is parsed again only after it has grown
     by half, so that the time stays linear.  */
  LONG_PIECE_BYTES = 128 << 10,

  /* A silence of this length counts as a pause in the input.  */
  IDLE_MS = 100,
  FOREVER = -1
};

/* Release the earlier blocks of BUFFER up to the one that holds
   FIRST_NEEDED.  */
static void
drop_blocks (struct patch_buffer *buffer, const char *first_needed)
{
  struct texts *blocks = &buffer->earlier;
  size_t dropped = 0;
  while (dropped < blocks->count
         && (uintptr_t) first_needed - (uintptr_t) blocks->at[dropped].bytes
                >= blocks->at[dropped].size)
    release ((void *) blocks->at[dropped++].bytes);
  blocks->count -= dropped;
  if (dropped > 0)
    memmove (blocks->at, blocks->at + dropped,
             blocks->count * sizeof *blocks->at);
}

/* Make room in BUFFER for more input.  The pieces from FIRST_NEEDED on must
   not move.  */
static void
make_room (struct patch_buffer *buffer, const char *first_needed)
{
  const size_t unsplit = buffer->size - buffer->split;
  const size_t room = unsplit + max_size (unsplit / 2, PATCH_READ_BYTES);
  if (first_needed
      && buffer->room - buffer->size
             > max_size (unsplit / 2, PATCH_READ_BYTES / 4))
    return;
  char *const old = buffer->bytes;
  const bool keeps_old = first_needed && buffer->split > 0;
  if (keeps_old)
    add_text (&buffer->earlier, (struct text){ old, buffer->room });
  if (keeps_old || buffer->room < room)
    buffer->bytes = new_array (buffer->room = room, 1);
  if (unsplit > 0)
    memmove (buffer->bytes, old + buffer->split, unsplit);
  if (!keeps_old && buffer->bytes != old)
    release (old);
  buffer->size = unsplit;
  buffer->split = 0;
  drop_blocks (buffer, first_needed);
}

void
free_buffer (struct patch_buffer *buffer)
{
  drop_blocks (buffer, NULL);
  release (buffer->earlier.at);
  release (buffer->bytes);
}

int
refill_buffer (struct patch_buffer *buffer, const char *first_needed,
               int descriptor, wait_function *wait)
{
  const size_t unsplit = buffer->size - buffer->split;
  make_room (buffer, first_needed);
  const size_t enough
      = buffer->size + (unsplit < LONG_PIECE_BYTES ? 1 : unsplit / 2);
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
