"""Rebuild NEW from OLD and a diff by its line numbers alone: no search for context, and no fuzz.

Each reader turns one format into edits (old_start, old_count, new_start, new_lines).  The starts count from 0,
and new_start is None where the format has none.
"""
import base64
import json
import re

NO_NEWLINE = b"\\ No newline at end of file\n"


def split_lines(text):
    return re.findall(rb"[^\n]*\n|[^\n]+", text)


def diff_lines(diff):
    """Return the lines of DIFF, taking the newline off those that are said to lack it."""
    found = []
    for line in split_lines(diff):
        if line == NO_NEWLINE:
            found[-1] = found[-1][:-1]
        else:
            found.append(line)
    return found


def sections(diff, heading):
    """Yield the groups of each line that matches HEADING, and the lines up to the next such."""
    rows = diff_lines(diff)
    starts = [at for at, row in enumerate(rows) if re.match(heading, row)]
    for start, end in zip(starts, starts[1:] + [len(rows)]):
        yield re.match(heading, rows[start]).groups(), rows[start + 1 : end]


def span(first, last, is_empty):
    """An empty range is named by the line before it."""
    return (int(first), 0) if is_empty else (int(first) - 1, int(last or first) - int(first) + 1)


def read_normal(diff):
    for (old, old_last, letter, new, new_last), body in sections(
        diff, rb"(\d+),?(\d*)([acd])(\d+),?(\d*)\n"
    ):
        added = [row[2:] for row in body if row.startswith(b">")]
        new_start, new_count = span(new, new_last, letter == b"d")
        assert new_count == len(added)
        yield *span(old, old_last, letter == b"a"), new_start, added


def read_unified(diff):
    for (old, old_count, new, new_count), body in sections(
        diff, rb"@@ -(\d+),?(\d*) \+(\d+),?(\d*) @@"
    ):
        old_count, new_count = int(old_count or 1), int(new_count or 1)
        kept = [row[1:] for row in body if not row.startswith(b"-")]
        assert (old_count, new_count) == (sum(not row.startswith(b"+") for row in body), len(kept))
        yield int(old) - (old_count > 0), old_count, int(new) - (new_count > 0), kept


def read_context_0(diff):
    for (old, old_last), body in sections(diff, rb"\*\*\* (\d+),?(\d*) \*\*\*\*\n"):
        middle = next(at for at, row in enumerate(body) if row.startswith(b"--- "))
        added = [row[2:] for row in body[middle + 1 :] if not row.startswith(b"***")]
        new, new_last = re.match(rb"--- (\d+),?(\d*)", body[middle]).groups()
        yield *span(old, old_last, middle == 0), span(new, new_last, not added)[0], added


def read_ed(diff):
    for (old, old_last, letter), body in reversed(list(sections(diff, rb"(\d+),?(\d*)([acd])\n"))):
        yield *span(old, old_last, letter == b"a"), None, body[:-1]


def read_forward_ed(diff):
    for (letter, old, old_last), body in sections(diff, rb"([acd])(\d+) ?(\d*)\n"):
        yield *span(old, old_last, letter == b"a"), None, body[:-1]


def read_rcs(diff):
    for (letter, old, count), body in sections(diff, rb"([ad])(\d+) (\d+)\n"):
        yield (int(old), 0, None, body) if letter == b"a" else (int(old) - 1, int(count), None, [])


def read_json(diff):
    for hunk in json.loads(diff)["hunks"]:
        for side in "old", "new":
            numbers = [edit[f"{side}_line"] for edit in hunk["edits"] if edit[f"{side}_line"]]
            assert numbers == list(
                range(hunk[f"{side}_start"], hunk[f"{side}_start"] + hunk[f"{side}_count"])
            )
        kept = [
            base64.b64decode(edit.get("text_base64", "")) or edit["text"].encode()
            for edit in hunk["edits"]
            if edit["new_line"]
        ]
        yield hunk["old_start"] - 1, hunk["old_count"], hunk["new_start"] - 1, kept


GROUPS = [
    "--unchanged-group-format=",
    "--changed-group-format=@ %de %dm %dE %dF %dL %dM\n%>",
    "--new-line-format=%dn %L",
]


def read_groups(diff):
    for numbers, body in sections(diff, rb"@ (\d+) (\d+) (\d+) (\d+) (\d+) (\d+)\n"):
        old_before, old_after, before, first, last, after = map(int, numbers)
        assert (first, after) == (before + 1, last + 1)
        assert [int(row.split()[0]) for row in body] == list(range(first, after))
        yield old_before, old_after - old_before - 1, before, [
            row.split(b" ", 1)[1] for row in body
        ]


READERS = [
    ([], read_normal),
    (["-U0"], read_unified),
    (["-U1"], read_unified),
    (["-u"], read_unified),
    (["--git", "-U0"], read_unified),
    (["-C0"], read_context_0),
    (["-e"], read_ed),
    (["-f"], read_forward_ed),
    (["-n"], read_rcs),
    (["--json", "-U0"], read_json),
    (["--json"], read_json),
    (GROUPS, read_groups),
]


def replay(old, edits):
    old_lines, new_lines, passed = split_lines(old), [], 0
    for old_start, old_count, new_start, added in edits:
        assert passed <= old_start <= len(old_lines) - old_count
        new_lines += old_lines[passed:old_start]
        assert new_start in (None, len(new_lines))
        new_lines += added
        passed = old_start + old_count
    return b"".join(new_lines + old_lines[passed:])


def check_split(view, old, new):
    """Insist that each row of the --split VIEW has the lines that its numbers name."""
    sides = [text.decode().splitlines() for text in (old, new)]
    halves = 0
    for row in view.decode().replace("→", " ").splitlines()[2:]:
        for side, half in zip(sides, row.split("│")):
            if numbered := re.match(r" *(\d+)(?: [-+ ])?(.*)", half):
                assert numbered[2].split() == side[int(numbered[1]) - 1].split(), row
                halves += 1
    assert halves > 0
