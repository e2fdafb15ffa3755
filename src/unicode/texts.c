#include <config.h>

#include "unicode/texts.h"

#include "xalloc.h"

void
grow_texts (struct texts *texts)
{
  texts->at = x2nrealloc (texts->at, &texts->room, sizeof *texts->at);
}
