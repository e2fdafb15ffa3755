/* Every kernel that this processor runs, against its plain twin.  */

#include <config.h>

#include <sys/mman.h>
#include <unistd.h>

#include "support.h"

enum
{
  MAX_BYTES = 300,
  MAX_BLOCKS = 5
};

/* Return a page between two that cannot be read.  */
static char *
fenced_page (size_t page)
{
  char *pages
      = mmap (NULL, 3 * page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  ck_assert (pages != MAP_FAILED);
  ck_assert_int_eq (mprotect (pages + page, page, PROT_READ | PROT_WRITE), 0);
  return pages + page;
}

static void
check_newlines (const struct kernels *kernels, struct text text)
{
  size_t wanted[MAX_BYTES], found[MAX_BYTES + LINE_ENDS_SLACK];
  const size_t count = plain_find_line_ends (text, 77, wanted);
  ck_assert_uint_eq (plain_count_newlines (text), count);
  ck_assert_uint_eq (kernels->count_newlines (text), count);
  ck_assert_uint_eq (kernels->find_line_ends (text, 77, found), count);
  ck_assert_mem_eq (found, wanted, count * sizeof *found);
}

static void
check_marking (const struct kernels *kernels, struct text text, uint64_t *seed)
{
  const uint8_t first = (uint8_t) random_below (seed, 256);
  const struct byte_range range
      = { first, (uint8_t) (first + random_below (seed, 256 - first)) };
  uint64_t wanted[MAX_BYTES / STRIDE + 1] = { 0 },
                                       found[MAX_BYTES / STRIDE + 1] = { 0 };
  char kept[MAX_BYTES], copy[MAX_BYTES];
  size_t count = 0;
  for (size_t i = 0; i < text.size; i++)
    if (range.first <= (uint8_t) text.bytes[i]
        && (uint8_t) text.bytes[i] <= range.last)
      {
        wanted[i / STRIDE] |= UINT64_C (1) << i % STRIDE;
        kept[count++] = text.bytes[i];
      }
  kernels->find_bytes (text, range, found);
  ck_assert_mem_eq (found, wanted, sizeof found);
  ck_assert_ptr_eq (kernels->copy_marked (copy, text, found), copy + count);
  ck_assert_mem_eq (copy, kept, count);
  kernels->copy_marked (
      copy, (struct text){ memcpy (copy, text.bytes, text.size), text.size },
      found);
  ck_assert_mem_eq (copy, kept, count);
}

START_TEST (byte_kernels_equal_their_twins_at_page_ends)
{
  uint64_t seed = _i;
  const size_t size = _i % (MAX_BYTES + 1);
  const size_t page = sysconf (_SC_PAGESIZE);
  char *const fenced = fenced_page (page);
  char *const first = fenced;
  char *const last = fenced + page - size;
  const uint32_t rarity
      = 1 + random_below (&seed, 1U << random_below (&seed, 8));
  for (size_t i = 0; i < size; i++)
    first[i] = last[i]
        = (char) (random_below (&seed, rarity) ? random_below (&seed, 256)
                                               : '\n');
  const size_t same = random_below (&seed, 2)
                          ? size
                          : random_below (&seed, (uint32_t) size + 1);
  if (same < size)
    last[same] = (char) (last[same] ^ 1 << random_below (&seed, 8));

  const struct kernels *kernels;
  for (int rank = 0; (kernels = ranked_kernels (rank)); rank++)
    {
      check_newlines (kernels, (struct text){ first, size });
      check_newlines (kernels, (struct text){ last, size });
      check_marking (kernels, (struct text){ last, size }, &seed);
      ck_assert_uint_eq (kernels->common_prefix (first, last, size), same);
      ck_assert_uint_eq (kernels->common_prefix (last, first, size), same);
    }
  munmap (fenced - page, 3 * page);
}
END_TEST

/* Return three lines in the SIZE bytes at BYTES.  */
static struct lines
three_lines (const char *bytes, size_t size, size_t cut, size_t starts[4])
{
  memcpy (starts, (size_t[]){ 0, cut, size - cut, size }, 4 * sizeof *starts);
  return (struct lines){ bytes, starts, 3 };
}

START_TEST (line_kernels_equal_their_twins_at_page_ends)
{
  uint64_t seed = _i;
  const size_t cut = _i % (MAX_BYTES + 1);
  const size_t size = 2 * cut + random_below (&seed, 100);
  const size_t page = sysconf (_SC_PAGESIZE);
  char *const fenced = fenced_page (page);
  char *const bytes = fenced + page - size;
  for (size_t i = 0; i < size; i++)
    bytes[i] = (char) random_below (&seed, 256);

  /* The last line is the first again, or differs in one bit.  */
  memcpy (bytes + size - cut, bytes, cut);
  const bool alike = cut == 0 || random_below (&seed, 2);
  if (!alike)
    bytes[random_below (&seed, 2) ? cut - 1 : random_below (&seed, cut)]
        ^= 1 << random_below (&seed, 7);
  size_t starts[4];
  const struct lines lines = three_lines (bytes, size, cut, starts);
  const struct lines longer
      = three_lines (fenced, page, cut, (size_t[4]){ 0 });
  memcpy (fenced, bytes + size - cut, cut);

  const struct kernels *kernels;
  for (int rank = 0; (kernels = ranked_kernels (rank)); rank++)
    {
      const struct point pairs[] = { { 2, 0 }, { 0, 0 }, { 0, 1 } };
      ck_assert_int_eq (kernels->count_equal_pairs (&lines, &longer, pairs, 3),
                        alike ? 2 : 1);
      ck_assert_int_eq (kernels->count_equal_pairs (&lines, &longer, pairs, 1),
                        1);
    }
  munmap (fenced - page, 3 * page);
}
END_TEST

/* Full and empty words are what make carries travel.  */
static uint64_t
random_word (uint64_t *seed)
{
  const uint64_t words[]
      = { 0, UINT64_MAX, UINT64_MAX, UINT64_C (1) << random_below (seed, 64),
          (uint64_t) random_below (seed, UINT32_MAX) << 32
              | random_below (seed, UINT32_MAX) };
  return words[random_below (seed, sizeof words / sizeof *words)];
}

START_TEST (row_kernels_equal_a_bit_by_bit_sum)
{
  uint64_t seed = _i;
  const size_t count = _i % (MAX_BLOCKS + 1);
  struct block row[MAX_BLOCKS], matches[MAX_BLOCKS],
      wanted[MAX_BLOCKS] = { 0 };
  unsigned int carry = 0;
  for (size_t block = 0; block < count; block++)
    for (int word = 0; word < BLOCK_WORDS; word++)
      {
        const uint64_t bits = row[block].words[word] = random_word (&seed);
        const uint64_t mask = matches[block].words[word] = random_word (&seed);
        for (int bit = 0; bit < 64; bit++, carry /= 2)
          {
            carry += (bits >> bit & 1) + ((bits & mask) >> bit & 1);
            wanted[block].words[word] |= ((carry | (bits & ~mask) >> bit) & 1)
                                         << bit;
          }
      }

  const struct kernels *kernels;
  for (int rank = 0; (kernels = ranked_kernels (rank)); rank++)
    {
      struct block next[MAX_BLOCKS];
      memcpy (next, row, count * sizeof *next);
      ck_assert_int_eq (kernels->advance_row (next, matches, count), carry);
      ck_assert_mem_eq (next, wanted, count * sizeof *next);
    }
}
END_TEST

START_TEST (ones_are_counted_up_to_any_bit)
{
  uint64_t seed = _i;
  struct block row;
  for (int word = 0; word < BLOCK_WORDS; word++)
    row.words[word] = random_word (&seed);
  const struct kernels *kernels;
  for (int rank = 0; (kernels = ranked_kernels (rank)); rank++)
    for (line_index bit = 0, ones = 0; bit < BLOCK_BITS; bit++)
      {
        ones += row.words[bit / 64] >> bit % 64 & 1;
        ck_assert_int_eq (kernels->count_ones (&row, bit + 1), ones);
      }
}
END_TEST

START_TEST (vector_kernels_come_first_and_plain_ones_last)
{
  int count = 0;
  while (ranked_kernels (count))
    count++;
  ck_assert_ptr_eq (ranked_kernels (count - 1), &plain_kernels);
#if defined __x86_64__ || defined __AARCH64EL__
  ck_assert_int_gt (count, 1);
#endif
}
END_TEST

void
add_kernel_tests (TCase *tests)
{
  tcase_add_loop_test (tests, byte_kernels_equal_their_twins_at_page_ends, 0,
                       4 * (MAX_BYTES + 1));
  tcase_add_loop_test (tests, row_kernels_equal_a_bit_by_bit_sum, 0, 600);
  tcase_add_loop_test (tests, line_kernels_equal_their_twins_at_page_ends, 0,
                       4 * (MAX_BYTES + 1));
  tcase_add_loop_test (tests, ones_are_counted_up_to_any_bit, 0, 4);
  tcase_add_test (tests, vector_kernels_come_first_and_plain_ones_last);
}
