/* Any encoding to UTF-8.  */

#ifndef MYDIFF_INPUT_CONVERT_H
#define MYDIFF_INPUT_CONVERT_H

#include "support/sink.h"

/* Return true if iconv can decode the encoding NAME.  */
bool is_known_encoding (const char *name);

/* Write TEXT, which is in ENCODING, to SINK as UTF-8.  Return how many of
   its bytes could be decoded.  */
size_t put_decoded (struct sink *sink, struct text text, const char *encoding);

#endif
