/* Unicode's annex 29.  gnulib judges only pairs of characters, and may be
   older than the rules for emoji and conjuncts, so those are here.  */

#include <config.h>

#include "unicode/clusters.h"

#include <unictype.h>
#include <unigbrk.h>
#include <uniwidth.h>

#include "c-ctype.h"

enum
{
  NO_BREAK_SPACE = 0xa0,
  SOFT_HYPHEN = 0xad,
  FIGURE_SPACE = 0x2007,
  ZERO_WIDTH_JOINER = 0x200d,
  NARROW_NO_BREAK_SPACE = 0x202f,
  EMOJI_STYLE = 0xfe0f,

  /* No character below this joins another.  */
  FIRST_JOINING = 0x300,

  /* Each script with conjuncts has a block of this size, or two.  */
  SCRIPT_CODES = 0x80
};

static bool
is_within (int32_t code, int32_t first, int32_t last)
{
  return first <= code && code <= last;
}

/* Whole blocks, so that emoji which are yet to come count too.  */
static bool
is_pictograph (int32_t code)
{
  return is_within (code, 0x1f000, 0x1faff) || is_within (code, 0x2190, 0x2bff)
         || code == 0xa9 || code == 0xae || code == 0x203c || code == 0x2049
         || code == 0x2122 || code == 0x2139 || code == 0x3030
         || code == 0x303d || code == 0x3297 || code == 0x3299;
}

static bool
is_skin_tone (int32_t code)
{
  return is_within (code, 0x1f3fb, 0x1f3ff);
}

static bool
is_flag_half (int32_t code)
{
  return is_within (code, 0x1f1e6, 0x1f1ff);
}

/* The viramas that bind two consonants into a conjunct.  */
static bool
is_linker (int32_t code)
{
  static const int32_t linkers[]
      = { 0x94d,  0x9cd,  0xacd,  0xb4d,  0xc4d,  0xd4d, 0x1039,
          0x17d2, 0x1a60, 0x1b44, 0x1bab, 0xa9c0, 0xaaf6 };
  for (size_t i = 0;
       i < sizeof linkers / sizeof *linkers && linkers[i] <= code; i++)
    if (code == linkers[i])
      return true;
  return false;
}

struct cluster
{
  int32_t first, last;
  int32_t linker; /* Since the last consonant, or 0.  */
  size_t count;
};

static bool
continues (const struct cluster *cluster, int32_t next)
{
  const int32_t last = cluster->last;
  if (last == INVALID_BYTE || next < FIRST_JOINING)
    return false;
  if (is_flag_half (last) && is_flag_half (next))
    return cluster->count == 1;
  if (last == ZERO_WIDTH_JOINER && is_pictograph (next))
    return is_pictograph (cluster->first);
  if (cluster->linker / SCRIPT_CODES == next / SCRIPT_CODES
      && uc_is_alnum (next))
    return true;
  return !uc_is_grapheme_break (last, next);
}

size_t
cluster_size (struct text text)
{
  const struct character first = utf8_character (text);
  struct cluster cluster = { first.code, first.code, 0, 1 };
  size_t size = first.size;
  while (size < text.size && !c_isascii (text.bytes[size]))
    {
      const struct character next = utf8_character (skip_bytes (text, size));
      if (!continues (&cluster, next.code))
        break;
      if (next.code != ZERO_WIDTH_JOINER)
        cluster.linker = is_linker (next.code) ? next.code : 0;
      cluster.last = next.code;
      cluster.count++;
      size += next.size;
    }
  return size;
}

int
code_width (int32_t code)
{
  if (code == SOFT_HYPHEN)
    return 1;
  return is_within (code, 0x1fa70, 0x1faff)
                 || is_within (code, 0x1f6d5, 0x1f6df)
             ? 2
             : max_index (uc_width (code, "UTF-8"), 0);
}

int
cluster_width (struct text cluster)
{
  const int32_t first = utf8_character (cluster).code;
  const bool may_be_emoji = is_pictograph (first) || c_isdigit (first)
                            || first == '#' || first == '*';
  int width = 0;
  for (struct text rest = cluster; rest.size > 0 && width < INT16_MAX;)
    {
      const struct character character = utf8_character (rest);
      const int32_t code = character.code;
      if (may_be_emoji && rest.size < cluster.size
          && (code == EMOJI_STYLE || is_skin_tone (code)
              || is_pictograph (code)))
        return 2;
      width += code == INVALID_BYTE ? 0 : code_width (code);
      rest = skip_bytes (rest, character.size);
    }
  return width;
}

bool
may_join (int32_t code)
{
  const int property = uc_graphemeclusterbreak_property (code);
  return property != GBP_OTHER && property != GBP_LV && property != GBP_LVT;
}

bool
is_invisible (int32_t code)
{
  return code >= NO_BREAK_SPACE
         && (code == NO_BREAK_SPACE || code == FIGURE_SPACE
             || code == NARROW_NO_BREAK_SPACE || uc_is_space (code)
             || uc_is_property_default_ignorable_code_point (code));
}

bool
hides_character (struct text cluster)
{
  if (cluster_width (cluster) == 2
      && (is_pictograph (utf8_character (cluster).code)
          || c_isascii (*cluster.bytes)))
    return false;
  for (struct character character; cluster.size > 0;
       cluster = skip_bytes (cluster, character.size))
    if (is_invisible ((character = utf8_character (cluster)).code))
      return true;
  return false;
}
