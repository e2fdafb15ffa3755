#include <config.h>

#include "match/bag.h"

#include <stdlib.h>

#include "match/kin.h"
#include "match/near.h"
#include "xalloc.h"

enum
{
  /* The comparisons for each line of a family, and the longest chain of lines
     that give way to each other.  Only a crowded family needs as many.  */
  TRIES_PER_LINE = 1024,
  MAX_CHAIN = 256
};

/* Of equal lines, the first ones are paired.  */
static void
pair_equal (const struct match_settings *settings,
            const struct lines keys[SIDES], struct crew *crew,
            line_index *partners, bool *taken)
{
  const line_index old_count = keys[OLD].count, new_count = keys[NEW].count;
  line_id *const ids[SIDES]
      = { (line_id *) partners, xnmalloc (new_count, sizeof (line_id)) };
  if (!intern_lines (settings->engine.kernels,
                     (struct sequence[]){ { keys[OLD] }, { keys[NEW] } }, ids,
                     crew))
    xalloc_die ();

  /* One more than the first free new line with each id.  The ids of the new
     lines give way to the same for the next copy.  */
  line_id *first
      = xcalloc (min_index (old_count, new_count) + 1, sizeof *first);
  for (line_index line = new_count; line-- > 0;)
    {
      line_id *head = &first[ids[NEW][line]];
      ids[NEW][line] = *head;
      *head = line + 1;
    }
  for (line_index line = 0; line < old_count; line++)
    {
      line_id *head = &first[ids[OLD][line]];
      partners[line] = (line_index) *head - 1;
      if (*head)
        {
          taken[*head - 1] = true;
          *head = ids[NEW][*head - 1];
        }
    }
  free (first);
  free (ids[NEW]);
}

/* A largest matching within one family, by augmenting paths.  */
struct matching
{
  const struct match_settings *settings;
  const struct lines *keys;
  line_index *partners;
  bool *taken;

  struct place_in_family
  {
    const struct member *member, *holder, *visitor;
  } * places; /* Of its new lines, by rising value.  */
  size_t count, room;
  size_t first_free;
  int64_t tries;
};

/* Return the first of the places of MATCHING that is not too low for OLD.  */
static size_t
first_in_reach (const struct matching *matching, const struct member *old)
{
  size_t low = 0;
  for (size_t high = matching->count; low < high;)
    {
      const size_t middle = low + (high - low) / 2;
      if (matching->settings->tolerance.relative >= 1
          || may_be_near (matching->settings->tolerance,
                          matching->places[middle].member->value, old->value))
        high = middle;
      else
        low = middle + 1;
    }
  return low;
}

static bool seat (struct matching *matching, const struct member *old,
                  const struct member *newcomer, int chain);

/* Try the places from AT on for OLD: the free ones, or if DISPLACES the
   others.  */
static bool
try_places (struct matching *matching, size_t at, const struct member *old,
            const struct member *newcomer, int chain, bool displaces)
{
  const struct tolerance tolerance = matching->settings->tolerance;
  for (; at < matching->count && matching->tries-- > 0
         && (tolerance.relative >= 1
             || may_be_near (tolerance, old->value,
                             matching->places[at].member->value));
       at++)
    {
      struct place_in_family *place = &matching->places[at];
      if ((place->holder != NULL) != displaces || place->visitor == newcomer
          || !are_near_lines (
              matching->settings, line_text (&matching->keys[OLD], old->line),
              line_text (&matching->keys[NEW], place->member->line)))
        continue;
      place->visitor = newcomer;
      if (displaces && !seat (matching, place->holder, newcomer, chain + 1))
        continue;
      place->holder = old;
      matching->partners[old->line] = place->member->line;
      return matching->taken[place->member->line] = true;
    }
  return false;
}

/* Find OLD a place, for the sake of NEWCOMER at the start of a CHAIN.  */
static bool
seat (struct matching *matching, const struct member *old,
      const struct member *newcomer, int chain)
{
  while (matching->first_free < matching->count
         && matching->places[matching->first_free].holder)
    matching->first_free++;
  const size_t first = first_in_reach (matching, old);
  return matching->first_free < matching->count
         && (try_places (matching, max_size (first, matching->first_free), old,
                         newcomer, chain, false)
             || (chain < MAX_CHAIN
                 && try_places (matching, first, old, newcomer, chain, true)));
}

static void
match_family (void *context, struct member *members, size_t count)
{
  struct matching *matching = context;
  if (matching->room < count)
    matching->places = xreallocarray (matching->places, matching->room = count,
                                      sizeof *matching->places);
  matching->count = matching->first_free = 0;
  for (size_t i = 0; i < count; i++)
    if (members[i].side == NEW)
      matching->places[matching->count++]
          = (struct place_in_family){ &members[i] };
  matching->tries = (int64_t) TRIES_PER_LINE * TRIES_PER_LINE;
  for (size_t i = 0; i < count; i++)
    if (members[i].side == OLD)
      {
        matching->tries = max_int64 (matching->tries, 0) + TRIES_PER_LINE;
        seat (matching, &members[i], &members[i], 0);
      }
}

void
pair_off (const struct match_settings *settings,
          const struct lines keys[SIDES], struct crew *crew,
          line_index *partners, bool *taken)
{
  if (!settings->has_tolerance && keys[OLD].count > 0 && keys[NEW].count > 0)
    {
      pair_equal (settings, keys, crew, partners, taken);
      return;
    }
  memset (partners, -1, keys[OLD].count * sizeof *partners);
  struct matching matching = { settings, keys, partners, taken };
  if (keys[OLD].count > 0 && keys[NEW].count > 0)
    find_families (settings, keys, match_family, &matching);
  free (matching.places);
}
