"""Where a case falls among the background's pairs: by its score, and by its ratio."""

import math
from collections.abc import Mapping

import numpy as np
from markupsafe import Markup

from chips.report import svg
from chips.verification.comparison import Comparison
from chips.verification.scale import figure

_LEFT = 44
_RIGHT = 476
_TOP = 64
_BOTTOM = 244
_LEGEND = (200, 360)
_LEGEND_ROW = 26
_OWN_WORKS = "The suspect’s own writing"
_BINS = 30
_KINDS = ((False, svg.VERMILION, "Different authors"), (True, svg.BLUE, "One author"))


def distributions(comparison: Comparison) -> Markup:
    pairs = comparison.pairs
    own = [score for _, score in comparison.own_scores]
    shown = [pairs.scores.min(), pairs.scores.max(), comparison.score, *own]
    ticks = svg.round_ticks(min(shown), max(shown), 7)
    edges = np.linspace(ticks[0], ticks[-1], _BINS + 1)
    kinds = {same: pairs.scores[pairs.same == same] for same in (False, True)}
    shares = {same: np.histogram(scores, edges)[0] / len(scores) for same, scores in kinds.items()}
    heights = svg.round_ticks(0, max(each.max() for each in shares.values()))
    x, y, parts = _frame("Likeness score", {tick: f"{tick:g}" for tick in ticks}, heights)
    for same, colour, _ in _KINDS:
        steps = zip(np.repeat(edges, 2), [0, *np.repeat(shares[same], 2), 0], strict=True)
        outline = " ".join(f"{x(score):.1f},{y(share):.1f}" for score, share in steps)
        parts.append(
            svg.element("polygon", points=outline, fill=colour, fill_opacity=0.2, **_stroke(same, colour))
        )
    if own:
        parts += [_own_work(_LEGEND[0] + 11, _LEGEND_ROW), svg.text(_LEGEND[0] + 28, _LEGEND_ROW, _OWN_WORKS)]
        parts += [_own_work(x(score), _BOTTOM - 10 - 9 * place) for place, score in enumerate(own)]
    label = "Scores of same-author and different-author pairs, and of this case"
    return _finished(label, parts, x(comparison.score))


def tippett(comparison: Comparison) -> Markup:
    pairs = comparison.pairs
    low, high = pairs.support.bounds
    powers = range(math.floor(low), math.ceil(high) + 1)
    x, y, parts = _frame(
        "Likelihood ratio", {power: figure(power) for power in powers}, [0, 0.25, 0.5, 0.75, 1]
    )
    parts.append(svg.line(x(0), _TOP, x(0), _BOTTOM))
    grid = np.linspace(powers[0], powers[-1], 240)
    for same, colour, _ in _KINDS:
        ratios = np.sort(pairs.held_out[pairs.same == same])
        beyond = ratios.searchsorted(grid, "right") if same else len(ratios) - ratios.searchsorted(grid)
        points = [(x(ratio), y(count / len(ratios))) for ratio, count in zip(grid, beyond, strict=True)]
        parts.append(svg.polyline(points, **_stroke(same, colour)))
    label = "Tippett plot of the validation pairs, and this case's ratio"
    name = "Before lowering" if comparison.lowered else "This case"
    return _finished(label, parts, x(comparison.background_ratio), name)


def _own_work(x: float, y: float) -> Markup:
    return svg.circle(x, y, 4.5, svg.GREEN, stroke=svg.INK)


def _stroke(same: bool, colour: str) -> dict[str, str]:
    """Dashes tell the two apart in a black-and-white copy."""
    return {"stroke": colour, "stroke_width": "2", "stroke_dasharray": "none" if same else "5 3"}


def _frame(
    name: str, ticks: Mapping[float, str], shares: list[float]
) -> tuple[svg.Scale, svg.Scale, list[Markup]]:
    x = svg.Scale(min(ticks), max(ticks), _LEFT + 8, _RIGHT - 16)
    y = svg.Scale(0, shares[-1], _BOTTOM, _TOP)
    parts = [
        svg.text(0, 8, "Share of pairs", fill=svg.MUTED),
        svg.text((_LEFT + _RIGHT) / 2, _BOTTOM + 34, name, "middle", fill=svg.MUTED),
    ]
    for share in shares:
        parts.append(svg.line(_LEFT, y(share), _RIGHT, y(share)))
        parts.append(svg.text(_LEFT - 5, y(share), f"{share:.0%}", "end", fill=svg.MUTED))
    for tick, label in ticks.items():
        parts.append(svg.line(x(tick), _BOTTOM, x(tick), _BOTTOM + 5, svg.MUTED))
        parts.append(svg.text(x(tick), _BOTTOM + 15, label, "middle", fill=svg.MUTED))
    for (same, colour, label), left in zip(_KINDS, _LEGEND, strict=True):
        parts.append(svg.line(left, 8, left + 22, 8, **_stroke(same, colour)))
        parts.append(svg.text(left + 28, 8, label))
    return x, y, parts


def _finished(label: str, parts: list[Markup], case: float, name: str = "This case") -> Markup:
    marker = svg.line(case, _TOP - 8, case, _BOTTOM, svg.INK, stroke_width=2)
    middle = min(case, _RIGHT + 20 - svg.text_width(name) / 2)
    title = svg.text(middle, _TOP - 17, name, "middle", font_weight=700)
    return svg.drawing(_RIGHT + 20, _BOTTOM + 46, label, [*parts, marker, title])
