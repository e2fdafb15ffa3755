"""The real programs that read diffs or run diff, with mydiff in its place."""
import os
import shutil

from harness import (
    ENV,
    MYDIFF,
    lines,
    mydiff,
    need,
    read,
    run,
    same,
    seeds,
    shell,
    succeed,
    write,
    write_pair,
)
from untidy import draw


def random_pairs():
    for seed in seeds(40):
        texts = draw(seed)[:2]
        if texts[0] != texts[1]:
            write_pair(*texts)
            yield texts


def as_diff():
    """Return an environment in which "diff" is mydiff."""
    os.mkdir("bin")
    os.symlink(MYDIFF, "bin/diff")
    return {"PATH": f"{os.getcwd()}/bin:{ENV['PATH']}", "HOME": os.getcwd()}


def test_patch_applies_every_format():
    need("patch")
    for _ in random_pairs():
        for style, option in (
            ("-n", "--normal"),
            ("-c", "-c"),
            ("-u", "-u"),
            ("-u", "-U0"),
            ("-c", "-C1"),
        ):
            succeed("patch", style, "-o", "rebuilt", "a", input=mydiff(option, "a", "b"))
            same(read("rebuilt"), read("b"))


def test_git_applies_unified_output():
    need("git")
    for _ in random_pairs():
        succeed(
            "git",
            "apply",
            input=mydiff("-u", "-La/a", "-Lb/a", "a", "b"),
            env={"GIT_CEILING_DIRECTORIES": os.path.dirname(os.getcwd())},
        )
        same(read("a"), read("b"))


def test_ed_runs_scripts_with_lone_dots():
    need("ed")
    for texts in random_pairs():
        write_pair(*(text + b"\n" for text in texts))
        succeed("ed", "-s", "a", input=mydiff("-e", "a", "b") + b"w\n")
        same(read("a"), read("b"))


def test_the_preprocessor_picks_either_side_of_merged_output():
    need("cc")
    write_pair("one\ntwo\nthree\n", "one\n2\nthree\nfour\n")
    merged = mydiff("-DNEW", "a", "b")
    assert succeed("cc", "-E", "-P", "-", input=merged).split() == read("a").split()
    assert succeed("cc", "-E", "-P", "-DNEW", "-", input=merged).split() == read("b").split()


def test_diff3_merges():
    need("diff3")
    write("base", lines("abcdefg"))
    write_pair(lines("aBcdefg"), lines("abcdeFgh"))
    same(succeed("diff3", "-m", f"--diff-program={MYDIFF}", "a", "base", "b"), lines("aBcdeFgh"))


def test_sdiff_merges():
    need("sdiff")
    write_pair(lines("abcde"), lines("aBcDef"))
    run("sdiff", f"--diff-program={MYDIFF}", "-o", "merged", "a", "b", input=b"l\nr\nr\n", status=1)
    same(read("merged"), lines("abcDef"))


def test_quilt_refreshes_and_reapplies():
    need("quilt")
    env = as_diff()
    write("file", lines("abc"))
    succeed("quilt", "new", "change", env=env)
    succeed("quilt", "add", "file", "added", env=env)
    write("file", lines("aXc"))
    write("added", "new\n")
    succeed("quilt", "refresh", env=env)
    succeed("quilt", "pop", env=env)
    same(read("file"), lines("abc"))
    succeed("quilt", "push", env=env)
    same(read("file") + read("added"), lines("aXc") + "new\n")


def test_vim_marks_the_changed_lines():
    need("vim")
    write_pair(lines("abcd"), lines("aXcd"))
    env = as_diff()
    os.remove("bin/diff")
    write("bin/diff", f'#!/bin/sh\ntouch called\nexec "{MYDIFF}" "$@"\n')
    os.chmod("bin/diff", 0o755)
    succeed(
        "vim",
        "-Nu",
        "NONE",
        "-i",
        "NONE",
        "-es",
        "-c",
        "set diffopt-=internal",
        "-c",
        "diffsplit b",
        "-c",
        "call writefile(map(range(1, 4), 'diff_hlID(v:val, 1) > 0'), 'marks')",
        "-c",
        "qa!",
        "a",
        env=env,
    )
    same(read("marks"), lines("0100"))
    assert os.path.exists("called")


def test_messages_start_with_the_name_we_were_called_by():
    result = shell("diff missing /dev/null", env=as_diff(), status=2)
    same(result.stderr, "diff: missing: No such file or directory\n")


def test_operands_may_be_streams():
    write_pair("one\n", "two\n")
    wanted = "1c1\n< one\n---\n> two\n"
    for script in (
        '"$0" - b <a',
        'cat b | "$0" a -',
        '"$0" <(cat a) <(cat b)',
        '"$0" /dev/stdin b <a',
    ):
        same(shell(script, status=1).stdout, wanted)
    same(mydiff("/dev/null", "b"), "0a1\n> two\n")
    same(mydiff("-y", "-W20", "-", "-", input=b"x\n", status=0), "x\tx\n")
    mydiff("-qy", "-", "-", input=b"x\n", status=0)


def test_standard_input_is_read_from_where_it_stands():
    write_pair(lines(range(100000)), lines(range(1, 100000)))
    shell('{ read -r; "$0" - b; } <a')
    shell('{ read -r; "$0" -q - a; } <a', status=1)


def test_files_that_misreport_their_size_are_read_whole():
    for name in "/proc/version", "/sys/devices/system/cpu/possible":
        if os.path.exists(name):
            shutil.copyfile(name, "copy")
            mydiff(name, "copy", status=0)
            mydiff("-q", name, "copy", status=0)
            mydiff("-q", name, "/dev/null")


def test_endless_input_ends_at_the_first_difference():
    write("a", "y\n" * 50000)
    shell('"$0" -q <(yes) a', status=1)
    same(mydiff("/dev/zero", "a"), "Binary files /dev/zero and a differ\n")
