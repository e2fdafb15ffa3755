"""Files that change while they are compared or printed."""
import contextlib
import itertools
import os
import platform
import random
import re
import subprocess
import threading

from harness import (
    ANY_EXIT,
    MYDIFF,
    PATIENCE,
    TUNABLE,
    Skip,
    as_bytes,
    lines,
    mydiff,
    preloadable,
    read,
    run,
    running,
    same,
    seeds,
    write,
    write_pair,
)

ROWS = [f"row {number} value" for number in range(60000)]
EDITED = [row.replace("value", "other") if at % 10 == 9 else row for at, row in enumerate(ROWS)]


def behind_a_pager(change, *args, status):
    """Call CHANGE while mydiff waits for its reader, and return its output and its messages."""
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "bufsize": 0}
    with running(MYDIFF, *args, status=status, **streams) as process:
        start = process.stdout.read(1)
        change()
        rest, errors = process.communicate(timeout=PATIENCE)
    return start + rest, errors


def overwrite(name, content):
    with open(name, "r+b") as file:
        file.write(content)


def test_a_file_that_is_replaced_behind_a_pager_is_trouble():
    for name, longer, replace in itertools.product("ab", ["", "more\n"], [write, overwrite]):
        for rewrite in lambda rows: rows[::-1], lambda rows: [
            *rows[:-2],
            rows[-2].upper(),
            rows[-1],
        ]:
            write_pair(lines(ROWS), lines(EDITED))
            content = (lines(rewrite(ROWS if name == "a" else EDITED)) + longer).encode()
            wanted = mydiff("-u", "a", "b")
            is_unseen = name == "b" and content.startswith(read("b")[:99])  # Context is OLD's.
            output, errors = behind_a_pager(
                lambda: replace(name, content), "-u", "a", "b", status=(1, 2) if is_unseen else 2
            )
            if errors:
                assert f" {name}: file ".encode() in errors, errors
            else:
                same(output, wanted)


def test_so_it_is_in_every_kind_of_output():
    content = lines(EDITED[::-1]).encode()
    for options in [], ["-y"], ["--split"], ["--json"], ["--git"], ["-w", "--jobs=1"], ["-l"]:
        write("A/f", lines(ROWS))
        write("B/f", lines(EDITED))
        operands = ["--jobs=1", "A", "B"] if "--git" in options else ["A/f", "B/f"]
        _, errors = behind_a_pager(lambda: overwrite("B/f", content), *options, *operands, status=2)
        assert b"B/f: file changed while it was being read" in errors, (options, errors)


def test_a_file_that_is_appended_to_or_renamed_keeps_its_result():
    def append():
        with open("b", "a") as file:
            file.write("more\n")

    for change in append, lambda: os.rename("b", "c"), lambda: os.utime("a"):
        for options in ["-u"], ["-w"], ["--split"], ["--ignore-order"]:
            write_pair(lines(ROWS), lines(EDITED))
            wanted = mydiff(*options, "a", "b")
            assert behind_a_pager(change, *options, "a", "b", status=1) == (wanted, b"")


@contextlib.contextmanager
def overwriting(name, contents, rng):
    """Keep writing parts of the CONTENTS over the file NAME."""
    is_done = threading.Event()

    def work():
        with open(name, "r+b", buffering=0) as file:
            while not is_done.is_set():
                content = rng.choice(contents)
                start = rng.choice([0, rng.randrange(len(content))])
                os.pwrite(file.fileno(), content[start:][: rng.choice([99, 1 << 30])], start)

    thread = threading.Thread(target=work)
    thread.start()
    try:
        yield
    finally:
        is_done.set()
        thread.join()


OPTIONS = """-u -w -i -b -E -Z -B -y -d -tc -up -Iva.ue -e -DX --mask=[0-9]val --histogram --patience
    --tolerance=1e-3 --ignore-order --decode --strip-trailing-cr --split --inline --word-diff
    --char-diff --word-diff-regex=[a-z]+ --json --git --stat --no-indent-heuristic
    --color=always,--highlight,--color-moved --ignore-order,--tolerance=0.1,-w -y,--wrap,-W20
    --split,--tolerance=0,--mask=u.""".split()


