#include <config.h>

#include "tolerance/kd-tree.h"

#include <float.h>
#include <math.h>

enum
{
  LEAF_ROWS = 16,
  SAMPLED_ROWS = 7,

  /* One call of the caller's test takes about as long as visiting this many
     nodes.  */
  TEST_WORK = 8,

  /* Further columns are left to the test of the caller.  */
  MAX_COLUMNS = 256,

  /* Unlucky samples must not make the recursion deep.  */
  MAX_DEPTH = 96
};

struct kd_node
{
  uint32_t start; /* The index of the node's first row.  */

  /* The number of rows that have not been taken.  In a leaf, those come first.  */
  uint32_t size;

  uint32_t parent;
  uint32_t children; /* The index of the first of the two children, or 0.  */

  /* The node is split by this column.  The first child has the values up to
     the first bound, and the second child has those from the second bound
     on.  */
  uint32_t column;
  double bounds[2];

  uint8_t depth;
  bool is_leaf;    /* It will not be split.  */
  bool is_uniform; /* All its rows have the same values.  */
  bool has_one_hash;
};

static double
value_in (struct row row, uint32_t column)
{
  return column < row.count ? row.values[column] : 0;
}

/* Return the distance from A to B, as a multiple of the gap that the tolerance of
   TREE allows between them.  */
static double
steps_between (const struct kd_tree *tree, double a, double b)
{
  return fabs (a - b) / (allowed_gap (tree->tolerance, a, b) + DBL_MIN);
}

static uint32_t
add_node (struct kd_tree *tree, uint32_t parent, size_t start, size_t size)
{
  const struct kd_node *above
      = tree->nodes.count > 0 ? &tree->nodes.at[parent] : NULL;
  const int depth = above ? above->depth + 1 : 0;
  const struct kd_node node
      = { (uint32_t) start,
          (uint32_t) size,
          parent,
          .depth = (uint8_t) depth,
          .is_leaf = size <= LEAF_ROWS || depth == MAX_DEPTH,
          .has_one_hash = above && above->has_one_hash };
  APPEND (&tree->nodes, node);
  return (uint32_t) tree->nodes.count - 1;
}

struct kd_tree
new_kd_tree (struct tolerance tolerance, struct row *rows, size_t count)
{
  struct kd_tree tree
      = { tolerance, rows,
          .removals = new_array (count + 1, sizeof *tree.removals) };
  add_node (&tree, 0, 0, count);
  return tree;
}

void
free_kd_tree (struct kd_tree *tree)
{
  release (tree->nodes.at);
  release (tree->removals);
}

/* A way to split rows: those up to PIVOT in COLUMN go first.  */
struct cut
{
  uint32_t column;
  double pivot;
  double steps; /* The spread of the sample, or -1 if it has none.  */
};

/* Return the cut in COLUMN that about halves the SAMPLE.  */
static struct cut
cut_in_column (const struct kd_tree *tree, const struct row *sample,
               uint32_t column)
{
  double sorted[SAMPLED_ROWS];
  for (int i = 0; i < SAMPLED_ROWS; i++)
    {
      const double value = value_in (sample[i], column);
      int at = i;
      for (; at > 0 && sorted[at - 1] > value; at--)
        sorted[at] = sorted[at - 1];
      sorted[at] = value;
    }
  const double highest = sorted[SAMPLED_ROWS - 1];
  int middle = SAMPLED_ROWS / 2;
  while (middle > 0 && sorted[middle] == highest)
    middle--;
  return (struct cut){
    column, sorted[middle],
    sorted[0] == highest ? -1
    : column == 0        ? DBL_MAX
                         : steps_between (tree, sorted[middle], highest)
                        + steps_between (tree, sorted[0], sorted[middle])
  };
}

/* Return the cut in the column in which the SAMPLE is spread the most.  */
static struct cut
best_cut (const struct kd_tree *tree, const struct row *sample)
{
  struct cut best = { .steps = -1 };
  for (uint32_t column = 0; column < min_size (sample->count, MAX_COLUMNS);
       column++)
    {
      const struct cut cut = cut_in_column (tree, sample, column);
      if (cut.steps > best.steps)
        best = cut;
    }
  return best;
}

