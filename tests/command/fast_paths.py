"""Every fast path, forced on small inputs and held to the plain one.

lib/support/thresholds.h lists the paths.  CASES sets the number of random cases.
"""
import hashlib
import os
import random
import re
import resource
import shlex
import shutil

from best_script import cost_of
from harness import (
    ANY_EXIT,
    BUILD,
    SPARING,
    TUNABLE,
    VERDICT,
    lines,
    mydiff,
    read,
    run,
    seeds,
    shell,
    tuned,
    write,
    write_pair,
)
from replay import GROUPS, READERS, check_split, replay, split_lines
from untidy import Drawing, draw

CASES = int(os.environ.get("CASES", 48 if SPARING else 120))
FORMATS = [
    [],
    ["-u"],
    ["-U0"],
    ["-up"],
    ["-c"],
    ["-C0", "-F<1.x>"],
    ["-e"],
    ["-f"],
    ["-n"],
    ["-y"],
    ["-DX"],
    GROUPS,
    ["-y", "--suppress-common-lines", "--sdiff-merge-assist"],
    ["--json"],
    ["--json", "-U0"],
    ["--split"],
    ["--split=0"],
    ["--inline", "-p"],
    ["--word-diff"],
    ["--char-diff", "-U0"],
    ["--stat"],
    ["--numstat"],
    ["-q"],
    ["-utT"],
    ["-u", "--color=always", "--highlight", "--color-moved"],
]
TREE_FORMATS = [
    ["--git"],
    ["--git", "-U0"],
    ["--name-status"],
    ["-q", "--quick"],
    ["-uN"],
    ["--json", "--find-renames"],
]
MORE_OPTIONS = [
    [],
    [],
    [],
    ["-d"],
    ["--no-indent-heuristic"],
    ["--decode"],
    ["--mask=é|(al|AL)[a-z]+"],
]


def draw_case(seed, distinct):
    """Return a drawing, which for some seeds has a long common start, or ignores nothing."""
    rng = random.Random(seed)
    old, new, options = draw(seed, rng.choice([12, 60, 300, 2000]), distinct)
    start = lines(f"start {number}" for number in range(1200 * (seed % 7 == 0))).encode()
    return Drawing(start + old, start + new, options * (seed % 3 > 0) + rng.choice(MORE_OPTIONS))


def shifted_texts(seed):
    """Return two windows on one log, in either order."""
    rng = random.Random(seed)
    log = split_lines(draw(seed, 3000, distinct=True).old)
    shift = len(log) // rng.randrange(20, 40)
    return rng.sample([b"".join(log[: len(log) - shift]), b"".join(log[shift:])], 2)


def outcome(thresholds, script, status=VERDICT):
    """Run SCRIPT in bash, with mydiff as $0."""
    env = {"THRESHOLDS": thresholds, "PATHS_TAKEN": os.path.abspath("taken")}
    result = shell(script, program=TUNABLE, env=env, status=status)
    return result.returncode, result.stdout, result.stderr


def check_both_ways(seed, group, options, operands):
    script = f'exec "$0" --jobs=3 {shlex.join(options)} {operands}'
    status = ANY_EXIT if {"-e", "-f"} & set(options) else VERDICT  # ed needs a last newline.
    fast, plain = (outcome(f"{group}={when}", script, status) for when in ("always", "never"))
    assert fast == plain, (seed, script)
    assert fast[0] != 2 or b"No newline" in fast[2], (seed, script, fast[2])


def paths_taken():
    return {name for name, ran in map(str.split, read("taken").decode().splitlines()) if ran == "1"}


def all_paths():
    return set(read("taken").decode().split()[::2])


def compare_files_and_pipes(seed, group, distinct):
    old, new, options = draw_case(seed, distinct)
    if "--decode" in options:
        old, new = (text.decode(errors="replace") for text in (old, new))
        old = old.encode("utf-16")
    write_pair(old, new)
    for operands in "a b", ["<(cat a) <(cat b)", "a - < <(cat b)"][seed % 2]:
        check_both_ways(
            seed, group, [*FORMATS[seed % len(FORMATS)], *options, "-La", "-Lb"], operands
        )


def compare_trees(seed):
    rng = random.Random(seed)
    for side in "AB":
        shutil.rmtree(side, ignore_errors=True)
    for number in range(24):
        old, new = (
            draw(24 * seed + number, 300, distinct=True)[:2]
            if number % 4 == 0
            else ("same\n", rng.choice(["same\n", "other\n"]))
        )
        write(f"A/{number % 3}/{number}", old)
        write(f"B/{number % 3}/{number if rng.random() < 0.9 else f'{number}.moved'}", new)
    formats = TREE_FORMATS + [options for options in FORMATS if options not in (["-DX"], GROUPS)]
    options = formats[seed % len(formats)]
    check_both_ways(
        seed, "all", ["-r", *options, *([] if "--git" in options else draw(seed).options)], "A B"
    )


def read_patches(seed):
    write_pair(*draw(seed, 2000, distinct=True)[:2])
    write("patch", tuned("", "-u", "a", "b", status=VERDICT).stdout * 3)
    views = [
        "--split",
        "--inline",
        "--word-diff",
        "--stat",
        "--stat -u",
        "--color=always --highlight",
    ]
    check_both_ways(seed, "all", ["--read-patch", *views[seed % len(views)].split()], "patch")


