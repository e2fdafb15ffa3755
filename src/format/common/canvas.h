/* Where text is written, and how it is to look there.  */

#ifndef MYDIFF_FORMAT_COMMON_CANVAS_H
#define MYDIFF_FORMAT_COMMON_CANVAS_H

#include "format/format.h"
#include "format/settings.h"

struct canvas
{
  const struct format_settings *settings;
  struct sink *out;
};

/* Return true if SETTINGS let the text of lines be copied as it is.  */
static inline bool
keeps_bytes (const struct format_settings *settings)
{
  return !settings->display.show_controls && !settings->expand_tabs;
}

/* Return true if SETTINGS shorten a line of SIZE bytes.  */
static inline bool
is_long_line (const struct format_settings *settings, size_t size)
{
  return settings->long_line_bytes && size > settings->long_line_bytes;
}

#endif
