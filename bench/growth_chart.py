"""Time against the length of the list, as a chart with a panel for each kind of search."""
import math
from html import escape

# Seconds, by kind of search, then contestant, then number of patterns.
Curves = dict[str, dict[str, dict[int, float]]]

COLOURS = {"Hayfork": "#2b7a4b", "bowtie": "#b5541c", "last release": "#6b6b6b"}
PANELS_A_ROW = 3
PANEL_WIDTH, PANEL_HEIGHT = 290, 250
LEFT, TOP, PLOT_WIDTH, PLOT_HEIGHT = 52, 36, 218, 172
TIME_LABELS = ["10 ms", "0.1 s", "1 s", "10 s", "100 s"]  # one a decade
LEAST_SECONDS = 0.01


def count_label(count: int) -> str:
    for size, letter in (10 ** 6, "M"), (10 ** 3, "k"):
        if count >= size:
            return f"{count // size}{letter}"
    return str(count)


def panel(title: str, curves: dict[str, dict[int, float]]) -> list[str]:
    """Both axes are logarithmic."""
    counts = list(curves["Hayfork"])

    def x_of(count: int) -> float:
        return LEFT + PLOT_WIDTH * counts.index(count) / (len(counts) - 1)

    def y_of(seconds: float) -> float:
        return TOP + PLOT_HEIGHT * (1 - math.log10(seconds / LEAST_SECONDS) / (len(TIME_LABELS) - 1))

    parts = [f'<text x="{LEFT + PLOT_WIDTH / 2}" y="22" text-anchor="middle" font-weight="bold">'
             f'{escape(title.replace("`", ""))}</text>']
    for decade, label in enumerate(TIME_LABELS):
        y = y_of(LEAST_SECONDS * 10 ** decade)
        parts += [f'<path d="M{LEFT} {y:.0f}h{PLOT_WIDTH}" stroke="#ddd"/>',
                  f'<text x="{LEFT - 8}" y="{y + 4:.0f}" text-anchor="end">{label}</text>']
    parts += [f'<text x="{x_of(count):.0f}" y="{TOP + PLOT_HEIGHT + 18}" text-anchor="middle">'
              f'{count_label(count)}</text>' for count in counts]

    for name, times in curves.items():
        points = [(x_of(count), y_of(seconds)) for count, seconds in times.items()]
        line = " ".join(f"{x:.0f},{y:.0f}" for x, y in points)
        parts.append(f'<polyline points="{line}" fill="none" stroke="{COLOURS[name]}" stroke-width="2"/>')
        parts += [f'<circle cx="{x:.0f}" cy="{y:.0f}" r="3" fill="{COLOURS[name]}"/>' for x, y in points]
    return parts


def legend(patience: float) -> list[str]:
    parts = []
    for row, (name, colour) in enumerate(COLOURS.items()):
        parts += [f'<path d="M{LEFT} {60 + 22 * row}h26" stroke="{colour}" stroke-width="3"/>',
                  f'<text x="{LEFT + 34}" y="{64 + 22 * row}">{name}</text>']
    notes = ["Time for the whole command,", "by number of patterns.", f"A curve ends at {patience:.0f} s."]
    return parts + [f'<text x="{LEFT}" y="{146 + 18 * row}">{note}</text>' for row, note in enumerate(notes)]


def growth_chart(curves: Curves, patience: float) -> str:
    panels = [*(panel(title, by_name) for title, by_name in curves.items()), legend(patience)]
    width, height = PANELS_A_ROW * PANEL_WIDTH, math.ceil(len(panels) / PANELS_A_ROW) * PANEL_HEIGHT
    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" '
             'font-family="sans-serif" font-size="12" fill="#222">',
             f'<rect width="{width}" height="{height}" fill="#fff"/>']
    for number, content in enumerate(panels):
        row, column = divmod(number, PANELS_A_ROW)
        parts += [f'<g transform="translate({column * PANEL_WIDTH} {row * PANEL_HEIGHT})">', *content, "</g>"]
    return "\n".join(parts) + "\n</svg>\n"
