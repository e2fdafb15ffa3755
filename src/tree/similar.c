/* An index leads from some lines of each deleted file to that file.  An added
   file looks its own lines up, and is weighed only against the few that this
   suggests.  So the time grows with the files, and not with their pairs.  */

#include <config.h>

#include "tree/similar.h"

#include <stdlib.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

#include "dirname.h"
#include "xalloc.h"

enum
{
  /* The lowest hashes of a file are a fair sample of its lines.  A file that
     is half as large has those among twice as many.  */
  INDEXED_FEATURES = 96,
  SOUGHT_FEATURES = 2 * INDEXED_FEATURES,

  /* So many files with one line get a vote, and so many with the most votes
     are weighed in full.  */
  MAX_POSTINGS = 8,
  CANDIDATES = 6,
  BALLOT_SLOTS = 4096,

  /* A file of the same name is always weighed.  */
  NAME_VOTES = 1 << 20
};

/* A file that has a feature.  Lists of these are numbered from 1.  */
struct posting
{
  uint32_t file, next;
};

struct list_head
{
  uint32_t hash, first;
};

struct candidate
{
  struct loner *old, *new;
  int64_t score; /* Votes at first, and then by score_of.  */
};

struct matchmaker
{
  const struct loners *sides;
  int min_similarity;
  struct list_head *heads;
  size_t head_count;
  struct posting *postings;
  uint32_t posting_count;
  struct candidate *candidates; /* CANDIDATES for each new file.  */
};

static bool
is_free (const struct loner *loner)
{
  return loner->signature.count > 0 && !loner->partner;
}

static uint32_t
name_hash (const struct loner *loner)
{
  const char *name = last_component (loner->file->name);
  return (uint32_t) XXH3_64bits (name, strlen (name));
}

static struct list_head *
head_of (const struct matchmaker *maker, uint32_t hash)
{
  size_t slot
      = (size_t) ((uint64_t) (uint32_t) (hash * GOLDEN_MULTIPLIER >> 32)
                      * maker->head_count
                  >> 32);
  while (maker->heads[slot].first && maker->heads[slot].hash != hash)
    slot = (slot + 1) % maker->head_count;
  return &maker->heads[slot];
}

static void
post (struct matchmaker *maker, uint32_t hash, size_t file)
{
  struct list_head *head = head_of (maker, hash);
  maker->postings[++maker->posting_count]
      = (struct posting){ (uint32_t) file, head->first };
  *head = (struct list_head){ hash, maker->posting_count };
}

static void
index_old_files (struct matchmaker *maker)
{
  const struct loners old = maker->sides[OLD];
  size_t count = 1;
  for (size_t i = 0; i < old.count; i++)
    count += min_size (old.at[i].signature.count, INDEXED_FEATURES) + 1;
  maker->head_count = count + count / 2 + 1;
  maker->heads = xcalloc (maker->head_count, sizeof *maker->heads);
  maker->postings = xnmalloc (count, sizeof *maker->postings);
  for (size_t i = old.count; i-- > 0;)
    if (is_free (&old.at[i]))
      {
        post (maker, name_hash (&old.at[i]), i);
        for (size_t j = 0;
             j < min_size (old.at[i].signature.count, INDEXED_FEATURES); j++)
          post (maker, old.at[i].signature.features[j].hash, i);
      }
}

/* The votes for old files, in an open-addressed table.  */
struct ballot
{
  uint32_t files[BALLOT_SLOTS]; /* One more than the index.  */
  int64_t votes[BALLOT_SLOTS];
  uint16_t used[BALLOT_SLOTS];
  size_t count;
};

/* Share the votes of FEATURE among the first free files that have it.  If
   it is common, those are arbitrary and must not outvote a rare one.  Files
   that are taken leave the list on the way, but for its last.  */
static void
vote (const struct matchmaker *maker, struct ballot *ballot,
      struct feature feature)
{
  uint32_t files[MAX_POSTINGS];
  int count = 0;
  for (uint32_t *link = &head_of (maker, feature.hash)->first;
       *link && count < MAX_POSTINGS;)
    {
      struct posting *posting = &maker->postings[*link];
      const bool is_taken
          = maker->sides[OLD].at[posting->file].partner != NULL;
      if (!is_taken)
        files[count++] = posting->file;
      if (is_taken && posting->next)
        *link = posting->next;
      else
        link = &posting->next;
    }
  for (int i = 0; i < count; i++)
    {
      size_t slot = files[i] % BALLOT_SLOTS;
      while (ballot->files[slot] && ballot->files[slot] != files[i] + 1)
        slot = (slot + 1) % BALLOT_SLOTS;
      if (!ballot->files[slot])
        ballot->votes[ballot->used[ballot->count++] = (uint16_t) slot] = 0;
      ballot->files[slot] = files[i] + 1;
      ballot->votes[slot]
          += count == MAX_POSTINGS
                 ? 1
                 : (int64_t) feature.bytes * SOUGHT_FEATURES / count;
    }
}

