#include <config.h>

#include "input/source.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <unistd.h>

#include "input/mapping.h"
#include "unicode/characters.h"
#include "xalloc.h"

enum
{
  /* Smaller files are quicker to read than to map.  */
  MAPPED_MIN_BYTES = 256 << 10,

  /* The first buffer when the size is not known: what a pipe holds.  */
  STREAM_BYTES = 64 << 10,

  MIN_SNIFFED_BYTES = 4096,
  MAX_READ_BYTES = 1 << 30
};

static void
fail (struct input *input, int error)
{
  input->file->error = error;
  input->at_end = true;
}

/* Map INPUT if it is large, unread, and really ends where it says.  */
static void
try_mapping (struct input *input)
{
  const struct stat *status = &input->file->status;
  const int descriptor = input->descriptor;
  char last[2];
  if (!S_ISREG (status->st_mode) || status->st_size < MAPPED_MIN_BYTES
      || (uintmax_t) status->st_size > PTRDIFF_MAX
      || lseek (descriptor, 0, SEEK_CUR) != 0
      || pread (descriptor, last, sizeof last, status->st_size - 1) != 1)
    return;
  const char *bytes
      = map_file (descriptor, (size_t) status->st_size, input->file->name);
  if (!bytes)
    return;
  input->text = input->mapping
      = (struct text){ bytes, (size_t) status->st_size };
  input->at_end = true;
  if (is_stdin (input->file))
    lseek (descriptor, 0, SEEK_END);
}

void
open_input (struct input *input, struct file *file, bool in_tree,
            char small_buffer[SMALL_INPUT_BYTES])
{
  *input = (struct input){
    .file = file, .descriptor = -1, .text = { "", 0 }, .at_end = true
  };
  input->small_buffer = small_buffer;
  if (file->absent)
    return;
  input->descriptor = is_stdin (file)
                          ? STDIN_FILENO
                          : open_file (file, in_tree ? O_NONBLOCK : 0);
  if (input->descriptor < 0)
    return;
  input->at_end = false;
  if (fstat (input->descriptor, &file->status) != 0)
    fail (input, errno);
  else
    try_mapping (input);
}

static char *
allocated_buffer (const struct input *input)
{
  return input->buffer == input->small_buffer ? NULL : input->buffer;
}

void
close_input (struct input *input)
{
  if (input->mapping.bytes)
    unmap_file (input->mapping.bytes);
  if (input->descriptor > STDIN_FILENO)
    close (input->descriptor);
  free (allocated_buffer (input));
}

static size_t
first_room (const struct input *input)
{
  const off_t expected = credible_size (input->file);
  return 0 <= expected && expected < MAPPED_MIN_BYTES ? (size_t) expected + 1
                                                      : STREAM_BYTES;
}

static bool
grow_buffer (struct input *input)
{
  if (input->room > PTRDIFF_MAX / 2)
    return false;
  const size_t room = input->room ? 2 * input->room : first_room (input);
  char *allocated = allocated_buffer (input);
  char *buffer = !allocated && room <= SMALL_INPUT_BYTES
                     ? input->small_buffer
                     : realloc (allocated, room);
  if (!buffer)
    return false;
  if (!allocated && buffer != input->small_buffer)
    memcpy (buffer, input->small_buffer, input->room);
  input->text.bytes = input->buffer = buffer;
  input->room = room;
  return true;
}

/* Like read, but go on after a signal, and wait even if told not to.  */
static ssize_t
read_some (int descriptor, char *buffer, size_t size)
{
  for (;;)
    {
      const ssize_t count
          = read (descriptor, buffer, min_size (size, MAX_READ_BYTES));
      if (count >= 0 || (errno != EINTR && errno != EAGAIN))
        return count;
      if (errno == EAGAIN)
        poll (&(struct pollfd){ .fd = descriptor, .events = POLLIN }, 1, -1);
    }
}

void
fill_input (struct input *input, size_t size)
{
  while (input->text.size < size && !input->at_end)
    {
      const size_t used = input->text.size;
      if (used == input->room && !grow_buffer (input))
        {
          fail (input, ENOMEM);
          return;
        }
      const ssize_t count = read_some (input->descriptor, input->buffer + used,
                                       input->room - used);
      if (count < 0)
        fail (input, errno);
      else
        {
          input->text = (struct text){ input->buffer, used + count };

          /* Stopping short just at the stated size saves a call to find out.  */
          input->at_end = count == 0
                          || (used == 0 && (size_t) count + 1 == input->room
                              && count == credible_size (input->file));
        }
    }
}

void
replace_input (struct input *input, char *buffer, size_t size)
{
  free (allocated_buffer (input));
  input->buffer = buffer;
  input->room = size;
  input->text = (struct text){ buffer ? buffer : "", size };
}

void
share_input (struct input *input, struct input *twin)
{
  fill_input (input, SIZE_MAX);
  replace_input (twin, ximemdup0 (input->text.bytes, (idx_t) input->text.size),
                 input->text.size);
  twin->at_end = true;
}

bool
looks_binary (struct input *input)
{
  const size_t sniffed
      = (size_t) max_int64 (input->file->status.st_blksize, MIN_SNIFFED_BYTES);
  fill_input (input, sniffed);
  return memchr (input->text.bytes, '\0', min_size (input->text.size, sniffed))
         != NULL;
}

bool
inputs_differ (struct input inputs[SIDES])
{
  struct input *old = &inputs[OLD];
  struct input *new = &inputs[NEW];
  if (!old->buffer && !new->buffer && sizes_differ (old->file, new->file))
    return true;
  for (;;)
    {
      fill_input (old, 1);
      fill_input (new, 1);
      const size_t size = min_size (old->text.size, new->text.size);
      if (size == 0)
        return old->text.size != new->text.size;
      if (memcmp (old->text.bytes, new->text.bytes, size) != 0)
        return true;
      old->text = skip_bytes (old->text, size);
      new->text = skip_bytes (new->text, size);
    }
}

off_t
input_growth (const struct input *input)
{
  struct stat now;
  if (!input->mapping.bytes || fstat (input->descriptor, &now) != 0)
    return 0;
  return now.st_size - input->file->status.st_size;
}
