#include <config.h>

#include "input/decode.h"

#include "input/convert.h"
#include "input/encoding.h"
#include "input/line-ends.h"

enum
{
  MIN_SNIFFED_BYTES = 4096
};

size_t
sniffed_size (const struct input *input)
{
  return (size_t) max_int64 (input->file->status.st_blksize,
                             MIN_SNIFFED_BYTES);
}

bool
looks_binary (struct input *input)
{
  const struct text text = input_text (input);
  return memchr (text.bytes, '\0', min_size (text.size, sniffed_size (input)))
         != NULL;
}

void
convert_line_ends (const struct input_settings *settings, struct input *input,
                   bool lone_cr)
{
  const struct text text = input_text (input);
  if (!memchr (text.bytes, '\r', text.size))
    return;
  struct store store = new_store (NULL, 0);
  expect_in_store (&store, text.size);
  put_with_newlines (&store.sink, text,
                     (struct line_ends){ settings->kernels, lone_cr });
  replace_text (input, &store);
}

/* Return how many bytes of INPUT could be converted from ENCODING.  */
static size_t
convert_input (const struct input_settings *settings, struct input *input,
               const char *encoding)
{
  const struct text text = input_text (input);
  struct store store = new_store (NULL, 0);
  expect_in_store (&store, text.size);
  struct newline_sink filter;
  start_newline_sink (&filter, &store.sink,
                      (struct line_ends){ settings->kernels, true });
  const size_t size = put_decoded (&filter.sink, text, encoding);
  finish_newline_sink (&filter);
  replace_text (input, &store);
  return size;
}

/* Fill in DECODING for TEXT, which is not wide and has no encoding named.  */
static void
choose_narrow (struct decoding *decoding, struct text text)
{
  decoding->offset = valid_utf8_length (text);
  if (decoding->offset == text.size || is_mostly_utf8 (without_mark (text)))
    decoding->offset = text.size;
  else if (without_mark (text).size == text.size)
    {
      decoding->encoding = LEGACY_ENCODING;
      decoding->is_doubtful = !looks_western (text);
    }
}

struct decoding
decode_input (const struct input_settings *settings, enum side side,
              struct input *input)
{
  const struct text text = input_text (input);
  const char *named = settings->encodings[side];
  struct decoding decoding
      = { named ? with_byte_order (named, text) : wide_encoding (text) };
  if (!decoding.encoding && !settings->all_text && looks_binary (input))
    return decoding;
  if (!decoding.encoding)
    choose_narrow (&decoding, text);
  else if (strcmp (decoding.encoding, "UTF-16LE") == 0
           && (decoding.offset = find_appended_utf8 (text)) > 0)
    {
      decoding.failed = decoding.is_mixed = true;
      return decoding;
    }

  if (decoding.encoding)
    decoding.offset = convert_input (settings, input, decoding.encoding);
  else
    convert_line_ends (settings, input, true);
  decoding.failed = decoding.offset < text.size && !input->file->error;
  const struct text decoded = input_text (input);
  use_up (input, decoded.size - without_mark (decoded).size);
  input->is_rewritten = true;
  return decoding;
}

void
report_decoding (struct messages *messages, const char *name,
                 struct decoding decoding)
{
  if (decoding.is_mixed)
    remark (messages,
            "%s: is UTF-16LE with UTF-8 appended at byte offset %zu, as "
            "PowerShell may write it; convert the two parts apart",
            name, decoding.offset);
  else if (decoding.is_doubtful && !decoding.failed)
    remark (messages,
            "%s: is read as Windows-1252, but does not look Western; name its "
            "encoding with --decode=ENC",
            name);
  else if (decoding.failed)
    remark (messages,
            "%s: cannot be decoded as %s at byte offset %zu; name its "
            "encoding with --decode=ENC",
            name, decoding.encoding ? decoding.encoding : "UTF-8",
            decoding.offset);
}
