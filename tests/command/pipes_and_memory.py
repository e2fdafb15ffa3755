"""Pipes, and memory that grows with the differences and not with the files."""
import glob
import os
import random
import re
import signal
import subprocess
import time

from faults import saboteur
from harness import (
    MYDIFF,
    changed_lines,
    lines,
    mydiff,
    need_full_run,
    need_plain_build,
    read,
    running,
    same,
    shell,
    write,
    write_pair,
)

LIMIT = "ulimit -d 24576; "
PIPES = "<(cat a) <(cat b)"


def write_logs(repeats=False, moves=False, count=500000):
    """Write two logs that are larger than LIMIT, and return the changed lines."""
    rng = random.Random(1)
    old = [
        "}" if repeats and i % 4 == 3 else f"{i:08} worker {i % 7} request={i * 7919 % 10**9:032}"
        for i in range(count)
    ]
    new = old[:]
    for at in range(count - 999, 0, -2500):
        at += rng.randrange(4)
        new[at : at + 1] = rng.choice([[], [new[at], "}" if repeats else f"fresh {at}"]])
    write_pair(lines(old), lines(new[1:] + new[:1] if moves else new))
    return count // 2500 + 2 * moves


def finishes(script, status=1):
    result = shell(script.replace('"$0"', 'timeout 120 "$0"'), status=status)
    assert result.stderr == b"", (script, result.stderr)
    return result.stdout


def test_pipes_give_what_files_give():
    for size in 0, 100, 6000, 30000, 900000:
        write_pair(lines(range(size)) + "a", lines(range(1, size)) + "b")
        for operands in PIPES, "a <(cat b)", "- b < <(cat a)", f"--jobs=1 {PIPES}":
            same(finishes(f'"$0" {operands}'), mydiff("a", "b"))


def test_a_slow_producer_is_read_to_its_end():
    write_pair(lines(range(400000)), lines(range(1, 400001)))
    slowly = "<(split -b 100000 --filter='cat; sleep 0.01' {})"
    same(finishes(f'"$0" {slowly.format("a")} {slowly.format("b")}'), mydiff("a", "b"))


def test_one_producer_may_feed_both_pipes():
    write("big", lines(range(900000)))
    os.mkfifo("p")
    os.mkfifo("q")
    for producer in (
        "tee p q <big >/dev/null",
        "tee q p <big >/dev/null",
        "{ cat big >q; cat big >p; }",
    ):
        for options in "", "-q", "--jobs=1", "--decode":
            finishes(f'{producer} & "$0" {options} p q', status=0)


def test_brief_stops_at_the_first_difference():
    stalls = 'exec 3< <(echo a; exec sleep 200 2>&-); trap "kill $!" EXIT;'
    endless = "<(yes b 2>&-)"
    for script in (
        f'"$0" -q <(yes 2>&-) {endless}',
        f'{stalls} "$0" -q - {endless} <&3',
        f'{stalls} "$0" -q /dev/zero - <&3',
    ):
        assert finishes(script).endswith(b"differ\n")


def test_large_inputs_need_little_private_memory():
    need_plain_build()
    for repeats, moves in (False, False), (False, True), (True, True):
        least = write_logs(repeats, moves)
        write("crlf", read("b").replace(b"\n", b"\r\n"))
        wanted = mydiff("-u", "-La", "-Lb", "a", "b")
        assert wanted.count(b"\n-") + wanted.count(b"\n+") - 1 == least
        for args in (
            "a b",
            PIPES,
            "-w a b",
            "--mask=worker a b",
            "--decode a crlf",
            "--strip-trailing-cr a <(cat crlf)",
        ):
            same(finishes(f'{LIMIT} "$0" --jobs=2 -u -La -Lb {args}'), wanted)
        same(finishes(f'{LIMIT} "$0" --jobs=2 -w a crlf').replace(b"\r", b""), mydiff("a", "b"))


