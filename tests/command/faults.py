"""When the system fails, the result is whole and right, or the status is 2."""
import errno
import itertools
import os
import signal
import subprocess
import time
from pathlib import Path

from harness import (
    ENV,
    MYDIFF,
    VERDICT,
    Skip,
    drain,
    lines,
    mydiff,
    need_plain_build,
    open_terminal,
    preloadable,
    run,
    running,
    same,
    shell,
    trouble,
    write,
    write_pair,
)


def saboteur():
    """Return a function that runs mydiff with a fault."""
    library = preloadable("saboteur")
    return lambda fault, at, *args, status=1, **env: run(
        MYDIFF,
        *args,
        env={
            "LD_PRELOAD": library,
            "FAULT": fault,
            "FAULT_AT": str(at),
            **env,
        },
        status=status,
    )


def write_large_pair():
    write_pair(
        lines(f"line {i % 5000}" for i in range(150000)),
        lines(f"line {i % 5003}" for i in range(150000)),
    )


def write_small_trees():
    for side, number in itertools.product("AB", range(4)):
        write(f"{side}/{number % 2}/{number}", f"same\n{side * number}\n")


def is_sound(result, wanted):
    if result.returncode == 2:
        return bool(result.stderr)
    return (result.returncode, result.stdout) == (wanted.returncode, wanted.stdout)


def fail_each_call(faulty, fault, *args):
    """Return how many of the failures were fatal."""
    wanted, fatal = run(MYDIFF, *args, status=VERDICT), 0
    for call in itertools.count(1):
        result = faulty(fault, call, *args, status=(wanted.returncode, 2))
        assert is_sound(result, wanted), (
            fault,
            call,
            args,
            result.returncode,
            result.stderr,
            result.stdout[:300],
        )
        if not Path("struck").exists():
            return fatal
        os.remove("struck")
        fatal += result.returncode == 2


def test_each_allocation_may_fail():
    faulty = saboteur()
    write_small_trees()
    write_pair(
        lines(f"word {i * i % 13} {i % 2}" for i in range(600)),
        lines(f"word {i % 11} 1" for i in range(600)),
    )
    write("c", "one two\r\nthree É\r\n".encode("utf-16"))
    write("d", "one too\nthree é\n")
    for args in (
        "-u a b",
        "-uw --patience a b",
        "-y --histogram a b",
        "-ru --jobs=2 A B",
        "-r --stat A B",
        "--decode --word-diff c d",
        "--json -a c d",
        "-DX -Io -a c d",
        "--mask=t.o -a c d",
        "--decode --color=always --highlight --color-moved c d",
    ):
        assert fail_each_call(faulty, "memory", *args.split()) > 5
    write_large_pair()
    assert fail_each_call(faulty, "memory", "-q", "-w", "--jobs=1", "a", "b") > 5
    write_pair(
        lines(["first", *range(60000), "a  b" * 2000, "last"]),
        lines(["First", *range(60000), "a b" * 2000, "Last"]),
    )
    assert fail_each_call(faulty, "memory", "-w", "--jobs=1", "a", "b") > 5


def test_tight_memory_limits_give_the_result_or_status_2():
    need_plain_build()
    write_large_pair()
    wanted = run(MYDIFF, "a", "b", status=1)
    statuses = set()
    for limit, sizes in ("-d", range(2000, 30000, 2000)), ("-v", range(8000, 60000, 4000)):
        results = [
            shell(f'ulimit {limit} {size}; TMPDIR={folder} "$0" a b', status=(1, 2))
            for size in sizes
            for folder in (".", "missing")
        ]
        assert all(is_sound(result, wanted) for result in results), limit
        statuses.update(result.returncode for result in results)
    assert statuses == {1, 2}


def test_short_and_interrupted_calls_change_nothing():
    faulty = saboteur()
    write_pair(lines(range(20000)), lines(range(0, 20000, 3)))
    same(faulty("stutter", "", "-u", "a", "b").stdout, mydiff("-u", "a", "b"))
    write("b", lines(range(20000)))
    faulty("stutter", "", "-q", "a", "b", status=0)


def test_each_read_and_write_may_fail():
    faulty = saboteur()
    write_pair(lines(range(200)), lines(range(200)))
    assert fail_each_call(faulty, "read", "a", "b") > 10
    assert fail_each_call(faulty, "read", "-q", "a", "b") > 10
    assert b"a: Input/output error" in faulty("read", 3, "a", "b", status=2).stderr
    write_pair(lines(range(200000)), "")
    assert fail_each_call(faulty, "write", "--jobs=2", "a", "b") > 3


