"""The figures that set an answer's author against the runner-up: blue for one, vermilion for the other."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from markupsafe import Markup

from chips.attribution.explanation import Likeness, Part
from chips.report import svg
from chips.text.characters import character_name

_ROW = 21
_PROFILE_ROWS = 15
_DIRECTIONS = {1: " ↑", -1: " ↓", 0: ""}


@dataclass(frozen=True)
class ProfileView:
    """Of the `shown` characters, the text is nearer to the author in `nearer`."""

    figure: Markup
    shown: int
    nearer: int


def share_bar(share: float) -> Markup:
    parts = [svg.rect(0, 4, 140, 12, svg.RULE), svg.rect(0, 4, 140.0 * share, 12, svg.BLUE)]
    return svg.drawing(140, 20, f"{share:.0%} of a full bar", parts)


def contribution_bars(part: Part, drawn: Sequence[int], author: str, rival: str) -> Markup:
    """A bar for each of the `drawn` features, rightward for the author and leftward for the rival."""
    values = part.values[list(drawn)]
    x = svg.Scale(min(values.min(), 0), max(values.max(), 0), 326, 442)
    # Enough decimals for two figures of the largest: one n-gram among thousands weighs very little.
    decimals = int(np.clip(1 - np.floor(np.log10(np.abs(values).max())), 2, 6))
    shapes = []
    for row, (place, value) in enumerate(zip(drawn, values.tolist(), strict=True)):
        y = (row + 0.5) * _ROW
        name = part.names[place] + _DIRECTIONS[part.directions[place]]
        colour, favoured = (svg.BLUE, author) if value > 0 else (svg.VERMILION, rival)
        shapes += [
            svg.text(0, y, name, width=400),
            svg.rect(min(x(0), x(value)), y - 7, abs(x(value) - x(0)), 14, colour, f"for {favoured}"),
            svg.text(498, y, f"{value:+.{decimals}f}".replace("-", "−"), "end"),
            svg.line(0, y + _ROW / 2, 498, y + _ROW / 2, stroke_width=0.5),
        ]
    height = len(drawn) * _ROW
    shapes.append(svg.line(x(0), 0, x(0), height, svg.INK))
    return svg.drawing(500, height + 1, f"The strongest features of {part.method}", shapes)


def profile_view(alike: Likeness, author: str, rival: str) -> ProfileView | None:
    """The characters are chosen without looking at the text, so that the figure cannot flatter the answer."""
    # On roots, chance moves a rare character about as far as a common one.
    apart = np.abs(np.sqrt(alike.author) - np.sqrt(alike.rival))
    shown = [place for place in np.argsort(-apart, kind="stable")[:_PROFILE_ROWS] if apart[place] > 0]
    if not shown:
        return None
    x = svg.Scale(0, 2, 90, 690)
    top = 48
    names = ("this text", author, rival)
    bottom = top + len(shown) * _ROW
    shapes = [svg.text(990, 8, "in 1,000 characters", "end", fill=svg.MUTED)]
    for column, name in enumerate(names):
        shapes += [
            _marker(column, 96 + 200 * column, 12),
            svg.text(108 + 200 * column, 12, name, width=175),
            _marker(column, 844 + 70 * column, 34),
        ]
    for tick, label in ((0, "none"), (0.5, "half"), (1, "the two authors’ mean"), (1.5, "1½"), (2, "twice")):
        shapes += [
            svg.line(x(tick), top - 4, x(tick), bottom, svg.MUTED if tick == 1 else svg.RULE),
            svg.text(x(tick), bottom + 12, label, "middle", fill=svg.MUTED),
        ]
    rates = np.column_stack([alike.text, alike.author, alike.rival])[shown]
    for row, place in enumerate(shown):
        shapes += _profile_row(alike.characters[place], rates[row].tolist(), x, top + (row + 0.5) * _ROW)
    distances = np.abs(rates[:, 1:] - rates[:, :1])
    label = f"Character frequencies of the text, {author} and {rival}"
    nearer = int(np.count_nonzero(distances[:, 0] < distances[:, 1]))
    return ProfileView(svg.drawing(1000, bottom + 24, label, shapes), len(shown), nearer)


def _profile_row(character: str, rates: list[float], x: svg.Scale, y: float) -> list[Markup]:
    """`rates` are the text's, the author's and the rival's."""
    ratios = [2 * rate / (rates[1] + rates[2]) for rate in rates]
    shapes = [
        svg.text(40, y, character_name(character), "middle", font_size=15),
        svg.line(0, y + _ROW / 2, 992, y + _ROW / 2, stroke_width=0.5),
        svg.line(x(ratios[1]), y, x(ratios[2]), y, stroke_width=3),
    ]
    for column in (1, 2, 0):
        shapes += [
            _marker(column, x(min(ratios[column], x.high)), y),
            svg.text(850 + 70 * column, y, f"{1000 * rates[column]:.1f}", "end"),
        ]
    if ratios[0] > x.high:
        shapes.append(svg.text(x.end + 10, y, f"→ {ratios[0]:,.1f} times", fill=svg.MUTED))
    return shapes


def _marker(column: int, x: float, y: float) -> Markup:
    """Shapes differ as well as colours, for print."""
    if column == 1:
        return svg.circle(x, y, 6, svg.BLUE)
    if column == 2:
        return svg.rect(x - 5.5, y - 5.5, 11, 11, svg.VERMILION)
    return svg.element("path", d=f"M{x:.1f} {y - 8:.1f}l5 8-5 8-5-8z", fill=svg.INK, stroke="#fff")
