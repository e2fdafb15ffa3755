"""Patches as other programs write them, and as they arrive in a slow pipe."""
import re
import subprocess
import time

from external_diff import commit
from git_patches import git
from harness import (
    ENV,
    MYDIFF,
    PATIENCE,
    lines,
    mydiff,
    need,
    on_terminal,
    read,
    run,
    same,
    succeed,
    trouble,
    without_colors,
    write,
    write_pair,
)
from merges_and_graphs import conflict, diverge
from read_patch import EMPHASIS, view
from views import in_color

FILE = "diff --git a/f b/f\nindex 1..2 100644\n--- a/f\n+++ b/f\n@@ -1,3 +1,3 @@\n"
BODY = " same\n \n-size = 10;\n+size = 12;\n"


def test_a_pause_changes_no_filter_and_no_summary():
    patch = (
        "--- a/g\n+++ b/g\n@@ -1 +1 @@\n-c\n+d\n"
        "--- a/f\n+++ b/f\n@@ -1 +1 @@\n-a\n+b\n\\ No newline at end of file\n"
        "--- a/h\n+++ b/h\n@@ -1 +1 @@\n-a\n+b\n+surplus\n"
    )
    commands = "-x f", "--numstat", "--name-only", "--stat -u", "--inline -x f"
    streams = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    argvs = [[MYDIFF, "--read-patch", *command.split()] for command in commands]
    processes = [subprocess.Popen(argv, bufsize=0, env=ENV, **streams) for argv in argvs]
    for line in patch.encode().splitlines(keepends=True):
        for process in processes:
            process.stdin.write(line)
        time.sleep(0.15)
    for argv, process in zip(argvs, processes):
        at_once = run(*argv, input=patch.encode(), status=(0, 2))
        paused = process.communicate(timeout=PATIENCE)
        assert (*paused, process.returncode) == (
            at_once.stdout,
            at_once.stderr,
            at_once.returncode,
        ), argv


def test_every_view_on_a_terminal_shortens_a_long_line():
    filler = "".join(f"f{i}({i},x);" for i in range(9000))
    write_pair(*(f"{filler}\n{filler}size={size};{filler}\n" for size in (10, 12)))
    write("patch", mydiff("-u", "a", "b"))
    for options in "-u", "-u --highlight=none", "--inline", "--split", "--word-diff":
        for columns in 30, 80, 160:
            for args, status in (["a", "b"], 1), (["--read-patch", "patch"], 0):
                chosen = [option for option in options.split() if option != "-u" or status]
                output = on_terminal(*chosen, *args, status=status, columns=columns)
                assert len(output) < 9000 and b"12" in output, (options, columns, args)
                assert columns < 80 or b" bytes left out" in output, (options, columns, args)
    assert len(on_terminal("--inline", "--wrap", "a", "b")) > 5 * len(filler)


def test_jujutsus_underlines_are_no_text():
    patch = (
        "\x1b[1m--- a/f\x1b[0m\n\x1b[1m+++ b/f\x1b[0m\n\x1b[38;5;6m@@ -1 +1 @@\x1b[39m\n"
        "\x1b[38;5;1m-one \x1b[4mtwo\x1b[24m three\x1b[39m\n"
        "\x1b[38;5;2m+one \x1b[4m2\x1b[24m three\x1b[39m\n"
    )
    same(view(patch, "--inline"), view(without_colors(patch.encode()), "--inline"))


def test_whatever_stands_before_the_header_is_the_graph():
    for top, first, rest, trims in (
        ("  * commit 1234abc\n    Author: x\n    \n", "    ", "    ", False),
        ("|   * commit 1234abc\n|   | \n", "|   | ", "|   | ", False),
        ("[x] commit 1234abc\n[x] \n", "[x] ", "[x] ", False),
        ("○  kxryzmor\n│  text\n", "│  ", "│  ", True),
        ("@  kxryzmor\n│  text\n", "~  ", "   ", True),
    ):
        rows = (FILE + BODY).splitlines()
        rows = [first + rows[0], *(rest + row for row in rows[1:])]
        patch = 2 * (top + lines(row.rstrip() if trims else row for row in rows))
        output = view(patch, *EMPHASIS)
        same(without_colors(output), patch)
        assert in_color(output, "7;32") == ["12", "12"], top
        rows = view(patch, "--inline", "--highlight=none").decode().splitlines()
        assert rows.count(rest + "      3 + size = 12;") == 2, rows


def test_the_graphs_of_git_and_mercurial_get_a_view():
    need("hg")
    commit({"f": "same\n\nsize = 10;\n"})
    succeed("hg", "init", cwd="R")
    for size in 10, 12:
        write("R/f", f"same\n\nsize = {size};\n")
        succeed("hg", "commit", "-Aqm", "x", "-u", "x", "f", cwd="R")
    git("commit", "-qam", "x", cwd="R")
    for patch in (
        succeed("hg", "log", "-Gp", "--color=always", cwd="R"),
        succeed("hg", "log", "-Gp", "--git", "-l1", cwd="R"),
        git("log", "-p", "--line-prefix=>> ", cwd="R"),
        git("log", "-p", "--graph", "--line-prefix=\t", "--color", cwd="R"),
    ):
        assert in_color(view(patch, "--inline", *EMPHASIS), "7;32") == ["12"], patch


