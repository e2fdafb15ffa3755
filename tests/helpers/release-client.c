/* Calls every function of release 1.0 on two texts of numbers, and prints all
   that it learns.  release.py compiles it against that release's header.  */

#include <mydiff.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum
{
  MAX_NUMBERS = 1000
};

static void
print_edits (const struct mydiff_edit *edits, size_t count)
{
  for (size_t i = 0; i < count; i++)
    printf (" %d:%zu,%zu,%zu", edits[i].kind, edits[i].old_start,
            edits[i].new_start, edits[i].count);
  putchar ('\n');
}

static void
print_result (enum mydiff_status status, struct mydiff_result *const *made)
{
  struct mydiff_result *result = *made;
  printf ("%d %s\n", status, mydiff_strerror (status));
  if (!result)
    return;
  size_t count;
  const struct mydiff_edit *edits = mydiff_edits (result, &count);
  printf ("%zu:", mydiff_distance (result));
  print_edits (edits, count);
  const struct mydiff_hunk *hunks = mydiff_hunks (result, &count);
  for (size_t i = 0; i < count; i++)
    {
      printf ("%zu,%zu %zu,%zu:", hunks[i].old_start, hunks[i].old_count,
              hunks[i].new_start, hunks[i].new_count);
      print_edits (hunks[i].edits, hunks[i].edit_count);
    }
  char *patch;
  if (mydiff_unified (result, "old", "new name", &patch, &count) == MYDIFF_OK)
    printf ("%zu %s", count, patch);
  free (patch);
  mydiff_free (result);
}

static size_t
read_numbers (char *text, uint32_t numbers[MAX_NUMBERS])
{
  size_t count = 0;
  for (; *text && count < MAX_NUMBERS; text++)
    numbers[count++] = (uint32_t) strtoul (text, &text, 10);
  return count;
}

static bool
numbers_equal (const void *a, const void *b, void *context)
{
  (void) context;
  return memcmp (a, b, sizeof (uint32_t)) == 0;
}

int
main (int argc, char **argv)
{
  if (argc != 3)
    return EXIT_FAILURE;
  uint32_t old[MAX_NUMBERS], new[MAX_NUMBERS];
  const size_t old_count = read_numbers (argv[1], old);
  const size_t new_count = read_numbers (argv[2], new);
  const struct mydiff_item_type type = { sizeof *old, numbers_equal };

  /* The last mode does not exist.  */
  const int modes[] = { MYDIFF_DEFAULT, MYDIFF_MINIMAL, MYDIFF_FAST, -1 };
  for (size_t i = 0; i < sizeof modes / sizeof *modes; i++)
    {
      struct mydiff_options options = MYDIFF_OPTIONS_INIT;
      options.mode = (enum mydiff_mode) modes[i];
      options.placement = (enum mydiff_placement) (i % 2);
      options.context = options.threads = i;
      struct mydiff_result *result;
      print_result (mydiff_compare_text (argv[1], strlen (argv[1]), argv[2],
                                         strlen (argv[2]), &options, &result),
                    &result);
      print_result (mydiff_compare_ids (old, old_count, new, new_count,
                                        &options, &result),
                    &result);
      print_result (mydiff_compare_items (old, old_count, new, new_count,
                                          &type, &options, &result),
                    &result);
    }
  return EXIT_SUCCESS;
}
