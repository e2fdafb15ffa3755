"""--read-patch: any patch in our views."""
import os
import random
import re
import select
import shutil
import signal
import subprocess

from gnu_diff import random_texts
from external_diff import commit
from harness import (
    ENV,
    MYDIFF,
    PATIENCE,
    VERDICT,
    drain,
    lines,
    mydiff,
    need,
    need_full_run,
    need_plain_build,
    on_terminal,
    open_terminal,
    read,
    run,
    running,
    same,
    seeds,
    shell,
    trouble,
    without_colors,
    write,
    write_pair,
)
from git_patches import git
from views import in_color

EMPHASIS = ["--color=always", "--highlight"]
HEADER = "--- a\n+++ b\n"
HUNK = "@@ -7,2 +9,2 @@\n same\n-size = 10;\n+size = 12;\n"
ROWS = ["  7   9   same", "  8     - size = 10;", "     10 + size = 12;"]
VIEWS = [
    ["--split"],
    ["--split", "-W50", "--color=always", "--color-moved=plain"],
    ["--inline", "-W40"],
    ["--inline", "--color=always", "--highlight=char"],
]


def view(patch, *options):
    write("patch", patch)
    return mydiff("--read-patch", *options, "patch", status=0)


def rows(patch):
    """Return the rows of PATCH in one column, without titles."""
    output = view(patch, "--inline", "--highlight=none").decode()
    return re.sub("\n?==> a => b\n─+\n", "", output).splitlines()


def source(rng):
    """Return two texts that look like code."""
    shapes = [
        "",
        "}",
        "int f%d (void)",
        "  x = g (%d, y);",
        "\treturn a + %d;",
        "-- a/x%d",
        "@@ %d",
    ]

    def line():
        return rng.choice(shapes).replace("%d", str(rng.randrange(30)))

    old = [line() for _ in range(rng.choice([3, 40, 1100]))]
    new = [line() if rng.random() < 0.2 else row for row in old if rng.random() < 0.9]
    return lines(["top", *old]), lines(["top", *new]) + rng.choice(["", "no newline"])


def test_a_unified_diff_read_back_gives_the_same_view():
    for seed in seeds(60):
        rng = random.Random(seed)
        write_pair(*(source(rng) if seed % 2 else random_texts(rng, exotic=seed % 4)))
        given = ["-a", f"-U{rng.randint(1 - seed % 2, 4)}", *rng.choice([[], ["-p"]]), "a", "b"]
        patch = run(MYDIFF, *given, status=VERDICT).stdout
        for options in *VIEWS, ["--word-diff"], [*EMPHASIS, "--color-moved"]:
            assert view(patch, *options) == run(MYDIFF, *options, *given, status=VERDICT).stdout, (
                seed,
                options,
            )
        for option in "--stat", "--numstat":
            assert (
                view(patch, option) == run(MYDIFF, option, "-a", "a", "b", status=VERDICT).stdout
            ), (seed, option)


def test_a_change_at_the_top_has_two_columns_if_another_hunk_follows():
    write_pair("a\nb\nc\n", "top\na\nc\n")
    for names in ["a", "b"], ["b", "a"]:
        same(view(mydiff("-U0", *names), "--split"), mydiff("--split=0", *names))


def make_trees(rng):
    for side in "AB":
        shutil.rmtree(side, ignore_errors=True)
    for name in "f", "d/é", "with space", 'd/"quoted"\t', "a b/c b/d":
        old, new = source(rng)
        fate = rng.choice(["changed", "changed", "added", "removed"])
        write(f"A/{name if fate != 'added' else 'kept'}", old)
        write(f"B/{name if fate != 'removed' else 'kept'}", new)


