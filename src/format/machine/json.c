/* JSON Lines, as doc/json.md describes them.  */

#include <config.h>

#include <stdio.h>

#include "base64.h"
#include "c-ctype.h"
#include "format/common/hunks.h"
#include "idx.h"

enum
{
  SCHEMA_VERSION = 1,
  REPLACEMENT_CHARACTER = 0xfffd
};

/* Write a comma and the KEY of a member, which needs no escapes.  */
static ALWAYS_INLINE void
put_key (struct sink *out, const char *key, const char *suffix)
{
  put_string (out, ",\"");
  put_string (out, key);
  put_string (out, suffix);
  put_string (out, "\":");
}

static ALWAYS_INLINE void
put_number_member (struct sink *out, const char *key, int64_t number)
{
  put_key (out, key, "");
  put_number (out, number);
}

static void
put_json_escape (struct sink *out, int32_t code)
{
  static const char named[] = "\"\\\n\r\t";
  static const char names[] = "\"\\nrt";
  const char *found
      = c_isascii (code) ? memchr (named, code, sizeof named - 1) : NULL;
  char text[sizeof "\\uffffffff"];
  if (found)
    put_bytes (out, (char[]){ '\\', names[found - named] }, 2);
  else
    put_bytes (out, text,
               snprintf (text, sizeof text, "\\u%04x", (unsigned int) code));
}

/* Write TEXT as a string; return false if that loses bytes.  Escaping all
   controls makes the result safe on a terminal too.  */
static bool
put_json_string (struct sink *out, struct text text)
{
  bool is_exact = true;
  const char *unwritten = text.bytes;
  put_char (out, '"');
  while ((text = skip_unescaped (text)).size > 0)
    {
      const struct character character = utf8_character (text);
      const int32_t code = character.code;
      if (code == INVALID_BYTE || c_iscntrl (code) || code == '"'
          || code == '\\' || is_unicode_control (code))
        {
          put_text (out, text_between (unwritten, text.bytes));
          put_json_escape (out, code == INVALID_BYTE ? REPLACEMENT_CHARACTER
                                                     : code);
          unwritten = text.bytes + character.size;
          is_exact &= code != INVALID_BYTE;
        }
      text = skip_bytes (text, character.size);
    }
  put_text (out, text_between (unwritten, text.bytes));
  put_char (out, '"');
  return is_exact;
}

static void
put_base64 (struct sink *out, struct text text)
{
  enum
  {
    CHUNK_BYTES = 3 * 256
  };
  put_char (out, '"');
  while (text.size > 0)
    {
      char encoded[BASE64_LENGTH (CHUNK_BYTES)];
      const idx_t size = (idx_t) min_size (text.size, CHUNK_BYTES);
      base64_encode (text.bytes, size, encoded, BASE64_LENGTH (size));
      put_bytes (out, encoded, BASE64_LENGTH (size));
      text = skip_bytes (text, size);
    }
  put_char (out, '"');
}

/* Text that is not UTF-8 gets a second member with its exact bytes.  */
static ALWAYS_INLINE void
put_text_member (struct sink *out, const char *key, struct text text)
{
  put_key (out, key, "");
  if (!put_json_string (out, text))
    {
      put_key (out, key, "_base64");
      put_base64 (out, text);
    }
}

static const char *
status_of (const struct pair *pair)
{
  static const char *const names[] = {
    [VERDICT_SAME] = "identical",
    [VERDICT_DIFFERENT] = "different",
    [VERDICT_BINARY] = "binary",
    [VERDICT_UNLIKE_TYPES] = "different-types",
    [VERDICT_UNLIKE_LINKS] = "different-links",
    [VERDICT_DIRECTORIES] = "directories",
    [VERDICT_UNMERGED] = "unmerged",
    [VERDICT_TROUBLE] = "error",
  };
  if (pair->verdict == VERDICT_TROUBLE)
    return names[pair->verdict];
  if (is_one_sided (pair))
    return pair->files[OLD].absent ? "only-new" : "only-old";
  if (pair->is_rename)
    return rename_verb (pair);
  if (pair->modes_differ
      && (pair->verdict == VERDICT_SAME || pair->verdict == VERDICT_DIRECTORIES
          || pair->verdict == VERDICT_ENTERED))
    return "different-permissions";
  return names[pair->verdict];
}

