"""Cosine Delta: the nearest author by the standardised frequencies of the commonest words."""

from typing import Self

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from chips.features.word_counts import WordCounter, WordCounts
from chips.models.base import Contributions, Floats, TextClassifier


class Delta(TextClassifier[WordCounts]):
    """The cosine variant of Burrows's Delta, to the nearest author.

    Each word's frequency is standardised over the training texts. An author is the mean direction of their
    texts, and a decision is the cosine with it: one minus the Delta. In a script without spaces, characters
    and their pairs stand for words.

    Parameters
    ----------
    words : int, default=1000
        How many of the training texts' commonest words are compared.

    Attributes
    ----------
    classes_ : ndarray of shape (authors,)
        The authors.
    vocabulary_ : list of str
        The words, commonest first.
    keys_ : ndarray of shape (words,)
        The number by which each word is found in a text.
    mean_ : ndarray of shape (words,)
        Each word's mean share of a training text's words.
    inverse_deviation_ : ndarray of shape (words,)
        One over that share's sample deviation, or over the deviation that chance alone gives in texts of
        those lengths, if that is larger.
    coef_ : ndarray of shape (authors, words)
        Each author's direction, of length one.

    Examples
    --------
    >>> from chips.models.delta import Delta
    >>> texts = ["upon the hill and upon the sea", "on a hill or on a sea"]
    >>> Delta().fit(texts, ["Hamilton", "Madison"]).predict(["upon the shore"]).tolist()
    ['Hamilton']
    """

    def __init__(self, words: int = 1000) -> None:
        self.words = words

    def extractor(self) -> WordCounter:
        return WordCounter()

    def fit_table(self, table: WordCounts, y: ArrayLike, groups: ArrayLike | None = None) -> Self:
        if self.words < 1:
            raise ValueError(f"Delta needs at least 1 word, got words={self.words}.")
        labels = self._learn_classes(y)
        columns = table.commonest(self.words)
        self.vocabulary_ = [table.words[column] for column in columns]
        self.keys_ = table.keys[columns]
        shares = table.shares(self.keys_)
        texts = len(labels)
        self.mean_ = shares.sum(axis=0) / texts
        variance = (shares.power(2).sum(axis=0) - texts * self.mean_**2) / (texts - 1)
        # Among few texts, some words agree by luck. Their tiny deviations would outweigh all other words.
        by_chance = self.mean_ * _inverse(table.counts.sum(axis=1).astype(np.float64)).mean()
        self.inverse_deviation_ = 1 / np.sqrt(np.maximum(variance, by_chance))

        # Centring would fill the sparse table, so the mean is taken off after each product.
        members = sparse.csr_array((self._inverse_lengths(shares), (labels, np.arange(texts))))
        sums = (members @ shares).toarray() - np.outer(members.sum(axis=1), self.mean_)
        sums *= self.inverse_deviation_
        self.coef_ = sums * _inverse(np.linalg.norm(sums, axis=1, keepdims=True))
        return self

    def decide_table(self, table: WordCounts) -> Floats:
        shares = table.shares(self.keys_)
        weights = (self.coef_ * self.inverse_deviation_).T
        return (shares @ weights - self.mean_ @ weights) * self._inverse_lengths(shares)[:, None]

    def contributions(self, text: str) -> Contributions:
        shares = self.extractor().extract([text]).shares(self.keys_)
        direction = (shares.toarray() - self.mean_) * self.inverse_deviation_ * self._inverse_lengths(shares)
        names = [f"“{word}”" for word in self.vocabulary_]
        values = np.vstack([(self.coef_ * direction).T, np.zeros(len(self.classes_))])
        return Contributions([*names, "baseline"], values)

    def _inverse_lengths(self, shares: sparse.csr_array) -> Floats:
        """One over the length of each text's standardised row."""
        weights = self.inverse_deviation_**2
        squares = shares.power(2) @ weights - 2 * (shares @ (self.mean_ * weights)) + self.mean_**2 @ weights
        return _inverse(np.sqrt(np.maximum(squares, 0)))


def _inverse(values: Floats) -> Floats:
    return np.divide(1, values, out=np.zeros_like(values), where=values > 0)