def test_a_patch_of_trees_read_back_gives_the_same_view():
    for seed in seeds(16):
        make_trees(random.Random(seed))
        unified = mydiff("-ruN", "A", "B")
        write("A/old name", lines(range(50)))
        write("B/new name", lines(range(50 + seed % 2)))
        patch = mydiff("--git", "A", "B")
        for options in VIEWS[0], VIEWS[2], VIEWS[3]:
            same(view(patch, *options), mydiff("-rN", "--find-renames", *options, "A", "B"))
            same(view(unified, *options), mydiff("-rN", "-x* name", *options, "A", "B"))
        same(view(patch, *EMPHASIS), mydiff("--git", *EMPHASIS, "A", "B"))
        same(
            view(patch, "--name-status"), mydiff("-r", "--find-renames", "--name-status", "A", "B")
        )


def make_history():
    """Make the repository R with a rename, a binary file, a change of mode and a merge."""
    commit({"f": "size = 10;\n", "old": lines(range(20)), "data": "\0\1", "tool": "x\n"})
    git("checkout", "-qb", "side", cwd="R")
    write("R/f", "size = 11;\n")
    git("commit", "-qam", "--- a/side\n\n@@ -1 +1 @@", cwd="R")
    git("checkout", "-q", "main", cwd="R")
    git("mv", "old", "new é", cwd="R")
    write("R/f", "size = 12;\n")
    write("R/data", "\0\2\3")
    os.chmod("R/tool", 0o755)
    git("commit", "-qam2", cwd="R")
    git("merge", "-qs", "ours", "--no-commit", "side", cwd="R")
    write("R/f", "size = 13;\n")
    git("commit", "-qam3", cwd="R")


def test_a_pipe_gets_the_same_bytes():
    make_history()
    for patch in git("log", "-p", "--color", cwd="R"), random.Random(1).randbytes(99999), b"":
        same(mydiff("--read-patch", input=patch, status=0), patch)


def test_color_and_emphasis_keep_every_line():
    make_history()
    for options in ["--cc"], ["--binary"], ["--format=email", "--stat"], ["--graph"]:
        plain = git("log", "-p", *options, cwd="R")
        for patch in plain, git("log", "-p", "--color", *options, cwd="R"):
            output = view(patch, *EMPHASIS)
            same(without_colors(output), plain)
            assert "12" in in_color(output, "7;32"), options


def test_gits_colors_make_no_difference_to_a_view():
    make_history()
    plain, colored = (git("log", "-p", f"--color={when}", cwd="R") for when in ("never", "always"))
    for option in "--split", "--word-diff", "--stat":
        same(view(colored, option), view(plain, option))


def test_what_is_no_unified_hunk_passes_through():
    make_history()
    for patch in (
        mydiff("-c", "R/f", "R/tool"),
        "--- a\n+++ b\nno hunk follows\n",
    ):
        for option in "--split", "--word-diff", "--numstat":
            same(view(patch, option), patch)


def test_a_word_diff_of_gits_keeps_its_colors():
    commit({"f": "  size = 10;\n"})
    write("R/f", "  size = 12;\n")
    output = view(git("diff", "--color-words", cwd="R"), "--split", "--color=always")
    assert (in_color(output, "31"), in_color(output, "32")) == (["10;"], ["12;"])


def test_summaries_agree_with_gits_for_each_commit():
    make_history()
    patch = git("log", "-p", "--binary", cwd="R")
    for option in "--stat", "--numstat", "--shortstat", "--name-status":
        same(view(patch, option), git("log", option, cwd="R"))
    assert re.search(rb" data +\| Bin\n", view(git("log", "-p", cwd="R"), "--stat"))


def test_a_summary_can_go_before_each_commits_patch():
    chart = view(HEADER + HUNK, "--stat").decode()
    same(
        view(f"commit 1\n{HEADER}{HUNK}" * 2, "--stat", "-u"),
        f"commit 1\n{chart}\n{HEADER}{HUNK}" * 2,
    )


def test_a_view_has_the_numbers_and_the_heading_of_the_patch():
    heading = "static int a_function_with_a_name_of_more_than_forty_bytes (void)"
    assert rows(HEADER + HUNK.replace("@@\n", f"@@ {heading}\n")) == [f"      ⋮   {heading}", *ROWS]


def test_the_authors_lines_are_not_compared_again():
    assert rows(HEADER + "@@ -1 +1 @@\n-same\n+same\n") == ["  1     - same", "      1 + same"]


