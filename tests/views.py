"""Emphasis, word diffs, moved blocks, folding, and the terminal's view."""
import random
import re

from harness import lines, mydiff, need, on_terminal, run, same, without_colors, write, write_pair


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
    assert emphasis("int total = count(items);\n", "/* Why not. */\nint total = count(things);\n") \
        == (["items"], ["things"])
    padding = lines(f"#{i * 7919}" for i in range(200))
    assert emphasis("the quick brown fox\n", padding + "the quick red fox\n") == (["brown"], ["red"])


def test_unrelated_lines_get_no_emphasis():
    for unit in "word", "char":
        assert emphasis("    the cat sat on a mat\n", "    return compute(x, y);\n", f"--highlight={unit}") == ([], [])


def test_removing_the_escapes_leaves_the_plain_output():
    for seed in range(60):
        rng = random.Random(seed)
        parts = ["alpha ", "beta", " ", "\t", "é", "日本", "\r", "\b", "\udcff", "(x)"]
        write_pair(*(lines("".join(rng.choices(parts, k=rng.randrange(8))) for _ in range(12)) + side for side in "ab"))
        options = rng.choice([[], ["-u"], ["-c"], ["-y"], ["-yt", "-W30"], ["-tT"], ["-y", "--wrap", "-W30"]])
        colored = mydiff("--color=always", f"--highlight={rng.choice(['word', 'char'])}", "--color-moved", *options,
                         "a", "b")
        same(without_colors(colored), mydiff(*options, "a", "b"))


def test_word_and_character_diffs():
    old, new = "size is 10 cm\n", "size is 12 cm\n"
    same(words(old, new, "--word-diff"), "size is [-10-]{+12+} cm\n")
    same(words(old, new, "--char-diff"), "size is 1[-0-]{+2+} cm\n")
    same(words("f(a,b)\n", "f(a,c)\n", "--word-diff-regex=[a-z]+|."), "f(a,[-b-]{+c+})\n")
    same(words("a\nb\n", "ab\n", "--char-diff"), "a[--]\nb\n")
    write_pair(old, new)
    assert mydiff("--word-diff=color", "a", "b").endswith(b"size is \33[31m10\33[0m\33[32m12\33[0m cm\n")


def test_word_diffs_equal_gits():
    need("git")
    for old, new in (("a b c\n", "a c\n"), ("a b\nc d\n", "a x\ny d\n"), ("keep\ngone now\n", "keep\n"),
                     ("keep\n", "keep\n  new one\n\n"), ("x a\n", "a\n"), ("a  b", "a b c"), ("a\nb c\n", "a b\nc\n")):
        ours = words(old, new, "--word-diff")
        same(ours, run("git", "diff", "--no-index", "--word-diff", "a", "b").stdout.split(b"@@\n", 1)[1])


def test_what_reads_as_one_character_is_never_split():
    for old, new in (("é", "è"), ("e\u0301", "e\u0300"), ("👍🏻", "👍🏿"), ("👨‍👩‍👧", "👨‍👩‍👦"), ("🇩🇪", "🇩🇰"), ("1\ufe0f\u20e3", "1"),
                     ("\u1112\u1161\u11ab", "\u1112\u1161")):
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


def test_the_palette_covers_the_terminals_colors():
    write_pair("one two three\n", "one \1 three \n")
    output = on_terminal("--palette=dh=91:ah=92", "a", "b")
    assert (in_color(output, "91"), in_color(output, "92")) == (["two"], ["^A", " "])
    write_pair("", "\1 \n")
    output = on_terminal("--palette=cc=93:ws=94", "a", "b")
    assert (in_color(output, "93"), in_color(output, "94")) == (["^A"], [" "])


def test_wrap_folds_long_lines_and_loses_nothing():
    write_pair("abcdefghijklmnop\nsame\n", "日本語日本\nsame\n")
    same(mydiff("-yt", "--wrap", "-W17", "a", "b"), "abcdefg | 日本語\nhijklmn | 日本\nop      |\nsame      same\n")


def test_wrap_loses_nothing_at_any_width():
    write_pair("日本語x" * 9 + "\n", "")
    for width in range(7, 30):
        same(re.sub(rb"[\s<]", b"", mydiff("-y", "--wrap", f"-W{width}", "a", "b")), "日本語x" * 9)


def test_a_terminal_gets_color_unless_it_is_unwanted():
    write_pair("size is 10\n", "size is 12\n")
    assert in_color(on_terminal("a", "b"), "7;32") == ["12"]
    for options, env in ([], {"NO_COLOR": "1"}), ([], {"TERM": "dumb"}), (["--color=never"], {}):
        same(on_terminal(*options, "a", "b", env=env), mydiff("a", "b"))


def test_color_alone_gives_gnus_bytes_on_a_terminal():
    write_pair("size\1 10 \r\n", "size\1 12\n")
    for option in "--color", "--color=always":
        same(on_terminal(option, "a", "b"), "\33[36m1c1\33[0m\n\33[31m< size\1 10 \r\33[0m\n---\n\33[32m> size\1 12\33[0m\n")


def test_files_and_names_cannot_drive_the_terminal():
    evil = "\33]0;x\a\u009b\udc9b\u202e\b\r."
    for side in "AB":
        write(f"{side}/{evil}", f"f{evil}\n1\n2\n3\n4\n{evil}\n{side}{evil}\n")
    write(f"A/only{evil}")
    for option in "-up", "-c", "-y", "-e", "-q", "--word-diff", "--stat", "--json", f"-uL{evil}":
        for env in {}, {"NO_COLOR": "1"}, {"LC_ALL": "C"}:
            shown = without_colors(on_terminal(option, "A", "B", env=env)).decode()
            assert not re.search("[^\n\t -~\ufffd]", shown), (option, shown)
    assert "^[]0;x^G<U+009B><9B><U+202E>^H^M." in without_colors(on_terminal("A", "B")).decode()
    assert b"\33" not in on_terminal(evil, "A", stream="stderr")


def test_a_changed_carriage_return_shows():
    write_pair("same\r\nline\r\n", "same\r\nline\n")
    assert without_colors(on_terminal("-u", "a", "b")).endswith(b" same\r\n-line^M\n+line\n")


def test_side_by_side_takes_the_terminals_width():
    write_pair("a" * 300 + "\n", "b" * 300 + "\n")
    for columns in 40, 200:
        same(without_colors(on_terminal("-y", "a", "b", columns=columns)), mydiff("-y", f"-W{columns}", "a", "b"))
