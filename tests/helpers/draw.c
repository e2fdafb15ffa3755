/* Prints a drawing for untidy.py: the old text, the new text and the options,
   each followed by a NUL.

   usage: draw SEED LINES IS_DISTINCT IS_ASCII  */

#include <config.h>

#include <stdio.h>

#include "untidy.h"

static void
print_field (struct text text)
{
  fwrite (text.bytes, 1, text.size, stdout);
  putchar ('\0');
}

int
main (int argc, char **argv)
{
  if (argc != 5)
    return EXIT_FAILURE;
  struct drawing drawing = draw_texts (
      strtoull (argv[1], NULL, 10),
      (struct drawing_style){ (line_index) strtol (argv[2], NULL, 10),
                              *argv[3] == '1', *argv[4] == '1' });
  print_field (drawing.texts[OLD]);
  print_field (drawing.texts[NEW]);
  for (const char *const *option = drawing.options; *option; option++)
    print_field (string_text (*option));
  free_drawing (&drawing);
  return fclose (stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
