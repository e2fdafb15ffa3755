/* Whatever has arrived is shown before we wait for more, so how a patch falls
   into parts depends on its producer.  What is shown does not: pieces are
   whole, and where a format needs whole commits, parts end at those.  The one
   exception is a hunk that is full when the input pauses.  It is shown as it
   is, and what else belongs to it passes through as text.  */

#include <config.h>

#include "read-patch.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <unistd.h>

#include "format/patch.h"
#include "input/encoding.h"
#include "output/output.h"
#include "output/pager.h"
#include "patch/buffer.h"
#include "patch/filter.h"
#include "patch/graph.h"
#include "patch/header.h"
#include "process/heap.h"
#include "process/resources.h"
#include "support/allocate.h"
#include "xalloc.h"

enum
{
  /* A part ends at this weight even within a commit, and no more parts are
     shown together.  That takes a few times as much memory.  */
  MAX_WEIGHT = 8 << 20,
  MAX_PARTS = 128,

  /* One thread reads and writes, and cannot keep more busy.  */
  MAX_READER_JOBS = 4
};

struct reader
{
  const struct settings *settings;
  struct report report;
  struct thread_pool pool;
  struct stat_table table;
  struct patch_buffer input;
  struct splitter splitter;
  struct sink scratch;

  /* The last header without its graph, as its bytes may be gone; and whether
     its file is left out.  */
  struct piece header;
  struct sink header_text;
  bool skips_file;

  /* The present patch, and a bit for each flaw that it was said to have.  */
  const char *name;
  unsigned int flaws;

  /* The last of the COUNT PARTS takes the next piece, and may be empty.  */
  struct patch_part parts[MAX_PARTS];
  size_t count, weight;
};

static void
deliver_messages (struct reader *reader)
{
  struct messages *messages = &reader->report.messages;
  if (messages->text.failed)
    xalloc_die ();
  foresee_status (messages->status);
  write_diagnostics (sink_contents (&messages->text));
  messages->text.next = messages->text.start;
}

/* Show all parts of READER but the last.  */
static void
show_parts (struct reader *reader)
{
  struct patch_part *parts = reader->parts;
  const size_t count = reader->count - 1;
  if (count == 0)
    return;
  for (size_t i = 0; i < count; reader->input.shown += parts[i++].size)
    parts[i].bytes = reader->input.bytes + reader->input.shown;
  print_patch_parts (&reader->settings->format, parts, count, &reader->table,
                     &reader->pool, &reader->report);
  parts[0] = parts[count];
  parts[count] = (struct patch_part){ 0 };
  reader->count = 1;
  reader->weight = 0;
}

static struct patch_part *
last_part (struct reader *reader)
{
  return &reader->parts[reader->count - 1];
}

static void
end_part (struct reader *reader)
{
  reader->weight += last_part (reader)->weight;
  reader->count += last_part (reader)->count > 0;
  if (reader->count == MAX_PARTS || reader->weight >= MAX_WEIGHT)
    show_parts (reader);
}

/* Return true if PIECE starts another part than PART, in FORMAT.  */
static bool
starts_part (const struct format_settings *format,
             const struct patch_part *part, struct piece piece)
{
  if (!needs_whole_commits (format))
    return part->weight
           >= min_size (threshold (THREADS_FOR_PATCH), MAX_WEIGHT);
  if (piece.kind == PIECE_TEXT ? part->has_files : !part->has_files)
    return true;

  /* A summary counts whole files.  */
  return part->weight >= MAX_WEIGHT
         && !(format->summary
              && (piece.kind != PIECE_HEADER || piece.changes_type)
              && part->has_files);
}

/* Say that a summary cannot be sure of the hunk on LINE, because of FLAW.
   Only wrong counts are worth saying more than once.  */
static void
report_flaw (struct reader *reader, enum flaw flaw, int64_t line)
{
  static const char *const causes[]
      = { [FLAW_COUNTS] = "hunk does not have the lines that its header "
                          "counts, so the summary may be wrong",
          [FLAW_WORDS] = "hunks of a word diff have no lines to count",
          [FLAW_NO_FILE] = "hunks without a header that names their file in "
                           "a known way are left out of the summary" };
  if (flaw != FLAW_COUNTS && (reader->flaws & 1U << flaw))
    return;
  reader->flaws |= 1U << flaw;
  struct messages *messages = &reader->report.messages;
  remark (messages, "%s:%" PRId64 ": %s", reader->name, line, causes[flaw]);
  raise_status (&messages->status, STATUS_TROUBLE);
}

/* Return true if FORMAT is a summary, or has one before the patch.  */
static bool
sums_up (const struct format_settings *format)
{
  return format->summary || format->format->print_table;
}

/* Return true if FLAW matters to what FORMAT sums up.  */
static bool
spoils_summary (const struct format_settings *format, enum flaw flaw)
{
  return format->format->needs_no_lines
             ? flaw == FLAW_NO_FILE || flaw == FLAW_COUNTS
             : flaw != NO_FLAW && sums_up (format);
}

/* Say so if the patch that starts with TEXT is in a wide encoding.  */
static void
check_encoding (struct reader *reader, struct text text)
{
  const char *encoding = wide_encoding (text);
  if (!encoding)
    return;
  struct messages *messages = &reader->report.messages;
  remark (messages, "%s: is in %s; convert it first, as with iconv -f %s",
          reader->name, encoding, encoding);
  raise_status (&messages->status, STATUS_TROUBLE);
}

