/* Whatever has arrived is shown before we wait for more, so how a patch falls
   into documents depends on its producer.  What is shown does not: pieces are
   whole, and where a format needs whole commits, documents end at those.

   There is one exception, and only for a view without a filter or a summary.  A
   hunk that is full when the input pauses is shown at once, and whatever else
   belongs to it then passes through as text.  */

#include <config.h>

#include "read-patch.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <unistd.h>

#include "input/encoding.h"
#include "output/output.h"
#include "output/pager.h"
#include "patch/buffer.h"
#include "patch/filter.h"
#include "patch/mail.h"
#include "patch/sections.h"
#include "process/heap.h"
#include "process/resources.h"
#include "tree/choice.h"
#include "view/documents.h"
#include "xalloc.h"

enum
{
  /* A document ends before it reaches this weight, even within a commit.  The
     documents that are shown together also weigh at most this much.  Showing
     them takes a few times as much memory.  */
  MAX_WEIGHT = 10 << 20,
  MAX_DOCUMENTS = 128,

  /* What a line of a hunk weighs besides its text.  */
  BYTES_PER_LINE = sizeof (struct line) + SIDES * sizeof (int64_t),

  /* Room for more parsed lines is not kept for the next input.  */
  MAX_KEPT_LINES = 64 << 10,

  /* One thread reads and writes, and cannot keep more busy.  */
  MAX_READER_JOBS = 4
};

struct patch_reader
{
  const struct format_settings *format;
  struct report report;
  struct thread_pool pool;
  struct stat_table table;

  struct patch_buffer input;
  struct splitter splitter;
  struct hunk_lines lines;
  struct sink scratch;
  struct file_header file;
  struct patch_filter filter;
  struct mail_copier copier;

  /* The present patch, and a bit for each flaw that it was said to have.  */
  const char *name;
  unsigned int flaws;

  /* The first documents are complete, and their number and total weight are
     kept here.  The document after them is open, and takes the next piece.  */
  struct pending_document documents[MAX_DOCUMENTS];
  struct unfilled_hunks unfilled[MAX_DOCUMENTS];
  size_t count, weight;
  const char *first_byte; /* Of that open document; null if it is empty.  */
  bool has_files;         /* It holds more than text.  */
};

static void
deliver_messages (struct patch_reader *reader)
{
  struct messages *messages = &reader->report.messages;
  if (messages->text.failed)
    xalloc_die ();
  foresee_status (messages->status);
  write_diagnostics (sink_contents (&messages->text));
  messages->text.next = messages->text.start;
}

static bool
fill_document (void *context, size_t index)
{
  struct patch_reader *reader = context;
  fill_hunks (&reader->documents[index].document, &reader->unfilled[index],
              &reader->lines);
  return true;
}

/* Show the complete documents of READER, and forget its parsed lines.  If
   those are many, they go first, so that they take no memory beside the
   words.  */
static void
show_complete (struct patch_reader *reader)
{
  struct pending_document *documents = reader->documents;
  const bool has_many_lines = reader->lines.room > MAX_KEPT_LINES;
  for (size_t i = has_many_lines ? 0 : reader->count; i <= reader->count; i++)
    fill_document (reader, i);
  if (has_many_lines)
    {
      release (reader->lines.at);
      reader->lines = (struct hunk_lines){ 0 };
    }
  if (reader->count > 0)
    show_documents (reader->format,
                    (struct pending_documents){ documents, reader->count,
                                                fill_document, reader },
                    &reader->table, &reader->pool, &reader->report);
  const struct pending_document open = documents[reader->count];
  documents[reader->count] = documents[0];
  documents[0] = open;
  reader->count = reader->weight = reader->lines.count = 0;
}

static void
end_document (struct patch_reader *reader)
{
  reader->weight += reader->documents[reader->count].weight;
  reader->count += reader->first_byte != NULL;
  reader->first_byte = NULL;
  reader->has_files = false;
}

/* Return true if PIECE is to start another document of READER.  */
static bool
starts_document (const struct patch_reader *reader, const struct piece *piece)
{
  const size_t weight = reader->documents[reader->count].weight;
  if (!needs_whole_commits (reader->format))
    return weight >= min_size (threshold (THREADS_FOR_PATCH), MAX_WEIGHT);
  if (piece->kind == SECTION_TEXT ? reader->has_files : !reader->has_files)
    return true;

  /* A summary counts whole files.  */
  return weight + piece->text.size >= MAX_WEIGHT
         && !(reader->format->summary
              && (piece->kind != SECTION_FILE || piece->changes_type)
              && reader->has_files);
}

