#include <config.h>

#include "pattern/syntax.h"

#include <stdlib.h>

#include "c-ctype.h"
#include "pattern/runaway.h"
#include "support/allocate.h"
#include "unicode/characters.h"
#include "xalloc.h"

enum
{
  /* One byte of a pattern makes at most three nodes: an operand, an empty
     operand, and the node that joins them.  */
  NODES_PER_BYTE = 3,

  /* The C library refuses more.  */
  MAX_COUNT = 32767
};

struct parser
{
  struct syntax_tree *tree;
  bool is_basic;
  const char *at;
  const char *copied; /* How far POSIX_SOURCE has got.  */
  int32_t groups, depth;
};

static const struct node *parse_choice (struct parser *parser);

static struct node *
add_node (struct parser *parser, struct node node)
{
  struct syntax_tree *tree = parser->tree;
  tree->nodes[tree->node_count] = node;
  return &tree->nodes[tree->node_count++];
}

/* Return the length of the operator SIGN if it is at TEXT, or 0.  */
static size_t
operator_size (const struct parser *parser, const char *text, char sign)
{
  const bool is_escaped = parser->is_basic && sign != '*';
  return is_escaped ? 2 * (size_t) (text[0] == '\\' && text[1] == sign)
                    : text[0] == sign;
}

static bool
take_operator (struct parser *parser, char sign)
{
  const size_t size = operator_size (parser, parser->at, sign);
  parser->at += size;
  return size > 0;
}

static bool
ends_branch (const struct parser *parser, const char *text)
{
  return !*text || operator_size (parser, text, '|')
         || (parser->depth > 0 && operator_size (parser, text, ')'));
}

static struct text
take_bytes (struct parser *parser, size_t size)
{
  parser->at += size;
  return (struct text){ parser->at - size, size };
}

static struct text
take_character (struct parser *parser)
{
  const struct character character = locale_character (
      (struct text){ parser->at, strnlen (parser->at, MB_CUR_MAX) });
  parser->tree->is_odd
      |= character.code == '\n'
         || (character.code == INVALID_BYTE && MB_CUR_MAX > 1);
  return take_bytes (parser, character.size);
}

static void
note_misleading (struct parser *parser, struct text text)
{
  if (!parser->is_basic && !parser->tree->misleading.bytes)
    parser->tree->misleading = text;
}

static struct text
take_bracket (struct parser *parser)
{
  const char *const start = parser->at++;
  parser->at += *parser->at == '^';
  parser->at += *parser->at == ']';
  bool has_escape = false;
  while (*parser->at && *parser->at != ']')
    {
      const char *at = parser->at;
      const char *end = at[0] == '[' && at[1] && strchr (":.=", at[1])
                            ? strstr (at + 2, (char[]){ at[1], ']', '\0' })
                            : NULL;
      has_escape |= at[0] == '\\' && c_isalpha (at[1]);
      parser->tree->is_odd |= end && at[1] != ':';
      if (end)
        parser->at = end + 2;
      else if (at[0] == '\\' && at[1] == '\\')
        parser->at += 2;
      else
        take_character (parser);
    }
  parser->at += *parser->at == ']';
  if (has_escape)
    note_misleading (parser, text_between (start, parser->at));
  return text_between (start, parser->at);
}

/* Give the C library other text in place of the escape that comes next:
   USUAL, or BEFORE_CR in the source of that name.  */
static void
replace_escape (struct parser *parser, const char *usual,
                const char *before_cr)
{
  struct syntax_tree *tree = parser->tree;
  const struct text kept = text_between (parser->copied, parser->at);
  put_text (&tree->posix_source, kept);
  put_string (&tree->posix_source, usual);
  put_text (&tree->source_before_cr, kept);
  put_string (&tree->source_before_cr, before_cr);
  parser->copied = parser->at + 2;
}

static struct node
take_digit_class (struct parser *parser)
{
  const char *class = parser->at[1] == 'd' ? "[[:digit:]]" : "[^[:digit:]]";
  replace_escape (parser, class, class);
  parser->at += 2;
  return (struct node){ NODE_SET, string_text (class) };
}

/* Read a backslash and what follows, which is no operator.  */
static struct node
take_escape (struct parser *parser)
{
  const char c = parser->at[1];
  if (c_tolower (c) == 'd' && !parser->is_basic)
    return take_digit_class (parser);
  if (strchr ("wWsS", c))
    return (struct node){ NODE_SET, take_bytes (parser, 2) };
  if (c == '\'')
    replace_escape (parser, "\\'", "\\'.\\'");
  if (strchr ("bB<>`'", c))
    return (struct node){ NODE_ANCHOR, take_bytes (parser, 2),
                          .can_be_empty = true };
  if ('1' <= c && c <= '9')
    return (struct node){ NODE_REFERENCE, take_bytes (parser, 2),
                          .number = c - '0', .can_be_empty = true };
  if (c_isalnum (c))
    note_misleading (parser, (struct text){ parser->at, 2 });
  parser->at++;
  return (struct node){ NODE_LITERAL, take_character (parser) };
}

