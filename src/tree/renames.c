#include <config.h>

#include "tree/renames.h"

#include <stdlib.h>

#include "dirname.h"
#include "process/arrays.h"
#include "tree/similar.h"
#include "tree/status.h"

void
keep_pair (void *context, struct pair *pair)
{
  struct pair_list *list = context;
  APPEND (list, *pair);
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

/* Return the files of LIST that only SIDE has, and that may be renamed.  */
static struct lone_files
list_lone_files (const struct tree_settings *settings,
                 const struct pair_list *list, enum side side)
{
  struct lone_files files = { 0 };
  for (size_t i = 0; i < list->count; i++)
    if (may_be_renamed (settings, &list->at[i])
        && present_side (&list->at[i]) == side)
      APPEND (&files,
              (struct lone_file){ &list->at[i], &list->at[i].files[side] });
  return files;
}

/* The files of both sides, in some order.  */
struct candidates
{
  struct lone_file **at;
  size_t count;
};

static enum side
side_of_lone_file (const struct lone_file *lone)
{
  return present_side (lone->pair);
}

static int
compare_contents (const struct lone_file *a, const struct lone_file *b)
{
  const off_t one = a->file->status.st_size, other = b->file->status.st_size;
  return one != other ? (one > other) - (one < other)
                      : (a->digest > b->digest) - (a->digest < b->digest);
}

static int
compare_base_names (const struct lone_file *a, const struct lone_file *b)
{
  return strcmp (last_component (a->file->name),
                 last_component (b->file->name));
}

static int
by_contents_and_name (const void *one, const void *other)
{
  const struct lone_file *a = *(struct lone_file *const *) one,
                         *b = *(struct lone_file *const *) other;
  const int order = compare_contents (a, b);
  const int next = order ? order : compare_base_names (a, b);
  return next ? next : (a->pair > b->pair) - (a->pair < b->pair);
}

/* Return the end of the files of LIST from START on that are alike in size
   and digest, and also in their base name if BY_NAME.  */
static size_t
end_of_group (struct candidates list, size_t start, bool by_name)
{
  size_t end = start + 1;
  while (
      end < list.count && compare_contents (list.at[start], list.at[end]) == 0
      && (!by_name || compare_base_names (list.at[start], list.at[end]) == 0))
    end++;
  return end;
}

/* Return the first of LIST from AT up to END that is free on SIDE, or
   END.  */
static size_t
next_free (struct candidates list, size_t at, size_t end, enum side side)
{
  while (at < end
         && (list.at[at]->partner || list.at[at]->file->error
             || side_of_lone_file (list.at[at]) != side))
    at++;
  return at;
}

static void
pair_groups (struct candidates list, bool by_name)
{
  for (size_t start = 0, end; start < list.count; start = end)
    {
      end = end_of_group (list, start, by_name);
      for (size_t old = start, new = start;
           (old = next_free (list, old, end, OLD)) < end
           && (new = next_free (list, new, end, NEW)) < end;)
        make_partners (list.at[old], list.at[new], 100);
    }
}

/* Keep of the sorted LIST those with a size that the other side has too.  */
static void
keep_shared_sizes (struct candidates *list)
{
  size_t count = 0;
  for (size_t start = 0, end; start < list->count; start = end)
    {
      end = end_of_group (*list, start, false);
      if (next_free (*list, start, end, OLD) < end
          && next_free (*list, start, end, NEW) < end)
        while (start < end)
          list->at[count++] = list->at[start++];
    }
  list->count = count;
}

static bool
measure_lone_file (void *files, size_t index)
{
  struct file *file = ((struct lone_file **) files)[index]->file;
  stat_file (file, S_ISREG (file->status.st_mode));
  return true;
}

static bool
digest_lone_file (void *files, size_t index)
{
  struct lone_file *lone = ((struct lone_file **) files)[index];
  lone->digest = digest_file (lone->file);
  return true;
}

struct signing
{
  struct lone_file **files;
  struct ignored_bytes ignored;
};

static bool
sign_lone_file (void *context, size_t index)
{
  const struct signing *work = context;
  struct lone_file *lone = work->files[index];
  if (!lone->partner && !lone->file->error
      && S_ISREG (lone->file->status.st_mode))
    lone->signature = sign_file (lone->file, work->ignored);
  return true;
}

static struct candidates
list_both_sides (const struct lone_files sides[SIDES])
{
  struct candidates list = { new_array (sides[OLD].count + sides[NEW].count,
                                        sizeof (struct lone_file *)),
                             0 };
  for (enum side side = OLD; side < SIDES; side++)
    for (size_t i = 0; i < sides[side].count; i++)
      list.at[list.count++] = &sides[side].at[i];
  return list;
}

/* Equal digests are only a guess, which comparing the pair puts to the
   test.  */
static void
pair_equal (const struct lone_files sides[SIDES], struct thread_pool *pool)
{
  struct candidates list = list_both_sides (sides);
  run_tasks (pool, list.count, measure_lone_file, list.at);
  qsort (list.at, list.count, sizeof (struct lone_file *),
         by_contents_and_name);
  keep_shared_sizes (&list);
  run_tasks (pool, list.count, digest_lone_file, list.at);
  qsort (list.at, list.count, sizeof (struct lone_file *),
         by_contents_and_name);
  pair_groups (list, true);
  pair_groups (list, false);
  release (list.at);
}

static void
find_partners (const struct tree_settings *settings,
               const struct lone_files sides[SIDES], int jobs)
{
  struct thread_pool pool;
  init_pool (&pool, jobs);
  pair_equal (sides, &pool);
  if (settings->min_similarity < 100)
    {
      const struct candidates list = list_both_sides (sides);
      run_tasks (&pool, list.count, sign_lone_file,
                 &(struct signing){ list.at, settings->ignored_in_renames });
      pair_similar (sides, settings->min_similarity, &pool);
      for (size_t i = 0; i < list.count; i++)
        release (list.at[i]->signature.features);
      release (list.at);
    }
  stop_pool (&pool);
}

/* Move the partner of NEW into its pair, and leave the other pair empty.  */
static void
join (const struct tree_settings *settings, const struct lone_file *new)
{
  struct pair *pair = new->pair, *other = new->partner->pair;
  const struct file absent = pair->files[OLD];
  pair->files[OLD] = other->files[OLD];
  other->files[OLD] = absent;
  free_pair (other);
  *other = (struct pair){ 0 };
  release (pair->only_in);
  pair->only_in = NULL;
  pair->is_rename = true;
  pair->similarity = (uint8_t) new->similarity;
  pair->finding = FOUND_NOTHING;
  decide_verdict (settings, pair);
}

void
pass_on_with_renames (const struct tree_settings *settings,
                      struct pair_list *list, int jobs,
                      struct pair_receiver receiver)
{
  const struct lone_files sides[SIDES]
      = { list_lone_files (settings, list, OLD),
          list_lone_files (settings, list, NEW) };
  if (sides[OLD].count > 0 && sides[NEW].count > 0)
    find_partners (settings, sides, jobs);
  for (size_t i = 0; i < sides[NEW].count; i++)
    if (sides[NEW].at[i].partner)
      join (settings, &sides[NEW].at[i]);
  release (sides[OLD].at);
  release (sides[NEW].at);
  for (size_t i = 0; i < list->count; i++)
    if (list->at[i].files[OLD].name)
      receiver.take (receiver.context, &list->at[i]);
  release (list->at);
}
