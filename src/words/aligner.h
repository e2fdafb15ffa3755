/* From changed lines to blocks with their spans.  */

#ifndef MYDIFF_WORDS_ALIGNER_H
#define MYDIFF_WORDS_ALIGNER_H

#include "words/marker.h"
#include "words/pairing.h"
#include "words/words.h"

/* Blocks that are one way to read some lines.  */
struct reading
{
  struct passage passage;
  struct point end;
  int64_t kept_size;
};

/* One thread's tools.  */
struct aligner
{
  const struct lines *lines;
  struct marker marker, flow_marker;
  struct line_pairs pairs;
  struct reading by_pairs, by_flow;
  struct passage groups;
};

struct aligner new_aligner (const struct word_settings *settings,
                            const struct lines lines[SIDES]);
void free_aligner (struct aligner *aligner);

/* Return true if the lines in PAIR surely are one of one.  */
bool is_settled (struct aligner *aligner, struct point pair);

/* Add to PASSAGE the blocks of the lines in RANGES, of which COUNT pairs are
   KNOWN.  */
void align_lines (struct aligner *aligner, const struct range ranges[SIDES],
                  const struct point *known, size_t count,
                  struct passage *passage);

#endif
