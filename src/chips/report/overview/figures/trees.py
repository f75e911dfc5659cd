"""The dendrogram and the consensus tree."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

from chips.exploration.trees import Tree
from chips.report.overview.figures.canvas import LINE, capitalised, draw_legend, new_axes, shifted
from chips.report.overview.figures.rows import name_each, name_stretches
from chips.report.overview.subject import Subject
from chips.report.svg import INK, MUTED

_WIDTH = 290
_SUMMARY_HEIGHT = 600
_LOWEST, _ROOMIEST_ROW = 220, 22
# Room on a branch for its support, as long as the tree then fits a wide page.
_LEVEL, _WIDEST = 19, 620


def dendrogram(subject: Subject) -> Axes:
    tree = subject.analysis.tree
    # Ward's last few joins are so high in a large corpus that the others would be a blur.
    axes, _ = _tree(subject, tree, _WIDTH, legend_below=36)
    if subject.is_summarised:
        axes.set_xscale("function", functions=(lambda x: np.sqrt(np.abs(x)), np.square))
        axes.set_xticks(_rising_ticks(tree.heights[-1]))
    axes.set_xlim(1.02 * tree.heights[-1], 0)
    axes.spines["bottom"].set_position(("outward", 4))
    scale = ", square-root scale" if subject.is_summarised else ""
    axes.set_xlabel(f"{capitalised(subject.measure)} (Ward's linkage{scale})")
    return axes


def consensus(subject: Subject) -> Axes:
    tree = subject.analysis.consensus
    depth = tree.heights[-1] + 0.3
    width = _WIDTH if subject.is_summarised else float(np.clip(_LEVEL * depth, _WIDTH, _WIDEST))
    axes, rows = _tree(subject, tree, width, legend_below=32)
    axes.set_xlim(depth, 0)
    axes.set_xticks([])
    axes.spines["bottom"].set_visible(False)
    trees = len(subject.analysis.sizes)
    axes.set_xlabel(
        f"{capitalised(subject.consensus_measure)}\nNumbers: per cent of the {trees} trees with the group"
    )
    members = tree.members()
    fewest = LINE * tree.texts / _SUMMARY_HEIGHT if subject.is_summarised else 0
    on_branch = shifted(axes, axes.transData, -1.5, 1.5)
    for group in tree.groups[:-1]:
        if tree.support and len(members[group]) >= fewest:
            support = f"{100 * tree.support[group]:.0f}"
            axes.text(
                tree.heights[group],
                rows[group],
                support,
                size=6,
                color=MUTED,
                ha="right",
                transform=on_branch,
            )
    return axes


def _tree(subject: Subject, tree: Tree, width: float, legend_below: float) -> tuple[Axes, list[float]]:
    """The root on the left and the texts on the right. Also gives each node's row."""
    colouring = subject.colouring
    order = tree.order
    row_height = float(np.clip(_LOWEST / tree.texts, LINE, _ROOMIEST_ROW))
    axes = new_axes(width, _SUMMARY_HEIGHT if subject.is_summarised else row_height * tree.texts)
    rows: list[float] = np.argsort(order).tolist()
    # A branch has a group's colour while all its texts are of that group.
    owners: list = list(colouring.groups)
    lines = []
    colours = []
    for node in tree.groups:
        children = tree.children[node]
        rows.append((rows[children[0]] + rows[children[-1]]) / 2)
        owners.append(owners[children[0]] if len({owners[child] for child in children}) == 1 else None)
        lines.append([(tree.heights[node], rows[children[0]]), (tree.heights[node], rows[children[-1]])])
        lines += [
            [(tree.heights[node], rows[child]), (tree.heights[child], rows[child])] for child in children
        ]
        colours += [owner.colour if owner else INK for owner in (owners[each] for each in (node, *children))]
    thickness = 0.35 if subject.is_summarised else 0.8
    branches = LineCollection(
        lines, colors=colours, linewidths=thickness, capstyle="projecting", clip_on=False
    )
    axes.add_collection(branches, autolim=False)
    axes.set_ylim(tree.texts - 0.5, -0.5)
    axes.set_yticks([])
    axes.spines["left"].set_visible(False)
    if subject.is_summarised:
        name_stretches(axes, subject, order, _SUMMARY_HEIGHT)
    else:
        name_each(axes, colouring, order)
    if subject.is_summarised or colouring.by != "author":
        draw_legend(axes, colouring, legend_below)
    return axes, rows


def _rising_ticks(highest: float) -> Sequence[float]:
    round_numbers = [factor * 10.0**power for power in range(-1, 5) for factor in (1, 2, 5)]
    return [0, *(number for number in round_numbers if highest / 60 < number <= highest)]
