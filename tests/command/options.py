"""The command line, and the comparisons in which we differ from GNU 3.8."""
import os
import random
import re
import tempfile

from harness import (
    ANY_EXIT,
    MYDIFF,
    VERDICT,
    changed_lines,
    lines,
    make_locale,
    mydiff,
    need,
    need_full_run,
    need_gnu_diff,
    run,
    same,
    seeds,
    succeed,
    trouble,
    write,
    write_pair,
)


def gnu_long_options():
    # Asked for the empty name, getopt lists them all.
    names = re.findall(r"'--([-a-z]+)'", run("diff", "--=", status=2).stderr.decode())
    assert len(names) > 50
    return names


def test_every_abbreviation_that_gnu_accepts_keeps_its_meaning():
    need_full_run()
    need_gnu_diff()
    write_pair("Foo ()\n\n\ta  b\n1\n2\n3\n4\nx\n", "foo ()\n\ta b \n1\n2\n3\n4\ny\r\n")
    for prefix in sorted(
        {name[:size] for name in gnu_long_options() for size in range(1, len(name) + 1)}
    ):
        for typed in f"--{prefix}", f"--{prefix}=1":
            theirs, ours = (
                run(program, typed, "a", "b", status=ANY_EXIT) for program in ("diff", MYDIFF)
            )
            if b"ambiguous" in theirs.stderr:
                continue
            assert b"ambiguous" not in ours.stderr, (typed, ours)
            assert ours.returncode == theirs.returncode, (typed, ours)
            if not any(name.startswith(prefix) for name in ("help", "version", "paginate")):
                same(ours.stdout, theirs.stdout)


def test_our_own_options_can_be_abbreviated():
    write_pair("a\n", "b\n")
    same(mydiff("--nums", "a", "b"), "1\t1\ta => b\n")
    assert "ambiguous" in trouble("--word", "a", "b")


def test_help_names_every_option_that_gnu_lists():
    need_gnu_diff()
    ours = mydiff("--help", status=0).decode()
    for name in re.findall(r"--[a-z][-a-z]+", succeed("diff", "--help").decode()):
        assert name in ours, name


def test_help_fits_80_columns_when_the_command_is_called_by_its_name():
    # The usage lines repeat argv[0], and the path of a build has any length.
    help_text = succeed("mydiff", "--help", executable=MYDIFF).decode()
    assert help_text.startswith("Usage: mydiff ")
    assert [line for line in help_text.splitlines() if len(line) >= 80] == []


def test_version_names_the_program():
    assert mydiff("--version", status=0).startswith(b"mydiff ")


def test_options_that_cannot_go_together_are_refused():
    write_pair("a\n", "b\n")
    for options in (
        "-u -c",
        "--json --stat",
        "--json -y",
        "-e --word-diff",
        "--word-diff --char-diff",
        "--wrap -e",
        "--split -y",
        "--split -W9",
        "--stat -e",
        "-yW6 --wrap",
        "-q --stat",
        "-l --json",
        "--highlight -e",
        "--color-moved --json",
        "--json -u",
        "--char-diff --word-diff-regex=.",
        "--word-diff=color --color=never",
        "--highlight=line",
        "--diff-algorithm=x",
        "--decode=nonsense",
        "--jobs=0",
        "-W5 -W6",
        "-DA -DB",
        "-La -Lb -Lc",
    ):
        assert "--help" in trouble(*options.split(), "a", "b"), options


def test_a_bad_expression_is_named():
    for option, expression in (
        ("-I", "\\("),
        ("-F", "["),
        ("--mask", "("),
        ("--word-diff-regex", "a{2,1}"),
    ):
        assert f"{os.path.basename(MYDIFF)}: '{expression}': " in trouble(
            option, expression, "a", "b"
        )


def test_huge_and_negative_numbers_are_harmless():
    write_pair("a\tb\nc\n", "a\tb\nd\n")
    for number in "2147483648", "9223372036854775807", "9" * 30:
        for option in "-U", "-C", "-u -", "--horizon-lines=", "--jobs=", "-W", "--tabsize=":
            assert b"d\n" in mydiff(*(option + number).split(), "a", "b")
        for option in "-y -W", "--stat -W", "-t --tabsize=", "-y --tabsize=", "-E --tabsize=":
            assert "limit" in trouble(*(option + number).split(), "a", "b")
        assert "limit" in trouble(f"--line-format=%{number}dn", "a", "b")
    for option in "-U", "-C", "-W", "--horizon-lines=", "--jobs=", "--tabsize=":
        for number in "-1", "-" + "9" * 30, "1x":
            assert "invalid" in trouble(option + number, "a", "b")


