"""Texts packed for another process."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Self, TypeVar

import numpy as np
from numpy.typing import NDArray

Result = TypeVar("Result")


@dataclass(frozen=True)
class EncodedTexts:
    """An array is sent without being copied, whereas a string keeps a second copy of itself once pickled."""

    encoded: NDArray[np.uint8]
    edges: list[int]

    @classmethod
    def of(cls, texts: Iterable[str]) -> Self:
        encoded = bytearray()
        edges = [0]
        for text in texts:
            encoded += text.encode("utf-8", "surrogatepass")
            edges.append(len(encoded))
        return cls(np.frombuffer(encoded, dtype=np.uint8), edges)

    def __iter__(self) -> Iterator[str]:
        for first, last in pairwise(self.edges):
            yield self.encoded[first:last].tobytes().decode("utf-8", "surrogatepass")


def on_decoded(function: Callable[[list[str]], Result], texts: EncodedTexts) -> Result:
    return function(list(texts))