/* Add PIECE to a document of READER if it IS_CHOSEN.  If not, it still has a
   weight, because its bytes stay in the buffer.  */
static void
keep_piece (struct patch_reader *reader, const struct piece *piece,
            bool is_chosen)
{
  if (starts_document (reader, piece))
    end_document (reader);
  struct pending_document *open = &reader->documents[reader->count];
  const size_t sections = open->document.sections.count,
               lines = open->document.lines.count;
  if (is_chosen)
    add_piece (&open->document, &reader->unfilled[reader->count], piece,
               &reader->file);
  open->weight
      += piece->text.size
         + (open->document.lines.count - lines) * BYTES_PER_LINE
         + (open->document.sections.count - sections) * sizeof (struct section)
         + (piece->kind == SECTION_FILE ? 2 * sizeof (struct pair) : 0);
  reader->has_files
      |= piece->kind != SECTION_TEXT && piece->kind != SECTION_REMARK;
  if (!reader->first_byte)
    reader->first_byte = piece->text.bytes;
}

/* Return true if FORMAT is a summary, or has one before the patch.  */
static bool
sums_up (const struct format_settings *format)
{
  return format->summary || format->format->print_table;
}

/* Return what the flaw of PIECE spoils for READER, or null.  */
static const char *
harm_of_flaw (const struct patch_reader *reader, const struct piece *piece)
{
  const bool filters = filters_patches (reader->filter.settings);
  const bool sums = sums_up (reader->format);
  switch (piece->flaw)
    {
    case FLAW_COUNTS:
      return sums ? "hunk does not have the lines that its header counts, so "
                    "the summary may be wrong"
                  : NULL;
    case FLAW_WORDS:
      return sums && !reader->format->format->needs_no_lines
                 ? "hunks of a word diff have no lines to count"
                 : NULL;
    case FLAW_NO_FILE:
      return sums ? "hunks without a header that names their file in a known "
                    "way are left out of the summary"
                  : NULL;
    case FLAW_OTHER_FORMAT:
      return filters ? "only a unified diff can be filtered, so the files of "
                       "this one are all kept"
                     : NULL;
    case FLAW_BASE64:
      return filters || sums ? "a mail in base64 cannot be read; decode it "
                               "first, as with git mailinfo"
                             : NULL;
    default:
      return NULL;
    }
}

/* Say so if PIECE has a flaw that spoils the result.  Only wrong counts are
   worth saying more than once.  */
static void
report_flaw (struct patch_reader *reader, const struct piece *piece)
{
  const char *const harm = harm_of_flaw (reader, piece);
  if (!harm
      || (piece->flaw != FLAW_COUNTS && reader->flaws & 1U << piece->flaw))
    return;
  reader->flaws |= 1U << piece->flaw;
  struct messages *messages = &reader->report.messages;
  remark (messages, "%s:%" PRId64 ": %s", reader->name, piece->first_line,
          harm);
  raise_status (&messages->status, STATUS_TROUBLE);
}

/* Say so if the patch that starts with TEXT is in a wide encoding.  Then
   its very first line is, and not only the lines of its hunks.  */
static void
check_encoding (struct patch_reader *reader, struct text text)
{
  const char *encoding = wide_encoding (text);
  if (!encoding
      || !memchr (text.bytes, '\0',
                  min_size (first_line (text).size + 1, text.size)))
    return;
  struct messages *messages = &reader->report.messages;
  remark (messages, "%s: is in %s; convert it first, as with iconv -f %s",
          reader->name, encoding, encoding);
  raise_status (&messages->status, STATUS_TROUBLE);
}

static void
accept_piece (struct patch_reader *reader, const struct piece *piece)
{
  if (piece->kind == SECTION_FILE)
    read_header (&reader->file, piece, &reader->scratch);
  const bool is_chosen = passes_filter (&reader->filter, piece, &reader->file,
                                        &reader->scratch);
  if (is_chosen && piece->flaw != NO_FLAW)
    report_flaw (reader, piece);
  if (copies_patches (reader->format))
    copy_piece (&reader->copier, piece, is_chosen, reader->report.out);
  else
    keep_piece (reader, piece, is_chosen);
  reader->input.split += piece->text.size;
}

