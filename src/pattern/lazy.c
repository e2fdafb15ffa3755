/* The tree becomes a program, which is run with backtracking.  */

#include <config.h>

#include "pattern/lazy.h"

#include "pattern/runaway.h"
#include "process/arrays.h"
#include "support/allocate.h"
#include "unicode/characters.h"
#include "xalloc.h"

enum operation
{
  STEP_OVER, /* Match the node, which has no parts.  */
  FORK,      /* Go on, and if that fails, jump.  */
  FORK_AWAY, /* Jump, and if that fails, go on.  */
  JUMP,
  SAVE,          /* Put the place in a slot.  */
  JUMP_IF_STUCK, /* If the place is the one in a slot.  */
  ACCEPT
};

struct instruction
{
  enum operation operation;
  size_t target, slot;
  const struct node *node;
  struct character_set *set;
};

/* What to do after a failure: go on at TARGET, or restore a slot.  */
struct choice_point
{
  size_t target, slot;
  const char *place;
};

enum
{
  NO_SLOT = 0 /* There is no group 0.  */
};

struct lazy_pattern
{
  const char *name;
  struct alphabet *alphabet;
  ARRAY_OF (struct instruction) program;
  const char **slots; /* Two for each group, then one for each loop.  */
  size_t slot_count;
  ARRAY_OF (struct choice_point) choice_points;
};

static size_t
emit (struct lazy_pattern *pattern, struct instruction instruction)
{
  APPEND (&pattern->program, instruction);
  return pattern->program.count - 1;
}

static void
patch_jump (struct lazy_pattern *pattern, size_t jump)
{
  pattern->program.at[jump].target = pattern->program.count;
}

static void emit_node (struct lazy_pattern *pattern, const struct node *node);

/* Emit the turns of REPEAT that may be left out, of which there are COUNT.  */
static void
emit_optional (struct lazy_pattern *pattern, const struct node *repeat,
               int32_t count)
{
  if (count == 0)
    return;
  const size_t fork = emit (
      pattern, (struct instruction){ repeat->is_lazy ? FORK_AWAY : FORK });
  if (repeat->most == UNBOUNDED)
    {
      const size_t slot = pattern->slot_count++;
      emit (pattern, (struct instruction){ SAVE, .slot = slot });
      emit_node (pattern, repeat->first);
      emit (pattern, (struct instruction){ JUMP_IF_STUCK,
                                           pattern->program.count + 2, slot });
      emit (pattern, (struct instruction){ JUMP, fork });
    }
  else
    {
      emit_node (pattern, repeat->first);
      emit_optional (pattern, repeat, count - 1);
    }
  patch_jump (pattern, fork);
}

static void
emit_choice (struct lazy_pattern *pattern, const struct node *choice)
{
  const size_t fork = emit (pattern, (struct instruction){ FORK });
  emit_node (pattern, choice->first);
  const size_t jump = emit (pattern, (struct instruction){ JUMP });
  patch_jump (pattern, fork);
  emit_node (pattern, choice->second);
  patch_jump (pattern, jump);
}

static void
emit_node (struct lazy_pattern *pattern, const struct node *node)
{
  switch (node->kind)
    {
    case NODE_GROUP:
      emit (pattern,
            (struct instruction){ SAVE, .slot = 2 * (size_t) node->number });
      emit_node (pattern, node->first);
      emit (pattern, (struct instruction){
                         SAVE, .slot = 2 * (size_t) node->number + 1 });
      break;
    case NODE_SEQUENCE:
      emit_node (pattern, node->first);
      emit_node (pattern, node->second);
      break;
    case NODE_CHOICE:
      emit_choice (pattern, node);
      break;
    case NODE_REPEAT:
      for (int32_t i = 0; i < node->least; i++)
        emit_node (pattern, node->first);
      emit_optional (pattern, node, node->most - node->least);
      break;
    default:
      emit (pattern, (struct instruction){
                         STEP_OVER, .node = node,
                         .set = set_for (pattern->alphabet, pattern->name,
                                         node->kind == NODE_SET
                                             ? node->source
                                             : string_text ("\\w")) });
    }
}

struct lazy_pattern *
compile_lazy (const struct syntax_tree *tree, const char *name,
              struct alphabet *alphabet)
{
  struct lazy_pattern *pattern = xmalloc (sizeof *pattern);
  *pattern = (struct lazy_pattern){ name, alphabet,
                                    .slot_count = 2 * (tree->node_count + 1) };
  watch_pattern (name, 0);
  emit_node (pattern, tree->root);
  stop_watching ();
  emit (pattern, (struct instruction){ ACCEPT });
  pattern->slots = xcalloc (pattern->slot_count, sizeof *pattern->slots);
  return pattern;
}

