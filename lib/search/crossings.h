/* Points on a shortest path through two long sides with few changes, found in
   little memory.  */

#ifndef MYDIFF_SEARCH_CROSSINGS_H
#define MYDIFF_SEARCH_CROSSINGS_H

#include "search/box.h"

enum
{
  /* A path with no more edits is sure to be found.  */
  MAX_CROSSED_EDITS = 10240,

  /* A chunk has one part in so many of the lines that memory should hold.  */
  CHUNK_SHARE = 32
};

/* Store in IDS an id for each old line of CONTEXT between FROM and TO, and
   then for each new one.  Return a bound on the ids that is not much above
   their number, or 0 if that fails.  */
typedef line_id id_function (const void *context, struct point from,
                             struct point to, line_id *ids);

/* Two sides whose ids are made when they are needed.  */
struct chunked_sides
{
  struct point size;
  line_index chunk_rows; /* The old lines in a chunk.  */
  id_function *make_ids;
  const void *context;
};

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

/* Set CROSSINGS to where one shortest path through SIDES passes from each
   chunk to the next.  Give up if it has too many edits.  The caller frees
   CROSSINGS->at in any case.  */
enum outcome find_crossings (const struct search *search,
                             const struct chunked_sides *sides,
                             struct crossings *crossings);

/* Return true if the path has an edit between the crossings FROM and TO.  */
static inline bool
has_edits_between (struct crossing from, struct crossing to)
{
  return to.at.old - from.at.old + (to.at.new - from.at.new)
         > 2 * (to.matched - from.matched);
}

#endif
