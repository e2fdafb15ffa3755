#include <config.h>

#include "search/chain.h"

#include <string.h>

#include "support/allocate.h"

enum
{
  /* So many binary searches run side by side, as each mostly waits for
     loads.  */
  BATCH = 8
};

/* ENDS[R] is the lowest OLD that ends a chain of R + 1 points.  */
struct chains
{
  line_index *ends;
  line_index length;
};

/* Add a point at OLD to CHAINS, and return its rank: how many ends are below
   it.  That is at LEAST so many.  */
static line_index
add_point (struct chains *chains, line_index old, line_index least)
{
  line_index rank = least;
  while (rank < chains->length && chains->ends[rank] < old)
    rank++;
  chains->ends[rank] = old;
  chains->length += rank == chains->length;
  return rank;
}

static bool
has_rank (struct chains chains, line_index old, line_index rank)
{
  return (rank == 0 || chains.ends[rank - 1] < old)
         && (rank == chains.length || old <= chains.ends[rank]);
}

/* Add the COUNT POINTS, a batch at most, to CHAINS and set their RANKS.  Each
   point can raise the ranks that were found for the others by one.  */
static void
add_batch (struct chains *chains, const struct point *points, line_index count,
           line_index *ranks)
{
  const line_index *ends = chains->ends;
  line_index olds[BATCH];
  uint32_t bases[BATCH] = { 0 };
  for (line_index i = 0; i < BATCH; i++)
    olds[i] = points[min_index (i, count - 1)].old;
  for (uint32_t left = chains->length; left > 1; left -= left / 2)
#pragma GCC unroll 8
    for (line_index i = 0; i < BATCH; i++)
      bases[i] += left / 2 & ones_if (ends[bases[i] + left / 2 - 1] < olds[i]);
  for (line_index i = 0; i < count; i++)
    ranks[i] = add_point (chains, olds[i], (line_index) bases[i]);
}

/* Return CHAINS with POINTS added, and set RANKS[I] to the rank of the longest
   that ends in point I.  Within a run of equal lines that is one more than the
   last.  */
static struct chains
rank_points (struct chains chains, struct points points, line_index *ranks)
{
  for (line_index i = 0, rank = -1; i < points.count; rank = ranks[i - 1])
    if (has_rank (chains, points.at[i].old, rank + 1))
      {
        ranks[i] = add_point (&chains, points.at[i].old, rank + 1);
        i++;
      }
    else
      {
        const line_index count = min_index (BATCH, points.count - i);
        add_batch (&chains, points.at + i, count, ranks + i);
        i += count;
      }
  return chains;
}

/* Keep of POINTS a chain of LENGTH with the lowest end, given their RANKS.  A
   point's predecessor is the latest earlier point of the next lower rank.  */
static void
collect_chain (struct points *points, const line_index *ranks,
               line_index length)
{
  /* The chain collects at the end, over points already passed.  */
  struct point *chain = points->at + points->count - length;
  for (line_index i = points->count - 1, rank = length - 1; rank >= 0; i--)
    if (ranks[i] == rank)
      chain[rank--] = points->at[i];
  memmove (points->at, chain, length * sizeof *chain);
  points->count = length;
}

/* Turn POINTS around, so that chains end where they started.  Doing it again
   restores them.  */
static void
mirror (struct points points)
{
  for (line_index i = 0, j = points.count - 1; i <= j; i++, j--)
    {
      const struct point first = points.at[i], last = points.at[j];
      points.at[i] = (struct point){ -last.old, last.new };
      points.at[j] = (struct point){ -first.old, first.new };
    }
}

enum
{
  FRONT,
  BACK,
  HALVES
};

/* The back half is mirrored, so the chains of both grow towards the middle.  */
struct half
{
  struct points points;
  struct chains chains;
  line_index *ranks;
};

static bool
rank_half (void *halves, size_t index)
{
  struct half *half = (struct half *) halves + index;
  if (index == BACK)
    mirror (half->points);
  half->chains = rank_points (half->chains, half->points, half->ranks);
  return true;
}

/* Set LENGTHS to those of the chains of FRONT and BACK that join into a
   longest one.  */
static void
join_chains (struct chains front, struct chains back,
             line_index lengths[HALVES])
{
  lengths[FRONT] = 0;
  lengths[BACK] = back.length;
  for (line_index before = 1, after = back.length; before <= front.length;
       before++)
    {
      while (after > 0 && -back.ends[after - 1] <= front.ends[before - 1])
        after--;
      if (before + after > lengths[FRONT] + lengths[BACK])
        {
          lengths[FRONT] = before;
          lengths[BACK] = after;
        }
    }
}

bool
keep_longest_chain (struct points *points, struct crew *crew)
{
  const line_index count = points->count;
  if (count == 0)
    return true;
  line_index *ends = allocate (2 * (size_t) count, sizeof *ends);
  if (!ends)
    return false;
  line_index *ranks = ends + count;
  const line_index middle
      = takes_path (CHAIN_FROM_BOTH_ENDS, count) ? count / 2 : count;
  struct half halves[HALVES] = { { { points->at, middle }, { ends }, ranks },
                                 { { points->at + middle, count - middle },
                                   { ends + middle },
                                   ranks + middle } };
  run_tasks (middle < count ? crew : NULL, HALVES, rank_half, halves);

  line_index lengths[HALVES];
  join_chains (halves[FRONT].chains, halves[BACK].chains, lengths);
  for (int i = FRONT; i < HALVES; i++)
    collect_chain (&halves[i].points, halves[i].ranks, lengths[i]);
  mirror (halves[BACK].points);
  memmove (points->at + lengths[FRONT], halves[BACK].points.at,
           lengths[BACK] * sizeof *points->at);
  points->count = lengths[FRONT] + lengths[BACK];
  free (ends);
  return true;
}
