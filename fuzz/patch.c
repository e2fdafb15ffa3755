/* The reader of patches, and the formats on what it reads.  */

#include <config.h>

#include "fuzz.h"

#include "format/settings.h"
#include "patch/sections.h"
#include "view/documents.h"
#include "words/grouping.h"

/* Random bytes seldom make a hunk, so bytes from this one on stand for the
   phrases below.  */
enum
{
  FIRST_PHRASE = 0xc8
};

static const char *const phrases[] = {
  "\ndiff --git a/x b/x",
  "\ndiff --git \"a/\\303",
  "\nrename from ",
  "\nnew file mode 1",
  "\nold mode 7",
  "\nGIT binary patch\nliteral 1",
  "\nBinary files ",
  "\ndiff -r",
  " and ",
  " differ",
  "\nIndex: ",
  "\n=====\n",
  "\n\nProperty changes on: ",
  "\ndeleted file mode 1",
  "\nremerge ",
  "\n* | x\n| | diff --git a b\n| | --- a\n| | +++ b\n| | @@ -1 +1 @@\n| | -",
  "\n| | +",
  "\n| | ",
  "\ndiff --cc x\nindex 1,2..3\n--- a\n+++ b",
  "\n@@@ -1 -1 +1 @@@\n- ",
  "\n -",
  "\n++",
  "\n@@@ -1 -1 +1,5 @@@\n++<<<<<<< \n +",
  "\n++=======\n+ ",
  "\n++>>>>>>> ",
  "\n++||||||| ",
  "\33]8;;",
  "\a",
  "\33[1;35m",
  "[-x-]",
  "\33[31m",
  "\n--- a\n+++ b\n@@ -1,4 +1,4 @@\n",
  "\n@@ -0,0 +1,2 @@",
  "\n@@ -1,9 +1,9 @@\n",
  "\n\\",
  "\n-",
  "\n+",
  "\n ",
  "\33[m",
  "\n~  diff --git a b\n   --- a\n   +++ b\n   @@ -1,2 +1,2 @@\n\n   -",
  "\n   +",
  "\n│  diff -r 1 x\n│  --- a\n│  +++ b\n│  @@ -1,2 +1 @@\n│\n│  -",
  "\n\33[38;5;6m@@ -1 +1 @@\33[39m\n-\33[4m",
  "\n@@ -1 +1 @@\33[m\n-",
  "\n@@@ -1,4 -1,3 +1,3 @@@\n  a\n  b\n- c\n -d\n++",
  "\n++<<<<<<<<< ",
  "\ncommit 1234abc\n",
  "\nFrom 1234abc Mon Sep 17 00:00:00 2001\n",
  "\n***************\n"
};

static struct sink
spell_out (const uint8_t *data, size_t size)
{
  struct sink patch = memory_sink (1);
  for (size_t i = 0; i < size; i++)
    if (data[i] >= FIRST_PHRASE)
      put_string (&patch,
                  phrases[data[i] % (sizeof phrases / sizeof *phrases)]);
    else
      put_char (&patch, (char) data[i]);
  return patch;
}

/* Add TEXT to DOCUMENT, read as if it arrived STEP bytes at a time.  */
static void
parse (struct document *document, struct text text, size_t step,
       bool reads_columns)
{
  struct sink scratch = memory_sink (0);
  struct hunk_lines lines = { 0 };
  struct file_header file = { 0 };
  struct unfilled_hunks unfilled = { 0 };
  struct splitter splitter = { &scratch, &lines, reads_columns };
  for (size_t arrived = 0, done = 0; done < text.size;)
    {
      const bool has_ended = arrived == text.size;
      struct piece pieces[MAX_PIECES];
      const size_t count = next_pieces (
          &splitter, text_between (text.bytes + done, text.bytes + arrived),
          has_ended ? INPUT_HAS_ENDED : MORE_IS_COMING, pieces);
      REQUIRE (count > 0 || !has_ended);
      for (size_t i = 0; i < count; done += pieces[i++].text.size)
        {
          if (pieces[i].kind == SECTION_FILE)
            read_header (&file, &pieces[i], &scratch);
          add_piece (document, &unfilled, &pieces[i], &file);
        }
      if (count == 0)
        arrived = min_size (arrived + step, text.size);
    }
  fill_hunks (document, &unfilled, &lines);
  REQUIRE (is_sound_document (document));
  release (unfilled.at);
  free_header (&file);
  release (lines.at);
  release (scratch.start);
}

/* Return PATCH in FORMAT.  The caller frees the result.  */
static struct sink
show (struct text patch, const struct format *format, size_t step)
{
  static const struct signs signs = { ">", "$", ".", ":", "|", "-" };
  static const struct patterns masks;
  const struct word_settings words
      = { .makes_edits = format == &word_format,
          .grouping_reach = format->takes_emphasis ? MAX_GROUPING_REACH : 0,
          .masks = &masks,
          .engine.kernels = &plain_kernels };
  const struct format_settings settings
      = { format,
          .width = 30,
          .chart_width = 30,
          .tab_size = 8,
          .aligns = true,
          .color_moved = true,
          .draws_carets = true,
          .display
          = { .show_controls = format->names_pairs, .assume_utf8 = true },
          .signs = &signs,
          .words = &words };
  struct sink out = memory_sink (0);
  struct report report = { 1, &out, .messages.text = memory_sink (0) };
  struct stat_table table = { NULL, NULL };
  struct pending_document pending = { 0 };
  parse (&pending.document, patch, step, !format->print_table);
  show_documents (&settings, (struct pending_documents){ &pending, 1 }, &table,
                  NULL, &report);
  free_document (&pending.document);
  print_stat_table (&settings, &table, &out);
  release (report.messages.text.start);
  return out;
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  static const struct format *const formats[]
      = { &unified_format, &split_format, &inline_format, &word_format,
          &stat_format };
  const struct sink input = spell_out (data, size);
  const struct text patch = sink_contents (&input);
  for (size_t i = 0; i < sizeof formats / sizeof (const void *); i++)
    {
      const struct sink whole = show (patch, formats[i], patch.size),
                        slow = show (patch, formats[i], 3);
      const struct text output = sink_contents (&whole);
      REQUIRE (texts_equal (output, sink_contents (&slow)));
      if (formats[i] == &unified_format
          && !memchr (patch.bytes, '\33', patch.size))
        REQUIRE (texts_equal (output, patch));
      if (formats[i]->names_pairs)
        REQUIRE (!memchr (output.bytes, '\33', output.size));
      release (whole.start);
      release (slow.start);
    }
  release (input.start);
  return 0;
}
