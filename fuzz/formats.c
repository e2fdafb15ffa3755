/* The parsers of group formats, line formats and palettes.  */

#include <config.h>

#include "fuzz.h"

#include "c-ctype.h"
#include "format/common/printout.h"
#include "support/allocate.h"
#include "xalloc.h"

/* A field of millions of columns is slow, and beyond that refused.  */
static bool
has_wide_field (const char *format)
{
  for (const char *at = format; *at; at++)
    if (at > format && !c_isdigit (at[-1]) && !strchr ("(=", at[-1])
        && strspn (at, "0123456789") > 3)
      return true;
  return false;
}

static void
check_format (const char *format)
{
  const struct text texts[SIDES]
      = { string_text ("a\nb\nc\nd\ne"), string_text ("b\nx\nd\ny\ne") };
  const struct engine_options engine
      = { .kernels = &plain_kernels, .context = MAX_LINES };
  struct comparison comparison;
  REQUIRE (compare_texts (texts, &engine, &comparison) == ENGINE_OK);
  const struct format_settings settings
      = { .group_formats = { format, format, "%=", format },
          .line_formats = { "%L", "%l", format } };
  const struct result result = { 0 };
  struct sink out = memory_sink (0);
  merged_format.print_changes (
      &(struct printout){ .settings = &settings,
                          .result = &result,
                          .out = &out,
                          .comparison = &comparison });

  /* Three groups and three common lines use the format.  */
  if (!strchr (format, '%'))
    REQUIRE (sink_contents (&out).size == 6 * strlen (format));
  release (out.start);
  free_comparison (&comparison);
}

static void
check_palette (const char *list)
{
  struct palette palette;
  struct sink out = memory_sink (0);
  if (parse_palette (list, &palette))
    for (enum color color = COLOR_NONE; color < COLORS; color++)
      put_color (&out, &palette, color);
  release (out.start);
  release (palette.storage);
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  char *string = ximemdup0 (size ? (const char *) data : "", (idx_t) size);
  check_palette (string);
  if (!has_wide_field (string))
    check_format (string);
  release (string);
  return 0;
}
