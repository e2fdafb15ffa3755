#include <config.h>

#include "process/texts.h"

#include "process/arrays.h"

void
grow_texts (struct texts *texts)
{
  texts->at = grow_array (texts->at, &texts->room, sizeof *texts->at);
}
