"""The length of a shortest edit script, found without mydiff."""
import collections
import functools


def least_edits(old, new):
    """Return the fewest deleted and inserted lines that turn OLD into NEW, each a text or a list.

    This fills the textbook table of common subsequences.  A row is one long
    integer, with a zero for each column at which the length grows.
    """
    old, new = (side if isinstance(side, list) else side.splitlines(True) for side in (old, new))
    columns = collections.defaultdict(list)
    for column, line in enumerate(old):
        columns[line].append(column)

    @functools.lru_cache(maxsize=4096)
    def matches(line):
        bits = bytearray(columns[line][-1] // 8 + 1)
        for column in columns[line]:
            bits[column // 8] |= 1 << column % 8
        return int.from_bytes(bits, "little")

    row = ones = (1 << len(old)) - 1
    for index, line in enumerate(filter(columns.__contains__, new)):
        matched = row & matches(line)
        row = (row + matched) | (row ^ matched)
        if index % 1024 == 0:  # The carries beyond the last column only cost time.
            row &= ones
    common = len(old) - (row & ones).bit_count()
    return len(old) + len(new) - 2 * common
