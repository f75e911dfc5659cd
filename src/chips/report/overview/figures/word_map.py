"""The map of the first two principal components, with the words that pull each way."""

from collections.abc import Iterator
from itertools import product

import numpy as np
from matplotlib.axes import Axes

from chips.exploration.texts import NO_AUTHOR, Floats
from chips.report.overview.colouring import one_line
from chips.report.overview.figures.canvas import (
    LABEL_SIZE,
    LINE,
    LONGEST_WORD,
    STARRED_BOX,
    draw_legend,
    draw_markers,
    new_axes,
    shifted,
    text_width,
)
from chips.report.overview.figures.placing import free_places
from chips.report.overview.subject import MOST_STARS_NAMED, Subject
from chips.report.svg import MUTED, RULE

_WIDTH = 400
_HEIGHTS = (270, 400)
_MOST_NAMED = 20
_MARGIN = 1.2
_PALE_BOX = {"boxstyle": "square,pad=0.1", "facecolor": "white", "alpha": 0.8, "linewidth": 0}


def word_map(subject: Subject) -> Axes:
    found = subject.analysis.map
    extent = np.ptp(found.places, axis=0) * _MARGIN
    height = float(np.clip(_WIDTH * extent[1] / extent[0], *_HEIGHTS))
    size = np.array([_WIDTH, height])
    # Both axes have one scale, so that distances on the map can be compared.
    per_point = (extent / size).max()
    corner = (found.places.min(axis=0) + found.places.max(axis=0) - size * per_point) / 2
    axes = new_axes(*size)
    axes.set_xlim(corner[0], corner[0] + _WIDTH * per_point)
    axes.set_ylim(corner[1], corner[1] + height * per_point)
    axes.spines[:].set_visible(True)
    axes.axhline(0, color=RULE, linewidth=0.6, zorder=0)
    axes.axvline(0, color=RULE, linewidth=0.6, zorder=0)
    axes.set_xlabel(
        f"First component of {subject.analysis.words:,} {subject.analysis.unit} ({found.shares[0]:.1%})"
    )
    axes.set_ylabel(f"Second component ({found.shares[1]:.1%})")
    related = [bool(text.marks) for text in subject.analysis.texts]
    draw_markers(axes, subject.colouring, found.places, 2.8 if subject.is_summarised else 4.5, related)

    names = list(_names(subject))
    anchors = [(place - corner) / per_point for _, place, _ in names]
    widths = [text_width(name) for name, _, _ in names]
    places = free_places(anchors, widths, (found.places - corner) / per_point, size)
    for (name, anchor, style), (start, foot) in zip(names, places, strict=True):
        x, y = corner + start * per_point
        axes.text(x, y, name, size=LABEL_SIZE, va="center_baseline", zorder=5, **style)
        if foot is not None:
            line = np.column_stack([anchor, corner + foot * per_point])
            axes.plot(*line, color=style["color"], linewidth=0.4, zorder=3, clip_on=False)
    lines = _pulling_words(axes, subject)
    draw_legend(
        axes, subject.colouring, below=42 + LINE * lines, related="o" if subject.has_relatives else None
    )
    return axes


def _names(subject: Subject) -> Iterator[tuple[str, Floats, dict]]:
    """A few texts are all named. Among many, the starred ones are, and each group at its middle."""
    colouring = subject.colouring
    places = subject.analysis.map.places
    few = len(places) <= _MOST_NAMED
    stars = np.flatnonzero(colouring.starred).tolist()
    for text in stars if len(stars) <= MOST_STARS_NAMED else ():
        yield (
            colouring.labels[text],
            places[text],
            {"color": colouring.groups[text].colour, "bbox": STARRED_BOX},
        )
    for text, group in enumerate(colouring.groups if few else ()):
        if text not in stars:
            yield colouring.labels[text], places[text], {"color": group.colour, "bbox": _PALE_BOX}
    for group in () if few else colouring.legend:
        if group.name != NO_AUTHOR:
            own = places[[each == group for each in colouring.groups]]
            central = np.linalg.norm(own - np.median(own, axis=0), axis=1).argmin()
            yield group.name, own[central], {"color": group.colour, "bbox": _PALE_BOX}


def _pulling_words(axes: Axes, subject: Subject) -> int:
    """Beside the map for the second component, and under it for the first. Gives the lines used below."""
    most_lines = 0
    for component, sign in product((0, 1), (-1, 1)):
        words = [one_line(word, LONGEST_WORD) for word in subject.analysis.map.pulling(component, sign)]
        if not words:
            continue
        style: dict = {"size": LABEL_SIZE, "color": MUTED, "linespacing": 1.35}
        if component:
            column = "\n".join(["↑", *words] if sign > 0 else [*reversed(words), "↓"])
            beside = shifted(axes, axes.transAxes, 7)
            axes.text(1, int(sign > 0), column, va="top" if sign > 0 else "bottom", transform=beside, **style)
        else:
            lines = _wrapped(words, _WIDTH / 2 - 25)
            lines[0] = f"{lines[0]} →" if sign > 0 else f"← {lines[0]}"
            below = shifted(axes, axes.transAxes, 0, -33)
            side = "right" if sign > 0 else "left"
            # The mark keeps the arrow at its own end beside words that run from right to left.
            axes.text(
                int(sign > 0), 0, "\u200e" + "\n".join(lines), va="top", ha=side, transform=below, **style
            )
            most_lines = max(most_lines, len(lines))
    return most_lines


def _wrapped(words: list[str], width: float) -> list[str]:
    lines = words[:1]
    for word in words[1:]:
        if text_width(f"{lines[-1]}, {word}") <= width:
            lines[-1] += f", {word}"
        else:
            lines.append(word)
    return lines
