"""The distance matrix, in the dendrogram's order."""

import numpy as np
from matplotlib.axes import Axes

from chips.report.overview.figures.canvas import LINE, capitalised, draw_legend, new_axes, shifted
from chips.report.overview.figures.rows import label_style, name_each, name_stretches
from chips.report.overview.subject import Subject
from chips.report.svg import INK

_MOST_NAMED = 40
_MOST_NUMBERED = 12
_NUMBERED_CELL = 26
_SMALLEST = 200
_SUMMARY_SIDE = 360
_MOST_PIXELS = 800


def matrix(subject: Subject) -> Axes:
    order = subject.analysis.tree.order
    texts = len(order)
    distances = subject.analysis.distances[np.ix_(order, order)]
    cell = _NUMBERED_CELL if texts <= _MOST_NUMBERED else LINE
    side = max(cell * texts, _SMALLEST) if texts <= _MOST_NAMED else _SUMMARY_SIDE
    axes = new_axes(side, side)
    # A copy or an outlier must not use up the range of colours; nor must a few texts' small differences.
    low, high = np.quantile(distances[np.triu_indices(texts, 1)], (0.002, 0.98))
    if texts <= _MOST_NUMBERED or high - low < 1e-9:
        low = 0
        high = distances.max()
    image = axes.imshow(
        _averaged(distances),
        cmap="YlGnBu_r",
        vmin=low,
        vmax=high,
        extent=(-0.5, texts - 0.5, texts - 0.5, -0.5),
        interpolation="none",
    )
    axes.set(xticks=[], yticks=[], frame_on=False)
    if texts <= _MOST_NAMED:
        name_each(axes, subject.colouring, order)
        above = shifted(axes, axes.get_xaxis_transform(), 0, 5)
        for column, text in enumerate(order):
            style = {**label_style(subject.colouring, text), "rotation": 90, "rotation_mode": "anchor"}
            axes.text(column, 1, subject.colouring.labels[text], transform=above, **style)
    else:
        name_stretches(axes, subject, order, side)
    if texts <= _MOST_NUMBERED:
        for (row, column), distance in np.ndenumerate(distances):
            colour = "white" if distance < (low + high) / 2 else INK
            axes.text(column, row, f"{distance:.2f}", color=colour, size=7, ha="center", va="center")
    scale = axes.figure.add_axes((0, -16 / side, min(1, 200 / side), 7 / side))
    bar = axes.figure.colorbar(
        image, scale, orientation="horizontal", extend="both" if low else "neither", extendfrac=0.03
    )
    bar.set_label(capitalised(subject.measure))
    bar.outline.set_linewidth(0.4)
    if texts > _MOST_NAMED or subject.colouring.by != "author":
        draw_legend(
            axes,
            subject.colouring,
            below=48,
            related="_" if texts > _MOST_NAMED and subject.has_relatives else None,
        )
    return axes


def _averaged(distances: np.ndarray) -> np.ndarray:
    """Finer cells could not be seen, and would make the files large."""
    if len(distances) <= _MOST_PIXELS:
        return distances
    starts = np.arange(0, len(distances), -(-len(distances) // _MOST_PIXELS))
    sizes = np.diff(starts, append=len(distances))
    return np.add.reduceat(np.add.reduceat(distances, starts), starts, axis=1) / np.outer(sizes, sizes)
