#include <config.h>

#include "match/multiset.h"

#include "process/arrays.h"
#include "tolerance/bipartite.h"
#include "tolerance/breaks.h"

/* Of equal lines, the first ones are paired.  */
static void
pair_equal (const struct nearness *nearness, const struct lines keys[SIDES],
            struct thread_pool *pool, line_index *partners, bool *taken)
{
  const line_index old_count = keys[OLD].count, new_count = keys[NEW].count;
  line_id *const ids[SIDES]
      = { (line_id *) partners, new_array (new_count, sizeof (line_id)) };
  identify_keys (nearness, keys, ids, pool);

  /* For each id, a list of the new lines with it that are still free.  FIRST
     holds one more than its first line, and in place of its id each new line
     holds one more than the next.  */
  line_id *first
      = new_zeroed_array (min_index (old_count, new_count) + 1, sizeof *first);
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
  release (first);
  release (ids[NEW]);
}

void
pair_in_any_order (const struct match_settings *settings,
                   const struct lines keys[SIDES], struct thread_pool *pool,
                   line_index *partners, bool *taken)
{
  memset (partners, -1, keys[OLD].count * sizeof *partners);
  if (keys[OLD].count == 0 || keys[NEW].count == 0)
    return;
  const struct nearness nearness
      = settings->has_tolerance
            ? nearness_for (settings)
            : (struct nearness){ .engine = settings->engine };
  pair_equal (&nearness, keys, pool, partners, taken);
  if (settings->has_tolerance)
    pair_near_lines (&nearness, keys, pool, partners, taken);
}