def compare_scripts(seed):
    """Insist that the paths which choose among scripts give equally good ones."""
    rng = random.Random(seed)
    old, new, _ = draw(seed, rng.choice([40, 2000]))
    if seed % 8 == 0:
        values = range([20, 20, 2000][seed % 3])
        old, share = rng.choices(values, k=3000), [0.1, 1][seed // 8 % 2]
        old, new = lines(old), lines(rng.choice(values) if rng.random() < share else n for n in old)
    write_pair(old, new)
    options = rng.choice(["", "-w", "--no-indent-heuristic", "--tolerance=0"]) if seed % 8 else ""
    fast, plain = (
        outcome(f"all={when}", f'exec "$0" --jobs=3 {options} a b')[1]
        for when in ("always", "never")
    )

    # Random values exceed the budget for the best script, and two of the options do without it.
    counted = 2 if seed % 8 and options in ("", "-w") else 1
    assert cost_of(fast)[:counted] == cost_of(plain)[:counted], seed


def test_every_path_runs_and_agrees_with_the_plain_one():
    for seed in range(2 * CASES):
        compare_files_and_pipes(seed, "all", distinct=True)
    for seed in range(CASES // 2):
        compare_files_and_pipes(seed, "output", distinct=False)
    for seed in range(len(FORMATS)):
        write_pair(*shifted_texts(seed))
        check_both_ways(seed, "all", FORMATS[seed] + ["-La", "-Lb"], "a b")
    for seed in range(CASES // 4):
        compare_trees(seed)
        read_patches(seed)
    for seed in range(CASES):
        compare_scripts(seed)
    assert all_paths() - paths_taken() <= absent_from_this_build(), all_paths() - paths_taken()


def absent_from_this_build():
    absent = set()
    if run(TUNABLE, "--perl-regexp", "-Ix", os.devnull, os.devnull, status=(0, 2)).returncode:
        absent.add("TRANSLATE_PATTERN")
    if b"#define USE_EXTENSIONS" not in read(BUILD / "config.h") or b"libc.so.6" not in read(
        TUNABLE
    ):
        absent.update(
            [
                "TUNE_HEAP",
                "ADVISE_HUGE_PAGES",
                "AVOID_SLOW_HUGE_PAGES",
                "WIDEN_PIPE",
                "START_ON_OTHER_PROCESSOR",
            ]
        )
    limits = [resource.getrlimit(kind)[0] for kind in (resource.RLIMIT_AS, resource.RLIMIT_DATA)]
    if os.environ.get("SANITIZED") or set(limits) != {resource.RLIM_INFINITY}:
        absent.add("AVOID_SLOW_HUGE_PAGES")  # The heap is not grown in advance.
    if not hasattr(os, "sched_getaffinity") or len(os.sched_getaffinity(0)) == 1:
        absent.add("START_ON_OTHER_PROCESSOR")
    return absent


def test_blobs_of_any_size_get_the_names_that_git_gives_them():
    rng = random.Random(1)
    expected = []
    for size in [*range(1, 330), 4096, 700_001]:
        blob = rng.randbytes(size)
        write(f"B/{size:06}", b"\0" + blob[1:])
        expected.append(hashlib.sha1(b"blob %d\0\0" % size + blob[1:]).hexdigest().encode())
    os.mkdir("A")
    assert re.findall(rb"(?m)^index 0+\.\.(\w+)", mydiff("--git", "A", "B")) == expected


def test_headings_far_above_a_hunk_are_found_by_every_thread():
    old = ["heading" if number % 1500 == 0 else f" {number}" for number in range(4000)]
    write_pair(
        lines(old),
        lines(f"{line}!" if number % 50 == 9 else line for number, line in enumerate(old)),
    )
    output = tuned("all=always", "--jobs=3", "-up", "a", "b").stdout
    assert output.count(b"@@ heading\n") == 80


def test_a_path_that_is_switched_off_does_not_run():
    for seed in seeds(16):
        write_pair(*draw(seed, 2000, distinct=True)[:2])
        outcome("all=never", '"$0" --jobs=3 -uw --mask=al+ a <(cat b)')
    assert paths_taken() == set()


def is_plain_for_ed(old, new):
    """Return true if both texts end their last lines, and NEW has no lone dot to be escaped."""
    return old[-1:] in b"\n" and new[-1:] in b"\n" and b".\n" not in split_lines(new)


def test_the_line_numbers_of_every_format_lead_from_old_to_new():
    for seed in seeds(CASES // 3):
        write_pair(*draw(seed, 2000, distinct=seed % 2, ascii=seed % 3)[:2])
        thresholds = "all=always" if seed % 4 else "all=never"
        status = int(read("a") != read("b"))
        for options, reader in READERS:
            if options in (["-e"], ["-f"]) and not is_plain_for_ed(read("a"), read("b")):
                continue
            diff = tuned(thresholds, "--jobs=3", *options, "a", "b", status=status).stdout
            assert replay(read("a"), reader(diff)) == read("b"), (seed, options)
        if read("a") != read("b") and seed % 3 and b"\r" not in read("a") + read("b"):
            check_split(
                tuned(thresholds, "--split=0", "-W400", "--highlight=none", "a", "b").stdout,
                read("a"),
                read("b"),
            )
