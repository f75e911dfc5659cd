"""The contract between a method and the features that it reads."""

from collections.abc import Sequence
from typing import Any, Protocol


class Extractor(Protocol):
    """Measures texts. A frozen dataclass, so that equal extractors share one table.

    A table holds an entry for each text, and `table[rows]` is the table of those texts. An entry depends
    on its own text alone, so one table serves every fold without leaking: vocabulary, scaling and IDF are
    learnt by the estimator.
    """

    def extract(self, texts: Sequence[str]) -> Any: ...

    def concatenate(self, tables: Sequence[Any]) -> Any: ...
