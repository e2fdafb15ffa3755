/* Proving that an edit script is a shortest one from its changed lines alone.

   Every script must delete the copies of a line that the old side has in
   excess of the new, and insert those that it lacks.  If no line is both
   deleted and inserted, a script does just that, and none is shorter.  From a
   b c to a x c, deleting b and inserting x is thus shortest.  From a b to b a,
   a is both deleted and inserted, and nothing is proved.  */

#ifndef MYDIFF_TEXT_DISJOINT_H
#define MYDIFF_TEXT_DISJOINT_H

#include "support/sink.h"
#include "text/table.h"

struct hashed_line
{
  line_index line;
  uint32_t hash;
};

/* The changed lines of a script, hashed.  */
struct changed_lines
{
  struct sink lines[SIDES];
};

/* Return an empty list.  Release it with free_changed_lines.  */
static inline struct changed_lines
no_changed_lines (void)
{
  return (struct changed_lines){ { memory_sink (0), memory_sink (0) } };
}

/* Add LINE of SIDE, whose hash is HASH, to CHANGED_LINES.  */
static inline void
note_change (struct changed_lines *changed_lines, enum side side,
             line_index line, uint32_t hash)
{
  const struct hashed_line hashed = { line, hash };
  put_bytes (&changed_lines->lines[side], (const char *) &hashed,
             sizeof hashed);
}

/* Add all lines of FROM to TO, and release FROM.  */
void move_changed_lines (struct changed_lines *to, struct changed_lines *from);

/* Release what CHANGED_LINES holds.  */
void free_changed_lines (struct changed_lines *changed_lines);

/* Return SOLVED if no line of SIDES is on both sides of CHANGED_LINES.  */
enum outcome prove_shortest (const struct sequence sides[SIDES],
                             const struct changed_lines *changed_lines);

#endif