def test_a_patch_in_a_message_is_no_patch():
    commit({"f": "a\n"})
    git("commit", "--amend", "-qm", f"x\n\ncommit 1234abc did this:\n{FILE}{BODY}", cwd="R")
    for options in [], ["--graph"], ["--line-prefix=> "]:
        patch = git("log", *options, cwd="R")
        same(view(patch, "--inline"), patch)


def test_a_patch_may_have_no_color_for_a_side():
    commit({"f": "- item\nsize = 10;\n"})
    write("R/f", "- item\nsize = 12;\n")
    wanted = view(git("diff", cwd="R"), "--inline")
    for slots in ["old"], ["new"], ["old", "new"]:
        config = [word for slot in slots for word in ("-c", f"color.diff.{slot}=normal")]
        same(view(git(*config, "diff", "--color", cwd="R"), "--inline"), wanted)


def test_a_conflict_may_count_a_line_that_git_does_not_print():
    for lost in 6, 7, 8:
        base = [f"line {number}" for number in range(1, 21)]
        ours = [*base[:9], "line ours", *base[10:]]
        theirs = [*base[: lost - 1], *base[lost:9], "line theirs", *base[10:]]
        diverge(*map(lines, (base, ours, theirs)))
        rows = view(conflict("merge"), "--inline", "--highlight=none").decode().splitlines()
        assert " 10      10  + line ours" in [row[:24] for row in rows], rows
        for row in (row for row in rows if " line" in row and "⋮" not in row):
            for column, file in enumerate((ours, theirs)):
                number = row[4 * column : 4 * column + 3].strip()
                assert not number or row.endswith(file[int(number) - 1]), (lost, row)
        succeed("rm", "-rf", "R")


def test_only_a_line_that_is_in_no_parent_is_a_marker():
    top = "diff --cc f\nindex 1,2..0\n--- a/f\n+++ b/f\n"
    underlined = (
        "@@@ -1,3 -1,1 +1,7 @@@\n++<<<<<<< HEAD\n +Title\n +=======\n +call (one);\n"
        "++=======\n+ call (two);\n++>>>>>>> b\n"
    )
    assert in_color(view(top + underlined, *EMPHASIS), "7;32") == ["Title", "=======", "one", "two"]
    for size in 7, 9:
        inner = f"++{'<' * size} 1\n++call (x);\n++{'=' * size}\n++y\n++{'>' * size} 2\n"
        nested = (
            f"@@@ -1 -1 +1,11 @@@\n++<<<<<<< HEAD\n +call (one);\n++||||||| m\n{inner}"
            "++=======\n+ call (two);\n++>>>>>>> b\n"
        )
        assert {"one", "two"} <= set(in_color(view(top + nested, *EMPHASIS), "7;32")), size


def test_an_include_that_matches_nothing_is_named():
    result = run(MYDIFF, "--read-patch", "--include=*.{c,h}", input=(FILE + BODY).encode())
    assert (result.stdout, b"no file matches --include" in result.stderr) == (b"", True)


def test_diffs_sentences_are_filtered_with_their_files():
    for name in (
        "A/a.lock",
        "A/src/gone.c",
        "B/src/new.lock",
        "B/vendor/x",
        "A/t.lock/x",
        "B/t.lock",
    ):
        write(name, "1\n")
    for side in "AB":
        write(f"{side}/src/both.c", f"{side}\n")
    for brief in [], ["-q"]:
        patch = mydiff("-ru", *brief, "A", "B")
        for option in "--exclude=*.lock", "--include=/src/", "--exclude-path=vendor/":
            wanted = mydiff("-ru", *brief, option, "A", "B")
            same(*(re.sub(rb"(?m)^diff .*", b"", out) for out in (view(patch, option), wanted)))


def test_another_format_cannot_be_filtered_in_silence():
    write("A/f", "1\n")
    write("B/f", "2\n")
    for style in "-c", "--normal":
        patch = mydiff("-r", style, "A", "B")
        result = run(MYDIFF, "--read-patch", "-x", "f", input=patch, status=2)
        assert (result.stdout, b"only a unified diff" in result.stderr) == (patch, True)


def test_git_am_applies_filtered_mail():
    commit({"f": "0\n", "x.lock": "0\n"})
    git("tag", "base", cwd="R")
    for number, names in enumerate((["x.lock"], ["f", "x.lock"], ["x.lock"], ["f"], ["x.lock"])):
        for name in names:
            write(f"R/{name}", f"{number + 1}\n")
        git("commit", "-qam", f"change {number}\n\nOnly in a: x.lock", cwd="R")
    write("mail", view(git("format-patch", "--stdout", "base", cwd="R"), "-x", "*.lock"))
    git("reset", "-q", "--hard", "base", cwd="R")
    git("am", "../mail", cwd="R")
    assert (read("R/f"), read("R/x.lock")) == (b"4\n", b"0\n")
    assert git("log", "--format=%b", "base..", cwd="R").count(b"Only in") == 2


