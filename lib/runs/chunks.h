/* Ids for any part of two long texts, of which just that part is split into
   lines.  */

#ifndef MYDIFF_RUNS_CHUNKS_H
#define MYDIFF_RUNS_CHUNKS_H

#include "runs/regions.h"

/* The window of REGIONS without its margins, and where some of its lines
   start.  */
struct line_map
{
  const struct regions *regions;
  struct point size; /* In lines.  Above MAX_LINES if there are more.  */
  struct sink offsets[SIDES];
};

/* Fill MAP for REGIONS, and return false if memory runs out.  Call
   free_line_map in either case.  */
bool map_lines (const struct regions *regions, struct line_map *map);

/* Release what MAP holds.  */
void free_line_map (struct line_map *map);

/* Return the place of POINT of MAP.  */
struct place place_of (const struct line_map *map, struct point point);

/* The id_function of search/crossings.h for the line_map MAP.  */
line_id intern_between (const void *map, struct point from, struct point to,
                        line_id *ids);

#endif
