#include <config.h>

#include "tolerance/splice.h"

#include "support/flags.h"

/* Return the first pair of lines from FROM on that the script in BOX keeps, or
   else its far corner.  */
static struct point
next_kept (struct box box, struct point from)
{
  return (struct point){
    next_flag (box.old.changed, false, from.old, box.old.count),
    next_flag (box.new.changed, false, from.new, box.new.count)
  };
}

static struct point
after (struct point pair)
{
  return (struct point){ pair.old + 1, pair.new + 1 };
}

static bool
precedes (struct point a, struct point b)
{
  return a.old < b.old || (a.old == b.old && a.new < b.new);
}

void
splice_scripts (struct box box, struct box rival)
{
  for (struct point from = { 0, 0 }; from.old <= box.old.count;)
    {
      struct point own = next_kept (box, from),
                   other = next_kept (rival, from);
      line_index gain = 0;
      while (own.old != other.old || own.new != other.new)
        if (precedes (own, other))
          gain--, own = next_kept (box, after (own));
        else
          gain++, other = next_kept (rival, after (other));
      if (gain > 0)
        {
          memcpy (box.old.changed + from.old, rival.old.changed + from.old,
                  own.old - from.old);
          memcpy (box.new.changed + from.new, rival.new.changed + from.new,
                  own.new - from.new);
        }
      from = after (own);
    }
}
