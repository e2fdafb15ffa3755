/* An index leads from some lines of each deleted file to that file.  An added
   file looks its own lines up, and is weighed only against the few that this
   suggests.  So the time grows with the files, and not with their pairs.  */

#include <config.h>

#include "tree/similar.h"

#include <stdlib.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

#include "dirname.h"
#include "process/arrays.h"

enum
{
  /* The lowest hashes of a file are a fair sample of its lines.  If another
     file is twice as large and contains those lines, they are among its lowest
     hashes too, provided that twice as many are looked at.  */
  INDEXED_FEATURES = 96,
  SOUGHT_FEATURES = 2 * INDEXED_FEATURES,

  /* At most MAX_POSTINGS of the files that share a line get a vote for it.
     Only the few files with the most votes are compared in full.  */
  MAX_POSTINGS = 8,
  CANDIDATES = 6,
  VOTES_SLOTS = 4096,

  /* A file of the same name is always weighed.  */
  NAME_VOTES = 1 << 20
};

/* A file that has a feature, in a list of all that do.  Postings are numbered
   from 1.  The heads of the lists have a table of their own, since that of
   support/occurrences.h may lose one, and with it a rename.  */
struct posting
{
  uint32_t file, next;
};

struct list_head
{
  uint32_t hash, first;
};

struct rename_candidate
{
  struct lone_file *old, *new;
  int64_t score; /* Votes at first, and then by score_of.  */
};

struct rename_search
{
  const struct lone_files *sides;
  int min_similarity;
  struct list_head *heads;
  size_t head_count;
  struct posting *postings;
  uint32_t posting_count;
  struct rename_candidate *candidates; /* CANDIDATES for each new file.  */
};

static bool
is_free (const struct lone_file *lone)
{
  return lone->signature.count > 0 && !lone->partner;
}

static uint32_t
name_hash (const struct lone_file *lone)
{
  const char *name = last_component (lone->file->name);
  return (uint32_t) XXH3_64bits (name, strlen (name));
}

static struct list_head *
head_of (const struct rename_search *search, uint32_t hash)
{
  size_t slot
      = (size_t) ((uint64_t) (uint32_t) (hash * GOLDEN_MULTIPLIER >> 32)
                      * search->head_count
                  >> 32);
  while (search->heads[slot].first && search->heads[slot].hash != hash)
    slot = (slot + 1) % search->head_count;
  return &search->heads[slot];
}

static void
post (struct rename_search *search, uint32_t hash, size_t file)
{
  struct list_head *head = head_of (search, hash);
  search->postings[++search->posting_count]
      = (struct posting){ (uint32_t) file, head->first };
  *head = (struct list_head){ hash, search->posting_count };
}

static void
index_old_files (struct rename_search *search)
{
  const struct lone_files old = search->sides[OLD];
  size_t count = 1;
  for (size_t i = 0; i < old.count; i++)
    count += min_size (old.at[i].signature.count, INDEXED_FEATURES) + 1;
  search->head_count = count + count / 2 + 1;
  search->heads = new_zeroed_array (search->head_count, sizeof *search->heads);
  search->postings = new_array (count, sizeof *search->postings);
  for (size_t i = old.count; i-- > 0;)
    if (is_free (&old.at[i]))
      {
        post (search, name_hash (&old.at[i]), i);
        for (size_t j = 0;
             j < min_size (old.at[i].signature.count, INDEXED_FEATURES); j++)
          post (search, old.at[i].signature.features[j].hash, i);
      }
}

/* The votes for old files, in a small table on the stack of each thread.  An
   array by file would have to be cleared for each new one.  */
struct votes
{
  uint32_t files[VOTES_SLOTS]; /* One more than the index.  */
  int64_t votes[VOTES_SLOTS];
  uint16_t used[VOTES_SLOTS];
  size_t count;
};

/* Share the votes of FEATURE among the first unpaired files that have it.  If
   the feature is common, those files are an arbitrary choice, so they must not
   outvote a rare feature.  Files that are already paired are removed from the
   list on the way, except for the last entry.  */
static void
vote (const struct rename_search *search, struct votes *votes,
      struct feature feature)
{
  uint32_t files[MAX_POSTINGS];
  int count = 0;
  for (uint32_t *link = &head_of (search, feature.hash)->first;
       *link && count < MAX_POSTINGS;)
    {
      struct posting *posting = &search->postings[*link];
      const bool is_taken
          = search->sides[OLD].at[posting->file].partner != NULL;
      if (!is_taken)
        files[count++] = posting->file;
      if (is_taken && posting->next)
        *link = posting->next;
      else
        link = &posting->next;
    }
  for (int i = 0; i < count; i++)
    {
      size_t slot = files[i] % VOTES_SLOTS;
      while (votes->files[slot] && votes->files[slot] != files[i] + 1)
        slot = (slot + 1) % VOTES_SLOTS;
      if (!votes->files[slot])
        votes->votes[votes->used[votes->count++] = (uint16_t) slot] = 0;
      votes->files[slot] = files[i] + 1;
      votes->votes[slot]
          += count == MAX_POSTINGS
                 ? 1
                 : (int64_t) feature.bytes * SOUGHT_FEATURES / count;
    }
}

