/* Decoding gives valid UTF-8 with plain newlines, or says why it cannot.  */

#include <config.h>

#include "fuzz.h"

#include <unistr.h>

#include "input/decode.h"
#include "progname.h"

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  static const char *const encodings[]
      = { NULL, NULL, NULL, "UTF-16", "UTF-32BE", "ISO-8859-1", "SHIFT_JIS" };
  if (size == 0)
    return 0;
  program_name = "decode";
  struct messages messages = { .text = memory_sink (0) };
  struct file file = { .name = (char *) "input" };
  struct input input = { .file = &file,
                         .descriptor = -1,
                         .text = { (const char *) data + 1, size - 1 },
                         .at_end = true };
  if (decode_input (&input,
                    encodings[*data % (sizeof encodings / sizeof *encodings)],
                    true, &messages))
    {
      REQUIRE (
          !u8_check ((const uint8_t *) input.text.bytes, input.text.size));
      REQUIRE (!memchr (input.text.bytes, '\r', input.text.size));
    }
  else
    REQUIRE (messages.text.start);
  close_input (&input);
  free (messages.text.start);
  return 0;
}
