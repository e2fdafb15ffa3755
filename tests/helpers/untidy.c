/* A text is first drawn as a draft, in which each line is a number that chooses
   its words, and a set of quirks that respell it.  The new draft is an edited
   copy of the old one.  Both are then spelt out.  */

#include <config.h>

#include "untidy.h"

#include <stdio.h>

#define COUNT(array) ((uint32_t) (sizeof (array) / sizeof *(array)))

/* Each quirk is a difference that one of the options below ignores.  */
enum quirk
{
  UPPER_CASE,
  NO_SPACES,
  WIDE_SPACES,
  TRAILING_SPACE,
  SPACES_FOR_TAB,
  OTHER_STAMP,
  REMARK,
  OTHER_LINE_END,
  ROUNDING,
  BLANK_LINE,
  NOTE_LINE,
  OTHER_ORDER,
  QUIRKS
};

static const char *const options[QUIRKS]
    = { [UPPER_CASE] = "-i",
        [NO_SPACES] = "-w",
        [WIDE_SPACES] = "-b",
        [TRAILING_SPACE] = "-Z",
        [SPACES_FOR_TAB] = "-E",
        [OTHER_STAMP] = "--mask=t=[0-9]+",
        [REMARK] = "--mask=@@.*",
        [OTHER_LINE_END] = "--strip-trailing-cr",
        [ROUNDING] = "--tolerance=1e-6",
        [BLANK_LINE] = "-B",
        [NOTE_LINE] = "-I^NOTE ",
        [OTHER_ORDER] = "--ignore-order" };

/* The lines that repeat.  Some of them look like parts of a diff.  */
static const char *const common_lines[] = { "",
                                            "NOTE slow",
                                            "NOTE the cache was rebuilt",
                                            "@@ -1 +1 @@",
                                            "}",
                                            "",
                                            "x",
                                            "def load(p):",
                                            "\treturn b",
                                            ".",
                                            " ",
                                            "--- x",
                                            "\\ y",
                                            ".." };

enum
{
  COMMON_LINES = COUNT (common_lines),
  ASCII_WORDS = 8
};

/* Each word in lower and in upper case.  Two of the letters change their
   length with their case.  */
static const char *const words[][2] = { { "alpha", "ALPHA" },
                                        { "f ()", "F ()" },
                                        { "{", "{" },
                                        { "_y", "_Y" },
                                        { "#c", "#C" },
                                        { "int", "INT" },
                                        { "a,b", "A,B" },
                                        { "a-long-word-that-fills-a-column",
                                          "A-LONG-WORD-THAT-FILLS-A-COLUMN" },
                                        { "caf\u00e9", "CAF\u00c9" },
                                        { "kilo", "\u212aILO" },
                                        { "\u2c65", "\u023a" },
                                        { "\u65e5\u672c", "\u65e5\u672c" },
                                        { "e\u0301", "E\u0301" },
                                        { "\xff", "\xff" },
                                        { "\xe2\x82", "\xe2\x82" },
                                        { "\r.", "\r." },
                                        { "\b", "\b" },
                                        { "\ufeff", "\ufeff" } };

struct draft_line
{
  uint32_t number;
  uint16_t quirks;
  bool is_note;
};

struct draft
{
  struct draft_line *lines;
  line_index count, room;
};

struct generator
{
  uint64_t seed;
  struct drawing_style style;
  enum quirk ignored[MAX_DRAWN_OPTIONS];
  uint32_t option_count;
  uint32_t common_percent, next_number;
  bool has_crlf;
};

uint32_t
random_below (uint64_t *seed, uint32_t bound)
{
  *seed = *seed * UINT64_C (6364136223846793005) + 1442695040888963407;
  const uint64_t mixed = (*seed ^ *seed >> 29) * UINT64_C (0xbf58476d1ce4e5b9);
  return (uint32_t) ((mixed >> 32) * bound >> 32);
}

static line_index
below (struct generator *generator, line_index bound)
{
  return (line_index) random_below (&generator->seed, bound);
}

static bool
one_in (struct generator *generator, line_index count)
{
  return below (generator, count) == 0;
}

static struct draft_line
fresh_line (struct generator *generator)
{
  return (struct draft_line){
    random_below (&generator->seed, 100) < generator->common_percent
        ? random_below (&generator->seed, COMMON_LINES)
        : generator->next_number++
  };
}

/* Return an index below COUNT, which is often the first or the last.  */
static line_index
pick_place (struct generator *generator, line_index count)
{
  return one_in (generator, 8)   ? 0
         : one_in (generator, 7) ? count - 1
                                 : below (generator, count);
}

static void
insert_line (struct draft *draft, line_index at, struct draft_line line)
{
  if (draft->count == draft->room)
    return;
  memmove (draft->lines + at + 1, draft->lines + at,
           (draft->count++ - at) * sizeof line);
  draft->lines[at] = line;
}

