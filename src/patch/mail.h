/* Copying a filtered patch.  git am stops at a mail without a patch, so a mail
   that loses all its files is left out as a whole.  Its text is held back
   until one of its files is chosen.  */

#ifndef MYDIFF_PATCH_MAIL_H
#define MYDIFF_PATCH_MAIL_H

#include "patch/pieces.h"

/* Apart from HELD, which is a memory sink, it starts as all zeros.  */
struct mail_copier
{
  struct sink held;
  bool is_holding, has_lost_file;
};

/* Write PIECE to OUT if it IS_CHOSEN, now or later.  */
void copy_piece (struct mail_copier *copier, const struct piece *piece,
                 bool is_chosen, struct sink *out);

/* Write to OUT what COPIER holds of a mail that has ended, unless the mail has
   lost all its files.  */
void end_mail (struct mail_copier *copier, struct sink *out);

#endif
