/* Every size at which the engine or the command takes a faster or leaner path
   to the same result.  The tests link their own definitions of the two
   functions here, to force each path on small inputs, to switch it off, and to
   see that it ran.  */

#ifndef MYDIFF_SUPPORT_THRESHOLDS_H
#define MYDIFF_SUPPORT_THRESHOLDS_H

#include "support/types.h"

/* Each row is a name, its value, and the least value that works.  */
/* clang-format off */

/* These paths may choose another of several equally short scripts, so they
   must depend on the input alone.  */
#define SCRIPT_THRESHOLDS(ROW)                                                \
  /* Bytes.  Splitting less into lines is quicker than finding a margin.  */  \
  ROW (TRIM_COMMON_ENDS, 64 << 10, 1)                                         \
  /* Bytes.  The lines of a smaller text take little time and memory.  */     \
  ROW (SKIP_COMMON_RUNS, 256 << 10, 1)                                        \
  /* Bytes of both sides in each segment that is walked by itself.  */        \
  ROW (WALK_IN_SEGMENTS, 2 << 20, 8 << 10)                                    \
  /* Lines in sight of the walk.  Nearer runs are found by their hashes.  */  \
  ROW (SEARCH_FOR_RUN, 1 << 10, 1)                                            \
  /* Pairs of equal lines.  This search is chosen by its cost.  */            \
  ROW (SPARSE_SEARCH, 1, 1)                                                   \
  /* Lines.  In a smaller box, a wrong guess at the band costs less than      \
     anchors do.  */                                                          \
  ROW (ESTIMATE_BAND, 48 << 10, 1)                                            \
  /* Work units after which a band is narrowed.  Fewer are not worth waking   \
     a thread for.  */                                                        \
  ROW (NARROW_BAND, 1 << 17, 1)                                               \
  /* Times that a wider band must cost more than a first one, for that to be  \
     finished for the sake of its bound.  */                                  \
  ROW (BOUND_BAND, 8, 0)                                                      \
  /* Work units for Myers's search under a tolerance, besides some for each   \
     line, before the lines are sorted instead.  */                           \
  ROW (SEARCH_BY_GROUPS, 1 << 16, 1)

/* These paths give the same bytes for any input.  */
#define OUTPUT_THRESHOLDS(ROW)                                                \
  /* Bytes.  Smaller files are quicker to read than to map.  */               \
  ROW (MAP_INPUT, 512 << 10, 1)                                               \
  /* Bytes.  For less, clearing a huge page costs more than it saves.  */     \
  ROW (TUNE_HEAP, 256 << 10, 1)                                               \
  ROW (STORE_IN_HUGE_PAGES, 192 << 10, 1)                                     \
  /* Bytes.  A smaller block holds no huge page.  */                          \
  ROW (ADVISE_HUGE_PAGES, 2 << 20, 1)                                         \
  /* Microseconds.  A huge page that takes longer costs more than 512 small   \
     ones do.  */                                                             \
  ROW (AVOID_SLOW_HUGE_PAGES, 2000, 0)                                        \
  /* Kibibytes that large arrays may take, even if the system has more.  */   \
  ROW (SPILL_ARRAYS, NEVER - 1, 16)                                           \
  /* Bytes.  A pipe that gives less is left as it is.  */                     \
  ROW (WIDEN_PIPE, 32 << 10, 1)                                               \
  /* Usable processors.  */                                                   \
  ROW (START_ON_OTHER_PROCESSOR, 2, 2)                                        \
  /* Bytes.  Rewriting many lines at once pays at any size.  */               \
  ROW (KEYS_IN_BULK, 1, 1)                                                    \
  /* Bytes.  The C library searches this much while PCRE2 gets ready.  */     \
  ROW (TRANSLATE_PATTERN, 4096, 1)                                            \
  /* Bytes in a line.  Spotting replaced words pays at any size.  */          \
  ROW (FIND_SWAPPED_WORDS, 1, 1)                                              \
  /* Bytes.  Our decoder is faster than iconv at any size.  */                \
  ROW (DECODE_UTF16, 1, 1)                                                    \
  /* Lines.  Copying unadorned ones in bulk pays at any size.  */             \
  ROW (COPY_LINES, 1, 1)                                                      \
  /* Bytes of a tree's output that wait for their turn, before the threads    \
     wait instead.  */                                                        \
  ROW (STALL_OUTPUT, 32 << 20, 1)                                             \
  /* Disk blocks a pair.  With a fast disk, opening every file twice pays     \
     only if about a tenth of them are not cached.  */                        \
  ROW (READ_AHEAD, 4, 0)                                                      \
                                                                              \
  /* Below each of the rest, a thread costs more than it saves.  */           \
  ROW (THREADS_FOR_PAIR, 16 << 10, 0)          /* Bytes in one file.  */      \
  ROW (THREADS_FOR_PIPES, 1 << 20, 1)          /* Bytes.  */                  \
  ROW (THREADS_FOR_DECODING, 1 << 20, 1)       /* Bytes.  */                  \
  ROW (THREADS_FOR_SIDES, 1 << 20, 1 << 10)    /* Bytes.  */                  \
  ROW (THREADS_FOR_COUNTING, 1 << 20, 1 << 10) /* Bytes a task.  */           \
  ROW (THREADS_FOR_INTERNING, 1 << 11, 8)      /* Lines a task.  */           \
  ROW (THREADS_FOR_IDS, 1 << 15, 1)            /* Lines.  */                  \
  ROW (THREADS_FOR_TIES, 1 << 14, 1)           /* Lines.  */                  \
  ROW (THREADS_FOR_BAND, 1 << 18, 1)           /* Work units.  */             \
  ROW (THREADS_FOR_UNORDERED, 1 << 20, 1)      /* Bytes.  */                  \
  ROW (THREADS_FOR_TOLERANCE, 1 << 14, 16)     /* Lines a task.  */           \
  ROW (THREADS_FOR_PATCH, 32 << 10, 1)         /* Bytes a task.  */           \
  ROW (THREADS_FOR_PRINTING, 1 << 12, 3)       /* Lines a task.  */

#define THRESHOLD_NAME(name, value, least) name,

enum threshold
{
  SCRIPT_THRESHOLDS (THRESHOLD_NAME)
  OUTPUT_THRESHOLDS (THRESHOLD_NAME)
  THRESHOLD_COUNT
};
/* clang-format on */

enum
{
  /* The value of a threshold whose path is switched off.  */
  NEVER = 1 << 30
};

/* Return the value of the threshold NAME.  */
int32_t threshold (enum threshold name);

/* Record for the tests that the path behind NAME is being taken.  */
void note_path (enum threshold name);

/* Return true if assertions that take as long as a comparison are wanted.  */
bool wants_costly_checks (void);

/* Return true if SIZE reaches the threshold NAME.  The caller then takes its
   path.  */
static inline bool
takes_path (enum threshold name, uint64_t size)
{
  const bool reached
      = (size < NEVER ? (int32_t) size : NEVER - 1) >= threshold (name);
  if (reached)
    note_path (name);
  return reached;
}

#endif
