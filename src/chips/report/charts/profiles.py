"""A grid of small curves, each drawn over the mean of its column."""

from collections.abc import Sequence

import numpy as np
from markupsafe import Markup

from chips.models.base import Floats
from chips.report import svg

_WIDTH = 64
_HEIGHT = 34
_GAP = 8
_WIDEST_NAME = 150
_ROWS_UNDER_A_HEADING = 20


def profiles_chart(title: str, rows: Sequence[str], columns: Sequence[str], values: Floats) -> Markup:
    """`values` has shape (rows, columns, points). A curve with a NaN is left out. A column has one scale."""
    left = min(max(map(svg.text_width, rows)), _WIDEST_NAME) + 10
    tops = [22 * (1 + place // _ROWS_UNDER_A_HEADING) + (_HEIGHT + 3) * place for place in range(len(rows))]
    parts = [
        svg.text(left - 8, top + _HEIGHT / 2, name, "end", _WIDEST_NAME)
        for name, top in zip(rows, tops, strict=True)
    ]
    for place, name in enumerate(columns):
        x = left + (_WIDTH + _GAP) * place
        parts += [
            svg.text(x + _WIDTH / 2, top - 11, name, "middle", font_size=11, fill=svg.MUTED)
            for top in tops[::_ROWS_UNDER_A_HEADING]
        ]
        parts += _column(x, tops, values[:, place])
    return svg.drawing(left + (_WIDTH + _GAP) * len(columns), tops[-1] + _HEIGHT + 2, title, parts)


def _column(x: float, tops: Sequence[int], curves: Floats) -> list[Markup]:
    drawn = ~np.isnan(curves).any(axis=1)
    parts = [
        svg.text(x + _WIDTH / 2, tops[row] + _HEIGHT / 2, "absent", "middle", fill=svg.MUTED)
        for row in np.flatnonzero(~drawn).tolist()
    ]
    if not drawn.any():
        return parts
    low = curves[drawn].min()
    high = curves[drawn].max()
    depths = _HEIGHT - 2 - (_HEIGHT - 4) * (curves - low) / max(high - low, 1e-9)
    mean = depths[drawn].mean(axis=0)
    across = np.linspace(x + 2, x + _WIDTH - 2, curves.shape[1]).tolist()
    for row in np.flatnonzero(drawn).tolist():
        usual, own = (list(zip(across, (d + tops[row]).tolist(), strict=True)) for d in (mean, depths[row]))
        parts.append(svg.rect(x, tops[row], _WIDTH, _HEIGHT, "#f4f6f9"))
        parts += [svg.polyline(usual, svg.ORANGE), svg.polyline(own, svg.BLUE, stroke_width=1.6)]
    return parts
