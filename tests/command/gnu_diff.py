"""Random options on random files and trees, against GNU diff 3.8.

CASES sets the number of cases, and SEED the first one's seed.  Every line
has a number of its own and none moves, so the shortest script is unique.
What doc/gnu-diff.md lists as different on purpose is kept out.
"""
import os
import random
import re
import shutil

from harness import ANY_EXIT, MYDIFF, need_gnu_diff, run, seeds, write
from untidy import draw

CASES_PER_FIXTURE = 10
FORMAT_PIECES = [
    "%<",
    "%>",
    "%=",
    "%df",
    "%dL",
    "%3dn",
    "%-4oN",
    "%03xe",
    "%.2XM",
    "%.0dE",
    "%'dF",
    "%c'x'",
    "%c'\\101'",
    "%c':'",
    "%c'\\9'",
    "%%",
    "%l",
    "%L",
    "%(n=1?",
    "%(N=n?",
    "%(0=f",
    ":",
    ")",
    "-",
    "\n",
    "%",
    "%z",
    "%5c'y'",
]
NAMES = ["a", "B", "b", "c.c", "C.c", "d e", 'f"g', "é", ".h", "i\tj", "Z"]


def random_texts(rng, exotic):
    """Return two texts with one shortest script.  Either may be binary."""
    texts = draw(rng.getrandbits(32), rng.choice([3, 10, 40]), True, not exotic)[:2]
    return [text + b"\0" * (rng.random() < 0.04) for text in texts]


def make_trees(rng, roots, exotic, depth=0):
    for root in roots:
        os.mkdir(root)
    for name in rng.sample(NAMES, rng.randrange(6)):
        paths = [f"{root}/{name}" for root in roots]
        kind = rng.choices(
            ["files", "one", "folders", "one folder", "mixed", "fifo", "links"],
            [8, 3, 3, 2, 1, 1, 1],
        )[0]
        texts = random_texts(rng, exotic)
        if kind in ("one", "one folder", "mixed", "fifo"):
            rng.shuffle(paths)
        if kind in ("folders", "one folder") and depth < 2:
            make_trees(rng, paths, exotic, depth + 1)
            if kind == "one folder":
                run("find", paths[0], "-type", "l", "-delete")
                shutil.rmtree(paths[1])
        elif kind == "links":
            for path in paths:
                os.symlink("../old", path)
        elif kind == "fifo":
            for path in paths[: rng.randint(1, 2)]:
                os.mkfifo(path)
        else:
            write(paths[0], texts[0])
            if kind == "mixed":
                os.mkdir(paths[1])
            elif kind != "one":
                write(paths[1], texts[1])


def random_format(rng, in_tree):
    number = str(rng.randrange(6))

    def template():
        return "".join(rng.choices(FORMAT_PIECES, k=rng.randrange(7)))

    merged = [
        f"--{name}-format={template()}"
        for name in rng.sample(
            [
                "old-group",
                "new-group",
                "changed-group",
                "unchanged-group",
                "old-line",
                "new-line",
                "unchanged-line",
                "line",
            ],
            rng.randint(1, 3),
        )
    ]
    choices = [
        [],
        ["--normal"],
        ["-u"],
        ["-c"],
        ["-U", number],
        [f"-C{number}"],
        ["-u", f"-{number}"],
        [f"-c{number}"],
        ["--unified", f"-{number}"],
        [f"--context={number}", "-c"],
        [f"-{number}"],
        ["-e"],
        ["-f"],
        ["-n"],
        ["-y"],
        ["-y", f"-W{rng.randint(1, 90)}"],
        ["-yW50", "--sdiff-merge-assist"],
    ]
    return rng.choice(choices if in_tree else choices + [["-DX"], merged, merged, merged])


