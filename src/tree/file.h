/* Files by name, and the pairs of them that are compared.  */

#ifndef MYDIFF_TREE_FILE_H
#define MYDIFF_TREE_FILE_H

#include <sys/stat.h>

#include "support/types.h"

struct file
{
  char *name; /* Of any length.  */

  /* The part of the name below the operand, or git's name for the file, or
     null.  */
  const char *path;

  /* NAME is "-", or leads from the directory on standard input.  */
  bool via_stdin;

  /* The file is missing.  If it is compared, it counts as empty.  */
  bool absent;

  int error; /* Why it cannot be compared, or 0.  */

  /* If the error arose in a temporary file, this is the folder of that
     file.  */
  const char *spill_folder;

  struct stat status;

  /* If not 0, this is only git's copy of a file with that mode.  */
  mode_t git_mode;
};

/* What a pair of files comes to.  */
enum verdict
{
  VERDICT_PENDING, /* Their contents must be compared.  */
  VERDICT_SAME,
  VERDICT_DIFFERENT,
  VERDICT_BINARY,
  VERDICT_ONE_SIDED,
  VERDICT_UNLIKE_TYPES,
  VERDICT_UNLIKE_LINKS,
  VERDICT_DIRECTORIES, /* Not entered.  */
  VERDICT_ENTERED,     /* Directories, here for their modes or for a note.  */
  VERDICT_UNMERGED,    /* git has no two files to give.  */
  VERDICT_TROUBLE
};

/* What a stage has found out about a pair, beyond the status of its files.  */
enum finding
{
  FOUND_NOTHING,
  FOUND_EQUAL,
  FOUND_DIFFERENT,
  FOUND_DIFFERENT_BINARIES,
  FOUND_LONE,        /* One side lacks it, and nothing more is to be said.  */
  FOUND_DIRECTORIES, /* They were entered.  */
  FOUND_UNMERGED,
  FOUND_FAILURE /* A message has said why they cannot be compared.  */
};

struct pair
{
  struct file files[SIDES];
  enum finding finding;
  enum verdict verdict; /* Only decide_verdict sets this.  */
  bool in_tree, is_from_git;
  bool is_one_of_many; /* Either of those.  */
  bool modes_differ;
  bool is_rename;
  bool is_copy;        /* A rename that leaves the old file where it is.  */
  bool is_for_summary; /* It is counted, but another pair says what it is.  */

  /* The pair is one half of a change of type, so it cannot be half of a
     rename.  */
  bool changes_type;

  uint8_t similarity;  /* Of a rename, in percent.  */
  char *note;          /* For standard error.  */
  char *only_in;       /* Where a file is that counts as one-sided.  */
  char *links[SIDES];  /* The targets of unlike links.  */
  const char *trouble; /* Its cause, if no errno value says it.  */
};

/* Set FILE to the operand NAME.  */
void name_operand (struct file *file, const char *name);

/* Set FILE to NAME within DIRECTORY.  */
void name_child (struct file *file, const struct file *directory,
                 const char *name);

/* Return true if FILE is standard input itself.  */
static inline bool
is_stdin (const struct file *file)
{
  return file->via_stdin && file->name[1] == '\0';
}

/* These are like stat, open and areadlink, but a failure sets FILE->error.  */
void stat_file (struct file *file, bool follow_links);
int open_file (struct file *file, int flags);
char *read_link (struct file *file);

typedef void piece_function (void *context, struct text piece);

/* Give TAKE the first SIZE bytes of the file open as DESCRIPTOR, or all if it
   has fewer, a piece at a time.  Return how many, or set errno and return
   -1.  */
off_t read_descriptor (int descriptor, off_t size, piece_function *take,
                       void *context);

/* Likewise for all of the regular FILE; a failure sets its error.  */
void read_file (struct file *file, piece_function *take, void *context);

/* Return the size in the status of FILE if that can be believed, else -1.  */
off_t credible_size (const struct file *file);

/* Return true if the status of A and B shows that their bytes differ.  */
bool sizes_differ (const struct file *a, const struct file *b);

/* Return true if either file of PAIR cannot be compared.  */
static inline bool
pair_has_error (const struct pair *pair)
{
  return pair->files[OLD].error || pair->files[NEW].error;
}

/* Return true if only the contents of PAIR can still settle its verdict.  */
static inline bool
needs_reading (const struct pair *pair)
{
  return pair->verdict == VERDICT_PENDING && pair->finding == FOUND_NOTHING
         && !pair_has_error (pair);
}

/* Return true if a file of PAIR is absent.  */
static inline bool
is_one_sided (const struct pair *pair)
{
  return pair->files[OLD].absent || pair->files[NEW].absent;
}

/* Return a side on which PAIR has a file: OLD if both have.  */
static inline enum side
present_side (const struct pair *pair)
{
  return pair->files[OLD].absent ? NEW : OLD;
}

/* Return true if PAIR counts as different even if its files have the same
   contents.  */
static inline bool
differs_outwardly (const struct pair *pair)
{
  return pair->is_rename || pair->modes_differ
         || (is_one_sided (pair) && (pair->only_in || pair->is_from_git));
}

/* Return in percent how alike the files of the rename PAIR are.  Only equal
   ones get 100.  */
static inline int
similarity_of (const struct pair *pair)
{
  return pair->verdict == VERDICT_SAME ? 100
                                       : min_index (pair->similarity, 99);
}

/* Return the type and permissions of FILE, or of what it is git's copy of.  */
static inline mode_t
full_mode (const struct file *file)
{
  return file->git_mode ? file->git_mode : file->status.st_mode;
}

/* Return the permission bits of that mode.  */
static inline unsigned int
permissions_of (const struct file *file)
{
  return full_mode (file) & 07777;
}

/* Return true if the files of PAIR are git's copies of two types of file, such
   as a link and a regular one.  */
static inline bool
has_unlike_git_types (const struct pair *pair)
{
  return !is_one_sided (pair)
         && (pair->files[OLD].git_mode ^ pair->files[NEW].git_mode) & S_IFMT;
}

/* Return the mode to show for SIDE of PAIR: its permissions, and also its type
   if nothing else tells that.  */
static inline unsigned int
shown_mode (const struct pair *pair, enum side side)
{
  const struct file *file = &pair->files[side];
  return has_unlike_git_types (pair) ? file->git_mode : permissions_of (file);
}

/* Return the name that git would give the file on SIDE of PAIR.  */
const char *path_of (const struct pair *pair, enum side side);

/* Release the strings that PAIR owns.  */
void free_pair (struct pair *pair);

/* Return true if A and B are the same to the nanosecond.  */
static inline bool
is_same_time (struct timespec a, struct timespec b)
{
  return a.tv_sec == b.tv_sec && a.tv_nsec == b.tv_nsec;
}

/* Return true if both names of PAIR lead to the same file.  For directories,
   that says nothing about the files in them: a snapshot of a directory can
   have the very status of the original.  */
bool is_one_file (const struct pair *pair);

#endif
