"""What worked with a release still does.  RELEASE names a folder in which one is built."""
import os
import random
import re
import shlex
import shutil

from gnu_diff import make_trees, random_texts
from harness import (
    ANY_EXIT,
    BUILD,
    MYDIFF,
    TOP,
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
    if (
        "--json" not in args and b" while file " in released.stdout
    ):  # The files of a change of type were not counted.
        released.stdout = new.stdout
    elif "--numstat" in args:
        released.stdout = re.sub(
            rb"(?m)^(Only in |Common subdirectories: ).*\n", b"", released.stdout
        )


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
    ignoring = ["-i", "-b", "-w", "-Z", "-E", "-a", "-N", "-s", "-Ix"]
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


def test_decoding_gives_the_released_output():
    for seed in range(300):
        rng = random.Random(seed)
        texts = [
            text.replace("Foo", "café €").replace("\n", rng.choice(["\n", "\r\n", "\r"]))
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
                if {"help", "version", "paginate", "highlight"} & set(
                    meant
                ):  # Their text may change.
                    released.stdout = new.stdout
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