static struct draft_line
remove_line (struct draft *draft, line_index at)
{
  const struct draft_line line = draft->lines[at];
  memmove (draft->lines + at, draft->lines + at + 1,
           (--draft->count - at) * sizeof line);
  return line;
}

/* Move line FROM of DRAFT BY so many lines, as far as there is room.  */
static void
move_line (struct draft *draft, line_index from, line_index by)
{
  const struct draft_line line = remove_line (draft, from);
  insert_line (draft, max_index (min_index (from + by, draft->count), 0),
               line);
}

/* Move the first line from AT on that has the common NUMBER, or else insert
   one.  */
static void
move_or_insert (struct generator *generator, struct draft *draft,
                line_index at, uint32_t number)
{
  for (line_index line = at; line < draft->count; line++)
    if (draft->lines[line].number == number && !one_in (generator, 3))
      {
        move_line (draft, line, below (generator, 7) - 3);
        return;
      }
  for (line_index left = 1 + below (generator, 3); left > 0; left--)
    insert_line (draft, at, (struct draft_line){ number });
}

/* Give DRAFT, which has lines, the QUIRK somewhere.  */
static void
add_quirk (struct generator *generator, struct draft *draft, enum quirk quirk)
{
  const line_index at = pick_place (generator, draft->count);
  if (quirk < BLANK_LINE)
    draft->lines[at].quirks ^= 1 << quirk;
  else if (generator->style.is_distinct)
    insert_line (draft, at,
                 (struct draft_line){ generator->next_number++, 0, true });
  else if (quirk == OTHER_ORDER)
    move_line (draft, at, below (generator, draft->count) - at);
  else
    move_or_insert (generator, draft, at,
                    quirk == BLANK_LINE ? 0 : 1 + below (generator, 3));
}

/* Delete, insert, replace, copy or move some lines of DRAFT.  */
static void
change_lines (struct generator *generator, struct draft *draft)
{
  const line_index length
      = 1
        + below (generator, one_in (generator, 8) ? draft->room / 32 + 1 : 2);
  const line_index at = pick_place (generator, draft->count + 1);
  const line_index from = below (generator, draft->count);
  const line_index kind
      = below (generator, generator->style.is_distinct ? 3 : 5);
  for (line_index i = 0; i < length; i++)
    {
      if ((kind == 0 || kind == 2) && at + (kind ? i : 0) < draft->count)
        remove_line (draft, at + (kind ? i : 0));
      if (kind == 1 || kind == 2)
        insert_line (draft, min_index (at + i, draft->count),
                     fresh_line (generator));
      if (kind == 3 && from + i < draft->count)
        insert_line (draft, at + i, draft->lines[from + i]);
      if (kind == 4 && from + i < draft->count)
        move_line (draft, from + i, at - from);
    }
}

/* Edit DRAFT up to MOST times.  An edit is mostly one that is ignored.  */
static void
edit (struct generator *generator, struct draft *draft, line_index most,
      bool may_matter)
{
  for (line_index left = 1 + below (generator, most); left > 0; left--)
    if (draft->count == 0 || (may_matter && one_in (generator, 3)))
      change_lines (generator, draft);
    else
      add_quirk (generator, draft,
                 may_matter && one_in (generator, 6)
                     ? (enum quirk) below (generator, QUIRKS)
                     : generator->ignored[below (
                         generator, (line_index) generator->option_count)]);
}

static bool
has (struct draft_line line, enum quirk quirk)
{
  return line.quirks >> quirk & 1;
}

/* Write the words of LINE, which is not a common one.  One line in eight has
   63 to 65 bytes, which is where a vector ends.  */
static void
spell_words (const struct generator *generator, struct draft_line line,
             struct sink *out)
{
  uint64_t seed = line.number;
  const char *gap = has (line, NO_SPACES)     ? ""
                    : has (line, WIDE_SPACES) ? " \t"
                                              : " ";
  if (line.is_note)
    put_string (out, "NOTE ");
  else if (random_below (&seed, 3) == 0)
    put_string (out, has (line, SPACES_FOR_TAB) ? "        " : "\t");
  put_string (out, has (line, UPPER_CASE) ? "ROW" : "row");
  put_number (out, line.number);
  put_string (out, gap);
  if (random_below (&seed, 8) == 0)
    {
      put_repeated (out, '~',
                    58 - snprintf (NULL, 0, "%u", line.number)
                        + random_below (&seed, 3));
      return;
    }
  for (uint32_t left = random_below (&seed, 4); left > 0; left--)
    {
      const uint32_t word = random_below (
          &seed, generator->style.is_ascii ? ASCII_WORDS : COUNT (words));
      put_string (out, words[word][has (line, UPPER_CASE)]);
      put_string (out, gap);
    }
  put_string (out, has (line, ROUNDING) ? "=0.50000001;" : "=0.5;");
  put_string (out, has (line, OTHER_STAMP) ? "t=7;" : "t=120;");
}

