#include <config.h>

#include "format/git-blob.h"

#include <stdio.h>

#define ZLIB_CONST
#include <zlib.h>

#include "sha1.h"
#include "xalloc.h"

/* A line has a letter for its number of bytes, and five digits for each four.  */
enum
{
  LINE_BYTES = 52,
  GROUP_BYTES = 4,
  GROUP_DIGITS = 5,
  BASE = 85
};

static void
hash_piece (void *context, struct text piece)
{
  sha1_process_bytes (piece.bytes, piece.size, context);
}

void
name_blob (const struct view *view, enum side side,
           char name[BLOB_NAME_DIGITS])
{
  const struct contents *contents = &view->result->contents;
  uint8_t digest[SHA1_DIGEST_SIZE] = { 0 };
  if (!view->pair->files[side].absent)
    {
      char header[sizeof "blob 18446744073709551615"];
      struct sha1_ctx context;
      sha1_init_ctx (&context);
      sha1_process_bytes (header,
                          snprintf (header, sizeof header, "blob %ju",
                                    (uintmax_t) contents->sizes[side])
                              + 1,
                          &context);
      read_pieces (contents, side, hash_piece, &context);
      sha1_finish_ctx (&context, digest);
    }
  for (size_t i = 0; i < BLOB_NAME_DIGITS; i++)
    name[i] = "0123456789abcdef"[digest[i / 2] >> (i % 2 ? 0 : 4) & 0xf];
}

static void
put_encoded_line (struct sink *out, const uint8_t *bytes, size_t size)
{
  static const char digits[BASE + 1]
      = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()"
        "*+-;<=>?@^_`{|}~";
  char line[1 + LINE_BYTES / GROUP_BYTES * GROUP_DIGITS + 1];
  char *at = line;
  *at++ = digits[size + strlen ("012345678")];
  for (size_t start = 0; start < size;
       start += GROUP_BYTES, at += GROUP_DIGITS)
    {
      uint32_t group = 0;
      for (size_t i = start; i < start + GROUP_BYTES; i++)
        group = group << 8 | (i < size ? bytes[i] : 0);
      for (int i = GROUP_DIGITS; i-- > 0; group /= BASE)
        at[i] = digits[group % BASE];
    }
  *at++ = '\n';
  put_text (out, text_between (line, at));
}

struct packer
{
  z_stream stream;
  struct sink *out;
  uint8_t buffer[256 * LINE_BYTES];
};

static void
empty_buffer (struct packer *packer)
{
  const size_t size = sizeof packer->buffer - packer->stream.avail_out;
  for (size_t at = 0; at < size; at += LINE_BYTES)
    put_encoded_line (packer->out, packer->buffer + at,
                      min_size (size - at, LINE_BYTES));
  packer->stream.next_out = packer->buffer;
  packer->stream.avail_out = sizeof packer->buffer;
}

static void
pack (struct packer *packer, struct text piece, int flush)
{
  packer->stream.next_in = (const uint8_t *) piece.bytes;
  packer->stream.avail_in = (uInt) piece.size;
  while (deflate (&packer->stream, flush) != Z_STREAM_END
         && packer->stream.avail_out == 0)
    empty_buffer (packer);
}

static void
pack_piece (void *packer, struct text piece)
{
  pack (packer, piece, Z_NO_FLUSH);
}

void
put_literal (const struct view *view, enum side side)
{
  const struct contents *contents = &view->result->contents;
  put_string (view->out, "literal ");
  put_number (view->out, contents->sizes[side]);
  put_char (view->out, '\n');
  struct packer packer
      = { .stream.avail_out = sizeof packer.buffer, .out = view->out };
  packer.stream.next_out = packer.buffer;
  if (deflateInit (&packer.stream, Z_BEST_SPEED) != Z_OK)
    xalloc_die ();
  read_pieces (contents, side, pack_piece, &packer);
  pack (&packer, string_text (""), Z_FINISH);
  empty_buffer (&packer);
  deflateEnd (&packer.stream);
  put_char (view->out, '\n');
}
