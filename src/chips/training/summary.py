"""What a question's training found."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Self

from chips.cross_validation.metrics import Metrics


@dataclass(frozen=True)
class Summary:
    """What a training found, kept with its version. `cv` is None without folds; `works` is by author."""

    cv: dict[str, Metrics] | None
    confidence: dict[str, Metrics]
    works: dict[str, int]
    warnings: list[str]
    # Those of the warnings that are about the model. They quote no text, and outlast a deleted case.
    cautions: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def advised(self, warnings: Sequence[str], notes: Sequence[str]) -> Self:
        """With what the audit said. That the model does not work is graver than any of it."""
        return replace(self, warnings=[*self.cautions, *map(str, warnings)], notes=[*map(str, notes)])
