/* What a reader sees as one character, in UTF-8.  */

#ifndef MYDIFF_UNICODE_CLUSTERS_H
#define MYDIFF_UNICODE_CLUSTERS_H

#include "unicode/characters.h"

/* Return the size of the grapheme cluster that starts the nonempty TEXT.  */
size_t cluster_size (struct text text);

/* Return the columns that the character CODE takes on a terminal of today.  */
int code_width (int32_t code);

/* Return the columns that the one CLUSTER takes on a terminal of today.  */
int cluster_width (struct text cluster);

/* Return true if CODE may join the character before it or after it.  */
bool may_join (int32_t code);

/* Return true if CODE shows as nothing, or as a space although it is none.  */
bool is_invisible (int32_t code);

/* Return true if the one CLUSTER has such a character that is no part of an
   emoji.  */
bool hides_character (struct text cluster);

#endif
