"""--split, --inline, the pager, and what else only a reader gets."""
import os
import random
import re
import signal

from harness import (
    ENV,
    MYDIFF,
    drain,
    lines,
    mydiff,
    need,
    on_terminal,
    open_terminal,
    read,
    run,
    running,
    same,
    seeds,
    trouble,
    without_colors,
    write,
    write_pair,
)


def shown(*args, **options):
    return without_colors(on_terminal(*args, **options)).decode()


def test_split_puts_revisions_in_one_row():
    write_pair(
        lines(["top", "size = 10;", *range(5), "end"]),
        lines(["top", "check ();", "size = 12;", *range(5)]) + "end",
    )
    same(
        mydiff("--split=1", "-W41", "a", "b", env={"LC_ALL": "C"}),
        """\
==> a => b
-----------------------------------------
  :   b:1
  1   top           |   1   top
                    |   2 + check ();
  2 - size = 10;    |   3 + size = 12;
             ^^     |              ^^
  3   0             |   4   0
  :   b:8
  7   4             |   8   4
  8 - end           |   9 + end
                    |       \\ No newline
""".replace(
            "newline\n", "newline \n"
        ),
    )


def test_split_loses_nothing_and_fits_at_any_width():
    for seed in seeds(40):
        rng = random.Random(seed)
        rows = ["".join(rng.choices("abc\t \33日", k=rng.randrange(60))) for _ in range(8)]
        old, new = rows[:4], rows[4:]
        write_pair(lines(old), lines(new))
        width = rng.randint(19, 70)
        rows = (
            mydiff("--split=9", "--highlight=none", f"-W{width}", "a", "b")
            .decode()
            .splitlines()[2:]
        )
        assert {len(row.split("│")[0].replace("日", "  ")) for row in rows} == {
            (width - 3) // 2 + 1
        }, seed
        assert max(len(row.replace("日", "  ")) for row in rows) <= width, seed
        for side, text in enumerate((old, new)):
            same(
                re.sub("[^abc日^[]", "", "".join(row.split("│")[side] for row in rows)),
                re.sub("[\t ]", "", "".join(text)).replace("\33", "^["),
            )


def rows_of(old, new, *options):
    """Return the rows of a view, without its title."""
    write_pair(old, new)
    output = mydiff("--highlight=none", *options, "a", "b", env={"LC_ALL": "C"})
    return [row.rstrip() for row in output.decode().split("\n")[2:-1]]


def test_inline_has_both_numbers_and_the_emphasis():
    write_pair("far\ntop\nsize = 10;\nend\n", "far\ntop\ncheck ();\nsize = 12;\nend")
    same(
        mydiff("--inline=1", "-W40", "a", "b", env={"LC_ALL": "C"}),
        f"""\
==> a => b
{'-' * 40}
  2   2   top
  3     - size = 10;
                 ^^
  4     - end
      3 + check ();
      4 + size = 12;
                 ^^
      5 + end
          \\ No newline at end of file
""",
    )


def test_a_narrow_terminal_gets_one_column_unless_a_width_is_given():
    write_pair("size = 10;\n", "size = 12;\n")
    same(
        on_terminal("--split", "a", "b", columns=99), on_terminal("--inline", "a", "b", columns=99)
    )
    assert "│" in shown("--split", "a", "b", columns=100)
    assert "│" in shown("--split", "-W80", "a", "b", columns=80)


def test_lines_fold_between_words():
    assert rows_of("", "one two three_long_word(x) y\n", "--inline", "-W30") == [
        "      1 + one two",
        "      . + three_long_word(x) y",
    ]


def test_a_word_longer_than_a_row_folds_after_a_sign():
    assert rows_of("", "first_long_name.second_long_name\n", "--split", "-W30") == [
        "  1 + first_long_name.",
        "  . + second_long_name",
    ]


def test_a_folded_line_keeps_its_indentation():
    assert rows_of("", "    one two three four five\n", "--split", "-W24") == [
        "  1 +     one two three",
        "  . +     four five",
    ]


def test_deep_indentation_gives_way_to_the_text():
    assert rows_of("", " " * 60 + "return x;\n", "--inline", "-W30") == [
        "      1 + $         return x;"
    ]


def test_only_changed_lines_show_their_cr():
    assert rows_of("same\r\nold\r\n", "same\r\nold\n", "--split", "-W31") == [
        "  1   same     |   1   same",
        "  2 - old^M    |   2 + old",
    ]


def test_a_line_that_matches_by_chance_does_not_part_a_line_from_its_revision():
    for filler in "", "}":
        old, new = lines(["x = f(a)", filler, "g(x)"]), lines(
            ["init()", filler, "y = f(a)", "g(y)"]
        )
        assert rows_of(old, new, "--split", "-W31") == [
            "               |   1 + init()",
            f"               |   2 + {filler}".rstrip(),
            "  1 - x = f(a) |   3 + y = f(a)",
            f"  2 - {filler:9}|",
            "  3 - g(x)     |   4 + g(y)",
        ]


