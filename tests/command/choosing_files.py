"""Which files of two trees are compared, and in what."""
import json
import os
import random
import shutil

from harness import (
    MYDIFF,
    VERDICT,
    lines,
    mydiff,
    need,
    on_terminal,
    run,
    same,
    seeds,
    succeed,
    trouble,
    write,
)
from git_patches import git


def listed(*options):
    return run(MYDIFF, "-r", "--name-only", *options, "A", "B", status=1).stdout.decode().split()


def write_both(*names):
    for name in names:
        write(f"A/{name}", "old\n")
        write(f"B/{name}", "new\n")


def test_paths_are_included_and_excluded():
    write_both("a.c", "doc/a.c", "src/a.c", "src/a.h", "src/gen/b.c")
    assert listed("--include=*.c") == ["a.c", "doc/a.c", "src/a.c", "src/gen/b.c"]
    assert (
        listed("--include=/src")
        == listed("--include=./src/")
        == ["src/a.c", "src/a.h", "src/gen/b.c"]
    )
    assert listed("--include=src/**/*.c", "--exclude-path=gen/") == ["src/a.c"]
    assert listed("--include=src", "--include=!*.h") == ["src/a.c", "src/gen/b.c"]
    assert listed("--exclude-path=*.c", "--exclude-path=!/a.c") == ["a.c", "src/a.h"]
    write("B/new/x.c")
    write("B/other/x.txt")
    assert mydiff("-rq", "--include=x.c", "A", "B") == b"Only in B/new: x.c\n"


def test_a_directory_that_is_left_out_is_not_entered():
    write_both("src/f")
    for side in "AB":
        os.makedirs(f"{side}/out")
        os.symlink(".", f"{side}/out/loop")
    for option in "--exclude-path=out", "--include=src/*":
        same(mydiff("-rq", option, "A", "B"), "Files A/src/f and B/src/f differ\n")


def test_gitignore_agrees_with_git():
    need("git")
    names = ["a", "b", "ab", "a.o", "c d", "#e", "!f", "é"]
    pieces = r"a b a* * ** *.o ? ?? a**b é \#e \!f a\/b".split() + ["c\\ d", "a\\"]
    pieces += r"[a-b] [!a]* [^/]*.o [^/] [a/] [b-a] []a] [a [a-] [\a-\b]".split()
    pieces += "[[:alpha:]]* [[:no:]a] [[:a] [[.a.]]".split()
    for seed in seeds(200):
        rng = random.Random(seed)
        shutil.rmtree("B", ignore_errors=True)
        os.makedirs("A", exist_ok=True)
        files = {
            "/".join([*rng.choices(names[:3], k=rng.randrange(4)), rng.choice(names[2:])])
            for _ in range(30)
        }
        files = {name for name in files if not any(other.startswith(f"{name}/") for other in files)}
        for name in files:
            write(f"B/{name}")
        for folder in [""] + rng.choices(sorted(map(os.path.dirname, files)), k=2):
            write(
                f"B/{folder}/.gitignore",
                lines(
                    rng.choice(["", "", "!", "/", "#"])
                    + "/".join(rng.choices(pieces, k=rng.choice([1, 1, 2, 3])))
                    + rng.choice(["", "", "/", " ", "\r"])
                    for _ in range(4)
                ),
            )
        git("init", "-q", "B")
        ignored = run(
            "git",
            "check-ignore",
            "--stdin",
            "-z",
            input="\0".join(files).encode(),
            cwd="B",
            status=VERDICT,
        ).stdout
        kept = run(
            MYDIFF, "-rz", "--name-only", "--gitignore", "-x.gitignore", "A", "B", status=VERDICT
        ).stdout
        assert set(kept.decode().split("\0")[:-1]) == files - set(
            ignored.decode().split("\0")
        ), seed


def test_a_pattern_for_directories_does_not_ignore_a_link():
    write("A/.gitignore", "build/\n[^/]*.log\n")
    write_both("x.log", "real/f")
    for side in "AB":
        os.symlink("real", f"{side}/build")
    assert listed("--gitignore", "-x.*") == ["build/f", "real/f"]


