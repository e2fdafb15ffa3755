/* The scripts of the panes make up one path.  Suppose that another leaves it,
   passes some folds by, and comes back.

       ==pane==--fold--==pane==--fold--==pane==
           \______________________________/

   Each line that it matches beyond ours must be a suspect: one that we delete
   in those panes, and insert somewhere.  And it fails to match each witness: a
   line of those folds that occurs just once on each side.  So if no detour
   around a fold meets more suspects than witnesses, some shortest script
   touches that fold, and can follow it from end to end.

   Mostly there is no suspect at all, and the text need not be read again.  */

#include <config.h>

#include "folds/witness.h"

#include "folds/tally.h"
#include "kernels/scan.h"
#include "support/allocate.h"

enum
{
  /* Twice as many lines are called as are needed, since some will have
     copies.  Every fold calls a few more, to cover for its neighbours.  */
  CALLS_PER_WITNESS = 2,
  SPARE_CALLS = 8
};

/* Of a pane, and the fold before it.  */
struct account
{
  int64_t suspects, witnesses;
  int64_t called; /* The lines that were examined as witnesses.  */
  int64_t stake;  /* The most that a detour around the fold can gain.  */
};

static void
take_changed_prints (const struct panes *panes, const struct pane *pane,
                     enum side side, struct sink *prints)
{
  const struct comparison *comparison = &pane->comparison;
  for (size_t i = 0; i < comparison->change_count; i++)
    take_prints (panes,
                 lines_text (&comparison->lines[side],
                             comparison->changes[i].lines[side]),
                 prints);
}

/* Fill INSERTED, and count the suspects of each pane.  */
static bool
find_suspects (const struct panes *panes, struct tally *inserted,
               struct account *accounts)
{
  struct sink sink = memory_sink (0);
  for (size_t i = 0; i < panes->count; i++)
    take_changed_prints (panes, &panes->at[i], NEW, &sink);
  const bool ok = start_tally (inserted, prints_in (&sink));
  for (size_t i = 0; ok && i < panes->count; i++)
    {
      sink.next = sink.start;
      take_changed_prints (panes, &panes->at[i], OLD, &sink);
      const struct prints deleted = prints_in (&sink);
      for (size_t j = 0; j < deleted.count; j++)
        accounts[i].suspects += count_of (inserted, deleted.at[j]) != NULL;
    }
  free (sink.start);
  return ok && !sink.failed;
}

/* Set the stakes of COUNT ACCOUNTS, and return true if any is above 0.  A
   detour goes on in each direction for as long as that pays.  */
static bool
raise_stakes (struct account *accounts, size_t count)
{
  int64_t gain = 0;
  for (size_t i = 1; i < count; i++)
    accounts[i].stake = gain
        = accounts[i - 1].suspects
          + max_int64 (gain - accounts[i - 1].witnesses, 0);
  bool any = false;
  gain = 0;
  for (size_t i = count - 1; i > 0; i--)
    {
      gain += accounts[i].suspects;
      accounts[i].stake += gain;
      any |= accounts[i].stake > 0;
      gain = max_int64 (gain - accounts[i].witnesses, 0);
    }
  return any;
}

/* Add to PRINTS the first lines of each fold, as many as its stake needs.  */
static void
call_witnesses (const struct panes *panes, struct account *accounts,
                struct sink *prints)
{
  for (size_t i = 1; i < panes->count; i++)
    {
      const struct text fold = text_of_side (panes, OLD, panes->at[i - 1].end,
                                             panes->at[i].start);
      const size_t before = prints_in (prints).count;
      take_prints (
          panes,
          leading_lines (panes->kernels, fold,
                         CALLS_PER_WITNESS * accounts[i].stake + SPARE_CALLS),
          prints);
      accounts[i].called = (int64_t) (prints_in (prints).count - before);
    }
}

/* Count the witnesses of each fold.  A line that is once in the old text and
   not INSERTED is once in the new too.  If most of those called are copies of
   each other, reading the text would be in vain, and none counts.  */
static bool
hear_witnesses (const struct panes *panes, const struct tally *inserted,
                struct account *accounts)
{
  struct sink sink = memory_sink (0);
  call_witnesses (panes, accounts, &sink);
  const struct prints called = prints_in (&sink);
  struct tally tally;
  const bool ok = start_tally (&tally, called) && !sink.failed
                  && (tally.distinct < called.count / CALLS_PER_WITNESS
                      || tally_old_lines (&tally, panes));
  for (size_t i = 1, next = 0; ok && i < panes->count; i++)
    {
      accounts[i].witnesses = 0;
      for (int64_t left = accounts[i].called; left > 0 && next < called.count;
           left--, next++)
        accounts[i].witnesses += *count_of (&tally, called.at[next]) == 1
                                 && !count_of (inserted, called.at[next]);
    }
  free_tally (&tally);
  free (sink.start);
  return ok;
}

bool
doubt_folds (struct panes *panes)
{
  struct account *accounts = allocate_zeroed (panes->count, sizeof *accounts);
  if (!accounts)
    return false;
  for (size_t i = 1; i < panes->count; i++)
    accounts[i].witnesses = panes->at[i].folded / CALLS_PER_WITNESS;
  struct tally inserted;
  bool ok = find_suspects (panes, &inserted, accounts);
  if (ok && raise_stakes (accounts, panes->count))
    {
      ok = hear_witnesses (panes, &inserted, accounts);
      raise_stakes (accounts, panes->count);
    }
  for (size_t i = 1; i < panes->count; i++)
    panes->at[i].unfolds = accounts[i].stake > accounts[i].witnesses;
  free_tally (&inserted);
  free (accounts);
  return ok;
}
