"""Emphasis, word diffs, moved blocks, folding, and the terminal's view."""
import base64
import random
import re
import textwrap

from harness import (
    MYDIFF,
    lines,
    mydiff,
    need,
    on_terminal,
    run,
    same,
    seeds,
    without_colors,
    write,
    write_pair,
)
from untidy import draw


def in_color(output, code):
    return [text.decode() for text in re.findall(b"\33\\[" + code.encode() + b"m([^\33]*)", output)]


def emphasis(old, new, *options):
    write_pair(old, new)
    output = mydiff("--color=always", *(options or ["--highlight"]), "a", "b")
    return in_color(output, "7;31"), in_color(output, "7;32")


def words(old, new, *options):
    write_pair(old, new)
    return mydiff(*options, "a", "b").split(b"@@\n", 1)[1]


def test_changed_words_or_characters_are_emphasized():
    old, new = "size = f(10) cm\n", "size = f(12) cm\n"
    for style in "--normal", "-u", "-c", "-y":
        assert emphasis(old, new, "--highlight", style) == (["10"], ["12"])
    assert emphasis(old, new, "--highlight=char") == (["0"], ["2"])
    assert emphasis(old, new, "--highlight=none") == ([], [])
    assert emphasis(old, new, "--highlight", "--word-diff-regex=[^ ]+") == (["f(10)"], ["f(12)"])


def test_lines_are_paired_by_likeness_and_not_by_place():
    assert emphasis(
        "int total = count(items);\n", "/* Why not. */\nint total = count(things);\n"
    ) == (["items"], ["things"])
    padding = lines(f"#{i * 7919}" for i in range(200))
    assert emphasis("the quick brown fox\n", padding + "the quick red fox\n") == (
        ["brown"],
        ["red"],
    )


def test_split_and_joined_lines_show_just_their_changed_words():
    call = "total = add(first, second, third);\n"
    split = call.replace(", ", ",\n\t").replace("second", "other")
    assert emphasis(call, split) == (["second"], ["other"])
    assert emphasis(split, call) == (["other"], ["second"])


def test_a_refilled_paragraph_shows_just_its_changed_words():
    text = " ".join(f"слово{chr(1072 + i % 30) * (1 + i // 30)}" for i in range(90))
    old = textwrap.fill(text, 50)
    new = textwrap.fill(text.replace("словок ", "иное "), 72)
    assert emphasis(old + "\n", new + "\n") == (["словок"], ["иное"])


