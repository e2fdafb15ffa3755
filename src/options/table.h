/* The one list of options.  The parser, --help, the manual page and the
   shell completions all come from it.  */

#ifndef MYDIFF_OPTIONS_TABLE_H
#define MYDIFF_OPTIONS_TABLE_H

#include <limits.h>
#include <stdbool.h>
#include <stddef.h>

/* An option with a letter has that as its key.  These are for the rest.  */
enum option_key
{
  KEY_NONE, /* Nothing to do but set its flag and its format.  */
  KEY_ALGORITHM = UCHAR_MAX + 1,
  KEY_CHAR_DIFF,
  KEY_COLOR,
  KEY_COLOR_MOVED,
  KEY_COLOR_WORDS,
  KEY_DECODE,
  KEY_EXCLUDE_PATH,
  KEY_FILTER,
  KEY_FIND_RENAMES,
  KEY_FROM_FILE,
  KEY_HEED_NAME_CASE,
  KEY_HELP,
  KEY_HIGHLIGHT,
  KEY_HISTOGRAM,
  KEY_HORIZON,
  KEY_INCLUDE,
  KEY_INDENT_HEURISTIC,
  KEY_INLINE,
  KEY_JOBS,
  KEY_LINE_FORMAT,
  KEY_MASK,
  KEY_NO_COLOR,
  KEY_NO_RENAMES,
  KEY_PALETTE,
  KEY_PATIENCE,
  KEY_SPLIT,
  KEY_STAT,
  KEY_TAB_SIZE,
  KEY_TO_FILE,
  KEY_TOLERANCE,
  KEY_SEPARATOR,
  KEY_WORD_DIFF,
  KEY_WORD_REGEX,

  /* In the order of enum group_kind.  */
  KEY_OLD_GROUP,
  KEY_NEW_GROUP,
  KEY_UNCHANGED_GROUP,
  KEY_CHANGED_GROUP,
  KEY_OLD_LINE,
  KEY_NEW_LINE,
  KEY_UNCHANGED_LINE
};

/* An abbreviation belongs to the first generation with an option that it
   fits, so adding options never changes its meaning.  Options added after a
   release start a new generation.  */
enum generation
{
  GNU_DIFF,
  MYDIFF_1,
  MYDIFF_1_1,
  MYDIFF_1_2,
  MYDIFF_1_3
};

struct option_entry
{
  const char *heading; /* Starts a section; the entry has nothing else.  */
  int key;
  const char *name;     /* Null if there is only the letter.  */
  const char *argument; /* Its name in the help; null if there is none.  */
  bool optional;        /* The long form may omit the argument.  */
  const char *choices;  /* The values of the argument, between spaces.  */
  enum generation generation;
  bool suits_patches; /* It needs no more than the hunks.  */
  size_t flag;        /* One more than the offset of a bool to set, or 0.  */
  const struct format *format; /* The one that it chooses, or null.  */
  const char *help; /* Null for options that are accepted but not listed.  */
};

extern const struct option_entry option_table[];
extern const size_t option_count;

/* Return the letter of ENTRY, or 0.  */
static inline char
option_letter (const struct option_entry *entry)
{
  return (char) (entry->key <= UCHAR_MAX ? entry->key : 0);
}

#endif
