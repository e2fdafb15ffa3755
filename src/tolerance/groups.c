#include <config.h>

#include "tolerance/groups.h"

#include <stdlib.h>

#include "support/allocate.h"

struct sorter
{
  struct tolerance tolerance;
  group_function *take;
  void *context;
};

static int
by_shape_and_value (const void *one, const void *other)
{
  const struct member *a = one, *b = other;
  if (a->shape != b->shape || a->count != b->count)
    return a->shape < b->shape || (a->shape == b->shape && a->count < b->count)
               ? -1
               : 1;
  if (a->value != b->value)
    return a->value < b->value ? -1 : 1;
  return a->line != b->line ? a->line - b->line
                            : (int) a->side - (int) b->side;
}

static void
sort_by_column (struct member *members, size_t count, uint32_t column)
{
  for (size_t i = 0; i < count; i++)
    members[i].value = members[i].numbers[column];
  qsort (members, count, sizeof *members, by_shape_and_value);
}

/* Hand over the groups among the COUNT MEMBERS, which agree in all columns
   before COLUMN.  Sorting works because if two values are near, all values
   between them are near too, unless the tolerance reaches across zero.  A
   group that has most of the members is handled by the loop and not by
   recursion, so that the recursion stays shallow.  */
static void
split_from_column (const struct sorter *sorter, struct member *members,
                   size_t count, uint32_t column)
{
  for (;
       count > 1 && column < members->count && sorter->tolerance.relative < 1;
       column++)
    {
      struct member *const all = members;
      const size_t total = count;
      sort_by_column (all, total, column);
      count = 0;
      for (size_t start = 0, end = 1; start < total; start = end++)
        {
          while (end < total
                 && may_be_near (sorter->tolerance, all[end - 1].value,
                                 all[end].value))
            end++;
          if (end - start > total / 2)
            members = all + start, count = end - start;
          else
            split_from_column (sorter, all + start, end - start, column + 1);
        }
    }
  if (count > 0)
    sorter->take (sorter->context, members, count);
}

void
find_groups (const struct nearness *nearness, const struct lines keys[SIDES],
             bool *const chosen[SIDES], struct thread_pool *pool,
             group_function *take, void *context)
{
  const struct members listed = list_members (nearness, keys, chosen, pool);
  struct member *members = listed.at;
  const size_t count = listed.count;
  qsort (members, count, sizeof *members, by_shape_and_value);
  const struct sorter sorter = { nearness->tolerance, take, context };
  for (size_t start = 0, end = 1; start < count; start = end++)
    {
      while (end < count && members[end].shape == members[start].shape
             && members[end].count == members[start].count)
        end++;
      split_from_column (&sorter, members + start, end - start, 0);
    }
  release (members);
  release (listed.numbers);
}
