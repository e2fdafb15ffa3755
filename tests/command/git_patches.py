"""--git, renames, and the lists of names.  CASES sets the number of random trees."""
import json
import os
import random
import re
import shutil
import stat

from harness import (
    MYDIFF,
    lines,
    mydiff,
    need,
    need_full_run,
    need_plain_build,
    read,
    run,
    same,
    seeds,
    shell,
    succeed,
    trouble,
    write,
)

CASES = int(os.environ.get("CASES", 60))
NAMES = [
    "a",
    "a.c",
    "a-b",
    "b",
    "c d",
    " e",
    "f ",
    "é",
    'g"h',
    "i\\j",
    "k\tl",
    "\udcff",
    "m\x7f",
    "-n",
]


def snapshot(top):
    """Return what a patch can carry of the tree TOP."""
    found = {}
    for folder, folders, files in os.walk(top):
        for name in folders + files:
            path = os.path.join(folder, name)
            if os.path.islink(path):
                found[os.path.relpath(path, top)] = "link", os.readlink(path)
            elif os.path.isfile(path):
                found[os.path.relpath(path, top)] = bool(
                    os.stat(path).st_mode & stat.S_IXUSR
                ), read(path)
    return found


def plant(top, files):
    shutil.rmtree(top, ignore_errors=True)
    os.mkdir(top)
    for name, (kind, content) in files.items():
        path = os.path.join(top, name)
        write(path, content)
        if kind == "link":
            os.remove(path)
            os.symlink(content, path)
        else:
            os.chmod(path, 0o755 if kind else 0o644)


def random_file(rng, binaries):
    kind = rng.choices(["text", "empty", "link", "binary"], [6, 1, 1, binaries])[0]
    if kind == "link":
        return kind, rng.choice(["a", "../nowhere", "c d"])
    text = lines(rng.getrandbits(32) for _ in range(rng.choice([1, 30]))) + rng.choice(
        ["", "", "end", "cr\r\n"]
    )
    content = {
        "text": text.encode(),
        "empty": b"",
        "binary": b"\0" + rng.randbytes(rng.choice([0, 51, 70000])),
    }[kind]
    return rng.random() < 0.3, content


def fits_among(name, files):
    """Return false if NAME is one of FILES, or is a folder of one, or lies below one."""
    return not any(
        f"{name}/".startswith(f"{other}/") or other.startswith(f"{name}/") for other in files
    )


def add_file(rng, files, file):
    name = "/".join(rng.choices(NAMES, k=rng.choice([1, 1, 2, 3])))
    if fits_among(name, files):
        files[name] = file


def random_trees(rng, binaries):
    old, new = {}, {}
    for _ in range(rng.randrange(1, 12)):
        add_file(rng, old, random_file(rng, binaries))
    for name, (kind, content) in old.items():
        edited = content if kind == "link" or rng.random() < 0.4 else content + b"more\n"
        with_other_mode = kind if kind == "link" else not kind, edited
        file = rng.choice([(kind, edited)] * 3 + [with_other_mode, random_file(rng, binaries)])
        fate = rng.choice(["stays", "stays", "moves", "goes"])
        if fate == "stays" and fits_among(name, new):
            new[name] = file
        elif fate == "moves":
            add_file(rng, new, file)
    add_file(rng, new, random_file(rng, binaries))
    plant("A", old)
    plant("B", new)
    return snapshot("A") != snapshot("B")


def git(*args, **options):
    return succeed(
        "git",
        "-c",
        "user.name=x",
        "-c",
        "user.email=x",
        *args,
        env={"GIT_CEILING_DIRECTORIES": os.getcwd()},
        **options,
    )


def git_restores_modes():
    """Some releases, such as 2.47, fail to even when they undo a patch of their own."""
    plant("own", {"f": (True, b"x\n")})
    patch = run("git", "diff", "--no-index", "f", os.devnull, cwd="own", status=1).stdout
    os.remove("own/f")
    git("apply", "-R", input=patch, cwd="own")
    return snapshot("own")["f"][0]


