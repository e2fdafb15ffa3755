#include <config.h>

#include "patch/preamble.h"

enum
{
  /* git writes far fewer.  */
  MAX_PREAMBLE_LINES = 32
};

/* Pass a sentence at CURSOR that says that a binary file differs, and return
   true if there is one.  */
static bool
take_binary_sentence (struct patch_cursor *cursor)
{
  const struct text line = peek_bare_line (cursor);
  return ((has_prefix (line, "Binary files ") && has_suffix (line, " differ")
           && memmem (line.bytes, line.size, " and ", strlen (" and ")))
          || (has_prefix (line, "Binary file ")
              && has_suffix (line, " has changed")))
         && take_line (cursor, "");
}

/* Pass what follows "diff --git".  A conflict that --remerge-diff reports need
   not come with a change.  */
static enum preamble
take_git_lines (struct patch_cursor *cursor, struct hunk_header *first)
{
  static const char *const extensions[] = { "index ",
                                            "old mode ",
                                            "new mode ",
                                            "new file mode ",
                                            "deleted file mode ",
                                            "similarity index ",
                                            "dissimilarity index ",
                                            "rename from ",
                                            "rename to ",
                                            "copy from ",
                                            "copy to ",
                                            NULL };
  bool has_conflict = false, has_change = false;
  while (cursor->line_count < MAX_PREAMBLE_LINES)
    if (take_line (cursor, "remerge "))
      has_conflict = true;
    else if (has_any_prefix (peek_bare_line (cursor), extensions))
      has_change = take_line (cursor, "");
    else
      break;
  if (take_line (cursor, "GIT binary patch"))
    return BEFORE_BINARY_PATCH;
  if (take_names (cursor, first))
    return BEFORE_HUNKS;
  return take_line (cursor, "Binary files ") || has_change || !has_conflict
             ? BEFORE_NOTHING
             : NO_PREAMBLE;
}

/* Pass what follows the first line for a file in a merge.  Each parent may
   have a name, and there need be no hunk.  */
static enum preamble
take_merge_lines (struct patch_cursor *cursor, struct hunk_header *first)
{
  static const char *const starts[]
      = { "index ", "mode ", "new file mode ", "deleted file mode ",
          "--- ",   NULL };
  while (cursor->line_count < MAX_PREAMBLE_LINES
         && has_any_prefix (peek_bare_line (cursor), starts))
    take_line (cursor, "");
  if (cursor->line_count == 1)
    return NO_PREAMBLE;
  return !take_line (cursor, "Binary files ") && take_line (cursor, "+++ ")
                 && peek_hunk_header (cursor, first)
             ? BEFORE_HUNKS
             : BEFORE_NOTHING;
}

static enum preamble
take_diff_lines (struct patch_cursor *cursor, struct hunk_header *first)
{
  if (take_line (cursor, "diff --git "))
    return take_git_lines (cursor, first);
  if (cursor->reads_merges
      && (take_line (cursor, "diff --cc ")
          || take_line (cursor, "diff --combined ")))
    return take_merge_lines (cursor, first);
  take_line (cursor, "diff ");
  return take_names (cursor, first)      ? BEFORE_HUNKS
         : take_binary_sentence (cursor) ? BEFORE_NOTHING
                                         : NO_PREAMBLE;
}

/* Pass what follows the "Index:" line and the rule of Subversion.  An empty
   file that is added or deleted has nothing more.  */
static enum preamble
take_index_lines (struct patch_cursor *cursor, struct hunk_header *first)
{
  if (take_line (cursor, "Cannot display: "))
    {
      take_line (cursor, "svn:mime-type = ");
      return BEFORE_NOTHING;
    }
  if (cursor->rest.size == 0 ? cursor->state == INPUT_HAS_ENDED
                             : has_prefix (peek_bare_line (cursor), "Index: "))
    return BEFORE_NOTHING;
  return take_diff_lines (cursor, first);
}

enum preamble
take_preamble (struct patch_cursor *cursor, struct hunk_header *first)
{
  struct patch_cursor ahead = *cursor;
  const enum preamble preamble
      = !take_line (&ahead, "Index: ") ? take_diff_lines (&ahead, first)
        : take_line (&ahead, "=====")  ? take_index_lines (&ahead, first)
                                       : NO_PREAMBLE;
  if (preamble != NO_PREAMBLE)
    *cursor = ahead;
  return preamble;
}
