"""Colours, scales and shapes for inline SVG. Lengths are in CSS pixels; every string is escaped."""

import math
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from html import escape

from markupsafe import Markup

# Okabe and Ito's colours, which stay apart under every common kind of colour blindness.
BLUE = "#0072b2"
VERMILION = "#d55e00"
GREEN = "#009e73"
ORANGE = "#e69f00"
PINK = "#cc79a7"
SKY = "#56b4e9"
INK = "#1c2430"
MUTED = "#5b6675"
RULE = "#dde2e8"
PALETTE = (BLUE, VERMILION, GREEN, ORANGE, PINK, SKY, INK, MUTED)
FONT_SIZE = 12


@dataclass(frozen=True)
class Scale:
    """Maps `low`…`high` to the pixels `start`…`end`. If they are equal, everything is in the middle."""

    low: float
    high: float
    start: float
    end: float
    log: bool = False

    def __call__(self, value: float) -> float:
        low, high, at = (math.log(v) if self.log else v for v in (self.low, self.high, value))
        return self.start + (self.end - self.start) * ((at - low) / (high - low) if high != low else 0.5)


def round_ticks(low: float, high: float, most: int = 5) -> list[float]:
    """Evenly spaced round numbers that enclose `low` and `high`."""
    rough = ((high - low) or abs(high) / 10 or 1) / most
    unit = 10.0 ** math.floor(math.log10(rough))
    step = unit * next(factor for factor in (1, 2, 5, 10) if factor * unit >= rough * (1 - 1e-9))
    first = math.floor(low / step + 1e-9)
    last = math.ceil(high / step - 1e-9)
    return [round(place * step, 12) for place in range(min(first, last - 1), last + 1)]


def tint(colour: str, strength: float) -> str:
    """From white at 0 to the colour at 1."""
    strength = min(max(strength, 0.0), 1.0)
    return "#" + "".join(f"{round(255 - (255 - part) * strength):02x}" for part in bytes.fromhex(colour[1:]))


def text_width(label: str, size: float = FONT_SIZE) -> float:
    """A generous estimate, since the reader's font is unknown."""
    return size * sum(map(_ems, label))


def shorten(label: str, width: float, size: float = FONT_SIZE) -> str:
    """Cut from the middle, since long names tend to differ at one of their ends."""
    short = label
    kept = min(len(label), int(2 * width / size))
    while kept > 1 and text_width(short, size) > width:
        kept -= 1
        short = label[: kept - kept // 2] + "…" + label[len(label) - kept // 2 :]
    return short


def element(name: str, content: str = "", /, **attributes: object) -> Markup:
    """`stroke_width` is written `stroke-width`, and `class_` `class`. None leaves an attribute out."""
    written = "".join(
        f' {key.rstrip("_").replace("_", "-")}="{_value(value)}"'
        for key, value in attributes.items()
        if value is not None
    )
    inside = content if isinstance(content, Markup) else escape(content)
    return Markup(f"<{name}{written}>{inside}</{name}>" if content else f"<{name}{written}/>")


def drawing(width: float, height: float, label: str, parts: Iterable[Markup]) -> Markup:
    """`label` is what a screen reader says."""
    size = math.ceil(width), math.ceil(height)
    box = f"0 0 {size[0]} {size[1]}"
    return element(
        "svg",
        Markup("").join(parts),
        viewBox=box,
        width=size[0],
        height=size[1],
        role="img",
        aria_label=label,
    )


def tooltip(label: str) -> Markup:
    return element("title", label) if label else Markup("")


def text(
    x: float, y: float, label: str, anchor: str | None = None, width: float | None = None, **style: object
) -> Markup:
    """Centred on `y`. A label wider than `width` is shortened, and shown whole on hovering."""
    shown = label if width is None else shorten(label, width)
    content = shown if shown == label else tooltip(label) + shown
    return element("text", content, x=x, y=y + FONT_SIZE / 3, text_anchor=anchor, **style)


def line(x1: float, y1: float, x2: float, y2: float, stroke: str = RULE, **style: object) -> Markup:
    return element("line", x1=x1, y1=y1, x2=x2, y2=y2, stroke=stroke, **style)


def rect(
    x: float, y: float, width: float, height: float, fill: str, tip: str = "", **style: object
) -> Markup:
    return element("rect", tooltip(tip), x=x, y=y, width=width, height=height, fill=fill, **style)


def circle(x: float, y: float, radius: float, fill: str, tip: str = "", **style: object) -> Markup:
    return element("circle", tooltip(tip), cx=x, cy=y, r=radius, fill=fill, **style)


def polyline(points: Sequence[tuple[float, float]], stroke: str, **style: object) -> Markup:
    path = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
    return element("polyline", points=path, fill="none", stroke=stroke, **style)


def _ems(character: str) -> float:
    if unicodedata.combining(character):
        return 0
    if unicodedata.east_asian_width(character) in "WF" or character in "mwMW%@…":
        return 1
    return 0.76 if character.isupper() else 0.64


def _value(value: object) -> str:
    return f"{round(value, 2):g}" if isinstance(value, float) else escape(str(value))
