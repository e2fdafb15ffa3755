"""mydiff as git's external diff."""
import json
import os
import re
import shutil

from harness import MYDIFF, lines, mydiff, need, run, same, write
from git_patches import git, snapshot

TEXT = lines(range(40))


def commit(files, *init_options):
    """Make the repository R, with FILES in its one commit."""
    need("git")
    git("init", "-q", "-b", "main", *init_options, "R")
    for name, text in files.items():
        write(f"R/{name}", text)
    git("add", "-A", cwd="R")
    git("commit", "-qm1", cwd="R")


def external(options, *git_options):
    return git("-c", f"diff.external={MYDIFF} {options}", "diff", *git_options, cwd="R")


def check_patch(*git_options):
    """Insist that our patch of the changes in R leads git from the commit to them."""
    git("add", "-A", cwd="R")
    wanted = git("write-tree", cwd="R")
    patch = external("--git", "--cached", *git_options)
    git("read-tree", "HEAD", cwd="R")
    git("apply", "--cached", input=patch, cwd="R")
    same(git("write-tree", cwd="R"), wanted)
    return patch


def test_files_that_come_go_move_and_change_mode():
    commit({"-changed": "one 1\n", "gone": "x\n", "old": lines(range(20)), "mode": "m\n"})
    for name, text in ("-changed", "one 2\n"), ("made", "y\n"), ("new", lines(range(21))):
        write(f"R/{name}", text)
    os.remove("R/gone")
    os.remove("R/old")
    os.chmod("R/mode", 0o755)
    check_patch()
    titles = re.findall("==> (.*)\n─", external("--split", "--cached", "--color").decode())
    assert titles == [
        "-changed",
        "gone (removed)",
        "made (added)",
        "mode (mode 0644 => 0755)",
        "old => new (renamed)",
    ]
    assert b"--- a/-changed\n+++ b/-changed\n" in external("-u", "--cached")


def test_a_file_that_becomes_a_link():
    commit({"f": "target"})
    os.remove("R/f")
    os.symlink("target", "R/f")
    same(check_patch(), git("diff", "--cached", cwd="R"))
    same(external("--name-status", "--cached"), "T\tf\n")
    assert b"f (mode 100644 => 120000)" in external("--split", "--cached")


def test_a_copy_keeps_its_source():
    commit({"source": TEXT})
    write("R/edited", TEXT + "more\n")
    write("R/exact", TEXT)
    assert check_patch("-C", "-C").count(b"copy from source\n") == 2
    assert external("--name-status", "--cached", "-C", "-C").endswith(b"C100\tsource\texact\n")
    assert (
        json.loads(external("--json", "--cached", "-C", "-C").splitlines()[0])["status"] == "copied"
    )


def test_a_submodule_keeps_its_mode():
    commit({"f": ""})
    git("update-index", "--add", "--cacheinfo", f"160000,{'1' * 40},sub", cwd="R")
    same(external("--git", "--cached"), git("diff", "--cached", cwd="R"))
    git("commit", "-qm2", cwd="R")
    git("update-index", "--cacheinfo", f"160000,{'2' * 40},sub", cwd="R")
    same(external("--git", "--cached"), git("diff", "--cached", cwd="R"))


def test_a_binary_patch_applies_in_a_sha256_repository():
    commit({"f": "\0old", "gone": "\0"}, "--object-format=sha256")
    write("R/f", "\0new")
    os.remove("R/gone")
    check_patch()


def test_a_file_named_dash_is_not_standard_input():
    commit({"-": "old\n"})
    write("R/-", "new\n")
    assert external("-u").endswith(b"-old\n+new\n")


def test_quick_does_not_trust_the_times_of_gits_copies():
    write("old", "1\n")
    write("new", "2\n")
    os.utime("old", (0, 0))
    os.utime("new", (0, 0))
    assert mydiff(
        "--quick", "f", "old", "1" * 40, "100644", "new", "2" * 40, "100644", status=0
    ).endswith(b"> 2\n")


def test_an_unmerged_path_is_named_in_each_format():
    commit({"-x.txt": "base\n"})
    for branch in "one", "other":
        git("checkout", "-qb", branch, "main", cwd="R")
        write("R/-x.txt", f"{branch}\n")
        git("commit", "-qam2", cwd="R")
    run("git", "-c", "user.name=x", "-c", "user.email=x", "merge", "one", cwd="R", status=1)
    for options in "", "-u", "--split", "--git", "-U 3":
        same(external(options, "--cached"), "* Unmerged path -x.txt\n")
    for option in "--name-status", "--numstat":
        same(external(option, "--cached"), git("diff", "--cached", option, cwd="R"))
    assert json.loads(external("--json", "--cached"))["status"] == "unmerged"


def test_a_script_under_git_can_still_compare_two_files():
    write("a", "1\n")
    write("b", "2\n")
    under_git = {"GIT_DIFF_PATH_COUNTER": "1"}
    for args in ["a", "b"], ["a", "b", "--normal"], ["--from-file=a", "b"]:
        same(mydiff(*args, env=under_git), "1c1\n< 1\n---\n> 2\n")
    assert mydiff("--version", env=under_git, status=0).startswith(b"mydiff")


def test_paths_are_chosen_as_in_a_tree():
    commit({"a.c": "1\n", "vendor/b.c": "1\n", "vendor/c.h": "1\n"})
    for name in snapshot("R"):
        if not name.startswith(".git"):
            write(f"R/{name}", "2\n")
    same(external("--name-only --exclude-path=/vendor/"), "a.c\n")
    same(external("--name-only -x vendor"), "a.c\n")
    same(external("--name-only --include=*.h"), "vendor/c.h\n")


def test_the_status_tells_of_a_difference_only_if_git_trusts_it():
    write("old", "1\n")
    shutil.copy("old", "copy")
    write("new", "2\n")
    trusted = {"GIT_EXTERNAL_DIFF": "mydiff", "GIT_EXTERNAL_DIFF_TRUST_EXIT_CODE": "true"}
    for name, env, status in ("new", {}, 0), ("new", trusted, 1), ("copy", trusted, 0):
        mydiff(
            "old", "old", "1" * 40, "100644", name, "2" * 40, "100644", name, env=env, status=status
        )


def test_a_rename_is_seen_beside_a_graph():
    commit({"old": lines(range(20))})
    git("mv", "old", "new", cwd="R")
    git("commit", "-qm2", cwd="R")
    git("config", "diff.external", f"{MYDIFF} --split", cwd="R")
    for options in ["--graph"], ["--graph", "--color"], ["--line-prefix=>"]:
        assert b"old => new (renamed)" in git("log", "-p", "--ext-diff", *options, cwd="R")
