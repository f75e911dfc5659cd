"""Shaded grids: scores over settings, and confusion matrices."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from markupsafe import Markup
from numpy.typing import NDArray

from chips.report import svg

_ROW = 24
_WIDEST_LABEL = 420
_WIDEST_NAME = 170
# Dark ink stays legible on a tint up to this strength.
_DARKEST = 0.6
# Differences smaller than this are noise, and should not be shaded as if they were a slope.
# Nor should one hopeless setting make all the good ones look alike.
_LEAST_RANGE = 0.02
_WIDEST_RANGE = 0.1


@dataclass(frozen=True)
class Cell:
    value: float
    label: str
    chosen: bool = False


def surface_chart(
    title: str, down: str, across: str, columns: Sequence[str], cells: Mapping[tuple[str, str], Cell]
) -> Markup:
    """`cells` are keyed by (row, column). `down` and `across` name the two."""
    rows = list(dict.fromkeys(row for row, _ in cells))
    left = min(max(map(svg.text_width, [down, *rows])), _WIDEST_LABEL) + 10
    step = min(max(map(svg.text_width, [*columns, *(cell.label for cell in cells.values())])), 110) + 14
    high = max(cell.value for cell in cells.values())
    low = max(min(high - _LEAST_RANGE, *(cell.value for cell in cells.values())), high - _WIDEST_RANGE)
    shade = svg.Scale(low, high, 0.04, _DARKEST)
    top = 40
    span = step * len(columns)
    parts = [
        svg.text(left + span / 2, 9, across, "middle", span, fill=svg.MUTED),
        svg.text(left - 8, 28, down, "end", _WIDEST_LABEL, fill=svg.MUTED),
        *(svg.text(left + step * (i + 0.5), 28, name, "middle", step) for i, name in enumerate(columns)),
        *(svg.text(left - 8, top + _ROW * (i + 0.5), n, "end", _WIDEST_LABEL) for i, n in enumerate(rows)),
    ]
    for (row, column), cell in cells.items():
        x = left + step * columns.index(column)
        y = top + _ROW * rows.index(row)
        frame, weight = (svg.INK, 700) if cell.chosen else (None, None)
        fill = svg.tint(svg.BLUE, shade(max(cell.value, low)))
        parts.append(svg.rect(x + 1, y + 1, step - 2, _ROW - 2, fill, stroke=frame, stroke_width=2))
        parts.append(svg.text(x + step / 2, y + _ROW / 2, cell.label, "middle", font_weight=weight))
    return svg.drawing(left + span + 2, top + _ROW * len(rows) + 2, title, parts)


def confusion_chart(title: str, names: Sequence[str], matrix: NDArray[np.intp]) -> Markup:
    step = min(max(560 // len(names), 16), 48)
    margin = min(max(map(svg.text_width, names)), _WIDEST_NAME) + 30
    end = margin + step * len(names)
    totals = matrix.sum(axis=1)
    middle = (margin + end) / 2
    parts = [
        svg.text(middle, 8, "Named author", "middle", fill=svg.MUTED),
        svg.text(-middle, 8, "True author", "middle", fill=svg.MUTED, transform="rotate(-90)"),
    ]
    for place in range(len(names) + 1):
        at = margin + step * place
        parts += [svg.line(margin, at, end, at), svg.line(at, margin, at, end)]
    for place, name in enumerate(names):
        at = margin + step * (place + 0.5)
        parts.append(svg.text(margin - 6, at, name, "end", _WIDEST_NAME))
        parts.append(svg.text(6 - margin, at, name, None, _WIDEST_NAME, transform="rotate(-90)"))
    for true, named in np.argwhere(matrix).tolist():
        x = margin + step * named
        y = margin + step * true
        works = int(matrix[true, named])
        strength = 0.18 + (_DARKEST - 0.18) * works / totals[true]
        fill = svg.tint(svg.BLUE if true == named else svg.VERMILION, strength)
        size = min(svg.FONT_SIZE, (step - 1) / svg.text_width(str(works), 1))
        tip = svg.tooltip(f"{works} of {totals[true]} by {names[true]} given to {names[named]}")
        label = svg.text(x + step / 2, y + step / 2, str(works), "middle", font_size=size)
        parts.append(svg.element("g", tip + svg.rect(x, y, step, step, fill) + label))
    return svg.drawing(end + 12, end + 12, title, parts)
