/* Following two texts side by side, without splitting them into lines.  */

#ifndef MYDIFF_RUNS_WALKER_H
#define MYDIFF_RUNS_WALKER_H

#include "runs/fingerprints.h"

/* Some lines of one side, from the last mismatch on.  */
struct lookahead
{
  fingerprint *fingerprints;
  size_t *ends; /* As offsets into the window.  */
  line_index count, room;
  size_t end;
};

/* A place in both texts.  It makes keys for only a few lines at a time, and
   none for lines whose bytes are equal.  */
struct walker
{
  const struct outline *outline;
  struct place place, end;
  struct sink keys[SIDES];
  struct lookahead ahead[SIDES];
  bool failed;

  /* This odd number keeps crafted lines from colliding in a hash table.  */
  uint64_t seed;
};

/* Return a walker through the window of OUTLINE from START to END.  */
struct walker new_walker (const struct outline *outline, struct place start,
                          struct place end);

/* Return true if WALKER has ever run out of memory.  */
bool has_failed (const struct walker *walker);

/* Release what WALKER holds.  */
void free_walker (struct walker *walker);

/* Return the text of SIDE that WALKER has not passed yet.  */
static inline struct text
text_ahead (const struct walker *walker, enum side side)
{
  return text_of_side (walker->outline, side, walker->place, walker->end);
}

/* Move WALKER past the whole lines that are equal, and return their
   number.  */
int64_t pass_snake (struct walker *walker);

/* Empty the lookahead of WALKER, and have it start at its place.  */
void start_lookahead (struct walker *walker);

/* Give the lookahead of WALKER COUNT lines on each side, or all that are left
   of it.  */
void look_ahead (struct walker *walker, line_index count);

/* Do the same as look_ahead, but only on SIDE.  */
void look_ahead_on (struct walker *walker, enum side side, line_index count);

/* Return the bytes in the lookahead of WALKER, which has not moved since that
   started.  */
static inline size_t
lookahead_size (const struct walker *walker)
{
  return walker->ahead[OLD].end - walker->place.at[OLD]
         + (walker->ahead[NEW].end - walker->place.at[NEW]);
}

/* Move WALKER to the point TO of its lookahead, which is not behind it.  */
void move_to (struct walker *walker, struct point to);

#endif