def test_work_goes_on_without_threads():
    faulty = saboteur()
    write_large_pair()
    write_small_trees()
    for args in ("--jobs=4", "a", "b"), ("--jobs=4", "-r", "A", "B"):
        same(faulty("threads", "", *args).stdout, mydiff(*args))


def test_a_mapped_file_that_shrinks_is_trouble():
    faulty = saboteur()
    for fault, option in itertools.product(("shrink", "trim"), ("-u", "-q", "-w")):
        write_pair(lines(range(100000)), lines(range(100000)))
        result = faulty(fault, "b", option, "a", "b", status=2)
        assert b"b: file shrank" in result.stderr, (fault, option, result)


def test_a_file_that_changes_size_while_read_is_not_called_equal():
    faulty = saboteur()
    for fault, option in itertools.product(("shrink", "grow"), ("-u", "-q")):
        write_pair("same\n", "same\n")
        faulty(fault, "b", option, "a", "b", status=1)


def test_a_small_file_that_grows_while_read_keeps_its_start():
    write_pair("same\n", "same\n")
    same(
        saboteur()("grow", "b", "-a", "a", "b").stdout,
        "1a2\n> " + "\0" * ((1 << 20) - 5) + "\n\\ No newline at end of file\n",
    )


def test_a_mapped_file_that_grows_is_compared_as_it_was():
    faulty = saboteur()
    write_pair(lines(range(100000)), lines(range(100001)))
    same(faulty("grow", "b", "a", "b").stdout, "100000a100001\n> 100000\n")
    write("b", lines(range(100000)))
    result = faulty("grow", "b", "a", "b", status=2)
    assert b"b: file grew" in result.stderr


def test_a_file_that_vanishes_is_trouble():
    faulty = saboteur()
    write_small_trees()
    result = faulty("vanish", "B/0/2", "-rqN", "A", "B", status=2)
    assert b"B/0/2: No such file" in result.stderr
    assert b"A/1/3" in result.stdout


def test_a_pattern_that_overflows_the_stack_is_trouble_on_any_thread():
    need_plain_build()
    for side, number in itertools.product("AB", range(50)):
        write(f"{side}/{number}", side * 9 + "\n")
    for args in ["A/0", "B/0"], ["--jobs=4", "A", "B"]:
        assert "stack overflow" in trouble("-I", r"\(\)\(\1\1\)*", *args)
    assert "stack overflow" in trouble("--mask", "(" * 60000 + ")" * 60000, "A/0", "B/0")


def test_a_full_disk_is_trouble():
    if not os.path.exists("/dev/full"):
        raise Skip("this system has no /dev/full")
    write_large_pair()
    write_small_trees()
    for args in "a b", "-q a b", "-r A B", "--stat a b", "--help", "--version":
        with open("/dev/full", "wb") as full:
            message = trouble(*args.split(), stdout=full)
        assert os.strerror(errno.ENOSPC) in message or (
            args == "--version" and "write error" in message
        ), args


def test_closed_standard_streams_are_trouble_only_if_used():
    write_pair("a\n", "b\n")
    for script, status in (
        ("a b >&-", 2),
        ("- b <&-", 2),
        ("a a >&-", 0),
        ("a b <&-", 1),
        ("a nothing 2>&-", 2),
    ):
        shell(f'"$0" {script}', status=status)
    same(Path("a").read_bytes() + Path("b").read_bytes(), "a\nb\n")


def test_a_reader_that_leaves_gets_no_message():
    write_pair(lines(range(300000)), "")
    for setup, status in ("", 128 + signal.SIGPIPE), ("trap '' PIPE;", 2):
        result = shell(setup + '"$0" a b | head -c1; exit "${PIPESTATUS[0]}"', status=status)
        same(result.stderr, "")


def test_streams_that_do_not_block_are_waited_for():
    write_pair(lines(range(100000)), "")
    reader, writer = os.pipe()
    os.set_blocking(writer, False)
    with running(MYDIFF, "a", "b", status=1, stdout=writer):
        os.close(writer)
        same(drain(reader), mydiff("a", "b"))


def start_coloring():
    """Return mydiff in the midst of a red line, and its terminal."""
    write_pair("x" * 3000000 + "\n", "")
    reader, writer = open_terminal()
    process = subprocess.Popen(
        [MYDIFF, "a", "b"], stdout=writer, env=ENV, preexec_fn=restore_signals
    )
    os.close(writer)
    os.read(reader, 100)
    return process, reader


