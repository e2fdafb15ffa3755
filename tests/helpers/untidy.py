"""Untidy pairs of files from the generator in untidy.c, and what their options should make of them."""
import re
from typing import NamedTuple

from harness import BUILD, succeed
from replay import split_lines


class Drawing(NamedTuple):
    old: bytes
    new: bytes
    options: list


def draw(seed, lines=30, distinct=False, ascii=False):
    """Return the drawing for SEED.  untidy.h explains the arguments."""
    numbers = (str(int(number)) for number in (seed, lines, distinct, ascii))
    old, new, *options, _ = succeed(BUILD / "tests/draw", *numbers).split(b"\0")
    return Drawing(old, new, [option.decode() for option in options])


def key(line, options):
    """Return what OPTIONS compare of a drawn LINE, or None if they ignore the whole line."""
    text = line.decode(errors="surrogateescape")
    if "--strip-trailing-cr" in options:
        text = text.replace("\r\n", "\n")
    text, newline, _ = text.partition("\n")
    if "-I^NOTE " in options and text.startswith("NOTE "):
        return None
    if masks := [option[7:] for option in options if option.startswith("--mask=")]:
        text = re.sub("|".join(masks), "", text)
    if "-E" in options:
        text = re.sub("^(\ufeff?)\t", r"\1        ", text)
    if {"-w", "-b", "-Z"} & set(options):
        text, newline = text.rstrip(" \t\r"), ""
    if {"-w", "-b"} & set(options):
        text = re.sub("[ \t\r]+", "" if "-w" in options else " ", text)
    if "-B" in options and not text:
        return None
    if "--tolerance=1e-6" in options:
        text = text.replace("0.50000001", "0.5")
    return (text.lower() if "-i" in options else text) + newline * ("--ignore-order" not in options)


def keys(lines, options):
    """Return the keys of the LINES that OPTIONS do not ignore.  LINES may be a whole text."""
    lines = split_lines(lines) if isinstance(lines, bytes) else lines
    found = [found for line in lines if (found := key(line, options)) is not None]
    return sorted(found) if "--ignore-order" in options else found
