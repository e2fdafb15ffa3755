/* The operands that git gives an external diff:

     PATH OLD-FILE OLD-BLOB OLD-MODE NEW-FILE NEW-BLOB NEW-MODE
     [NEW-PATH [HEADER]]

    or, for a file that is not merged, PATH alone.  A path may start with a
   dash, so getopt must not see these.  */

#include <config.h>

#include <getopt.h>
#include <stdlib.h>
#include <strings.h>
#include <unistd.h>

#include "options/request.h"
#include "options/scanner.h"
#include "support/allocate.h"
#include "xalloc.h"

/* Each side has a file, the name of its blob, and a mode.  */
enum
{
  PER_SIDE = 3,
  PLAIN_COUNT = 1 + SIDES * PER_SIDE,
  FULL_COUNT = PLAIN_COUNT + 2,
  SHA1_DIGITS = 40,
  MODE_DIGITS = 6
};

static bool
is_side (char *const *side)
{
  if (strcmp (side[1], ".") == 0)
    return strcmp (side[2], ".") == 0;
  return strspn (side[1], "0123456789abcdef") >= SHA1_DIGITS
         && strspn (side[2], "01234567") == MODE_DIGITS;
}

static bool
ends_in_call (int argc, char **argv, int count)
{
  return argc > count && is_side (argv + argc - count + 1)
         && is_side (argv + argc - count + 1 + PER_SIDE);
}

/* HEADER holds the lines that git would put above its own patch.  Each may
   start with a color and with the prefix of --graph or --line-prefix.  */
static void
read_header (const char *header, struct git_call *call)
{
  static const char label[] = "similarity index ";
  const char *similarity = strstr (header, label);
  const char *copy = similarity ? strstr (similarity, "copy from ") : NULL;
  const char *rename = similarity ? strstr (similarity, "rename from ") : NULL;
  call->is_rename = copy || rename;
  call->is_copy = copy && (!rename || copy < rename);
  call->similarity = call->is_rename
                         ? (int) strtol (similarity + strlen (label), NULL, 10)
                         : 0;
}

static void
take_files (char *const *operands, int count, struct settings *settings)
{
  static char *files[SIDES];
  static char dash[] = "./-";
  struct git_call *call = &settings->tree.git_call;
  for (enum side side = OLD; side < SIDES; side++)
    {
      char *const *own = operands + 1 + side * PER_SIDE;
      files[side] = strcmp (own[0], "-") == 0 ? dash : own[0];
      settings->format.uses_sha256 |= strlen (own[1]) > SHA1_DIGITS;
      call->modes[side] = (mode_t) strtol (own[2], NULL, 8);
      call->paths[side]
          = operands[side == NEW && count > PLAIN_COUNT ? PLAIN_COUNT : 0];
    }
  settings->operands = files;
  settings->operand_count = SIDES;
  read_header (count == FULL_COUNT ? operands[FULL_COUNT - 1] : "", call);
}

/* Return true if ARGV holds only whole options, none of which names a file to
   compare.  */
static bool
has_only_options (int argc, char **argv)
{
  char **copy = xmemdup (argv, (argc + 1) * sizeof *argv);
  copy[argc] = NULL;
  struct option_scanner scanner;
  start_scanner (&scanner, argc, copy);
  const struct option_entry *entry;
  int key;
  opterr = 0;
  do
    key = next_option (&scanner, &entry);
  while (key != -1 && key != '?' && key != KEY_FROM_FILE
         && key != KEY_TO_FILE);
  const bool only_options = key == -1 && optind == argc;
  opterr = 1;
  optind = 0;
  free_scanner (&scanner);
  release (copy);
  return only_options;
}

/* A script that git runs has git's variables too, and may call us in any
   way.  */
static bool
ends_in_unmerged_path (int argc, char **argv)
{
  const char *last = argv[argc - 1];
  const bool asks_about_us = strcmp (last, "--help") == 0
                             || strcmp (last, "--version") == 0
                             || strcmp (last, "-v") == 0;
  return argc > 1 && getenv ("GIT_DIFF_PATH_COUNTER")
         && (!asks_about_us || access (last, F_OK) == 0)
         && has_only_options (argc - 1, argv);
}

static bool
git_trusts_status (void)
{
  const char *value = getenv ("GIT_EXTERNAL_DIFF_TRUST_EXIT_CODE");
  return value && getenv ("GIT_EXTERNAL_DIFF")
         && (strcasecmp (value, "true") == 0 || strcasecmp (value, "yes") == 0
             || strcasecmp (value, "on") == 0
             || strtol (value, NULL, 10) != 0);
}

int
take_git_operands (int argc, char **argv, struct settings *settings)
{
  for (int count = PLAIN_COUNT; count <= FULL_COUNT; count++)
    if (ends_in_call (argc, argv, count))
      {
        take_files (argv + argc - count, count, settings);
        settings->hides_difference = !git_trusts_status ();
        return count;
      }
  if (!ends_in_unmerged_path (argc, argv))
    return 0;
  static char *paths[SIDES];
  paths[OLD] = paths[NEW] = argv[argc - 1];
  settings->tree.git_call
      = (struct git_call){ { paths[OLD], paths[NEW] }, .is_unmerged = true };
  settings->operands = paths;
  settings->operand_count = SIDES;
  settings->hides_difference = !git_trusts_status ();
  return 1;
}
