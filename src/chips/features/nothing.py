"""The table of a method that does not read the text. A worker can make it without loading scikit-learn."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True)
class NoFeatures:
    def extract(self, texts: Sequence[str]) -> NDArray:
        return np.empty((len(texts), 0))

    def concatenate(self, tables: Sequence[NDArray]) -> NDArray:
        return np.concatenate(tables)
