/* UTF-16, which is common enough to deserve a faster decoder than iconv.  */

#ifndef MYDIFF_INPUT_UTF16_H
#define MYDIFF_INPUT_UTF16_H

#include "support/sink.h"

/* Like put_decoded.  */
size_t put_from_utf16 (struct sink *sink, struct text text,
                       bool is_big_endian);

#endif
