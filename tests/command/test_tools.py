"""The tests' own tools can fail."""
import random

from harness import VERDICT, lines, run, running, shell
from oracle import least_edits


def fails(action):
    try:
        action()
    except AssertionError:
        return True
    return False


def crash_in_background():
    with running("sh", "-c", "kill -SEGV $$", status=1):
        pass


def test_a_death_by_a_signal_fails_a_test():
    assert fails(lambda: run("sh", "-c", "kill -SEGV $$", status=VERDICT))
    assert fails(lambda: shell("sh -c 'kill -SEGV $$' | cat", status=VERDICT))
    assert fails(crash_in_background)


def test_the_oracle_agrees_with_the_plain_table():
    for seed in range(200):
        rng = random.Random(seed)
        old, new = (rng.choices("abcd", k=rng.randrange(40)) for _ in range(2))
        row = list(range(len(new) + 1))
        for line in old:
            above, row = row, [row[0] + 1]
            for at, other in enumerate(new):
                row.append(above[at] if line == other else 1 + min(row[at], above[at + 1]))
        assert least_edits(lines(old).encode(), lines(new).encode()) == row[-1], seed
