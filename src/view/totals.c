#include <config.h>

#include "view/totals.h"

#include "format/common/summary.h"
#include "view/patch-lines.h"
#include "xalloc.h"

/* Return a row that holds the line of a list of names for the file of
   PAGE.  */
static struct stat_row *
list_file (const struct page *page)
{
  const struct format_settings *settings = page->canvas.settings;
  struct stat_row *row = xzalloc (sizeof *row);
  row->name = memory_sink (0);
  settings->format->print_verdict (&(struct printout){
      settings, page->report, &row->name, page->section->pair });
  if (row->name.failed)
    xalloc_die ();
  return row;
}

/* Return a row for the file of PAGE, or null if it has nothing to count.  */
static struct stat_row *
start_row (const struct page *page)
{
  const struct pair *pair = page->section->pair;
  if (page->canvas.settings->format->needs_no_lines)
    return list_file (page);
  struct stat_row *row = new_row (page->canvas.settings, pair);
  for (enum side side = OLD; row && row->is_binary && side < SIDES; side++)
    row->counts[side] = pair->files[side].absent ? 0 : UNKNOWN_SIZE;
  return row;
}

/* Add a row for the file of PAGE to TABLE.  A file that changes its type keeps
   the one row that its deletion started.  */
static void
count_file (const struct page *page, struct stat_table *table)
{
  struct stat_row *const row = start_row (page), *const last = table->last;
  if (!row)
    return;
  if (!page->section->pair->changes_type || !last)
    {
      add_stat_row (page->canvas.settings, table, row);
      return;
    }
  const struct sink name = last->name;
  last->name = row->name;
  row->name = name;
  if (row->is_binary || last->is_binary)
    {
      last->is_binary = true;
      last->counts[OLD] = last->counts[NEW] = UNKNOWN_SIZE;
    }
  free_row (row);
}

/* Count the section of PAGE in TABLE, and return true; unless it belongs to no
   file.  */
static bool
count_section (const struct page *page, struct stat_table *table)
{
  const struct section *section = page->section;
  struct stat_row *row = table->last;
  if (section->kind == SECTION_FILE)
    count_file (page, table);
  else if (!row || section->kind == SECTION_TEXT
           || section->kind == SECTION_REMARK)
    return false;
  else
    for (enum side side = OLD; side < SIDES; side++)
      if (section->kind == SECTION_BINARY && section->counts[side] >= 0)
        row->counts[side] = section->counts[side];
      else if (section->kind != SECTION_BINARY && !row->is_binary)
        row->counts[side] += section->counts[side];
  return true;
}

/* Rows without totals wait only until their file is over.  */
void
show_summaries (struct canvas canvas, struct report *report,
                const struct document *document, struct stat_table *table)
{
  const struct format *format = canvas.settings->format;
  const bool has_totals = format != &numstat_format && !format->needs_no_lines;
  for (size_t i = 0; i < document->sections.count; i++)
    {
      const struct section *section = &document->sections.at[i];
      if (section->kind == SECTION_TEXT
          || (!has_totals && section->kind == SECTION_FILE
              && !section->pair->changes_type))
        print_stat_table (canvas.settings, table, canvas.out);
      if (!count_section (&(struct page){ canvas, report, document, section },
                          table))
        put_other_text (canvas, section->text);
    }
}

void
show_with_summary (struct canvas canvas, struct report *report,
                   const struct document *document)
{
  const struct section *sections = document->sections.at;
  const line_index count = (line_index) document->sections.count;
  line_index first = 0;
  while (first < count && sections[first].kind != SECTION_FILE)
    first++;
  show_sections (canvas, report, document, (struct range){ 0, first });
  struct stat_table table = { NULL, NULL };
  for (line_index i = first; i < count; i++)
    count_section (&(struct page){ canvas, report, document, &sections[i] },
                   &table);
  print_stat_table (canvas.settings, &table, canvas.out);
  show_sections (canvas, report, document, (struct range){ first, count });
}
