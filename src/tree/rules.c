#include <config.h>

#include "tree/rules.h"

#include "idx.h"
#include "process/arrays.h"
#include "support/allocate.h"
#include "tree/glob.h"
#include "xalloc.h"

static bool
is_escaped (struct text text, size_t at)
{
  bool escaped = false;
  while (at > 0 && text.bytes[--at] == '\\')
    escaped = !escaped;
  return escaped;
}

static bool
take_first (struct text *text, char c)
{
  const bool found = text->size > 0 && *text->bytes == c;
  *text = skip_bytes (*text, found);
  return found;
}

/* End SEGMENT at its first slash outside brackets, and return what follows
   that, or null if it has none.  */
static char *
cut_segment (char *segment)
{
  for (const char *at = segment; at && *at; at = end_of_glob_item (at))
    if (at[*at == '\\'] == '/')
      {
        char *const rest = strchr (at, '/') + 1;
        segment[at - segment] = '\0';
        return rest;
      }
  return NULL;
}

/* A last "**" stands for at least one name.  */
static void
split_segments (struct rule *rule, struct text pattern)
{
  rule->storage = ximemdup0 (pattern.bytes, (idx_t) pattern.size);
  rule->segments = xnmalloc (pattern.size + 2, sizeof *rule->segments);
  for (char *segment = rule->storage, *rest; segment; segment = rest)
    {
      rest = cut_segment (segment);
      const bool is_deep = rule->is_anchored && strlen (segment) > 1
                           && !segment[strspn (segment, "*")];
      if (!is_deep || !rest)
        rule->segments[rule->count++] = segment;
      if (is_deep)
        rule->segments[rule->count++] = NULL;
    }
}

void
add_rule (struct rules *rules, struct text pattern)
{
  while (pattern.size > 0 && end_of (pattern)[-1] == ' '
         && !is_escaped (pattern, pattern.size - 1))
    pattern.size--;
  struct rule rule = { .is_negated = take_first (&pattern, '!') };
  rule.needs_directory = pattern.size > 0 && end_of (pattern)[-1] == '/';
  pattern.size -= rule.needs_directory;
  rule.is_anchored = memchr (pattern.bytes, '/', pattern.size) != NULL;
  take_first (&pattern, '/');
  if (pattern.size == 0)
    return;
  split_segments (&rule, pattern);
  APPEND (rules, rule);
}

void
add_rules (struct rules *rules, struct text file)
{
  static const char mark[] = "\xef\xbb\xbf";
  if (file.size >= strlen (mark)
      && memcmp (file.bytes, mark, strlen (mark)) == 0)
    file = skip_bytes (file, strlen (mark));
  while (file.size > 0)
    {
      struct text line = first_line (file);
      file = skip_bytes (file, line.size);
      line = without_newline (line);
      line.size -= line.size > 0 && end_of (line)[-1] == '\r';
      if (!take_first (&line, '#'))
        add_rule (rules, line);
    }
}

void
free_rules (struct rules *rules)
{
  for (size_t i = 0; i < rules->count; i++)
    {
      release (rules->at[i].storage);
      release (rules->at[i].segments);
    }
  release (rules->at);
}

/* After a mismatch, the last "**" takes one more name.  */
static bool
matches_path (const struct rule *rule, struct path path)
{
  size_t segment = 0, after_deep = 0, resumed = 0;
  for (size_t name = 0; name < path.count;)
    if (segment < rule->count && !rule->segments[segment])
      {
        after_deep = ++segment;
        resumed = name;
      }
    else if (segment < rule->count
             && glob_matches (rule->segments[segment], path.names[name]))
      segment++, name++;
    else if (after_deep > 0)
      segment = after_deep, name = ++resumed;
    else
      return false;
  while (segment < rule->count && !rule->segments[segment])
    segment++;
  return segment == rule->count;
}

enum rule_match
rule_on (const struct rules *rules, struct path path)
{
  for (size_t i = rules->count; i-- > 0;)
    {
      const struct rule *rule = &rules->at[i];
      if ((path.is_directory || !rule->needs_directory)
          && (rule->is_anchored ? matches_path (rule, path)
                                : glob_matches (*rule->segments,
                                                path.names[path.count - 1])))
        return rule->is_negated ? RULE_NEGATED : RULE_HOLDS;
    }
  return NO_RULE_MATCHES;
}

static bool
may_match_below (const struct rule *rule, struct path path)
{
  for (size_t i = 0; rule->is_anchored && i < path.count && rule->segments[i];
       i++)
    if (i + 1 == rule->count
        || !glob_matches (rule->segments[i], path.names[i]))
      return false;
  return true;
}

bool
may_hold_below (const struct rules *rules, struct path path)
{
  for (size_t i = 0; i < rules->count; i++)
    if (!rules->at[i].is_negated && may_match_below (&rules->at[i], path))
      return true;
  return false;
}
