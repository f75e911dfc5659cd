"""Lines and dots against two axes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from markupsafe import Markup

from chips.report import svg

_LEFT = 46
_TOP = 28
_HEIGHT = 200
_WIDEST_LABEL = 130

Point = tuple[float, float]


@dataclass(frozen=True)
class Axis:
    name: str
    ticks: Mapping[float, str]
    log: bool = False

    @classmethod
    def around(cls, name: str, values: Sequence[float]) -> "Axis":
        return cls(name, {tick: f"{tick:g}" for tick in svg.round_ticks(min(values), max(values))})

    @classmethod
    def of_labels(cls, name: str, labels: Sequence[str]) -> "Axis":
        """Label number i stands at i."""
        return cls(name, dict(enumerate(labels)))

    def scale(self, start: float, end: float) -> svg.Scale:
        return svg.Scale(min(self.ticks), max(self.ticks), start, end, self.log)


@dataclass(frozen=True)
class Curve:
    label: str
    points: Sequence[Point]
    colour: str
    strong: bool = False


def curves_chart(
    title: str, across: Axis, up: Axis, curves: Sequence[Curve], ring: Point | None = None
) -> Markup:
    """Each curve is named at its end, so that colour alone never has to tell them apart."""
    x, y, parts = _frame(across, up, 560)
    for curve in sorted(curves, key=lambda curve: curve.strong):
        points = [(x(a), y(b)) for a, b in curve.points]
        parts.append(svg.polyline(points, curve.colour, stroke_width=3 if curve.strong else 1.5))
        parts += [svg.circle(*point, 3 if curve.strong else 2.3, curve.colour) for point in points]
    level = 0.0
    for curve in sorted(curves, key=lambda curve: -curve.points[-1][1]):
        end_x = x(curve.points[-1][0])
        end_y = y(curve.points[-1][1])
        level = max(end_y, level + 14)
        weight = 700 if curve.strong else None
        parts.append(svg.line(end_x + 5, end_y, x.end + 34, level, curve.colour, stroke_dasharray="2 2"))
        parts.append(svg.circle(x.end + 36, level, 3.5, curve.colour))
        parts.append(svg.text(x.end + 43, level, curve.label, None, _WIDEST_LABEL, font_weight=weight))
    width = x.end + 46 + min(max(svg.text_width(curve.label, 13) for curve in curves), _WIDEST_LABEL + 12)
    return svg.drawing(width, max(y.start + 44, level + 10), title, [*parts, *_ring(x, y, ring)])


def dots_chart(title: str, across: Axis, up: Axis, points: Sequence[Point], ring: Point) -> Markup:
    x, y, parts = _frame(across, up, 190 if len(across.ticks) < 4 else 290)
    parts += [svg.circle(x(a), y(b), 3, svg.BLUE, fill_opacity=0.55) for a, b in points]
    return svg.drawing(x.end + 30, y.start + 44, title, [*parts, *_ring(x, y, ring)])


def _frame(across: Axis, up: Axis, width: int) -> tuple[svg.Scale, svg.Scale, list[Markup]]:
    x = across.scale(_LEFT + 26, _LEFT + width - 26)
    y = up.scale(_TOP + _HEIGHT, _TOP)
    parts = [
        svg.text(0, 8, up.name, fill=svg.MUTED),
        svg.text(_LEFT + width / 2, y.start + 34, across.name, "middle", width, fill=svg.MUTED),
    ]
    for tick, label in up.ticks.items():
        parts.append(svg.line(_LEFT, y(tick), _LEFT + width, y(tick)))
        parts.append(svg.text(_LEFT - 5, y(tick), label, "end", fill=svg.MUTED))
    room = (x.end - x.start) / max(len(across.ticks) - 1, 1)
    for tick, label in across.ticks.items():
        parts.append(svg.line(x(tick), y.start, x(tick), y.start + 5, svg.MUTED))
        parts.append(svg.text(x(tick), y.start + 15, label, "middle", min(room, 100), fill=svg.MUTED))
    return x, y, parts


def _ring(x: svg.Scale, y: svg.Scale, point: Point | None) -> list[Markup]:
    return [svg.circle(x(point[0]), y(point[1]), 7, "none", stroke=svg.INK, stroke_width=2)] if point else []
