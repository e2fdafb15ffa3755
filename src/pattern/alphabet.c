#include <config.h>

#include "pattern/alphabet.h"

#include <stdlib.h>
#include <unistr.h>

#include "c-ctype.h"
#include "kernels/scan.h"
#include "support/allocate.h"
#include "unicode/characters.h"
#include "xalloc.h"

static void
ask_about_page (const struct alphabet *alphabet, struct character_set *set,
                int32_t page)
{
  uint64_t bits = 0;
  for (int32_t i = 0; i < PAGE_CODES; i++)
    {
      const int32_t code = page * PAGE_CODES + i;
      uint8_t bytes[MAX_UTF8_BYTES] = { (uint8_t) code };
      const int size
          = alphabet->is_utf8 ? u8_uctomb (bytes, code, sizeof bytes) : 1;
      if (code != '\n'
          && posix_matches (&set->pattern,
                            (struct text){ (const char *) bytes, size }))
        bits |= UINT64_C (1) << i;
    }
  set->pages[page] = bits;
}

static void
learn_page (struct alphabet *alphabet, int32_t page)
{
  for (struct character_set *set = alphabet->sets; set; set = set->next)
    ask_about_page (alphabet, set, page);
  alphabet->is_known[page] = true;
  alphabet->known_count++;
}

struct alphabet *
new_alphabet (enum syntax syntax)
{
  struct alphabet *alphabet = xzalloc (sizeof *alphabet);
  alphabet->syntax = syntax;
  alphabet->is_utf8 = is_utf8_locale ();
  for (int32_t page = 0;
       page < (MB_CUR_MAX == 1 ? 2 * ASCII_PAGES : ASCII_PAGES); page++)
    learn_page (alphabet, page);
  return alphabet;
}

void
free_alphabet (struct alphabet *alphabet)
{
  for (struct character_set *set = alphabet->sets, *next; set; set = next)
    {
      next = set->next;
      regfree (&set->pattern.regex);
      release (set->pages);
      release (set);
    }
  release (alphabet);
}

struct character_set *
set_for (struct alphabet *alphabet, const char *name, struct text source)
{
  for (struct character_set *set = alphabet->sets; set; set = set->next)
    if (texts_equal (set->source, source))
      return set;
  struct character_set *set = xmalloc (sizeof *set);
  *set = (struct character_set){ alphabet->sets, source,
                                 .pages
                                 = xnmalloc (PAGES, sizeof *set->pages) };
  compile_posix (&set->pattern, name, source, alphabet->syntax);
  for (int32_t page = 0; page < PAGES; page++)
    if (alphabet->is_known[page])
      ask_about_page (alphabet, set, page);
  return alphabet->sets = set;
}

bool
set_holds (struct character_set *set, struct text character)
{
  const uint8_t byte = *character.bytes;
  return c_isascii (byte)
             ? set->pages[byte / PAGE_CODES] >> byte % PAGE_CODES & 1
             : posix_matches (&set->pattern, character);
}

struct text
learn_lines (struct alphabet *alphabet, struct text lines)
{
  if (MB_CUR_MAX == 1)
    return lines;
  for (struct text rest = lines; (rest = skip_ascii (rest)).size > 0;)
    do
      {
        const struct character character = utf8_character (rest);
        if (character.code == INVALID_BYTE || !alphabet->is_utf8)
          return (struct text){
            lines.bytes, start_of_line (lines.bytes, rest.bytes - lines.bytes)
          };
        if (!alphabet->is_known[character.code / PAGE_CODES])
          learn_page (alphabet, character.code / PAGE_CODES);
        rest = skip_bytes (rest, character.size);
      }
    while (rest.size > 1 && !c_isascii (rest.bytes[0] | rest.bytes[1]));
  return lines;
}
