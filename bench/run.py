"""Time mydiff beside GNU diff and git with hyperfine, and print a table."""

import argparse
import json
import os
import shlex
import subprocess
import tempfile
from dataclasses import dataclass, field
from pathlib import Path
from statistics import median

from workloads import KINDS, write_pair

GIT = ["git", "diff", "--no-index", "--no-ext-diff", "--no-color", "--no-renames"]
ENV = {**os.environ, "LC_ALL": "C.UTF-8", "GIT_CONFIG_GLOBAL": os.devnull}
GIVE_UP_SECONDS = 20
LAPS = 5
LAP_SECONDS = 0.2

# Linux reports its free pages to the host of a virtual machine after two seconds.
PAUSE_SECONDS = 2.6


@dataclass
class Runner:
    argv: list[str]
    mebibytes: float
    changed: int
    times: list[float] = field(default_factory=list)


def count_changed(diff: Path) -> int:
    """Count the changed lines of a unified diff, but not its headers."""
    changed = old_left = new_left = 0
    with diff.open("rb") as lines:
        for line in lines:
            if old_left or new_left:
                changed += line[:1] in b"-+"
                old_left -= line[:1] in b"- "
                new_left -= line[:1] in b"+ "
            elif line.startswith(b"@@ "):
                old_left, new_left = (
                    int(part.partition(b",")[2] or 1) for part in line.split()[1:3]
                )
    return changed


def warm_up(argv: list[str], scratch: Path) -> Runner | None:
    """Run ARGV once; return None if it takes too long to repeat."""
    output, report = scratch / "output", scratch / "report"
    with output.open("wb") as sink:
        trial = subprocess.run(
            ["time", "-q", "-f%M", "-o", report, "timeout", str(GIVE_UP_SECONDS), *argv],
            stdout=sink,
            env=ENV,
        )
    if trial.returncode == 124:
        return None
    if trial.returncode > 1:
        raise SystemExit(f"bench: {shlex.join(argv)}: status {trial.returncode}")
    return Runner(argv, int(report.read_text()) / 1024, count_changed(output))


def run_lap(runner: Runner, scratch: Path, pauses: bool) -> None:
    """Time RUNNER once after a pause, or else several times in a loop."""
    runs = min(1 + int(LAP_SECONDS / runner.times[-1]), 20) if runner.times and not pauses else 1
    report = scratch / "report"
    subprocess.run(
        [
            "hyperfine",
            "--shell=none",
            "--ignore-failure",
            "--style=none",
            f"--runs={runs}",
            *([f"--prepare=sleep {PAUSE_SECONDS}"] if pauses else []),
            f"--output={scratch / 'output'}",
            f"--export-json={report}",
            shlex.join(runner.argv),
        ],
        env=ENV,
        check=True,
        stderr=subprocess.DEVNULL,
    )
    runner.times += json.loads(report.read_text())["results"][0]["times"]


def print_row(name: str, mydiff: str, old: Path, new: Path, scratch: Path, pauses: bool) -> None:
    operands = ["--", str(old), str(new)]
    ours = warm_up([mydiff, "-ruN", *operands], scratch)
    if ours is None:
        raise SystemExit(f"bench: {name}: mydiff took over {GIVE_UP_SECONDS} seconds")
    commands = [["diff", "-ruN"]] + ([] if old.is_dir() else [GIT, [*GIT, "--histogram"]])
    peers = [peer for command in commands if (peer := warm_up(command + operands, scratch))]

    # A machine's speed drifts, so the programs take turns.
    for runner in [ours, *peers] * LAPS:
        run_lap(runner, scratch, pauses)
    fastest = min((median(peer.times) for peer in peers), default=GIVE_UP_SECONDS)
    shortest = f"{min(peer.changed for peer in peers):,}" if peers else "none finished"
    print(
        f"| {name} | {'' if peers else 'over '}{fastest / median(ours.times):.1f} | {ours.changed:,} "
        f"| {shortest} | {ours.mebibytes:.0f} |",
        flush=True,
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("mydiff")
    parser.add_argument(
        "pair", nargs="*", type=Path, metavar="OLD NEW", help="by default, seeded pairs"
    )
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--pause", action="store_true", help="wait before each run")
    args = parser.parse_intermixed_args()
    if len(args.pair) not in (0, 2):
        parser.error("give both OLD and NEW, or neither")
    print(
        "| workload | speed-up | changed lines | best peer's | MiB |\n| --- | --: | --: | --: | --: |"
    )
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        for name in ["given pair"] if args.pair else KINDS:
            old, new = args.pair or write_pair(name, scratch, args.seed)
            print_row(name, args.mydiff, old, new, scratch, args.pause)


if __name__ == "__main__":
    main()
