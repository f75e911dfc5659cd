"""The rolling attribution as a figure, with the words at each change of hand."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from markupsafe import Markup

from chips.models.base import Floats
from chips.report import svg
from chips.segmentation.cutting import words_around
from chips.segmentation.evidence import FEWEST_WINDOWS
from chips.segmentation.passages import Passage
from chips.segmentation.rolling import Rolling

MOST_CHANGES = 20

_ROWS = 5
_ROW = 34
_TOP = 26
_LEFT = 190
_RIGHT = 970
_GREY = svg.tint(svg.MUTED, 0.55)


@dataclass(frozen=True)
class Change:
    place: int
    earlier: str
    later: str
    before: str
    after: str


@dataclass(frozen=True)
class RollingView:
    """`changes` holds the first `MOST_CHANGES`. When `sampled`, there are gaps between the windows."""

    rolling: Rolling
    figure: Markup
    changes: list[Change]
    window: int
    sampled: bool


def rolling_view(
    rolling: Rolling, text: str, authors: Sequence[str], leaders: Sequence[str]
) -> RollingView | None:
    """None for a text too short to show a change. The `leaders` always get a row."""
    if len(rolling.starts) < FEWEST_WINDOWS:
        return None
    changes = [
        Change(later.start, _name(earlier), _name(later), *words_around(text, later.start))
        for earlier, later in pairwise(rolling.passages[: MOST_CHANGES + 1])
    ]
    window = int(np.median(rolling.ends - rolling.starts))
    sampled = bool((rolling.ends[:-1] < rolling.starts[1:]).any())
    return RollingView(rolling, _figure(rolling, authors, leaders), changes, window, sampled)


def _name(passage: Passage) -> str:
    return passage.author if passage.known else "an unknown hand"


def _figure(rolling: Rolling, authors: Sequence[str], leaders: Sequence[str]) -> Markup:
    length = rolling.passages[-1].end
    rows = _rows(rolling, authors, leaders)
    x = svg.Scale(0, length, _LEFT, _RIGHT)
    bottom = _TOP + _ROW * len(rows)
    shapes = []
    for row, (name, own, heights) in enumerate(rows):
        floor = _TOP + _ROW * (row + 1)
        spans = [(passage.start, passage.end) for passage in rolling.passages if passage.hand == own]
        shapes += [
            svg.rect(x(start), floor - _ROW + 4, x(end) - x(start), _ROW - 4, svg.tint(svg.BLUE, 0.12))
            for start, end in spans
        ]
        shapes += _bars(rolling, heights, spans, x, floor)
        style = {"font_weight": 700} if spans else {"fill": svg.INK if own else svg.MUTED}
        shapes += [
            svg.text(_LEFT - 10, floor - 14, name, "end", _LEFT - 12, **style),
            svg.line(_LEFT, floor, _RIGHT, floor),
        ]
    for tick in (tick for tick in svg.round_ticks(0, length, 8) if tick <= length):
        shapes += [
            svg.line(x(tick), bottom, x(tick), bottom + 5, svg.MUTED),
            svg.text(x(tick), bottom + 14, f"{tick:,.0f}", "middle", fill=svg.MUTED),
        ]
    shapes.append(svg.text(_LEFT - 24, bottom + 14, "characters", "end", fill=svg.MUTED))
    for number, place in enumerate(rolling.changes, start=1):
        shapes.append(svg.line(x(place), 18, x(place), bottom, svg.INK, stroke_dasharray="4 3"))
        if number <= MOST_CHANGES:
            shapes += [
                svg.circle(x(place), 10, 9, svg.INK),
                svg.text(x(place), 10, str(number), "middle", fill="#fff"),
            ]
    return svg.drawing(1010, bottom + 26, "Support for each author along the text", shapes)


def _rows(
    rolling: Rolling, authors: Sequence[str], leaders: Sequence[str]
) -> list[tuple[str, str | None, Floats]]:
    """(label, author, heights): every hand, the leaders, the next best, and one row for all who are left."""
    heights = rolling.support
    if not rolling.calibrated:
        # Raw scores can all lie close together, which would draw every bar alike.
        above = heights - heights.min(axis=1, keepdims=True)
        heights = above / np.maximum(above.max(axis=1, keepdims=True), 1e-12)
    needed = dict.fromkeys([*(passage.author for passage in rolling.passages), *leaders])
    others = [authors[a] for a in np.argsort(-heights.sum(axis=0), kind="stable") if authors[a] not in needed]
    spare = max(_ROWS - len(needed), 0)
    named, left = (others, []) if len(others) <= spare + 1 else (others[:spare], others[spare:])
    rows: list[tuple[str, str | None, Floats]] = [
        (name, name, heights[:, authors.index(name)]) for name in (*needed, *named)
    ]
    if left:
        columns = [authors.index(name) for name in left]
        rows.append((f"best of the other {len(left)}", None, heights[:, columns].max(axis=1)))
    return rows


def _bars(
    rolling: Rolling, heights: Floats, spans: Sequence[tuple[int, int]], x: svg.Scale, floor: float
) -> list[Markup]:
    width = x(rolling.step) - x(0)
    gap = min(width / 8, 2.0)
    bars = []
    for start, height in zip(rolling.starts.tolist(), ((_ROW - 4) * heights).tolist(), strict=True):
        if height >= 0.3:
            held = any(first <= start + rolling.step / 2 < last for first, last in spans)
            colour = svg.BLUE if held else _GREY
            bars.append(svg.rect(x(start) + gap / 2, floor - height, width - gap, height, colour))
    return bars
