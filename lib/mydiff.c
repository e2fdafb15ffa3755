/* The public interface, on top of the engine.  */

#include <config.h>

#pragma GCC visibility push(default)
#include "mydiff.h"
#pragma GCC visibility pop

#include "compare.h"
#include "kernels/scan.h"
#include "public-keys.h"
#include "support/allocate.h"

struct mydiff_result
{
  struct comparison comparison;
  int64_t context;
  bool is_text;

  /* The flat list, followed by the edits of each hunk.  */
  struct mydiff_edit *edits;
  size_t edit_count;
  struct mydiff_hunk *hunks;
  size_t hunk_count;
};

const char *
mydiff_strerror (enum mydiff_status status)
{
  switch (status)
    {
    case MYDIFF_OK:
      return "success";
    case MYDIFF_NO_MEMORY:
      return "memory exhausted";
    case MYDIFF_TOO_LARGE:
      return "too many items";
    case MYDIFF_INVALID:
      return "invalid argument";
    default:
      return "unknown status";
    }
}

/* Copy the caller's OPTIONS to *OWN, and return true if their size is valid.  The
   members that an earlier release lacks are zero.  Options from a later release
   are valid if all the members that this release does not know are zero.  */
static bool
copy_options (const struct mydiff_options *options, struct mydiff_options *own)
{
  const size_t size = options->size;
  if (size < sizeof *own
      && size != offsetof (struct mydiff_options, algorithm))
    return false;
  for (size_t i = sizeof *own; i < size; i++)
    if (((const char *) options)[i])
      return false;
  *own = (struct mydiff_options){ 0 };
  memcpy (own, options, min_size (size, sizeof *own));
  return true;
}

/* Return true if OPTIONS are valid for items of TYPE, or for text if that is
   null.  */
static bool
are_valid (const struct mydiff_options *options, const struct item_type *type)
{
  return (unsigned int) options->mode <= MYDIFF_FAST
         && (unsigned int) options->placement <= MYDIFF_PLACE_LOWEST
         && (unsigned int) options->algorithm <= MYDIFF_HISTOGRAM
         && options->ignore < 2 * MYDIFF_IGNORE_ALL_SPACE
         && (!type
             || (type->size && type->equal && !options->ignore && !options->key
                 && (type->hash || options->algorithm == MYDIFF_SHORTEST)));
}

static struct engine_options
engine_options_for (const struct mydiff_options *options)
{
  static const enum effort efforts[] = { [MYDIFF_DEFAULT] = BUDGETED,
                                         [MYDIFF_MINIMAL] = EXHAUSTIVE,
                                         [MYDIFF_FAST] = HASTY };
  static const enum algorithm algorithms[]
      = { [MYDIFF_SHORTEST] = SHORTEST,
          [MYDIFF_PATIENCE] = PATIENCE,
          [MYDIFF_HISTOGRAM] = HISTOGRAM };
  return (struct engine_options){
    .kernels = ranked_kernels (0),
    .algorithm = algorithms[options->algorithm],
    .effort = efforts[options->mode],
    .place_by_look = options->placement == MYDIFF_PLACE_READABLE,
    .jobs = (int) min_size (options->threads, MAX_JOBS),
    .context = (int64_t) min_size (options->context, MAX_LINES),
    .keying
    = { options->ignore || options->key ? make_public_keys : NULL, options },
  };
}

/* Edits, and the indexes at which they end.  */
struct edit_list
{
  struct mydiff_edit *at; /* Null if they are only counted.  */
  size_t count, old, new;
};

/* Add to LIST an edit of KIND for LENGTH lines, unless that is 0.  */
static void
add_edit (struct edit_list *list, enum mydiff_kind kind, size_t length)
{
  if (length > 0 && list->at)
    list->at[list->count]
        = (struct mydiff_edit){ kind, list->old, list->new, length };
  list->count += length > 0;
  list->old += kind == MYDIFF_INSERT ? 0 : length;
  list->new += kind == MYDIFF_DELETE ? 0 : length;
}

/* Return the index in its whole text of LINE on SIDE of COMPARISON.  */
static size_t
index_of (const struct comparison *comparison, enum side side, line_index line)
{
  return (size_t) line_number (comparison, side, line) - 1;
}

