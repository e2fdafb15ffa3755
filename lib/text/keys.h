/* Keys: what is compared in place of lines, where part of each is ignored.  */

#ifndef MYDIFF_TEXT_KEYS_H
#define MYDIFF_TEXT_KEYS_H

#include "kernels/kernels.h"
#include "support/sink.h"

/* Write to KEYS one line for each line of TEXT, so that lines which should
   count as equal are equal byte for byte.  A line that ends in a newline gets
   a key that does.  This may run on several threads at once.  */
typedef void key_function (const void *context, struct text text,
                           struct sink *keys);

struct keying
{
  key_function *make_keys; /* Null to compare the bytes as they are.  */
  const void *context;
};

/* Return the keys of TEXT, which may replace what SCRATCH holds.  */
static inline struct text
keys_of (struct keying keying, struct text text, struct sink *scratch)
{
  if (!keying.make_keys)
    return text;
  scratch->next = scratch->start;
  keying.make_keys (keying.context, text, scratch);
  return sink_contents (scratch);
}

/* The keys of a text, as lines.  */
struct keys
{
  struct sink storage;
  struct lines lines;
};

/* Find the lines of KEYS, whose storage holds the keys of COUNT lines.  */
enum engine_status split_keys (const struct kernels *kernels, line_index count,
                               struct keys *keys);

/* Release what KEYS holds.  */
void free_keys (struct keys *keys);

#endif
