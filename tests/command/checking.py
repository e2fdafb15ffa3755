"""--ignore-order, --tolerance and --filter."""
import itertools
import json
import os
import random
import re
from collections import Counter
from fractions import Fraction

from harness import (
    MYDIFF,
    VERDICT,
    changed_lines,
    lines,
    make_locale,
    mydiff,
    need,
    need_full_run,
    read,
    run,
    same,
    seeds,
    shell,
    succeed,
    trouble,
    tuned,
    write,
    write_pair,
)
from options import is_equal
from replay import check_split
from untidy import draw, keys
from views import emphasis


def test_a_patch_without_order_makes_a_permutation_of_new():
    need("patch")
    for seed in seeds(150):
        write_pair(*draw(seed, 8)[:2])
        old, new = (keys(read(name), ["--ignore-order"]) for name in "ab")
        surplus = (Counter(old) - Counter(new)) + (Counter(new) - Counter(old))
        assert (
            changed_lines(mydiff("--ignore-order", "a", "b", status=bool(surplus)))
            == surplus.total()
        ), seed
        for style in ["--normal", "-u", "-c", "-U0"] * bool(surplus):
            patch = mydiff("--ignore-order", style, "a", "b")
            succeed("patch", "--binary", "-o", "rebuilt", "a", input=patch)
            assert keys(read("rebuilt"), ["--ignore-order"]) == new, (seed, style)


def test_a_changed_row_goes_beside_its_old_form():
    rng = random.Random(1)
    for count in 20, 30000:
        rows = [f"{i},{rng.getrandbits(48):x},open" for i in range(count)]
        write_pair(
            lines(rows),
            lines(
                rng.sample(
                    [
                        row.replace("open", "paid") if i % 10 == 3 else row
                        for i, row in enumerate(rows)
                    ]
                    + ["nothing like it"],
                    count + 1,
                )
            ),
        )
        same(
            mydiff("--ignore-order", "a", "b"),
            "".join(
                f"{i + 1}c{i + 1}\n< {rows[i]}\n---\n> {rows[i][:-4]}paid\n"
                for i in range(3, count, 10)
            )
            + f"{count}a{count + 1}\n> nothing like it\n",
        )


def test_order_is_ignored_along_with_other_things():
    assert is_equal("A\nb 1\n", "b 2\na", "--ignore-order", "-i", "--mask=[0-9]")


def are_near(tolerance, old, new):
    return is_equal(old + "\n", new + "\n", f"--tolerance={tolerance}")


def test_a_number_may_be_spelt_in_many_ways():
    assert are_near("0", "100", "1e2")
    assert are_near("0", "1.5D+03", "+1500.")
    assert are_near("0", "-0", "0.0")
    assert are_near("0", "x=.5,", "x=0.50,")


def test_the_bound_of_the_tolerance_is_exact():
    assert are_near("1e-6", "0.99999999", "1.00000001")
    assert are_near("0,0.1", "1.1", "1.0")
    assert not are_near("0,0.1", "1.1000001", "1")
    assert are_near("0.1", "90", "100")
    assert not are_near("0.1", "89", "100")
    assert not are_near("0.1", "-1", "1")


def test_digits_beyond_a_double_count():
    assert not are_near("0", "9007199254740993", "9007199254740992")
    assert not are_near("0", "1" * 30, "1" * 29 + "2")
    assert are_near("0,1", "1" * 30, "1" * 29 + "2")


def test_spaces_may_only_make_room_for_a_sign_or_a_digit():
    assert are_near("0,1", "a  9.9 b", "a 10.1 b")
    assert are_near("0,1", "x= 0.1", "x=-0.1")
    assert are_near("0,1", "9.9  |", "10.1 |")
    assert are_near("0,1", "1.0 0.1", "1.0-0.1")
    assert not are_near("0.1", "a  b 1", "a b 1")
    assert not are_near("0.1", "1 2", "1    2")
    assert not are_near("0.1", "1 2", "1 2 3")


