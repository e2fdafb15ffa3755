"""--read-patch shows a hunk as one only if it is one, and counts what is there."""
import os
import random
import re
import shutil

from external_diff import commit
from harness import (
    MYDIFF,
    lines,
    mydiff,
    need,
    need_full_run,
    need_plain_build,
    on_terminal,
    read,
    run,
    same,
    seeds,
    shell,
    succeed,
    write,
    write_pair,
)
from git_patches import git
from read_patch import EMPHASIS, HEADER, HUNK, git_on_terminal, rows, view
from views import in_color

NEXT_FILE = "--- c\n+++ d\n@@ -1 +1,2 @@\n-x\n+y\n+z\n"


def warnings_for(patch, *options):
    """Return the output for PATCH and the messages, which must come with status 2."""
    write("patch", patch)
    result = run(MYDIFF, "--read-patch", *options, "patch", status=2)
    return result.stdout, result.stderr.decode()


def changes_shown(patch):
    """Return the changed lines that a view of PATCH has, and the rows that pass through."""
    output = view(patch, "--inline", "--highlight=none", "-W900").decode()
    changed = r"(?m)^(?: *\d+ {5}(-)| {4} *\d+ (\+))(?: (.*))?$"
    return [(old + new + text).rstrip() for old, new, text in re.findall(changed, output)], output


def random_line(rng, kind):
    starts = {
        "list": ["- ", "- ", "  ", "  - ", "+ ", ""],
        "code": ["", "  ", "-- ", "++ ", "@@ ", "\\ ", "diff ", "~"],
        "escapes": ["", " ", "\33[32m", "\33[m", "\33[31m"],
    }[kind]
    end = rng.choice(["", "", " ", "\33[m", "\33[0m", "\33[41m \33[m"]) if kind == "escapes" else ""
    return "" if rng.random() < 0.1 else f"{rng.choice(starts)}make {rng.randrange(99)}{end}"


def make_random_history(rng):
    shutil.rmtree("R", ignore_errors=True)
    kind = rng.choice(["list", "list", "code", "escapes"])
    files = {name: [random_line(rng, kind) for _ in range(30)] for name in ("f", "d/with space")}
    commit({name: lines(text) for name, text in files.items()})
    for _ in range(4):
        for name, text in files.items():
            for at in sorted(rng.sample(range(len(text)), rng.randrange(3)), reverse=True):
                text[at : at + 1] = rng.choice([[], [text[at] + "0"], [text[at], "- new"]])
            write(f"R/{name}", lines(text))
        git("commit", "--allow-empty", "-qam", rng.choice(["fix", "- fix", "+ add"]), cwd="R")


def gits_changes(*options):
    marks = "--output-indicator-old=\1", "--output-indicator-new=\2"
    patch = git("log", "-p", "--format=", *marks, *options, cwd="R").decode()
    return [
        ("-+"[line[0] == "\2"] + line[1:]).replace("\33", "^[").rstrip()
        for line in patch.split("\n")
        if line[:1] in ("\1", "\2")
    ]


def test_a_view_of_a_history_has_just_gits_changed_lines():
    looks = """--oneline --format=%s --stat,--format= --format=email,--stat --no-prefix --raw
        --src-prefix=old:,--dst-prefix=new: --ws-error-highlight=all --color-moved --full-index"""
    for seed in seeds(40):
        rng = random.Random(seed)
        make_random_history(rng)
        for look in rng.sample(looks.split(), 4):
            shape = rng.choice([[], ["-U0"], ["-U1"], ["-R"], ["-W"], ["--histogram"]])
            color = rng.choice(["--color", "--no-color"])
            patch = git("log", "-p", color, *shape, *look.split(","), cwd="R")
            (shown, output), wanted = changes_shown(patch), gits_changes(*shape)
            if "\n@@ -" in output:
                # A subject can look like one more line, and git's reset like a changed word.
                has_reset = color == "--color" and b"\33[m" in git("log", "-p", cwd="R")
                assert look == "--format=%s" or has_reset, (seed, look)
                unseen = iter(wanted)
                assert all(line in unseen for line in shown), (seed, look, shape)
            else:
                assert shown == wanted, (seed, look, shape, color)


def test_no_view_finds_changed_lines_in_a_word_diff():
    kinds = "--word-diff", "--color-words", "--word-diff=porcelain", "--word-diff --color"
    for seed in seeds(40):
        rng = random.Random(seed)
        make_random_history(rng)
        for kind in kinds:
            patch = git("log", "-p", *kind.split(), f"-U{rng.choice([1, 3])}", cwd="R")
            assert changes_shown(patch)[0] == [], (seed, kind)
            hunks = re.findall(rb"(?s)@@ -.*?(?=diff --git|$)", patch)
            output = view(patch, *EMPHASIS)
            assert all(hunk in output for hunk in hunks), (seed, kind)


