"""The texts on their first two principal components."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from chips.exploration.texts import Floats

_WORDS_EACH_WAY = 10


@dataclass(frozen=True)
class WordMap:
    """`places` has shape (texts, 2) and `loadings` (words, 2). `shares` are of the whole variance."""

    places: Floats
    shares: Floats
    words: Sequence[str]
    loadings: Floats

    def pulling(self, component: int, sign: int) -> list[str]:
        """The words that pull hardest towards one end of a component."""
        pull = sign * self.loadings[:, component]
        strongest = np.argsort(-pull.round(12), kind="stable")[:_WORDS_EACH_WAY]
        return [self.words[word] for word in strongest if pull[word] > 0]


def word_map(scores: Floats, words: Sequence[str]) -> WordMap:
    """Of standardised frequencies, so this is stylo's PCA of the correlation matrix."""
    from sklearn.decomposition import PCA

    pca = PCA(2, svd_solver="arpack" if min(scores.shape) > 100 else "full", random_state=0)
    places = pca.fit_transform(scores)
    # Two texts lie on one line, and the second component is then only rounding.
    real = pca.explained_variance_ratio_ > 1e-12
    return WordMap(places * real, pca.explained_variance_ratio_ * real, words, pca.components_.T * real)
