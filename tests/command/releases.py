"""What worked with a release still does.  RELEASE names a folder in which one is built."""
import functools
import os
import random
import re
import shlex
import shutil

from gnu_diff import NAMES, make_trees, random_texts
from harness import (
    ANY_EXIT,
    BUILD,
    MYDIFF,
    TOP,
    Skip,
    lines,
    run,
    same,
    succeed,
    without_colors,
    write,
    write_pair,
)

RELEASE = os.environ["RELEASE"]
PROGRAMS = f"{RELEASE}/src/mydiff", MYDIFF
MASKS = [
    "[a-z]+",
    "Foo|Foo ?_y",
    "^[ \t]+",
    "x?(x )?",
    "[{#].",
    "a.*column",
    "[[:upper:]]{2,}",
    r"\bint\b",
    "é|日",
    r"(o)\1",
    r"\s+",
    "[^<>0-9]+",
]  # None hides a line's number.
READINGS = ["", "--numstat", "--stat", "--name-status", "--color=always", "-x *.c"]
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-32", "utf-16-be", "cp1252"]


def run_both(*args, **options):
    return [run(program, *args, status=ANY_EXIT, **options) for program in PROGRAMS]


def check(label, released, new):
    assert (new.stdout, new.returncode) == (released.stdout, released.returncode), (
        label,
        released,
        new,
    )


def correct(args, released, new):
    """Put right what the releases got wrong about summaries and JSON of trees."""
    if "A" not in args or not {"--stat", "--numstat", "--json"} & set(args):
        return
    lists_lone_file = re.search(rb'/dev/null|"only-(old|new)"', released.stdout)
    released.returncode = max(released.returncode, bool(lists_lone_file))
    if "--json" in args:
        return
    if "--numstat" in args:
        released.stdout = re.sub(
            rb"(?m)^(Only in |Common subdirectories: ).*\n", b"", released.stdout
        )
    if b" while file " in released.stdout:
        # The files of a change of type were not counted, but all other rows must remain.
        counts = [summary_counts(result.stdout) for result in (released, new)]
        released.stdout = "\n".join(counts[0])
        new.stdout = "\n".join(row for row in counts[1] if row in counts[0])


def summary_counts(output):
    """Return the counts in each row of --stat or --numstat, with the end of the file's name."""
    rows = re.findall(rb"(?m)^(?:\S+\t\S+\t.*| .*\| +(?:\d+|Bin))", output)
    return [repr(re.sub(rb"^ .*?(\S) *\| +", rb"\1 ", row)) for row in rows]


@functools.cache
def has_option(name):
    return f"--{name}".encode() in succeed(PROGRAMS[0], "--help")


def is_1_1():
    return has_option("git") and not has_option("read-patch")


def random_options(rng):
    view = rng.choice(
        [
            ["--json"],
            ["--json", f"-U{rng.randrange(4)}"],
            ["--stat"],
            ["--stat", "-W40"],
            ["--numstat"],
            ["-y", "--wrap", f"-W{rng.randint(7, 60)}"],
            ["-yt", "--wrap"],
            ["-u"],
            [],
        ]
    )
    masks = [f"--mask={mask}" for mask in rng.sample(MASKS, rng.randrange(3))]
    ignoring = ["-i", "-E", "-a", "-N", "-s", "-Ix"]
    # The releases lost a last line of spaces that had no newline and was wholly masked.
    if not any(mask.endswith(("]+", "s+")) for mask in masks):
        ignoring += ["-b", "-w", "-Z"]
    if not masks:  # The releases missed that a mask can make a line blank.
        ignoring.append("-B")
    return view + masks + rng.sample(ignoring, rng.randrange(3))


def test_our_own_options_give_the_released_output():
    for seed in range(120):
        rng = random.Random(seed)
        make_trees(rng, ["A", "B"], exotic=seed % 2)
        write_pair(*random_texts(rng, exotic=seed % 2))
        for operands in [["a", "b"]] * 6 + [["A", "B"], ["-r", "A", "B"]]:
            args = random_options(rng) + operands
            released, new = run_both(*args, env={"LC_ALL": rng.choice(["C", "C.UTF-8"])})
            correct(args, released, new)
            check((seed, args), released, new)
        shutil.rmtree("A")
        shutil.rmtree("B")


def random_table(rng, separator):
    """Return two tables in which each row has one partner at most."""
    point = "," if separator == ";" else "."
    sides = [], []
    for row in range(rng.choice([1, 5, 60])):
        values = [rng.uniform(-900, 900) for _ in range(3)]
        for side in sides:
            cells = [f"{value + rng.choice([0, 0, 1e-4, 1e-4, 1e-4, 5]):.4f}" for value in values]
            if rng.random() < 0.95:
                side.append(separator.join([f"row{row}x", *cells]).replace(".", point))
    return sides


def test_tolerance_and_order_give_the_released_output():
    if not has_option("tolerance"):
        raise Skip("this release has no --tolerance")
    separators = " ,;\t" if has_option("separator") else " "
    for seed in range(300):
        rng = random.Random(seed)
        separator = rng.choice(separators)
        old, new = random_table(rng, separator)
        args = [f"--tolerance={rng.choice(['0', '1e-3', '0,0.01', '1e-9,9'])}"]
        args += [f"--separator={separator}"] * (separator != " ")
        if rng.random() < 0.5:
            args = rng.choice([args, []]) + ["--ignore-order"]
            rng.shuffle(new)
        write_pair(lines(old), lines(new))
        args += rng.choice([[], ["-u"], ["--numstat"], ["-q"], ["-iw"], ["--json"]])
        if is_1_1() and {"--ignore-order", "--json"} <= set(args):
            continue  # 1.1 gave the new lines wrong numbers.
        check((seed, args), *run_both(*args, "a", "b"))


