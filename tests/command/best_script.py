"""The choice among the shortest scripts."""
import functools
import random
import re

from harness import VERDICT, lines, mydiff, seeds, write_pair

OLD = 'def load(p):\n    """Read it."""\n    f = open(p)\n\n    t = f.read()\n\n    return t\n'
NEW = (
    "def check(p):\n    a = stat(p)\n\n    b = a.size\n\n    return b\n\n"
    'def load(p):\n    """Read it."""\n    return slurp(p)\n'
)
VOCABULARY = ["", "", "}", "x", "if a", "return b", "def load(p):", "naïve", "# 42"]


def letters(line):
    return len(re.findall(rb"[A-Za-z0-9\x80-\xff]", line.encode()))


def least_cost(old, new):
    """Return the changed lines, deleted letters and separate changes of the best script."""

    @functools.cache
    def cost(i, j, in_change):
        def edit(rest, deleted):
            return (rest[0] + 1, rest[1] + deleted, rest[2] + (not in_change))

        ways = []
        if i < len(old):
            ways.append(edit(cost(i + 1, j, True), letters(old[i])))
        if j < len(new):
            ways.append(edit(cost(i, j + 1, True), 0))
        if len(ways) == 2 and old[i] == new[j]:
            ways.append(cost(i + 1, j + 1, False))
        return min(ways, default=(0, 0, 0))

    return cost(0, 0, False)


def cost_of(diff):
    text = diff.decode()
    return (
        len(re.findall("^[<>]", text, re.M)),
        sum(map(letters, re.findall("^< (.*)", text, re.M))),
        len(re.findall("^[0-9]", text, re.M)),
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


def test_random_scripts_are_the_best():
    for seed in seeds(400):
        rng = random.Random(seed)
        old, new = (rng.choices(VOCABULARY, k=rng.randrange(14)) for _ in "ab")

        # The first and last lines differ, because a common start or end is always kept.
        old, new = ["old"] + old + ["old"], ["new"] + new + ["new"]
        write_pair(lines(old), lines(new))
        assert cost_of(mydiff("a", "b", status=VERDICT)) == least_cost(old, new), (seed, old, new)


def test_the_choice_is_made_between_long_common_runs():
    runs = [lines(f"line {n} of run {run}" for n in range(20000)) for run in range(3)]
    write_pair(OLD.join(runs), NEW.join(runs))
    diff = mydiff("a", "b")
    assert cost_of(diff)[0] == 26 and b"< def load" not in diff, diff
