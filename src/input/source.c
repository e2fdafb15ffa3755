#include <config.h>

#include "input/source.h"

#include <errno.h>
#include <fcntl.h>
#include <time.h>
#include <unistd.h>

#include "input/mapping.h"
#include "input/settings.h"
#include "stat-time.h"
#include "support/allocate.h"
#include "support/thresholds.h"

enum
{
  /* Room for a file up to this size is made at once.  */
  PRESIZED_MAX_BYTES = 512 << 10,

  /* This is the largest pipe that Linux allows by default.  With it, the
     writer and the reader take turns a sixteenth as often.  */
  PIPE_BYTES = 1 << 20
};

static void
fail (struct input *input, int error)
{
  input->file->error = error;
  input->at_end = true;
}

static void
check_store (struct input *input)
{
  if (input->store.sink.failed)
    {
      fail (input, input->store.error);
      input->file->spill_folder = input->store.folder;
    }
}

/* Wait until a write to the file with STATUS would give it a later time.  The
   clock for that moves in ticks of some milliseconds.  */
static void
await_next_tick (const struct stat *status)
{
#if defined USE_EXTENSIONS && defined CLOCK_REALTIME_COARSE
  enum
  {
    NAP_NS = 500 * 1000
  };
  for (struct timespec now; clock_gettime (CLOCK_REALTIME_COARSE, &now) == 0
                            && is_same_time (now, get_stat_ctime (status));)
    nanosleep (&(struct timespec){ .tv_nsec = NAP_NS }, NULL);
#else
  (void) status;
#endif
}

/* Map INPUT if it is large, unread, and really ends where it says.  */
static void
try_mapping (struct input *input)
{
  const struct stat *status = &input->file->status;
  const int descriptor = input->descriptor;
  char last[2];
  if (status->st_size < threshold (MAP_INPUT)
      || (uintmax_t) status->st_size > PTRDIFF_MAX
      || lseek (descriptor, 0, SEEK_CUR) != 0
      || pread (descriptor, last, sizeof last, status->st_size - 1) != 1)
    return;
  const char *bytes
      = map_file (descriptor, (size_t) status->st_size, input->file->name);
  if (!bytes)
    return;
  note_path (MAP_INPUT);
  await_next_tick (status);
  input->is_stored = false;
  input->is_live = true;
  input->mapping = (struct text){ bytes, (size_t) status->st_size };
  input->at_end = true;
  if (is_stdin (input->file))
    lseek (descriptor, 0, SEEK_END);
}

/* A link that was not followed holds the name that it leads to.  */
static void
read_target (struct input *input)
{
  char *target = read_link (input->file);
  if (target)
    put_string (&input->store.sink, target);
  release (target);
}

/* A FIFO is opened without waiting, as its writer may be waiting for us to
   open the other one.  */
static void
open_descriptor (struct input *input, bool in_tree)
{
  struct file *file = input->file;
  if (input->needs_filter && S_ISFIFO (file->status.st_mode)
      && !is_stdin (file))
    return;
  const bool waits = !in_tree && !S_ISFIFO (file->status.st_mode);
  input->descriptor = is_stdin (file)
                          ? STDIN_FILENO
                          : open_file (file, waits ? 0 : O_NONBLOCK);
  if (input->descriptor < 0)
    return;
  input->at_end = false;
  if (fstat (input->descriptor, &file->status) != 0)
    fail (input, errno);
  else if (S_ISREG (file->status.st_mode))
    try_mapping (input);
  else
    input->is_stream = !in_tree;
}

/* Give INPUT what its recording holds, and let it read on from there.  */
static void
resume_recording (struct input *input)
{
  struct recording *recording = input->recording;
  put_text (&input->store.sink, store_contents (&recording->store));
  input->descriptor = recording->at_end ? -1 : recording->descriptor;
  input->at_end = recording->at_end;
  input->is_stream = true;
  input->needs_filter &= !recording->is_filtered;
  check_store (input);
  if (recording->store.sink.failed)
    fail (input, recording->store.error);
  else if (recording->error)
    fail (input, recording->error);
}

/* Open INPUT, the operand of RECORDING, so that it has the same text each
   time.  */
static void
open_repeatably (struct input *input, struct recording *recording)
{
  const struct file *file = input->file;
  const bool is_first = !recording->is_started;
  recording->is_started = true;
  if (S_ISREG (file->status.st_mode) && is_stdin (file))
    recording->start = lseek (STDIN_FILENO, recording->start,
                              is_first ? SEEK_CUR : SEEK_SET);
  if (!S_ISREG (file->status.st_mode))
    input->recording = recording;
  if (input->recording && !is_first)
    resume_recording (input);
  else
    open_descriptor (input, false);
  if (input->recording && is_first)
    {
      recording->store = new_store (NULL, 0);
      recording->descriptor = input->descriptor;
      recording->error = file->error;
    }
}