def write_shifted_log(count):
    """Write a log with some repeats, and a later stretch of it in which lines have moved."""
    rng = random.Random(1)
    log = ["ok" if rng.random() < 0.03 else f"row {number}" for number in range(count + 3000)]
    new = log[3000:]
    for at in range(0, count - 9, count // 1900):
        new[at : at + 9] = new[at + 1 : at + 9] + [new[at]]
    write_pair(lines(log[:count]), lines(new))


def test_ten_thousand_changed_lines_fit_in_64_mib_at_any_length():
    need_plain_build()
    for count in 245_000, 590_000, 780_000, 1_200_000:
        write_shifted_log(count)
        for options in "", "-w":
            diff = finishes(f'ulimit -d 65536; "$0" --jobs=4 {options} a b')
            assert 9000 < changed_lines(diff) < 10000, (count, options)


def test_keys_count_against_the_room_in_which_a_change_may_slide():
    need_plain_build()
    old = [f"row {number % 2:030}" for number in range(700_000)]
    deleted = set(random.Random(1).sample(range(len(old)), 200))
    write_pair(lines(old), lines(line for at, line in enumerate(old) if at not in deleted))
    assert changed_lines(finishes('ulimit -d 65536; "$0" --jobs=2 -w a b')) == 200


def test_a_pipe_goes_to_disk_only_if_it_must():
    need_plain_build()
    write_logs()
    finishes(f'TMPDIR=missing "$0" {PIPES}')
    finishes(f'{LIMIT} TMPDIR=missing "$0" --jobs=2 <(head -n 9000 a) <(head -n 9000 b)')
    for setup, cause in ("TMPDIR=missing", b"in missing: No such file"), (
        "ulimit -f 9999; TMPDIR=.",
        b"in .: File too large",
    ):
        result = shell(f'{LIMIT} {setup} "$0" {PIPES}', status=2)
        same(result.stdout, "")
        assert cause in result.stderr, result


def test_arrays_that_do_not_fit_go_to_disk():
    need_plain_build()
    rng = random.Random(1)
    old = [f"row {rng.randrange(50):015}" for _ in range(770_000)]
    new = [line if rng.randrange(170) else rng.choice(old) for line in old]
    write_pair(lines(old), lines([*new[1:], new[0]]))
    same(finishes(f'ulimit -d 65536; "$0" --jobs=2 {PIPES}'), mydiff("a", "b"))
    result = shell(f'ulimit -d 65536; TMPDIR=missing "$0" --jobs=2 {PIPES}', status=2)
    same(result.stdout, "")
    assert b"memory exhausted, and no more can be kept in missing" in result.stderr, result


def test_any_order_of_two_pipes_fits_in_64_mib():
    need_plain_build()
    old = [f"row {number:09}" for number in range(1_000_000)]
    write_pair(lines(old), lines(["other", *old[:0:-1]]))
    for options in "--ignore-order", "--ignore-order -w --tolerance=0":
        diff = finishes(f'ulimit -d 65536; "$0" --jobs=2 {options} {PIPES}')
        same(diff, mydiff(*options.split(), "a", "b"))


def test_a_temporary_file_is_private_and_has_no_name():
    need_plain_build()
    write_logs()
    os.mkdir("tmp")
    with running(
        "bash",
        "-c",
        f'{LIMIT} exec "$0" a -',
        MYDIFF,
        status=-signal.SIGKILL,
        stdin=subprocess.PIPE,
        env={"TMPDIR": os.path.abspath("tmp")},
    ) as process:
        process.stdin.write(read("b"))
        process.stdin.flush()
        time.sleep(0.1)
        spills = [
            os.stat(name)
            for name in glob.glob(f"/proc/{process.pid}/fd/*")
            if os.readlink(name).startswith(os.path.abspath("tmp"))
        ]
        process.send_signal(signal.SIGKILL)
    assert [(spill.st_mode & 0o777, spill.st_nlink) for spill in spills] == [(0o600, 0)]
    assert os.listdir("tmp") == []


def test_control_groups_limit_memory_and_threads():
    faulty = saboteur()
    write_logs()
    write("crlf", read("b").replace(b"\n", b"\r\n"))
    for number, (groups, files) in enumerate(
        (
            (
                "0::/x/y",
                {"x/memory.max": 2**24, "x/y/memory.max": "max", "x/y/cpu.max": "50000 100000"},
            ),
            (
                "4:memory:/x\n3:cpu,cpuacct:/hidden",
                {
                    "memory/x/memory.limit_in_bytes": 2**24,
                    "cpu/cpu.cfs_quota_us": 100000,
                    "cpu/cpu.cfs_period_us": 100000,
                },
            ),
        )
    ):
        write(f"{number}/proc/self/cgroup", groups + "\n")
        for name, value in files.items():
            write(f"{number}/sys/fs/cgroup/{name}", f"{value}\n")
        result = faulty(
            "root", number, "--strip-trailing-cr", "a", "crlf", TMPDIR="missing", status=2
        )
        assert b"in missing" in result.stderr, result
        faulty("root", number, "a", "b", status=1)
        assert not os.path.exists("struck")
    faulty("root", 0, "--jobs=2", "a", "b", status=1)
    assert os.path.exists("struck")


def reserved_mebibytes(*args):
    """Return the private memory that mydiff has asked for by the time it prints."""
    with running(MYDIFF, *args, status=1, stdout=subprocess.PIPE) as process:
        process.stdout.read(1)
        status = read(f"/proc/{process.pid}/status").decode()
        process.stdout.read()
    return int(re.search(r"VmData:\s*(\d+) kB", status)[1]) // 1024


def test_little_is_reserved_for_small_files():
    """A kernel refuses a request for more than it has, even if that would never be touched."""
    need_plain_build()
    write("A/f", lines(range(100000)))
    write("B/f", lines(f"{number} changed" for number in range(100000)))
    assert reserved_mebibytes("--jobs=2", "A/f", "B/f") < 48
    assert reserved_mebibytes("--jobs=2", "A", "B") < 48


def test_a_fixed_operand_gives_each_pair_the_same_text():
    for text in "a\n", lines(range(300000)):
        write("same", text)
        write("empty")
        write("other", "x\n")
        for options in "", "-q", "-y", "--decode", "--filter=cat":
            for fixed in "--from-file", "--to-file":
                start = f'"$0" {options} -L1 -L2 {fixed}'
                operands = "other same empty same"
                wanted = finishes(f"{start}=same {operands}")
                for source in "- < <(cat same)", "<(cat same)", "- <same":
                    same(finishes(f"{start}={source} {operands}"), wanted)


def test_a_fixed_operand_is_read_no_further_than_needed():
    write_pair("n\n", "y\nn\n")
    same(
        finishes('"$0" -q --from-file=- a b < <(yes 2>&-)'),
        "Files - and a differ\nFiles - and b differ\n",
    )


def test_a_fixed_operand_whose_filter_failed_is_trouble_each_time():
    write_pair("", "")
    result = shell('echo x | "$0" -s --filter="! grep -q x" --from-file=- a b', status=2)
    same(result.stdout, "")


def test_without_tmpdir_the_file_goes_to_var_tmp():
    need_plain_build()
    write_logs()
    result = shell(f'{LIMIT} ulimit -f 9999; unset TMPDIR; "$0" {PIPES}', status=2)
    folder = "/var/tmp" if os.access("/var/tmp", os.W_OK) else "/tmp"
    assert f"kept in {folder}:".encode() in result.stderr


def test_many_threads_or_many_small_arrays_fit_under_a_limit():
    need_plain_build()
    need_full_run()
    rows = [f"row {number}.5 of some text" for number in range(1_500_000)]
    write_pair(lines(rows), lines(row if at % 5 else "7" for at, row in enumerate(rows)))
    write("old", lines(rows[:150_000]))
    write("new", lines(row if at % 3 else row + " x" for at, row in enumerate(rows[:150_000])))
    for folder, name in ("A", "old"), ("B", "new"):
        os.mkdir(folder)
        for number in range(24):
            os.link(name, f"{folder}/{number}")
    for limit, command in (
        ("-v 1000000", "--jobs=64 -ru A B"),
        ("-d 50000", "--jobs=8 -r --split A B"),
        ("-d 40000", "--tolerance=1e-6 a b"),
    ):
        limited, free = (
            shell(f'{setup} "$0" {command} | cksum', status=1).stdout
            for setup in (f"ulimit {limit};", "")
        )
        same(limited, free)


def test_a_log_whose_window_has_moved_needs_no_disk():
    need_plain_build()
    log = [f"row {number}" for number in range(3_300_000)]
    write_pair(lines(log[:3_000_000]), lines(log[300_000:]))
    assert changed_lines(finishes('ulimit -d 65536; TMPDIR=missing "$0" a b')) == 600_000


def test_arrays_go_to_a_disk_that_cannot_reserve_room():
    saboteur()
    write_pair(*(lines(number % period for number in range(2_000_000)) for period in (999, 998)))
    fault = "LD_PRELOAD=$PWD/saboteur.so FAULT=zfs"
    same(
        finishes(f'{LIMIT} {fault} "$0" --jobs=2 --histogram a b'), mydiff("--histogram", "a", "b")
    )
    assert os.path.exists("struck")