static bool
have_same_values (struct row a, struct row b)
{
  for (uint32_t column = 0; column < min_size (a.count, MAX_COLUMNS); column++)
    if (a.values[column] != value_in (b, column))
      return false;
  return true;
}

/* Return a cut for NODE and its ROWS.  The cut has no spread if all rows are the
   same.  Rows with different hashes are always separated first.  Record in NODE
   whether all its rows have one hash.  */
static struct cut
choose_cut (const struct kd_tree *tree, struct kd_node *node,
            const struct row *rows)
{
  const size_t count = node->size;
  struct row sample[SAMPLED_ROWS];
  for (uint64_t i = 0; i < SAMPLED_ROWS; i++)
    sample[i] = rows[((i + count) * GOLDEN_MULTIPLIER >> 32) * count >> 32];
  size_t alike = node->has_one_hash ? count : 0;
  while (alike < count && *rows[alike].values == *sample->values)
    alike++;
  node->has_one_hash = alike == count;
  if (!node->has_one_hash)
    sample[1] = rows[alike];
  const struct cut cut = best_cut (tree, sample);
  for (size_t i = 0; cut.steps < 0 && i < count; i++)
    if (!have_same_values (*sample, rows[i]))
      {
        sample[1] = rows[i];
        return best_cut (tree, sample);
      }
  return cut;
}

/* Reorder the ROWS of NODE for CUT, and set its bounds.  Return how many go
   first.  */
static size_t
partition (struct kd_node *node, struct row *rows, struct cut cut)
{
  size_t count = 0;
  double lowest_above = DBL_MAX;
  for (size_t i = 0; i < node->size; i++)
    {
      const struct row row = rows[i];
      const double value = value_in (row, cut.column);
      const double above = value > cut.pivot ? value : DBL_MAX;
      lowest_above = above < lowest_above ? above : lowest_above;
      rows[i] = rows[count];
      rows[count] = row;
      count += value <= cut.pivot;
    }
  node->column = cut.column;
  node->bounds[0] = cut.pivot;
  node->bounds[1] = lowest_above;
  return count;
}

/* Give node INDEX of TREE two children, or else make it a leaf.  */
static void
split_node (struct kd_tree *tree, uint32_t index)
{
  struct kd_node *node = &tree->nodes.at[index];
  const size_t start = node->start, size = node->size;
  const struct cut cut = choose_cut (tree, node, tree->rows + start);
  node->is_leaf = node->is_uniform = cut.steps < 0;
  if (node->is_leaf)
    return;
  const size_t first = partition (node, tree->rows + start, cut);
  node->children = (uint32_t) tree->nodes.count;
  add_node (tree, index, start, first);
  add_node (tree, index, start + first, size - first);
}

/* What a search asks of one column.  */
struct demand
{
  double low, high;
  double aim, weight;
};

struct kd_search
{
  struct kd_tree *tree;
  const struct kd_query *query;
  struct demand demands[MAX_COLUMNS];
  uint32_t columns;
  uint32_t leaf; /* Where it has found a row.  */
};

/* Prepare SEARCH for QUERY in TREE.  If NEEDS_NEAR, a row must be near the center
   of QUERY.  Otherwise it need only have the same hash.  */
static void
start_search (struct kd_search *search, struct kd_tree *tree,
              const struct kd_query *query, bool needs_near)
{
  search->tree = tree;
  search->query = query;
  search->columns = (uint32_t) min_size (query->center.count, MAX_COLUMNS);
  const double hash = *query->center.values;
  search->demands[0] = (struct demand){ hash, hash, hash, 0 };
  for (uint32_t column = 1; column < search->columns; column++)
    {
      const double value = query->center.values[column];
      const double reach = widest_gap (tree->tolerance, value);
      search->demands[column]
          = (struct demand){ needs_near ? value - reach : -DBL_MAX,
                             needs_near ? value + reach : DBL_MAX,
                             value_in (query->aim, column), 1 / reach };
    }
}

/* Return how far ROW is from the aim of SEARCH, or -1 if it is too far from
   the center.  */
