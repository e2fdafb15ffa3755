/* Compare two arrays of structs with libmydiff.

   cc timetable.c $(pkg-config --cflags --libs mydiff) -o timetable  */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <mydiff.h>

struct stop
{
  const char *station;
  int minute;
};

static const struct stop summer[]
    = { { "Harbour", 0 }, { "Beach", 6 }, { "Market", 14 }, { "Castle", 21 } };
static const struct stop winter[] = {
  { "Harbour", 0 }, { "Market", 14 }, { "Castle", 23 }, { "Ski lift", 35 }
};

static bool
same_stop (const void *a, const void *b, void *context)
{
  const struct stop *x = a;
  const struct stop *y = b;
  (void) context;
  return x->minute == y->minute && strcmp (x->station, y->station) == 0;
}

/* A hash may leave out fields that equality looks at.  */
static uint64_t
hash_stop (const void *stop, void *context)
{
  (void) context;
  return (uint64_t) ((const struct stop *) stop)->minute;
}

static void
print_edit (const struct mydiff_edit *edit)
{
  static const char marks[]
      = { [MYDIFF_EQUAL] = ' ', [MYDIFF_DELETE] = '-', [MYDIFF_INSERT] = '+' };
  const struct stop *stops = edit->kind == MYDIFF_INSERT
                                 ? winter + edit->new_start
                                 : summer + edit->old_start;
  for (size_t i = 0; i < edit->count; i++)
    printf ("%c :%02d %s\n", marks[edit->kind], stops[i].minute,
            stops[i].station);
}

int
main (void)
{
  const struct mydiff_item_type type
      = { sizeof (struct stop), same_stop, hash_stop, NULL };
  struct mydiff_result *result;
  const enum mydiff_status status = mydiff_compare_items (
      summer, sizeof summer / sizeof *summer, winter,
      sizeof winter / sizeof *winter, &type, NULL, &result);
  if (status != MYDIFF_OK)
    {
      fprintf (stderr, "timetable: %s\n", mydiff_strerror (status));
      return EXIT_FAILURE;
    }

  size_t count;
  const struct mydiff_edit *edits = mydiff_edits (result, &count);
  for (size_t i = 0; i < count; i++)
    print_edit (&edits[i]);
  printf ("%zu edits\n", mydiff_distance (result));
  mydiff_free (result);
  return EXIT_SUCCESS;
}
