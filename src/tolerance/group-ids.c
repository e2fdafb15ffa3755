/* Sorting lines into groups is slow.  So only one copy of each distinct line
   is sorted, and the other copies then get its group.  */

#include <config.h>

#include "tolerance/group-ids.h"

#include "process/arrays.h"
#include "tolerance/breaks.h"
#include "tolerance/groups.h"
#include "xalloc.h"

enum
{
  /* The uses of an id are a set of bits, with one for each side that has it.  */
  ON_BOTH_SIDES = 1 << OLD | 1 << NEW,

  /* This bit is added once a line with the id has been chosen for sorting.  */
  IS_REPRESENTED = 1 << SIDES
};

struct numbering
{
  const struct lines *keys;
  struct group_ids ids;
  bool *chosen[SIDES];

  /* These arrays are indexed by the id of a line.  Unequal lines may share an
     id if the other side lacks them.  So only an id that occurs on both sides
     has a group of its own.  */
  uint8_t *uses;
  line_id *groups;
};

/* Flag the lines that must be sorted: one line for each id that both sides have,
   and every line that only one side has.  */
static void
choose_lines (struct numbering *work)
{
  for (enum side side = OLD; side < SIDES; side++)
    for (line_index line = 0; line < work->keys[side].count; line++)
      work->uses[work->ids.lines[side][line]] |= 1 << side;
  for (enum side side = OLD; side < SIDES; side++)
    for (line_index line = 0; line < work->keys[side].count; line++)
      {
        uint8_t *uses = &work->uses[work->ids.lines[side][line]];
        work->chosen[side][line] = !(*uses & IS_REPRESENTED);
        *uses |= *uses == ON_BOTH_SIDES ? IS_REPRESENTED : 0;
      }
}

/* Give the COUNT MEMBERS a new group id, if they are several and both sides have
   some of them.  */
static void
number_group (void *context, struct member *members, size_t count)
{
  struct numbering *work = context;
  struct group_ids *ids = &work->ids;
  uint8_t uses = 0;
  for (size_t i = 0; i < count; i++)
    uses |= work->uses[ids->lines[members[i].side][members[i].line]];
  if (count == 1 || (uses & ON_BOTH_SIDES) != ON_BOTH_SIDES)
    return;
  for (const struct member *member = members; member < members + count;
       member++)
    {
      const line_id id = ids->lines[member->side][member->line];
      ids->groups[member->side][member->line] = ids->count;
      if (work->uses[id] & IS_REPRESENTED)
        work->groups[id] = ids->count;
    }
  ids->count++;
  ids->joins_lines = true;
}

/* Give each line that has no group yet the group of its copies.  If it has no
   such copy, use its id as its group.  */
static void
number_other_lines (const struct numbering *work, enum side side)
{
  line_id *groups = work->ids.groups[side];
  for (line_index line = 0; line < work->keys[side].count; line++)
    {
      const line_id id = work->ids.lines[side][line];
      if (!groups[line])
        groups[line] = work->groups[id] ? work->groups[id] : id;
    }
}

/* Return the root of ID in the forest PARENTS.  */
static line_id
root_of (line_id *parents, line_id id)
{
  while (parents[id] != id)
    id = parents[id] = parents[parents[id]];
  return id;
}

/* Give the lines of WORK the ids that they have without their breaks.  If lines
   of two groups then have the same id, join those groups.  */
static void
disregard_breaks (const struct nearness *nearness, struct numbering *work,
                  struct thread_pool *pool)
{
  struct group_ids *ids = &work->ids;
  const struct lines *keys = work->keys;
  identify_keys (nearness, keys, ids->lines, pool);
  if (!ids->joins_lines)
    return;

  /* All lines of the longer side that have no equal may share this id, even if
     they differ from each other.  The same goes for their group.  */
  const line_id unmatched = min_index (keys[OLD].count, keys[NEW].count);
  const line_id first = ids->count;
  ids->count += unmatched + 1;
  line_id *parents = new_array (ids->count, sizeof *parents);
  for (line_id id = 0; id < ids->count; id++)
    parents[id] = id;
  for (enum side side = OLD; side < SIDES; side++)
    for (line_index line = 0; line < keys[side].count; line++)
      {
        line_id *group = &ids->groups[side][line];
        const line_id id = ids->lines[side][line];
        if (*group == unmatched)
          *group = first + id;
        else if (id != unmatched)
          parents[root_of (parents, *group)] = root_of (parents, first + id);
      }
  for (enum side side = OLD; side < SIDES; side++)
    for (line_index line = 0; line < keys[side].count; line++)
      ids->groups[side][line] = root_of (parents, ids->groups[side][line]);
  release (parents);
}

struct group_ids
identify_groups (const struct nearness *nearness,
                 const struct lines keys[SIDES], struct thread_pool *pool)
{
  const line_id count = min_index (keys[OLD].count, keys[NEW].count) + 1;
  struct numbering work
      = { keys,
          { .count = count },
          .uses = new_zeroed_array (count, sizeof *work.uses),
          .groups = new_zeroed_array (count, sizeof *work.groups) };
  for (enum side side = OLD; side < SIDES; side++)
    {
      work.ids.lines[side]
          = new_array (keys[side].count + 1, sizeof (line_id));
      work.ids.groups[side]
          = new_zeroed_array (keys[side].count + 1, sizeof (line_id));
      work.chosen[side] = new_array (keys[side].count + 1, sizeof (bool));
    }
  if (!identify_lines (keys, work.ids.lines, &nearness->engine, pool))
    xalloc_die ();
  choose_lines (&work);
  find_groups (nearness, keys, work.chosen, pool, number_group, &work);
  for (enum side side = OLD; side < SIDES; side++)
    {
      if (work.ids.joins_lines)
        number_other_lines (&work, side);
      release (work.chosen[side]);
    }
  if (has_breaks (nearness))
    disregard_breaks (nearness, &work, pool);
  release (work.uses);
  release (work.groups);
  return work.ids;
}

void
free_group_ids (struct group_ids *ids)
{
  for (enum side side = OLD; side < SIDES; side++)
    {
      release (ids->lines[side]);
      release (ids->groups[side]);
    }
}
