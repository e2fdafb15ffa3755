"""Every fast path, forced on small inputs and held to the plain one.

lib/support/thresholds.h lists the paths.  CASES sets the number of random cases.
"""
import hashlib
import itertools
import os
import random
import re
import shlex
import shutil

from harness import (
    BUILD,
    SPARING,
    TUNABLE,
    VERDICT,
    changed_lines,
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
from replay import GROUPS, READERS, check_split, replay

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
IGNORING = [
    [],
    [],
    [],
    ["-i"],
    ["-b"],
    ["-w"],
    ["-Z"],
    ["-E"],
    ["-B"],
    ["-I^new"],
    ["--mask=(al|AL)[a-zA-Z]+"],
    ["--strip-trailing-cr"],
    ["--decode"],
    ["--tolerance=1e-6"],
    ["--ignore-order"],
    ["--no-indent-heuristic"],
    ["-iw", "--mask=é$"],
    ["-d"],
]
RESPELLINGS = [
    str.upper,
    str.expandtabs,
    "{} ".format,
    "{}\r".format,
    " {}".format,
    lambda line: line.replace("0.5", "0.50000001"),
]


def distinct_texts(rng):
    """Return two texts that have one shortest script, whatever is ignored."""
    old = [
        f"row <{number}x>\t{rng.choice(['alpha', 'alto é', '0.5', 'f ()'])}"
        for number in range(rng.choice([0, 3, 300, 4000, 4000]))
    ]
    new = old[:]
    fresh = itertools.count()
    for at in sorted(
        rng.sample(range(len(old)), min(len(old), rng.choice([1, 4, 12, 100]))), reverse=True
    ):
        inserted = [f"new <{next(fresh)}y>" for _ in range(rng.choice([1, 1, 5]))]
        new[at : at + 1] = rng.choice(
            [[], [new[at], *inserted], inserted, [rng.choice(RESPELLINGS)(new[at])]]
        )
    if len(old) > 3000 and rng.random() < 0.5:
        new[2000:2000] = [new.pop(1200)]
    return lines(old), lines(new)


def densely_edited_texts(rng):
    """Return two texts of distinct lines, with changes too close to skip the runs between."""
    old = [f"row <{number:030}x>" for number in range(12000)]
    offset = rng.randrange(50)
    new = ("new" + line[3:] if at % 50 == offset else line for at, line in enumerate(old))
    return lines(old), lines(new)


def shifted_texts(rng):
    """Return two windows on one log of distinct lines, in either order."""
    log = [f"row <{number:030}x>" for number in range(4000)]
    shift = rng.randrange(100, 250)
    return rng.sample([lines(log[:-shift]), lines(log[shift:])], 2)


def repetitive_texts(rng):
    """Return two texts that have many shortest scripts."""
    period, share = rng.choice([1, 2, 7]), rng.choice([0, 0.3, 1])
    old = [
        f"row {number % period if rng.random() < share else number}"
        for number in range(rng.choice([40, 4000]))
    ]
    new = old[:]
    for _ in range(rng.choice([2, 10, 400])):
        start, target = rng.randrange(len(new) + 1), rng.randrange(len(new) + 1)
        block = new[start : start + rng.choice([1, 3, 30])]
        if rng.random() < 0.6:
            del new[start : start + len(block)]
        if rng.random() < 0.6:
            new[target:target] = block
    return lines(["first"] + old), lines(new + ["last"])


def outcome(thresholds, script, status=VERDICT):
    """Run SCRIPT in bash, with mydiff as $0."""
    env = {"THRESHOLDS": thresholds, "PATHS_TAKEN": os.path.abspath("taken")}
    result = shell(script, program=TUNABLE, env=env, status=status)
    return result.returncode, result.stdout, result.stderr


def check_both_ways(seed, group, options, operands):
    script = f'exec "$0" --jobs=3 {shlex.join(options)} {operands}'
    assert outcome(f"{group}=always", script) == outcome(f"{group}=never", script), (seed, script)


def paths_taken():
    return {name for name, ran in map(str.split, read("taken").decode().splitlines()) if ran == "1"}


def all_paths():
    return set(read("taken").decode().split()[::2])


def compare_files_and_pipes(seed, group, make_texts):
    rng = random.Random(seed)
    old, new = make_texts(rng)
    options = FORMATS[seed % len(FORMATS)] + rng.choice(IGNORING)
    write_pair(old.encode("utf-16") if "--decode" in options else old, new)
    for operands in "a b", rng.choice(["<(cat a) <(cat b)", "a - < <(cat b)"]):
        check_both_ways(seed, group, [*options, "-La", "-Lb"], operands)


def compare_trees(seed):
    rng = random.Random(seed)
    for side in "AB":
        shutil.rmtree(side, ignore_errors=True)
    for number in range(24):
        old, new = (
            distinct_texts(rng)
            if number % 4 == 0
            else ("same\n", rng.choice(["same\n", "other\n"]))
        )
        write(f"A/{number % 3}/{number}", old)
        write(f"B/{number % 3}/{number if rng.random() < 0.9 else f'{number}.moved'}", new)
    formats = TREE_FORMATS + [options for options in FORMATS if options not in (["-DX"], GROUPS)]
    options = formats[seed % len(formats)]
    check_both_ways(
        seed, "all", ["-r", *options, *([] if "--git" in options else rng.choice(IGNORING))], "A B"
    )


def read_patches(seed):
    rng = random.Random(seed)
    write_pair(*distinct_texts(rng))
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
    """Insist that the paths which choose among scripts give equally short ones."""
    rng = random.Random(seed)
    old, new = repetitive_texts(rng)
    if seed % 8 == 0:
        values = range(rng.choice([20, 2000]))
        old, new = lines(rng.choices(values, k=3000)), lines(rng.choices(values, k=3000))
    write_pair(old, new)
    options = rng.choice(["", "-w", "--no-indent-heuristic", "--tolerance=0"]) if seed % 8 else ""
    fast, plain = (
        outcome(f"all={when}", f'exec "$0" --jobs=3 {options} a b')[1]
        for when in ("always", "never")
    )
    assert changed_lines(fast) == changed_lines(plain), seed


def test_every_path_runs_and_agrees_with_the_plain_one():
    for seed in range(CASES):
        compare_files_and_pipes(seed, "all", distinct_texts)
    for seed in range(CASES // 2):
        compare_files_and_pipes(seed, "output", repetitive_texts)
    for seed in range(CASES // 8):
        compare_files_and_pipes(seed, "all", densely_edited_texts)
    for seed in range(len(FORMATS)):
        write_pair(*shifted_texts(random.Random(seed)))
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
                "WIDEN_PIPE",
                "START_ON_OTHER_PROCESSOR",
            ]
        )
    if len(os.sched_getaffinity(0)) == 1:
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
        write_pair(*distinct_texts(random.Random(seed)))
        outcome("all=never", '"$0" --jobs=3 -uw --mask=al+ a <(cat b)')
    assert paths_taken() == set()


def test_the_line_numbers_of_every_format_lead_from_old_to_new():
    for seed in seeds(CASES // 3):
        rng = random.Random(seed)
        write_pair(*rng.choice([distinct_texts, repetitive_texts])(rng))
        thresholds = "all=always" if seed % 4 else "all=never"
        status = int(read("a") != read("b"))
        for options, reader in READERS:
            diff = tuned(thresholds, "--jobs=3", *options, "a", "b", status=status).stdout
            assert replay(read("a"), reader(diff)) == read("b"), (seed, options)
        if read("a") != read("b") and b"\r" not in read("b"):
            check_split(
                tuned(thresholds, "--split=0", "--highlight=none", "a", "b").stdout,
                read("a"),
                read("b"),
            )
