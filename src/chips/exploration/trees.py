"""Ward's tree, the consensus of several, and Newick."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from chips.exploration.texts import Floats


@dataclass(frozen=True)
class Tree:
    """Nodes are numbered as in SciPy: the texts, then the groups, each after its members. The root is last.

    `children`, `heights` and `support` have an entry for every node. Only a consensus has `support`.
    """

    texts: int
    children: Sequence[tuple[int, ...]]
    heights: Sequence[float]
    support: Sequence[float] | None = None

    @property
    def groups(self) -> range:
        return range(self.texts, len(self.children))

    @property
    def order(self) -> list[int]:
        """The texts from top to bottom."""
        return self.members()[-1]

    def members(self) -> list[list[int]]:
        """Each node's texts, in the order in which they are drawn."""
        members = [[text] for text in range(self.texts)]
        for group in self.groups:
            members.append([text for child in self.children[group] for text in members[child]])
        return members


def ward_linkage(distances: Floats) -> Floats:
    """R's `ward.D`, which is SciPy's Ward on the square roots."""
    from scipy.cluster.hierarchy import linkage
    from scipy.spatial.distance import squareform

    merges = linkage(np.sqrt(squareform(distances, checks=False)), "ward")
    merges[:, 2] **= 2
    return merges


def ward_tree(distances: Floats) -> Tree:
    merges = ward_linkage(distances)
    texts = len(distances)
    pairs = [(int(left), int(right)) for left, right in merges[:, :2]]
    return Tree(texts, [*[()] * texts, *pairs], [0.0] * texts + merges[:, 2].tolist())


def consensus(trees: Sequence[Tree], order: Sequence[int]) -> Tree:
    """The groups that more than half of the trees have, kept as near to the texts' `order` as they allow."""
    texts = trees[0].texts
    votes = Counter(frozenset(members) for tree in trees for members in tree.members()[texts:])
    place = np.argsort(order).tolist()
    children: list[tuple[int, ...]] = [()] * texts
    heights = [0.0] * texts
    support = [1.0] * texts
    top_of = list(range(texts))
    # Two groups that each have a majority share a tree, so they are nested or apart.
    for group in sorted((group for group in votes if 2 * votes[group] > len(trees)), key=len):
        inside = tuple(dict.fromkeys(top_of[text] for text in sorted(group, key=place.__getitem__)))
        for text in group:
            top_of[text] = len(children)
        children.append(inside)
        heights.append(1 + max(heights[child] for child in inside))
        support.append(votes[group] / len(trees))
    return Tree(texts, children, heights, support)


def newick(tree: Tree, names: Sequence[str]) -> str:
    """With branch lengths; or, for a consensus, with each group's support in per cent."""
    written = {text: _quoted(name) for text, name in enumerate(names)}
    for group in tree.groups:
        parts = [written.pop(child) for child in tree.children[group]]
        if tree.support:
            written[group] = f"({','.join(parts)}){100 * tree.support[group]:.0f}"
        else:
            lengths = [tree.heights[group] - tree.heights[child] for child in tree.children[group]]
            written[group] = f"({','.join(map('{}:{:.12g}'.format, parts, lengths))})"
    return written[tree.groups[-1]] + ";\n"


def _quoted(name: str) -> str:
    return name if re.fullmatch(r"[\w.-]+", name) else "'" + name.replace("'", "''") + "'"
