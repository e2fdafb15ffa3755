/* Which characters the sets of some patterns hold, such as [a-z] or \w.  That
   depends on the locale in ways that only the C library knows.  So it is
   asked, a page of characters at a time, about those that turn up in the
   text.  */

#ifndef MYDIFF_PATTERN_ALPHABET_H
#define MYDIFF_PATTERN_ALPHABET_H

#include "pattern/posix.h"

enum
{
  PAGE_CODES = 64,
  ASCII_PAGES = 128 / PAGE_CODES,
  PAGES = 0x110000 / PAGE_CODES
};

struct character_set
{
  struct character_set *next;
  struct text source;
  struct posix_pattern pattern;
  uint64_t *pages; /* A bit for each code in the known ones.  */
};

struct alphabet
{
  enum syntax syntax;
  struct character_set *sets;

  /* Codes are bytes, or else in UTF-8 characters.  Other multi-byte encodings
     get no further than ASCII.  */
  bool is_utf8;
  int32_t known_count;
  bool is_known[PAGES];
};

/* Release the result with free_alphabet.  */
struct alphabet *new_alphabet (enum syntax syntax);
void free_alphabet (struct alphabet *alphabet);

/* Return the set that SOURCE stands for in the pattern NAME.  */
struct character_set *set_for (struct alphabet *alphabet, const char *name,
                               struct text source);

/* Return true if SET holds the one CHARACTER.  */
bool set_holds (struct character_set *set, struct text character);

/* Ask the C library about the characters in LINES.  Return the leading whole
   lines in which every character could be looked up.  */
struct text learn_lines (struct alphabet *alphabet, struct text lines);

#endif
