#include <config.h>

#include "patch/mail.h"

#include "xalloc.h"

/* Stop holding, and write what COPIER holds to OUT unless it is DROPPED.  */
static void
release_mail (struct mail_copier *copier, bool is_dropped, struct sink *out)
{
  if (copier->held.failed)
    xalloc_die ();
  if (!is_dropped)
    put_text (out, sink_contents (&copier->held));
  copier->held.next = copier->held.start;
  copier->is_holding = copier->has_lost_file = false;
}

void
end_mail (struct mail_copier *copier, struct sink *out)
{
  release_mail (copier, copier->has_lost_file, out);
}

void
copy_piece (struct mail_copier *copier, const struct piece *piece,
            bool is_chosen, struct sink *out)
{
  /* More text than this is no message, and must not fill the memory.  */
  enum
  {
    MAX_HELD_BYTES = 8 << 20
  };
  if (piece->starts_mail)
    {
      end_mail (copier, out);
      copier->is_holding = true;
    }
  if (!is_chosen)
    {
      copier->has_lost_file = copier->is_holding;
      return;
    }
  if (copier->is_holding
      && (piece->kind == SECTION_FILE
          || sink_contents (&copier->held).size > MAX_HELD_BYTES))
    release_mail (copier, false, out);
  put_text (copier->is_holding ? &copier->held : out, piece->text);
}
