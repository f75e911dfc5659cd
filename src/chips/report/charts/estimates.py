"""Proportions with their intervals, one in each row."""

from collections.abc import Sequence
from dataclasses import dataclass

from markupsafe import Markup

from chips.report import svg

_ROW = 27
_PLOT = 620
_WIDEST_LABEL = 270


@dataclass(frozen=True)
class Estimate:
    """`others` are further values to mark, in the order of the chart's `legend`."""

    label: str
    value: float
    low: float
    high: float
    remark: str
    strong: bool = False
    others: Sequence[float | None] = ()


def estimates_chart(title: str, rows: Sequence[Estimate], legend: Sequence[str]) -> Markup:
    """`legend` names the estimates, then at most two other values. An empty name is left out."""
    left = min(max(svg.text_width(row.label, 13) for row in rows), _WIDEST_LABEL) + 18
    lowest = min(value for row in rows for value in (row.low, *row.others) if value is not None)
    ticks = svg.round_ticks(lowest, 1, 10)
    top = 30
    x = svg.Scale(ticks[0], 1, left, left + _PLOT)
    bottom = top + _ROW * len(rows)
    width = x(1) + 28 + max(svg.text_width(row.remark, 13) for row in rows)
    parts = [
        svg.rect(0, top + _ROW * place, width, _ROW, svg.tint(svg.BLUE, 0.09), rx=4)
        for place, row in enumerate(rows)
        if row.strong
    ]
    for tick in ticks:
        parts.append(svg.line(x(tick), top, x(tick), bottom))
        parts.append(svg.text(x(tick), bottom + 12, f"{100 * tick:.4g}%", "middle", fill=svg.MUTED))
    for place, row in enumerate(rows):
        y = top + _ROW * (place + 0.5)
        weight = 700 if row.strong else None
        parts.append(svg.text(left - 12, y, row.label, "end", _WIDEST_LABEL - 20, font_weight=weight))
        parts.append(svg.line(x(row.low), y, x(row.high), y, svg.BLUE, stroke_width=2.5))
        parts += [_mark(kind, x(v), y) for kind, v in enumerate((row.value, *row.others)) if v is not None]
        parts.append(svg.text(x(1) + 18, y, row.remark, font_weight=weight))
    start = left + 6
    for kind, name in (entry for entry in enumerate(legend) if entry[1]):
        parts += [_mark(kind, start, (12, 19, 5)[kind]), svg.text(start + 11, 12, name, fill=svg.MUTED)]
        start += svg.text_width(name) + 28
    return svg.drawing(width, bottom + 24, title, parts)


def _mark(kind: int, x: float, y: float) -> Markup:
    """Shape and place tell the kinds apart without their colour."""
    if kind == 0:
        return svg.circle(x, y, 4.5, svg.BLUE)
    tip, base, colour = (y - 3, y - 11, svg.MUTED) if kind == 1 else (y + 3, y + 11, svg.VERMILION)
    points = f"{x:.1f},{tip} {x - 4.5:.1f},{base} {x + 4.5:.1f},{base}"
    return svg.element("polygon", points=points, fill=colour)