/* Of two that are as similar, the one with the same name is better.  */
static int64_t
score_of (const struct candidate *candidate)
{
  return 2
             * similarity_between (&candidate->old->signature,
                                   &candidate->new->signature)
         + (name_hash (candidate->old) == name_hash (candidate->new));
}

/* Put CANDIDATE in its place among the BEST, by falling score.  */
static void
rank (struct candidate best[CANDIDATES], struct candidate candidate)
{
  for (int i = 0; i < CANDIDATES && candidate.old; i++)
    if (!best[i].old || candidate.score > best[i].score)
      {
        const struct candidate worse = best[i];
        best[i] = candidate;
        candidate = worse;
      }
}

/* A file cannot be more like another than their sizes allow.  */
static bool
sizes_allow (const struct matchmaker *maker, const struct loner *old,
             const struct loner *new)
{
  const int64_t a = old->signature.size, b = new->signature.size;
  return min_int64 (a, b) * 100 >= max_int64 (a, b) * maker->min_similarity;
}

static bool
find_candidates (void *context, size_t index)
{
  const struct matchmaker *maker = context;
  struct loner *new = &maker->sides[NEW].at[index];
  struct candidate *best = memset (&maker->candidates[index * CANDIDATES], 0,
                                   CANDIDATES * sizeof *best);
  if (!is_free (new))
    return true;
  struct ballot ballot;
  memset (ballot.files, 0, sizeof ballot.files);
  ballot.count = 0;
  vote (maker, &ballot, (struct feature){ name_hash (new), NAME_VOTES });
  for (size_t i = 0; i < min_size (new->signature.count, SOUGHT_FEATURES); i++)
    vote (maker, &ballot, new->signature.features[i]);

  struct candidate likely[CANDIDATES] = { { NULL } };
  for (size_t i = 0; i < ballot.count; i++)
    {
      struct loner *old
          = &maker->sides[OLD].at[ballot.files[ballot.used[i]] - 1];
      if (sizes_allow (maker, old, new))
        rank (likely,
              (struct candidate){ old, new, ballot.votes[ballot.used[i]] });
    }
  for (int i = 0; i < CANDIDATES && likely[i].old; i++)
    if ((likely[i].score = score_of (&likely[i])) / 2 >= maker->min_similarity)
      rank (best, likely[i]);
  return true;
}

static int
by_falling_score (const void *a, const void *b)
{
  const struct candidate *one = a, *other = b;
  if (one->score != other->score)
    return one->score < other->score ? 1 : -1;
  return one->new != other->new
             ? (one->new > other->new) - (one->new < other->new)
             : (one->old > other->old) - (one->old < other->old);
}

static void
accept_if_free (const struct candidate *candidate)
{
  if (candidate->old && !candidate->old->partner && !candidate->new->partner)
    make_partners (candidate->old, candidate->new,
                   (int) (candidate->score / 2));
}

static void
accept_best_first (const struct matchmaker *maker)
{
  const size_t room = maker->sides[NEW].count * CANDIDATES;
  struct candidate *sorted = xnmalloc (room, sizeof *sorted);
  size_t count = 0;
  for (size_t i = 0; i < room; i++)
    if (maker->candidates[i].old)
      sorted[count++] = maker->candidates[i];
  qsort (sorted, count, sizeof *sorted, by_falling_score);
  for (size_t i = 0; i < count; i++)
    accept_if_free (&sorted[i]);
  free (sorted);
}

void
pair_similar (const struct loners sides[SIDES], int min_similarity,
              struct crew *crew)
{
  struct matchmaker maker
      = { sides, min_similarity,
          .candidates = xnmalloc (sides[NEW].count,
                                  CANDIDATES * sizeof *maker.candidates) };
  index_old_files (&maker);
  run_tasks (crew, sides[NEW].count, find_candidates, &maker);
  accept_best_first (&maker);

  /* Where many files are alike, most lose all their candidates to others.  */
  for (size_t i = 0; i < sides[NEW].count; i++)
    if (maker.candidates[i * CANDIDATES].old && find_candidates (&maker, i))
      accept_if_free (&maker.candidates[i * CANDIDATES]);
  free (maker.heads);
  free (maker.postings);
  free (maker.candidates);
}
