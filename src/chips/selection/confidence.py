"""Fitting probabilities, candidate sets and the unknown-author test, and measuring them cross-fitted."""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from chips.models.base import Floats
from chips.models.calibration import Calibration
from chips.models.ensemble import PROFILE, Confidence, Ensemble, with_parts
from chips.models.familiarity import Familiarity, signs
from chips.models.works import Scores
from chips.selection.development import DevelopmentSet
from chips.selection.folds import Fold
from chips.selection.metrics import Metrics, auroc, calibration_error

SHORT_TEXT = 1000


def fit_confidence(
    name: str,
    ensemble: Ensemble,
    data: DevelopmentSet,
    folds: Sequence[Fold],
    out_of_fold: Mapping[str, Scores],
    strangers: Sequence[tuple[Fold, Mapping[str, Scores]]],
) -> tuple[Confidence, Metrics]:
    """`strangers` has, for each fold that leaves authors out, the scores of the methods that read texts."""
    lengths, truth = data.units.sizes[:, 1], data.labels[data.source]
    readers = [part for part in with_parts(ensemble.methods, [name]) if not ensemble.methods[part].parts]
    # With two authors, leaving one out leaves nothing to classify; only the distance can be tested.
    witnesses = (*readers, PROFILE) if len(data.authors) > 2 else (PROFILE,)
    trials = []
    for fold, scores in strangers:
        units = data.units_of(fold.held)
        judge = name if len(data.authors) > 2 else PROFILE
        answers = ensemble.combine(scores, data.units.sizes[units], [judge])[judge].best
        evidence = signs(answers, [scores[witness] for witness in witnesses])
        trials.append(
            (evidence, lengths[units], np.isin(truth[units], data.labels[fold.train]), units < len(data))
        )

    own = out_of_fold[name]
    familiarity = _fit_familiarity(trials)
    familiarity.set_threshold(signs(own.best, [out_of_fold[witness] for witness in witnesses]), lengths)
    calibration = Calibration().fit(own.shares, lengths, truth, len(data))
    quality = {**_measure_calibration(own.shares, data, folds), **_measure_familiarity(trials)}
    return Confidence(name, calibration, familiarity, witnesses), quality


def _fit_familiarity(trials: Sequence[tuple[NDArray, ...]]) -> Familiarity:
    evidence, lengths, known, _ = map(np.concatenate, zip(*trials, strict=True))
    return Familiarity().fit(evidence[known], lengths[known], evidence[~known], lengths[~known])


def _measure_familiarity(trials: list[tuple[NDArray, NDArray, NDArray, NDArray]]) -> Metrics:
    """Each group of strangers is judged by weights and a threshold fitted without it."""
    margins = np.concatenate(
        [
            _fit_familiarity(trials[:i] + trials[i + 1 :]).decision_function(evidence, lengths)
            for i, (evidence, lengths, _, _) in enumerate(trials)
        ]
    )
    _, lengths, known, whole = map(np.concatenate, zip(*trials, strict=True))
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
    lengths, truth = data.units.sizes[:, 1], data.labels[data.source]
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
