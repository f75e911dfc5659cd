"""What an experiment is asked to do. Standard library only: the commands build it before anything heavy."""

from collections.abc import Collection
from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class MethodPlan:
    """`settings` are the values used without a search; `grid` and `space` say what a search varies.

    A `space` entry is a list of choices, or `{low, high, log}`.
    """

    estimator: str
    settings: dict[str, Any] = field(default_factory=dict)
    grid: dict[str, list[Any]] = field(default_factory=dict)
    space: dict[str, Any] = field(default_factory=dict)
    parts: tuple[str, ...] = ()
    reported: bool = True
    edition_proof: bool = False


@dataclass(frozen=True)
class Plan:
    """`search` is "grid", "tpe", "single" (one setting, cross-validated) or "none" (no folds)."""

    methods: dict[str, MethodPlan]
    search: str = "grid"
    trials: int = 40
    folds: int = 5
    seed: int = 42
    ablations: bool = False
    typography: str = "editor"


def is_style_alone(methods: Collection[str]) -> bool:
    """Beside its baselines. Any other method must get the texts as they are spelt, and all the folds."""
    return set(methods) - {"majority", "delta"} == {"style"}