def without_modes(files):
    return {name: os.fsencode(content) for name, (_, content) in files.items()}


def test_git_applies_and_undoes_a_patch_of_random_trees():
    need("git")
    restores_modes = git_restores_modes()
    for seed in seeds(CASES):
        if random_trees(random.Random(seed), binaries=2):
            patch, old = mydiff("--git", *["--no-renames"] * (seed % 4 == 0), "A", "B"), snapshot(
                "A"
            )
            for options, wanted in ([], snapshot("B")), (["-R"], old):
                git("apply", *options, input=patch, cwd="A")
                view = without_modes if options and not restores_modes else dict
                assert view(snapshot("A")) == view(wanted), (seed, options)


def test_gnu_patch_applies_a_patch_of_random_trees():
    need("patch")
    for seed in seeds(CASES):
        # It deletes files last, so it cannot put a directory in the place of one, or the reverse.
        if random_trees(random.Random(seed), binaries=0) and not any(
            os.path.isdir(f"{other}/{name}")
            for side, other in ("AB", "BA")
            for name in snapshot(side)
        ):
            result = run("patch", "-p1", "-f", input=mydiff("--git", "A", "B"), cwd="A")
            assert snapshot("A") == snapshot("B"), (seed, result)


def as_commits():
    """Record the trees A and B in git, and return what names them."""
    shutil.rmtree("repository", ignore_errors=True)
    git("init", "-q", "--bare", "repository")
    trees = []
    for side in "AB":
        git("--git-dir=repository", f"--work-tree={side}", "add", "-A")
        trees.append(git("--git-dir=repository", "write-tree").decode().strip())
    return "--git-dir=repository", "diff", *trees


