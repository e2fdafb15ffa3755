"""Directories: what the differential test cannot cover."""
import fcntl
import glob
import os
import re
import resource
import shutil
import signal
import subprocess

from harness import (
    MYDIFF,
    Skip,
    lines,
    mydiff,
    need,
    need_full_run,
    need_linux,
    run,
    running,
    same,
    shell,
    succeed,
    trouble,
    write,
)


def test_a_patch_of_two_trees_rebuilds_the_new_one():
    need("patch")
    for name, text in (
        ("old/both", "1\n"),
        ("new/both", "2"),
        ("old/gone/f", "x\n"),
        ("new/made/f", "y\n"),
        ('old/a "b"\t\udcff', "1\n"),
        ('new/a "b"\t\udcff', "2\n"),
    ):
        write(name, text)
    succeed("patch", "-d", "old", "-p1", input=mydiff("-ruN", "old", "new"))
    mydiff("-r", "old", "new", status=0)


def test_a_newline_in_a_name_is_quoted():  # patch 2.8 refuses to create such a name.
    write("A/a\nb", "1\n")
    write("B/a\nb", "2\n")
    assert mydiff("-ru", "A", "B").startswith(b'diff -ru "A/a\\nb" "B/a\\nb"\n--- "A/a\\nb"\t')


def test_differing_links_show_their_targets():
    os.symlink("x", "a")
    os.symlink("y", "b")
    same(mydiff("--no-dereference", "a", "b"), "Symbolic links ‘a’ -> ‘x’ and ‘b’ -> ‘y’ differ\n")
    same(
        mydiff("--no-dereference", "a", "b", env={"LC_ALL": "C"}),
        "Symbolic links 'a' -> 'x' and 'b' -> 'y' differ\n",
    )


def test_a_link_on_one_side_is_a_difference():
    os.mkdir("A")
    os.mkdir("B")
    os.symlink("nowhere", "B/link")
    same(mydiff("-rN", "--no-dereference", "A", "B"), "Only in B: link\n")


def test_a_directory_on_standard_input_stands_for_its_file():
    write("d/f", "old\n")
    write("f", "new\n")
    same(shell('"$0" - f <d', status=1).stdout, "1c1\n< old\n---\n> new\n")
    assert "cannot compare '-' to a directory" in trouble("-", "d")


def test_no_directory_refuses_directories():
    write("d/f")
    write("f")
    assert "d: Is a directory" in trouble("---no-directory", "f", "d")
    mydiff("---no-directory", "f", "d/f", status=0)


def test_name_case_is_ignored_beyond_ascii():
    write("A/É\U00010400", "x\n")
    write("B/é\U00010428", "x\n")
    mydiff("--ignore-file-name-case", "A", "B", status=0)
    mydiff("--ignore-file-name-case", "A/É\U00010400", "B", status=0)
    mydiff("--ignore-file-name-case", "--no-ignore-file-name-case", "A", "B")


def test_a_fifo_in_a_tree_is_never_opened():
    write("A/f", "x")
    os.mkdir("B")
    os.mkfifo("B/f")
    same(mydiff("-r", "A", "B"), "File A/f is a regular file while file B/f is a fifo\n")


def test_loops_are_reported_and_the_walk_goes_on():
    for side in "AB":
        write(f"{side}/z", side)
        os.symlink(".", f"{side}/again")
        os.symlink("knot", f"{side}/knot")
    result = run(MYDIFF, "-rq", "A", "B", status=2)
    assert b"A/again: recursive directory loop" in result.stderr
    assert re.search(b"A/knot: .*(levels|loop)", result.stderr)
    same(result.stdout, "Files A/z and B/z differ\n")


def test_unreadable_files_are_reported_and_the_walk_goes_on():
    for side in "AB":
        for name in "closed/f", "secret", "z":
            write(f"{side}/{name}", side)
    os.chmod("A/closed", 0)
    os.chmod("B/secret", 0)
    os.chmod(".", 0o755)
    shutil.copy(MYDIFF, "mydiff")
    try:
        result = run(
            "./mydiff", "-rq", "A", "B", **({"user": 65534} if os.getuid() == 0 else {}), status=2
        )
    except PermissionError:
        raise Skip("cannot become another user") from None
    finally:
        os.chmod("A/closed", 0o755)
    same(
        result.stderr,
        "./mydiff: A/closed: Permission denied\n./mydiff: B/secret: Permission denied\n",
    )
    same(result.stdout, "Files A/z and B/z differ\n")


def dig(side, name, depth):
    top = os.getcwd()
    for step in [side] + [name] * depth:
        os.mkdir(step)
        os.chdir(step)
    write("f", side)
    os.chdir(top)


