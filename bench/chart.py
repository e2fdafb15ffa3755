"""Draw the speed-ups in the first Markdown table on standard input as SVG."""

import re
import sys
from xml.sax.saxutils import escape

WIDTH, LEFT, TOP, ROW, BAR_ROOM = 640, 110, 46, 26, 470


def read_rows(markdown: str) -> list[tuple[str, float]]:
    table = next(block for block in markdown.split("\n\n") if block.startswith("|"))
    rows = re.findall(r"(?m)^\| *([^|]+?) *\| *([0-9.]+) *\|", table)
    return [(name, float(ratio)) for name, ratio in rows]


def main() -> None:
    rows = sorted(read_rows(sys.stdin.read()), key=lambda row: -row[1])
    scale = BAR_ROOM / rows[0][1]
    bottom = TOP + ROW * len(rows)
    print(
        f"<svg xmlns='http://www.w3.org/2000/svg' width='{WIDTH}' height='{bottom + 28}' font-family='sans-serif'"
        " font-size='13'>\n<rect width='100%' height='100%' fill='#fff'/>\n"
        "<text x='16' y='26' font-size='15'>Times as fast as the fastest of GNU diff, git and git --histogram, in a loop</text>"
    )
    for index, (name, ratio) in enumerate(rows):
        y = TOP + ROW * index
        print(
            f"<text x='{LEFT - 8}' y='{y + 14}' text-anchor='end'>{escape(name)}</text>"
            f"<rect x='{LEFT}' y='{y}' width='{ratio * scale:.1f}' height='19' fill='#2166ac'/>"
            f"<text x='{LEFT + ratio * scale + 6:.1f}' y='{y + 14}'>{ratio:g}</text>"
        )
    print(
        f"<path d='M{LEFT + scale:.1f} {TOP - 4}V{bottom + 2}' stroke='#f4a236' stroke-width='2'/>"
        f"<text x='{LEFT + scale:.1f}' y='{bottom + 17}' text-anchor='middle'>same speed</text>\n</svg>"
    )


if __name__ == "__main__":
    main()
