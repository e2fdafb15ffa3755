"""What git prints beside plain hunks, and finding one's way in a long patch."""
import os
import random
import re
import time

from external_diff import commit
from git_patches import git
from harness import (
    MYDIFF,
    PATIENCE,
    lines,
    mydiff,
    need,
    on_terminal,
    read,
    run,
    same,
    seeds,
    succeed,
    without_colors,
    write,
    write_pair,
)
from read_patch import EMPHASIS, HEADER, HUNK, view
from views import in_color


def diverge(base, *branches):
    """Make R with a branch for each text of the file f.  The first is main."""
    commit({"f": base})
    git("tag", "base", cwd="R")
    for index, text in reversed(list(enumerate(branches))):
        git("checkout", "-qB", f"b{index}" if index else "main", "base", cwd="R")
        write("R/f", text)
        git("commit", "-qam", f"change {index}", cwd="R")


def merge_as(text, count=1):
    git("merge", "-sours", "--no-commit", *(f"b{i + 1}" for i in range(count)), cwd="R")
    write("R/f", text)
    git("commit", "-qam", "merge", cwd="R")


def conflict(style):
    """Return the diff of merging b1, with markers in STYLE."""
    identity = "-c", "user.name=x", "-c", "user.email=x"
    run("git", *identity, "-c", f"merge.conflictStyle={style}", "merge", "b1", cwd="R", status=1)
    patch = git("diff", "--color", cwd="R")
    git("merge", "--abort", cwd="R")
    return patch


def test_a_merge_has_numbers_marks_and_emphasis():
    diverge(*(f"top\nsize = {size};\nend\n" for size in (10, 11, 12)))
    merge_as("top\nsize = 13;\nend\n")
    for option in "--cc", "-c":
        patch = git("show", "--format=", option, "--color", cwd="R")
        for layout in "--inline", "--split":
            assert view(patch, layout, "--highlight=none").decode().splitlines()[-6:] == [
                "          ⋮   f:1",
                "  1   1   1    top",
                "  2         -  size = 11;",
                "      2      - size = 12;",
                "          2 ++ size = 13;",
                "  3   3   3    end",
            ]
        for options in EMPHASIS, ["--inline", *EMPHASIS]:
            output = view(patch, *options)
            assert (in_color(output, "7;31"), in_color(output, "7;32")) == (["11", "12"], ["13"])


def test_the_numbers_of_any_merge_are_those_of_its_files():
    for seed in seeds(12):
        rng = random.Random(seed)
        base = [f"line {i}" for i in range(60)]

        def edit():
            kept = [line for line in base if rng.random() < 0.9]
            return [f"{line} {rng.random()}" if rng.random() < 0.1 else line for line in kept]

        files = [edit() for _ in range(rng.randint(3, 6))]
        diverge(lines(base), *map(lines, files[:-1]))
        merge_as(lines(files[-1]), len(files) - 2)
        patch = git("show", "-c", "--format=", cwd="R")
        same(without_colors(view(patch, *EMPHASIS)), patch)
        numbered = files if len(files) <= 4 else files[-1:]
        rows = view(patch, "--inline", "--highlight=none").decode().splitlines()
        rows = [row for row in rows if "line" in row and "⋮" not in row]
        assert len(rows) == len(re.findall(rb"(?m)^[-+ ]+line", patch)), seed
        for row in rows:
            for column, file in enumerate(numbered):
                number = row[4 * column : 4 * column + 3].strip()
                assert not number or row.endswith(" " + file[int(number) - 1]), (seed, row)
        succeed("rm", "-rf", "R")


def test_the_sides_of_a_conflict_are_marked_against_each_other_or_the_base():
    diverge(
        "a\ncall (one, two);\nz\n", "a\ncall (uno, two);\nz\n", "a\ncall (one, dos);\nmore\nz\n"
    )
    for options in EMPHASIS, ["--split", *EMPHASIS]:
        words = in_color(view(conflict("merge"), *options), "7;32")
        assert words == ["uno", "two", "one", "dos", "more"]
        for style in "diff3", "zdiff3":
            words = in_color(view(conflict(style), *options), "7;32")
            assert words == ["uno", "one", "two", "dos", "more"]


def test_summaries_pass_over_merges():
    diverge("a\n", "b\n", "c\n")
    merge_as("d\n")
    patch = git("show", "--cc", cwd="R")
    for summary in "--stat", "--numstat", "--name-only":
        same(view(patch, summary), patch)


def test_a_view_keeps_the_graph_at_its_left():
    diverge(*(f"top\nsize = {size};\nend" for size in range(10, 14)))
    merge_as("top\nsize = 20;\nend", 2)
    for options in [], ["--oneline"], ["--color"], ["--format=%h%n%s", "--color"]:
        plain = git("log", "-p", "--cc", *options, cwd="R")
        patch = git("log", "-p", "--cc", "--graph", *options, cwd="R")
        output = view(patch, *EMPHASIS)
        same(without_colors(output), without_colors(patch))
        assert sorted(in_color(output, "7;32")) == sorted(in_color(view(plain, *EMPHASIS), "7;32"))
        rows = view(patch, "--split", "-W60").decode().splitlines()
        graphs = re.findall("(?m)^(.*)diff --", without_colors(patch).decode())
        assert [row.split("==> f")[0] for row in rows if "==> f" in row] == graphs
        assert [row for row in rows if "─" in row] == [graph.ljust(60, "─") for graph in graphs]


def test_a_patch_in_a_message_is_no_patch_under_a_graph():
    commit({"f": "a\n"})
    git("commit", "--amend", "-qm", f"x\n\n* item\n{HEADER}{HUNK}", cwd="R")
    for options in [], ["--graph"]:
        patch = git("log", *options, cwd="R")
        same(view(patch, "--inline"), patch)