def test_group_formats_nest_to_any_depth():
    write_pair("a\n", "b\n")
    same(
        mydiff("--changed-group-format=" + "%(1=1?" * 15000 + "%>" + ":)" * 15000, "a", "b"), "b\n"
    )


def test_paginate_runs_pr_for_each_pair_and_reports_last():
    need("pr")
    for name, text in ("A/1", ""), ("A/f", "a\n"), ("B/f", "b\n"):
        write(name, text)
    output = mydiff("-l", "A", "B")
    assert re.fullmatch(
        rb"\n\n.* diff -l A/f B/f +Page 1\n\n\n1c1\n< a\n---\n> b\n+Only in A: 1\n", output
    ), output


def is_equal(old, new, *options, locale="C.UTF-8", **env):
    write_pair(old, new)
    statuses = {
        run(
            MYDIFF, *options, *brief, "a", "b", env={"LC_ALL": locale, **env}, status=VERDICT
        ).returncode
        for brief in ([], ["-q"])
    }
    assert statuses in ({0}, {1}), statuses
    return statuses == {0}


def test_case_and_space_follow_the_locale():
    assert is_equal("ÉΩ\U00010400Ⱥ\n", "éω\U00010428ⱥ\n", "-i")
    assert not is_equal("É\n", "é\n", "-i", locale="C")
    assert is_equal("a\u2003\u3000b\u2003\n", "a b\n", "-b")
    assert is_equal("a\u2003b\n", "ab\n", "-w")
    assert is_equal("a\u3000\n", "a\n", "-Z")
    assert not is_equal("a\u00a0b\n", "a b\n", "-b")


def test_each_letter_has_a_case_and_its_neighbours_have_none():
    alphabet = "".join(map(chr, range(ord("A"), ord("Z") + 1))) * 3
    assert is_equal(alphabet + "\n", alphabet.lower() + "\n", "-i")
    for upper, lower in "@`", "[{":
        assert not is_equal(upper + alphabet + "\n", lower + alphabet + "\n", "-i")


def test_invalid_bytes_compare_as_bytes():
    assert is_equal(b"A\xff\xc3\n", b"a\xff\xc3\n", "-i")
    assert not is_equal(b"\xc9\n", b"\xe9\n", "-iw")


def test_other_locales_have_their_own_letters():
    assert is_equal("Iİ\n", "ıi\n", "-i", **make_locale("tr_TR", "UTF-8"))
    assert is_equal(b"\xc9\n", b"\xe9\n", "-i", **make_locale("de_DE", "ISO-8859-1"))


def test_tab_stops_count_columns():
    assert is_equal("日本\tx\n", "日本    x\n", "-E")
    assert is_equal("ab\b\tx\n", "ab\b" + " " * 7 + "x\n", "-E")
    assert is_equal("abc\r\tx\n", "abc\r" + " " * 8 + "x\n", "-E")
    assert is_equal("a\tb \n", "a       b\n", "-E", "-Z")
    assert is_equal("\tx\n", " " * 1000 + "x\n", "-E", "--tabsize=1000")
    write_pair("", "é日\tx\n")
    same(mydiff("-t", "a", "b"), "0a1\n> é日     x\n")
    write_pair("日本語日本語\n", "é\n")
    same(mydiff("-yt", "-W17", "a", "b"), "日本語  | é\n")


def test_masks_hide_matches_but_the_output_keeps_them():
    masks = "--mask=[0-9]{2}:[0-9]{2}", "--mask=0x[0-9a-f]+|^z*"
    assert is_equal("10:15 at 0xbeef\n10:16", "zz23:59 at 0x1\n11:00", *masks)
    assert is_equal("10:15 A\n", "11:15 a\n", "-i", *masks)
    assert not is_equal("a\n10:15", "a\n", *masks)
    write_pair("10:15 up\n10:16 ok\n", "11:15 up\n11:16 down\n")
    same(mydiff(*masks, "a", "b"), "2c2\n< 10:16 ok\n---\n> 11:16 down\n")