/* Store in EDITS, unless that is null, the edits of HUNK of COMPARISON, and
   count them.  They cover the lines of BOUNDS.  */
static size_t
list_edits (const struct comparison *comparison, const struct hunk *hunk,
            struct mydiff_hunk bounds, struct mydiff_edit *edits)
{
  struct edit_list list = { edits, 0, bounds.old_start, bounds.new_start };
  for (const struct change *change = hunk->first; change != hunk->end;
       change++)
    {
      add_edit (&list, MYDIFF_EQUAL,
                index_of (comparison, OLD, change->lines[OLD].start)
                    - list.old);
      add_edit (&list, MYDIFF_DELETE, range_length (change->lines[OLD]));
      add_edit (&list, MYDIFF_INSERT, range_length (change->lines[NEW]));
    }
  add_edit (&list, MYDIFF_EQUAL,
            bounds.old_start + bounds.old_count - list.old);
  return list.count;
}

/* Return HUNK of COMPARISON, without its edits.  */
static struct mydiff_hunk
bounds_of (const struct comparison *comparison, const struct hunk *hunk)
{
  return (
      struct mydiff_hunk){ index_of (comparison, OLD, hunk->lines[OLD].start),
                           range_length (hunk->lines[OLD]),
                           index_of (comparison, NEW, hunk->lines[NEW].start),
                           range_length (hunk->lines[NEW]) };
}

/* List the edits and the hunks of RESULT, whose old side has OLD_COUNT lines.
   Doing it all at once leaves nothing to fail or change later.  */
static bool
list_results (struct mydiff_result *result, size_t old_count)
{
  const struct comparison *comparison = &result->comparison;
  const struct hunk whole = whole_hunk (comparison);
  const struct mydiff_hunk all = { 0, old_count };
  size_t edit_count = list_edits (comparison, &whole, all, NULL);
  for (struct hunk hunk = { 0 };
       next_hunk (comparison, result->context, &hunk); result->hunk_count++)
    edit_count
        += list_edits (comparison, &hunk, bounds_of (comparison, &hunk), NULL);

  result->edits = allocate (edit_count, sizeof *result->edits);
  result->hunks = allocate (result->hunk_count, sizeof *result->hunks);
  if (!result->edits || !result->hunks)
    return false;

  result->edit_count = list_edits (comparison, &whole, all, result->edits);
  struct mydiff_edit *edits = result->edits + result->edit_count;
  struct mydiff_hunk *listed = result->hunks;
  for (struct hunk hunk = { 0 };
       next_hunk (comparison, result->context, &hunk); listed++)
    {
      *listed = bounds_of (comparison, &hunk);
      listed->edits = edits;
      edits += listed->edit_count
          = list_edits (comparison, &hunk, *listed, edits);
    }
  return true;
}

/* Return the lines of the OLD text, of which COMPARISON may lack the last.  */
static size_t
count_old_lines (const struct comparison *comparison, struct text old,
                 const struct kernels *kernels)
{
  const struct lines *lines = &comparison->lines[OLD];
  const struct text rest = text_between (
      lines->bytes + lines->starts[lines->count], end_of (old));
  return index_of (comparison, OLD, lines->count)
         + (size_t) count_lines (kernels, rest);
}

static enum mydiff_status
fill_result (struct mydiff_result *result, const struct text sides[SIDES],
             const struct item_type *type,
             const struct mydiff_options *options)
{
  const struct engine_options engine = engine_options_for (options);
  result->context = engine.context;
  result->is_text = !type;
  switch (type ? compare_items (sides, type, &engine, &result->comparison)
               : compare_texts (sides, &engine, &result->comparison))
    {
    case ENGINE_OK:
      return list_results (result,
                           type ? sides[OLD].size
                                : count_old_lines (&result->comparison,
                                                   sides[OLD], engine.kernels))
                 ? MYDIFF_OK
                 : MYDIFF_NO_MEMORY;
    case ENGINE_NO_MEMORY:
      return MYDIFF_NO_MEMORY;
    case ENGINE_TOO_MANY_LINES:
      return MYDIFF_TOO_LARGE;
    default:
      return MYDIFF_INVALID;
    }
}

