/* Reading the names in a directory.  */

#ifndef MYDIFF_TREE_DIRECTORY_H
#define MYDIFF_TREE_DIRECTORY_H

#include "tree/file.h"

struct found_name
{
  int directory; /* A descriptor.  */
  const char *name;
  bool is_regular; /* If this is false, the type is not known.  */
};

typedef void name_function (void *context, struct found_name found);

/* Give TAKE each name in DIRECTORY, dots too.  A failure sets its error.  */
void read_directory (struct file *directory, name_function *take,
                     void *context);

#endif