def test_a_point_may_end_a_sentence():
    assert are_near("1e-3", "is 1000.0.", "is 1000.1.")
    assert are_near("1e-3", "is 1000.", "is 1000.1.")
    assert are_near("1e-3", "is 999.9. So", "is 1000. So")
    assert are_near("1e-3", "1000. 2", "1000.1 2")
    assert not are_near("0.1", "is 1000", "is 1000.1.")


def test_digits_in_words_and_versions_are_text():
    assert not are_near("0.1", "id7000000001", "id7000000002")
    assert not are_near("0.5", "100abc", "101abc")
    assert not are_near("0.5", "1.2.3", "1.2.4")
    assert not are_near("0.5", "v1.20", "v1.21")


def test_what_a_double_cannot_hold_is_text():
    assert not are_near("0.5", "1e999", "1.1e999")
    assert not are_near("0.5", "1e-999", "0")
    assert not are_near("0.5", "nan", "0")
    assert are_near("0", "nan 1", "nan 1.0")


def test_ignored_spaces_still_keep_numbers_apart():
    assert is_equal("A  1 2\n", "a 1.0   2.0\n", "--tolerance=0", "-iw")
    assert not is_equal("1 23\n", "12 4\n", "--tolerance=0.01", "-w")


def test_a_bad_tolerance_is_refused():
    for tolerance in "", "x", "-1", "1,", "1,2,3", "nan", "1e999":
        assert "invalid tolerance" in trouble(f"--tolerance={tolerance}", "a", "b")


def test_dates_times_and_ids_are_text():
    uuid = "123e4567-e89b-12d3-a456-42661417400"
    for old, new in (
        ("2023-01-15", "2024-01-15"),
        ("2023/01/15", "2024/01/15"),
        ("01/15/2023", "01/15/2024"),
        ("on 2023-12.", "on 2024-12."),
        ("12/2023", "12/2024"),
        ("15-Jan-2023", "16-Jan-2023"),
        ("15/Jan/2023", "15/Jan/2024"),
        ("12:30:45", "12:30:46"),
        ("12:30", "12:31"),
        ("12:30:45.120", "12:30:45.121"),
        ("12:30:45,120", "12:30:45,121"),
        ("30:45.5", "30:45.6"),
        ("2023-01-15T12:30:45Z", "2023-01-15T12:30:46Z"),
        (uuid + "0", uuid + "1"),
        ("10000000-aaaa", "10000001-aaaa"),
        ("ABC-1000", "ABC-1001"),
        ("runs/1000", "runs/1001"),
    ):
        assert not is_equal(old + "\n", new + "\n", "--tolerance=0.1"), (old, new)


def test_numbers_beside_punctuation_stay_numbers():
    for old, new in (
        ("1.5000000-2.5000000", "1.5000001-2.5000001"),
        ("100-2.5", "100-2.5000001"),
        ("x-1.5", "x-1.5000001"),
        ("size:10000000", "size:10000001"),
        ("3:0.5", "3:0.5000001"),
        ("10000000/s", "10000001/s"),
        ("1.5/2.5/3.5", "1.5/2.5000001/3.5"),
        ("lr:1e-5", "lr:1.0000001e-5"),
        ("3,100", "3,100.00001"),
        ("12:30:45,100.5", "12:30:45,100.50001"),
        ("2023-01-15 1.5", "2023-01-15 1.5000001"),
    ):
        assert is_equal(old + "\n", new + "\n", "--tolerance=1e-6"), (old, new)


def test_text_with_two_readings_must_be_near_under_both():
    for tolerance, old, new in (
        ("1e-9", "1,05", "1,5"),
        ("1e-9", "is -1,05.", "is -1,5."),
        ("0,1", "1,000", "2,000"),
        (".01", "1.5-150", "1.5-151"),
        (".01", "1.5-400", "1.5-401"),
        ("0,1e-3", "1.23456+8", "1.23459+8"),
        ("0,1", "1.5-150", "1.5 -150"),
    ):
        assert not is_equal(old + "\n", new + "\n", f"--tolerance={tolerance}"), (old, new)
        assert b"{+" in mydiff("--word-diff", f"--tolerance={tolerance}", "a", "b"), (old, new)
    for old, new in (
        ("1,50000", "1,50001"),
        ("1.23456+8", "1.23459+8"),
        ("1.50000-150", "1.50001-150"),
        ("7,99999,3", "7,100000,3"),
        ("1.50000-400", "1.50001-400"),
    ):
        assert is_equal(old + "\n", new + "\n", "--tolerance=1e-4"), (old, new)