static struct node
take_group (struct parser *parser)
{
  const int32_t number = ++parser->groups;
  parser->depth++;
  const struct node *body = parse_choice (parser);
  parser->depth--;
  take_operator (parser, ')');
  return (struct node){ NODE_GROUP, .first = body, .number = number,
                        .can_be_empty = body->can_be_empty };
}

static struct node
take_operand (struct parser *parser, bool starts_branch)
{
  const char *at = parser->at;
  for (const char *sign = "*+?{"; *sign; sign++)
    parser->tree->is_odd |= operator_size (parser, at, *sign) > 0;
  if (take_operator (parser, '('))
    return take_group (parser);
  if (*at == '[' || *at == '.')
    return (struct node){ NODE_SET, *at == '[' ? take_bracket (parser)
                                               : take_bytes (parser, 1) };
  if (*at == '\\' && at[1])
    return take_escape (parser);
  if ((*at == '^' && (starts_branch || !parser->is_basic))
      || (*at == '$' && (ends_branch (parser, at + 1) || !parser->is_basic)))
    {
      parser->tree->ends_before_cr |= *at == '$' && !parser->is_basic;
      return (struct node){ NODE_ANCHOR, take_bytes (parser, 1),
                            .can_be_empty = true };
    }
  return (struct node){ NODE_LITERAL, take_character (parser) };
}

static int32_t
take_count (struct parser *parser, int32_t omitted)
{
  int32_t count = c_isdigit (*parser->at) ? 0 : omitted;
  for (; c_isdigit (*parser->at); parser->at++)
    count = min_index (10 * count + *parser->at - '0', MAX_COUNT);
  return count;
}

static void
take_interval (struct parser *parser, struct node *repeat)
{
  const char *const start = parser->at - 1;
  repeat->least = repeat->most = take_count (parser, 0);
  if (*parser->at == ',')
    {
      parser->at++;
      repeat->most = take_count (parser, UNBOUNDED);
    }
  parser->tree->is_odd |= !take_operator (parser, '}');
  if (*parser->at == '?' && repeat->least < repeat->most)
    note_misleading (parser, text_between (start, parser->at + 1));
}

/* Fill REPEAT from the operator that comes next; return false if none
   does.  */
static bool
take_repeat (struct parser *parser, struct node *repeat)
{
  *repeat = (struct node){ NODE_REPEAT, .most = UNBOUNDED };
  if (take_operator (parser, '{'))
    {
      take_interval (parser, repeat);
      return true;
    }
  if (take_operator (parser, '+'))
    repeat->least = 1;
  else if (take_operator (parser, '?'))
    repeat->most = 1;
  else if (!take_operator (parser, '*'))
    return false;
  repeat->is_lazy = !parser->is_basic && take_operator (parser, '?');
  parser->tree->has_lazy |= repeat->is_lazy;
  return true;
}

static const struct node *
parse_piece (struct parser *parser, bool starts_branch)
{
  const struct node *piece
      = add_node (parser, take_operand (parser, starts_branch));
  for (struct node repeat;
       piece->kind != NODE_ANCHOR && take_repeat (parser, &repeat);)
    {
      repeat.first = piece;
      repeat.can_be_empty = repeat.least == 0 || piece->can_be_empty;
      piece = add_node (parser, repeat);
    }
  return piece;
}

static const struct node *
parse_branch (struct parser *parser)
{
  if (ends_branch (parser, parser->at))
    return add_node (parser,
                     (struct node){ NODE_EMPTY, .can_be_empty = true });
  const struct node *branch = parse_piece (parser, true);
  while (!ends_branch (parser, parser->at))
    {
      const struct node *next = parse_piece (parser, false);
      branch = add_node (
          parser,
          (struct node){ NODE_SEQUENCE, .first = branch, .second = next,
                         .can_be_empty
                         = branch->can_be_empty && next->can_be_empty });
    }
  return branch;
}

static const struct node *
parse_choice (struct parser *parser)
{
  const struct node *choice = parse_branch (parser);
  while (take_operator (parser, '|'))
    {
      const struct node *next = parse_branch (parser);
      choice = add_node (
          parser, (struct node){ NODE_CHOICE, .first = choice, .second = next,
                                 .can_be_empty = choice->can_be_empty
                                                 || next->can_be_empty });
    }
  return choice;
}

void
parse_pattern (struct syntax_tree *tree, const char *source,
               enum syntax syntax)
{
  const size_t size = strlen (source);
  *tree = (struct syntax_tree){ .nodes = xnmalloc (NODES_PER_BYTE * size + 1,
                                                   sizeof *tree->nodes),
                                .posix_source = memory_sink (0),
                                .source_before_cr = memory_sink (0) };
  struct parser parser = { tree, syntax == BASIC_SYNTAX, source, source };
  watch_pattern (source, size);
  tree->root = parse_choice (&parser);
  stop_watching ();
  put_string (&tree->posix_source, parser.copied);
  put_string (&tree->source_before_cr, parser.copied);
  if (tree->posix_source.failed || tree->source_before_cr.failed)
    xalloc_die ();
}

void
free_syntax_tree (struct syntax_tree *tree)
{
  release (tree->nodes);
  release (tree->posix_source.start);
  release (tree->source_before_cr.start);
}