/* Compare OLD and NEW, as text if TYPE is null.  */
static enum mydiff_status
compare (struct text old, struct text new, const struct item_type *type,
         const struct mydiff_options *options, struct mydiff_result **result)
{
  static const struct mydiff_options defaults = MYDIFF_OPTIONS_INIT;
  if (!result)
    return MYDIFF_INVALID;
  *result = NULL;
  struct mydiff_options own;
  if ((old.size && !old.bytes) || (new.size && !new.bytes)
      || !copy_options (options ? options : &defaults, &own)
      || !are_valid (&own, type))
    return MYDIFF_INVALID;

  const struct text sides[SIDES] = { { old.size ? old.bytes : "", old.size },
                                     { new.size ? new.bytes : "", new.size } };
  struct mydiff_result *made = allocate_zeroed (1, sizeof *made);
  const enum mydiff_status status
      = made ? fill_result (made, sides, type, &own) : MYDIFF_NO_MEMORY;
  if (status == MYDIFF_OK)
    *result = made;
  else
    mydiff_free (made);
  return status;
}

enum mydiff_status
mydiff_compare_text (const char *old_text, size_t old_size,
                     const char *new_text, size_t new_size,
                     const struct mydiff_options *options,
                     struct mydiff_result **result)
{
  return compare ((struct text){ old_text, old_size },
                  (struct text){ new_text, new_size }, NULL, options, result);
}

enum mydiff_status
mydiff_compare_items (const void *old_items, size_t old_count,
                      const void *new_items, size_t new_count,
                      const struct mydiff_item_type *type,
                      const struct mydiff_options *options,
                      struct mydiff_result **result)
{
  const struct item_type own
      = type ? (struct item_type){ type->size, type->equal, type->hash,
                                   type->context }
             : (struct item_type){ 0 };
  return compare ((struct text){ old_items, old_count },
                  (struct text){ new_items, new_count }, &own, options,
                  result);
}

static uint64_t
id_value (const void *id, void *context)
{
  (void) context;
  return *(const uint32_t *) id;
}

static bool
ids_equal (const void *a, const void *b, void *context)
{
  return id_value (a, context) == id_value (b, context);
}

enum mydiff_status
mydiff_compare_ids (const uint32_t *old_ids, size_t old_count,
                    const uint32_t *new_ids, size_t new_count,
                    const struct mydiff_options *options,
                    struct mydiff_result **result)
{
  static const struct mydiff_item_type type
      = { sizeof (uint32_t), ids_equal, id_value, NULL };
  return mydiff_compare_items (old_ids, old_count, new_ids, new_count, &type,
                               options, result);
}

void
mydiff_free (struct mydiff_result *result)
{
  if (!result)
    return;
  free_comparison (&result->comparison);
  release (result->edits);
  release (result->hunks);
  release (result);
}

size_t
mydiff_distance (const struct mydiff_result *result)
{
  return (size_t) (count_changed (&result->comparison, OLD)
                   + count_changed (&result->comparison, NEW));
}

const struct mydiff_edit *
mydiff_edits (const struct mydiff_result *result, size_t *count)
{
  *count = result->edit_count;
  return result->edits;
}

const struct mydiff_hunk *
mydiff_hunks (const struct mydiff_result *result, size_t *count)
{
  *count = result->hunk_count;
  return result->hunks;
}

static void
put_header (struct sink *sink, const char *mark, const char *name)
{
  put_string (sink, mark);
  put_file_name (sink, name);
  put_char (sink, '\n');
}

enum mydiff_status
mydiff_unified (const struct mydiff_result *result, const char *old_name,
                const char *new_name, char **text, size_t *size)
{
  if (text)
    *text = NULL;
  if (!result || !result->is_text || !old_name || !new_name || !text)
    return MYDIFF_INVALID;
  struct sink sink = memory_sink (0);
  if (result->hunk_count > 0)
    {
      put_header (&sink, "--- ", old_name);
      put_header (&sink, "+++ ", new_name);
    }
  put_unified_hunks (&sink, &result->comparison, result->context);
  put_char (&sink, '\0');
  if (sink.failed)
    {
      release (sink.start);
      return MYDIFF_NO_MEMORY;
    }
  *text = sink.start;
  if (size)
    *size = sink_contents (&sink).size - 1;
  return MYDIFF_OK;
}