def test_lists_of_names_equal_gits():
    need("git")
    for seed in seeds(CASES // 2):
        if random_trees(random.Random(seed), binaries=1):
            for side in "AB":
                succeed("find", side, "-type", "f", "-exec", "chmod", "644", "{}", "+")
            command = as_commits()
            for options in ["--name-only"], ["--name-status"], ["--name-status", "-z"]:
                ours = run(MYDIFF, "-r", "--no-dereference", *options, "A", "B", status=1).stdout
                same(ours, git(*command, "--no-renames", *options))


def test_a_patch_has_gits_bytes():
    need("git")
    text = lines(f"line {i}" for i in range(40)).encode()
    plant(
        "A",
        {
            "gone": (False, b"x\n"),
            "mode": (False, b"m"),
            "old": (False, text),
            "l": ("link", "a"),
            "s p": (False, b"1\n"),
        },
    )
    plant(
        "B",
        {
            "empty": (True, b""),
            "mode": (True, b"m"),
            "z/new": (False, text + b"+\n"),
            "l": ("link", "b"),
            "s p": (False, b"2\n"),
        },
    )
    same(mydiff("--git", "-p", "A", "B"), git(*as_commits()))
    same(
        mydiff(
            "-r", "--name-status", "--find-renames", "--permissions", "--no-dereference", "A", "B"
        ),
        git(*as_commits(), "--name-status"),
    )


def test_what_a_patch_cannot_carry_is_named():
    for folder in "A/.git", "A/emptied", "B/emptied", "B/empty":
        os.makedirs(folder)
    write("A/emptied/f", "x\n")
    write("A/.git/HEAD", "x\n")
    os.mkfifo("B/fifo")
    result = run(MYDIFF, "--git", "A", "B", status=1)
    assert re.findall(rb"(?m)^diff.*", result.stdout) == [b"diff --git a/emptied/f b/emptied/f"]
    assert re.findall(rb": (\S+): a patch cannot carry (.*)", result.stderr) == [
        (b"B/emptied", b"an empty directory"),
        (b"B/empty", b"an empty directory"),
        (b"B/fifo", b"a fifo"),
    ]


def test_a_binary_file_need_not_fit_in_memory():
    need("git")
    need_plain_build()
    os.mkdir("A")
    write("B/big", b"\0" * (96 << 20) + b"end")
    patch = shell('ulimit -v 80000; "$0" --jobs=1 --git A B', status=1).stdout
    git("apply", input=patch, cwd="A")
    assert read("A/big") == read("B/big")


def renames(*options):
    return [
        line.split("\t")
        for line in mydiff("-r", "--name-status", *options, "A", "B").decode().splitlines()
    ]


def test_renames_need_as_much_likeness_as_is_asked():
    write("A/old", lines(f"line {i:3}" for i in range(100)))
    write("B/new", lines(f"line {i:3}" for i in range(30, 130)))
    assert renames("--find-renames") == renames("--find-renames=70%") == [["R070", "old", "new"]]
    for options in [], ["--find-renames=71"], ["--find-renames", "--no-renames"]:
        assert renames(*options) == [["A", "new"], ["D", "old"]]
    same(mydiff("-r", "--numstat", "--find-renames", "A", "B"), "30\t30\tA/old => B/new\n")
    same(mydiff("-rz", "--numstat", "--find-renames", "A", "B"), "30\t30\t\0A/old\0B/new\0")
    pair = json.loads(mydiff("-r", "--json", "--find-renames", "A", "B"))
    assert (pair["status"], pair["similarity"], pair["distance"]) == ("renamed", 70, 60)
    assert b"old => new (renamed)" in mydiff("-r", "--split", "--find-renames", "A", "B")


def test_options_that_do_not_go_with_renames_or_a_patch_are_refused():
    for options in (
        "-u --find-renames",
        "--git --find-renames=101",
        "--git -q",
        "-z",
        "--git -Lx",
        "--git --stat=x",
    ):
        assert "--help" in trouble(*options.split(), "A", "B"), options


def test_renames_are_found_among_thousands_that_are_alike():
    need_full_run()
    count, shared = 3000, lines(f"the licence, line {i}" for i in range(30))
    for number in range(count):
        own = f"only in {number}\n" * (number % 2)
        write(f"A/{number}.old", shared + own + "old\n")
        write(f"B/{number * 7919 % count}.new", shared + own + "new\n")
    found = renames("--find-renames")
    assert len(found) == count
    assert {status[0] for status, *_ in found} == {"R"}
    for _, old, new in found:
        assert int(old[:-4]) % 2 == 0 or int(old[:-4]) * 7919 % count == int(new[:-4])


def test_quick_reads_a_renamed_file():
    write("A/old", lines(range(100)))
    write("B/new", lines(range(100)).replace("50", "xx"))
    os.utime("A/old", (0, 0))
    os.utime("B/new", (0, 0))
    same(mydiff("--git", "--quick", "A", "B"), mydiff("--git", "A", "B"))


def test_a_rename_is_found_whatever_its_line_ends():
    write("A/old", lines(range(30000)))
    for end in "\r\n", "\r":
        write("B/new", lines(range(30000)).replace("\n", end))
        assert renames("--find-renames") == [["R099", "old", "new"]]
    assert renames("--find-renames", "--decode") == [["R100", "old", "new"]]


def test_what_is_ignored_does_not_hide_a_rename():
    write("A/old", lines(f"line {i}" for i in range(100)))
    write("B/new", lines(f"        LINE {i}\r" for i in range(100)))
    assert renames("--find-renames", "-iw") == [["R100", "old", "new"]]
    assert renames("--find-renames") == [["A", "new"], ["D", "old"]]


def test_options_that_would_spoil_a_patch_are_refused():
    for option in "-t", "-T":
        assert re.search(f"--git .*{option}", trouble("--git", option, "A", "B"))


def test_a_patch_between_two_names_applies_without_any_hunk():
    need("git")
    for old, new in ((False, b"\0old"), (False, b"\0new")), ((False, b"same\n"), (True, b"same\n")):
        plant("both", {"x": old, "y z": new})
        plant("A", {"x": old})
        git("apply", input=mydiff("--git", "x", "y z", cwd="both"), cwd="A")
        assert snapshot("A") == {"y z": new}
