/* What a file holds, in a form that tells how alike two files are.  As in git,
   that is the share of the larger one's bytes that lie in lines which both
   have, a long line counting as several.  Every line end counts as LF.  */

#ifndef MYDIFF_TREE_SIGNATURE_H
#define MYDIFF_TREE_SIGNATURE_H

#include "tree/file.h"
#include "tree/settings.h"

/* The bytes in all copies of one line.  */
struct feature
{
  uint32_t hash, bytes;
};

/* Of a long file, only the lines with the lowest hashes are kept.  */
struct signature
{
  struct feature *features; /* By rising hash.  The caller frees them.  */
  size_t count;
  uint32_t ceiling; /* All up to this hash are there.  */
  int64_t size;     /* The bytes in all its lines.  */
};

/* These read FILE, whose status is known.  A failure sets its error.  */
struct signature sign_file (struct file *file, struct ignored_bytes ignored);
uint64_t digest_file (struct file *file);

/* Return in percent how alike the files with A and B are.  */
int similarity_between (const struct signature *a, const struct signature *b);

#endif