def test_a_masked_stretch_ends_a_number():
    options = "--tolerance=1e-6", "--mask=,[a-z]+,"
    assert not is_equal("1.234567,ab,100\n", "1.234567,cd,999\n", *options)
    assert is_equal("1.0,ab,2.0,ab,X\n", "1.0000001,cd,2.0000001,cd,X\n", *options)
    assert is_equal("A ,ab, 1.0\n", "A  1.0\n", *options)


def test_any_column_may_be_the_one_that_tells_rows_apart():
    need_full_run()
    rng = random.Random(1)
    rows = [" ".join(["1.5"] * 16 + [str(rng.random()) for _ in range(4)]) for _ in range(20000)]
    assert is_equal(lines(rows), lines(rows[::-1]), "--ignore-order", "--tolerance=1e-9")


def test_rows_are_paired_off_however_many_are_near_each_other():
    need_full_run()
    rng = random.Random(1)
    rows = [[rng.random() for _ in range(3)] for _ in range(6000)]
    moved = [
        [value + rng.uniform(-0.04, 0.04) for value in row] for row in rng.sample(rows, len(rows))
    ]
    old, new = (lines(" ".join(map(str, row)) for row in side) for side in (rows, moved))
    assert is_equal(old, new, "--ignore-order", "--tolerance=0,0.05")


def test_each_of_many_revised_rows_follows_the_row_that_it_resembles():
    rows = [f"account a{n}z of customer c{n}z is %s" for n in range(600)]
    write_pair(lines(row % "open" for row in rows), lines(row % "paid" for row in rows[::-1]))
    shown = re.findall(rb"(?m)^[-+]account a(\d+)z", mydiff("--ignore-order", "-u", "a", "b"))
    same(shown, [b"%d" % n for n in range(600)] * 2)


def test_lines_in_another_order_keep_their_own_numbers():
    write_pair("ann open\nbob open\ncat open\n", "cat open\nann open\nbob paid\n")
    check_split(
        mydiff("--ignore-order", "--split", "--highlight=none", "a", "b"), read("a"), read("b")
    )
    (hunk,) = json.loads(mydiff("--ignore-order", "--json", "a", "b"))["hunks"]
    assert [(edit["old_line"], edit["new_line"]) for edit in hunk["edits"]] == [
        (1, 2),
        (2, None),
        (None, 3),
        (3, 1),
    ]
    same(mydiff("--ignore-order", "--line-format=%dn ", "a", "b"), "1 2 3 3 ")


def test_a_number_has_a_point_in_any_locale():
    german = make_locale("de_DE", "UTF-8")
    assert is_equal("1.1\n", "1.0\n", "--tolerance=0,0.1", **german)
    assert not is_equal("1.2\n", "1.0\n", "--tolerance=0,0.1", **german)


def test_numbers_that_end_sentences_are_near_in_any_order():
    write_pair("is 1000.\nwas 5.001.\n", "was 5.\nis 1000.1.\n")
    mydiff("--tolerance=1e-3", "--ignore-order", "a", "b", status=0)


def test_the_tolerance_agrees_with_numdiff():
    need("numdiff")
    for seed in seeds(150):
        rng = random.Random(seed)
        value, bound = rng.uniform(-9, 9), rng.choice(["0.1", "0.01"])
        write_pair(
            *(
                f"x {(value + rng.uniform(0, 0.1)):{rng.choice(['.2f', '.1f', '.3e'])}}\n"
                for _ in "ab"
            )
        )
        ours = run(MYDIFF, f"--tolerance=0,{bound}", "a", "b", status=VERDICT)
        theirs = run("numdiff", "-q", "-a", bound, "a", "b", status=VERDICT)
        assert ours.returncode == theirs.returncode, seed


def near(old, new):
    return all(abs(a - b) <= Fraction(1, 10) for a, b in zip(old, new))


