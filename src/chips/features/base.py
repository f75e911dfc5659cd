"""The contract between a method and the features that it reads."""

from collections.abc import Sequence
from typing import Protocol, Self, TypeVar

import numpy as np
from numpy.typing import NDArray


class Table(Protocol):
    """An entry for each text. An array with a row for each text is one.

    An entry depends on its own text alone, so one table serves every fold without leaking: vocabulary,
    scaling and IDF are learnt by the estimator.
    """

    def __getitem__(self, texts: NDArray[np.intp], /) -> Self:
        """The table of those texts, in that order."""
        ...


TableT = TypeVar("TableT", bound=Table)


class Extractor(Protocol[TableT]):
    """Measures texts. A frozen dataclass, so that equal extractors share one table."""

    def extract(self, texts: Sequence[str]) -> TableT: ...

    def concatenate(self, tables: Sequence[TableT]) -> TableT:
        """The table that `extract` gives for all their texts at once."""
        ...
