"""Groups that follow from links."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from typing import TypeVar

Item = TypeVar("Item", bound=Hashable)


def connected(links: Iterable[Sequence[Item]]) -> list[list[Item]]:
    """Items that a chain of links joins. Groups and their members come in order of first mention."""
    parent: dict[Item, Item] = {}

    def root(item: Item) -> Item:
        while parent.setdefault(item, item) != item:
            parent[item] = parent[parent[item]]
            item = parent[item]
        return item

    for link in links:
        for item in link:
            leader = root(link[0])
            parent[root(item)] = leader
    groups = defaultdict(list)
    for item in list(parent):
        groups[root(item)].append(item)
    return list(groups.values())
