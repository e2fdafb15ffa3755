/* A store holds text that is not in a file, such as what a pipe or a decoder
   gives.  Once the text is large, it grows in place and is never copied.  It
   goes to a temporary file only if memory is short, because piped text may be
   secret.  */

#ifndef MYDIFF_INPUT_STORE_H
#define MYDIFF_INPUT_STORE_H

#include "support/sink.h"

struct store
{
  struct sink sink; /* First, so that make_room can find the store.  */
  enum
  {
    IN_BORROWED_BUFFER,
    IN_HEAP,
    IN_RANGE, /* Of reserved addresses, of which the sink has the start.  */
    IN_FILE   /* The sink is only a buffer.  */
  } home;
  size_t reserved;

  int descriptor;
  size_t written;
  struct text mapping;

  /* Why the sink has failed, and the folder of the file at fault, if any.  */
  int error;
  const char *folder;
};

/* Return an empty store that uses the SIZE bytes at BUFFER while they
   last.  */
struct store new_store (char *buffer, size_t size);

/* Make room at once for about SIZE bytes in STORE, which is empty.  */
void expect_in_store (struct store *store, size_t size);

/* Return how many bytes have been written to STORE.  */
static inline size_t
store_size (const struct store *store)
{
  return store->written + sink_contents (&store->sink).size;
}

/* Return all that STORE holds, or nothing if it fails.  That lasts until more
   is written.  */
struct text store_contents (struct store *store);

/* Drop the text of STORE, which can then be written to again.  */
void empty_store (struct store *store);

/* Release the memory and the file of STORE.  */
void free_store (struct store *store);

#endif