def test_no_bytes_that_a_file_changes_to_crash_or_hang_it():
    for seed in seeds(int(os.environ.get("CASES", 2 * len(OPTIONS)))):
        rng = random.Random(seed)
        old = [f"\trow {number % rng.choice([3, 9999])}.5 valué" for number in range(6000)]
        share = rng.choice([0.002, 0.3])
        write_pair(lines(old), lines(f"{row} x" if rng.random() < share else row for row in old))
        name = rng.choice("ab")
        text = read(name)
        filler = rng.choice([b"x", b"\n", b" ", b"1", b"\t\r\n", b"\xc3", "é中".encode()])
        contents = [text, text[7:] + text[:7], (filler * len(text))[: len(text)]]
        options = OPTIONS[seed % len(OPTIONS)].split(",")
        env = {"THRESHOLDS": rng.choice(["MAP_INPUT=always", "all=always"]), "UNCHECKED": "1"}
        with overwriting(name, contents, rng):
            result = run(
                TUNABLE,
                "-a",
                *options,
                "a",
                "b",
                status=ANY_EXIT,
                env=env,
                stdout=subprocess.DEVNULL,
            )
        assert result.returncode != 2 or re.search(
            b"changed while|decoded|No newline|miscounted", result.stderr
        ), (seed, result)


def test_a_file_that_is_overwritten_while_rows_are_paired_is_trouble():
    rng = random.Random(1)
    old, new, other = (lines(rng.randrange(10**5, 10**6) for _ in range(9000)) for _ in "abc")
    for _ in seeds(16):
        write_pair(old, new)
        args = "--tolerance=0,400", "--ignore-order", "a", "b"
        with overwriting("b", [new.encode(), other.encode()], rng):
            result = run(TUNABLE, *args, status=(1, 2), env={"THRESHOLDS": "MAP_INPUT=always"})
        assert result.returncode == 1 or re.search(b"changed while|miscounted", result.stderr)


def flickering():
    """Return a function that runs mydiff while "b" changes between reads, as flicker.c says."""
    if (platform.system(), platform.machine()) != ("Linux", "x86_64"):
        raise Skip("this steps through the instructions of x86-64")
    env = {"LD_PRELOAD": preloadable("flicker"), "THRESHOLDS": "MAP_INPUT=always", "UNCHECKED": "1"}

    def compare(flicker, *options, status):
        env["FLICKER"] = " ".join(map(str, flicker))
        return run(TUNABLE, "--jobs=1", "-a", *options, "a", "b", status=status, env=env)

    return compare


VIEWS = """--split,-W19 --inline,-W19 --split,-W41,--color=always --word-diff --char-diff -yt,-W30
    -y,--wrap,-W9 -ut,--color=always,--highlight,--color-moved --json""".split()


def test_no_view_trusts_a_character_to_read_the_same_twice():
    """The pairs differ in their widths, their sizes, or whether they have a stand-in."""
    compare = flickering()
    pairs = [("\u0085", "\1"), ("\t", "\udcff"), ("é", "\udcff"), ("中", "e\u0301"), ("ab ", "😀")]
    for seed, (view, pair) in enumerate(itertools.product(VIEWS, pairs)):
        new, other = (b"same\n%s\n" % (as_bytes(piece) * 96)[:96] for piece in pair)
        write_pair(new[:-1] + b"x\n" if seed % 5 > 2 else "same\nold\n", new)
        write("other", other)
        compare((seed, 3), *view.split(","), status=1)
        assert int(read("reads")) > 20


def test_a_miscount_is_not_blamed_on_a_file_that_shows_no_change():
    compare = flickering()
    write_pair("x\n" * 40, "y\n" * 40)
    write("other", "y" * 79 + "\n")
    messages = {compare((seed, 3), "-i", status=(1, 2)).stderr for seed in range(20)} - {b""}
    assert messages and all(text.endswith(b"this is a fault in mydiff\n") for text in messages)
