"""A consensus of many texts, cut down to its largest groups."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from chips.exploration.trees import Tree
from chips.report.overview.colouring import GREY, Colouring, Group
from chips.report.overview.subject import MOST_GROUPS, MOST_STARS_NAMED, Subject

_NAMES_IN_A_ROW = 3


def condensed(subject: Subject) -> tuple[Tree, Colouring]:
    """A tree whose leaves are rows: a starred text, or what a group holds besides the groups shown in it."""
    tree = subject.analysis.consensus
    colouring = subject.colouring
    assert tree.support
    members = tree.members()
    stars = {text for text in range(tree.texts) if colouring.starred[text]}
    stars = stars if len(stars) <= MOST_STARS_NAMED else set()
    largest = sorted(tree.groups, key=lambda group: -len(members[group]))[: MOST_GROUPS + 1]
    shown = [group for group in tree.groups if group in largest or stars.intersection(members[group])]

    rows: list[list[int]] = []
    row_of = {}
    rest_of = {}
    kept = {*shown, *stars}
    for text in sorted(stars):
        row_of[text] = len(rows)
        rows.append([text])
    for group in shown:
        if rest := [text for child in tree.children[group] if child not in kept for text in members[child]]:
            rest_of[group] = (len(rows),)
            rows.append(rest)
    node_of = row_of | {group: len(rows) + number for number, group in enumerate(shown)}
    children: list[tuple[int, ...]] = [()] * len(rows)
    heights = [0.0] * len(rows)
    for group in shown:
        inside = (
            *(node_of[child] for child in tree.children[group] if child in kept),
            *rest_of.get(group, ()),
        )
        children.append(inside)
        heights.append(1 + max(heights[child] for child in inside))
    support = [1.0] * len(rows) + [tree.support[group] for group in shown]

    beside_others = {row for inside in children if len(inside) > 1 for row in inside}
    described = [_described(subject, row, number in beside_others) for number, row in enumerate(rows)]
    return Tree(len(rows), children, heights, support), replace(
        colouring,
        labels=[label for label, _ in described],
        groups=[group for _, group in described],
        starred=[len(row) == 1 and colouring.starred[row[0]] for row in rows],
    )


def _described(subject: Subject, texts: Sequence[int], other: bool) -> tuple[str, Group]:
    """`12 texts: Slavici 10, Iorga 2 [book 3]`, in the colour of the group that has most of them."""
    colouring = subject.colouring
    if len(texts) == 1:
        return colouring.labels[texts[0]], colouring.groups[texts[0]]
    sizes = Counter(colouring.groups[text] for text in texts).most_common()
    names = ", ".join(f"{group.name} {size:,}" for group, size in sizes[:_NAMES_IN_A_ROW])
    label = f"{len(texts):,} {'other ' * other}texts: {names if len(sizes) > 1 else sizes[0][0].name}"
    label += ", …" if len(sizes) > _NAMES_IN_A_ROW else ""
    marks = Counter(mark for text in texts for mark in subject.analysis.texts[text].marks)
    if common := [mark for mark, size in marks.items() if 2 * size >= len(texts)]:
        label += f" [{', '.join(common)}]"
    leader, size = sizes[0]
    return label, leader if 2 * size > len(texts) else Group("mixed", GREY, "v")
