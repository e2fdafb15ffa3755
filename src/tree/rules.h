/* Patterns for paths, in the syntax of gitignore.  */

#ifndef MYDIFF_TREE_RULES_H
#define MYDIFF_TREE_RULES_H

#include "support/types.h"

struct rule
{
  char *storage;
  char **segments; /* What lies between its slashes; null for "**".  */
  size_t count;
  bool is_negated, needs_directory;
  bool is_anchored; /* Else its one segment matches at any depth.  */
};

struct rules
{
  struct rule *at;
  size_t count, room;
};

/* Add the one PATTERN, unless it is blank.  */
void add_rule (struct rules *rules, struct text pattern);

/* Add the patterns in the lines of an ignore FILE.  */
void add_rules (struct rules *rules, struct text file);

/* Release what RULES hold.  */
void free_rules (struct rules *rules);

/* The names on the way from the folder of some rules to a file.  */
struct path
{
  const char *const *names;
  size_t count;
  bool is_directory;
};

enum rule_match
{
  NO_RULE_MATCHES,
  RULE_HOLDS,
  RULE_NEGATED
};

/* Return what the last of RULES that matches PATH says.  */
enum rule_match rule_on (const struct rules *rules, struct path path);

/* Return true if one of RULES may hold for something below PATH.  */
bool may_hold_below (const struct rules *rules, struct path path);

#endif
