"""Inputs large enough for threads, vectors and every search method."""

import random
import re
import sys
from pathlib import Path

from harness import (
    MYDIFF,
    Skip,
    TOP,
    changed_lines,
    lines,
    mydiff,
    need,
    need_full_run,
    need_plain_build,
    read,
    same,
    shell,
    succeed,
    write_pair,
)
from oracle import least_edits
from replay import read_normal, replay

sys.path.insert(0, str(TOP / "bench"))
from workloads import KINDS, write_pair as write_workload  # noqa: E402


def check_patch(*options):
    diff = mydiff(*options, "old", "new")
    succeed("patch", "-o", "rebuilt", "old", input=diff)
    assert read("rebuilt") == read("new"), options
    return diff


def test_every_kind_of_input_gets_a_shortest_script_by_default():
    need("patch")
    for kind in KINDS:
        write_workload(kind, Path(), size=12000)
        least = least_edits(read("old"), read("new"))
        assert changed_lines(check_patch()) == changed_lines(check_patch("-d")) == least, kind
        for option in "-H", "--patience", "--histogram":
            assert changed_lines(check_patch(option)) >= least, kind


def test_output_is_the_same_for_any_threads_and_instructions():
    for kind in "many-edits", "moved-blocks", "generated-code", "few-values", "periodic":
        write_workload(kind, Path(), size=70000)
        for mode in "-u", "-Hu", "-wu", "-y", "-ptc", "--json":
            wanted = mydiff(mode, "--jobs=1", "old", "new")
            for jobs, simd in (2, "plain"), (3, "sse2"), (8, "avx2"):
                assert (
                    mydiff(mode, f"--jobs={jobs}", "old", "new", env={"MYDIFF_SIMD": simd})
                    == wanted
                ), (kind, mode)


def test_approximations_stay_close_to_the_shortest():
    need_full_run()
    for kind in "generated-code", "few-values", "periodic":
        write_workload(kind, Path(), size=150000)
        least = least_edits(read("old"), read("new"))
        assert least <= changed_lines(mydiff("-H", "old", "new")) <= 1.015 * least, kind


def listing(rng, functions):
    """Return FUNCTIONS in a random order, each with a few lines changed."""
    return lines(
        line if rng.random() < 0.9 else rng.randrange(3000)
        for function in rng.sample(functions, len(functions))
        for line in function
    )


def test_long_unlike_listings_get_a_shortest_script():
    need_full_run()
    rng = random.Random(1)
    instructions = [int(rng.paretovariate(0.4)) % 3000 for _ in range(320000)]
    functions = [instructions[start : start + 80] for start in range(0, len(instructions), 80)]
    write_pair(listing(rng, functions), listing(rng, functions))
    assert changed_lines(mydiff("a", "b")) == least_edits(read("a"), read("b"))


def compare_in_64_mebibytes(*options):
    need_plain_build()
    result = shell('ulimit -d 65536; exec "$0" "$@" a b', *options, status=1)
    same(result.stderr, "")
    return result.stdout


def test_one_line_repeated_takes_little_memory():
    half = "ok\n" * 2_000_000
    write_pair(half + "ok\n" + half, "x\n" + half + "z\n" + half + "y\n")
    assert changed_lines(compare_in_64_mebibytes()) == 4


def test_ten_thousand_changes_among_distinct_lines_take_little_memory():
    need_full_run()
    old = [f"row {number:020}" for number in range(1_500_000)]
    deleted = set(random.Random(1).sample(range(1, len(old)), 9800))
    new = [line for number, line in enumerate(old) if number not in deleted]
    write_pair(lines(old), lines([*new[1:], new[0]]))
    assert changed_lines(compare_in_64_mebibytes()) == len(deleted) + 2


def test_a_line_that_could_slide_to_a_far_end_takes_little_memory():
    write_pair("ok\n" * 4_000_001, "x\n" + "ok\n" * 4_000_000)
    assert changed_lines(compare_in_64_mebibytes()) == 2


def test_a_log_of_few_values_takes_little_memory():
    rng = random.Random(1)
    old = rng.choices(["0\n", "1\n", "2\n"], k=2_000_000)
    starts = range(0, len(old), 1000)
    write_pair("".join(old), "".join("1\n" + "".join(old[at : at + 999]) for at in starts))
    for options in [], ["-w"]:
        diff = compare_in_64_mebibytes(*options)
        assert changed_lines(diff) <= 2 * len(starts)
    assert replay(read("a"), read_normal(diff)) == read("b")


def test_a_line_of_200_megabytes():
    need_plain_build()
    line = b"x" * 200_000_000
    write_pair(line + b"a\n", line + b"b\n")
    assert mydiff("a", "b") == b"1c1\n< " + line + b"a\n---\n> " + line + b"b\n"


def test_a_megabyte_line_is_compared_inside():
    words = [f"w{i * 7919 % 1000}" for i in range(220000)]
    edited = ["NEW" if i % 100 == 50 else word for i, word in enumerate(words)]
    write_pair(" ".join(words) + "\n", " ".join(edited) + "\n")
    assert mydiff("--word-diff", "a", "b").count(b"{+NEW+}") == 2200
    assert mydiff("--char-diff", "a", "b").count(b"{+NEW+}") == 2200
    assert mydiff("--color=always", "--highlight", "a", "b").count(b"\33[7;32mNEW") == 2200


def test_offsets_beyond_4_gibibytes():
    need_plain_build()
    if read(MYDIFF)[:5] == b"\x7fELF\1":
        raise Skip("a 32-bit program cannot map that much")
    for name, first, last in ("a", b"1\n", b"3\n"), ("b", b"2\n", b"4\n"):
        with open(name, "wb") as file:
            file.write(first)
            file.seek(1 << 32)
            file.write(b"\n" + last)
    same(mydiff("-a", "a", "b"), "1c1\n< 1\n---\n> 2\n3c3\n< 3\n---\n> 4\n")


def test_an_insertion_before_a_long_common_run_has_its_own_line_number():
    old = [str(number) for number in range(1, 300001)]
    new = old[:1000] + ["new"] + old[1000:99999] + ["x"] + old[100000:289999] + old[290000:]
    write_pair(lines(old), lines(new))
    assert re.findall(rb"@@.*@@", mydiff("-U0", "a", "b")) == [
        b"@@ -1000,0 +1001 @@",
        b"@@ -100000 +100001 @@",
        b"@@ -290000 +290000,0 @@",
    ]
    groups = "--unchanged-group-format=", "--changed-group-format=%de %dm %dE %dM,"
    same(
        mydiff(*groups, "a", "b"),
        "1000 1001 1000 1002,99999 100001 100000 100002,289999 290001 290000 290001,",
    )
