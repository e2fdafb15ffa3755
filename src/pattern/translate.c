/* When a POSIX pattern may be given to PCRE2.  The two differ in three ways.

   Sets.  What [a-z] or \w holds depends on the locale.  So the C library is
   asked about each character that the text has (alphabet.c), and the
   translation lists the answers.  A line with invalid bytes is left to the C
   library.

   The match that counts.  POSIX takes the longest at a place, and Perl the
   first that it finds.  On the text ab:

   a?(ab)?   POSIX matches ab.  Perl takes a, fails at (ab)?, and stops.
   a?b?      Both match ab.

   In the second pattern, the next character always decides which way to go, so
   there is only one way to match and Perl's is the longest (is_decided).  For
   the first, perl.c lets PCRE2 try every way at the place that it found, and
   keeps the longest.

   Corners.  Back-references, \B, anchors in a repeat, anything after a $, and
   syntax that only the C library can interpret are never translated
   (can_translate).  */

#include <config.h>

#include "pattern/translate.h"

#include <stdio.h>
#include <stdlib.h>

#include "c-ctype.h"
#include "unicode/characters.h"
#include "xalloc.h"

/* The functions here recurse, and some take quadratic time.  */
enum
{
  MAX_NODES = 2000
};

/* The C library treats \B and anchors inside repeats in its own way.  Matchers
   also disagree about a lazy repeat of something that can be empty.  */
static bool
is_translatable (const struct syntax_tree *tree, const struct node *node,
                 bool is_repeated)
{
  if (!node)
    return true;
  if (node->kind == NODE_ANCHOR)
    return !is_repeated && end_of (node->source)[-1] != 'B';
  if (node->kind == NODE_LITERAL)
    return c_isascii (*node->source.bytes) || MB_CUR_MAX == 1
           || is_utf8_locale ();
  const bool repeats = node->kind == NODE_REPEAT;
  return node->kind != NODE_REFERENCE
         && !(repeats && tree->has_lazy && node->first->can_be_empty)
         && is_translatable (tree, node->first, is_repeated || repeats)
         && is_translatable (tree, node->second, is_repeated);
}

/* Return true if within NODE, which IS_FOLLOWED or not, something comes after
   a $.  In a translation that could match the CR which the $ stood before.  */
static bool
continues_after_line_end (const struct node *node, bool is_followed)
{
  if (!node)
    return false;
  if (node->kind == NODE_ANCHOR)
    return is_followed && *node->source.bytes == '$';
  return continues_after_line_end (node->first,
                                   is_followed || node->kind == NODE_SEQUENCE)
         || continues_after_line_end (node->second, is_followed);
}

bool
can_translate (const struct syntax_tree *tree)
{
  return !tree->is_odd && tree->node_count <= MAX_NODES
         && is_translatable (tree, tree->root, false)
         && !(tree->ends_before_cr
              && continues_after_line_end (tree->root, false));
}

struct translator
{
  struct translation *result;
  struct sink *out;
  const char *name;
  struct alphabet *alphabet;
};

static void
put_code (struct translator *translator, int32_t code)
{
  char text[sizeof "\\x{ffffffff}"];
  put_bytes (translator->out, text,
             snprintf (text, sizeof text, "\\x{%x}", (unsigned int) code));
  translator->result->is_utf8
      |= translator->alphabet->is_utf8 && !c_isascii (code);
}

static void
put_code_range (struct translator *translator, struct range codes)
{
  if (range_length (codes) == 0)
    return;
  put_code (translator, codes.start);
  put_char (translator->out, '-');
  put_code (translator, codes.end - 1);
}

/* A range may run across pages that were never looked up, because the text has
   no character from those pages.  */
static void
put_set (struct translator *translator, struct text source)
{
  const struct character_set *set
      = set_for (translator->alphabet, translator->name, source);
  struct range codes = { 0, 0 };
  bool is_empty = true;
  put_char (translator->out, '[');
  for (int32_t page = 0; page < PAGES; page++)
    for (int32_t i = 0; translator->alphabet->is_known[page] && i < PAGE_CODES;
         i++)
      if (set->pages[page] >> i & 1)
        {
          const int32_t code = page * PAGE_CODES + i;
          codes = (struct range){ range_length (codes) ? codes.start : code,
                                  code + 1 };
          is_empty = false;
        }
      else
        {
          put_code_range (translator, codes);
          codes.start = codes.end;
        }
  put_code_range (translator, codes);
  put_string (translator->out, is_empty ? "^\\s\\S]" : "]");
}

/* Write FORM with the set of word characters for each W.  */
static void
put_template (struct translator *translator, const char *form)
{
  for (; *form; form++)
    if (*form == 'W')
      put_set (translator, string_text ("\\w"));
    else
      put_char (translator->out, *form);
}

static const char *
anchor_template (char name, enum syntax syntax)
{
  switch (name)
    {
    case '<':
      return "(?<!W)(?=W)";
    case '>':
      return "(?<=W)(?!W)";
    case 'b':
      return "(?:(?<!W)(?=W)|(?<=W)(?!W))";
    case '$':
      return syntax == EXTENDED_SYNTAX ? "(?=\\r?$)" : "$";
    case '\'':
      return "$";
    default:
      return "^";
    }
}

