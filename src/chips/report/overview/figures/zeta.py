"""The words that each author prefers and avoids, a panel for each."""

import math

from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

from chips.report.overview.colouring import one_line
from chips.report.overview.figures.canvas import LABEL_SIZE, LINE, LONGEST_WORD, new_axes, text_width
from chips.report.overview.subject import MOST_ZETA_PANELS, Subject
from chips.report.svg import BLUE, INK, MUTED, VERMILION

_PAGE_WIDTH = 560
_FULL_BAR = 48
_GAP = 14


def zeta(subject: Subject) -> Axes:
    largest = sorted(subject.preferences, key=lambda each: -each.segments)[:MOST_ZETA_PANELS]
    shown = sorted(largest, key=lambda each: each.author)
    each_way = 10 if len(shown) <= 8 else 5
    panels = [[*each.preferred[:each_way], *reversed(each.avoided[:each_way])] for each in shown]
    words = [[one_line(marker.word, LONGEST_WORD) for marker in panel] for panel in panels]
    titles = [one_line(each.author) for each in shown]
    longest = sorted({word for own in words for word in own}, key=len)[-20:]
    half = max(
        _FULL_BAR, *(text_width(word) + 3 for word in longest), *(text_width(t, 8) / 2 for t in titles)
    )
    width = 2 * half + _GAP
    height = (2 * each_way + 3) * LINE
    columns = min(len(shown), max(1, int(_PAGE_WIDTH // width)))
    rows = math.ceil(len(shown) / columns)

    axes = new_axes(columns * width, rows * height)
    axes.set(xlim=(0, columns * width), ylim=(rows * height, 0))
    axes.set_axis_off()
    bars = []
    colours = []
    rules = []
    for number, panel in enumerate(panels):
        middle = (number % columns + 0.5) * width
        top = number // columns * height + LINE
        bottom = top + (2 * each_way + 0.6) * LINE
        axes.text(middle, top - 2, titles[number], ha="center", size=8)
        rules.append([(middle, top + 3), (middle, bottom)])
        rules.append([(middle - _FULL_BAR, bottom), (middle + _FULL_BAR, bottom)])
        for line, (marker, word) in enumerate(zip(panel, words[number], strict=True), start=1):
            y = top + line * LINE - 1
            preferred = marker.zeta > 0
            bars.append([(middle, y), (middle + _FULL_BAR * marker.zeta, y)])
            colours.append(BLUE if preferred else VERMILION)
            x, side = (middle - 3, "right") if preferred else (middle + 3, "left")
            axes.text(x, y, word, ha=side, va="center_baseline", size=LABEL_SIZE)
        for value, name in ((-1, "−1"), (0, "0"), (1, "1")) if number >= len(panels) - columns else ():
            axes.text(middle + value * _FULL_BAR, bottom + 8, name, ha="center", size=6.5, color=MUTED)
    axes.add_collection(LineCollection(bars, colors=colours, linewidths=6.5, capstyle="butt"), autolim=False)
    axes.add_collection(LineCollection(rules, colors=INK, linewidths=0.5), autolim=False)
    caption = "Craig's Zeta: avoided (left) and preferred (right)"
    axes.text(columns * width / 2, rows * height + 6, caption, ha="center", size=8)
    return axes
