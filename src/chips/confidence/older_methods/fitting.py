"""Fitting probabilities, candidate sets and the unknown-author test, and measuring them cross-fitted."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray
from sklearn.base import clone

from chips.confidence.calibration import Calibration
from chips.confidence.older_methods.confidence import Confidence
from chips.confidence.older_methods.familiarity import Familiarity, Signs
from chips.confidence.quality import cross_fitted_quality, stranger_errors
from chips.cross_validation.development import DevelopmentSet
from chips.cross_validation.folds import Fold
from chips.cross_validation.metrics import Metrics
from chips.models.base import Floats
from chips.models.ensemble import Ensemble, with_parts
from chips.models.verdicts import PROFILE
from chips.models.works import Scores


@dataclass(frozen=True)
class _Trial:
    """What a model without some authors made of each text, whether it knew its author, and if it is whole."""

    signs: Signs
    known: NDArray[np.bool_]
    whole: NDArray[np.bool_]


def fit_confidence(
    name: str,
    ensemble: Ensemble,
    data: DevelopmentSet,
    folds: Sequence[Fold],
    out_of_fold: Mapping[str, Scores],
    strangers: Sequence[tuple[Fold, Mapping[str, Scores]]],
) -> tuple[Confidence, Metrics]:
    """`strangers` has, for each fold that leaves authors out, the scores of the methods that read texts.

    It is empty with two authors, so the errors of the unknown-author test then go unmeasured.
    """
    lengths = data.units.characters
    truth = data.labels[data.source]
    readers = [part for part in with_parts(ensemble.methods, [name]) if not ensemble.methods[part].parts]
    witnesses = (*readers, PROFILE)
    trials = []
    # What a fusion learnt for each author does not fit a model with fewer of them.
    plain = Ensemble(
        {key: replace(each, estimator=clone(each.estimator)) for key, each in ensemble.methods.items()}
    )
    for fold, scores in strangers:
        units = data.units_of(fold.held)
        candidates = data.candidates_of(fold)
        answers = plain.combine(scores, data.units.sizes[units], [name])[name].best
        signs = Signs.of(answers, [scores[witness] for witness in witnesses], lengths[units])
        known = np.isin(truth[units], candidates)
        trials.append(_Trial(replace(signs, answers=candidates[answers]), known, units < len(data)))

    own = out_of_fold[name]
    signs = Signs.of(own.best, [out_of_fold[witness] for witness in witnesses], lengths)
    if trials:
        familiarity = _fit_familiarity(trials, len(data.authors)).set_threshold(signs)
        errors = _measure_familiarity(trials, len(data.authors))
    else:
        familiarity = Familiarity(len(data.authors)).fit(signs)
        errors = {}
    calibration = Calibration().fit(own.shares, lengths, truth, len(data))
    quality = _measure_calibration(own.shares, data, folds) | errors
    return Confidence(name, calibration, familiarity, witnesses), quality


def _fit_familiarity(trials: Sequence[_Trial], authors: int) -> Familiarity:
    known = Signs.joined([trial.signs[trial.known] for trial in trials])
    return Familiarity(authors).fit(known, Signs.joined([trial.signs[~trial.known] for trial in trials]))


def _measure_familiarity(trials: list[_Trial], authors: int) -> Metrics:
    """Each group of strangers is judged by weights and a threshold fitted without it."""
    margins = np.concatenate(
        [
            _fit_familiarity(trials[:i] + trials[i + 1 :], authors).decision_function(trial.signs)
            for i, trial in enumerate(trials)
        ]
    )
    lengths = np.concatenate([trial.signs.lengths for trial in trials])
    known, whole = np.hstack([(trial.known, trial.whole) for trial in trials])
    return stranger_errors(margins, known, whole, lengths)


def _measure_calibration(shares: Floats, data: DevelopmentSet, folds: Sequence[Fold]) -> Metrics:
    """Each fold is judged by a calibration fitted on the others."""
    lengths = data.units.characters
    truth = data.labels[data.source]

    def judge(fold: Fold) -> tuple[Floats, NDArray[np.bool_]]:
        train = data.units_of(fold.train)
        held = data.units_of(fold.held)
        calibration = Calibration().fit(shares[train], lengths[train], truth[train], len(fold.train))
        probabilities = calibration.probabilities(shares[held], lengths[held])
        return probabilities, calibration.candidates(probabilities, lengths[held])

    return cross_fitted_quality(shares, data, folds, judge)
