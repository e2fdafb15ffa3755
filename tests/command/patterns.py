"""Patterns and keys: what they mean, and that the fast paths agree with the plain ones.

CASES sets the number of random cases.
"""
import os
import random
import re

from harness import (
    ANY_EXIT,
    MYDIFF,
    Skip,
    TUNABLE,
    VERDICT,
    lines,
    make_locale,
    mydiff,
    need_full_run,
    run,
    same,
    seeds,
    trouble,
    write_pair,
)
from options import is_equal

CASES = int(os.environ.get("CASES", 200))
FAST = {"THRESHOLDS": "TRANSLATE_PATTERN=always KEYS_IN_BULK=always"}
PLAIN = {"THRESHOLDS": "TRANSLATE_PATTERN=never KEYS_IN_BULK=never"}
ANCHORS = ["^", "$", "$", r"\b", r"\B", r"\<", r"\>", r"\`", r"\'"]
LETTERS = list("aaabbbc01 _-") + ["é", "Я", "日", "😀", "\udcff", "\r", "\0"]


def need_pcre2():
    if (
        b"PCRE2"
        in run(MYDIFF, "--perl-regexp", "-Ix", os.devnull, os.devnull, status=(0, 2)).stderr
    ):
        raise Skip("built without PCRE2")


def random_pattern(rng, atoms, repeats, anchors, depth=0):
    def piece():
        if rng.random() < 0.1:
            return rng.choice(anchors)
        nested = depth < 2 and rng.random() < 0.25
        operand = (
            f"({random_pattern(rng, atoms, repeats, anchors, depth + 1)})"
            if nested
            else rng.choice(atoms)
        )
        return operand + rng.choice([""] * len(repeats) + repeats)

    def branch():
        return "".join(piece() for _ in range(rng.randint(1, 3)))

    return "|".join(branch() for _ in range(rng.choice([1, 1, 2, 3])))


def posix_pattern(rng, repeats=()):
    atoms = list("aabbc0 .é日") + [
        "[ab]",
        "[^a]",
        "[a-z]",
        "[[:alpha:]]",
        "[^[:alnum:]]",
        r"\w",
        r"\W",
        r"\s",
        "[]é-]",
        r"\.",
    ]
    return random_pattern(rng, atoms, ["*", "+", "?", "{2}", "{1,2}", "{,2}", *repeats], ANCHORS)


def random_text(rng, letters=None):
    letters = letters or LETTERS[: rng.choice([12, 15, 19])]
    return [
        "".join(rng.choices(letters, k=rng.randrange(14))) + rng.choice(["", "", "\r"])
        for _ in range(1200)
    ]


def masked(text, *options, **env):
    """Return the script between TEXT and its reverse, which depends on every key."""
    write_pair(lines(text), lines(text[::-1]))
    result = run(TUNABLE, "-a", *options, "a", "b", env={**FAST, **env}, status=VERDICT)
    return result.stdout


def test_the_fast_path_finds_what_the_posix_matcher_finds():
    for seed in seeds(CASES):
        rng = random.Random(seed)
        masks = [
            f"--mask={posix_pattern(rng, ['*?', '+?'] * (seed % 4 == 0))}"
            for _ in range(rng.choice([1, 1, 2]))
        ]
        text, locale = random_text(rng), rng.choice(["C", "C.UTF-8", "C.UTF-8"])
        assert masked(text, *masks, LC_ALL=locale) == masked(
            text, *masks, LC_ALL=locale, **PLAIN
        ), (seed, masks)


def test_the_fast_path_ignores_the_lines_that_the_posix_matcher_does():
    for seed in seeds(CASES):
        rng = random.Random(seed)
        pattern = re.sub(
            r"[(){}|+?]", lambda sign: "\\" * (rng.random() < 0.97) + sign[0], posix_pattern(rng)
        )
        write_pair(
            lines(range(1200)), lines(f"{i}\n{line}" for i, line in enumerate(random_text(rng)))
        )
        fast, plain = (
            run(TUNABLE, "-a", "-I", pattern, "a", "b", env=env, status=ANY_EXIT)
            for env in (FAST, PLAIN)
        )
        assert (fast.stdout, fast.returncode) == (plain.stdout, plain.returncode), (seed, pattern)