void
open_input (struct input *input, struct file *file, bool in_tree,
            const struct input_settings *settings,
            char small_buffer[SMALL_INPUT_BYTES])
{
  *input
      = (struct input){ .file = file,
                        .descriptor = -1,
                        .at_end = true,
                        .is_stored = true,
                        .store = new_store (small_buffer, SMALL_INPUT_BYTES) };
  if (file->absent)
    return;
  if (S_ISLNK (file->status.st_mode))
    {
      read_target (input);
      return;
    }
  input->needs_filter = settings->filter != NULL;
  if (!in_tree && settings->recording
      && strcmp (file->name, settings->recording->name) == 0)
    open_repeatably (input, settings->recording);
  else
    open_descriptor (input, in_tree);
}

void
close_input (struct input *input)
{
  if (input->mapping.bytes)
    unmap_file (input->mapping.bytes);
  if (input->descriptor > STDIN_FILENO && !input->recording)
    close (input->descriptor);
  free_store (&input->store);
}

/* Give the pipe of INPUT more room, if it is one and is expected to give at
   least SUPPLY bytes.  */
static void
widen_pipe (struct input *input, size_t supply)
{
#if defined USE_EXTENSIONS && defined F_SETPIPE_SZ
  if (input->is_stream && takes_path (WIDEN_PIPE, supply)
      && fcntl (input->descriptor, F_GETPIPE_SZ) < PIPE_BYTES)
    fcntl (input->descriptor, F_SETPIPE_SZ, PIPE_BYTES);
#else
  (void) input, (void) supply;
#endif
}

void
read_more (struct input *input)
{
  struct sink *sink = &input->store.sink;
  const off_t expected
      = store_size (&input->store) == 0 && !input->is_rewritten
            ? credible_size (input->file)
            : -1;
  if (0 <= expected && expected < PRESIZED_MAX_BYTES)
    expect_in_store (&input->store, (size_t) expected + 1);
  if (sink_room (sink) == 0)
    sink->make_room (sink);
  check_store (input);
  if (input->at_end)
    return;
  const size_t room = sink_room (sink);
  const ssize_t count = read (input->descriptor, sink->next, room);
  if (count < 0)
    {
      if (errno != EINTR && (errno != EAGAIN || !input->is_stream))
        fail (input, errno);
      return;
    }
  if (input->recording)
    {
      put_bytes (&input->recording->store.sink, sink->next, count);
      input->recording->at_end = count == 0;
    }
  sink->next += count;
  if (input->store.home == IN_BORROWED_BUFFER)
    widen_pipe (input, store_size (&input->store));

  /* If a short read ends exactly at the file's stated size, that is taken as
     the end, which saves one more call.  */
  input->at_end = count == 0 || (count == expected && (size_t) count < room);
}

struct text
input_text (struct input *input)
{
  const struct text text
      = input->is_stored ? store_contents (&input->store) : input->mapping;
  check_store (input);
  return skip_bytes (text, min_size (input->used, text.size));
}

void
use_up (struct input *input, size_t size)
{
  input->used += size;
  if (!input->at_end && input_size (input) == 0)
    {
      empty_store (&input->store);
      input->used = 0;
    }
}

bool
restart_input (struct input *input)
{
  if (input->is_stored
      && (input->is_rewritten || !S_ISREG (input->file->status.st_mode)
          || is_stdin (input->file)
          || lseek (input->descriptor, 0, SEEK_SET) != 0))
    return false;
  input->used = 0;
  if (input->is_stored)
    {
      empty_store (&input->store);
      input->at_end = false;
    }
  return true;
}

void
rewind_input (const struct input *input)
{
  if (input->mapping.bytes || input_size (input) > 0)
    lseek (input->descriptor, 0, SEEK_SET);
}

void
read_from_pipe (struct input *input, int descriptor)
{
  struct recording *recording = input->recording;
  if (recording)
    {
      /* The stream is lost unless the filter succeeds.  */
      recording->is_filtered = true;
      recording->error = EIO;
    }
  input->recording = NULL;
  close_input (input);
  *input = (struct input){ input->file,
                           descriptor,
                           .recording = recording,
                           .is_stream = true,
                           .is_rewritten = true,
                           .is_stored = true,
                           .store = new_store (NULL, 0) };
  widen_pipe (input, PIPE_BYTES);
}

void
replace_text (struct input *input, const struct store *store)
{
  free_store (&input->store);
  input->store = *store;
  input->is_stored = input->at_end = input->is_rewritten = true;
  input->used = 0;
  check_store (input);
}

enum file_change
input_change (const struct input *input)
{
  const struct stat *before = &input->file->status;
  struct stat now;
  if (!input->is_live || fstat (input->descriptor, &now) != 0)
    return FILE_UNCHANGED;
  if (now.st_size != before->st_size)
    return now.st_size < before->st_size ? FILE_SHRANK : FILE_GREW;
  return is_same_time (get_stat_mtime (&now), get_stat_mtime (before))
                 && is_same_time (get_stat_ctime (&now),
                                  get_stat_ctime (before))
             ? FILE_UNCHANGED
             : FILE_TOUCHED;
}
