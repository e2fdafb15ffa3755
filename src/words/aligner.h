/* From changed lines to blocks with their spans.  */

#ifndef MYDIFF_WORDS_ALIGNER_H
#define MYDIFF_WORDS_ALIGNER_H

#include "words/marker.h"
#include "words/pairing.h"
#include "words/words.h"

/* One way to divide some lines into blocks, and how much text it keeps.  */
struct division
{
  struct block_list list;
  struct point end;
  int64_t kept_size;
};

/* One thread's tools.  */
struct aligner
{
  const struct lines *lines;
  struct marker marker, flow_marker;
  struct line_pairs pairs;
  struct division by_pairs, by_flow;
  struct block_list groups;
};

/* Return an aligner for LINES.  Release it with free_aligner.  */
struct aligner new_aligner (const struct word_settings *settings,
                            const struct lines lines[SIDES]);

/* Release what ALIGNER holds.  */
void free_aligner (struct aligner *aligner);

/* Return true if the new line of PAIR is surely a revision of the old line and
   of no other.  That holds if words were only replaced, and most of the text
   stays.  */
bool is_settled (struct aligner *aligner, struct point pair);

/* Add to LIST the blocks of the lines in RANGES, of which COUNT pairs are
   KNOWN.  */
void align_lines (struct aligner *aligner, const struct range ranges[SIDES],
                  const struct point *known, size_t count,
                  struct block_list *list);

#endif
