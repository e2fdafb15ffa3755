#include <config.h>

#include "format/machine/git-blob.h"

#include <stdio.h>

#include "sha1.h"
#include "sha256.h"

#include "format/machine/deflate.h"

/* A line has a letter for its number of bytes, and five digits for each
   four.  */
enum
{
  LINE_BYTES = 52,
  GROUP_BYTES = 4,
  GROUP_DIGITS = 5,
  BASE = 85
};

struct hasher
{
  bool is_sha256;
  struct sha1_ctx sha1;
  struct sha256_ctx sha256;
};

static void
hash_piece (void *context, struct text piece)
{
  struct hasher *hasher = context;
  if (hasher->is_sha256)
    sha256_process_bytes (piece.bytes, piece.size, &hasher->sha256);
  else
    sha1_process_bytes (piece.bytes, piece.size, &hasher->sha1);
}

static void
hash_blob (const struct printout *printout, enum side side, uint8_t *digest)
{
  const struct contents *contents = &printout->result->contents;
  struct hasher hasher = { printout->settings->uses_sha256 };
  sha1_init_ctx (&hasher.sha1);
  sha256_init_ctx (&hasher.sha256);
  char header[sizeof "blob 18446744073709551615"];
  const int length = snprintf (header, sizeof header, "blob %ju",
                               (uintmax_t) contents->sizes[side]);
  hash_piece (&hasher, (struct text){ header, length + 1 });
  read_pieces (contents, side, hash_piece, &hasher);
  if (hasher.is_sha256)
    sha256_finish_ctx (&hasher.sha256, digest);
  else
    sha1_finish_ctx (&hasher.sha1, digest);
}

/* git's copy of a submodule is a line that names its commit.  */
struct text
name_blob (const struct printout *printout, enum side side,
           char buffer[MAX_BLOB_NAME_DIGITS])
{
  const struct file *file = &printout->pair->files[side];
  const struct text text = printout->result->contents.texts[side];
  const size_t digits = printout->settings->uses_sha256
                            ? 2 * SHA256_DIGEST_SIZE
                            : 2 * SHA1_DIGEST_SIZE;
  const size_t commit_at = strlen ("Subproject commit ");
  if (file->git_mode == SUBMODULE_TYPE && text.size >= commit_at + digits)
    return (struct text){ text.bytes + commit_at, digits };
  uint8_t digest[SHA256_DIGEST_SIZE] = { 0 };
  if (!file->absent)
    hash_blob (printout, side, digest);
  for (size_t i = 0; i < digits; i++)
    buffer[i] = "0123456789abcdef"[digest[i / 2] >> (i % 2 ? 0 : 4) & 0xf];
  return (struct text){ buffer, digits };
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

struct encoder
{
  struct sink *out;
  uint8_t line[LINE_BYTES];
  size_t filled;
};

static void
encode_piece (void *context, struct text piece)
{
  struct encoder *encoder = context;
  while (piece.size > 0)
    {
      const size_t size = min_size (piece.size, LINE_BYTES - encoder->filled);
      memcpy (encoder->line + encoder->filled, piece.bytes, size);
      piece = skip_bytes (piece, size);
      encoder->filled = (encoder->filled + size) % LINE_BYTES;
      if (encoder->filled == 0)
        put_encoded_line (encoder->out, encoder->line, LINE_BYTES);
    }
}

void
put_literal (const struct printout *printout, enum side side)
{
  const struct contents *contents = &printout->result->contents;
  put_string (printout->out, "literal ");
  put_number (printout->out, contents->sizes[side]);
  put_char (printout->out, '\n');
  struct encoder encoder = { printout->out };
  deflate_side (contents, side, encode_piece, &encoder);
  if (encoder.filled > 0)
    put_encoded_line (printout->out, encoder.line, encoder.filled);
  put_char (printout->out, '\n');
}