static void
put_counts (struct sink *out, const struct node *repeat)
{
  put_char (out, '{');
  put_number (out, repeat->least);
  put_char (out, ',');
  if (repeat->most != UNBOUNDED)
    put_number (out, repeat->most);
  put_string (out, repeat->is_lazy ? "}?" : "}");
}

static void put_node (struct translator *translator, const struct node *node);

static void
put_grouped (struct translator *translator, const struct node *node)
{
  const bool is_atom = node->kind == NODE_LITERAL || node->kind == NODE_SET
                       || node->kind == NODE_GROUP;
  put_string (translator->out, is_atom ? "" : "(?:");
  put_node (translator, node);
  put_string (translator->out, is_atom ? "" : ")");
}

static void
put_node (struct translator *translator, const struct node *node)
{
  switch (node->kind)
    {
    case NODE_LITERAL:
      put_code (translator, translator->alphabet->is_utf8
                                ? utf8_character (node->source).code
                                : (uint8_t) *node->source.bytes);
      break;
    case NODE_SET:
      put_set (translator, node->source);
      break;
    case NODE_ANCHOR:
      put_template (translator,
                    anchor_template (end_of (node->source)[-1],
                                     translator->alphabet->syntax));
      break;
    case NODE_GROUP:
      put_grouped (translator, node->first);
      break;
    case NODE_REPEAT:
      put_grouped (translator, node->first);
      put_counts (translator->out, node);
      break;
    case NODE_SEQUENCE:
    case NODE_CHOICE:
      put_node (translator, node->first);
      put_repeated (translator->out, '|', node->kind == NODE_CHOICE);
      put_node (translator, node->second);
      break;
    default:
      break;
    }
}

/* The characters that something can start with.  All beyond ASCII count as
   one.  */
struct starters
{
  uint64_t pages[ASCII_PAGES + 1];
};

static struct starters
either (struct starters a, struct starters b)
{
  for (int i = 0; i <= ASCII_PAGES; i++)
    a.pages[i] |= b.pages[i];
  return a;
}

static bool
overlap (struct starters a, struct starters b)
{
  return (a.pages[0] & b.pages[0]) || (a.pages[1] & b.pages[1])
         || (a.pages[ASCII_PAGES] && b.pages[ASCII_PAGES]);
}

static struct starters
starters_of (const struct translator *translator, const struct node *node)
{
  struct starters starters = { { 0 } };
  if (node->kind == NODE_LITERAL)
    {
      const uint8_t byte = *node->source.bytes;
      starters.pages[min_index (byte / PAGE_CODES, ASCII_PAGES)]
          = UINT64_C (1) << byte % PAGE_CODES;
    }
  else if (node->kind == NODE_SET)
    {
      const struct character_set *set
          = set_for (translator->alphabet, translator->name, node->source);
      for (int32_t page = 0, left = translator->alphabet->known_count;
           left > 0; page++)
        if (translator->alphabet->is_known[page])
          {
            starters.pages[min_index (page, ASCII_PAGES)] |= set->pages[page];
            left--;
          }
    }
  else if (node->first)
    {
      starters = starters_of (translator, node->first);
      if (node->second
          && (node->kind == NODE_CHOICE || node->first->can_be_empty))
        starters = either (starters, starters_of (translator, node->second));
    }
  return starters;
}

/* Return true if in NODE, which NEXT may follow, one character always decides
   which way to go.  Then there is just one path through any text.  Perl goes
   down it as far as it can, and backs up to the longest match.  */
static bool
is_decided (const struct translator *translator, const struct node *node,
            struct starters next)
{
  const struct node *first = node->first, *second = node->second;
  if (!first)
    return true;
  if (node->kind == NODE_GROUP)
    return is_decided (translator, first, next);
  if (node->kind == NODE_SEQUENCE)
    {
      const struct starters then = starters_of (translator, second);
      return is_decided (translator, second, next)
             && is_decided (translator, first,
                            second->can_be_empty ? either (then, next) : then);
    }
  const struct starters own = starters_of (translator, first);
  if (node->kind == NODE_CHOICE)
    return !node->can_be_empty
           && !overlap (own, starters_of (translator, second))
           && is_decided (translator, first, next)
           && is_decided (translator, second, next);
  return !first->can_be_empty
         && (node->least == node->most || !overlap (own, next))
         && is_decided (translator, first,
                        node->most > 1 ? either (own, next) : next);
}

struct translation
translate (const struct syntax_tree *tree, const char *name,
           struct alphabet *alphabet)
{
  struct translation result
      = { memory_sink (0),
          alphabet->is_utf8 && alphabet->known_count > ASCII_PAGES };
  struct translator translator = { &result, &result.source, name, alphabet };
  put_node (&translator, tree->root);
  if (result.source.failed)
    xalloc_die ();
  result.finds_longest
      = is_decided (&translator, tree->root, (struct starters){ { 0 } });
  return result;
}
