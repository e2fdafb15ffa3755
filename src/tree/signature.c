#include <config.h>

#include "tree/signature.h"

#include <stdlib.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

#include "c-ctype.h"
#include "kernels/bitmap.h"
#include "support/allocate.h"
#include "xalloc.h"

enum
{
  MAX_LINE_BYTES = 64,

  /* This many features are enough to estimate a similarity to within about two
     percent.  */
  MAX_FEATURES = 1024,
  ROOM = 4 * MAX_FEATURES
};

struct signer
{
  struct signature signature;
  struct feature features[ROOM], spare[ROOM];

  /* A line that goes on in the next piece.  */
  char carried[MAX_LINE_BYTES];
  size_t carried_size;

  struct ignored_bytes ignored;
  bool follows_cr;
};

/* Sort by a byte of the hash at a time, which is much faster than qsort.  */
static void
sort_features (struct signer *signer)
{
  struct feature *from = signer->features, *to = signer->spare;
  for (int shift = 0; shift < 32; shift += 8)
    {
      uint32_t starts[UINT8_MAX + 2] = { 0 };
      for (size_t i = 0; i < signer->signature.count; i++)
        starts[(from[i].hash >> shift & UINT8_MAX) + 1]++;
      for (int i = 0; i < UINT8_MAX; i++)
        starts[i + 1] += starts[i];
      for (size_t i = 0; i < signer->signature.count; i++)
        to[starts[from[i].hash >> shift & UINT8_MAX]++] = from[i];
      struct feature *sorted = to;
      to = from;
      from = sorted;
    }
}

static void
condense (struct signer *signer)
{
  struct signature *signature = &signer->signature;
  struct feature *features = signer->features;
  sort_features (signer);
  size_t count = 0;
  for (size_t i = 0; i < signature->count; i++)
    if (count > 0 && features[count - 1].hash == features[i].hash)
      features[count - 1].bytes = (uint32_t) min_int64 (
          (int64_t) features[count - 1].bytes + features[i].bytes, UINT32_MAX);
    else
      features[count++] = features[i];
  signature->count = min_size (count, MAX_FEATURES);
  if (count > MAX_FEATURES)
    signature->ceiling = features[MAX_FEATURES - 1].hash;
}

static void
add_line (struct signer *signer, struct text line)
{
  const uint32_t hash = (uint32_t) XXH3_64bits (line.bytes, line.size);
  signer->signature.size += (int64_t) line.size;
  if (hash > signer->signature.ceiling)
    return;
  signer->features[signer->signature.count++]
      = (struct feature){ hash, (uint32_t) line.size };
  if (signer->signature.count == ROOM)
    condense (signer);
}

static void
add_lines (struct signer *signer, struct text piece)
{
  while (piece.size > 0)
    {
      struct text line = first_line ((struct text){
          piece.bytes,
          min_size (piece.size, MAX_LINE_BYTES - signer->carried_size) });
      piece = skip_bytes (piece, line.size);
      const bool is_whole
          = ends_in_newline (line)
            || signer->carried_size + line.size == MAX_LINE_BYTES;
      if (signer->carried_size > 0 || !is_whole)
        line = text_between (signer->carried,
                             mempcpy (signer->carried + signer->carried_size,
                                      line.bytes, line.size));
      signer->carried_size = is_whole ? 0 : line.size;
      if (is_whole)
        add_line (signer, line);
    }
}

/* Store TEXT at TO with LF for each line end, and without what SIGNER ignores.
   Return the result.  */
static struct text
normalize (struct signer *signer, struct text text, char *to)
{
  size_t size = 0;
  for (size_t i = 0; i < text.size; i++)
    {
      const char c = text.bytes[i];
      to[size] = (char) (c == '\r'                     ? '\n'
                         : signer->ignored.letter_case ? c_tolower (c)
                                                       : c);
      size += !(c == '\n' && signer->follows_cr)
              && !(signer->ignored.blanks && c_isblank (c));
      signer->follows_cr = c == '\r';
    }
  return (struct text){ to, size };
}

static void
sign_piece (void *context, struct text piece)
{
  struct signer *signer = context;
  if (!signer->ignored.blanks && !signer->ignored.letter_case
      && !signer->follows_cr && !memchr (piece.bytes, '\r', piece.size))
    add_lines (signer, piece);
  else
    for (struct text chunk; piece.size > 0;
         piece = skip_bytes (piece, chunk.size))
      {
        char buffer[BITMAP_BYTES];
        chunk = first_chunk (piece);
        add_lines (signer, normalize (signer, chunk, buffer));
      }
}

struct signature
sign_file (struct file *file, struct ignored_bytes ignored)
{
  struct signer signer;
  signer.ignored = ignored;
  signer.follows_cr = false;
  signer.signature = (struct signature){ .ceiling = UINT32_MAX };
  signer.carried_size = 0;
  read_file (file, sign_piece, &signer);
  if (signer.carried_size > 0)
    add_line (&signer, (struct text){ signer.carried, signer.carried_size });
  condense (&signer);
  signer.signature.features = xmemdup (
      signer.features, signer.signature.count * sizeof *signer.features);
  return signer.signature;
}

static void
digest_piece (void *digest, struct text piece)
{
  *(uint64_t *) digest
      = XXH3_64bits_withSeed (piece.bytes, piece.size, *(uint64_t *) digest);
}

uint64_t
digest_file (struct file *file)
{
  uint64_t digest = S_ISLNK (file->status.st_mode);
  char *target = digest ? read_link (file) : NULL;
  if (target)
    digest_piece (&digest, string_text (target));
  else if (!file->error)
    read_file (file, digest_piece, &digest);
  release (target);
  return digest;
}

static int64_t
bytes_up_to (const struct signature *signature, uint32_t ceiling)
{
  int64_t bytes = 0;
  for (size_t i = 0;
       i < signature->count && signature->features[i].hash <= ceiling; i++)
    bytes += signature->features[i].bytes;
  return bytes;
}

int
similarity_between (const struct signature *a, const struct signature *b)
{
  int64_t shared = 0;
  for (size_t i = 0, j = 0; i < a->count && j < b->count;)
    {
      const struct feature one = a->features[i], other = b->features[j];
      shared
          += one.hash == other.hash ? min_int64 (one.bytes, other.bytes) : 0;
      i += one.hash <= other.hash;
      j += other.hash <= one.hash;
    }
  const uint32_t ceiling = (uint32_t) min_int64 (a->ceiling, b->ceiling);
  return (int) (100 * shared
                / max_int64 (max_int64 (bytes_up_to (a, ceiling),
                                        bytes_up_to (b, ceiling)),
                             1));
}
