/* Points on a shortest path through two long texts with few changes, found in
   little memory.  */

#ifndef MYDIFF_RUNS_CROSSINGS_H
#define MYDIFF_RUNS_CROSSINGS_H

#include "runs/chunks.h"

struct crossing
{
  struct point at;
  line_index matched; /* The lines that the path has matched by then.  */
};

struct crossings
{
  struct crossing *at; /* From one corner to the other.  */
  size_t count;
};

/* Set CROSSINGS to where one shortest path through MAP crosses every so many
   old lines.  Give up if it has more than some ten thousand edits.  The caller
   frees CROSSINGS->at in any case.  */
enum outcome find_crossings (const struct line_map *map,
                             struct crossings *crossings);

#endif
