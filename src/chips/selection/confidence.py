"""Fitting probabilities, candidate sets and the unknown-author test, and measuring them cross-fitted."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray
from sklearn.base import clone

from chips.models.base import Floats
from chips.models.calibration import Calibration
from chips.models.ensemble import PROFILE, Confidence, Ensemble, with_parts
from chips.models.familiarity import Familiarity, Signs
from chips.models.lengths import SHORT_TEXT
from chips.models.works import Scores
from chips.selection.development import DevelopmentSet
from chips.selection.folds import Fold
from chips.selection.metrics import Metrics, auroc, calibration_error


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
    lengths, truth = data.units.characters, data.labels[data.source]
    readers = [part for part in with_parts(ensemble.methods, [name]) if not ensemble.methods[part].parts]
    witnesses, trials = (*readers, PROFILE), []
    # What a fusion learnt for each author does not fit a model with fewer of them.
    plain = Ensemble(
        {key: replace(each, estimator=clone(each.estimator)) for key, each in ensemble.methods.items()}
    )
    for fold, scores in strangers:
        units, candidates = data.units_of(fold.held), np.unique(data.labels[fold.train])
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
        familiarity, errors = Familiarity(len(data.authors)).fit(signs), {}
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
    measures = {}
    for prefix, chosen in (("", whole), ("short_", lengths < SHORT_TEXT)):
        own, strange = margins[chosen & known], margins[chosen & ~known]
        if len(own) and len(strange):
            measures[f"{prefix}unknown_auroc"] = auroc(own, strange)
            measures[f"{prefix}known_rejected"] = float(np.mean(own < 0))
            measures[f"{prefix}strangers_accepted"] = float(np.mean(strange >= 0))
    return measures


def _measure_calibration(shares: Floats, data: DevelopmentSet, folds: Sequence[Fold]) -> Metrics:
    """Each fold is judged by a calibration fitted on the others."""
    lengths, truth = data.units.characters, data.labels[data.source]
    probabilities, sets = np.zeros(shares.shape), np.zeros(shares.shape, dtype=bool)
    for fold in folds:
        train, held = data.units_of(fold.train), data.units_of(fold.held)
        calibration = Calibration().fit(shares[train], lengths[train], truth[train], len(fold.train))
        probabilities[held] = calibration.probabilities(shares[held], lengths[held])
        sets[held] = calibration.candidates(probabilities[held], lengths[held])
    units, measures = np.arange(len(truth)), {}
    for prefix, chosen in (("", units < len(data)), ("short_", lengths < SHORT_TEXT)):
        if chosen.any():
            right = shares[chosen].argmax(axis=1) == truth[chosen]
            measures[f"{prefix}calibration_error"] = calibration_error(
                probabilities[chosen].max(axis=1), right
            )
            measures[f"{prefix}coverage"] = float(sets[units, truth][chosen].mean())
            measures[f"{prefix}set_size"] = float(sets[chosen].sum(axis=1).mean())
    return measures