def test_an_include_that_matches_nothing_gets_a_warning():
    write_both("d/a.c")
    for options in ["-r"], ["--git"], ["-r", "--json"], ["-r", "--name-status"], ["-r", "--split"]:
        result = run(MYDIFF, *options, "--include=*.{c,h}", "A", "B")
        assert (result.returncode, result.stdout) == (0, b"")
        assert b"no file matches --include" in result.stderr
    mydiff("-rq", "--include=*.c", "--include=*.h", "A", "B")


def test_the_gitignore_of_either_tree_holds_for_both():
    write_both("1", "2", "3")
    write("A/.gitignore", "1\n.*\n")
    write("B/.gitignore", "2\n!1\n")
    assert listed("--gitignore") == ["3"]


def test_an_unreadable_gitignore_is_trouble_and_the_walk_goes_on():
    write_both("f")
    write("A/.gitignore", "f\n")
    os.chmod("A/.gitignore", 0)
    os.chmod(".", 0o755)
    shutil.copy(MYDIFF, "mydiff")
    unprivileged = {"user": 65534} if os.getuid() == 0 else {}
    result = run(
        "./mydiff", "--gitignore", "--name-only", "-x.*", "A", "B", **unprivileged, status=2
    )
    assert (result.returncode, result.stdout, result.stderr) == (
        2,
        b"f\n",
        b"./mydiff: A/.gitignore: Permission denied\n",
    )


def test_permissions_count_if_asked():
    for side, mode in ("A", 0o700), ("B", 0o750):
        write(f"{side}/d/f", "same\n")
        os.chmod(f"{side}/d", mode)
        os.chmod(f"{side}/d/f", mode - 0o100)
    mydiff("-r", "A", "B", status=0)
    same(
        mydiff("-r", "--permissions", "A", "B"),
        "File A/d has mode 0700 while file B/d has mode 0750\n"
        "File A/d/f has mode 0600 while file B/d/f has mode 0650\n",
    )
    same(mydiff("-r", "--permissions", "--name-status", "A", "B"), "M\td\nM\td/f\n")
    pairs = map(json.loads, mydiff("-r", "--permissions", "--json", "A", "B").splitlines())
    assert [(pair["status"], pair["new_mode"]) for pair in pairs] == [
        ("different-permissions", mode) for mode in ("0750", "0650")
    ]
    write("B/d/f", "other\n")
    assert mydiff("--permissions", "A/d/f", "B/d/f").endswith(
        b"mode 0650\n1c1\n< same\n---\n> other\n"
    )


def test_quick_trusts_size_and_time():
    write_both("hidden", "newer", "same")
    write("B/same", "old\n")
    succeed("touch", "-d2020-01-01", "A/hidden", "B/hidden", "A/newer", "A/same")
    assert listed("--quick") == ["newer"]
    assert listed() == ["hidden", "newer"]
    mydiff("--quick", "A/hidden", "B/hidden", status=0)


def test_quick_heeds_the_size_and_every_digit_of_the_time():
    write_both("later", "longer")
    write("B/longer", "longer\n")
    for name in "A/later", "A/longer", "B/longer":
        os.utime(name, ns=(0, 0))
    os.utime("B/later", ns=(0, 1000))
    assert listed("--quick") == ["later", "longer"]


def test_a_dangling_link_on_one_side_is_counted():
    os.mkdir("A")
    write("B/del\x7f", "x\n")
    os.symlink("nowhere", "B/link")
    same(
        mydiff("-r", "--numstat", "A", "B"),
        '1\t0\t/dev/null => "B/del\\177"\n1\t0\t/dev/null => B/link\n',
    )
    assert b"2 files changed" in mydiff("-r", "--stat", "A", "B")


def test_a_terminal_gets_hints_about_names():
    write("A/\u00e9")
    write("B/e\u0301")
    assert b"normalization" in on_terminal("A", "B", stream="stderr")
    assert b"--exclude-path" in on_terminal("-xa/b", "A", "A", stream="stderr", status=0)
    mydiff("-xa/b", "A", "B")
    assert "invalid path pattern" in trouble("--include=", "A", "B")
