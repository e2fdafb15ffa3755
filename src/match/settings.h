/* What counts as a difference, and how differences are found.  */

#ifndef MYDIFF_MATCH_SETTINGS_H
#define MYDIFF_MATCH_SETTINGS_H

#include "engine.h"
#include "pattern/pattern.h"
#include "tolerance/cells.h"
#include "tolerance/tolerance.h"

struct match_settings
{
  /* Within a line.  */
  bool ignore_case, ignore_tab_expansion, ignore_trailing_space;
  bool ignore_space_change, ignore_all_space;
  int64_t tab_size;
  struct patterns masks;

  bool has_tolerance;
  struct tolerance tolerance;

  bool ignore_order;

  /* Whole changes.  */
  bool ignore_blank_lines;
  struct patterns ignored_lines;

  struct engine_options engine;
};

/* Return true if SETTINGS ignore white space that ends a line.  */
static inline bool
ignores_line_ends (const struct match_settings *settings)
{
  return settings->ignore_trailing_space || settings->ignore_space_change
         || settings->ignore_all_space;
}

/* Return true if SETTINGS ignore the length of a run of white space.  */
static inline bool
squeezes_space (const struct match_settings *settings)
{
  return settings->ignore_space_change || settings->ignore_all_space;
}

/* Under a tolerance, keys keep a space so that numbers stay apart.  */
static inline bool
drops_all_space (const struct match_settings *settings)
{
  return settings->ignore_all_space && !settings->has_tolerance;
}

/* Return when keys are near under SETTINGS, which have a tolerance.  */
static inline struct nearness
nearness_for (const struct match_settings *settings)
{
  /* In the keys, a tab may have become a space.  */
  struct tolerance tolerance = settings->tolerance;
  if (tolerance.separator && *tolerance.separator == '\t'
      && (settings->ignore_all_space || settings->ignore_space_change
          || settings->ignore_tab_expansion))
    tolerance.separator = tab_or_space;
  return (struct nearness){ tolerance, settings->ignore_all_space,
                            settings->masks.count > 0, settings->engine };
}

#endif