def test_rows_stay_paired_after_any_number_of_similar_ones():
    rng = random.Random(1)
    for count, inserted in (50, 3), (300, 5000), (40000, 30000):
        rows = [
            f"{rng.getrandbits(40):x},north,{rng.randrange(999)},EUR,%s,standard"
            for _ in range(count + inserted)
        ]
        kept = rows[: count // 2] + rows[count // 2 + inserted :]
        old = lines(row % "open" for row in kept)
        new = lines(row % "paid" for row in rows)
        assert emphasis(old, new) == (["open"] * count, ["paid"] * count)


def test_what_is_ignored_is_not_marked():
    for options, old, new in (
        (["-i"], "Éa b one", "éA B two"),
        (["--mask=[0-9]+"], "at 10: one 1 x", "at 22: two 2 x"),
        (["-w"], "ab c = one", "  a bc= two"),
        (["-b"], "a  b one ", "a\tb two"),
        (["-E"], "a\tb one", "a       b two"),
        (["-Z"], "a b one ", "a b two"),
    ):
        assert emphasis(old + "\n", new + "\n", "--highlight", *options) == (
            ["one"],
            ["two"],
        ), options
    same(
        words("at 10 one\n", "At 22 two\n", "--word-diff", "-i", "--mask=[0-9]+"),
        "At 22 [-one-]{+two+}\n",
    )


def test_reindenting_marks_only_the_new_space():
    assert emphasis("\t  call(x);\n", "\t      call(x);\n") == ([], ["    "])


def test_a_small_change_in_a_long_token_marks_its_characters():
    for old, new, marked in (
        ("3f786850e387550fdab836ed7e6dc881", "3f786850e387550f0ab836ed7e6dc881", (["d"], ["0"])),
        ("n = 1234567890", "n = 1234567990", (["8"], ["9"])),
        ("今天天气很好", "今天天气不好", (["很"], ["不"])),
        ("ฉันชอบกินข้าว", "ฉันชอบกินข่าว", (["ข้"], ["ข่"])),
    ):
        assert emphasis(old + "\n", new + "\n") == marked


def test_a_letter_that_stays_by_chance_does_not_break_up_a_mark():
    assert emphasis("PARALLEL_MIN_ROWS = 1\n", "PARALLEL_MIN_WORK = 1\n") == (["ROWS"], ["WORK"])


def test_unrelated_lines_get_no_emphasis():
    for unit in "word", "char":
        assert emphasis(
            "    the cat sat on a mat\n", "    return compute(x, y);\n", f"--highlight={unit}"
        ) == ([], [])


def test_removing_the_escapes_leaves_the_plain_output():
    for seed in seeds(60):
        rng = random.Random(seed)
        old, new, _ = draw(seed, 12)
        write_pair(old + b"a", new + b"b")
        options = rng.choice(
            [[], ["-u"], ["-c"], ["-y"], ["-yt", "-W30"], ["-tT"], ["-y", "--wrap", "-W30"]]
        )
        colored = mydiff(
            "--color=always",
            f"--highlight={rng.choice(['word', 'char'])}",
            "--color-moved",
            *options,
            "a",
            "b",
        )
        same(without_colors(colored), mydiff(*options, "a", "b"))


def test_word_and_character_diffs():
    old, new = "size is 10 cm\n", "size is 12 cm\n"
    same(words(old, new, "--word-diff"), "size is [-10-]{+12+} cm\n")
    same(words(old, new, "--char-diff"), "size is 1[-0-]{+2+} cm\n")
    same(words("f(a,b)\n", "f(a,c)\n", "--word-diff-regex=[a-z]+|."), "f(a,[-b-]{+c+})\n")


def test_a_line_break_that_changes_is_shown_among_characters():
    same(words("a\nb\n", "ab\n", "--char-diff"), "a[--]\nb\n")
    same(words("p\n\nq\n", "p\nq\n", "--char-diff"), "p\n[--]\nq\n")


def test_marks_close_at_the_end_of_each_line():
    same(words("a b\nc d\n", "a x\ny d\n", "--word-diff"), "a [-b-]{+x+}\n[-c-]{+y+} d\n")


def test_color_can_take_the_place_of_brackets():
    write_pair("size is 10 cm\n", "size is 12 cm\n")
    assert mydiff("--word-diff=color", "a", "b").endswith(
        b"size is \33[31m10\33[0m\33[32m12\33[0m cm\n"
    )


def test_a_word_diff_takes_blank_lines_from_the_new_side():
    same(
        words("one x\n\n two y\n", "one X\n two Y\n", "--word-diff"),
        "one [-x-]{+X+}\n two [-y-]{+Y+}\n",
    )


def test_word_diffs_equal_gits():
    need("git")
    for old, new in (
        ("a b c\n", "a c\n"),
        ("keep\ngone now\n", "keep\n"),
        ("keep\n", "keep\n  new one\n\n"),
        ("x a\n", "a\n"),
        ("a  b", "a b c"),
        ("a\nb c\n", "a b\nc\n"),
    ):
        ours = words(old, new, "--word-diff")
        same(
            ours,
            run("git", "diff", "--no-index", "--word-diff", "a", "b", status=1).stdout.split(
                b"@@\n", 1
            )[1],
        )


def test_what_reads_as_one_character_is_never_split():
    for old, new in (
        ("é", "è"),
        ("e\u0301", "e\u0300"),
        ("👍🏻", "👍🏿"),
        ("👨‍👩‍👧", "👨‍👩‍👦"),
        ("🇩🇪", "🇩🇰"),
        ("1\ufe0f\u20e3", "1"),
        ("\u1112\u1161\u11ab", "\u1112\u1161"),
        ("क्ष", "क्त"),
    ):
        for option in "--char-diff", "--word-diff-regex=.":
            same(words(f"🇫🇷{old}!\n", f"🇫🇷{new}!\n", option), f"🇫🇷[-{old}-]{{+{new}+}}!\n")


def test_moved_blocks_have_their_own_colors():
    block, rest = ["first line of the block", "second"], [f"stays {i}" for i in range(5)]
    write_pair(lines(block + ["gone", "}"] + rest), lines(rest + block + ["new", "}"]))
    output = mydiff("--color=always", "--color-moved", "a", "b")
    assert in_color(output, "1;35") == [f"< {line}" for line in block]
    assert in_color(output, "1;36") == [f"> {line}" for line in block]
    assert in_color(output, "31") == ["< gone", "< }"]
    output = mydiff("--color=always", "--color-moved", "--palette=dm=44:am=45", "a", "b")
    assert len(in_color(output, "44")) == len(in_color(output, "45")) == 2


def test_a_moved_block_may_be_reindented():
    block, rest = ["first line of the block", "  second"], [f"stays {i}" for i in range(5)]
    write_pair(lines(block + rest), lines(rest + [f"\t{line}" for line in block]))
    assert len(in_color(mydiff("--color=always", "--color-moved=zebra", "a", "b"), "1;36")) == 2
    assert in_color(mydiff("--color=always", "--color-moved=no", "a", "b"), "1;36") == []
    write("b", lines([f"\t{line}" for line in block] + rest))
    assert in_color(mydiff("--color=always", "--color-moved", "a", "b"), "1;36") == []


def test_word_diffs_hold_both_sides_of_any_change():
    for seed in seeds(200):
        rng = random.Random(seed)
        parts = ["one", "two", "a", "1234567", ",", " ", " ", " ", "\n", "\n", "\t", "é", "日"]
        old = rng.choices(parts, k=rng.randrange(1, 80))
        new = [
            rng.choice(parts) * rng.randrange(3) if rng.random() < 0.2 else part for part in old
        ] + ["x"]
        for option in "--word-diff", "--char-diff":
            output = words("".join(old), "".join(new), option, "-U99").decode()
            for side, other in (old, r"{\+.*?\+}"), (new, r"\[-.*?-\]"):
                same(
                    re.sub(r"[][{}+\s-]", "", re.sub(other, "", output)),
                    "".join("".join(side).split()),
                )


def test_the_palette_covers_the_terminals_colors():
    write_pair("one two three\n", "one \1 three \n")
    output = on_terminal("--palette=dh=91:ah=92", "a", "b")
    assert (in_color(output, "91"), in_color(output, "92")) == (["two"], ["^A", " "])
    write_pair("", "\1 \n")
    output = on_terminal("--palette=cc=93:ws=94", "a", "b")
    assert (in_color(output, "93"), in_color(output, "94")) == (["^A"], [" "])


def test_wrap_folds_long_lines_and_loses_nothing():
    write_pair("abcdefghijklmnop\nsame\n", "日本語日本\nsame\n")
    same(
        mydiff("-yt", "--wrap", "-W17", "a", "b"),
        "abcdefg | 日本語\nhijklmn | 日本\nop      |\nsame      same\n",
    )


def test_wrap_loses_nothing_at_any_width():
    write_pair("日本語x" * 9 + "\n", "")
    for width in range(7, 30):
        same(re.sub(rb"[\s<]", b"", mydiff("-y", "--wrap", f"-W{width}", "a", "b")), "日本語x" * 9)


def test_a_terminal_gets_color_unless_it_is_unwanted():
    write_pair("size is 10\n", "size is 12\n")
    assert in_color(on_terminal("a", "b"), "7;32") == ["12"]
    for options, env in ([], {"NO_COLOR": "1"}), ([], {"TERM": "dumb"}), (["--color=never"], {}):
        same(on_terminal(*options, "a", "b", env=env), mydiff("a", "b"))


def test_files_and_names_cannot_drive_the_terminal():
    evil = "\33]0;x\a\u009b\udc9b\u202e\b\r."
    for side in "AB":
        write(f"{side}/{evil}", f"f{evil}\n1\n2\n3\n4\n{evil}\n{side}{evil}\n")
    write(f"A/only{evil}")
    for option in (
        "-up",
        "-c",
        "-y",
        "-e",
        "-q",
        "--word-diff",
        "--stat",
        "--json",
        "--split",
        "--git",
        "--name-status",
        f"-uL{evil}",
    ):
        for env in {}, {"NO_COLOR": "1"}, {"LC_ALL": "C"}:
            shown = without_colors(on_terminal(option, "A", "B", env=env)).decode()
            assert not re.search("[^\n\t -~\ufffd─│⋮↳…]", shown), (option, shown)
    assert "^[]0;x^G<U+009B><9B><U+202E>^H^M." in without_colors(on_terminal("A", "B")).decode()
    assert b"\33" not in on_terminal(evil, "A", stream="stderr", status=2)


def test_a_changed_carriage_return_shows():
    write_pair("same\r\nline\r\n", "same\r\nline\n")
    assert without_colors(on_terminal("-u", "a", "b")).endswith(b" same\r\n-line^M\n+line\n")


def test_words_outweigh_the_punctuation_of_a_list():
    for item, comma in ("%s", ", "), ('"%s"', ", "), ("<td>%s</td>", ""), ("(%s, 1)", ","):
        old, new = (
            f"x = [{comma.join(item % word for word in items.split())}]\n"
            for items in ("tests multiple times all", "tests output multiple all")
        )
        marked = [" ".join(side) for side in emphasis(old, new, "--highlight")]
        assert [re.findall("[a-z]{3,}", side) for side in marked] == [["times"], ["output"]], marked


def test_a_log_gets_the_hints_of_a_terminal():
    write_pair("x 1.0\r\ny 2.0\n", "x 1.0\ny 2.5\n")
    for view in "--split", "--inline":
        hints = run(MYDIFF, view, "--tolerance=1e-3", "a", "b", status=1).stderr
        assert b"CRLF line ends" in hints and b"largest relative difference is 0.2" in hints, hints
    mydiff("-u", "--tolerance=1e-3", "a", "b")


def test_a_log_gets_long_lines_shortened():
    rng = random.Random(1)
    minified = ",".join(f"k{number}:{number}" for number in range(20000))
    blobs = [base64.b64encode(rng.randbytes(30000)).decode() for _ in "ab"]
    hexes = [f"{minified[:2000]} = {rng.randbytes(30000).hex()}" for _ in "ab"]
    for pair in (minified, minified.replace(":7777,", ":7778,")), blobs, hexes:
        write_pair(*(f"{line}\n" for line in pair))
        for view in "--split", "--inline":
            output = mydiff(view, "a", "b")
            assert output.count(b"\n") < 40 and b"bytes left out" in output, (view, pair[0][:20])
            assert (b"7778" in output) or pair[0] != minified
            assert b"left out" not in mydiff(view, "--wrap", "a", "b")
        assert pair[1].encode() in mydiff("-u", "a", "b")


def test_in_a_long_change_each_revision_follows_its_line():
    write_pair(*(lines(f"row{n} holds {n + drift}" for n in range(20000)) for drift in (0.25, 0.5)))
    patch = mydiff("-u", "a", "b")
    for output in mydiff("--inline", "a", "b"), mydiff(
        "--read-patch", "--inline", input=patch, status=0
    ):
        rows = re.findall(rb"([-+]) row(\d+)", output)
        assert rows == [(mark, b"%d" % n) for n in range(20000) for mark in (b"-", b"+")]
