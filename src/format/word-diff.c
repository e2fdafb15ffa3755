/* Running text with its changed words or characters marked, under the
   headers of the unified format.  As in git, what lies between words is
   taken from the new side.  */

#include <config.h>

#include "format/hunks.h"
#include "format/pen.h"

struct word_printer
{
  const struct view *view;
  enum token_rule rule;
  struct token_diff diff;
  bool at_line_start;
};

/* Write TEXT as an edit of KIND.  Marks close at the end of each line.  */
static void
put_words (struct word_printer *printer, struct text text, enum edit_kind kind)
{
  static const char *const marks[][2] = { [EDIT_EQUAL] = { "", "" },
                                          [EDIT_DELETE] = { "[-", "-]" },
                                          [EDIT_INSERT] = { "{+", "+}" } };
  const struct view *view = printer->view;
  const char *const *brackets
      = marks[view->settings->bracket_words ? kind : EDIT_EQUAL];
  while (text.size > 0)
    {
      const struct text line = first_line (text);
      const struct text content = without_newline (line);
      struct pen pen = plain_pen (view, kind == EDIT_EQUAL
                                            ? COLOR_NONE
                                            : COLOR_CHANGED + side_of (kind));
      pen.is_changed = kind != EDIT_EQUAL || content.size == line.size;

      /* A line break that changes by itself gets an empty pair of marks.  */
      if (content.size > 0
          || (printer->rule == CHARACTERS && !printer->at_line_start))
        {
          switch_color (&pen, pen.base);
          put_string (view->out, brackets[0]);
          put_content (&pen, content, "");
          switch_color (&pen, pen.base);
          put_string (view->out, brackets[1]);
          switch_color (&pen, COLOR_NONE);
        }
      printer->at_line_start = content.size < line.size;
      if (printer->at_line_start)
        put_char (view->out, '\n');
      text = skip_bytes (text, line.size);
    }
}

static void
put_token_changes (struct word_printer *printer,
                   const struct text texts[SIDES])
{
  struct token_diff *diff = &printer->diff;
  diff_tokens (diff, printer->view->settings->words, printer->rule, texts);
  const struct texts *new_tokens = &diff->tokens[NEW];
  const char *at = texts[NEW].bytes;
  for (size_t i = 0; i < diff->comparison.change_count; i++)
    {
      const struct range old = diff->comparison.changes[i].lines[OLD];
      const struct range new = diff->comparison.changes[i].lines[NEW];
      const struct text inserted
          = range_length (new) > 0
                ? token_span (new_tokens, new)
                : (struct text){ new.start > 0
                                     ? end_of (new_tokens->at[new.start - 1])
                                     : at,
                                 0 };
      put_words (printer, text_between (at, inserted.bytes), EDIT_EQUAL);
      if (range_length (old) > 0)
        put_words (printer, token_span (&diff->tokens[OLD], old), EDIT_DELETE);
      put_words (printer, inserted, EDIT_INSERT);
      at = end_of (inserted);
    }
  put_words (printer, text_between (at, end_of (texts[NEW])), EDIT_EQUAL);
}

static void
put_hunk (struct word_printer *printer, const struct hunk *hunk)
{
  const struct lines *lines = printer->view->comparison->lines;
  line_index at = hunk->lines[NEW].start;
  printer->at_line_start = true;
  for (const struct change *change = hunk->first; change < hunk->end; change++)
    {
      const struct text texts[SIDES]
          = { lines_text (&lines[OLD], change->lines[OLD]),
              lines_text (&lines[NEW], change->lines[NEW]) };
      put_words (printer,
                 lines_text (&lines[NEW],
                             (struct range){ at, change->lines[NEW].start }),
                 EDIT_EQUAL);
      if (texts[NEW].size == 0)
        put_words (printer, texts[OLD], EDIT_DELETE);
      else
        put_token_changes (printer, texts);
      at = change->lines[NEW].end;
    }
  put_words (
      printer,
      lines_text (&lines[NEW], (struct range){ at, hunk->lines[NEW].end }),
      EDIT_EQUAL);
  if (!printer->at_line_start)
    put_char (printer->view->out, '\n');
}

static void
print_hunk (const struct view *view, struct slice *slice)
{
  struct word_printer printer
      = { .view = view,
          .rule = rule_for (view->settings->words, SPACED_WORDS) };
  put_unified_heading (view, slice);
  put_hunk (&printer, &slice->hunk);
  free_token_diff (&printer.diff);
}

static void
print_word_diff (struct view *view)
{
  put_file_headers (view, "--- ", "+++ ");
  print_hunks (view, print_hunk);
}

const struct format word_format = {
  .print_changes = print_word_diff,
  .has_context = true,
  .has_headings = true,
};