def test_a_hunk_ends_where_its_counts_say():
    assert rows(HEADER + "@@ -1 +1 @@\n--- a/x\n+++ b/x\n-- \n2.39\n") == [
        "  1     - -- a/x",
        "      1 + ++ b/x",
        "-- ",
        "2.39",
    ]


def test_mail_with_crlf_works():
    mail = (HEADER + HUNK).replace("\n", "\r\n")
    assert rows(mail) == ROWS
    same(without_colors(view(mail, *EMPHASIS)), mail)


def test_a_byte_order_mark_does_not_hide_the_first_header():
    same(view("\ufeff" + HEADER + HUNK, "--numstat"), "1\t1\ta => b\n")


def test_the_cr_of_a_file_is_part_of_its_line():
    assert rows(HEADER + "@@ -1 +1 @@\n-x\r\n+x\n") == ["  1     - x^M", "      1 + x"]


def test_an_empty_common_line_may_have_lost_its_space():
    patch = HEADER + HUNK.replace(" same", "")
    assert rows(patch) == ["  7   9", *ROWS[1:]]
    same(without_colors(view(patch, *EMPHASIS)), patch)


def test_a_damaged_patch_keeps_every_line():
    for seed in seeds(100):
        rng = random.Random(seed)
        write_pair(*source(rng))
        damaged = [
            rng.choice([b"", b"\n", line * 2, line[1:], b"\\ note\n", b"@@ -1,3 +1,0 @@\n"])
            if rng.random() < 0.1
            else line
            for line in run(MYDIFF, "--git", "a", "b", status=VERDICT).stdout.splitlines(
                keepends=True
            )
        ]
        patch = b"".join(damaged)[: rng.randrange(3000)]
        assert without_colors(view(patch, *EMPHASIS)) == patch, seed
        for option in "--split", "--word-diff", "--stat":
            run(MYDIFF, "--read-patch", option, "patch", status=(0, 2) if option == "--stat" else 0)


def test_moves_are_found_between_the_files_of_one_commit():
    line = "a line with letters enough to count as moved"
    deletion, insertion = f"{HEADER}@@ -1 +0,0 @@\n-{line}\n", f"{HEADER}@@ -0,0 +1 @@\n+{line}\n"
    options = "--color=always", "--color-moved"
    assert in_color(view(deletion + insertion, *options), "1;36") == [f"+{line}"]
    assert in_color(view(deletion + "commit 2\n" + insertion, *options), "1;36") == []


def test_only_colors_reach_a_terminal():
    write("patch", f"\33[33mcommit\33]0;title\7\33[2J\n{HEADER}@@ -1 +0,0 @@ \33[H\n-\33[8mx\n")
    output = on_terminal("--read-patch", "patch", status=0)
    assert output.startswith(b"\33[33mcommit^[]0;title^G^[[2J\33[m\n")
    assert without_colors(output).endswith(b"@@ ^[[H\n-^[[8mx\n")
    assert b"\33" not in on_terminal("--read-patch", "--color=never", "patch", status=0)


def test_options_that_need_whole_files_are_refused_by_name():
    for option in "-w", "-U5", "-r", "-p", "-y", "-q", "--json", "--git", "--mask=x", "--split=1":
        assert re.sub(r"=.*|\d", "", option) in trouble("--read-patch", option), option


def test_a_file_that_cannot_be_read_does_not_stop_the_others():
    write("patch", HUNK)
    result = run(MYDIFF, "--read-patch", "missing", "patch", ".", "-", input=b"last\n", status=2)
    same(result.stdout, HUNK + "last\n")
    assert re.fullmatch(rb".*missing: No such file.*\n.*\.: Is a directory\n", result.stderr)


def start_reading(*options, status=0, stdout=subprocess.PIPE, env=None):
    streams = {"stdin": subprocess.PIPE, "stdout": stdout, "bufsize": 0}
    return running(MYDIFF, "--read-patch", *options, status=status, env=env, **streams)


