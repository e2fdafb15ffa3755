#include <config.h>

#include "support/thresholds.h"

#define THRESHOLD_VALUE(name, value, least) value,

int32_t
threshold (enum threshold name)
{
  static const int32_t values[THRESHOLD_COUNT] = { SCRIPT_THRESHOLDS (
      THRESHOLD_VALUE) OUTPUT_THRESHOLDS (THRESHOLD_VALUE) };
  return values[name];
}

void
note_path (enum threshold name)
{
  (void) name;
}

bool
wants_costly_checks (void)
{
  return false;
}
