/* Proving that an edit script is a shortest one from its changed lines alone.

   Every script must delete the copies of a line that the old side has in
   excess of the new, and insert those that it lacks.  If no line is both
   deleted and inserted, a script does just that, and none is shorter.  */

#ifndef MYDIFF_TEXT_PROOF_H
#define MYDIFF_TEXT_PROOF_H

#include "support/sink.h"
#include "text/table.h"

struct hashed_line
{
  line_index line;
  uint32_t hash;
};

/* The changed lines of a script, hashed.  */
struct evidence
{
  struct sink lines[SIDES];
};

static inline struct evidence
no_evidence (void)
{
  return (struct evidence){ { memory_sink (0), memory_sink (0) } };
}

static inline void
note_change (struct evidence *evidence, enum side side, line_index line,
             uint32_t hash)
{
  const struct hashed_line hashed = { line, hash };
  put_bytes (&evidence->lines[side], (const char *) &hashed, sizeof hashed);
}

void free_evidence (struct evidence *evidence);

/* Return SOLVED if no line of SIDES is on both sides of EVIDENCE.  */
enum outcome prove_shortest (const struct sequence sides[SIDES],
                             const struct evidence *evidence);

#endif
