/* Seeds for the hashes of tables.  */

#ifndef MYDIFF_SUPPORT_SEED_H
#define MYDIFF_SUPPORT_SEED_H

#include <stdint.h>

/* Return a seed that the author of the input cannot foresee, so that no
   input can flood a table.  Results never depend on it.  */
uint64_t fresh_seed (void);

#endif
