#include <config.h>

#include "tree/renames.h"

#include <stdlib.h>

#include "dirname.h"
#include "tree/judge.h"
#include "tree/similar.h"
#include "xalloc.h"

void
keep_pair (void *context, struct pair *pair)
{
  struct pair_list *list = context;
  if (list->count == list->room)
    list->at = x2nrealloc (list->at, &list->room, sizeof *pair);
  list->at[list->count++] = *pair;
}

/* The rename of a link has no mode, and so is refused by those who apply
   it.  */
static bool
may_be_renamed (const struct tree_settings *settings, const struct pair *pair)
{
  return pair->in_tree && is_one_sided (pair) && !pair->changes_type
         && !pair_has_error (pair)
         && (both_are (pair, S_IFREG)
             || (both_are (pair, S_IFLNK) && !settings->makes_patch));
}

/* Return the loners of LIST on SIDE.  */
static struct loners
list_loners (const struct tree_settings *settings,
             const struct pair_list *list, enum side side)
{
  struct loners loners = { 0 };
  size_t room = 0;
  for (size_t i = 0; i < list->count; i++)
    if (may_be_renamed (settings, &list->at[i])
        && present_side (&list->at[i]) == side)
      {
        if (loners.count == room)
          loners.at = x2nrealloc (loners.at, &room, sizeof *loners.at);
        loners.at[loners.count++]
            = (struct loner){ &list->at[i], &list->at[i].files[side] };
      }
  return loners;
}

/* The loners of both sides, in some order.  */
struct crowd
{
  struct loner **at;
  size_t count;
};

static enum side
side_of_loner (const struct loner *loner)
{
  return present_side (loner->pair);
}

static int
compare_contents (const struct loner *a, const struct loner *b)
{
  const off_t one = a->file->status.st_size, other = b->file->status.st_size;
  return one != other ? (one > other) - (one < other)
                      : (a->digest > b->digest) - (a->digest < b->digest);
}

static int
compare_base_names (const struct loner *a, const struct loner *b)
{
  return strcmp (last_component (a->file->name),
                 last_component (b->file->name));
}

static int
by_contents_and_name (const void *one, const void *other)
{
  const struct loner *a = *(struct loner *const *) one,
                     *b = *(struct loner *const *) other;
  const int order = compare_contents (a, b);
  const int next = order ? order : compare_base_names (a, b);
  return next ? next : (a->pair > b->pair) - (a->pair < b->pair);
}

/* Return the end of the loners of CROWD from START on that are alike in size
   and digest, and also in their base name if BY_NAME.  */
static size_t
end_of_group (struct crowd crowd, size_t start, bool by_name)
{
  size_t end = start + 1;
  while (end < crowd.count
         && compare_contents (crowd.at[start], crowd.at[end]) == 0
         && (!by_name
             || compare_base_names (crowd.at[start], crowd.at[end]) == 0))
    end++;
  return end;
}

/* Return the first of CROWD from AT up to END that is free on SIDE, or
   END.  */
static size_t
next_free (struct crowd crowd, size_t at, size_t end, enum side side)
{
  while (at < end
         && (crowd.at[at]->partner || crowd.at[at]->file->error
             || side_of_loner (crowd.at[at]) != side))
    at++;
  return at;
}

static void
pair_groups (struct crowd crowd, bool by_name)
{
  for (size_t start = 0, end; start < crowd.count; start = end)
    {
      end = end_of_group (crowd, start, by_name);
      for (size_t old = start, new = start;
           (old = next_free (crowd, old, end, OLD)) < end
           && (new = next_free (crowd, new, end, NEW)) < end;)
        make_partners (crowd.at[old], crowd.at[new], 100);
    }
}

/* Keep of the sorted CROWD those with a size that the other side has too.  */
static void
keep_shared_sizes (struct crowd *crowd)
{
  size_t count = 0;
  for (size_t start = 0, end; start < crowd->count; start = end)
    {
      end = end_of_group (*crowd, start, false);
      if (next_free (*crowd, start, end, OLD) < end
          && next_free (*crowd, start, end, NEW) < end)
        while (start < end)
          crowd->at[count++] = crowd->at[start++];
    }
  crowd->count = count;
}

