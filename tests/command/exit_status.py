"""The status is 1 exactly when the output names a difference."""
import json
import os
import random
import re
import shutil

from harness import MYDIFF, VERDICT, lines, mydiff, run, same, seeds, write

FORMATS = [
    [],
    ["-u"],
    ["-c"],
    ["-q"],
    ["-e"],
    ["-n"],
    ["-y", "--suppress-common-lines"],
    ["--split"],
    ["--inline"],
    ["--word-diff"],
    ["--json"],
    ["--stat"],
    ["--shortstat"],
    ["--numstat"],
    ["-u", "--stat"],
    ["--name-only"],
    ["--name-status"],
    ["--git"],
    ["--json", "--find-renames"],
    ["--split", "--find-renames"],
    ["--numstat", "--find-renames"],
]
KINDS = [
    "absent",
    "empty",
    "text",
    "other text",
    "blank",
    "binary",
    "executable",
    "folder",
    "private folder",
    "fifo",
    "link",
    "other link",
]
CONTENTS = {
    "empty": "",
    "text": "a\n",
    "other text": "A\n",
    "blank": "\n",
    "binary": "\0",
    "executable": "a\n",
}


def make(path, kind):
    if kind in CONTENTS:
        write(path, CONTENTS[kind])
        os.chmod(path, 0o755 if kind == "executable" else 0o644)
    elif kind.endswith("folder"):
        os.mkdir(path, 0o700 if kind == "private folder" else 0o755)
    elif kind == "fifo":
        os.mkfifo(path)
    elif kind.endswith("link"):
        os.symlink(os.path.abspath("target" if kind == "link" else "copy"), path)


def make_nearly_equal(rng, folders, depth=0):
    """Fill the FOLDERS with few differences, so that no other can hide the one that is wrong."""
    for name in rng.sample("abc", rng.randrange(1, 3)):
        kinds = rng.choice(
            [[rng.choice(KINDS)] * 2, rng.choices(KINDS, k=2), [rng.choice(KINDS), "absent"]]
        )
        rng.shuffle(kinds)
        paths = [f"{folder}/{name}" for folder in folders]
        for path, kind in zip(paths, kinds[: len(paths)]):
            make(path, kind)
        inner = [path for path in paths if os.path.isdir(path)]
        if inner and depth < 2 and rng.random() < 0.7:
            make_nearly_equal(rng, inner, depth + 1)


def names_difference(options, result):
    if "--json" in options:
        return any(
            json.loads(line)["status"] not in ("identical", "directories")
            for line in result.stdout.splitlines()
        )
    return any(
        b"Common subdirectories" not in line
        for line in (result.stdout + result.stderr).splitlines()
    )


def test_the_status_agrees_with_the_output_on_random_trees():
    write("target", "a\n")
    write("copy", "a\n")
    for seed in seeds(160):
        rng = random.Random(seed)
        for side in "AB":
            shutil.rmtree(side, ignore_errors=True)
            make(side, rng.choice(["folder"] * 9 + ["private folder"]))
        make_nearly_equal(rng, ["A", "B"])
        extras = [
            option
            for option in ("-r", "-r", "-N", "--permissions", "--no-dereference", "-i", "-B")
            if rng.random() < 0.5
        ]
        for options in FORMATS:
            result = run(MYDIFF, *options, *extras, "A", "B", status=VERDICT)
            assert result.returncode == names_difference(options, result), (seed, result)
            if "--numstat" in options:
                assert re.fullmatch(rb"(([0-9]+|-)\t([0-9]+|-)\t.*\n)*", result.stdout), (
                    seed,
                    result,
                )


def test_a_new_empty_file_that_is_listed_is_a_difference():
    os.mkdir("A")
    write("B/empty")
    for option in "--stat", "--numstat", "--json":
        assert b"B/empty" in mydiff("-rN", option, "A", "B")
    same(mydiff("-rNu", "A", "B", status=0), "")


def test_directories_with_other_modes_are_named():
    for side, mode in ("A", 0o700), ("B", 0o750):
        os.makedirs(f"{side}/d", mode)
        os.chmod(side, mode)
    titles = re.findall("==> (.*)\n─", mydiff("-r", "--split", "--permissions", "A", "B").decode())
    assert titles == ["A => B (mode 0700 => 0750)", "d (mode 0700 => 0750)"]
    same(mydiff("-r", "--name-status", "--permissions", "A", "B"), "M\t.\nM\td\n")


def test_the_files_of_a_change_of_type_are_counted():
    write("A/became-folder", lines(range(3)))
    write("B/became-folder/inner", lines(range(5)))
    write("A/became-fifo", lines(range(2)))
    os.mkfifo("B/became-fifo")
    result = run(MYDIFF, "-r", "--numstat", "A", "B", status=1)
    same(
        result.stdout,
        "0\t2\tA/became-fifo => /dev/null\n0\t3\tA/became-folder => /dev/null\n"
        "5\t0\t/dev/null => B/became-folder/inner\n",
    )
    assert b"is a fifo" in result.stderr
    assert mydiff("-ruN", "--stat", "A", "B").endswith(
        b"5 deletions(-)\n\n" + mydiff("-ruN", "A", "B")
    )


def test_the_views_for_people_name_a_new_empty_file():
    os.mkdir("A")
    write("B/empty")
    for option in "--split", "--inline", "--word-diff":
        assert b"empty" in mydiff("-rN", option, "A", "B", status=1)
    same(mydiff("-rNu", "A", "B", status=0), "")
