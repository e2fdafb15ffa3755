/* Text as people save it: any encoding, any line ends.  */

#ifndef MYDIFF_INPUT_DECODE_H
#define MYDIFF_INPUT_DECODE_H

#include "input/settings.h"
#include "input/source.h"
#include "process/messages.h"

/* Return true if there is a NUL in the first block of INPUT, as far as that
   has been read.  */
bool looks_binary (struct input *input);

/* Return the size of that block.  */
size_t sniffed_size (const struct input *input);

/* How decoding went.  */
struct decoding
{
  const char *encoding; /* Null for UTF-8 that was not named.  */
  bool is_doubtful;     /* The encoding was only assumed, and seems wrong.  */
  bool failed, is_mixed;
  size_t offset; /* The offset at which decoding failed.  */
};

/* Make INPUT, which is read in full, UTF-8 with plain newlines and no
   byte-order mark.  Stray bytes in UTF-8 are kept.  Binary input stays as it
   is.  */
struct decoding decode_input (const struct input_settings *settings,
                              enum side side, struct input *input);

/* Report any failure or doubt in the DECODING of the file NAME.  */
void report_decoding (struct messages *messages, const char *name,
                      struct decoding decoding);

/* Give INPUT an LF for each CRLF, and for each LONE_CR too.  */
void convert_line_ends (const struct input_settings *settings,
                        struct input *input, bool lone_cr);

#endif
