/* Takes the place of lib/support/thresholds.c in mydiff-tunable.

   THRESHOLDS holds settings between spaces, of which later ones win: "all",
   "script", "output" or a name, and then "=always" or "=never".  At exit, a
   line is added to the file PATHS_TAKEN for each path: its name, and 1 if it
   ran or else 0.
   UNCHECKED leaves out the costly assertions, for measuring.  */

#include <config.h>

#include "support/thresholds.h"

#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

#include "tuning.h"

#define SCRIPT_ROW(name, value, least) { #name, "script", value, least },
#define OUTPUT_ROW(name, value, least) { #name, "output", value, least },

static struct row
{
  const char *name, *group;
  int32_t value, least;
} rows[THRESHOLD_COUNT]
    = { SCRIPT_THRESHOLDS (SCRIPT_ROW) OUTPUT_THRESHOLDS (OUTPUT_ROW) };

static atomic_bool taken[THRESHOLD_COUNT];
static bool is_checked;

static void
apply_setting (const char *name, const char *value)
{
  const bool always = strcmp (value, "always") == 0;
  bool is_known = false;
  for (struct row *row = rows; row < rows + THRESHOLD_COUNT; row++)
    if (strcmp (name, "all") == 0 || strcmp (name, row->group) == 0
        || strcmp (name, row->name) == 0)
      {
        row->value = always ? row->least : NEVER;
        is_known = true;
      }
  if (!is_known || (!always && strcmp (value, "never") != 0))
    abort ();
}

static void
write_paths_taken (void)
{
  const char *name = getenv ("PATHS_TAKEN");
  FILE *file = name ? fopen (name, "a") : NULL;
  if (!file)
    return;
  for (int i = 0; i < THRESHOLD_COUNT; i++)
    fprintf (file, "%s %d\n", rows[i].name, taken[i]);
  fclose (file);
}

void
set_thresholds (const char *settings)
{
  char name[32], value[8];
  for (int size; sscanf (settings, " %31[^=]=%7s%n", name, value, &size) == 2;
       settings += size)
    apply_setting (name, value);
}

__attribute__ ((constructor)) static void
read_settings (void)
{
  const char *settings = getenv ("THRESHOLDS");
  set_thresholds (settings ? settings : "");
  is_checked = !getenv ("UNCHECKED");
  atexit (write_paths_taken);
}

int32_t
threshold (enum threshold name)
{
  return rows[name].value;
}

void
note_path (enum threshold name)
{
  if (!taken[name])
    taken[name] = true;
}

bool
wants_costly_checks (void)
{
  return is_checked;
}