static void
open_object (struct sink *out, const struct format_settings *settings,
             const struct pair *pair)
{
  put_string (out, "{\"version\":");
  put_number (out, SCHEMA_VERSION);
  put_text_member (out, "old", string_text (label_of (settings, pair, OLD)));
  put_text_member (out, "new", string_text (label_of (settings, pair, NEW)));
  put_text_member (out, "status", string_text (status_of (pair)));
  if (pair->is_rename)
    put_number_member (out, "similarity", similarity_of (pair));
  if (pair->modes_differ)
    for (enum side side = OLD; side < SIDES; side++)
      {
        char mode[sizeof "37777777777"];
        snprintf (mode, sizeof mode, "%04o", shown_mode (pair, side));
        put_text_member (out, side == OLD ? "old_mode" : "new_mode",
                         string_text (mode));
      }
}

static void
print_json_verdict (struct printout *printout)
{
  if (printout->pair->verdict == VERDICT_ENTERED
      && !printout->pair->modes_differ)
    return;
  open_object (printout->out, printout->settings, printout->pair);
  put_key (printout->out, "distance", "");
  put_string (printout->out,
              printout->pair->verdict == VERDICT_SAME ? "0" : "null");
  put_string (printout->out, ",\"hunks\":[]}\n");
}

static void
put_line_number (const struct printout *printout, const struct edit *edit,
                 enum side side, line_index offset)
{
  const struct range range = edit->lines[side];
  put_string (printout->out,
              side == OLD ? ",\"old_line\":" : ",\"new_line\":");
  if (range_length (range) > 0)
    put_number (printout->out,
                number_in_file (printout->result, side, range.start + offset));
  else
    put_string (printout->out, "null");
}

/* Write the line at OFFSET in EDIT.  */
static void
put_edit (const struct printout *printout, const struct edit *edit,
          line_index offset)
{
  static const char *const kinds[] = { [EDIT_EQUAL] = "\"equal\"",
                                       [EDIT_DELETE] = "\"delete\"",
                                       [EDIT_INSERT] = "\"insert\"" };
  const struct lines *lines = printout->comparison->lines;
  const enum side side = side_of (edit->kind);
  const struct text text
      = line_text (&lines[side], edit->lines[side].start + offset);
  put_string (printout->out, "{\"kind\":");
  put_string (printout->out, kinds[edit->kind]);
  put_line_number (printout, edit, OLD, offset);
  put_line_number (printout, edit, NEW, offset);
  put_text_member (printout->out, "text", text);
  if (edit->kind == EDIT_EQUAL)
    {
      const struct text partner
          = line_text (&lines[NEW], edit->lines[NEW].start + offset);
      if (!texts_equal (text, partner))
        put_text_member (printout->out, "new_text", partner);
    }
  put_char (printout->out, '}');
}

static void
open_hunk (const struct printout *printout, const struct hunk *hunk)
{
  struct sink *out = printout->out;
  put_string (out, "{\"old_start\":");
  put_number (out,
              line_number (printout->comparison, OLD, hunk->lines[OLD].start));
  put_number_member (out, "old_count", range_length (hunk->lines[OLD]));
  put_number_member (
      out, "new_start",
      number_in_file (printout->result, NEW, hunk->lines[NEW].start));
  put_number_member (out, "new_count", range_length (hunk->lines[NEW]));
  put_string (out, ",\"edits\":[");
}

static void
put_slice (const struct printout *printout, struct slice *slice)
{
  put_repeated (printout->out, ',', !slice->is_first);
  if (slice->starts_hunk)
    open_hunk (printout, &slice->hunk);
  bool is_first = true;
  for (struct edit edit; next_edit_in (printout, slice, &edit);)
    for (line_index i = 0; i < range_length (edit.lines[side_of (edit.kind)]);
         i++, is_first = false)
      {
        put_repeated (printout->out, ',', !is_first);
        put_edit (printout, &edit, i);
      }
  if (slice->ends_hunk)
    put_string (printout->out, "]}");
}

static void
print_json (struct printout *printout)
{
  open_object (printout->out, printout->settings, printout->pair);
  put_number_member (printout->out, "distance",
                     count_changed (printout->comparison, OLD)
                         + count_changed (printout->comparison, NEW));
  put_string (printout->out, ",\"hunks\":[");
  print_slices (printout, put_slice);
  put_string (printout->out, "]}\n");
}

const struct format json_format = {
  .print_changes = print_json,
  .print_verdict = print_json_verdict,
  .has_context = true,
  .lists_every_pair = true,
  .is_data = true,
  .names_pairs = true,
  .takes_renames = true,
};
