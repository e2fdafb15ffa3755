/* Every method's script must rebuild the new side, and the exact methods
   must agree on its length.  */

#include <config.h>

#include "fuzz.h"

#include "compare.h"
#include "search/bitparallel.h"
#include "search/histogram.h"
#include "search/myers.h"
#include "search/patience.h"
#include "search/search.h"
#include "search/sparse.h"
#include "support/allocate.h"
#include "tests/engine/script.h"

enum
{
  MAX_IDS = 6000,
  ID_COUNT = 128
};

/* Return the edits marked in BOX, having checked and cleared them.  */
static line_index
take_edits (struct box box)
{
  line_index edits;
  const struct point end = follow_script (box, &edits);
  REQUIRE (end.old + end.new == box_size (box));
  mark_all (box, false);
  return edits;
}

/* A byte is an id, or else repeats earlier ids, so that small inputs reach
   boxes of many blocks.  */
static struct span
read_span (struct text text, line_id *ids, bool *changed)
{
  line_index count = 0;
  for (size_t i = 0; i < text.size && count < MAX_IDS; i++)
    {
      const uint8_t byte = text.bytes[i];
      const line_index back = 1 + byte % 16;
      if (byte < ID_COUNT || count < back)
        ids[count++] = byte % ID_COUNT;
      else
        for (int left = 2 << (byte - ID_COUNT) / 16;
             left > 0 && count < MAX_IDS; left--, count++)
          ids[count] = ids[count - back];
    }
  memset (changed, false, count);
  return (struct span){ ids, changed, count };
}

static void
check_methods (const struct search *search, struct box box, work_units budget)
{
  const struct id_counts id_counts
      = { ID_COUNT, (int64_t) box.old.count * box.new.count, 0 };
  REQUIRE (solve_box (search, box, ID_COUNT, UNLIMITED_WORK));
  const line_index least = take_edits (box);
  REQUIRE (solve_bit_parallel (search, box, &id_counts, 0, UNLIMITED_WORK)
               == SOLVED
           && take_edits (box) == least);
  if (least < 1500)
    REQUIRE (solve_by_myers (search, box, UNLIMITED_WORK) == SOLVED
             && take_edits (box) == least);
  if (id_counts.matches < 200000)
    REQUIRE (solve_sparsely (box, &id_counts) == SOLVED
             && take_edits (box) == least);
  REQUIRE (solve_box (search, box, ID_COUNT, budget)
           && take_edits (box) >= least);
  REQUIRE (solve_by_patience (search, box, ID_COUNT)
           && take_edits (box) >= least);
  REQUIRE (solve_by_histogram (search, box, ID_COUNT)
           && take_edits (box) >= least);
}

static void
check_texts (const struct text texts[SIDES], const struct kernels *kernels)
{
  const struct engine_options options = {
    .kernels = kernels, .place_by_look = true, .jobs = 1, .context = MAX_LINES
  };
  struct comparison comparison;
  REQUIRE (compare_texts (texts, &options, &comparison) == ENGINE_OK);
  struct sink rebuilt = memory_sink (1);
  const struct hunk whole = whole_hunk (&comparison);
  struct edit_cursor cursor = edits_of (&whole);
  for (struct edit edit; next_edit (&cursor, &edit);)
    if (edit.kind != EDIT_DELETE)
      put_text (&rebuilt, lines_text (&comparison.lines[side_of (edit.kind)],
                                      edit.lines[side_of (edit.kind)]));
  REQUIRE (sink_contents (&rebuilt).size == texts[NEW].size
           && memcmp (rebuilt.start, texts[NEW].bytes, texts[NEW].size) == 0);
  release (rebuilt.start);
  free_comparison (&comparison);
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  static line_id ids[SIDES][MAX_IDS];
  static bool changed[SIDES][MAX_IDS];
  if (size < 2)
    return 0;
  const char *bytes = (const char *) data + 2;
  const size_t cut = (size - 2) * data[0] / UINT8_MAX;
  const struct text texts[SIDES]
      = { { bytes, cut }, { bytes + cut, size - 2 - cut } };
  const struct kernels *kernels = ranked_kernels (data[1] % 4);
  const struct search search
      = { .kernels = kernels ? kernels : &plain_kernels };
  check_texts (texts, search.kernels);
  check_methods (
      &search,
      (struct box){ read_span (texts[OLD], ids[OLD], changed[OLD]),
                    read_span (texts[NEW], ids[NEW], changed[NEW]) },
      (work_units) data[1] << 10);
  return 0;
}
