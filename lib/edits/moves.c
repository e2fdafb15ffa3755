#include <config.h>

#include "edits/moves.h"

#include "support/allocate.h"
#include "text/table.h"

enum
{
  /* A block with fewer letters and digits, like a brace and a blank line,
     turns up elsewhere by chance.  */
  MIN_LETTERS = 20,

  /* How many deleted copies of a line are tried as the start of a block.  */
  MAX_TRIES = 32
};

struct mover
{
  struct sequence sides[SIDES]; /* Flagged: changed, and not yet moved.  */
  struct table deleted;
  line_index *next_copy; /* By old line: a later deleted copy, or 0.  */
  uint64_t seed;
  bool *const *moved;
};

static bool
has_substance (struct text text)
{
  int letters = 0;
  for (size_t i = 0; i < text.size && letters < MIN_LETTERS; i++)
    {
      const uint8_t c = text.bytes[i];
      letters += c >= 0xc0 || ('0' <= c && c <= '9')
                 || ('a' <= (c | ' ') && (c | ' ') <= 'z');
    }
  return letters == MIN_LETTERS;
}

/* Going backwards leaves the first copy of each line in the table.  */
static void
index_deleted_lines (struct mover *mover)
{
  const struct sequence *old = &mover->sides[OLD];
  for (line_index line = old->lines.count - 1; line >= 0; line--)
    if (old->changed[line])
      {
        const uint32_t hash = hash_line (old, line, mover->seed);
        table_slot *slot = find_slot (&mover->deleted, old, line, hash);
        mover->next_copy[line]
            = max_index (line_in (&mover->deleted, *slot), 0);
        *slot = slot_with (&mover->deleted, line, hash);
      }
}

static line_index
block_length (const struct sequence sides[SIDES], line_index old,
              line_index new)
{
  line_index length = 0;
  while (sides[OLD].changed[old + length] && sides[NEW].changed[new + length]
         && same_line (&sides[OLD], old + length, &sides[NEW], new + length))
    length++;
  return length;
}

/* Mark the longest moved block that starts at the inserted line NEW, and
   return how many lines that settles.  */
static line_index
claim_block (struct mover *mover, line_index new)
{
  const struct sequence *sides = mover->sides;
  const uint32_t hash = hash_line (&sides[NEW], new, mover->seed);
  table_slot *slot = find_slot (&mover->deleted, &sides[NEW], new, hash);
  line_index old = line_in (&mover->deleted, *slot);
  while (old != NOT_FOUND && !sides[OLD].changed[old] && mover->next_copy[old])
    {
      old = mover->next_copy[old];
      *slot = slot_with (&mover->deleted, old, hash);
    }

  struct range best = { 0, 0 };
  for (int tries = 0; tries < MAX_TRIES && (tries == 0 ? old >= 0 : old > 0);
       tries++, old = mover->next_copy[old])
    {
      const line_index length = block_length (sides, old, new);
      if (length > range_length (best))
        best = (struct range){ old, old + length };
    }

  const line_index length = range_length (best);
  if (has_substance (lines_text (&sides[OLD].lines, best)))
    {
      memset (sides[OLD].changed + best.start, false, length);
      memset (mover->moved[OLD] + best.start, true, length);
      memset (mover->moved[NEW] + new, true, length);
    }
  return max_index (length, 1);
}

/* Return flags for the changed lines on SIDE, with a false one after.  */
static bool *
flag_changes (const struct comparison *comparison, enum side side)
{
  bool *flags
      = allocate_zeroed (comparison->lines[side].count + 1, sizeof *flags);
  for (size_t i = 0; flags && i < comparison->change_count; i++)
    {
      const struct range range = comparison->changes[i].lines[side];
      memset (flags + range.start, !comparison->changes[i].ignorable,
              range_length (range));
    }
  return flags;
}

bool
find_moves (const struct comparison *comparison, bool *const moved[SIDES])
{
  const line_index old_count = comparison->lines[OLD].count;
  struct mover mover
      = { .next_copy = allocate (old_count, sizeof (line_index)),
          .seed = fresh_seed (),
          .moved = moved };
  for (enum side side = OLD; side < SIDES; side++)
    mover.sides[side]
        = (struct sequence){ .lines = comparison->lines[side],
                             .changed = flag_changes (comparison, side) };
  const struct sequence *new = &mover.sides[NEW];
  const bool flagged = mover.sides[OLD].changed && mover.sides[NEW].changed;
  const bool ok = flagged && mover.next_copy
                  && table_init (&mover.deleted, &mover.sides[OLD],
                                 (line_index) count_changed (comparison, OLD));
  if (ok)
    {
      index_deleted_lines (&mover);
      for (line_index line = 0;
           (line = next_changed (new, line)) < new->lines.count;)
        line += claim_block (&mover, line);
    }
  free (mover.deleted.slots);
  free (mover.next_copy);
  free (mover.sides[OLD].changed);
  free (mover.sides[NEW].changed);
  return ok;
}
