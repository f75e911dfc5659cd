"""What the figures share: axes of an exact size, markers, the legend and the widths of text."""

from collections.abc import Sequence
from typing import Any
from urllib.parse import quote

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D
from matplotlib.textpath import text_to_path
from matplotlib.transforms import ScaledTranslation, Transform
from numpy.typing import NDArray

from chips.exploration.texts import NO_AUTHOR
from chips.report.overview.colouring import Colouring, one_line
from chips.report.svg import INK

POINTS_PER_INCH = 72
LABEL_SIZE = 7.5
LINE = 10
HIGHLIGHT = "#ffe680"
STARRED_BOX = {"boxstyle": "square,pad=0.12", "facecolor": HIGHLIGHT, "linewidth": 0}
LONGEST_WORD = 40

_LEGEND_WIDTH = 430


def new_axes(width: float, height: float) -> Axes:
    """The axes fill their figure. Labels go outside it, and the saved page is widened to hold them all."""
    figure = Figure(figsize=(width / POINTS_PER_INCH, height / POINTS_PER_INCH))
    return figure.add_axes((0, 0, 1, 1))


def shifted(axes: Axes, transform: Transform, right: float, up: float = 0) -> Transform:
    inches = axes.figure.dpi_scale_trans
    return transform + ScaledTranslation(right / POINTS_PER_INCH, up / POINTS_PER_INCH, inches)


def text_width(text: str, size: float = LABEL_SIZE) -> float:
    return text_to_path.get_text_width_height_descent(text, FontProperties(size=size), ismath=False)[0]


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def draw_markers(
    axes: Axes, colouring: Colouring, places: NDArray, size: float, hollow: Sequence[bool] = (), **style: Any
) -> None:
    """A marker for each text, which names it when pointed at in a browser."""
    kinds: dict[tuple, list[int]] = {}
    for text, group in enumerate(colouring.groups):
        kinds.setdefault((group, colouring.starred[text], bool(hollow) and hollow[text]), []).append(text)
    for (group, starred, is_hollow), texts in kinds.items():
        look: dict = {
            "marker": group.shape,
            "s": size**2,
            "facecolors": "none" if is_hollow else group.colour,
        }
        if starred:
            look = {"marker": "*", "s": (size + 5) ** 2, "facecolors": HIGHLIGHT, "zorder": 4}
        points = axes.scatter(
            places[texts, 0],
            places[texts, 1],
            edgecolors=group.colour,
            linewidths=0.6,
            clip_on=False,
            **look,
            **style,
        )
        points.set_urls([quote(colouring.labels[text]) for text in texts])


def draw_legend(axes: Axes, colouring: Colouring, below: float, related: str | None = None) -> None:
    """Under the axes, in columns that fit a page. `related` is the shape that marks copies and books."""
    stars = any(colouring.starred)
    groups = [group for group in colouring.legend if group.name != NO_AUTHOR]
    keys = [(group.name, _key(group.shape, group.colour, group.colour)) for group in groups]
    keys += [(NO_AUTHOR, _key("*", HIGHLIGHT, INK, size=9))] * stars
    if related:
        keys.append(("copy, or part of a book", _key(related, "none" if related == "o" else INK, INK)))
    if not keys:
        return
    widest = max(text_width(name) for name, _ in keys) + 22
    legend = axes.legend(
        [key for _, key in keys],
        [""] * len(keys),  # matplotlib would hide a name that starts with an underscore
        title=None if colouring.by == "author" else one_line(colouring.by),
        ncols=max(1, int(_LEGEND_WIDTH // widest)),
        loc="upper left",
        bbox_to_anchor=(0, 0),
        bbox_transform=shifted(axes, axes.transAxes, 0, -below),
        alignment="left",
    )
    for label, (name, _) in zip(legend.get_texts(), keys, strict=True):
        label.set_text(name)


def _key(shape: str, fill: str, edge: str, size: float = 4.5) -> Line2D:
    return Line2D([], [], linestyle="", marker=shape, markersize=size, mfc=fill, mec=edge, mew=0.6)