def test_a_word_diff_that_fits_its_counts_passes_through():
    patch = HEADER + "@@ -1,3 +1,2 @@\n- item\n  [-gone-]\n  make [-all-]{+lint+}\n"
    same(view(patch, "--split"), patch)
    assert "patch:3: hunks of a word diff" in warnings_for(patch, "--stat")[1]


def test_a_files_own_escapes_are_no_colors_of_the_patch():
    commit({"f": "\33[1msame\33[0m\n\33[32mgo\33[0m\n"})
    write("old", read("R/f"))
    write("R/f", "\33[1msame\33[0m\n\33[31mgo\33[0m\n")
    plain, colored = git("diff", cwd="R"), git("diff", "--color", cwd="R")
    same(view(colored, *EMPHASIS), view(plain, *EMPHASIS))
    for patch in colored, mydiff("-u", "--color=always", "old", "R/f"):
        shown, output = changes_shown(patch)
        assert shown == ["-^[[32mgo^[[0m", "+^[[31mgo^[[0m"]
        assert "^[[1msame^[[0m" in output
    need("perl")
    git("config", "interactive.diffFilter", f"{MYDIFF} --read-patch --color=always", cwd="R")
    output = git_on_terminal("add", "-p", keys=b"n\n")
    assert b"-\33[32mgo" in output and b"+\33[31mgo" in output


def test_our_own_emphasis_is_no_part_of_a_line():
    same(view(view(HEADER + HUNK, *EMPHASIS), "--split"), view(HEADER + HUNK, "--split"))


def test_a_side_can_be_absent_without_gits_header():
    added, deleted = "@@ -0,0 +1 @@\n+x\n", "@@ -1 +0,0 @@\n-x\n"
    for absent in (
        "/dev/null",
        "/dev/null\t2024-05-06 07:08:09",
        "f\t1970-01-01 01:00:00.000000000 +0100",
        "f\tThu Jan  1 00:00:00 1970",
        "f\tWed Dec 31 19:00:00 1969",
        "f\t(nonexistent)",
    ):
        same(view(f"--- {absent}\n+++ f\n{added}", "--name-status"), "A\tf\n")
        same(view(f"--- f\n+++ {absent}\n{deleted}", "--name-status"), "D\tf\n")
        assert view(f"--- f\n+++ {absent}\n{deleted}", "--split").startswith(b"==> f (removed)\n")
    same(view(f"diff -r 1 f\n--- /dev/null\n+++ b/f\n{added}", "--name-status"), "A\tf\n")


def test_a_conflict_line_does_not_cut_a_file_in_two():
    conflict = "remerge CONFLICT (content): Merge conflict in f\n"
    patch = f"diff --git a/f b/f\n{conflict}index 1..2 100644\n--- a/f\n+++ b/f\n{HUNK}"
    same(view(patch, "--numstat"), "1\t1\tf\n")
    output = view(patch, "--inline", "-W20").decode()
    assert output.count("─" * 20) == 1 and conflict in output
    alone = f"diff --git a/g b/g\n{conflict}"
    same(view(alone + patch, "--shortstat"), alone.encode() + view(patch, "--shortstat"))


def test_a_miscounted_hunk_passes_through_and_a_summary_says_so():
    for counts in "1 1", "2 1", "1 2", "3 2", "2 3", "3 3", "4 4", "9 9", "0 0":
        hunk = HUNK.replace("-7,2 +9,2", "-7,{} +9,{}".format(*counts.split()))
        patch = HEADER + hunk + NEXT_FILE
        assert rows(patch)[:4] == hunk.splitlines(), counts
        assert changes_shown(patch)[0] == ["-x", "+y", "+z"], counts
        output, message = warnings_for(patch, "--numstat")
        same(output, "1\t1\ta => b\n2\t1\tc => d\n")
        assert re.fullmatch(r".*: patch:3: hunk does not have the lines.*\n", message), counts


def test_hunks_of_no_known_file_are_not_counted_in_silence():
    for option in "--stat", "--name-only":
        message = warnings_for(f"==== //depot/f#1 - /home/f ====\n{HUNK}{HUNK}", option)[1]
        assert re.fullmatch(r".*: patch:2: hunks without a header.*\n", message)
    indicated = HUNK.replace("\n-", "\n<").replace("\n+", "\n>")
    assert rows(HEADER + indicated) == indicated.splitlines()
    assert "patch:3:" in warnings_for(HEADER + indicated, "--stat")[1]


def test_a_wide_encoding_is_named():
    for encoding in "utf-16", "utf-16-be":
        patch = (HEADER + HUNK).encode(encoding)
        same(view(patch), patch)
        for option in "--split", "--stat":
            assert "patch: is in UTF-16" in warnings_for(patch, option)[1]