def read_until(descriptor, wanted):
    output = b""
    while wanted not in output:
        assert select.select([descriptor], [], [], PATIENCE)[0], output
        output += os.read(descriptor, 4096)


def test_each_file_is_shown_as_it_arrives():
    for options in [], ["--split"], EMPHASIS:
        with start_reading(*options) as reader:
            for more in "", f"{HEADER}@@ -1,5 +1,5 @@\n half a hu":
                reader.stdin.write((HEADER + HUNK + more).encode())
                read_until(reader.stdout.fileno(), b"12")
            reader.communicate()


def test_a_patch_that_arrives_byte_by_byte_gives_the_same_view():
    make_history()
    patch = git("log", "-p", "--binary", "--color", cwd="R")
    for options in ["--split"], ["--stat", "--inline"], [*EMPHASIS, "--color-moved"]:
        wanted = view(patch, *options)
        same(shell('dd bs=1 status=none <patch | "$0" --read-patch "$@"', *options).stdout, wanted)


def test_a_reader_that_quits_ends_it_while_it_waits_for_input():
    with start_reading("--split", status=-signal.SIGPIPE) as reader:
        reader.stdout.close()
        reader.wait(PATIENCE)


def test_a_pager_that_quits_ends_it_while_it_waits_for_input():
    screen, terminal = open_terminal()
    with start_reading("--pager", stdout=terminal, env={"PAGER": "head -c1"}) as reader:
        reader.stdin.write(b"text\n")
        reader.wait(PATIENCE)
    os.close(terminal)
    same(drain(screen), "t")


def test_a_long_history_takes_little_memory():
    need_full_run()
    need_plain_build()
    write("patch", (HEADER + HUNK + "@@ -0,0 +1,300 @@\n" + f"+{'word ' * 20}\n" * 300) * 300)
    script = """for _ in {1..10}; do cat patch; done | (ulimit -d 65536; "$0" --read-patch "$@") |
      grep -c word"""
    for options in ["--split"], ["--color=always", "--color-moved"], ["--stat", "-u"]:
        same(shell(script, *options).stdout, "900000\n")


def test_it_is_never_its_own_pager():
    write("patch", HEADER + HUNK)
    write("bin/less", "#!/bin/sh\ncat >>paged\n")
    write("wrapper", f"exec {MYDIFF} --read-patch --pager")
    os.chmod("bin/less", 0o755)
    path = f"{os.getcwd()}/bin:{ENV['PATH']}"
    for pager in f"{MYDIFF} --read-patch --split --pager", "sh wrapper":
        write("paged")
        on_terminal(
            "--read-patch", "--pager", "patch", env={"PAGER": pager, "PATH": path}, status=0
        )
        same(without_colors(read("paged")), HEADER + HUNK)


def git_on_terminal(*args, columns=80, keys=b""):
    screen, terminal = open_terminal(columns)
    os.write(screen, keys)
    streams = {"stdin": terminal, "stdout": terminal, "stderr": terminal}
    with running("git", *args, status=0, cwd="R", env={"PAGER": "cat"}, **streams):
        os.close(terminal)
        return drain(screen)


def test_as_gits_pager_it_fills_the_terminal():
    make_history()
    git("config", "core.pager", f"{MYDIFF} --read-patch --split --pager", cwd="R")
    for columns in 80, 160:
        output = git_on_terminal("show", "HEAD^", columns=columns)
        assert in_color(output, "7;32") == ["12"]
        assert f"\n==> f\n{'─' * columns}\n" in without_colors(output).decode()
        assert ("│" in output.decode()) == (columns >= 100)


def test_git_add_accepts_it_as_a_filter():
    need("perl")
    commit({"f": lines(["size = 10;", *range(20), "last"])})
    write("R/f", lines(["size = 12;", *range(20)]) + "other")
    git("config", "interactive.diffFilter", f"{MYDIFF} --read-patch {' '.join(EMPHASIS)}", cwd="R")
    assert "12" in in_color(git_on_terminal("add", "-p", keys=b"y\nn\n"), "7;32")
    same(git("show", ":f", cwd="R"), lines(["size = 12;", *range(20), "last"]))