def restore_signals():
    os.setpgrp()
    for number in signal.SIGINT, signal.SIGTSTP:
        signal.signal(number, signal.SIG_DFL)


def test_an_interrupt_resets_the_colors():
    process, reader = start_coloring()
    process.send_signal(signal.SIGINT)
    output = drain(reader)
    assert process.wait() == -signal.SIGINT
    assert output.endswith(b"x\33[0m")


def test_a_stop_resets_the_colors_and_loses_nothing():
    process, reader = start_coloring()
    process.send_signal(signal.SIGTSTP)
    output = b""
    while not output.endswith(b"x\33[0m"):
        output += os.read(reader, 1 << 16)
    assert os.WIFSTOPPED(os.waitpid(process.pid, os.WUNTRACED)[1])
    process.send_signal(signal.SIGCONT)
    assert (output + drain(reader)).count(b"x") > 3000000 - 100
    assert process.wait() == 1


def test_a_long_silence_shows_progress_and_erases_it():
    write("a", "a\n")
    reader, writer = open_terminal()
    start = time.monotonic()
    with running(
        MYDIFF,
        "--color=never",
        "a",
        "-",
        status=1,
        stdin=subprocess.PIPE,
        stdout=writer,
        stderr=writer,
    ) as process:
        os.close(writer)
        shown = os.read(reader, 100)
        assert time.monotonic() - start >= 2
        assert b"comparing" in shown
        process.stdin.close()
        *_, last, blanks, output = (shown + drain(reader)).split(b"\r")
    assert blanks.isspace()
    assert len(blanks) >= len(last)
    same(output, "1d0\n< a\n")


def test_a_small_stack_is_enough():
    need_plain_build()
    write_large_pair()
    write_small_trees()
    write("patch", mydiff("-u", "a", "b"))
    for args in "-u a b", "--mask=1.3 a b", "--git A B", "--read-patch --inline patch":
        status = int("patch" not in args)
        wanted = mydiff(*args.split(), status=status)
        same(shell(f'ulimit -s 64; "$0" {args}', status=status).stdout, wanted)


def test_equal_files_whose_times_keep_changing_are_equal():
    faulty = saboteur()
    for start in "", "\0":
        write_pair(*[start + lines(range(200000))] * 2)
        for options in [], ["-q"], ["-w"], ["-y"], ["--ignore-order"], ["--decode"], ["--git"]:
            assert faulty("touch", "b", *options, "a", "b", status=0).stderr == b"", options


def test_equal_files_of_which_one_is_then_overwritten_are_trouble():
    faulty = saboteur()
    for options in [], ["-q"]:
        write_pair(*[lines(range(200000))] * 2)
        assert b"b: file changed" in faulty("scribble", "b", *options, "a", "b", status=2).stderr


def test_a_snapshot_is_compared_although_it_has_the_status_of_the_original():
    faulty = saboteur()
    for side in "AB":
        write(f"{side}/d/same", "1\n")
        write(f"{side}/d/f", f"{side}\n")
        os.utime(f"{side}/d/f", ns=(0, ord(side)))
    assert b"< A" in faulty("snapshot", "", "-r", "A", "B").stdout


def test_a_directory_has_nothing_to_report_against_itself():
    write("A/d/f", "1\n")
    os.symlink("nowhere", "A/dangling")
    os.symlink("..", "A/d/loop")
    os.mkfifo("A/fifo")
    for options in [], ["-rs"], ["--git"], ["-r", "--stat"]:
        same(mydiff(*options, "A", "A/", status=0), "")


def test_a_stack_overflow_may_raise_sigbus():
    write_pair("A" * 9 + "\n", "B" * 9 + "\n")
    result = saboteur()("macos", 0, "-I", r"\(\)\(\1\1\)*", "a", "b", status=2)
    assert b"stack overflow" in result.stderr and os.path.exists("struck")


def test_the_end_of_a_fifo_is_seen_where_poll_hides_it():
    faulty = saboteur()
    write_pair("1\n", "2\n")
    write("patch", mydiff("-u", "a", "b"))
    os.mkfifo("fifo")
    for source, args, status in ("a", ["b"], 1), ("patch", ["--read-patch", "--numstat"], 0):
        with running("sh", "-c", f"(cat {source}; sleep .2) >fifo", status=0):
            output = faulty("macos", 0, "fifo", *args, status=status).stdout
        same(output, mydiff(source, *args, status=status))
        os.remove("struck")
