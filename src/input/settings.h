/* How the bytes of a file become its text.  */

#ifndef MYDIFF_INPUT_SETTINGS_H
#define MYDIFF_INPUT_SETTINGS_H

#include "kernels/kernels.h"

struct input_settings
{
  const struct kernels *kernels;
  const char *filter; /* A command, or null.  */

  /* In a tree, files with equal bytes are not filtered or decoded.  */
  bool passes_copies;

  bool all_text, strip_trailing_cr, decode;
  const char *encodings[SIDES]; /* Null to detect.  */
  bool completes_last_line;     /* A missing last newline is added.  */
  bool keeps_binaries;          /* Their size and their bytes are needed.  */
  struct recording *recording;  /* Null if no operand is compared twice.  */
};

#endif