def test_ranges_follow_the_locale_on_the_fast_path():
    text = random_text(random.Random(1), list("abBé½٣ßz1") + ["\udce9"])
    for env in make_locale("en_US", "UTF-8"), make_locale("de_DE", "ISO-8859-1"):
        for mask in "[a-f]+", "[0-9]", "[^a-z]", r"\w{2}":
            same(
                masked(text, f"--mask={mask}", **env),
                masked(text, f"--mask={mask}", **env, **PLAIN),
            )


def test_lazy_repeats_match_as_in_python():
    for seed in seeds(CASES // 2):
        rng = random.Random(seed)
        atoms = [*"aab0.", r"\d", r"\D", "[ab]"]
        middle = random_pattern(rng, atoms, ["*?", "+?", "??", "+"], ["a"])
        pattern = f"c({middle})b*?"
        text = random_text(rng, list("aabcc01"))
        # What is left of a line may match again, so only the lines where it does not can tell.
        kept = [line for line in text if not re.search(pattern, re.sub(pattern, "", line))]
        write_pair(lines(kept), lines(re.sub(pattern, "", line) for line in kept))
        for env in FAST, PLAIN:
            assert run(TUNABLE, f"--mask={pattern}", "a", "b", env=env).returncode == 0, (
                seed,
                pattern,
                env,
            )


def masks_difference(mask, old, new):
    """Return whether MASK makes OLD and NEW equal, which must not depend on their size."""
    short, long = (is_equal(old * copies, new * copies, f"--mask={mask}") for copies in (1, 2000))
    assert short == long
    return short


def test_a_mask_knows_the_class_of_digits():
    assert masks_difference(r"\d+", "id 12\n", "id 345\n")
    assert not masks_difference(r"\d+", "dd\n", "d\n")
    assert masks_difference(r"\D", "1a\n", "1bc\n")


def test_a_lazy_repeat_takes_as_little_as_it_can():
    assert not masks_difference("<.*?>", "<a> one <b>\n", "<a> two <b>\n")
    assert masks_difference("<.*?>", "<a> one <b>\n", "<c> one <d>\n")
    assert masks_difference(r"""(["']).*?\1""", '\'a"\' x "b"\n', "'' x ''\n")


def test_a_dollar_also_matches_before_the_last_carriage_return():
    assert masks_difference("[0-9]+$", "ms=1\r\n", "ms=22\r\n")
    assert not masks_difference("[0-9]$", "1x\r\n", "2x\r\n")
    assert not masks_difference("a$.", "ka\r\n", "k\n")


def test_the_end_of_the_text_is_after_the_carriage_return():
    assert not masks_difference(r"a\'|b$", "ka\r\n", "k\r\n")
    assert masks_difference(r"a\'|b$", "kb\r\n", "k\r\n")


def test_a_mask_takes_the_longest_match():
    assert masks_difference("a?(ab)?", "ab\n", "\n")
    assert masks_difference("a|ab", "ab\n", "\n")


def test_an_escape_that_misleads_gets_a_warning():
    write_pair("a\n", "b\n")
    for pattern in r"\h", r"[\d]", r"x\t", "a{1,2}?":
        result = run(MYDIFF, f"--mask={pattern}", "a", "b", status=1)
        assert b"--perl-regexp" in result.stderr, pattern
    for option in r"--mask=\w\.[\\d]\\h", r"-I\h":
        mydiff(option, "a", "b")


def test_perl_syntax_serves_every_pattern():
    need_pcre2()
    assert is_equal("a=1\t\udcff\r\n", "a=22 \udcff\r\n", "--perl-regexp", r"--mask=(?<==)\d+\h")
    assert is_equal("x\n12\n", "x\n", "--perl-regexp", r"-I^\d+$")
    assert not is_equal("x\n12\n", "x\n", r"-I^\d+$")
    write_pair("f1\nx\nold é\n", "f1\nx\nold è\n")
    assert mydiff(
        "--perl-regexp", "-U0", r"-F\w\d", r"--word-diff-regex=\p{L}+", "a", "b"
    ).endswith("@@ f1\nold [-é-]{+è+}\n".encode())
    assert "'(?<': " in trouble("--perl-regexp", "-I(?<", "a", "b")


def test_settings_at_the_start_of_a_perl_pattern_hold():
    need_pcre2()
    assert is_equal("a1\n", "a22\n", "--perl-regexp", r"--mask=(*NO_JIT)\d+")
    assert not is_equal("a\n", "b\n", "--perl-regexp", "-I(*NOTEMPTY)x*")
    assert is_equal("x\n", "xx\n", "--perl-regexp", "-I(*NOTEMPTY)x*")


def test_a_lone_carriage_return_is_a_character_to_a_perl_pattern():
    need_pcre2()
    assert is_equal("k #a\rb\n", "k #c\rd\n", "--perl-regexp", "--mask=#.*")
    assert not is_equal("1\rx\n", "2\rx\n", "--perl-regexp", r"--mask=\d$")
    assert not is_equal("x\r1\n", "x\r2\n", "--perl-regexp", r"--mask=^\d")
    assert is_equal("1\r\n", "2\r\n", "--perl-regexp", r"--mask=\d$")


def test_a_perl_pattern_means_the_same_without_machine_code():
    need_pcre2()
    for seed in seeds(CASES // 4):
        rng = random.Random(seed)
        pattern = random_pattern(
            rng, list("ab.é") + [r"\w", "[^a]"], ["*", "+", "??"], ["^", "$", r"\b"]
        )
        text = random_text(rng, LETTERS)
        native, interpreted = (
            masked(text, "--perl-regexp", f"--mask={start}{pattern}") for start in ("", "(*NO_JIT)")
        )
        assert native == interpreted, (seed, pattern)


def test_a_long_line_is_not_checked_again_for_each_match():
    """That would take hours, which the harness does not wait for."""
    need_full_run()
    need_pcre2()
    assert is_equal(
        "é1" * 2000000 + "\udcff\n",
        "é2" * 2000000 + "\udcff\n",
        "--perl-regexp",
        r"--mask=(*NO_JIT)\d",
    )


def test_a_pattern_that_runs_away_is_trouble_or_is_answered():
    need_full_run()
    write_pair(lines(["a" * 60 + "bc"] * 200), lines(["a" * 61 + "bc"] * 200))
    mydiff("--mask=(a+)+b", "a", "b", status=0)
    mydiff("--mask=(a+)+c", "a", "b")
    assert "'(a+?)+c': matching takes too long" in trouble("--mask=(a+?)+c", "a", "b")
    need_pcre2()
    assert "'(a+)+c': match limit" in trouble("--perl-regexp", "--mask=(a+)+c", "a", "b")


def test_keys_are_the_same_in_bulk_as_a_character_at_a_time():
    letters = list("aA  \t\t\r\b\f") + [
        "é",
        "É",
        "я",
        "Я",
        "Σ",
        "σ",
        "\u2003",
        "\u3000",
        "。",
        "Ⓐ",
        "ⓐ",
        "\U00010400",
        "\U00010428",
        "\udcd0",
        "\udc90",
        "İ",
        "i",
        "Ⱥ",
        "ⱥ",
    ]
    for seed in seeds(CASES):
        rng = random.Random(seed)
        chosen = rng.sample(letters, 5)
        text = [
            "".join(rng.choices(chosen, k=rng.randrange(6))) * rng.choice([1] * 200 + [3000])
            for _ in range(2500)
        ]
        options = rng.sample(
            ["-i", "-b", "-w", "-Z", "-E", "-i", f"--tabsize={rng.choice([2, 99])}"],
            rng.randint(1, 3),
        )
        locale = rng.choice(["C", "C.UTF-8", "C.UTF-8"])
        assert masked(text, *options, LC_ALL=locale) == masked(
            text, *options, LC_ALL=locale, **PLAIN
        ), (seed, options)