def test_a_place_opens_from_the_users_directory():
    for prefix, path, wanted in (
        ("src/", "src/f", "f"),
        ("src/x/", "src/y/f", "../y/f"),
        ("s/", "src/f", "../src/f"),
        ("", "src/f", "src/f"),
    ):
        write("patch", (FILE + BODY).replace("/f", f"/{path}"))
        args, env = ("--read-patch", "--inline", "patch"), {"GIT_PREFIX": prefix}
        assert f" {wanted}:1".encode() in without_colors(on_terminal(*args, status=0, env=env))
        assert f" {path}:1".encode() in mydiff(*args, status=0, env=env)


def test_the_colors_of_mercurial_are_no_text():
    need("hg")
    write("f", "\tsame\n\tsize\t= 10; \n")
    succeed("hg", "init")
    succeed("hg", "commit", "-Aqm", "x", "-u", "x", "f")
    write("f", "\tsame\n\tsize\t= 12;  \n")
    wanted = view(succeed("hg", "diff"), "--inline")
    for more in [], ["--config", "diff.word-diff=1"]:
        same(view(succeed("hg", "diff", "--color=always", *more), "--inline"), wanted)


def test_a_bold_hunk_header_changes_nothing():
    patch = (
        "--- a/f\n+++ b/f\n\x1b[1m\x1b[38;5;6m@@ -1 +1 @@\x1b[0m\n"
        "\x1b[38;5;1m-one \x1b[4mtwo\x1b[24m three\x1b[39m\n"
        "\x1b[38;5;2m+one \x1b[48;5;22m2\x1b[49m three\x1b[39m\n"
    )
    same(view(patch, "--inline"), view(without_colors(patch.encode()), "--inline"))


def test_any_mailbox_is_filtered_mail_by_mail():
    for start in "ann@example.org Thu Jan  1 00:00:00 1970", "- Tue Mar 05 09:30:12 +0100 2024":
        first, second = (
            f"From {start}\nSubject: {name}\n\nFrom now on.\n---\n{FILE.replace('/f', '/' + name)}{BODY}\n"
            for name in "fg"
        )
        same(view(first + second, "-x", "f"), second)


def test_a_mail_in_base64_is_not_passed_over_in_silence():
    mail = b"From - Thu Jan  1 00:00:00 1970\nContent-Transfer-Encoding: BASE64\n\nZGlmZg==\n"
    for option in "-xf", "--stat":
        assert "-:2: a mail in base64" in trouble("--read-patch", option, input=mail)
    same(view(mail, "--inline"), mail)


def test_a_log_with_a_graph_gets_its_summaries():
    commit({"f": "a\n", "g": "b\n"})
    write("R/f", "c\nd\n")
    git("commit", "-qam", "x", cwd="R")
    for option in "--numstat", "--stat", "--name-status":
        graph, plain = (
            view(git("log", "-p", *more, cwd="R"), option) for more in (["--graph"], [])
        )
        rows = [re.findall(rb"(?m)^(?:\w+\t| \w).*", output) for output in (graph, plain)]
        assert rows[0] == rows[1] and len(rows[0]) >= 3 and b"@@" not in graph, graph


def test_a_patch_of_wide_files_is_not_wide_itself():
    write_pair(*(lines(range(start, 300)).encode("utf-16") for start in (0, 200)))
    same(view(mydiff("-au", "a", "b"), "--numstat"), mydiff("-a", "--numstat", "a", "b"))


def test_a_cr_is_hidden_only_among_other_crs():
    for old, new, context, is_shown in (
        ("a\nb\n", "a\nx\r\nb\n", "-U0", True),
        ("a\nb\n", "a\nx\r\nb\n", "-U1", True),
        ("a\r\nb\r\n", "a\r\nx\r\nb\r\n", "-U1", False),
        ("a\r\nb\r\n", "a\r\nx\r\n", "-U0", False),
    ):
        write_pair(old, new)
        for output in mydiff("--inline", context, "a", "b"), view(
            mydiff(context, "a", "b"), "--inline"
        ):
            assert (b"^M" in output) == is_shown, (old, new, context, output)


def test_a_dumb_terminal_keeps_gits_colors_and_gives_its_width():
    write("patch", f"\x1b[33mcommit 1234abc\x1b[m\n\n{FILE}{BODY}")
    for option in "--split", "--inline":
        output = on_terminal(
            "--read-patch", option, "patch", status=0, columns=104, env={"TERM": "dumb"}
        )
        assert output.startswith(b"\x1b[33mcommit") and output.count(b"\x1b") == 2, output
        assert output.decode().count("─") == 104