def test_no_prefix_takes_a_folder_with_it():
    commit({"src/a f": "1\n"})
    write("R/src/a f", "2\n")
    for prefixes in "old: new:", "A B", "before/ after/", "ours/ theirs/", "x/1/ y/2/", "l- right-":
        old, new = prefixes.split()
        patch = git("diff", f"--src-prefix={old}", f"--dst-prefix={new}", cwd="R")
        assert view(patch, "--numstat") == b"1\t1\tsrc/a f\n", prefixes


def test_types_and_modes_are_told():
    commit({"f": "1\n2\n", "data": "\0", "tool": "x\n"})
    for name in "f", "data", "link":
        succeed("ln", "-sf", "target", f"R/{name}")
    write("R/script", "y\n")
    os.chmod("R/script", 0o755)
    git("add", "-A", cwd="R")
    patch = git("diff", "--cached", cwd="R")
    for option in "--name-status", "--name-only", "--numstat", "--shortstat":
        same(view(patch, option), git("diff", "--cached", option, cwd="R"))
    for title in b"link (added, symbolic link)\n", b"script (added, executable)\n":
        assert title in view(patch, "--split")
    assert b"link (removed, symbolic link)" in view(
        git("diff", "--cached", "-R", cwd="R"), "--split"
    )


def write_trees_with_binaries():
    for side, number in zip("AB", "12"):
        write(f"{side}/a", number + "\n")
        write(f"{side}/b and c", "\0" + number)
        write(f"{side}/d", number + "\n")


def test_diffs_binary_files_are_counted():
    write_trees_with_binaries()
    for option in "--numstat", "--shortstat", "--name-status", "--split":
        same(view(mydiff("-ru", "A", "B"), option), mydiff("-r", option, "A", "B"))


def test_mercurials_and_subversions_binary_files_are_counted():
    write_trees_with_binaries()
    hunk, rule = "@@ -1 +1 @@\n-1\n+2\n", "=" * 67
    mercurial = "diff -r 12 b and c\nBinary file b and c has changed\n".join(
        f"diff -r 12 {name}\n--- a/{name}\n+++ b/{name}\n{hunk}" for name in "ad"
    )
    subversion = (
        f"\nProperty changes on: a\n{'_' * 67}\nAdded: x\n## -0,0 +1 ##\n+y\n"
        f"Index: b and c\n{rule}\nCannot display: file marked as a binary type.\n"
        "svn:mime-type = application/octet-stream\n"
    ).join(
        f"Index: {name}\n{rule}\n--- {name}\t(revision 1)\n+++ {name}\t(working copy)\n{hunk}"
        for name in "ad"
    )
    for patch in mercurial, subversion:
        totals = re.findall(rb".*changed.*\n", view(patch, "--shortstat"))
        assert totals == [mydiff("-r", "--shortstat", "A", "B")]
        assert b"-\t-\tb and c\n" in view(patch, "--numstat")


def test_long_lines_and_many_files_take_little_memory():
    need_full_run()
    need_plain_build()
    limited = '| (ulimit -d 65536; "$0" --read-patch "$@")'
    for start in "diff x\n", "--- a\n", "diff --git a b\n", HEADER + HUNK, "@@ -1 +1 @@\n":
        script = f'(printf %s "$START"; head -c 100M /dev/zero | tr "\\0" x) {limited} | wc -c'
        assert int(shell(script, "--split", env={"START": start}).stdout) > 100 << 20
    write("patch", (HEADER + HUNK) * 600_000)
    assert b" 600000 files changed" in shell(f"cat patch {limited}", "--shortstat").stdout


def test_a_cr_is_shown_only_where_the_line_end_differs():
    for old, new, count in (
        ("a\r\nb\r\n", "a\r\nc\r\nd\r\n", 0),
        ("", "a\r\n", 0),
        ("a\r\nb\r\n", "a\r\nb\n", 1),
        ("a\n", "a\nb\r\n", 1),
    ):
        write_pair(old, new)
        write("patch", mydiff("-u", "a", "b"))
        for options in ["-u"], ["--split"], ["--inline"]:
            assert on_terminal(*options, "a", "b").count(b"^M") == count, (new, options)
            output = on_terminal("--read-patch", *options, "patch", status=0)
            assert output.count(b"^M") == count, (new, options)


def test_a_space_before_a_tab_has_the_color_of_a_warning():
    patch = HEADER + "@@ -1 +1,2 @@\n x\n+\t  \ty\n"
    for options in EMPHASIS, ["--inline", "--color=always"]:
        assert in_color(view(patch, *options), "41") == ["  "], options
