#include <config.h>

#include "format/machine/deflate.h"

#if defined HAVE_ZLIB

# define ZLIB_CONST
# include <zlib.h>

# include "xalloc.h"

struct packer
{
  piece_function *take;
  void *context;
  z_stream stream;
};

static void
pack (struct packer *packer, struct text piece, int flush)
{
  z_stream *stream = &packer->stream;
  char buffer[16 << 10];
  stream->next_in = (const uint8_t *) piece.bytes;
  stream->avail_in = (uInt) piece.size;
  do
    {
      stream->next_out = (uint8_t *) buffer;
      stream->avail_out = sizeof buffer;
      deflate (stream, flush);
      packer->take (
          packer->context,
          (struct text){ buffer, sizeof buffer - stream->avail_out });
    }
  while (stream->avail_out == 0);
  stream->next_out = NULL;
}

static void
pack_piece (void *packer, struct text piece)
{
  pack (packer, piece, Z_NO_FLUSH);
}

void
deflate_side (const struct contents *contents, enum side side,
              piece_function *take, void *context)
{
  struct packer packer = { take, context };
  if (deflateInit (&packer.stream, Z_BEST_SPEED) != Z_OK)
    xalloc_die ();
  read_pieces (contents, side, pack_piece, &packer);
  pack (&packer, string_text (""), Z_FINISH);
  deflateEnd (&packer.stream);
}

#else

/* Without zlib, the bytes go into stored blocks (RFC 1950 and 1951).  */

enum
{
  ADLER_MODULUS = 65521
};

struct packer
{
  piece_function *take;
  void *context;
  uint64_t sum, sum_of_sums;
};

static void
store_block (struct packer *packer, struct text block)
{
  const bool is_last = block.size == 0;
  const uint8_t low = (uint8_t) block.size, high = (uint8_t) (block.size >> 8);
  const uint8_t header[]
      = { is_last, low, high, (uint8_t) ~low, (uint8_t) ~high };
  packer->take (packer->context,
                (struct text){ (const char *) header, sizeof header });
  packer->take (packer->context, block);
  for (size_t i = 0; i < block.size; i++)
    {
      packer->sum += (uint8_t) block.bytes[i];
      packer->sum_of_sums += packer->sum;
    }
  packer->sum %= ADLER_MODULUS;
  packer->sum_of_sums %= ADLER_MODULUS;
}

static void
store_piece (void *packer, struct text piece)
{
  for (size_t at = 0; at < piece.size; at += UINT16_MAX)
    store_block (packer,
                 (struct text){ piece.bytes + at,
                                min_size (piece.size - at, UINT16_MAX) });
}

void
deflate_side (const struct contents *contents, enum side side,
              piece_function *take, void *context)
{
  struct packer packer = { take, context, .sum = 1 };
  take (context, string_text ("\x78\x01"));
  read_pieces (contents, side, store_piece, &packer);
  store_block (&packer, string_text (""));
  const char checksum[]
      = { (char) (packer.sum_of_sums >> 8), (char) packer.sum_of_sums,
          (char) (packer.sum >> 8), (char) packer.sum };
  take (context, (struct text){ checksum, sizeof checksum });
}

#endif
