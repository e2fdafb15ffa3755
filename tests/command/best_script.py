"""The choice among the shortest scripts."""
import functools
import random
import re

from harness import TUNABLE, as_bytes, lines, mydiff, run, same, seeds, write_pair
from replay import diff_lines, split_lines
from untidy import draw

OLD = 'def load(p):\n    """Read it."""\n    f = open(p)\n\n    t = f.read()\n\n    return t\n'
NEW = (
    "def check(p):\n    a = stat(p)\n\n    b = a.size\n\n    return b\n\n"
    'def load(p):\n    """Read it."""\n    return slurp(p)\n'
)


def letters(line):
    return len(re.findall(rb"[A-Za-z0-9\x80-\xff]", as_bytes(line)))


def least_cost(old, new, revisions={}):
    """Return the changed lines, deleted letters, torn lines and separate changes of the best script.

    REVISIONS maps the index of each revised old line to that of its revision.
    """

    @functools.cache
    def cost(i, j, in_change):
        def edit(rest, count, deleted, torn):
            return (rest[0] + count, rest[1] + deleted, rest[2] + torn, rest[3] + (not in_change))

        ways = []
        if i < len(old):
            ways.append(edit(cost(i + 1, j, True), 1, letters(old[i]), i in revisions))
        if j < len(new):
            ways.append(edit(cost(i, j + 1, True), 1, 0, 0))
        if len(ways) == 2 and old[i] == new[j]:
            ways.append(cost(i + 1, j + 1, False))
        if revisions.get(i) == j:
            ways.append(edit(cost(i + 1, j + 1, True), 2, letters(old[i]), 0))
        return min(ways, default=(0, 0, 0, 0))

    return cost(0, 0, False)


def cost_of(diff, revisions={}):
    """Return the same four numbers for the normal DIFF.  Its REVISIONS must rise on both sides."""
    rows, together = diff_lines(diff), 0
    for numbers in re.findall(rb"(?m)^(\d+),?(\d*)c(\d+),?(\d*)$", diff):
        old, new = (range(int(a) - 1, int(b or a)) for a, b in (numbers[:2], numbers[2:]))
        together += sum(revisions.get(line) in new for line in old if line in revisions)
    return (
        sum(row[:1] in b"<>" for row in rows),
        sum(letters(row) for row in rows if row[:1] == b"<"),
        len(revisions) - together,
        sum(row[:1].isdigit() for row in rows),
    )


def test_a_signature_is_kept_in_place_of_blank_lines():
    for options, new in (
        ([], NEW),
        (["-d"], NEW),
        (["-w"], NEW.replace("    ", "\t")),
        (["-i"], NEW.upper()),
    ):
        write_pair(OLD, new)
        diff = mydiff(*options, "a", "b")
        assert cost_of(diff)[0] == 13 and b"< def load" not in diff, (options, diff)


def test_gnus_choice_stays_on_request():
    write_pair(OLD, NEW)
    assert b"< def load" in mydiff("--no-indent-heuristic", "a", "b")


def test_random_scripts_keep_the_most_letters():
    for seed in seeds(300):
        # The first and last lines differ, because a common start or end is always kept.
        old, new = (
            b"%s\n%s\n%s" % (end, text, end) for end, text in zip((b"-", b"+"), draw(seed, 12))
        )
        write_pair(old, new)
        least = least_cost(split_lines(old), split_lines(new))
        assert cost_of(mydiff("a", "b"))[:2] == least[:2], (seed, old, new)


def revised_code(rng):
    """Return old and new lines of which many are revised, and a map of the revised ones."""
    old, new, revisions = ["-"], ["+"], {}
    for number in range(rng.randrange(30)):
        line, kind = f"first{number} (second{number}, third{number})", rng.randrange(8)
        if kind < 3:
            revisions[len(old)] = len(new)
            old.append(line)
            new.append(rng.choice([f"    {line}", f"{line} x"]))
        else:
            line = rng.choice(["", "", "}", "return", line])
            for side in rng.choice([[old], [new], [old, new], [old, new]]):
                side.append(line)
    return old + ["-"], new + ["+"], revisions


