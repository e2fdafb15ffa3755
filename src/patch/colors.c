/* git writes a line in one of two ways.  With C for the line's color, W for
   that of a warning, and R for the reset:

     C mark text R
     C mark R indentation [C text R] [W trailing-space R]

   In the second, stretches of the indentation may stand between W and R.  In
   both, a CR that ends the line may follow.  */

#include <config.h>

#include "patch/colors.h"

#include "xalloc.h"

/* Return the escape sequence for a color that ends TEXT, which may be
   empty.  */
static struct text
last_color (struct text text)
{
  const char *escape = memrchr (text.bytes, '\33', text.size);
  const struct text tail
      = escape ? text_between (escape, end_of (text)) : empty_end (text);
  return color_size (tail) == tail.size ? tail : empty_end (text);
}

/* Return the white space that starts TEXT.  */
static struct text
leading_space (struct text text)
{
  size_t size = 0;
  while (size < text.size && c_isspace (text.bytes[size]))
    size++;
  return (struct text){ text.bytes, size };
}

/* If *TEXT starts with white space between a color and a reset, pass all that
   and write the space to OUT, unless that is null.  Return true if so.  */
static bool
take_warning (struct text *text, struct sink *out)
{
  struct text rest = skip_bytes (*text, color_size (*text));
  const struct text space = leading_space (rest);
  rest = skip_bytes (rest, space.size);
  if (space.bytes == text->bytes || space.size == 0
      || !take_prefix (&rest, GIT_RESET))
    return false;
  if (out)
    put_text (out, space);
  *text = rest;
  return true;
}

/* Pass the indentation of *TEXT, and write it to OUT unless that is null.  */
static void
take_indentation (struct text *text, struct sink *out)
{
  do
    {
      const struct text space = leading_space (*text);
      if (out)
        put_text (out, space);
      *text = skip_bytes (*text, space.size);
    }
  while (take_warning (text, out));
}

/* If *TEXT ends with a warning after a reset, drop it and return its
   space.  */
static struct text
drop_last_warning (struct text *text)
{
  const struct text reset = string_text (GIT_RESET);
  struct text rest = *text;
  if (!drop_suffix (&rest, GIT_RESET))
    return empty_end (*text);
  const char *const end = end_of (rest);
  while (rest.size > 0 && c_isspace (end_of (rest)[-1]))
    rest.size--;
  const struct text space = text_between (end_of (rest), end);
  if (space.size == 0)
    return empty_end (*text);
  const struct text color = last_color (rest);
  rest.size -= color.size;
  if (color.size == 0 || !texts_equal (last_color (rest), reset))
    return empty_end (*text);
  *text = rest;
  return space;
}

/* If TEXT is what follows the mark of a line in COLOR that git wrote in the
   second way, write its own text to OUT and return true.  */
static bool
put_checked_line (struct sink *out, struct text color, struct text text)
{
  if (!take_prefix (&text, GIT_RESET))
    return false;
  struct text middle = text;
  take_indentation (&middle, NULL);
  const struct text indentation = text_between (text.bytes, middle.bytes);
  const struct text trailing = drop_last_warning (&middle);
  if (middle.size > 0
      && !(drop_suffix (&middle, GIT_RESET) && middle.size > color.size
           && same_bytes (middle.bytes, color.bytes, color.size)))
    return false;
  if (memchr (indentation.bytes, '\33', indentation.size))
    take_indentation (&text, out);
  else
    put_text (out, indentation);
  put_text (out, skip_bytes (middle, min_size (color.size, middle.size)));
  put_text (out, trailing);
  return true;
}

static void
put_gits_line (struct sink *out, const struct hunk_line *line)
{
  struct text text = line->content;
  const bool has_cr = drop_suffix (&text, "\r");
  if (!put_checked_line (out, line->color, text))
    {
      drop_suffix (&text, GIT_RESET);
      put_text (out, text);
    }
  put_repeated (out, '\r', has_cr);
}

/* Return the size of the reset that starts TEXT, or 0.  */
static size_t
reset_size (struct text text)
{
  const size_t size = color_size (text);
  for (size_t i = strlen ("\33["); i + 1 < size; i++)
    if (text.bytes[i] != '0' && text.bytes[i] != ';')
      return 0;
  return size;
}

/* Return true if SEQUENCE chooses one of the basic colors for text.  */
static bool
is_basic_color (struct text sequence)
{
  return sequence.size == strlen ("\33[31m")
         && strchr ("39", sequence.bytes[2]) && sequence.bytes[3] < '8';
}

/* Return true if all the escape sequences in TEXT can be those of a program that
   has started a color before it.  Such a program leaves nothing but blanks
   uncolored, resets only what it has set, and ends one basic color before it
   starts another.  The escapes of a file seldom fit that.  */
static bool
is_colored_throughout (struct text text)
{
  bool is_colored = true;
  for (size_t size; text.size > 0;
       text = skip_bytes (text, max_size (size, 1)))
    {
      const struct text sequence = { text.bytes, size = color_size (text) };
      const bool is_reset = reset_size (text) > 0;
      if (is_colored ? is_basic_color (sequence)
                     : is_reset || (size == 0 && !c_isspace (*text.bytes)))
        return false;
      is_colored = size > 0 ? !is_reset : is_colored;
    }
  return true;
}

/* Programs other than git may change colors anywhere in a line.  If LINE has
   escapes of the file's too, only its outermost color is taken off.  */
static void
put_other_line (struct sink *out, const struct hunk_line *line)
{
  struct text text = line->content;
  const bool has_cr = drop_suffix (&text, "\r");
  const bool is_colored = line->color.size > 0;
  const bool drops_all = is_colored && is_colored_throughout (text);
  text.size -= is_colored ? last_color (text).size : 0;
  for (size_t size; text.size > 0;
       text = skip_bytes (text, max_size (size, 1)))
    if ((size = drops_all ? color_size (text) : 0) == 0)
      put_char (out, *text.bytes);
  put_repeated (out, '\r', has_cr);
}

struct text
own_text (const struct hunk_header *header, const struct hunk_line *line,
          struct sink *scratch)
{
  struct text text = line->content;
  if (header->coloring == UNCOLORED)
    return text;
  if (header->coloring == GITS_COLORS && !has_prefix (text, GIT_RESET)
      && drop_suffix (&text, GIT_RESET))
    return text;
  scratch->next = scratch->start;
  (header->coloring == GITS_COLORS ? put_gits_line : put_other_line) (scratch,
                                                                      line);
  if (scratch->failed)
    xalloc_die ();
  return sink_contents (scratch);
}

/* Bold and bright do not count.  */
bool
has_telling_color (const struct hunk_line *line)
{
  struct text color = line->color;
  if (line->mark == ' ' || !take_prefix (&color, "\33["))
    return false;
  take_prefix (&color, "1;");
  return !((take_prefix (&color, "3") || take_prefix (&color, "9"))
           && (line->mark == '-' ? has_prefix (color, "1m")
                                 : has_prefix (color, "2m")));
}

bool
is_color_of_move (struct text color)
{
  static const char *const colors[]
      = { "\33[1;35m", "\33[1;36m", "\33[1;34m", "\33[1;33m",
          "\33[2m",    "\33[2;3m",  NULL };
  return has_any_prefix (color, colors);
}
