"""How honest some verdicts were."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray

from benchmarks.measure import show
from chips.cross_validation.metrics import calibration_error
from chips.models.verdicts import Verdicts

_SURE = 0.8


@dataclass(frozen=True)
class Scorecard:
    figures: dict[str, float]

    @classmethod
    def of(cls, cases: Sequence[Verdicts], truth: NDArray[np.intp]) -> Self:
        """`truth` runs through the cases, and is below zero for a stranger."""
        own = truth >= 0
        sets = [row for case in cases for row in case.candidates]
        right = np.concatenate([case.best for case in cases]) == truth
        stated = np.concatenate([case.probabilities.max(axis=1) for case in cases])
        accepted = np.concatenate([case.familiarity >= 0 for case in cases])
        warned = np.concatenate([_warned(case) for case in cases])
        return cls(
            {
                "accuracy": right[own].mean(),
                "probability": stated[own].mean(),
                "calibration error": calibration_error(stated[own], right[own]),
                "coverage": np.mean([row[a] for row, a in zip(sets, truth, strict=True) if a >= 0]),
                "set size": np.mean([row.sum() for row, a in zip(sets, truth, strict=True) if a >= 0]),
                "sure and wrong": (~right & accepted & (stated > _SURE))[own].mean(),
                "own rejected": 1 - accepted[own].mean(),
                "strangers accepted": np.nan if own.all() else accepted[~own].mean(),
                "warned of kind": warned[own].mean(),
            }
        )


def show_cards(title: str, cards: Mapping[str, Scorecard]) -> None:
    rows = [
        [name, *("-" if np.isnan(value) else f"{value:.3f}" for value in card.figures.values())]
        for name, card in cards.items()
    ]
    show(title, ["", *next(iter(cards.values())).figures], rows)


def _warned(verdicts: Verdicts) -> NDArray[np.bool_]:
    return verdicts.other_kind | (False if verdicts.one_of_its_kind is None else verdicts.one_of_its_kind)
