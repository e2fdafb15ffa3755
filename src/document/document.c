#include <config.h>

#include "document/document.h"

#include <assert.h>

#include "xalloc.h"

enum
{
  /* Copies of text share blocks of this size.  */
  TEXT_BLOCK_BYTES = 8 << 10
};

struct range
pass_block (const struct document *document,
            const struct document_block *block, struct range *rest)
{
  struct range before = *rest;
  for (enum side side = OLD; side < SIDES; side++)
    if (range_length (block->lines[side]) > 0)
      {
        const line_index *lines = document->paired_lines[side];
        before.end = min_index (before.end, lines[block->lines[side].start]);
        rest->start
            = max_index (rest->start, lines[block->lines[side].end - 1] + 1);
      }
  return before;
}

/* Return true if SECTION can simply be appended to the section LAST.  */
static bool
continues (const struct section *last, const struct section *section)
{
  if (last->text.size == 0 || end_of (last->text) != section->text.bytes)
    return false;
  switch (section->kind)
    {
    case SECTION_TEXT:
    case SECTION_REMARK:
      return last->kind == SECTION_TEXT || last->kind == section->kind;
    case SECTION_MISCOUNTED:
      return last->kind == SECTION_MISCOUNTED;
    case SECTION_BINARY:
      return last->kind == SECTION_BINARY
             && max_int64 (section->counts[OLD], section->counts[NEW]) < 0;
    default:
      return false;
    }
}

struct section *
add_section (struct document *document, const struct section *section)
{
  if (section->kind == SECTION_TEXT)
    document->file = NULL;
  assert (section->kind != SECTION_FILE || document->file);
  const size_t count = document->sections.count;
  if (count > 0 && continues (&document->sections.at[count - 1], section))
    {
      struct section *last = &document->sections.at[count - 1];
      last->text.size += section->text.size;
      for (enum side side = OLD; side < SIDES; side++)
        last->counts[side] += max_int64 (section->counts[side], 0);
      return last;
    }
  APPEND (&document->sections, *section);
  document->sections.at[count].pair = document->file;
  return &document->sections.at[count];
}

static char *
keep_string (struct document *document, const char *string)
{
  return string ? (char *) keep_text (
                      document, (struct text){ string, strlen (string) + 1 })
                      .bytes
                : NULL;
}

void
enter_file (struct document *document, const struct pair *pair)
{
  assert (pair->verdict != VERDICT_PENDING);
  struct pair *copy = new_array (1, sizeof *copy);
  keep_block (document, copy);
  *copy = *pair;
  for (struct file *file = copy->files; file < copy->files + SIDES; file++)
    {
      file->name = keep_string (document, file->name);
      file->path = keep_string (document, file->path);
    }
  document->file = copy;
}

struct section *
add_hunk (struct document *document, const struct section *section,
          size_t count)
{
  assert (section->kind == SECTION_HUNK && section->hunk.parents > 0);
  if (document->lines.count + count > INT32_MAX)
    xalloc_die ();
  struct section *added = add_section (document, section);
  struct document_hunk *hunk = &added->hunk;
  hunk->lines = (struct range){ (line_index) document->lines.count,
                                (line_index) (document->lines.count + count) };
  hunk->first_number = document->numbers.count;
  hunk->first_mark = document->marks.count;
  EXTEND (&document->lines, count);
  EXTEND (&document->numbers, count * count_numbers (hunk));
  EXTEND (&document->marks, hunk->parents > 1 ? count * hunk->parents : 0);
  return added;
}

struct line_extras *
extras_for (struct document *document, struct line *line)
{
  if (!line->extras)
    {
      APPEND (&document->extras,
              (struct line_extras){ { line->version.text } });
      line->extras = (uint32_t) document->extras.count;
    }
  return &document->extras.at[line->extras - 1];
}

struct text
keep_text (struct document *document, struct text text)
{
  if (!document->spare
      || (size_t) (document->spare_end - document->spare) < text.size)
    {
      const size_t size = max_size (text.size, TEXT_BLOCK_BYTES);
      document->spare = new_array (size, 1);
      document->spare_end = document->spare + size;
      keep_block (document, document->spare);
    }
  const struct text copy
      = { memcpy (document->spare, text.bytes, text.size), text.size };
  document->spare += text.size;
  return copy;
}

void
keep_block (struct document *document, void *block)
{
  APPEND (&document->owned, block);
}

static bool
is_sound_hunk (const struct document *document,
               const struct document_hunk *hunk)
{
  for (line_index i = hunk->lines.start; i < hunk->lines.end; i++)
    {
      const char mark = document->lines.at[i].mark;
      const int64_t *numbers = numbers_of (document, hunk, i);
      if (!mark || !strchr (" -+\\", mark)
          || (!is_on_side (mark, NEW)
              && numbers[count_numbers (hunk) - 1] != NO_NUMBER)
          || (hunk->parents == 1 && !is_on_side (mark, OLD)
              && numbers[0] != NO_NUMBER))
        return false;
    }
  return true;
}

bool
is_sound_document (const struct document *document)
{
  for (size_t i = 0; i < document->sections.count; i++)
    if (document->sections.at[i].kind == SECTION_HUNK
        && !is_sound_hunk (document, &document->sections.at[i].hunk))
      return false;
  return true;
}

void
empty_document (struct document *document)
{
  while (document->owned.count > 0)
    release (document->owned.at[--document->owned.count]);
  document->sections.count = document->header_lines.count = 0;
  document->lines.count = document->numbers.count = document->marks.count = 0;
  document->extras.count = document->blocks.count = 0;
  document->file = NULL;
  document->spare = document->spare_end = NULL;
}

void
free_document (struct document *document)
{
  empty_document (document);
  void *const arrays[] = { document->sections.at, document->header_lines.at,
                           document->lines.at,    document->numbers.at,
                           document->marks.at,    document->extras.at,
                           document->blocks.at,   document->owned.at };
  for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++)
    release (arrays[i]);
  *document = (struct document){ 0 };
}
