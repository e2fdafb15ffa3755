"""What users take for granted about any comparison, tried on untidy text."""
import os

from harness import (
    MYDIFF,
    TUNABLE,
    VERDICT,
    lines,
    mydiff,
    run,
    same,
    seeds,
    shell,
    write,
    write_pair,
)
from oracle import least_edits
from replay import diff_lines, read_unified, replay, split_lines
from untidy import draw, keys

CASES = int(os.environ.get("CASES", 400))
FORMATS = "-q -u -c -y -n --json --stat --numstat --name-only --split --inline --word-diff".split()


def status_and_count(old, new, options, thresholds=""):
    """Return the status, and how many of the changed lines in the output are not ignored."""
    write_pair(old, new)
    result = run(TUNABLE, *options, "a", "b", status=VERDICT, env={"THRESHOLDS": thresholds})
    shown = [row[2:] for row in diff_lines(result.stdout) if row[:1] in b"<>"]
    return result.returncode, len(keys(shown, options))


def around(middle, text):
    """Return TEXT twice, with MIDDLE between.  Only the second copy may lack its last newline."""
    return text + b"\n" * (text[-1:] not in b"\n") + middle + text


def test_an_unfinished_last_line_of_a_large_file_is_not_lost():
    base = lines(f"line number {number}" for number in range(40000))
    write_pair(f"\n{base}FAIL", f"{base}\n")
    for option in "-b", "-w", "-Z", "-E", "-i", "--mask=x":
        same(
            mydiff("-B", option, "a", "b"),
            "40002c40001\n< FAIL\n\\ No newline at end of file\n---\n> \n",
        )


def test_a_wholly_masked_last_line_is_blank_with_or_without_its_newline():
    for start in "", "first\n":
        write_pair(f"{start}#a", f"{start}#b\n")
        for order in [], ["--ignore-order"]:
            mydiff("-Z", "--mask=#.*", *order, "a", "b", status=0)


def test_more_common_lines_change_neither_the_status_nor_the_count():
    few, many = (lines(f"middle {n:060}" for n in range(count)).encode() for count in (100, 4500))
    for seed in seeds(CASES // 2):
        old, new, options = draw(seed)
        small, large = (
            status_and_count(around(middle, old), around(middle, new), options)
            for middle in (few, many)
        )
        assert small == large, (seed, options, old, new)


def test_the_status_and_the_count_are_those_of_the_lines_that_matter():
    for seed in seeds(CASES):
        old, new, options = draw(seed, 200 if seed % 2 else 12)
        least = least_edits(keys(old, options), keys(new, options))
        for thresholds in "all=always", "all=never":
            status, count = status_and_count(old, new, options, thresholds)
            assert status == (count > 0) and count <= least, (seed, thresholds, options, count)

            # -I sees the whole line, so an ignored line can have the key of one that matters.
            assert count == least or "-I^NOTE " in options, (seed, thresholds, options, count)


def test_the_status_is_the_same_in_every_format_and_for_every_kind_of_operand():
    for seed in seeds(CASES // 8):
        old, new, options = draw(seed)
        write("A/f", old)
        write("B/f", new)
        status = int(keys(old, options) != keys(new, options))
        has_algorithms = not {"--ignore-order", "--tolerance=1e-6"} & set(options)
        for more in FORMATS + ["--patience", "--histogram"] * has_algorithms:
            run(MYDIFF, *options, more, "A/f", "B/f", status=status)
        for operands in "B/f A/f", "-r A B", "<(cat A/f) - <B/f":
            shell(f'"$0" "$@" {operands}', *options, status=status)


def test_moved_comments_and_blank_lines_do_not_count():
    for old, new, *options in (
        ("#a\n#b\nPort 22\n", "Port 22\n#c\n#d\n", "-BZ", "--mask=#.*"),
        ("NOTICE: no table\nrow 1\n", "row 1\nNOTICE: no table\n", "-I^NOTICE"),
        ("\n\nx 1.0\n", "x 1.00001\n\n\n", "-B", "--tolerance=1e-3"),
        ("NOTE x\nnote x\n", "note x\n", "-i", "-I^NOTE"),
        ("NOTE x\nnote x\n", "note x\n", "-i", "-I^NOTE", "--ignore-order"),
        ("NOTE x\n", "note x\n", "-i", "-I^NOTE"),
    ):
        write_pair(old, new)
        same(mydiff(*options, "a", "b", status=0), "")
        same(mydiff(*options, "b", "a", status=0), "")


def test_ignored_lines_are_still_matched_between_the_lines_that_matter():
    comments = [f"#{number}" for number in range(9)]
    write_pair(
        lines(["#a", "#b", "Port 22", *comments, "User", "old"]),
        lines(["Port 22", "#a", "#b", "#8", "User", "new"]),
    )
    for operands in "ab", "ba":
        diff = mydiff("-I^#", "-U99", *operands)
        same(
            [row for row in split_lines(diff) if row[:1] == b" "],
            [b" Port 22\n", b" #8\n", b" User\n"],
        )


def test_without_the_indent_heuristic_lines_are_ignored_as_in_gnu_diff():
    write_pair("\n\nPort 22\n", "Port 22\n\n\n")
    same(mydiff("-B", "--no-indent-heuristic", "a", "b"), "0a1\n> Port 22\n3d3\n< Port 22\n")


def test_a_script_that_passes_over_ignored_lines_is_still_true():
    for seed in seeds(CASES // 2):
        old, new, _ = draw(seed, 40)
        write_pair(old, new)
        diff = mydiff("-B", "-I^NOTE ", "-U999", "a", "b", status=VERDICT)
        assert not diff or replay(old, read_unified(diff)) == new, seed
