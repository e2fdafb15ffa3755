/* Converting gives valid UTF-8 with plain newlines, or says why it cannot.  */

#include <config.h>

#include "fuzz.h"

#include <unistr.h>

#include "input/decode.h"

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  static const char *const encodings[]
      = { NULL, NULL, NULL, "UTF-16", "UTF-32BE", "ISO-8859-1", "SHIFT_JIS" };
  if (size == 0)
    return 0;
  const struct input_settings settings
      = { ranked_kernels (0), .all_text = true,
          .encodings
          = { encodings[*data % (sizeof encodings / sizeof *encodings)] } };
  struct file file = { .name = (char *) "input" };
  struct input input = { .file = &file,
                         .at_end = true,
                         .mapping = { (const char *) data + 1, size - 1 },
                         .store = new_store (NULL, 0) };
  const struct decoding decoding = decode_input (&settings, OLD, &input);
  const struct text text = input_text (&input);
  if (decoding.failed)
    REQUIRE (decoding.offset < size - 1);
  else
    {
      REQUIRE (!decoding.encoding
               || !u8_check ((const uint8_t *) text.bytes, text.size));
      REQUIRE (!memchr (text.bytes, '\r', text.size));
    }
  free_store (&input.store);
  return 0;
}