/* Of two that are as similar, the one with the same name is better.  */
static int64_t
score_of (const struct rename_candidate *candidate)
{
  return 2
             * similarity_between (&candidate->old->signature,
                                   &candidate->new->signature)
         + (name_hash (candidate->old) == name_hash (candidate->new));
}

/* Put CANDIDATE in its place among the BEST, by falling score.  */
static void
rank (struct rename_candidate best[CANDIDATES],
      struct rename_candidate candidate)
{
  for (int i = 0; i < CANDIDATES && candidate.old; i++)
    if (!best[i].old || candidate.score > best[i].score)
      {
        const struct rename_candidate worse = best[i];
        best[i] = candidate;
        candidate = worse;
      }
}

/* A file cannot be more like another than their sizes allow.  */
static bool
sizes_allow (const struct rename_search *search, const struct lone_file *old,
             const struct lone_file *new)
{
  const int64_t a = old->signature.size, b = new->signature.size;
  return min_int64 (a, b) * 100 >= max_int64 (a, b) * search->min_similarity;
}

static bool
find_candidates (void *context, size_t index)
{
  const struct rename_search *search = context;
  struct lone_file *new = &search->sides[NEW].at[index];
  struct rename_candidate *best = memset (
      &search->candidates[index * CANDIDATES], 0, CANDIDATES * sizeof *best);
  if (!is_free (new))
    return true;
  struct votes votes;
  memset (votes.files, 0, sizeof votes.files);
  votes.count = 0;
  vote (search, &votes, (struct feature){ name_hash (new), NAME_VOTES });
  for (size_t i = 0; i < min_size (new->signature.count, SOUGHT_FEATURES); i++)
    vote (search, &votes, new->signature.features[i]);

  struct rename_candidate likely[CANDIDATES] = { { NULL } };
  for (size_t i = 0; i < votes.count; i++)
    {
      struct lone_file *old
          = &search->sides[OLD].at[votes.files[votes.used[i]] - 1];
      if (sizes_allow (search, old, new))
        rank (likely, (struct rename_candidate){ old, new,
                                                 votes.votes[votes.used[i]] });
    }
  for (int i = 0; i < CANDIDATES && likely[i].old; i++)
    if ((likely[i].score = score_of (&likely[i])) / 2
        >= search->min_similarity)
      rank (best, likely[i]);
  return true;
}

static int
by_falling_score (const void *a, const void *b)
{
  const struct rename_candidate *one = a, *other = b;
  if (one->score != other->score)
    return one->score < other->score ? 1 : -1;
  return one->new != other->new
             ? (one->new > other->new) - (one->new < other->new)
             : (one->old > other->old) - (one->old < other->old);
}

static void
accept_if_free (const struct rename_candidate *candidate)
{
  if (candidate->old && !candidate->old->partner && !candidate->new->partner)
    make_partners (candidate->old, candidate->new,
                   (int) (candidate->score / 2));
}

static void
accept_best_first (const struct rename_search *search)
{
  const size_t room = search->sides[NEW].count * CANDIDATES;
  struct rename_candidate *sorted = new_array (room, sizeof *sorted);
  size_t count = 0;
  for (size_t i = 0; i < room; i++)
    if (search->candidates[i].old)
      sorted[count++] = search->candidates[i];
  qsort (sorted, count, sizeof *sorted, by_falling_score);
  for (size_t i = 0; i < count; i++)
    accept_if_free (&sorted[i]);
  release (sorted);
}

void
pair_similar (const struct lone_files sides[SIDES], int min_similarity,
              struct thread_pool *pool)
{
  struct rename_search search
      = { sides, min_similarity,
          .candidates = new_array (sides[NEW].count,
                                   CANDIDATES * sizeof *search.candidates) };
  index_old_files (&search);
  run_tasks (pool, sides[NEW].count, find_candidates, &search);
  accept_best_first (&search);

  /* Where many files are alike, most lose all their candidates to others.  */
  for (size_t i = 0; i < sides[NEW].count; i++)
    if (search.candidates[i * CANDIDATES].old && find_candidates (&search, i))
      accept_if_free (&search.candidates[i * CANDIDATES]);
  release (search.heads);
  release (search.postings);
  release (search.candidates);
}