static void
spell_line (const struct generator *generator, struct draft_line line,
            struct sink *out)
{
  if (line.number < COMMON_LINES)
    put_string (out, common_lines[line.number]);
  else
    spell_words (generator, line, out);
  put_string (out, has (line, TRAILING_SPACE) ? " " : "");
  put_string (out, has (line, REMARK) ? "@@ remark" : "");
  put_string (out, generator->has_crlf != has (line, OTHER_LINE_END) ? "\r\n"
                                                                     : "\n");
}

/* How a file starts, and how it ends.  */
struct file_ends
{
  bool has_byte_order_mark, lacks_newline;
  const char *last_line;
};

static struct file_ends
draw_ends (struct generator *generator)
{
  static const char *const last_lines[]
      = { "\n", " \n", "last\n", "@@ end\n", "\r\n" };
  struct file_ends ends = { .last_line = "" };
  ends.has_byte_order_mark
      = !generator->style.is_ascii && one_in (generator, 10);
  ends.lacks_newline = one_in (generator, 3);
  if (one_in (generator, 3))
    ends.last_line = last_lines[below (generator, COUNT (last_lines))];
  return ends;
}

static struct text
spell (const struct generator *generator, const struct draft *draft,
       struct file_ends ends)
{
  struct sink out = memory_sink (1);
  put_string (&out, ends.has_byte_order_mark ? "\ufeff" : "");
  for (line_index line = 0; line < draft->count; line++)
    spell_line (generator, draft->lines[line], &out);
  put_string (&out, ends.last_line);
  return ends.lacks_newline ? without_newline (sink_contents (&out))
                            : sink_contents (&out);
}

static struct generator
new_generator (uint64_t seed, struct drawing_style style)
{
  struct generator generator = { seed, style };
  generator.option_count = 2 + below (&generator, 2);
  for (uint32_t i = 0; i < generator.option_count; i++)
    do
      generator.ignored[i] = (enum quirk) below (&generator, QUIRKS);
    while (i > 0
           && (generator.ignored[i] == generator.ignored[0]
               || generator.ignored[i] == generator.ignored[i - 1]));
  if (!style.is_distinct)
    generator.common_percent
        = (uint32_t[]){ 0, 10, 40, 100 }[below (&generator, 4)];
  generator.next_number = COMMON_LINES + below (&generator, 1000);
  generator.has_crlf = one_in (&generator, 8);
  return generator;
}

static void
draw_drafts (struct generator *generator, struct draft drafts[SIDES])
{
  const line_index most = generator->style.lines, room = 2 * most + 8;
  const line_index count = one_in (generator, 8)
                               ? below (generator, 3)
                               : most - below (generator, most / 2 + 1);
  for (enum side side = OLD; side < SIDES; side++)
    drafts[side]
        = (struct draft){ calloc (room, sizeof (struct draft_line)), 0, room };
  struct draft *old = &drafts[OLD], *new = &drafts[NEW];
  while (old->count < count)
    insert_line (old, old->count, fresh_line (generator));
  if (count > 0)
    edit (generator, old, 6, false);
  new->count = one_in (generator, 30) ? 0 : old->count;
  memcpy (new->lines, old->lines, new->count * sizeof *new->lines);
  if (new->count > 100 && one_in (generator, 2))
    move_line (new, new->count / 4, new->count / 2);
  if (new->count > 0 || one_in (generator, 2))
    {
      const line_index edits = one_in (generator, 3) ? 8 + count / 16 : 8;
      edit (generator, new, edits, !one_in (generator, 3));
    }
}

struct drawing
draw_texts (uint64_t seed, struct drawing_style style)
{
  struct generator generator = new_generator (seed, style);
  struct draft drafts[SIDES];
  draw_drafts (&generator, drafts);
  struct drawing drawing = { 0 };
  struct file_ends ends;
  for (enum side side = OLD; side < SIDES; side++)
    {
      if (side == OLD || one_in (&generator, 2))
        ends = draw_ends (&generator);
      drawing.texts[side] = spell (&generator, &drafts[side], ends);
      free (drafts[side].lines);
    }
  for (uint32_t i = 0; i < generator.option_count; i++)
    drawing.options[i] = options[generator.ignored[i]];
  return drawing;
}

void
free_drawing (struct drawing *drawing)
{
  free ((void *) drawing->texts[OLD].bytes);
  free ((void *) drawing->texts[NEW].bytes);
}
