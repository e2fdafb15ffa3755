/* The operands that git gives an external diff:

     PATH OLD-FILE OLD-BLOB OLD-MODE NEW-FILE NEW-BLOB NEW-MODE
     [NEW-PATH HEADER]  */

#include <config.h>

#include "options/request.h"

#include <stdlib.h>

/* Each side has a file, the name of its blob, and a mode.  */
enum
{
  PER_SIDE = 3,
  PLAIN_COUNT = 1 + SIDES * PER_SIDE,
  RENAMED_COUNT = PLAIN_COUNT + 2,
  MIN_NAME_DIGITS = 40,
  MODE_DIGITS = 6
};

static bool
is_side (char *const *side)
{
  if (strcmp (side[1], ".") == 0)
    return strcmp (side[2], ".") == 0;
  return strspn (side[1], "0123456789abcdef") >= MIN_NAME_DIGITS
         && strspn (side[2], "01234567") == MODE_DIGITS;
}

static bool
ends_in_call (int argc, char **argv, int count)
{
  return argc > count && is_side (argv + argc - count + 1)
         && is_side (argv + argc - count + 1 + PER_SIDE);
}

/* A path may start with a dash, so getopt must not see these.  */
int
take_git_operands (int argc, char **argv, struct settings *settings)
{
  const int count = ends_in_call (argc, argv, PLAIN_COUNT)     ? PLAIN_COUNT
                    : ends_in_call (argc, argv, RENAMED_COUNT) ? RENAMED_COUNT
                                                               : 0;
  if (count == 0)
    return 0;
  static char *files[SIDES];
  char *const *operands = argv + argc - count;
  struct git_call *call = &settings->tree.git_call;
  for (enum side side = OLD; side < SIDES; side++)
    {
      files[side] = operands[1 + side * PER_SIDE];
      call->modes[side]
          = (mode_t) strtol (operands[PER_SIDE + side * PER_SIDE], NULL, 8);
      call->paths[side]
          = operands[side == NEW && count == RENAMED_COUNT ? PLAIN_COUNT : 0];
    }
  settings->operands = files;
  settings->operand_count = SIDES;

  /* The last operand holds the lines that git would put in its header.  */
  const char *header
      = count == RENAMED_COUNT ? operands[RENAMED_COUNT - 1] : "";
  const char *index = strstr (header, "similarity index ");
  call->is_rename = strstr (header, "rename from ") != NULL;
  call->similarity
      = index ? (int) strtol (index + strlen ("similarity index "), NULL, 10)
              : 0;
  return count;
}
