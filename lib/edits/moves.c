#include <config.h>

#include "edits/moves.h"

#include "ids/table.h"
#include "support/allocate.h"

enum
{
  /* How many deleted copies of a line are tried as the start of a block.  */
  MAX_TRIES = 32
};

struct mover
{
  struct change_list changes;
  int min_letters;

  /* The items of these sequences are lines without their indentation.  An item
     is flagged if it is changed and is not yet part of a moved block.  */
  struct sequence sides[SIDES];
  struct table deleted;
  line_index *next_copy; /* By old line: a later deleted copy, or 0.  */
  bool *starts_change;   /* By old line.  */
  uint64_t seed;
  bool *const *moved;
};

static bool
has_letters (struct text text, int count)
{
  int letters = 0;
  for (size_t i = 0; i < text.size && letters < count; i++)
    {
      const uint8_t c = text.bytes[i];
      letters += c >= 0xc0 || ('0' <= c && c <= '9')
                 || ('a' <= (c | ' ') && (c | ' ') <= 'z');
    }
  return letters == count;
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

/* Return how many lines from OLD on are like the first of the NEW ones.  A
   block stays within one change.  */
static line_index
block_length (const struct mover *mover, line_index old, struct range new)
{
  const struct sequence *sides = mover->sides;
  line_index length = 0;
  while (length < range_length (new) && sides[OLD].changed[old + length]
         && (length == 0 || !mover->starts_change[old + length])
         && same_line (&sides[OLD], old + length, &sides[NEW],
                       new.start + length))
    length++;
  return length;
}

/* Mark the longest moved block that starts at the inserted line NEW of
   CHANGE, and return how many lines that settles.  */
static line_index
claim_block (struct mover *mover, const struct change *change, line_index new)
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
      const line_index length = block_length (
          mover, old, (struct range){ new, change->lines[NEW].end });
      const bool stays
          = change->lines[OLD].start <= old && old < change->lines[OLD].end;
      if (length > range_length (best) && !stays)
        best = (struct range){ old, old + length };
    }

  const line_index length = range_length (best);
  if (length > 0
      && has_letters (lines_text (&mover->changes.lines[OLD], best),
                      mover->min_letters))
    {
      memset (sides[OLD].changed + best.start, false, length);
      memset (mover->moved[OLD] + best.start, true, length);
      memset (mover->moved[NEW] + new, true, length);
    }
  return max_index (length, 1);
}

/* Return flags for the lines on SIDE of CHANGES, with a false one after.  */
static bool *
flag_changes (struct change_list changes, enum side side)
{
  bool *flags = allocate_zeroed (changes.lines[side].count + 1, sizeof *flags);
  for (size_t i = 0; flags && i < changes.count; i++)
    {
      const struct range range = changes.at[i].lines[side];
      memset (flags + range.start, !changes.at[i].ignorable,
              range_length (range));
    }
  return flags;
}

static struct text
unindented (struct text line)
{
  while (line.size > 0 && (*line.bytes == ' ' || *line.bytes == '\t'))
    line = skip_bytes (line, 1);
  return line;
}

static bool
items_equal (const void *a, const void *b, void *context)
{
  (void) context;
  return texts_equal (*(const struct text *) a, *(const struct text *) b);
}

static uint64_t
hash_item (const void *item, void *seed)
{
  const struct text *text = item;
  return XXH3_64bits_withSeed (text->bytes, text->size,
                               *(const uint64_t *) seed);
}

/* Return false if memory runs out.  The caller frees what was allocated in
   either case.  */
static bool
list_side (struct mover *mover, enum side side, const struct item_type *type)
{
  const struct lines *lines = &mover->changes.lines[side];
  struct text *items = allocate (lines->count, sizeof *items);
  bool *flags = flag_changes (mover->changes, side);
  mover->sides[side] = (struct sequence){
    { (const char *) items, NULL, lines->count }, type, flags
  };
  for (line_index line = 0; items && flags && line < lines->count; line++)
    if (flags[line])
      items[line] = unindented (line_text (lines, line));
  return items && flags;
}

static void
claim_blocks (struct mover *mover)
{
  const struct change_list changes = mover->changes;
  for (size_t i = 0; i < changes.count; i++)
    mover->starts_change[changes.at[i].lines[OLD].start] = true;
  line_index line = 0;
  for (const struct change *change = changes.at;
       change < changes.at + changes.count; change++)
    for (line = max_index (line, change->lines[NEW].start);
         !change->ignorable && line < change->lines[NEW].end;)
      line += claim_block (mover, change, line);
}

bool
find_moves (struct change_list changes, int min_letters,
            bool *const moved[SIDES])
{
  if (changes.count == 0)
    return true;
  const line_index old_count = changes.lines[OLD].count;
  line_index deleted = 0;
  for (size_t i = 0; i < changes.count; i++)
    deleted += range_length (changes.at[i].lines[OLD]);
  struct mover mover
      = { changes,
          min_letters,
          .next_copy = allocate (old_count, sizeof (line_index)),
          .starts_change = allocate_zeroed (old_count + 1, sizeof (bool)),
          .seed = fresh_seed (),
          .moved = moved };
  const struct item_type type
      = { sizeof (struct text), items_equal, hash_item, &mover.seed };
  const bool ok = list_side (&mover, OLD, &type)
                  && list_side (&mover, NEW, &type) && mover.next_copy
                  && mover.starts_change
                  && table_init (&mover.deleted, &mover.sides[OLD], deleted);
  if (ok)
    {
      index_deleted_lines (&mover);
      claim_blocks (&mover);
    }
  release (mover.deleted.slots);
  release (mover.next_copy);
  release (mover.starts_change);
  for (enum side side = OLD; side < SIDES; side++)
    {
      release ((void *) mover.sides[side].lines.bytes);
      release (mover.sides[side].changed);
    }
  return ok;
}