void
free_lazy (struct lazy_pattern *pattern)
{
  if (!pattern)
    return;
  release (pattern->program.at);
  release (pattern->slots);
  release (pattern->choice_points.at);
  release (pattern);
}

static struct text
first_character (struct text text)
{
  return (struct text){ text.bytes,
                        text.size ? locale_character (text).size : 0 };
}

static bool
starts_with_one_of (struct character_set *set, struct text text)
{
  return text.size > 0 && set_holds (set, first_character (text));
}

/* Return true if the anchor of STEP holds where REST starts in LINE.  */
static bool
anchor_holds (const struct instruction *step, struct text line,
              struct text rest)
{
  const struct text passed = text_between (line.bytes, rest.bytes);
  const char name = end_of (step->node->source)[-1];
  if (name == '^' || name == '`')
    return passed.size == 0;
  if (name == '$' || name == '\'')
    return rest.size == 0
           || (name == '$' && texts_equal (rest, string_text ("\r")));
  const size_t last
      = passed.size > 0 && is_utf8_locale () ? last_utf8_size (passed) : 1;
  const bool before = starts_with_one_of (
      step->set,
      skip_bytes (passed, passed.size - min_size (last, passed.size)));
  const bool after = starts_with_one_of (step->set, rest);
  return name == 'B' ? before == after
                     : before != after && name != (before ? '<' : '>');
}

static const char *
after_copy (struct text rest, struct text wanted)
{
  return rest.size >= wanted.size
                 && memcmp (rest.bytes, wanted.bytes, wanted.size) == 0
             ? rest.bytes + wanted.size
             : NULL;
}

/* Return where STEP leads from PLACE in LINE, or null if it fails.  */
static const char *
step_over (const struct lazy_pattern *pattern, const struct instruction *step,
           struct text line, const char *place)
{
  const struct text rest = text_between (place, end_of (line));
  const char *const *group = pattern->slots + 2 * (size_t) step->node->number;
  switch (step->node->kind)
    {
    case NODE_SET:
      return starts_with_one_of (step->set, rest)
                 ? end_of (first_character (rest))
                 : NULL;
    case NODE_ANCHOR:
      return anchor_holds (step, line, rest) ? place : NULL;
    case NODE_REFERENCE:
      return group[1] && group[0] <= group[1]
                 ? after_copy (rest, text_between (group[0], group[1]))
                 : NULL;
    case NODE_LITERAL:
      return after_copy (rest, step->node->source);
    default:
      return place;
    }
}

static void
push (struct lazy_pattern *pattern, struct choice_point choice_point)
{
  APPEND (&pattern->choice_points, choice_point);
}

/* Follow one way through LINE, from instruction AT and PLACE, noting the
   others as choice points.  Return where it ends in a match, or null.  */
static const char *
follow (struct lazy_pattern *pattern, struct text line, size_t at,
        const char *place)
{
  while (place && pattern->program.at[at].operation != ACCEPT)
    {
      const struct instruction *step = &pattern->program.at[at++];
      const enum operation operation = step->operation;
      if (operation == STEP_OVER)
        place = step_over (pattern, step, line, place);
      else if (operation == SAVE)
        {
          push (pattern, (struct choice_point){ 0, step->slot,
                                                pattern->slots[step->slot] });
          pattern->slots[step->slot] = place;
        }
      else if (operation == FORK || operation == FORK_AWAY)
        push (pattern,
              (struct choice_point){ operation == FORK ? step->target : at,
                                     NO_SLOT, place });
      if (operation == JUMP || operation == FORK_AWAY
          || (operation == JUMP_IF_STUCK
              && pattern->slots[step->slot] == place))
        at = step->target;
    }
  return place;
}

/* Return the end of the first match at START that is not empty, or START.  */
static const char *
match_at (struct lazy_pattern *pattern, struct text line, const char *start)
{
  const char *end = start;
  push (pattern, (struct choice_point){ 0, NO_SLOT, start });
  while (pattern->choice_points.count > 0)
    {
      const struct choice_point choice_point
          = pattern->choice_points.at[--pattern->choice_points.count];
      if (choice_point.slot != NO_SLOT)
        pattern->slots[choice_point.slot] = choice_point.place;
      else if (end == start
               && !(end = follow (pattern, line, choice_point.target,
                                  choice_point.place)))
        end = start;
    }
  return end;
}

struct text
next_lazy_match (struct lazy_pattern *pattern, struct text line,
                 const char *from)
{
  const char *end = from;
  watch_pattern (pattern->name, line.size);
  while (from < end_of (line)
         && (end = match_at (pattern, line, from)) == from)
    end = from = end_of (first_character (text_between (from, end_of (line))));
  stop_watching ();
  return text_between (from, end);
}
