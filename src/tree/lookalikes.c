#include <config.h>

#include "tree/lookalikes.h"

#include <stdlib.h>
#include <uninorm.h>
#include <unistr.h>

#include "support/allocate.h"
#include "unicode/characters.h"
#include "xalloc.h"

struct spelling
{
  char *composed;
  const char *name;
  enum side side;
};

static int
by_composed (const void *a, const void *b)
{
  const struct spelling *one = a, *other = b;
  const int order = strcmp (one->composed, other->composed);
  return order ? order : strcmp (one->name, other->name);
}

/* Return NAME composed, or null if it has no other form.  */
static char *
compose (const char *name)
{
  const uint8_t *bytes = (const uint8_t *) name;
  size_t size = strlen (name) + 1;
  return is_ascii (string_text (name)) || u8_check (bytes, size)
             ? NULL
             : (char *) u8_normalize (UNINORM_NFC, bytes, size, NULL, &size);
}

/* Return the old name if the COUNT spellings from FIRST on are just two unlike
   ones.  */
static const char *
judge_spellings (const struct spelling *first, size_t count)
{
  if (count != SIDES || first[0].side == first[1].side
      || strcmp (first[0].name, first[1].name) == 0)
    return NULL;
  return first[first[0].side == NEW].name;
}

const char *
find_lookalike (const struct listing listings[SIDES])
{
  struct spelling *all
      = xnmalloc (listings[OLD].count + listings[NEW].count + 1, sizeof *all);
  size_t count = 0;
  for (enum side side = OLD; side < SIDES; side++)
    for (size_t i = 0; i < listings[side].count; i++)
      {
        const char *name = listings[side].at[i]->name;
        all[count] = (struct spelling){ compose (name), name, side };
        count += all[count].composed != NULL;
      }
  qsort (all, count, sizeof *all, by_composed);
  const char *found = NULL;
  for (size_t start = 0, end = 0; !found && start < count; start = end)
    {
      while (end < count
             && strcmp (all[start].composed, all[end].composed) == 0)
        end++;
      found = judge_spellings (all + start, end - start);
    }
  while (count > 0)
    release (all[--count].composed);
  release (all);
  return found;
}
