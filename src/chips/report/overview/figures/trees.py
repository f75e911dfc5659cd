"""The dendrogram and the consensus tree."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

from chips.exploration.trees import Tree
from chips.reading.notes import counted
from chips.report.overview.colouring import Colouring, Group
from chips.report.overview.condensed import condensed
from chips.report.overview.figures.canvas import LINE, capitalised, draw_legend, new_axes, shifted
from chips.report.overview.figures.rows import name_each, name_stretches
from chips.report.overview.subject import Subject
from chips.report.svg import INK, MUTED

_WIDTH = 290
_SUMMARY_HEIGHT = 600
_TOWERING = 10
_LOWEST = 220
_ROOMIEST_ROW = 22
# Room on a branch for its support, as long as the tree then fits a wide page.
_LEVEL = 21
_WIDTHS = (160, 620)


def dendrogram(subject: Subject) -> Axes:
    tree = subject.analysis.tree
    colouring = subject.colouring
    label = f"{capitalised(subject.measure)} (Ward's linkage)"
    if subject.is_summarised:
        axes = new_axes(_WIDTH, _SUMMARY_HEIGHT)
        _branches(axes, tree, colouring, thickness=0.35)
        name_stretches(axes, subject, tree.order, _SUMMARY_HEIGHT)
        draw_legend(axes, colouring, below=36, related="_" if subject.has_relatives else None)
    else:
        axes, _ = _named_tree(tree, colouring, _WIDTH)
    # The last few joins of a large corpus are so high that the others would be a blur.
    if tree.heights[-1] > _TOWERING * np.median(tree.heights[tree.texts :]):
        axes.set_xscale("function", functions=(lambda x: np.sqrt(np.abs(x)), np.square))
        ticks = _rising_ticks(tree.heights[-1])
        axes.set_xticks(ticks, [f"{tick:g}" for tick in ticks])
        label += ", square-root scale"
    axes.set_xlim(1.02 * tree.heights[-1], 0)
    axes.spines["bottom"].set_position(("outward", 4))
    axes.set_xlabel(label)
    return axes


def consensus(subject: Subject) -> Axes:
    whole = subject.analysis.consensus, subject.colouring
    tree, colouring = condensed(subject) if subject.is_summarised else whole
    assert tree.support
    depth = tree.heights[-1] + 0.1
    axes, rows = _named_tree(tree, colouring, float(np.clip(_LEVEL * depth, *_WIDTHS)))
    axes.set_xlim(depth, 0)
    axes.set_xticks([])
    axes.spines["bottom"].set_visible(False)
    support = f"Numbers: per cent of {counted(len(subject.analysis.sizes), 'tree')} that have the group"
    largest = "; largest groups" if subject.is_summarised else ""
    axes.set_xlabel(f"{capitalised(subject.consensus_measure)}{largest}\n{support}", loc="left")
    style: dict = {
        "size": 6,
        "color": MUTED,
        "ha": "right",
        "transform": shifted(axes, axes.transData, -1.5, 1.8),
    }
    for group in tree.groups[:-1]:
        axes.text(tree.heights[group], rows[group], f"{100 * tree.support[group]:.0f}", **style)
    return axes


def _named_tree(tree: Tree, colouring: Colouring, width: float) -> tuple[Axes, list[float]]:
    axes = new_axes(width, tree.texts * float(np.clip(_LOWEST / tree.texts, LINE, _ROOMIEST_ROW)))
    rows = _branches(axes, tree, colouring, thickness=0.8)
    name_each(axes, colouring, tree.order)
    if colouring.by != "author":
        draw_legend(axes, colouring, below=36)
    return axes, rows


def _branches(axes: Axes, tree: Tree, colouring: Colouring, thickness: float) -> list[float]:
    """The root goes on the left and the texts on the right. Gives each node's row."""
    rows: list[float] = np.argsort(tree.order).tolist()
    # A branch has a group's colour while all its texts are of that group.
    owners: list[Group | None] = list(colouring.groups)
    lines = []
    colours = []
    for node in tree.groups:
        children = tree.children[node]
        height = tree.heights[node]
        rows.append((rows[children[0]] + rows[children[-1]]) / 2)
        owners.append(owners[children[0]] if len({owners[child] for child in children}) == 1 else None)
        lines.append([(height, rows[children[0]]), (height, rows[children[-1]])])
        lines += [[(height, rows[child]), (tree.heights[child], rows[child])] for child in children]
        colours += [owner.colour if owner else INK for owner in (owners[each] for each in (node, *children))]
    style: dict = {"linewidths": thickness, "capstyle": "projecting", "clip_on": False}
    axes.add_collection(LineCollection(lines, colors=colours, **style), autolim=False)
    axes.set_ylim(tree.texts - 0.5, -0.5)
    axes.set_yticks([])
    axes.spines["left"].set_visible(False)
    return rows


def _rising_ticks(highest: float) -> list[float]:
    round_numbers = [factor * 10.0**power for power in range(-1, 5) for factor in (1, 2, 5)]
    return [0, *(number for number in round_numbers if highest / 60 < number <= highest)]
