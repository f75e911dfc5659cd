"""`style`'s features in a form that people can read: what each is, and how often each author has it."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from chips.features.style_views import Reading
from chips.models.base import Floats

# The views whose n-grams mean something to a reader.
READABLE = ("words", "layout")

# Between two stored spellings. No token or layout has it, since every letter of a layout is a, C or U.
_BETWEEN = "\nZ\n"


@dataclass(frozen=True)
class Habits:
    """One view's features, for one text.

    A spelling of the word view is one or two lower-cased tokens with a space between them, where `NAME`
    stands for any name. `values` (features, authors) are their parts of the text's decisions. `counts` are
    out of the text's `symbols`, which are its words and marks in the word view; `rates` (authors, features)
    are for one symbol.
    """

    spellings: list[str]
    values: Floats
    counts: NDArray[np.float32]
    symbols: int
    rates: NDArray[np.float32]


def spell(reading: Reading, view: str, vocabulary: NDArray[np.uint64]) -> list[str]:
    """Each n-gram of a readable view. Empty for one that the pieces lack."""
    return reading.spelt(view, vocabulary)


def rates_by_author(
    reading: Reading, view: str, vocabulary: NDArray[np.uint64], labels: NDArray[np.intp]
) -> NDArray[np.float32]:
    return sparse_rates_by_author(reading, view, vocabulary, labels).toarray()


def sparse_rates_by_author(
    reading: Reading, view: str, vocabulary: NDArray[np.uint64], labels: NDArray[np.intp]
) -> sparse.csr_array:
    counts, symbols = reading.counts(view, vocabulary)
    members = sparse.csr_array((np.ones(len(labels), dtype=np.float32), (labels, np.arange(len(labels)))))
    rates = members @ counts
    rates.data /= np.repeat(np.maximum(members @ symbols.astype(np.float32), 1), np.diff(rates.indptr))
    return rates


def packed(spellings: list[str]) -> NDArray[np.uint8]:
    return np.frombuffer(_BETWEEN.join(spellings).encode("utf-8", "surrogatepass"), dtype=np.uint8)


def unpacked(stored: NDArray[np.uint8]) -> list[str]:
    return stored.tobytes().decode("utf-8", "surrogatepass").split(_BETWEEN) if len(stored) else []
