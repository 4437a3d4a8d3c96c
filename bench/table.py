"""Results as rows, and rows as a Markdown table or a chart."""
import math
from html import escape
from typing import NamedTuple


class Row(NamedTuple):
    work: str
    unit: str
    ours: float
    peer: str
    theirs: float
    ratio: float  # above 1, Hayfork is better
    target: float  # 0 for none


def figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def markdown(title: str, rows: list[Row], with_targets: bool = False) -> str:
    table = [["Work", "Hayfork", "Against", "", "Ratio", "Target"], ["---", "--:", "---", "--:", "--:", "---"]]
    for row in rows:
        target = f"{row.target:.3g}" + (" **missed**" if row.ratio < row.target else "")
        table.append([row.work, f"{figure(row.ours)} {row.unit}", row.peer, f"{figure(row.theirs)} {row.unit}",
                      figure(row.ratio), target if row.target else ""])
    lines = ["| " + " | ".join(cells if with_targets else cells[:-1]) + " |" for cells in table]
    return "\n".join([f"### {title}", "", *lines, ""])


def chart(rows: list[Row]) -> str:
    """A bar for each row, on a logarithmic scale that starts level with the peer."""
    left, decade, step, top = 400, 130, 26, 44
    height = top + step * len(rows) + 30
    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 860 {height}" '
             'font-family="sans-serif" font-size="13" fill="#222">',
             f'<rect width="860" height="{height}" fill="#fff"/>',
             '<text x="430" y="24" text-anchor="middle" font-size="15" font-weight="bold">'
             'Speed of Hayfork over the fastest peer</text>']
    for power in range(4):
        x = left + decade * power
        parts += [f'<path d="M{x} {top - 6}V{height - 26}" stroke="#ccc"/>',
                  f'<text x="{x}" y="{height - 10}" text-anchor="middle">{10 ** power}x</text>']
    for number, row in enumerate(rows):
        y, size = top + step * number, decade * math.log10(row.ratio)
        label = escape(f"{row.work} ({row.peer})".replace("`", ""))
        parts += [f'<text x="{left - 10}" y="{y + 13}" text-anchor="end">{label}</text>',
                  f'<rect x="{left + min(size, 0):.0f}" y="{y}" width="{abs(size):.0f}" '
                  'height="18" fill="#2b7a4b"/>',
                  f'<text x="{left + max(size, 0) + 6:.0f}" y="{y + 13}">{figure(row.ratio)}x</text>']
    return "\n".join(parts) + "\n</svg>\n"
