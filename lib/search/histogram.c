#include <config.h>

#include "search/histogram.h"

#include "search/search.h"
#include "support/allocate.h"

enum
{
  /* A line with more old copies than this says little about alignment.  */
  MAX_COPIES = 64,

  /* Each level reads all its lines, so lopsided splits would be quadratic.
     Splits at random places stay below this depth.  */
  MAX_DEPTH = 64
};

struct bucket
{
  line_index copies;
  line_index first; /* The first old line with this id, if it has copies.  */
};

struct histogram
{
  const struct search *search;
  line_id id_count;
  struct bucket *buckets; /* By id; all zero between uses.  */
  line_index *next_copy;  /* By old line.  */
};

struct snake
{
  struct point start;
  line_index length;
  line_index rarity; /* The fewest copies that one of its lines has.  */
};

/* Return the whole snake of BOX that passes through AT.  */
static struct snake
snake_through (const struct bucket *buckets, struct box box, struct point at)
{
  while (at.old > 0 && at.new > 0
         && box.old.ids[at.old - 1] == box.new.ids[at.new - 1])
    at = (struct point){ at.old - 1, at.new - 1 };
  struct snake snake = { at, 0, MAX_COPIES };
  const struct box rest = box_after (box, at);
  const line_index most = min_index (rest.old.count, rest.new.count);
  for (line_index i = 0; i < most && rest.old.ids[i] == rest.new.ids[i]; i++)
    {
      snake.length++;
      snake.rarity = min_index (snake.rarity, buckets[rest.old.ids[i]].copies);
    }
  return snake;
}

static line_index
distance_from_centre (struct box box, struct point point)
{
  return abs (point.old - box.old.count / 2)
         + abs (point.new - box.new.count / 2);
}

/* Ties go to the centre, which keeps the recursion shallow.  */
static bool
is_better (struct box box, struct snake a, struct snake b)
{
  if (a.rarity != b.rarity)
    return a.rarity < b.rarity;
  if (a.length != b.length)
    return a.length > b.length;
  return distance_from_centre (box, a.start)
         < distance_from_centre (box, b.start);
}

/* Return the best snake of BOX, of length 0 if all are too common.  */
static struct snake
best_snake (const struct histogram *histogram, struct box box)
{
  struct bucket *buckets = histogram->buckets;
  for (line_index old = box.old.count - 1; old >= 0; old--)
    {
      struct bucket *bucket = &buckets[box.old.ids[old]];
      histogram->next_copy[old] = bucket->first;
      *bucket = (struct bucket){ bucket->copies + 1, old };
    }

  struct snake best = { .rarity = MAX_COPIES };
  for (line_index new = 0, next = 1; new < box.new.count; new = next++)
    {
      struct bucket bucket = buckets[box.new.ids[new]];
      if (bucket.copies > best.rarity)
        continue;
      for (line_index old = bucket.first; bucket.copies-- > 0;
           old = histogram->next_copy[old])
        {
          const struct snake snake
              = snake_through (buckets, box, (struct point){ old, new });
          next = max_index (next, snake.start.new + snake.length);
          if (is_better (box, snake, best))
            best = snake;
        }
    }

  for (line_index old = 0; old < box.old.count; old++)
    buckets[box.old.ids[old]] = (struct bucket){ 0, 0 };
  return best;
}

static bool
solve_at_depth (const struct histogram *histogram, struct box box, int depth)
{
  const struct search *search = histogram->search;
  const struct snake snake = box_is_flat (box) || depth == MAX_DEPTH
                                 ? (struct snake){ .length = 0 }
                                 : best_snake (histogram, box);
  if (snake.length == 0)
    return solve_box (search, box, histogram->id_count,
                      default_budget (search, box));
  const struct point end
      = { snake.start.old + snake.length, snake.start.new + snake.length };
  return solve_at_depth (histogram, box_before (box, snake.start), depth + 1)
         && solve_at_depth (histogram, box_after (box, end), depth + 1);
}

bool
solve_by_histogram (const struct search *search, struct box box,
                    line_id id_count)
{
  const struct histogram histogram
      = { search, id_count, allocate_zeroed (id_count, sizeof (struct bucket)),
          allocate (box.old.count, sizeof (line_index)) };
  const bool ok = histogram.buckets && histogram.next_copy
                  && solve_at_depth (&histogram, box, 0);
  release (histogram.buckets);
  release (histogram.next_copy);
  return ok;
}