def random_rows(rng, count, columns):
    return [[Fraction(rng.randrange(7), 10) for _ in range(columns)] for _ in range(count)]


def write_rows(old, new):
    for name, rows in ("a", old), ("b", new):
        write(name, lines(" ".join(str(float(value)) for value in row) for row in rows))


def most_near_in_order(old, new):
    """Return the length of a longest common subsequence, by the textbook's table."""
    above = [0] * (len(new) + 1)
    for row in old:
        current = [0]
        for column, other in enumerate(new):
            current.append(max(current[-1], above[column + 1], above[column] + near(row, other)))
        above = current
    return above[-1]


def test_the_script_is_shortest_although_nearness_is_not_transitive():
    for seed in seeds(120):
        rng = random.Random(seed)
        old, new = (random_rows(rng, rng.choice([5, 6, 80]), columns=1 + seed % 2) for _ in "ab")
        write_rows(old, new)
        least = len(old) + len(new) - 2 * most_near_in_order(old, new)
        for when in "always", "never":
            diff = tuned(f"SEARCH_BY_GROUPS={when}", "--tolerance=0,0.1", "a", "b").stdout
            assert changed_lines(diff) == least, (seed, when)


def test_the_search_by_test_is_shortest_with_its_path_traced_or_not():
    rows = [f"row {number}.5" for number in range(4000)]
    for count in 200, 400, 1021, 1022, 1023, 1200:
        changed = set(random.Random(count).sample(range(len(rows)), count))
        write_pair(
            lines(rows),
            lines("other" if i in changed else row + "000001" for i, row in enumerate(rows)),
        )
        diff = tuned("SEARCH_BY_GROUPS=never", "--tolerance=1e-6", "a", "b").stdout
        assert changed_lines(diff) == 2 * count, count


def test_as_many_rows_are_paired_as_any_order_allows():
    for seed in seeds(60):
        rng = random.Random(seed)
        old, new = (random_rows(rng, 6, columns=1 + seed % 2) for _ in "ab")
        write_rows(old, new)
        most = max(sum(map(near, old, order)) for order in itertools.permutations(new))
        diff = run(MYDIFF, "--tolerance=0,0.1", "--ignore-order", "a", "b", status=VERDICT).stdout
        assert changed_lines(diff) == 2 * (len(old) - most), seed


def test_few_or_many_changes_among_noisy_rows():
    need_full_run()
    rng = random.Random(1)
    rows = [[rng.lognormvariate(0, 4) for _ in "xy"] for _ in range(60000)]

    def noisy(rows):
        return lines(
            " ".join(f"{value * (1 + rng.uniform(-1e-9, 1e-9)):.12e}" for value in row)
            for row in rows
        )

    for new, options, count in (
        (rows[:777] + [[1, 2]] + rows[777:], [], 1),
        (rows[::2], [], 30000),
        (rng.sample(rows, 59999), ["--ignore-order"], 1),
    ):
        write_pair(noisy(rows), noisy(new))
        assert changed_lines(mydiff("--tolerance=1e-6", *options, "a", "b")) == count


def records(rng, count):
    """Return text like JSON, in which much differs only in its indentation."""
    shapes = ["},", "{", "%d,", '"size": %d,', '"name": "x%d",']
    return [
        " " * rng.randrange(4) + rng.choice(shapes).replace("%d", str(rng.randrange(40)))
        for _ in range(count)
    ]


def test_forgiving_more_never_lengthens_the_diff_of_text():
    for seed in seeds(8):
        rng = random.Random(seed)
        sections = [records(rng, 500) for _ in range(40)]
        other = rng.sample(sections, 30) + [records(rng, 3000)]
        write_pair(lines(itertools.chain(*sections)), lines(itertools.chain(*other)))
        plain = changed_lines(mydiff("a", "b"))
        for tolerance in "1e-6", "0,1":
            assert changed_lines(mydiff(f"--tolerance={tolerance}", "a", "b")) <= plain, seed