static double
distance_of (const struct kd_search *search, struct row row)
{
  double distance = 0;
  for (uint32_t column = 0; column < search->columns; column++)
    {
      const struct demand *demand = &search->demands[column];
      const double value = value_in (row, column);
      if (value < demand->low || value > demand->high)
        return -1;
      distance += fabs (value - demand->aim) * demand->weight;
    }
  return distance >= 0 ? distance : DBL_MAX;
}

static bool
is_accepted (const struct kd_search *search, const struct row *row)
{
  search->tree->work += search->query->accepts ? TEST_WORK : 0;
  return !search->query->accepts
         || search->query->accepts (search->query->context, row->line);
}

/* Return a row of LEAF that SEARCH accepts, or null.  The row that is closest to
   the aim is tried first.  */
static struct row *
search_leaf (const struct kd_search *search, const struct kd_node *leaf)
{
  struct row *const rows = search->tree->rows + leaf->start;
  struct row *closest = NULL;
  double least = 0;
  for (size_t i = leaf->is_uniform ? leaf->size - 1 : 0; i < leaf->size; i++)
    {
      const double distance = distance_of (search, rows[i]);
      if (distance >= 0 && (!closest || distance < least))
        closest = &rows[i], least = distance;
    }
  if (!closest || is_accepted (search, closest))
    return closest;
  for (struct row *row = rows; row < rows + leaf->size; row++)
    if (row != closest && distance_of (search, *row) >= 0
        && is_accepted (search, row))
      return row;
  return NULL;
}

/* Return a row for SEARCH from node INDEX, or null.  */
static struct row *
search_node (struct kd_search *search, uint32_t index)
{
  struct kd_tree *tree = search->tree;
  if (tree->nodes.at[index].size == 0)
    return NULL;
  if (!tree->nodes.at[index].is_leaf && !tree->nodes.at[index].children)
    split_node (tree, index);
  const struct kd_node node = tree->nodes.at[index];
  tree->work++;
  if (node.has_one_hash
      && *tree->rows[node.start].values != search->demands[0].aim)
    return NULL;
  if (node.is_leaf)
    return search_leaf (search, &tree->nodes.at[search->leaf = index]);

  /* If the center lacks the node's column, the node was split for rows with
     another hash.  */
  const struct demand demand = node.column < search->columns
                                   ? search->demands[node.column]
                                   : (struct demand){ -DBL_MAX, DBL_MAX };
  const bool prefers_high
      = demand.aim > node.bounds[0] / 2 + node.bounds[1] / 2;
  struct row *found = NULL;
  for (int i = 0; i < 2 && !found; i++)
    {
      const bool is_high = i != prefers_high;
      if (is_high ? demand.high >= node.bounds[1]
                  : demand.low <= node.bounds[0])
        found = search_node (search, node.children + is_high);
    }
  return found;
}

/* Add CHANGE to the size of node INDEX of TREE, and of those above it.  */
static void
resize (struct kd_tree *tree, uint32_t index, int change)
{
  for (; index > 0; index = tree->nodes.at[index].parent)
    tree->nodes.at[index].size += change;
  tree->nodes.at->size += change;
}

/* Return the first row after those that node INDEX of TREE has left.  */
static struct row *
end_of_leaf (const struct kd_tree *tree, uint32_t index)
{
  return tree->rows + tree->nodes.at[index].start + tree->nodes.at[index].size;
}

line_index
take_row (struct kd_tree *tree, const struct kd_query *query)
{
  struct kd_search search;
  start_search (&search, tree, query, true);
  struct row *const found = search_node (&search, 0);
  if (!found)
    return -1;
  const struct row row = *found;
  resize (tree, tree->removals[tree->removal_count++] = search.leaf, -1);
  *found = *end_of_leaf (tree, search.leaf);
  *end_of_leaf (tree, search.leaf) = row;
  return row.line;
}

line_index
put_back_row (struct kd_tree *tree)
{
  const uint32_t leaf = tree->removals[--tree->removal_count];
  const line_index line = end_of_leaf (tree, leaf)->line;
  resize (tree, leaf, 1);
  return line;
}

const struct row *
find_close_row (struct kd_tree *tree, struct row row)
{
  const struct kd_query query = { row, row };
  struct kd_search search;
  start_search (&search, tree, &query, false);
  return search_node (&search, 0);
}