def test_git_patches_are_written_and_read_as_released():
    if not has_option("git"):
        raise Skip("this release has no --git")
    for seed in range(150):
        rng = random.Random(seed)
        for name in rng.sample(NAMES, 4):
            for root, text in zip("AB", random_texts(rng, exotic=seed % 2)):
                if rng.random() < 0.85:
                    write(f"{root}/{rng.choice([name] * 5 + ['d/' + name])}", text)
        for root in "AB":
            write(f"{root}/same", "1\n")
        args = "--git", *rng.sample(["-U1", "--no-renames", "-w", "-p"], rng.randrange(2)), "A", "B"
        if is_1_1():  # It counted line ends and ignored spaces against a rename.
            args = "--no-renames", *args
        released, new = run_both(*args)
        check((seed, args), released, new)
        write("patch", new.stdout)
        for view in READINGS * has_option("read-patch"):
            args = "--read-patch", *view.split(), "patch"
            if "-x" not in view or has_option("separator"):  # Both came with 1.3.
                check((seed, args), *run_both(*args))
        shutil.rmtree("A")
        shutil.rmtree("B")


def test_decoding_gives_the_released_output():
    for seed in range(300):
        rng = random.Random(seed)
        texts = [
            re.sub(
                "\r?\n", rng.choice(["\n", "\r\n", "\r"]), text.decode().replace("alpha", "café €")
            )
            for text in random_texts(rng, exotic=False)
        ]
        encodings = rng.choices(ENCODINGS, k=2)
        write_pair(*map(str.encode, texts, encodings))
        named = ",".join(name.removesuffix("-sig").replace("-be", "be") for name in encodings)
        args = [rng.choice(["--decode", f"--decode={named}"]), *random_options(rng), "a", "b"]
        check((seed, args), *run_both(*args))


def test_every_abbreviation_keeps_its_meaning():
    # Asked for the empty name, getopt lists them all.
    names = re.findall(r"'--([-a-z]+)'", run(PROGRAMS[0], "--=", status=2).stderr.decode())
    assert len(names) > 70
    for name, text in (
        ("A/f", "Foo ()\n\n\ta  b\n1\n2\n3\n4\nx 1\n"),
        ("B/f", "foo ()\n\ta b \n1\n2\n3\n4\ny\r\n"),
        ("A/d/1", "same\n"),
        ("B/d/1", "same\n"),
        ("A/Case", "\0"),
        ("B/case", "\0\0"),
        ("1", "f\n"),
    ):
        write(name, text)
    for prefix in sorted({name[:size] for name in names for size in range(1, len(name) + 1)}):
        meant = [name for name in names if name.startswith(prefix)]
        for typed in f"--{prefix}", f"--{prefix}=1":
            for rest in "A B", "-y A/f B/f", "-u --color=always A/f B/f":
                released, new = run_both(typed, *rest.split())
                if b"ambiguous" not in released.stderr:
                    assert b"ambiguous" not in new.stderr, typed
                if released.returncode == 2:
                    continue
                if "help" in meant:  # Its text may change, but it still names each option.
                    named = [set(re.findall(rb"--[a-z][-a-z]+", r.stdout)) for r in (released, new)]
                    named[0] &= {f"--{name}".encode() for name in names}
                    released.stdout, new.stdout = named[0], named[0] & named[1]
                if "version" in meant:
                    for result in released, new:
                        result.stdout = re.sub(rb"\d+\.\d+", b"N", result.stdout.split(b"\n")[0])
                if "paginate" in meant:  # Each page has the time.
                    for result in released, new:
                        result.stdout = re.sub(rb"\d+-\d+-\d+ \d+:\d+", b"", result.stdout)
                if "highlight" in meant and "help" not in meant:  # Other words may be marked.
                    for result in released, new:
                        result.stdout = without_colors(result.stdout)
                if "char-diff" in meant:  # Release 1.0 failed to show a removed blank line.
                    for result in released, new:
                        result.stdout = re.sub(
                            rb"(?m)^(\x1b.31m)?\[--\](\x1b.0m)?$", b"", result.stdout
                        )
                if {"split", "inline"} & set(meant):  # Titles and places may be laid out anew.
                    for result in released, new:
                        result.stdout = re.sub(
                            "(?m)^==> |^ +⋮.*\n".encode(), b"", without_colors(result.stdout)
                        )
                if "numstat" in meant:
                    correct(["--numstat", *rest.split()], released, new)
                check((typed, rest), released, new)


def test_a_program_built_on_the_released_header_gives_the_same_results():
    compiler = shlex.split(os.environ.get("CC", "cc"))
    succeed(
        *compiler,
        "-c",
        f"-I{RELEASE}/lib",
        TOP / "tests/helpers/release-client.c",
        "-o",
        "client.o",
    )
    for name, folder in ("released", RELEASE), ("new", BUILD):
        succeed(*compiler, "client.o", f"{folder}/lib/libmydiff.a", "-pthread", "-o", name)
    for seed in range(100):
        rng = random.Random(seed)
        kept = range(rng.choice([0, 5, 300]))
        texts = [lines(i for i in kept if rng.random() < 0.9) for _ in "ab"]
        same(succeed("./new", *texts), succeed("./released", *texts))
    assert b"@@ -1 +1 @@\n-1\n+2\n" in succeed("./new", "1\n", "2\n")
