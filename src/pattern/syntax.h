/* A POSIX pattern as a tree.  */

#ifndef MYDIFF_PATTERN_SYNTAX_H
#define MYDIFF_PATTERN_SYNTAX_H

#include "pattern/pattern.h"
#include "support/sink.h"

enum node_kind
{
  NODE_EMPTY,
  NODE_LITERAL, /* The character in SOURCE.  */
  NODE_SET,     /* Any character that SOURCE matches.  */
  NODE_ANCHOR,  /* Named by the last byte of SOURCE.  */
  NODE_REFERENCE,
  NODE_GROUP,
  NODE_SEQUENCE,
  NODE_CHOICE,
  NODE_REPEAT
};

enum
{
  UNBOUNDED = INT32_MAX
};

struct node
{
  enum node_kind kind;
  struct text source;
  const struct node *first, *second;
  int32_t number; /* Of a group, or of the one referred to.  */
  int32_t least, most;
  bool is_lazy;
  bool can_be_empty;
};

struct syntax_tree
{
  const struct node *root;
  struct node *nodes;
  size_t node_count;

  /* For the C library, which knows no \d.  */
  struct sink posix_source;

  /* The same for a line whose last CR is left out so that $ can match there.
     \' cannot, as that is not the real end.  */
  struct sink source_before_cr;

  bool has_lazy;
  bool ends_before_cr; /* It has a $ that also matches before a last CR.  */

  /* Only the C library can tell what it means, or if it is valid.  */
  bool is_odd;

  /* The first part that does not do what it seems to, if any.  */
  struct text misleading;
};

/* Fill TREE from SOURCE, which need not be valid.  */
void parse_pattern (struct syntax_tree *tree, const char *source,
                    enum syntax syntax);

/* Release what TREE holds.  */
void free_syntax_tree (struct syntax_tree *tree);

#endif
