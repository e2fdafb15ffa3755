/* The reader of patches, and the formats on what it reads.  */

#include <config.h>

#include "fuzz.h"

#include "format/patch.h"
#include "format/settings.h"
#include "support/allocate.h"
#include "words/grouping.h"

/* Random bytes seldom make a hunk, so bytes from this one on stand for the
   phrases below.  */
enum
{
  FIRST_PHRASE = 0xd0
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
  "\33[m"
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

/* Return TEXT as one part, read as if it arrived STEP bytes at a time.  */
static struct patch_part
split (struct text text, size_t step, bool reads_columns)
{
  struct patch_part part = { text.bytes };
  struct sink scratch = memory_sink (0);
  struct splitter splitter = { &scratch, reads_columns };
  for (size_t arrived = 0; part.size < text.size;)
    {
      const bool has_ended = arrived == text.size;
      const struct piece piece = next_piece (
          &splitter,
          text_between (text.bytes + part.size, text.bytes + arrived),
          has_ended ? INPUT_HAS_ENDED : MORE_IS_COMING);
      REQUIRE (piece.size > 0 || !has_ended);
      if (piece.size > 0)
        add_piece (&part, piece);
      else
        arrived = min_size (arrived + step, text.size);
    }
  release (scratch.start);
  return part;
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
  struct patch_part part = split (patch, step, !format->print_table);
  print_patch_parts (&settings, &part, 1, &table, NULL, &report);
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
