/* Lines to ids.  */

#include <config.h>

#include "ids/intern.h"
#include "support.h"

/* Collide far more often than any real hash does.  */
static uint64_t
hash_weakly (const void *id, void *context)
{
  (void) context;
  return *(const line_id *) id % 16;
}

static bool
ids_equal (const void *a, const void *b, void *context)
{
  (void) context;
  return *(const line_id *) a == *(const line_id *) b;
}

/* Fail unless FOUND tells old and new lines apart just as SAMPLE does.  */
static void
check_ids (const struct sample *sample, line_id *const found[SIDES])
{
  const struct point far = far_corner (sample->box);
  line_id *by_own = calloc (sample->id_count, sizeof *by_own);
  line_id *by_found
      = calloc (min_index (far.old, far.new) + 1, sizeof *by_found);
  for (line_index line = 0; line < far.old; line++)
    {
      by_own[sample->ids[OLD][line]] = found[OLD][line] + 1;
      by_found[found[OLD][line]] = sample->ids[OLD][line] + 1;
    }
  for (line_index line = 0; line < far.new; line++)
    {
      const line_id own = sample->ids[NEW][line];
      const line_id id = found[NEW][line];
      if (by_own[own] ? by_own[own] != id + 1 || by_found[id] != own + 1
                      : by_found[id] != 0)
        ck_abort_msg ("new line %d has the wrong id", line);
    }
  free (by_own);
  free (by_found);
}

START_TEST (ids_are_right_however_often_hashes_collide)
{
  struct sample sample = random_sample (_i, _i % 25 == 0 ? 20000 : 300);
  const struct kernels kernels = *ranked_kernels (0);
  static const struct item_type weak
      = { sizeof (line_id), ids_equal, hash_weakly };
  const struct text texts[SIDES]
      = { text_of (sample.box.old), text_of (sample.box.new) };
  struct sequence sides[SIDES] = { 0 };
  line_id *ids[SIDES];
  for (enum side side = OLD; side < SIDES; side++)
    {
      ck_assert_int_eq (
          split_lines (&kernels, texts[side], &sides[side].lines), ENGINE_OK);
      if (_i % 2 && _i % 25 != 0)
        {
          sides[side].type = &weak;
          sides[side].lines.bytes = (const char *) sample.ids[side];
        }
      ids[side] = calloc (sides[side].lines.count + 1, sizeof (line_id));
    }
  struct thread_pool pool;
  init_pool (&pool, 3);
  ck_assert (intern_lines (&kernels, sides, ids, &pool));
  stop_pool (&pool);
  check_ids (&sample, ids);
  for (enum side side = OLD; side < SIDES; side++)
    {
      free (ids[side]);
      free (sides[side].lines.starts);
      free ((void *) texts[side].bytes);
    }
  free_sample (&sample);
}
END_TEST

void
add_intern_tests (TCase *tests)
{
  tcase_add_loop_test (tests, ids_are_right_however_often_hashes_collide, 0,
                       seeds (300));
}
