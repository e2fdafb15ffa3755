/* Files by name, and the pairs of them that are compared.  */

#ifndef TREE_FILE_H
#define TREE_FILE_H

#include <sys/stat.h>

#include "engine.h"

struct file
{
  char *name; /* Of any length.  */

  /* NAME is "-", or leads from the directory on standard input.  */
  bool via_stdin;

  bool absent; /* Missing, and so compared as empty, if at all.  */
  int error;   /* Why it cannot be compared, or 0.  */
  const char *spill_folder; /* Where that error arose, if a copy was due.  */
  struct stat status;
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
  VERDICT_TROUBLE
};

struct pair
{
  struct file files[SIDES];
  enum verdict verdict;
  bool in_tree;
  char *only_in;       /* Where a file is that counts as one-sided.  */
  char *links[SIDES];  /* The targets of unlike links.  */
  const char *trouble; /* Its cause, if no errno value says it.  */
};

/* Set FILE to the operand NAME.  */
void name_operand (struct file *file, const char *name);

/* Set FILE to NAME within DIRECTORY.  */
void name_child (struct file *file, const struct file *directory,
                 const char *name);

static inline bool
is_stdin (const struct file *file)
{
  return file->via_stdin && file->name[1] == '\0';
}

/* These are like stat, open and areadlink, but a failure sets FILE->error.  */
void stat_file (struct file *file, bool follow_links);
int open_file (struct file *file, int flags);
char *read_link (struct file *file);

/* Return the size in the status of FILE if that can be believed, else -1.  */
off_t credible_size (const struct file *file);

/* Return true if the status of A and B shows that their bytes differ.  */
bool sizes_differ (const struct file *a, const struct file *b);

static inline bool
pair_has_error (const struct pair *pair)
{
  return pair->files[OLD].error || pair->files[NEW].error;
}

static inline bool
is_one_sided (const struct pair *pair)
{
  return pair->files[OLD].absent || pair->files[NEW].absent;
}

void free_pair (struct pair *pair);

/* Return true if both names of PAIR lead to the same bytes.  */
bool is_one_file (const struct pair *pair);

#endif