def test_both_views_name_the_function_above_a_hunk():
    old = lines(["int main (void)", *" 1 2 3 4".split(" "), " old"])
    for option in "--split=1", "--inline=1":
        for heading in "-p", "-Fmain":
            rows = rows_of(old, old.replace("old", "new"), option, heading)
            assert rows[0].endswith(":   int main (void)"), (option, heading)


def test_split_gives_a_lone_file_the_full_width():
    os.mkdir("A")
    write("B/d/résumé", "x" * 34 + "\n")
    same(
        mydiff("-rN", "--split", "-W40", "A", "B"),
        f"\n==> d/résumé (added)\n{'─' * 40}\n  ⋮   d/résumé:1\n  1 + {'x' * 34}\n",
    )


def test_clusters_keep_columns_aligned():
    for cluster, width in (
        ("👨‍👩‍👧", 2),
        ("👍🏿", 2),
        ("❤️", 2),
        ("🇩🇪", 2),
        ("1️⃣", 2),
        ("e\u0301", 1),
        ("🫩", 2),
        ("a\u00ad", 2),
    ):
        write_pair(f"{cluster}\nold\n", f"{cluster}\nnew\n")
        assert (
            f"  1   {cluster}{' ' * (13 - width)}│" in mydiff("--split", "-W40", "a", "b").decode()
        ), cluster


def test_a_change_that_cannot_be_seen_is_shown():
    for old, new, sign in (
        ("a\tb", "a    b", "a→"),
        ("a\u00a0b", "a b", "a<U+00A0>b"),
        ("ab\u200b", "ab", "ab<U+200B>"),
        ("soft\u00adware", "software", "soft<U+00AD>ware"),
        ("a\u200cb", "ab", "a<U+200C>b"),
    ):
        write_pair(f"\tx\u00a0y\n{old}\n", f"\tx\u00a0y\n{new}\n")
        for env in {}, {"NO_COLOR": "1"}:
            for option in "-u", "-y", "--split":
                output = shown(option, "a", "b", env=env)
                assert sign in output, (option, output)
                assert "x\u00a0y" in output, (option, output)
                assert output.count("→") == ("→" in sign), (option, output)


def test_color_auto_gives_what_no_option_gives():
    write_pair("size\1 10 \r\n", "size\1 12\n")
    for option in "--color", "--color=auto":
        same(on_terminal(option, "-y", "a", "b"), on_terminal("-y", "a", "b"))
    for options in ["--color=always"], ["--color", "---presume-output-tty"]:
        same(
            on_terminal(*options, "a", "b"),
            "\33[36m1c1\33[0m\n\33[31m< size\1 10 \r\33[0m\n---\n\33[32m> size\1 12\33[0m\n",
        )
    same(on_terminal("--no-color", "a", "b"), mydiff("a", "b"))


def test_a_dumb_terminal_is_a_pipe():
    write_pair("é\f\r\n", "é\f\n")
    dumb = {"TERM": "dumb", "PAGER": "false"}
    for option in "-u", "-y", "--color", "--word-diff", "--stat", "--pager":
        same(on_terminal(option, "a", "b", env=dumb, columns=50), mydiff(option, "a", "b"))
    same(on_terminal("a", "b", env=dumb, stream="stderr"), "")


def test_a_very_long_line_shows_its_changes():
    old = ",".join(f'"k{i}":{i}' for i in range(9000)) + "\n"
    write_pair(old, old.replace('"k500":500', '"k500":501').replace('"k7000"', '"new":1,"k7000"'))
    for option in "-u", "--word-diff-regex=[0-9a-z]+":
        output = shown(option, "a", "b")
        assert len(output) < 1000, output
        assert "501" in output, output
        assert "new" in output, output
    left_out = sum(map(int, re.findall(r"(\d+) bytes left out", shown("a", "b").split("---")[0])))
    assert left_out + len(re.sub(r"\[….*?…\]", "", shown("a", "b").split("\n")[1])) == len(old) + 1
    same(shown("--wrap", "a", "b"), mydiff("a", "b"))


def test_side_by_side_takes_the_width_and_marks_a_cut():
    write_pair("a" * 300 + "\n", "b" * 16 + "\n")
    same(shown("-yt", "a", "b", columns=35), f"{'a' * 15}… | {'b' * 16}\n")


def test_names_are_readable_and_styled():
    for name, text in ("A/résumé", "1\n"), ("B/résumé", "2\n"), ("B/only", ""):
        write(name, text)
    output = on_terminal("-ru", "A", "B").decode()
    assert "\33[1mdiff -ru A/résumé B/résumé\33[0m" in output
    assert "--- A/résumé\t" in output
    assert "\33[32mOnly in B: only\33[0m" in output
    assert " {A => B}/résumé     | 2" in shown("-r", "--stat", "A", "B")


