"""Naming the rows of a tree or a matrix: each text, or, where they are too many, stretches of them."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from numpy.typing import NDArray

from chips.report.overview.colouring import Colouring, Group
from chips.report.overview.figures.canvas import (
    LABEL_SIZE,
    LINE,
    POINTS_PER_INCH,
    STARRED_BOX,
    draw_markers,
    shifted,
)
from chips.report.overview.subject import MOST_STARS_NAMED, Subject
from chips.report.svg import INK

# To the right of the axes.
_STRIP = 5
_TICKS = 12
_BRACKET = 17
_NAMES = 31


def name_each(axes: Axes, colouring: Colouring, order: Sequence[int]) -> None:
    """On the right. Row `i` is at height `i`, and holds the text `order[i]`."""
    edge = axes.get_yaxis_transform()
    places = np.column_stack([np.ones(len(order)), np.argsort(order)])
    draw_markers(axes, colouring, places, 3.6, transform=shifted(axes, edge, 5))
    beside = shifted(axes, edge, 12)
    for row, text in enumerate(order):
        axes.text(1, row, colouring.labels[text], transform=beside, **label_style(colouring, text))


def name_stretches(axes: Axes, subject: Subject, order: Sequence[int], height: float) -> None:
    """A strip of the rows' colours, ticks for copies and books, and names for stretches and starred texts."""
    colouring = subject.colouring
    groups = [colouring.groups[text] for text in order]
    rows_per_line = LINE * len(order) / height
    runs = _runs(groups)
    _bars(axes, _STRIP, 7, [(a - 0.5, b - 0.5) for _, a, b in runs], [group.colour for group, _, _ in runs])
    marked = _runs([bool(subject.analysis.texts[text].marks) for text in order])
    _bars(axes, _TICKS, 3, [(a - 0.5, b - 0.5) for is_marked, a, b in marked if is_marked], [INK])

    stretches = _stretches(groups, round(0.6 * rows_per_line))
    ends = [(start - 0.5 + rows_per_line / 10, end - 0.5 - rows_per_line / 10) for _, start, end in stretches]
    _bars(axes, _BRACKET, 0.6, ends, [group.colour for group, _, _ in stretches])
    names = [
        ((a + b - 1) / 2, _stretch_name(group, groups[a:b]), _style(group.colour))
        for group, a, b in stretches
    ]
    starred = [(row, text) for row, text in enumerate(order) if colouring.starred[text]]
    if len(starred) <= MOST_STARS_NAMED:
        names += [(row, f"★ {colouring.labels[text]}", label_style(colouring, text)) for row, text in starred]
    names.sort(key=lambda name: name[0])
    places = _spread(np.array([row for row, _, _ in names]), rows_per_line)

    edge = axes.get_yaxis_transform()
    width = axes.bbox.width * POINTS_PER_INCH / axes.figure.dpi
    leaders = []
    for (row, name, style), place in zip(names, places, strict=True):
        axes.text(1, place, name, transform=shifted(axes, edge, _NAMES), **style)
        leaders.append([(1 + _BRACKET / width, row), (1 + (_NAMES - 2) / width, place)])
    colours = [style["color"] for _, _, style in names]
    _add(axes, LineCollection(leaders, colors=colours, linewidths=0.5, transform=edge))


def label_style(colouring: Colouring, text: int) -> dict:
    style = _style(colouring.groups[text].colour)
    return {**style, "bbox": STARRED_BOX} if colouring.starred[text] else style


def _style(colour: str) -> dict:
    return {"color": colour, "size": LABEL_SIZE, "va": "center_baseline"}


def _runs(values: Sequence) -> list[tuple]:
    """(value, start, end) of each run of equal values."""
    starts = [row for row in range(len(values)) if not row or values[row] != values[row - 1]]
    return [(values[start], start, end) for start, end in pairwise([*starts, len(values)])]


def _stretches(groups: Sequence[Group], fewest: int, start: int = 0) -> list[tuple[Group, int, int]]:
    """(group, start, end): where one group's rows most outnumber the others, and so on above and below."""
    if not groups:
        return []
    kinds = list(dict.fromkeys(groups))
    is_own = np.array([kinds.index(group) for group in groups]) == np.arange(len(kinds))[:, None]
    leads = np.pad(np.where(is_own, 1, -1).cumsum(axis=1), ((0, 0), (1, 0)))
    gains = leads - np.minimum.accumulate(leads, axis=1)
    if gains.max() < fewest:
        return []
    kind, end = divmod(int(gains.argmax()), gains.shape[1])
    first = int(np.flatnonzero(gains[kind, :end] == 0)[-1])
    above = _stretches(groups[:first], fewest, start)
    return [*above, (kinds[kind], start + first, start + end), *_stretches(groups[end:], fewest, start + end)]


def _stretch_name(group: Group, rows: Sequence[Group]) -> str:
    own = rows.count(group)
    return f"{group.name} ({own:,})" if own == len(rows) else f"{group.name} ({own:,} of {len(rows):,})"


def _spread(places: NDArray, gap: float) -> NDArray:
    """The nearest places that are in the same order and a gap apart."""
    from scipy.optimize import isotonic_regression

    steps = gap * np.arange(len(places))
    return isotonic_regression(places - steps).x + steps if len(places) else places


def _bars(axes: Axes, right: float, width: float, ends: Sequence[tuple], colours: Sequence[str]) -> None:
    lines = [[(1, start), (1, end)] for start, end in ends]
    beside = shifted(axes, axes.get_yaxis_transform(), right)
    _add(axes, LineCollection(lines, colors=colours, linewidths=width, capstyle="butt", transform=beside))


def _add(axes: Axes, lines: LineCollection) -> None:
    lines.set_clip_on(False)
    lines.set_in_layout(False)
    axes.add_collection(lines, autolim=False)