/* Show as much of the input of READER as can be yet.  */
static void
show_input (struct patch_reader *reader)
{
  struct patch_buffer *input = &reader->input;
  const bool may_show_early = !sums_up (reader->format)
                              && !filters_patches (reader->filter.settings);
  const enum input_state state
      = input->state == INPUT_IS_IDLE && !may_show_early ? MORE_IS_COMING
                                                         : input->state;
  for (size_t count = 1; count > 0;)
    {
      const struct text rest
          = { input->bytes + input->split, input->size - input->split };
      struct piece pieces[MAX_PIECES];
      count = next_pieces (&reader->splitter, rest, state, pieces);
      if (count > 0 && pieces->first_line == 1 && !pieces->continues_line)
        check_encoding (reader, rest);
      for (size_t i = 0; i < count; i++)
        accept_piece (reader, &pieces[i]);
      if (reader->count + MAX_PIECES + 1 >= MAX_DOCUMENTS
          || reader->weight >= MAX_WEIGHT)
        show_complete (reader);
    }
  if (!needs_whole_commits (reader->format) || !reader->has_files
      || state == INPUT_HAS_ENDED)
    end_document (reader);
  show_complete (reader);
  deliver_messages (reader);
}

static void
copy_input (struct patch_reader *reader)
{
  put_output ((struct text){ reader->input.bytes, reader->input.size });
  reader->input.split = reader->input.size;
}

/* Show the patch that DESCRIPTOR gives, and return 0 or an errno value.  */
static int
show_patch (struct patch_reader *reader, int descriptor)
{
  const struct format_settings *format = reader->format;
  const bool is_copied = copies_patches (format);
  const bool needs_lines = !is_copied && !format->format->print_table;
  reader->splitter
      = (struct splitter){ &reader->scratch,
                           needs_lines ? &reader->lines : NULL,
                           .reads_merges = !sums_up (format),
                           .has_header = reader->splitter.has_header };
  reader->flaws = 0;
  reader->input.state = MORE_IS_COMING;
  int cause;
  do
    {
      cause = refill_buffer (&reader->input, reader->first_byte, descriptor,
                             await_input);
      (is_copied && !filters_patches (reader->filter.settings)
           ? copy_input
           : show_input) (reader);
    }
  while (reader->input.state != INPUT_HAS_ENDED);
  end_mail (&reader->copier, reader->report.out);
  print_stat_table (format, &reader->table, reader->report.out);
  return cause;
}

static void
show_operand (struct patch_reader *reader, const char *name)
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

static void
free_reader (struct patch_reader *reader)
{
  stop_pool (&reader->pool);
  for (size_t i = 0; i < MAX_DOCUMENTS; i++)
    {
      free_document (&reader->documents[i].document);
      release (reader->unfilled[i].at);
    }
  free_buffer (&reader->input);
  free_header (&reader->file);
  free_filter (&reader->filter);
  release (reader->lines.at);
  release (reader->scratch.start);
  release (reader->copier.held.start);
  release (reader->report.messages.text.start);
}

enum status
read_patches (const struct settings *settings)
{
  struct patch_reader reader
      = { &settings->format,
          { .jobs
            = min_index (affordable_jobs (settings->jobs), MAX_READER_JOBS),
            .out = standard_output (),
            .messages = { memory_sink (0), settings->message_display } },
          .scratch = memory_sink (0),
          .filter = { &settings->tree },
          .copier = { memory_sink (0) } };
  init_pool (&reader.pool, reader.report.jobs);
  keep_freed_memory (PATCH_READ_BYTES);
  foresee_status (STATUS_SAME);
  if (settings->operand_count == 0)
    show_operand (&reader, "-");
  for (int i = 0; i < settings->operand_count; i++)
    show_operand (&reader, settings->operands[i]);
  if (includes_nothing (&reader.filter))
    remark (&reader.report.messages, "%s", NOTHING_INCLUDED_WARNING);
  deliver_messages (&reader);
  free_reader (&reader);
  return reader.report.messages.status;
}
