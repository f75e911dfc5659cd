"""How good a confidence is, on whole works and on short texts."""

from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import NDArray

from chips.cross_validation.development import DevelopmentSet
from chips.cross_validation.folds import Fold
from chips.cross_validation.metrics import Metrics, auroc, calibration_error
from chips.models.base import Floats
from chips.models.lengths import SHORT_TEXT


def stranger_errors(
    margins: Floats, known: NDArray[np.bool_], whole: NDArray[np.bool_], lengths: NDArray
) -> Metrics:
    """A margin below zero rejects its text."""
    measures = {}
    for prefix, chosen in (("", whole), ("short_", lengths < SHORT_TEXT)):
        own = margins[chosen & known]
        strange = margins[chosen & ~known]
        if len(own) and len(strange):
            measures[f"{prefix}unknown_auroc"] = auroc(own, strange)
            measures[f"{prefix}known_rejected"] = float(np.mean(own < 0))
            measures[f"{prefix}strangers_accepted"] = float(np.mean(strange >= 0))
    return measures


def cross_fitted_quality(
    shares: Floats,
    data: DevelopmentSet,
    folds: Sequence[Fold],
    judge: Callable[[Fold], tuple[Floats, NDArray[np.bool_]]],
) -> Metrics:
    """`judge` fits on a fold's training units, and gives the held ones' probabilities and sets."""
    probabilities = np.zeros(shares.shape)
    sets = np.zeros(shares.shape, dtype=bool)
    for fold in folds:
        held = data.units_of(fold.held)
        probabilities[held], sets[held] = judge(fold)
    return calibration_quality(shares, probabilities, sets, data)


def calibration_quality(
    shares: Floats, probabilities: Floats, sets: NDArray[np.bool_], data: DevelopmentSet
) -> Metrics:
    """Each array has a row for each of the units."""
    truth = data.labels[data.source]
    units = np.arange(len(truth))
    measures = {}
    for prefix, chosen in (("", units < len(data)), ("short_", data.units.characters < SHORT_TEXT)):
        if chosen.any():
            right = shares[chosen].argmax(axis=1) == truth[chosen]
            measures[f"{prefix}calibration_error"] = calibration_error(
                probabilities[chosen].max(axis=1), right
            )
            measures[f"{prefix}coverage"] = float(sets[units, truth][chosen].mean())
            measures[f"{prefix}set_size"] = float(sets[chosen].sum(axis=1).mean())
    return measures