def random_options(rng, in_tree, exotic):
    pool = [
        "-Z",
        "-b",
        "-w",
        "-B",
        "-I^NOTE",
        "-Irow.*[1-4] ",
        "-a",
        "-q",
        "-s",
        "-T",
        "-p",
        "-F[0-5] ",
        "-d",
        "-H",
        "--strip-trailing-cr",
        "--tabsize=4",
        "--suppress-blank-empty",
        "--left-column",
        "-h",
        "--binary",
        "--suppress-common-lines",
        "--color=always",
        "--palette=ad=1;4:ln=:rs=9",
        "-Lone",
        "--label=t o",
        "--horizon-lines=2",
        "--inhibit-hunk-merge",
        "-N",
        "-P",
    ] + ([] if exotic else ["-t", "-E", "-i"])
    options = random_format(rng, in_tree) + rng.sample(pool, rng.randrange(5))
    if in_tree:
        pool = [
            "-r",
            "-r",
            "-N",
            "-q",
            "-s",
            "-P",
            "-x*.c",
            "-xb",
            "-Xexcluded",
            "-Sc",
            "--ignore-file-name-case",
        ]
        options += rng.sample(pool, rng.randrange(5))
    return options


def random_operands(rng, in_tree):
    if not in_tree:
        return rng.choices(
            [
                ["old", "new"],
                ["new", "old"],
                ["old", "old"],
                ["old", "absent"],
                ["absent", "new"],
                ["--from-file=old", "new", "old"],
                ["--to-file=new", "old", "absent"],
            ],
            [12, 6, 1, 1, 1, 1, 1],
        )[0]
    return rng.choices(
        [
            ["A", "B"],
            ["B/", "A//"],
            ["A", "A"],
            ["A", "absent"],
            ["absent", "B"],
            ["old", "."],
            [".", "new"],
            ["A", "old"],
            ["--no-dereference", "--", "A", "B"],
        ],
        [12, 4, 1, 1, 1, 1, 1, 1, 2],
    )[0]


def compare(seed, args, locale):
    ours, theirs = (
        run(program, *args, env={"LC_ALL": locale}, status=ANY_EXIT) for program in (MYDIFF, "diff")
    )
    ours.stderr = re.sub(
        rb".* is UTF-16.*\n", b"", ours.stderr
    )  # A few random bytes can pass for it.
    assert (ours.stdout, ours.returncode, bool(ours.stderr)) == (
        theirs.stdout,
        theirs.returncode,
        bool(theirs.stderr),
    ), f"SEED={seed} LC_ALL={locale} {args}\n{first_difference(ours, theirs)}"


def first_difference(*results):
    outputs = [result.stdout.split(b"\n") + [None] for result in results]
    at = next((i for i, (a, b) in enumerate(zip(*outputs)) if a != b), 0)
    return "\n".join(
        f"{result.returncode} {output[max(0, at - 1):at + 3]} {result.stderr}"
        for result, output in zip(results, outputs)
    )


def check_fixture(seed):
    rng = random.Random(seed)
    in_tree, exotic = rng.random() < 0.3, rng.random() < 0.4
    for name, text in zip(("old", "new"), random_texts(rng, exotic)):
        write(name, text)
    if in_tree:
        make_trees(rng, ["A", "B"], exotic)
        write("excluded", "d*\n\nZ  \n")
    for _ in range(CASES_PER_FIXTURE):
        options = random_options(rng, in_tree, exotic)
        operands = random_operands(rng, in_tree)
        for one, other in ("--no-dereference", "--ignore-file-name-case"), ("-E", "-Z"):
            if {one, other} <= {*options, *operands}:
                options.remove(other)
        compare(seed, options + operands, rng.choice(["C", "C.UTF-8"]))
    if in_tree:
        shutil.rmtree("A")
        shutil.rmtree("B")


def test_output_and_status_equal_gnu_diffs():
    need_gnu_diff()
    first = int(os.environ.get("SEED", 1))
    for seed in (
        first + step for step in seeds(int(os.environ.get("CASES", 2000)) // CASES_PER_FIXTURE)
    ):
        check_fixture(seed)