def test_random_scripts_are_the_best_in_files_of_any_size():
    padding = [[f"{word} {number:040}" for number in range(60)] for word in ("above", "below")]
    for seed in seeds(300):
        old, new, revisions = revised_code(random.Random(seed))
        least = least_cost(old, new, revisions)
        write_pair(lines(old), lines(new))
        assert cost_of(mydiff("a", "b"), revisions) == least, (seed, old, new)

        # Two more changes keep the walk from taking the padding for common ends.
        write_pair(*(lines([s[0], *padding[0], *s, *padding[1], s[0]]) for s in (old, new)))
        diff = run(TUNABLE, "a", "b", status=1, env={"THRESHOLDS": "all=always"}).stdout
        found = cost_of(diff, {i + 61: j + 61 for i, j in revisions.items()})
        assert found == (least[0] + 4, *least[1:3], least[3] + 2), (seed, old, new)


def test_a_block_that_is_indented_anew_stays_beside_its_revision():
    body = ["enum M {", "    a, b", "}", "", "func f() {", "    g()", "}"]
    write_pair(
        lines(["struct S {", "", *(line and f"\t{line}" for line in body), "};"]), lines(body)
    )
    assert re.findall(rb"(?m)^\d.*", mydiff("a", "b")) == [b"1,5c1,3", b"7,10c5,7"]


def test_a_swap_gets_the_best_script_in_a_large_file():
    above, below = (lines(f"{word} {n}" for n in range(50000)) for word in ("above", "below"))
    for swapped in ("\ndef load(p):\n", "def load(p):\n\n"), (
        "def load(p):\n\n",
        "\ndef load(p):\n",
    ):
        write_pair(*(f"{end}\n{above}{text}{below}{end}\n" for end, text in zip("xy", swapped)))
        assert b"def load" not in mydiff("a", "b")


def test_hard_stretches_do_not_spoil_a_later_choice():
    def side(order, swap):
        for stretch in range(6):
            yield from (f"{stretch} moved {n}" for n in range(716)[::order])
            yield from (f"{stretch} kept {n}" for n in range(3500))
        yield from (*swap[::order], "one", "two", "three", order)

    for swap in ("", "def load(p):"), ("def load(p):", ""):
        write_pair(lines(side(1, swap)), lines(side(-1, swap)))
        assert b"def load" not in mydiff("a", "b")


def test_an_added_record_is_shown_whole():
    for start, record, end in (
        ("", "---\napiVersion: v1\nkind: Pod\nmetadata:\n  name: %s\nspec:\n  size: 1\n", ""),
        (
            "BEGIN:VCALENDAR\r\n",
            "BEGIN:VEVENT\r\nCLASS:PUBLIC\r\nBEGIN:VALARM\r\nACTION:AUDIO\r\nEND:VALARM\r\n"
            "SUMMARY:%s\r\nSEQUENCE:0\r\nEND:VEVENT\r\n",
            "END:VCALENDAR\r\n",
        ),
        ("", "-----BEGIN KEY-----\nAAAA\n%s\n-----END KEY-----\n", ""),
    ):
        for names in "xab", "axb", "abx":
            write_pair(
                *(start + "".join(record % name for name in side) + end for side in ("ab", names))
            )
            for operands, mark in ("ab", b"> "), ("ba", b"< "):
                rows = split_lines(mydiff(*operands))[1:]
                same(b"".join(row.removeprefix(mark) for row in rows), record % "x")


def test_the_choice_is_made_between_long_common_runs():
    runs = [lines(f"line {n} of run {run}" for n in range(20000)) for run in range(3)]
    write_pair(OLD.join(runs), NEW.join(runs))
    diff = mydiff("a", "b")
    assert cost_of(diff)[0] == 26 and b"< def load" not in diff, diff


def test_a_block_before_a_long_common_run_is_placed_as_in_a_small_file():
    rest = lines(f"line {n} of the run" for n in range(20000))
    kept, added = (f"static int\nget_{name} (void);\n" for name in "ab")
    write_pair("\n" + kept + rest, "\n" + added + kept + rest.replace("line 19000", "line x"))
    assert b"".join(b"> " + row for row in split_lines(added.encode())) in mydiff("a", "b")