def test_a_line_that_is_not_near_stays_changed_among_many_changes():
    old, new = records(random.Random(1), 5000), records(random.Random(2), 5000)
    common = [f"common line x{number}" for number in range(200)]
    write_pair(
        lines([*old, *common, "    7777,", "speed 1.0", *common]),
        lines([*new, *common, "  7777,", "speed 1.0000001", *common]),
    )
    diff = mydiff("--tolerance=1e-6", "a", "b")
    assert b"<     7777,\n---\n>   7777,\n" in diff
    assert b"speed" not in diff


def test_only_numbers_out_of_tolerance_are_emphasized():
    assert emphasis(
        "t  9.999 123456.7 -2e3 5\n",
        "t 10.001 123999.7 -3e3 5.0\n",
        "--highlight",
        "--tolerance=1e-3",
    ) == (["123456.7 -2e3"], ["123999.7 -3e3"])


def test_a_filter_gets_each_file_and_its_name():
    name = "$(echo x) '\"; b"
    write("a", "2\n1\n")
    write(name, "1\n2\n")
    mydiff("--filter=sort", "a", name, status=0)
    same(mydiff('--filter=printf "%s\\n" "$MYDIFF_FILE"', "a", name), f"1c1\n< a\n---\n> {name}\n")


def test_a_filter_works_on_pipes_and_fifos():
    write("big", lines(range(300000)))
    os.mkfifo("p")
    os.mkfifo("q")
    for script in (
        "- <(cat big) <big",
        "big - < <(cat big)",
        "p q & tee q p <big >/dev/null; wait $!",
        "- - <big",
    ):
        shell(f'timeout 60 "$0" --filter=tac {script}')


def test_a_filter_need_not_read_its_input():
    write_pair(lines(range(300000)), "2\n1\n")
    mydiff("--filter=true", "a", "b", status=0)


def test_an_absent_file_is_not_filtered():
    write("a", "2\n1\n")
    same(mydiff("-N", "--filter=echo x", "missing", "a"), "0a1\n> x\n")


def test_both_filters_run_at_once():
    write_pair("", "")
    os.mkfifo("meeting")
    mydiff(
        '--filter=if [ "$MYDIFF_FILE" = a ]; then cat meeting; else echo 1 | tee meeting; fi',
        "a",
        "b",
        status=0,
    )


def test_a_filter_that_fails_is_never_equal():
    write_pair("1\n", "1\n")
    for command, cause in (
        ("exit 3", "status 3"),
        ("kill -9 $$", "signal 9"),
        ("no-such-filter", "status 127"),
    ):
        for args in ["a", "b"], ["-q", "a", "a"]:
            assert re.search(
                f": a: the filter.* {cause}", trouble(f"--filter={command}", *args)
            ), command
    assert "command" in trouble("--filter=", "a", "b")


def test_in_a_tree_copies_are_not_filtered():
    for name, text in (
        ("A/copy", "1\n"),
        ("B/copy", "1\n"),
        ("A/f", "x 1\ny\n"),
        ("B/f", "Y\nX 1.0\n"),
        ("A/z", "1\n"),
        ("B/z", "2\n"),
    ):
        write(name, text)
    output = mydiff(
        "--json",
        "--ignore-order",
        "--tolerance=0",
        '--filter=echo "$MYDIFF_FILE" >>seen; tr A-Z a-z',
        "A",
        "B",
    )
    assert [json.loads(line)["status"] for line in output.splitlines()] == [
        "identical",
        "identical",
        "different",
    ]
    assert sorted(read("seen").split()) == [b"A/f", b"A/z", b"B/f", b"B/z"]


def test_loose_matches_are_refused_where_they_have_no_meaning():
    for options in "--git --filter=cat", "--git --ignore-order", "--patience --tolerance=1":
        assert options.split()[0] in trouble(*options.split(), "A", "B")


def test_lines_that_are_equal_without_a_tolerance_are_equal_with_one():
    for option, old, new in ("-w", "x 1", "x1"), ("--mask=x", "v 1x2", "v 12"):
        write_pair(old + "\n", new + "\n")
        for order in [], ["--ignore-order"]:
            mydiff(option, "--tolerance=1e-3", *order, "a", "b", status=0)
    write_pair("1x2\ta\n", "12      a\n")
    mydiff("-E", "--mask=x", "--tolerance=1e-3", "a", "b", status=0)
    write_pair("1\0\b2\n", "12\n")
    mydiff("-a", "--mask=x", "--tolerance=1e-3", "a", "b", status=1)