static bool
measure_loner (void *loners, size_t index)
{
  struct file *file = ((struct loner **) loners)[index]->file;
  stat_file (file, S_ISREG (file->status.st_mode));
  return true;
}

static bool
digest_loner (void *loners, size_t index)
{
  struct loner *loner = ((struct loner **) loners)[index];
  loner->digest = digest_file (loner->file);
  return true;
}

struct signing
{
  struct loner **loners;
  struct ignored_bytes ignored;
};

static bool
sign_loner (void *context, size_t index)
{
  const struct signing *work = context;
  struct loner *loner = work->loners[index];
  if (!loner->partner && !loner->file->error
      && S_ISREG (loner->file->status.st_mode))
    loner->signature = sign_file (loner->file, work->ignored);
  return true;
}

static struct crowd
gather (const struct loners sides[SIDES])
{
  struct crowd crowd = {
    xnmalloc (sides[OLD].count + sides[NEW].count, sizeof (struct loner *)), 0
  };
  for (enum side side = OLD; side < SIDES; side++)
    for (size_t i = 0; i < sides[side].count; i++)
      crowd.at[crowd.count++] = &sides[side].at[i];
  return crowd;
}

/* Equal digests are only a guess, which comparing the pair puts to the
   test.  */
static void
pair_equal (const struct loners sides[SIDES], struct crew *crew)
{
  struct crowd crowd = gather (sides);
  run_tasks (crew, crowd.count, measure_loner, crowd.at);
  qsort (crowd.at, crowd.count, sizeof (struct loner *), by_contents_and_name);
  keep_shared_sizes (&crowd);
  run_tasks (crew, crowd.count, digest_loner, crowd.at);
  qsort (crowd.at, crowd.count, sizeof (struct loner *), by_contents_and_name);
  pair_groups (crowd, true);
  pair_groups (crowd, false);
  free (crowd.at);
}

static void
find_partners (const struct tree_settings *settings,
               const struct loners sides[SIDES], int jobs)
{
  struct crew crew;
  form_crew (&crew, jobs);
  pair_equal (sides, &crew);
  if (settings->min_similarity < 100)
    {
      const struct crowd crowd = gather (sides);
      run_tasks (&crew, crowd.count, sign_loner,
                 &(struct signing){ crowd.at, settings->ignored_in_renames });
      pair_similar (sides, settings->min_similarity, &crew);
      for (size_t i = 0; i < crowd.count; i++)
        free (crowd.at[i]->signature.features);
      free (crowd.at);
    }
  dismiss_crew (&crew);
}

/* Move the partner of NEW into its pair, and leave the other pair empty.  */
static void
join (const struct tree_settings *settings, const struct loner *new)
{
  struct pair *pair = new->pair, *other = new->partner->pair;
  const struct file absent = pair->files[OLD];
  pair->files[OLD] = other->files[OLD];
  other->files[OLD] = absent;
  free_pair (other);
  *other = (struct pair){ .verdict = VERDICT_PENDING };
  free (pair->only_in);
  pair->only_in = NULL;
  pair->is_rename = true;
  pair->similarity = (uint8_t) new->similarity;
  pair->verdict = judge_by_type (settings, pair);
}

void
pass_on_with_renames (const struct tree_settings *settings,
                      struct pair_list *list, int jobs,
                      struct pair_receiver receiver)
{
  const struct loners sides[SIDES] = { list_loners (settings, list, OLD),
                                       list_loners (settings, list, NEW) };
  if (sides[OLD].count > 0 && sides[NEW].count > 0)
    find_partners (settings, sides, jobs);
  for (size_t i = 0; i < sides[NEW].count; i++)
    if (sides[NEW].at[i].partner)
      join (settings, &sides[NEW].at[i]);
  free (sides[OLD].at);
  free (sides[NEW].at);
  for (size_t i = 0; i < list->count; i++)
    if (list->at[i].files[OLD].name)
      receiver.take (receiver.context, &list->at[i]);
  free (list->at);
}
