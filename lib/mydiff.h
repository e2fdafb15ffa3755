/* libmydiff: the shortest edit script between two sequences.
   Copyright (C) 2026 The mydiff authors

   This library is free software under the GNU General Public License,
   version 3 or (at your option) any later version, with no warranty.

   No function prints, exits or keeps global state.  Any may be called from
   several threads at once, also on the same result, except to free it.
   Positions count from 0.  */

#ifndef MYDIFF_H
#define MYDIFF_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C"
{
#endif

  enum mydiff_status
  {
    MYDIFF_OK,
    MYDIFF_NO_MEMORY,
    MYDIFF_TOO_LARGE, /* A side has more than 1,000,000,000 items.  */
    MYDIFF_INVALID    /* An argument is null, out of range or unfit.  */
  };

  /* Return a sentence fragment that describes STATUS.  */
  const char *mydiff_strerror (enum mydiff_status status);

  enum mydiff_mode
  {
    MYDIFF_DEFAULT, /* The shortest script, unless that takes very long.  */
    MYDIFF_MINIMAL, /* The shortest script, always.  */
    MYDIFF_FAST     /* On hard input, a slightly longer script sooner.  */
  };

  /* Where a change goes that fits in several places.  */
  enum mydiff_placement
  {
    MYDIFF_PLACE_READABLE, /* By indentation and punctuation; text only.  */
    MYDIFF_PLACE_LOWEST
  };

  /* The last two match rare items first, and their script may be longer.  They
     need a hash for items.  */
  enum mydiff_algorithm
  {
    MYDIFF_SHORTEST,
    MYDIFF_PATIENCE,
    MYDIFF_HISTOGRAM
  };

  /* Differences between lines that can be ignored.  Only ASCII has case and
     white space here.  The last three also ignore a missing last newline.  */
  enum mydiff_ignore
  {
    MYDIFF_IGNORE_CASE = 1,
    MYDIFF_IGNORE_TRAILING_SPACE = 2,
    MYDIFF_IGNORE_SPACE_CHANGE = 4, /* The length of each run, too.  */
    MYDIFF_IGNORE_ALL_SPACE = 8
  };

  /* Return the size of the key that is compared in place of the SIZE bytes of
     LINE, which lacks its newline.  Store that key at KEY if it fits in ROOM
     bytes; otherwise the call is repeated with enough room.  A line may be asked
     for several times or never, and equal lines must always get equal keys.  */
  typedef size_t mydiff_key_function (const char *line, size_t size, char *key,
                                      size_t room, void *context);

  /* Start from MYDIFF_OPTIONS_INIT, then set members.  Later releases may add
   members at the end; SIZE tells them which ones the caller knows.  */
  struct mydiff_options
  {
    size_t size;
    enum mydiff_mode mode;
    enum mydiff_placement placement;
    size_t context; /* Common items around the changes of a hunk.  */
    size_t threads; /* With more than 1, callbacks may run at once.  */
    enum mydiff_algorithm algorithm;

    /* These are for text only.  The flags apply to the caller's keys too.  */
    unsigned int ignore;      /* Any of enum mydiff_ignore, joined with |.  */
    mydiff_key_function *key; /* May be null.  */
    void *key_context;
  };

#define MYDIFF_OPTIONS_INIT                                                   \
 {                                                                            \
  sizeof (struct mydiff_options), MYDIFF_DEFAULT, MYDIFF_PLACE_READABLE, 3,   \
      1, MYDIFF_SHORTEST, 0, NULL, NULL                                       \
 }

  /* What the items of an array are.  */
  struct mydiff_item_type
  {
    size_t size;

    /* This must be an equivalence relation.  Both items may come from the same
       array.  */
    bool (*equal) (const void *a, const void *b, void *context);

    /* Equal items must have the same hash.  This may be null, but then the
       time grows with the square of the distance.  */
    uint64_t (*hash) (const void *item, void *context);

    void *context;
  };

  struct mydiff_result;

  /* Each of these compares an old sequence with a new one.  OPTIONS may be
     null for the defaults, and so may an empty sequence.  *RESULT is set to
     what mydiff_free must release, or on failure to null.  */

  /* The items are lines, with their newlines; the sizes count bytes.  The
     texts must outlast any call of mydiff_unified.  */
  enum mydiff_status mydiff_compare_text (const char *old_text,
                                          size_t old_size,
                                          const char *new_text,
                                          size_t new_size,
                                          const struct mydiff_options *options,
                                          struct mydiff_result **result);

  enum mydiff_status mydiff_compare_ids (const uint32_t *old_ids,
                                         size_t old_count,
                                         const uint32_t *new_ids,
                                         size_t new_count,
                                         const struct mydiff_options *options,
                                         struct mydiff_result **result);

  enum mydiff_status mydiff_compare_items (
      const void *old_items, size_t old_count, const void *new_items,
      size_t new_count, const struct mydiff_item_type *type,
      const struct mydiff_options *options, struct mydiff_result **result);

  /* RESULT may be null.  */
  void mydiff_free (struct mydiff_result *result);

  enum mydiff_kind
  {
    MYDIFF_EQUAL,
    MYDIFF_DELETE,
    MYDIFF_INSERT
  };

  /* An edit keeps, deletes or inserts COUNT items in a row.  On a side that
     lacks those items, the start is where they would be.  */
  struct mydiff_edit
  {
    enum mydiff_kind kind;
    size_t old_start, new_start, count;
  };

  /* Changes that lie close together, with their context.  */
  struct mydiff_hunk
  {
    size_t old_start, old_count, new_start, new_count;
    const struct mydiff_edit *edits;
    size_t edit_count;
  };

  /* Return the number of deleted and inserted items.  */
  size_t mydiff_distance (const struct mydiff_result *result);

  /* Return the edits, which cover both sequences in order, and set *COUNT.
   They last as long as RESULT.  */
  const struct mydiff_edit *mydiff_edits (const struct mydiff_result *result,
                                          size_t *count);

  /* Likewise for the hunks.  */
  const struct mydiff_hunk *mydiff_hunks (const struct mydiff_result *result,
                                          size_t *count);

  /* Set *TEXT to a unified diff for RESULT, which came from two texts, and
     *SIZE to its length unless SIZE is null.  The text ends in a further NUL,
     is empty if nothing differs, and is released with free.  */
  enum mydiff_status mydiff_unified (const struct mydiff_result *result,
                                     const char *old_name,
                                     const char *new_name, char **text,
                                     size_t *size);

#ifdef __cplusplus
}
#endif

#endif
