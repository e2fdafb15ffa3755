#include <config.h>

#include "text/sequence.h"

line_index
snake_length (const struct kernels *kernels, const struct sequence *old,
              const struct sequence *new, struct point at, line_index most)
{
  line_index length = 0;
  if (old->type)
    {
      while (length < most
             && same_line (old, at.old + length, new, at.new + length))
        length++;
      return length;
    }

  const struct text a
      = lines_text (&old->lines, (struct range){ at.old, at.old + most });
  const struct text b
      = lines_text (&new->lines, (struct range){ at.new, at.new + most });
  const size_t *starts = old->lines.starts + at.old;
  const size_t end
      = starts[0]
        + kernels->common_prefix (a.bytes, b.bytes, min_size (a.size, b.size));
  enum
  {
    LEAP = 8
  };
  while (length + LEAP <= most && starts[length + LEAP] <= end)
    length += LEAP;
  while (length < most && starts[length + 1] <= end)
    length++;

  /* A last line without a newline may be a mere prefix of its partner.  */
  const line_index last = length - 1;
  if (length == most && length > 0
      && !same_line (old, at.old + last, new, at.new + last))
    return last;
  return length;
}