def test_algorithms_have_gits_names():
    write_pair(lines("Uaaa"), lines("aaaU"))
    for option in "--diff-algorithm=myers", "--diff-algorithm=minimal", "-d", "-H":
        same(mydiff(option, "a", "b"), "1d0\n< U\n4a4\n> U\n")
    for option in (
        "--patience",
        "--histogram",
        "--diff-algorithm=patience",
        "--diff-algorithm=histogram",
    ):
        same(mydiff(option, "a", "b"), "0a1,3\n> a\n> a\n> a\n2,4d4\n< a\n< a\n< a\n")


def test_a_hunk_slides_far_back_into_the_common_prefix():
    def function(name):
        return lines(["{"] + [f"  step {i};" for i in range(300)] + [f"  {name};", "}", ""])

    start = lines(f"filler {i}" for i in range(30000)) + "\n"
    write_pair(start + function("b"), start + function("a") + function("b"))
    assert mydiff("a", "b").startswith(b"30001a30002,30305\n> {\n")
    assert mydiff("--no-indent-heuristic", "a", "b").startswith(b"30302a30303,30606\n>   a;\n")


def test_a_hunk_slides_through_a_long_run_until_it_faces_another():
    for before, after in (1000, 2000), (255, 257), (513, 0), (0, 768):
        write_pair(
            "old\n" + "x\n" * (before + 300 + after) + "end\n",
            "new\n" + "x\n" * before + "y\n" + "x\n" * after + "END\n",
        )
        for args in ["a", "b"], ["b", "a"]:
            commands = re.findall(rb"(?m)^[0-9,]+([acd])", mydiff(*args))
            assert changed_lines(mydiff(*args)) == 305
            assert (b"d" if args[0] == "a" else b"a") not in commands, (before, after)


def test_the_horizon_limits_a_slide_into_the_common_suffix():
    write_pair("a\nb\n\n", "b\n\n\n")
    for options, command in (
        ([], "2a2"),
        (["--horizon-lines=1"], "3a3"),
        (["--horizon-lines=9", "--horizon-lines=0"], "3a3"),
    ):
        same(mydiff("--no-indent-heuristic", *options, "a", "b"), f"1d0\n< a\n{command}\n> \n")


def test_without_the_indent_heuristic_the_placement_is_mostly_gnus():
    need_gnu_diff()
    agreed = []
    for seed in seeds(300):
        rng = random.Random(seed)

        def code(count):
            return [
                rng.choice(["", "}"]) if rng.random() < 0.3 else f"x{rng.randrange(10**6)};"
                for _ in range(count)
            ]

        old = code(150)
        new = old[:]
        for at in rng.sample(range(150), 5):
            new[at : at + rng.randrange(15)] = code(rng.randrange(15))
        write_pair(lines(old), lines(new))
        if changed_lines(run("diff", "a", "b", status=1).stdout) == changed_lines(
            mydiff("--no-indent-heuristic", "a", "b")
        ):
            style = rng.choice(["--normal", "-u", "-U0", "-n", "--horizon-lines=4"])
            agreed.append(
                run("diff", style, "a", "b", status=1).stdout
                == mydiff("--no-indent-heuristic", style, "a", "b")
            )
    assert len(agreed) > 10, (sum(agreed), len(agreed))
    assert sum(agreed) >= 0.97 * len(agreed), (sum(agreed), len(agreed))


def test_dates_are_written_as_gnu_writes_them():
    need_gnu_diff()
    write("b", "b\n")
    # A file system in memory also holds the years that a disk does not.
    with tempfile.NamedTemporaryFile(
        dir="/dev/shm" if os.access("/dev/shm", os.W_OK) else "."
    ) as old:
        for seconds in (
            0,
            -1,
            1234567890,
            -40 * 10**9,
            -622 * 10**8,
            -(10**11),
            3 * 10**11,
            10**17,
        ):
            os.utime(old.name, ns=(0, seconds * 10**9 + 789))
            for zone in "UTC", "XYZ-5:45", "XYZ3:30", "XYZ0:0:30", "<-00>0":
                for option in "-u", "-c":
                    env = {"TZ": zone, "LC_ALL": "C"}
                    same(
                        mydiff(option, old.name, "b", env=env),
                        run("diff", option, old.name, "b", env=env, status=1).stdout,
                    )
