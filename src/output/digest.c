#include <config.h>

#include "output/digest.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

enum
{
  DISCARDED_BYTES = 16 << 10
};

/* A digester uses the free part of its target's buffer as its own buffer, so
   nothing is copied.  */
struct digester
{
  struct sink sink; /* First, so that make_room can find the digester.  */
  struct sink *target;
  XXH3_state_t state;
};

static void make_room (struct sink *sink);
static void pass_on (struct sink *sink, struct text text);

static void
borrow_buffer (struct digester *digester)
{
  const struct sink *target = digester->target;
  digester->sink = (struct sink){ target->next, target->next,   target->end,
                                  make_room,    target->failed, pass_on };
}

static void
return_buffer (struct digester *digester)
{
  const struct text written = sink_contents (&digester->sink);
  XXH3_64bits_update (&digester->state, written.bytes, written.size);
  digester->target->next = digester->sink.next;
}

static void
make_room (struct sink *sink)
{
  struct digester *digester = (struct digester *) sink;
  return_buffer (digester);
  digester->target->make_room (digester->target);
  borrow_buffer (digester);
}

static void
pass_on (struct sink *sink, struct text text)
{
  struct digester *digester = (struct digester *) sink;
  return_buffer (digester);
  XXH3_64bits_update (&digester->state, text.bytes, text.size);
  put_buffer (digester->target, text);
  borrow_buffer (digester);
}

static void
discard (struct sink *sink)
{
  sink->next = sink->start;
}

uint64_t
write_with_digest (struct sink *target, write_function *write, void *context)
{
  char buffer[DISCARDED_BYTES];
  struct sink nowhere = { buffer, buffer, buffer + sizeof buffer, discard };
  struct digester digester = { .target = target ? target : &nowhere };
  XXH3_64bits_reset (&digester.state);
  borrow_buffer (&digester);
  write (context, &digester.sink);
  return_buffer (&digester);
  return XXH3_64bits_digest (&digester.state);
}
