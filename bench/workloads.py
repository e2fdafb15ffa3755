"""Seeded pairs of files, one for each kind of input that costs a diff dear."""

import random
from collections.abc import Callable
from pathlib import Path

Lines = list[str]
Pair = tuple[Lines, Lines]
Maker = Callable[[random.Random, int], Pair]


def scatter(
    rng: random.Random, old: Lines, edits: int, fresh: Callable[[], str], longest: int = 1
) -> Pair:
    """Return OLD and a copy with EDITS runs of up to LONGEST lines changed."""
    new: Lines = []
    at = 0
    for place in sorted(rng.sample(range(len(old)), edits)):
        new += old[at:place]
        kind = rng.choice(("insert", "delete", "replace"))
        if kind != "delete":
            new += [fresh() for _ in range(rng.randint(1, longest))]
        at = max(at, place + (0 if kind == "insert" else rng.randint(1, longest)))
    return old, new + old[at:]


def record(rng: random.Random) -> str:
    return f"{rng.randrange(10**7)};{rng.getrandbits(56):x};{rng.random():.4f}"


def records(rng: random.Random, count: int) -> Lines:
    return [record(rng) for _ in range(count)]


def small(rng: random.Random, _size: int) -> Pair:
    return scatter(rng, records(rng, 40), 4, lambda: record(rng))


def long_lines(rng: random.Random, size: int) -> Pair:
    def event() -> str:
        return f'level=info service=checkout message="order stored" took={rng.randrange(999)} key={record(rng)}'

    return scatter(rng, [event() for _ in range(4 * size)], size // 500, event)


def many_edits(rng: random.Random, size: int) -> Pair:
    return scatter(rng, records(rng, 2 * size), size // 5, lambda: record(rng))


def moved_blocks(rng: random.Random, size: int) -> Pair:
    blocks = [records(rng, 400) for _ in range(size // 400)]
    order = sorted(
        range(len(blocks)), key=lambda i: rng.uniform(0, len(blocks)) if i % 10 == 0 else i
    )
    return [line for block in blocks for line in block], [line for i in order for line in blocks[i]]


def reordered(rng: random.Random, size: int) -> Pair:
    old = records(rng, size // 2)
    return old, sorted(old)


def few_values(rng: random.Random, size: int) -> Pair:
    return rng.choices("abcdefgh", k=size // 3), rng.choices("abcdefgh", k=size // 3)


def generated_code(rng: random.Random, size: int) -> Pair:
    """Accessors as a schema compiler writes them: most lines are boilerplate."""
    shapes = [
        "  }",
        "",
        "  return result;",
        "  if (has_bits & {small}) {{",
        "    break;",
        "  case {small}:",
        "    size += encoded_size({small});",
        "  /* generated */",
        "    write_tag(out, {large});",
        "static int field_{large}(message *m) {{",
    ]

    def statement() -> str:
        return (
            rng.choice(shapes)
            .replace("  }", "  }}")
            .format(small=rng.randrange(32), large=rng.randrange(2000))
        )

    return scatter(rng, [statement() for _ in range(size)], size // 25, statement, 3)


def generated_table(rng: random.Random, size: int) -> Pair:
    """A parser's table: a few hundred distinct lines, in a shorter file."""

    def entry() -> str:
        return f"    {{ SHIFT, {int(rng.paretovariate(0.6)) % 400} }},"

    return scatter(rng, [entry() for _ in range(size // 5)], size // 50, entry, 2)


def periodic(rng: random.Random, size: int) -> Pair:
    return scatter(
        rng,
        [f"line {i % 7}" for i in range(4 * size)],
        size // 25,
        lambda: f"line {rng.randrange(7)}",
    )


def two_periods(_rng: random.Random, size: int) -> Pair:
    return [str(i % 2) for i in range(4 * size)], [str(i % 3) for i in range(4 * size)]


def reversed_file(rng: random.Random, size: int) -> Pair:
    old = [record(rng) if i % 3 else "" for i in range(2 * size)]
    return old, old[::-1]


def one_line(rng: random.Random, size: int) -> Pair:
    return scatter(rng, ["same"] * (10 * size), 50, lambda: "other")


def one_more(_rng: random.Random, size: int) -> Pair:
    return ["same"] * (20 * size), ["same"] * (20 * size + 1)


def lopsided(rng: random.Random, size: int) -> Pair:
    return rng.choices("abcdef", k=10 * size), rng.choices("abcdef", k=20)


def shared_prefix(rng: random.Random, size: int) -> Pair:
    old = ["x" * 4000 + record(rng) for _ in range(size // 25)]
    return old, rng.sample(old, len(old))


def unrelated(rng: random.Random, size: int) -> Pair:
    return records(rng, 2 * size), records(rng, 2 * size)


KINDS: dict[str, Maker] = {
    maker.__name__.replace("_", "-"): maker
    for maker in (
        small,
        long_lines,
        many_edits,
        moved_blocks,
        reordered,
        few_values,
        generated_code,
        generated_table,
        periodic,
        two_periods,
        reversed_file,
        one_line,
        one_more,
        lopsided,
        shared_prefix,
        unrelated,
    )
}


def write_pair(kind: str, folder: Path, seed: int = 1, size: int = 100_000) -> tuple[Path, Path]:
    """Write the files "old" and "new" of KIND in FOLDER, and return them."""
    folder.mkdir(parents=True, exist_ok=True)
    paths = folder / "old", folder / "new"
    for path, lines in zip(paths, KINDS[kind](random.Random(f"{kind} {seed}"), size)):
        path.write_text("".join(f"{line}\n" for line in lines))
    return paths