/* Remember the header PIECE, which holds TEXT.  */
static void
start_file (struct reader *reader, struct piece piece, struct text text)
{
  reader->header = piece;
  reader->header_text.next = reader->header_text.start;
  put_without_graph (&reader->header_text, text, piece.graph_size);
  if (reader->header_text.failed)
    xalloc_die ();
  reader->skips_file = !shows_file (&reader->settings->tree, &piece,
                                    sink_contents (&reader->header_text));
}

/* Add PIECE to the last part of READER, or to a new one.  */
static void
keep_piece (struct reader *reader, struct piece piece)
{
  if (starts_part (&reader->settings->format, last_part (reader), piece))
    end_part (reader);
  struct patch_part *part = last_part (reader);
  if (part->count == 0 && reader->splitter.is_in_file
      && piece.kind != PIECE_HEADER)
    part->continued
        = read_header (&reader->header, sink_contents (&reader->header_text));
  add_piece (part, piece);
}

/* Take in PIECE, which holds TEXT from LINE on.  */
static void
accept_piece (struct reader *reader, struct piece piece, struct text text,
              int64_t line)
{
  const struct format_settings *format = &reader->settings->format;
  if (piece.kind == PIECE_HEADER)
    start_file (reader, piece, text);
  if (reader->skips_file && belongs_to_file (&reader->splitter, &piece))
    piece = (struct piece){ PIECE_LEFT_OUT, .size = piece.size };
  if (spoils_summary (format, piece.flaw))
    report_flaw (reader, piece.flaw, line);
  if (!copies_patches (format))
    keep_piece (reader, piece);
  else
    {
      if (piece.kind != PIECE_LEFT_OUT)
        put_output (text);
      reader->input.shown += piece.size;
    }
  reader->input.split += piece.size;
}

/* Show as much of the input of READER as can be yet.  */
static void
show_input (struct reader *reader)
{
  const struct format_settings *format = &reader->settings->format;
  const bool holds_commits = needs_whole_commits (format);
  struct patch_buffer *input = &reader->input;
  for (;;)
    {
      const struct text rest
          = { input->bytes + input->split, input->size - input->split };
      const int64_t line = reader->splitter.lines_passed + 1;
      const bool is_start = line == 1 && !reader->splitter.is_in_line;
      const struct piece piece
          = next_piece (&reader->splitter, rest, input->state);
      if (piece.size == 0)
        break;
      if (is_start)
        check_encoding (reader, rest);
      accept_piece (reader, piece, (struct text){ rest.bytes, piece.size },
                    line);
    }
  if (!holds_commits || !last_part (reader)->has_files
      || input->state == INPUT_HAS_ENDED)
    end_part (reader);
  show_parts (reader);
  deliver_messages (reader);
}

static void
copy_input (struct reader *reader)
{
  put_output ((struct text){ reader->input.bytes, reader->input.size });
  reader->input.shown = reader->input.split = reader->input.size;
}

/* Show the patch that DESCRIPTOR gives, and return 0 or an errno value.  */
static int
show_patch (struct reader *reader, int descriptor)
{
  const struct format_settings *format = &reader->settings->format;
  reader->splitter
      = (struct splitter){ &reader->scratch,
                           .reads_columns = !sums_up (format),
                           .has_header = reader->splitter.has_header };
  reader->flaws = 0;
  reader->input.state = MORE_IS_COMING;
  int cause;
  do
    {
      cause = refill_buffer (&reader->input, descriptor, await_input);
      (copies_patches (format) && !filters_patches (&reader->settings->tree)
           ? copy_input
           : show_input) (reader);
    }
  while (reader->input.state != INPUT_HAS_ENDED);
  print_stat_table (format, &reader->table, reader->report.out);
  return cause;
}

static void
show_operand (struct reader *reader, const char *name)
{
  const bool is_stdin = strcmp (name, "-") == 0;
  reader->name = name;
  flush_output ();
  const int descriptor
      = is_stdin ? STDIN_FILENO : open (name, O_RDONLY | O_CLOEXEC);
  const int cause = descriptor < 0 ? errno : show_patch (reader, descriptor);
  if (cause)
    complain (&reader->report.messages, name, strerror (cause));
  deliver_messages (reader);
  if (!is_stdin && descriptor >= 0)
    close (descriptor);
}

enum status
read_patches (const struct settings *settings)
{
  struct reader reader
      = { settings,
          { .jobs
            = min_index (affordable_jobs (settings->jobs), MAX_READER_JOBS),
            .out = standard_output (),
            .messages = { memory_sink (0), settings->message_display } },
          .scratch = memory_sink (0),
          .header_text = memory_sink (0),
          .count = 1 };
  init_pool (&reader.pool, reader.report.jobs);
  keep_freed_memory (PATCH_READ_BYTES);
  foresee_status (STATUS_SAME);
  if (settings->operand_count == 0)
    show_operand (&reader, "-");
  for (int i = 0; i < settings->operand_count; i++)
    show_operand (&reader, settings->operands[i]);
  stop_pool (&reader.pool);
  release (reader.input.bytes);
  release (reader.scratch.start);
  release (reader.header_text.start);
  release (reader.report.messages.text.start);
  return reader.report.messages.status;
}
