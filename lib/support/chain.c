#include <config.h>

#include "support/chain.h"

#include <string.h>

#include "support/allocate.h"

enum
{
  /* This many binary searches run side by side, because each of them mostly
     waits for memory.  */
  BATCH = 8
};

/* ENDS[R] is the lowest OLD that ends a chain of R + 1 points.  */
struct chains
{
  line_index *ends;
  line_index length;
};

/* Add a point at OLD to CHAINS, and return its rank, which is the number of
   ends below it.  The rank is known to be at least LEAST.  */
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
  /* The chain is built at the end of the array, where it overwrites points
     that are no longer needed.  */
  struct point *chain = points->at + points->count - length;
  for (line_index i = points->count - 1, rank = length - 1; rank >= 0; i--)
    if (ranks[i] == rank)
      chain[rank--] = points->at[i];
  memmove (points->at, chain, length * sizeof *chain);
  points->count = length;
}

bool
keep_longest_chain (struct points *points)
{
  if (points->count == 0)
    return true;
  line_index *ends = allocate (2 * (size_t) points->count, sizeof *ends);
  if (!ends)
    return false;
  line_index *ranks = ends + points->count;
  const struct chains chains
      = rank_points ((struct chains){ ends, 0 }, *points, ranks);
  collect_chain (points, ranks, chains.length);
  release (ends);
  return true;
}