def test_trees_deeper_than_path_max_work_with_16_descriptors():
    for side in "AB":
        dig(side, "folder", 1500)
        for number in range(300):
            write(f"{side}/{number}", "same")
    result = shell('ulimit -n 16; "$0" -rq --jobs=32 A B', status=1)
    assert (result.returncode, result.stderr) == (1, b"")
    same(result.stdout, f"Files A/{'folder/' * 1500}f and B/{'folder/' * 1500}f differ\n")


def test_trees_past_the_depth_limit_are_refused():
    dig("A", "d", 5001)
    assert "limit is 5000" in trouble("-rN", "A", "absent")


def test_a_folder_may_hold_100000_names():
    need_full_run()
    write("A/0", "x\n")
    os.mkdir("B")
    for number in range(100000):
        os.link("A/0", f"B/{number:05}") if number % 2 else write(f"B/{number:05}")
    same(
        mydiff("A", "B"),
        "Only in A: 0\n" + lines(f"Only in B: {number:05}" for number in range(100000)),
    )


def make_busy_trees():
    """Make trees whose output overflows what may wait for its turn."""
    for side in "AB":
        for number in range(400):
            size = 24000 if number % 50 == 1 else number % 7
            write(
                f"{side}/{number % 9}/{number}",
                lines(f"{side * (i % 3)}{i:300}" for i in range(size)),
            )
            os.utime(f"{side}/{number % 9}/{number}", (0, ord(side)))
    write("A/only")
    os.symlink("nowhere", "B/only")


def test_tree_output_is_the_same_for_any_number_of_threads():
    make_busy_trees()
    results = [
        run(MYDIFF, "-ru", *jobs, "A", "B", stderr=subprocess.STDOUT, status=2)
        for jobs in (["--jobs=1"], ["--jobs", "2"], ["--jobs=7"], [])
    ]
    assert len(results[0].stdout) > 80 << 20
    assert all((result.stdout, result.returncode) == (results[0].stdout, 2) for result in results)


def test_pairs_that_are_claimed_in_batches_come_out_in_order():
    make_busy_trees()
    for options in ["-r", "--quick"], ["-rq"]:
        alone, *shared = (
            run(MYDIFF, *options, f"--jobs={jobs}", "A", "B", status=2) for jobs in (1, 2, 7)
        )
        assert alone.stdout.count(b"A/") > 200
        assert all((result.stdout, result.returncode) == (alone.stdout, 2) for result in shared)


def test_tree_output_starts_before_the_walk_ends():
    for side in "AB":
        write(f"{side}/0", side * 2000000)
        for number in range(1, 5000):
            write(f"{side}/{number}")
        write(f"{side}/z/f", "same")
    with running(MYDIFF, "-r", "--jobs=2", "A", "B", status=1, stdout=subprocess.PIPE) as process:
        process.stdout.read(1)  # It now waits for us, with the walk unfinished.
        write("B/z/late")
        assert process.stdout.read().endswith(b"Only in B/z: late\n")


def from_disk(*args):
    """Return what mydiff prints for A and B when they are not cached, and the bytes that it fetched."""
    for name in glob.glob("[AB]/*"):
        with open(name) as file:
            os.fsync(file)
            os.posix_fadvise(file.fileno(), 0, 0, os.POSIX_FADV_DONTNEED)
    before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_inblock
    output = mydiff(*args, "A", "B")
    return output, 512 * (resource.getrusage(resource.RUSAGE_CHILDREN).ru_inblock - before)


def test_reading_ahead_changes_no_output():
    for number in range(400):
        write(f"A/{number}", lines(range(number)))
        write(f"B/{number + 9}", lines(range(number % 300 + 9)))
    for options in "-ru", "-ruN", "-rq":
        same(from_disk(options, "--jobs=3")[0], mydiff(options, "--jobs=1", "A", "B"))


def test_reading_ahead_skips_files_whose_sizes_tell():
    size = 200000
    for number in range(100):
        for side in "AB":
            write(f"{side}/{number}-equal", "x" * (size // 8))  # Enough to start it.
            write(f"{side}/{number}-unequal", "x" * (size + (side == "B")))
    if from_disk("-r", "--jobs=2")[1] < 200 * size:
        raise Skip("this file system shows no reads from a disk")
    output, fetched = from_disk("-rq", "--jobs=2")
    assert output.count(b"unequal differ\n") == 100
    assert fetched < 50 * size, fetched


def test_a_file_under_a_lease_is_waited_for():
    need_linux()
    write("A/f", "1\n")
    write("B/f", "2\n")
    with open("A/f", "r+") as held:
        signal.signal(signal.SIGIO, lambda *_: fcntl.fcntl(held, fcntl.F_SETLEASE, fcntl.F_UNLCK))
        try:
            fcntl.fcntl(held, fcntl.F_SETLEASE, fcntl.F_WRLCK)
        except OSError as cause:
            raise Skip("this file system has no leases") from cause
        same(mydiff("-rq", "A", "B"), "Files A/f and B/f differ\n")
