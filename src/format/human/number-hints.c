#include <config.h>

#include "format/human/number-hints.h"

#include <inttypes.h>

#include "tolerance/near.h"
#include "tolerance/units.h"
#include "words/pairing.h"
#include "xalloc.h"

struct findings
{
  const struct printout *printout;
  struct sink scratch[SIDES];
  struct gap_size widest;
  line_index relative_line, absolute_line; /* On the new side.  */
  const char *separator; /* As it is typed; null if none would help.  */
  struct sink unit;      /* The first that keeps numbers from being read.  */
};

/* Return a separator under which the KEYS are near, as it is typed; or
   null.  */
static const char *
helpful_separator (const struct nearness *nearness,
                   const struct text keys[SIDES])
{
  static const char *const separators[][2]
      = { { ",", "," }, { ";", "';'" }, { "\t", "'\\t'" } };
  struct tolerance tolerance = nearness->tolerance;
  if (tolerance.separator
      || are_near_lines (tolerance, nearness->ignores_spaces, keys[OLD],
                         keys[NEW]))
    return NULL;
  for (size_t i = 0; i < sizeof separators / sizeof *separators; i++)
    if (memchr (keys[OLD].bytes, *(tolerance.separator = separators[i][0]),
                keys[OLD].size)
        && are_near_lines (tolerance, nearness->ignores_spaces, keys[OLD],
                           keys[NEW]))
      return separators[i][1];
  return NULL;
}

static void
examine_pair (struct findings *findings, struct point pair)
{
  const struct format_settings *settings = findings->printout->settings;
  const struct nearness *nearness = &settings->nearness;
  struct text keys[SIDES];
  for (enum side side = OLD; side < SIDES; side++)
    {
      keys[side]
          = keys_of (settings->keying,
                     line_text (&findings->printout->comparison->lines[side],
                                side == OLD ? pair.old : pair.new),
                     &findings->scratch[side]);
      if (findings->scratch[side].failed)
        xalloc_die ();
    }
  const struct gap_size gap = widest_gap_in (
      nearness->tolerance, nearness->ignores_spaces, keys[OLD], keys[NEW]);
  if (gap.relative > findings->widest.relative)
    {
      findings->widest.relative = gap.relative;
      findings->relative_line = pair.new;
    }
  if (gap.absolute > findings->widest.absolute)
    {
      findings->widest.absolute = gap.absolute;
      findings->absolute_line = pair.new;
    }
  findings->widest.has_zero |= gap.has_zero;
  if (!gap.differ_in_numbers_alone && !findings->unit.start)
    put_text (&findings->unit, find_differing_unit (nearness, keys));
  if (!findings->separator)
    findings->separator = helpful_separator (nearness, keys);
}

/* Lines face each other in order, or by likeness if one side has more.  */
static void
examine_change (struct findings *findings, const struct range lines[SIDES])
{
  const struct printout *printout = findings->printout;
  struct line_pairs pairs = { 0 };
  if (range_length (lines[OLD]) == range_length (lines[NEW]))
    for (line_index i = 0; i < range_length (lines[OLD]); i++)
      examine_pair (findings, (struct point){ lines[OLD].start + i,
                                              lines[NEW].start + i });
  else
    pair_lines (printout->settings->words, printout->comparison->lines, lines,
                &pairs);
  for (size_t i = 0; i < pairs.count; i++)
    examine_pair (findings, pairs.at[i]);
  release (pairs.at);
}

static void
report_findings (const struct findings *findings)
{
  const struct printout *printout = findings->printout;
  const struct file *files = printout->pair->files;
  if (findings->separator)
    remark (&printout->report->messages,
            "%s and %s have lines that differ only because a comma can be "
            "read in two ways (--separator=%s settles that)",
            files[OLD].name, files[NEW].name, findings->separator);
  if (findings->widest.absolute > 0)
    remark (&printout->report->messages,
            "%s: the largest relative difference is %.4g, on line %" PRId64
            "; the largest absolute one is %.4g, on line %" PRId64,
            files[NEW].name, findings->widest.relative,
            number_in_file (printout->result, NEW, findings->relative_line),
            findings->widest.absolute,
            number_in_file (printout->result, NEW, findings->absolute_line));
  if (findings->widest.has_zero
      && printout->settings->nearness.tolerance.absolute == 0)
    remark (&printout->report->messages,
            "%s: a number is compared with zero, which takes an absolute "
            "tolerance, as in --tolerance=%g,1e-9",
            files[NEW].name, printout->settings->nearness.tolerance.relative);
  const struct text unit = sink_contents (&findings->unit);
  if (unit.size > 0)
    remark (&printout->report->messages,
            "%s and %s have lines that differ only in numbers with a unit, "
            "which are text (--mask=%.*s makes them numbers)",
            files[OLD].name, files[NEW].name, (int) unit.size, unit.bytes);
}

void
hint_at_numbers (const struct printout *printout)
{
  struct findings findings = { printout,
                               { memory_sink (0), memory_sink (0) },
                               .unit = memory_sink (0) };
  for (size_t i = 0; i < printout->comparison->change_count; i++)
    if (!printout->comparison->changes[i].ignorable)
      examine_change (&findings, printout->comparison->changes[i].lines);
  release (findings.scratch[OLD].start);
  release (findings.scratch[NEW].start);

  report_findings (&findings);
  release (findings.unit.start);
}
