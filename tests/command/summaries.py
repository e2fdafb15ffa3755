"""--stat, --numstat and --json."""
import base64
import json
import os
import random
import shutil

from harness import MYDIFF, lines, mydiff, need, read, run, same, seeds, write, write_pair


def test_summaries_equal_gits():
    need("git")
    names = ["f", "sub/g h", "é", "a/very/long/path/" * 4 + "end.c", "x" * 70]
    for seed in seeds(60):
        rng = random.Random(seed)
        for side in "AB":
            shutil.rmtree(side, ignore_errors=True)
            write(f"{side}/common", side + "\n")
            for name in rng.sample(names, rng.randrange(5)):
                size = rng.choice([0, 1, 9, 100, 2000])
                write(
                    f"{side}/{name}",
                    lines(range(rng.randrange(3), size))
                    if rng.random() < 0.85
                    else "\0\1" * (size + 1),
                )
        env = {"COLUMNS": str(rng.choice([80, 20, 47, 200]))}
        for option in "--stat", "--numstat":
            operands = rng.choice([["A", "B"], ["./A", "./B"], ["A/common", "B/common"]])
            wanted = run(
                "git",
                "diff",
                "--no-index",
                "--no-renames",
                "--minimal",
                option,
                *operands,
                env=env,
                status=1,
            ).stdout
            same(mydiff("-r", option, *operands, env=env), wanted)


def test_summaries_keep_the_status_and_skip_ignored_changes():
    write_pair("a\n\nb\n", "a\nb\nc\n")
    same(mydiff("--numstat", "-B", "a", "b"), "1\t0\ta => b\n")
    same(mydiff("--stat", "a", "a", status=0), "")
    os.makedirs("A/empty")
    os.mkdir("B")
    same(mydiff("-r", "--stat", "A", "B"), "Only in A: empty\n")


def exact(member, key):
    return (
        base64.b64decode(member[f"{key}_base64"])
        if f"{key}_base64" in member
        else member[key].encode()
    )


def rebuild(old, pair):
    old_lines, new_lines, at = [line + b"\n" for line in old.split(b"\n")], [], 0
    old_lines[-1] = old_lines[-1][:-1]
    for hunk in pair["hunks"]:
        new_lines += old_lines[at : hunk["old_start"] - 1]
        at = hunk["old_start"] - 1
        assert hunk["new_start"] == len(new_lines) + 1
        for edit in hunk["edits"]:
            if edit["kind"] != "insert":
                assert exact(edit, "text") == old_lines[at]
                assert edit["old_line"] == at + 1
                at += 1
            if edit["kind"] != "delete":
                new_lines.append(exact(edit, "new_text" if "new_text" in edit else "text"))
                assert edit["new_line"] == len(new_lines)
        assert (hunk["old_start"] + hunk["old_count"], hunk["new_start"] + hunk["new_count"]) == (
            at + 1,
            len(new_lines) + 1,
        )
    return b"".join(new_lines + old_lines[at:])


def test_json_rebuilds_the_new_file_from_any_bytes():
    parts = [b"\n"] * 6 + [
        b"a",
        b'"',
        b"\\",
        b"\0",
        b"\x7f",
        b"\xff",
        b"\xed\xa0\x80",
        "é\u2028😀".encode(),
        b"\r",
        b"x" * 900,
    ]
    for seed in seeds(100):
        rng = random.Random(seed)
        write_pair(
            *(b"".join(rng.choices(parts, k=rng.randrange(60))) + side for side in (b"1", b"2\n"))
        )
        pair = json.loads(mydiff("--json", "-a", f"-U{seed % 4}", "a", "b").decode())
        same(rebuild(read("a"), pair), read("b"))
        assert pair["distance"] == sum(
            edit["kind"] != "equal" for hunk in pair["hunks"] for edit in hunk["edits"]
        )


def test_json_keeps_both_spellings_of_an_equal_line():
    write_pair("A\nb\n", "a\nc\n")
    same(rebuild(read("a"), json.loads(mydiff("--json", "-i", "a", "b"))), read("b"))


def test_json_has_one_object_for_each_pair_in_a_tree():
    for name, text in (
        ("A/bin", "\0a"),
        ("B/bin", "\0b"),
        ("A/dir/f", ""),
        ("B/dir/f", ""),
        ("A/gone", "x\n"),
        ("A/kind", ""),
        ("B/kind/f", ""),
        ("B/made\udcff", "x\n"),
        ("A/same", "x"),
        ("B/same", "x"),
        ("A/text", "1\n"),
        ("B/text", "2\n"),
        ("A/unreadable", ""),
    ):
        write(name, text)
    os.symlink("nowhere", "B/unreadable")
    result = run(MYDIFF, "--json", "A", "B", status=2)
    pairs = [json.loads(line) for line in result.stdout.decode().splitlines()]
    assert {pair["version"] for pair in pairs} == {1}
    assert [(exact(pair, "new")[2:], pair["status"], pair["distance"]) for pair in pairs] == [
        (b"bin", "binary", None),
        (b"dir", "directories", None),
        (b"gone", "only-old", None),
        (b"kind", "different-types", None),
        (b"made\xff", "only-new", None),
        (b"same", "identical", 0),
        (b"text", "different", 2),
        (b"unreadable", "error", None),
    ]
    made = json.loads(run(MYDIFF, "--json", "-N", "A", "B", status=2).stdout.splitlines()[4])
    assert (made["status"], rebuild(b"", made)) == ("only-new", b"x\n")


def test_symbolic_links_count_as_in_git():
    need("git")
    write("A/becomes-link", "1\n2\n")
    write("B/file", "1\n")
    for name, target in ("A/l", "x"), ("B/l", "y"), ("A/gone", "x"), ("B/becomes-link", "z"):
        os.symlink(target, name)
    wanted = run("git", "diff", "--no-index", "--no-renames", "--shortstat", "A", "B", status=1)
    totals = mydiff("-r", "--no-dereference", "--stat", "A", "B").splitlines()[-1]
    same(totals.split(b",", 1)[1], wanted.stdout.rstrip().split(b",", 1)[1])