def test_moved_lines_keep_gits_colors():
    block = ["this line is long enough to count as moved"]
    commit({"f": lines([*block, *range(5)])})
    write("R/f", lines([*range(5), *block]))
    custom = ["-c", "color.diff.oldMoved=blue", "-c", "color.diff.newMoved=208"]
    for config, colors in ([], ("1;35", "1;36")), (custom, ("34", "38;5;208")):
        patch = git(*config, "diff", "--color", "--color-moved", cwd="R")
        for layout in [], ["--split"], ["--inline"]:
            output = view(patch, *layout, *EMPHASIS)
            assert all(block[0] in "".join(in_color(output, color)) for color in colors)
        assert b"\x1b" not in view(patch, "--inline")


def test_a_link_shows_as_its_text():
    for end in "\x1b\\", "\a":
        write("patch", f"see \x1b]8;;https://example.org/{end}this\x1b]8;;{end} now\n")
        output = on_terminal("--read-patch", "patch", status=0)
        assert output.rstrip() == b"see this now"


def test_files_of_a_patch_can_be_chosen():
    names = ["src/a.c", "src/b.h", "doc/c.c", "gone.c", "data"]
    commit({name: "old\n" for name in names})
    for name in names:
        write(f"R/{name}", "new\0" if name == "data" else "new\n")
    os.remove("R/gone.c")
    patch = git("diff", "--binary", cwd="R")
    for options, chosen in (
        (["--include=src/"], names[:2]),
        (["--exclude-path=/src", "-x", "data"], names[2:4]),
        (["-x", "*.c"], ["src/b.h", "data"]),
    ):
        wanted = git("diff", "--binary", "--", *chosen, cwd="R")
        same(view(patch, *options), wanted)
        for layout in "--inline", "--numstat":
            same(view(patch, layout, *options).lstrip(), view(wanted, layout).lstrip())


def test_each_hunk_is_headed_by_its_place():
    old = [f"line {i}" for i in range(30000)]
    commit({"d/f": lines(old), "gone": "x\n"})
    write("R/d/f", lines(f"new {i}" if i % 10 == 5 else line for i, line in enumerate(old)))
    os.remove("R/gone")
    patch = git("diff", cwd="R")
    places = [f"d/f:{i + 3}" for i in range(0, 30000, 10)] + ["gone:1"]
    for layout in "--inline", "--split":
        assert re.findall(r"⋮ +(\S+)", view(patch, layout).decode()) == places
    write_pair("a\n", "b\n")
    assert "⋮" not in mydiff("--inline", "a", "b").decode()


def test_less_stops_at_files_and_commits_and_keeps_its_history():
    need("less", "tmux")
    body = "@@ -0,0 +1,30 @@\n" + "+x\n" * 30
    files = [f"--- f{i}\n+++ f{i}\n{body}" for i in range(3)]
    write(
        "patch", "".join(["top\n", *files[:2], "commit 1234abc\n\n    commit 5678def\n", files[2]])
    )
    write("history", '.less-history-file:\n.search\n"mine\n')
    os.mkdir("tmp")
    settings = f"TMPDIR={os.getcwd()}/tmp LESSHISTFILE=history PAGER=less"

    def tmux(*args):
        return succeed("tmux", "-S", "socket", *args).decode()

    def await_top(row):
        deadline = time.monotonic() + PATIENCE
        while not tmux("capture-pane", "-p").startswith(row):
            assert time.monotonic() < deadline, row
            time.sleep(0.02)

    command = f"{settings} {MYDIFF} --read-patch --inline --pager patch; clear; echo over; cat"
    tmux("new", "-d", "-x60", "-y10", command)
    try:
        await_top("top")
        for key, row in zip("nnnnN", ["==> f0", "==> f1", "commit 12", "==> f2", "commit 12"]):
            tmux("send", key)
            await_top(row)
        tmux("send", "/f2", "Enter", "q")
        await_top("over")
    finally:
        tmux("kill-server")
    assert re.findall(b'"(.*)', read("history")) == [b"mine", b"f2"]
    assert os.listdir("tmp") == []


def test_lines_that_differ_in_a_few_letters_have_emphasis():
    for old, new in (
        ("import recieve_buffer", "import receive_buffer"),
        ("ct_idle_enter();", "ct_cpuidle_enter();"),
        ("colour", "color"),
    ):
        write_pair(old + "\n", new + "\n")
        output = mydiff(*EMPHASIS, "a", "b")
        assert 0 < len("".join(in_color(output, "7;31") + in_color(output, "7;32"))) <= 4


def test_an_unmarked_line_has_its_like_on_its_row():
    shapes = ["{", "}", "", "call (a, b, %d);", "if (x > %d)"]
    for seed in seeds(100):
        rng = random.Random(seed)
        old = [rng.choice(shapes).replace("%d", str(i)) for i in range(12)]
        write_pair(lines(old), lines(["void f ()", "{", *(f"  {line}" for line in old), "}"]))
        for row in mydiff("--split", "--highlight=none", "a", "b").decode().splitlines():
            if "│" in row:
                left, right = (
                    (half.rstrip() + " " * 6)[4:]
                    for half in row.split("│ " if "│ " in row else "│")
                )
                if (
                    row[:3].strip()
                    and left[0] == " "
                    or row.split("│")[1].strip()
                    and right[0] == " "
                ):
                    assert left.rstrip() == right.rstrip() and re.search(r"\d.*│ +\d", row), (
                        seed,
                        row,
                    )