def most_pairs(old, new, is_near):
    """Return the size of a maximum matching, by Kuhn's method."""
    owners = {}

    def place(row, seen):
        for at, other in enumerate(new):
            if at not in seen and is_near(row, other):
                seen.add(at)
                if at not in owners or place(owners[at], seen):
                    owners[at] = row
                    return True
        return False

    return sum(place(row, set()) for row in old)


def test_a_line_can_be_near_one_and_equal_to_another():
    def is_near(a, b):
        return a[1] == b[1] or (a[0] == b[0] == "x " and abs(a[1] - b[1]) <= 1)

    for seed in seeds(80):
        rng = random.Random(seed)
        old, new = (
            [(rng.choice(["x ", "x"]), rng.randrange(14)) for _ in range(rng.randrange(1, 30))]
            for _ in "ab"
        )
        write_pair(*(lines(f"{word}{value}" for word, value in rows) for rows in (old, new)))
        options = "-w", "--tolerance=0,1", "a", "b"
        diff = mydiff("--ignore-order", *options, status=VERDICT)
        assert changed_lines(diff) == len(old + new) - 2 * most_pairs(old, new, is_near), seed
        kept = [0] * (len(new) + 1)
        for row in old:
            above, kept = kept, [0]
            for at, other in enumerate(new):
                kept.append(max(kept[at], above[at + 1], above[at] + is_near(row, other)))
        for when in "always", "never":
            diff = tuned(f"SEARCH_BY_GROUPS={when}", *options, status=VERDICT).stdout
            assert changed_lines(diff) == len(old + new) - 2 * kept[-1], (seed, when)


def test_long_chains_of_near_rows_get_a_maximum_matching():
    """Padding of the wrong width keeps rows apart whose values are near."""

    def is_near(a, b):
        return a[2] == b[2] and abs(a[0] - b[0]) <= 1 and abs(a[1] - b[1]) <= 1

    for seed in seeds(40):
        rng = random.Random(seed)

        def row():
            return rng.randrange(10, 40), rng.randrange(10, 16), rng.choice([1, 1 + seed % 2])

        old = [row() for _ in range(250)]
        new = [row() if rng.random() < 0.3 else kept for kept in rng.sample(old, 240)]
        write_pair(*(lines(f"{x}{' ' * gap}{y}" for x, y, gap in rows) for rows in (old, new)))
        diff = mydiff("--tolerance=0,1", "--ignore-order", "a", "b")
        assert changed_lines(diff) == len(old + new) - 2 * most_pairs(old, new, is_near), seed


def test_a_mask_can_make_a_line_blank():
    write_pair("a\nb\n", "a\n# note\nb\n")
    mydiff("-B", "--mask=#.*", "a", "b", status=0)
    write("b", "a\n  # note\nb\n")
    mydiff("-B", "--mask=#.*", "a", "b", status=1)
    mydiff("-Bb", "--mask=#.*", "a", "b", status=0)


def test_rows_that_all_change_are_not_all_tested_against_each_other():
    """With a test for each two rows, these would run for hours."""
    need_full_run()
    for old, new in ("ok %d 0.5", "failed %d 0.5"), ("a  0.5%.0s", "a 0.5%.0s"):
        write_pair(*(lines(form % row for row in range(300000)) for form in (old, new)))
        assert changed_lines(mydiff("--tolerance=1e-6", "--ignore-order", "a", "b")) == 600000


def test_the_status_in_any_order_is_exact_where_the_list_is_not():
    need_full_run()
    for seed in range(4):
        rng = random.Random(seed)
        old, new = ([rng.randrange(10**7) for _ in range(30000)] for _ in "ab")
        write_pair(lines(old), lines(new))
        widest = max(abs(a - b) for a, b in zip(sorted(old), sorted(new)))
        mydiff(f"--tolerance=0,{widest}", "--ignore-order", "a", "b", status=0)
        mydiff(f"--tolerance=0,{widest - 1}", "--ignore-order", "a", "b", status=1)