def test_the_pager_gets_what_the_terminal_would():
    write_pair(lines(range(200000)), lines(f"x {i}" for i in range(9)))
    same(on_terminal("--pager", "-y", "a", "b", env={"PAGER": "cat >seen"}), "")
    same(read("seen"), on_terminal("-y", "a", "b"))
    same(on_terminal("--pager", "a", "b", env={"PAGER": "head -c3 | wc -c"}), "3\n")
    same(
        mydiff("--pager", "a", "b", env={"PAGER": "false", "CLICOLOR_FORCE": "1"}), mydiff("a", "b")
    )


def test_a_pager_that_cannot_start_loses_nothing():
    write_pair("1\n", "2\n")
    for pager in "no-such-pager", "./a", "(":
        with open("errors", "wb") as errors:
            same(
                on_terminal("--pager", "a", "b", env={"PAGER": pager}, stderr=errors),
                on_terminal("a", "b"),
            )
        assert b"cannot run the pager" in read("errors")
    assert "-l" in trouble("--pager", "-l", "a", "b")


def test_after_ctrl_c_the_pager_is_still_waited_for():
    write_pair("1\n", "2\n")
    write("pager", 'trap "sleep 1; touch ended; exit 2" INT; cat >/dev/null; kill -INT 0; sleep 1')
    reader, writer = open_terminal()
    run(
        MYDIFF,
        "--pager",
        "a",
        "b",
        env={"PAGER": "sh pager"},
        stdout=writer,
        stderr=writer,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        status=1,
    )
    assert os.path.exists("ended")
    os.close(writer)
    same(drain(reader), "")


def test_gits_spellings():
    need("git")
    write_pair("one two\n", "one three\n")
    same(mydiff("--color-words", "a", "b"), mydiff("--word-diff=color", "a", "b"))
    same(
        mydiff("--color-words=.", "a", "b"),
        mydiff("--word-diff=color", "--word-diff-regex=.", "a", "b"),
    )
    same(
        mydiff("--stat", "-u", "a", "b"),
        mydiff("--stat", "a", "b") + b"\n" + mydiff("-u", "a", "b"),
    )
    write("b", lines(range(99)))
    for option in "--shortstat", "--stat=40":
        same(
            mydiff(option, "a", "b"),
            run("git", "diff", "--no-index", option, "a", "b", status=1).stdout,
        )


def test_less_quits_at_once_only_if_the_user_has_no_options_for_it():
    write_pair("1\n", "2\n")
    write("bin/less", '#!/bin/sh\necho "$LESS" "$@"; cat >/dev/null\n')
    os.chmod("bin/less", 0o755)
    env = {"PATH": f"{os.getcwd()}/bin:{ENV['PATH']}"}
    assert b"-F" in on_terminal("--pager", "a", "b", env=env)
    assert b"F" not in on_terminal("--pager", "a", "b", env={**env, "LESS": "-S"})


def test_after_sigterm_the_pager_is_still_waited_for():
    write_pair(lines(range(100000)), "")
    reader, writer = open_terminal()
    pager = {"PAGER": "head -n1; sleep 0.5; cat >/dev/null; sleep 0.2; touch ended"}
    with running(
        MYDIFF, "--pager", "a", "b", status=-signal.SIGTERM, env=pager, stdout=writer
    ) as process:
        os.read(reader, 1)
        process.terminate()
    assert os.path.exists("ended")
    os.close(writer)
    os.close(reader)


def test_less_gets_its_option_for_colors_as_an_argument():
    write_pair("1\n", "2\n")
    write("less", '#!/bin/sh\necho "$@"; cat >/dev/null\n')
    os.chmod("less", 0o755)
    same(on_terminal("--pager", "a", "b", env={"PAGER": "./less -S"}), "-R -S\n")
    same(on_terminal("--pager", "a", "b", env={"PAGER": ""}), on_terminal("a", "b"))


def test_only_searches_go_to_the_history_file_that_less_would_use():
    write_pair("1\n", "2\n")
    write(
        "less",
        '#!/bin/sh\n[ "$1" != -V ] || exec echo less "$VERSION"\ncat >/dev/null\n'
        """printf '.search\\n"sought\\n.shell\\n"typed\\n' >>"$LESSHISTFILE"\n""",
    )
    os.chmod("less", 0o755)
    os.makedirs(".local/state")
    for version, name in ("551", ".lesshst"), ("590", "lesshst"), ("668", ".local/state/lesshst"):
        here = os.getcwd()
        env = {"PAGER": "./less", "VERSION": version, "HOME": here, "XDG_DATA_HOME": here}
        on_terminal("--pager", "--inline", "a", "b", env=env)
        same(read(name), '.less-history-file:\n.search\n"sought\n')
        os.remove(name)


def test_trouble_stays_in_the_status_when_the_pager_quits():
    os.mkdir("A")
    os.symlink("nowhere", "A/a")
    write("B/a")
    write("A/b", lines(range(300000)))
    write("B/b")
    with open("errors", "wb") as errors:
        on_terminal("--pager", "A", "B", env={"PAGER": "head -n1"}, stderr=errors, status=2)
