#include <config.h>

#include "tolerance/members.h"

#include "c-ctype.h"
#include "process/arrays.h"
#include "tolerance/shape.h"
#include "xalloc.h"

/* With this many lines for each entry, a filter mistakes about one in 300
   unique shapes for a repeated one.  */
enum
{
  LINES_PER_ENTRY = 4
};

struct shaped_line
{
  uint32_t shape;
  line_index line;
};

/* The lines of one task.  */
struct share
{
  enum side side;
  struct range lines;
  struct shaped_line *candidates;
  size_t count;
};

struct shape_survey
{
  const struct nearness *nearness;
  const struct lines *keys;
  bool *const *chosen;
  struct share *shares;
  size_t share_count;
};

/* Two Bloom filters: for the shapes that occur, and for those that recur.  */
struct filter_entry
{
  uint64_t seen, repeated;
};

static bool
has_digit (struct text text)
{
  for (size_t i = 0; i < text.size; i++)
    if (c_isdigit (text.bytes[i]))
      return true;
  return false;
}

/* Return true if SURVEY wants LINE of SIDE.  A line without a digit is not
   wanted, because it is near only to its own copies, unless spaces are
   ignored.  */
static bool
is_candidate (const struct shape_survey *survey, enum side side,
              line_index line)
{
  return survey->chosen[side][line]
         && (survey->nearness->ignores_spaces
             || has_digit (line_text (&survey->keys[side], line)));
}

/* Find the candidates of one share.  */
static bool
survey_share (void *context, size_t index)
{
  const struct shape_survey *survey = context;
  struct share *share = &survey->shares[index];
  const struct lines *keys = &survey->keys[share->side];
  struct sink sink = memory_sink (0);
  for (line_index line = share->lines.start; line < share->lines.end; line++)
    if (is_candidate (survey, share->side, line))
      {
        const struct shaped_line candidate
            = { shape_of (survey->nearness, line_text (keys, line)), line };
        put_bytes (&sink, (const char *) &candidate, sizeof candidate);
      }
  share->candidates = (struct shaped_line *) (void *) sink.start;
  share->count = sink_contents (&sink).size / sizeof (struct shaped_line);
  return !sink.failed;
}

/* Divide the lines of SURVEY into shares.  */
static void
plan_shares (struct shape_survey *survey)
{
  const struct lines *keys = survey->keys;
  const line_index size = threshold (THREADS_FOR_TOLERANCE);
  survey->shares
      = new_array (keys[OLD].count / size + keys[NEW].count / size + SIDES,
                   sizeof *survey->shares);
  for (enum side side = OLD; side < SIDES; side++)
    for (struct range rest = { 0, keys[side].count }; rest.start < rest.end;)
      {
        const struct range lines = first_lines (rest, size);
        survey->shares[survey->share_count++] = (struct share){ side, lines };
        rest.start = lines.end;
      }
}

static size_t
count_candidates (const struct shape_survey *survey)
{
  size_t count = 0;
  for (size_t i = 0; i < survey->share_count; i++)
    count += survey->shares[i].count;
  return count;
}

/* Return the three bits that stand for SHAPE in its entry of a filter.  */
static uint64_t
bits_of (uint32_t shape)
{
  const uint64_t mixed = shape * GOLDEN_MULTIPLIER, one = 1;
  return one << (mixed >> 58) | one << (mixed >> 52 & 63)
         | one << (mixed >> 46 & 63);
}

/* Add the shapes of SHARE to the FILTER of SIZE entries.  */
static void
add_to_filter (const struct share *share, struct filter_entry *filter,
               uint64_t size)
{
  for (size_t i = 0; i < share->count; i++)
    {
      const uint32_t shape = share->candidates[i].shape;
      struct filter_entry *entry = &filter[shape * size >> 32];
      const uint64_t bits = bits_of (shape);
      entry->repeated |= (entry->seen & bits) == bits ? bits : 0;
      entry->seen |= bits;
    }
}

/* Keep the candidates of SHARE whose shapes FILTER has seen again.  */
static void
keep_repeated (struct share *share, const struct filter_entry *filter,
               uint64_t size)
{
  size_t count = 0;
  for (size_t i = 0; i < share->count; i++)
    {
      const uint32_t shape = share->candidates[i].shape;
      const uint64_t bits = bits_of (shape);
      if ((filter[shape * size >> 32].repeated & bits) == bits)
        share->candidates[count++] = share->candidates[i];
    }
  share->count = count;
}

/* Drop most of the candidates of SURVEY whose shape occurs once.  */
static void
drop_single_shapes (const struct shape_survey *survey)
{
  const size_t size = count_candidates (survey) / LINES_PER_ENTRY + 1;
  struct filter_entry *filter = new_zeroed_array (size, sizeof *filter);
  for (size_t i = 0; i < survey->share_count; i++)
    add_to_filter (&survey->shares[i], filter, size);
  for (size_t i = 0; i < survey->share_count; i++)
    keep_repeated (&survey->shares[i], filter, size);
  release (filter);
}

/* Return LINE of SIDE as a member, whose numbers are added to NUMBERS.  */
static struct member
read_member (const struct shape_survey *survey, enum side side,
             line_index line, struct sink *numbers)
{
  const size_t before = sink_contents (numbers).size;
  const uint64_t shape = read_shape (
      survey->nearness, line_text (&survey->keys[side], line), numbers);
  const size_t count
      = (sink_contents (numbers).size - before) / sizeof (double);
  return (struct member){
    .shape = shape, .count = (uint32_t) count, .line = line, .side = side
  };
}

/* Return the members for the candidates of SURVEY.  */
static struct members
read_members (const struct shape_survey *survey)
{
  struct member *const members
      = new_array (count_candidates (survey) + 1, sizeof *members);
  size_t count = 0;
  struct sink sink = memory_sink (1);
  for (const struct share *share = survey->shares;
       share < survey->shares + survey->share_count; share++)
    for (size_t i = 0; i < share->count; i++)
      members[count++] = read_member (survey, share->side,
                                      share->candidates[i].line, &sink);
  if (sink.failed || !sink.start)
    xalloc_die ();
  double *const numbers = (double *) (void *) sink.start;
  for (size_t i = 0, at = 0; i < count; at += members[i++].count)
    members[i].numbers = numbers + at;
  return (struct members){ members, count, numbers };
}

struct members
list_members (const struct nearness *nearness, const struct lines keys[SIDES],
              bool *const chosen[SIDES], struct thread_pool *pool)
{
  struct shape_survey survey = { nearness, keys, chosen };
  plan_shares (&survey);
  const line_index longer = max_index (keys[OLD].count, keys[NEW].count);
  if (!run_tasks (pool_if (pool, THREADS_FOR_TOLERANCE, longer),
                  survey.share_count, survey_share, &survey))
    xalloc_die ();
  drop_single_shapes (&survey);
  const struct members members = read_members (&survey);
  for (size_t i = 0; i < survey.share_count; i++)
    release (survey.shares[i].candidates);
  release (survey.shares);
  return members;
}
