"""How well the distances agree with the named authors. Texts without an author take no part."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from chips.exploration.distances import nearest
from chips.exploration.texts import Floats, Text
from chips.exploration.trees import ward_linkage


@dataclass(frozen=True)
class Tally:
    """Of the texts that could have had their own author's text nearest, how many did."""

    right: int = 0
    texts: int = 0

    @property
    def accuracy(self) -> float | None:
        return self.right / self.texts if self.texts else None


@dataclass(frozen=True)
class Agreement:
    """In `unrelated`, a text's own copies and the rest of its book do not count as neighbours."""

    neighbours: Tally = Tally()
    unrelated: Tally = Tally()
    adjusted_rand_index: float | None = None


def agreement(distances: Floats, texts: Sequence[Text]) -> Agreement:
    from scipy.cluster.hierarchy import fcluster
    from sklearn.metrics import adjusted_rand_score

    named = [number for number, text in enumerate(texts) if text.author]
    authors, labels = np.unique([texts[number].author or "" for number in named], return_inverse=True)
    if not 1 < len(authors) < len(named):
        return Agreement()
    among = distances[np.ix_(named, named)]
    groups = fcluster(ward_linkage(among), len(authors), "maxclust")
    return Agreement(
        _tally(among, labels, np.eye(len(named), dtype=bool)),
        _tally(among, labels, _related([texts[number] for number in named])),
        float(adjusted_rand_score(labels, groups)),
    )


def _tally(distances: Floats, labels: NDArray[np.intp], barred: NDArray[np.bool_]) -> Tally:
    has_fellow = ((labels[:, None] == labels) & ~barred).any(axis=1)
    right = labels[nearest(distances, 1, barred)[:, 0]] == labels
    return Tally(int((right & has_fellow).sum()), int(has_fellow.sum()))


def _related(texts: Sequence[Text]) -> NDArray[np.bool_]:
    related = np.eye(len(texts), dtype=bool)
    for mark in {mark for text in texts for mark in text.marks}:
        members = [number for number, text in enumerate(texts) if mark in text.marks]
        related[np.ix_(members, members)] = True
    return related
