"""Fitting the confidence of `style` and `delta`, in which every author counts the same, and measuring it."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from chips.models.calibration import Calibration
from chips.models.confidence import BalancedConfidence, widened
from chips.models.delta import Delta
from chips.models.strangers import Fits, StrangerTest, equal_weights
from chips.models.style.classifier import Style
from chips.models.subject import SubjectShift
from chips.models.works import Scores
from chips.selection.development import DevelopmentSet
from chips.selection.folds import Fold
from chips.selection.metrics import Metrics
from chips.selection.quality import calibration_quality, stranger_errors

# The methods whose top decision says how well a text fits at all. The others keep their released confidence.
BALANCED = (Style, Delta)


def fit_balanced_confidence(
    data: DevelopmentSet,
    folds: Sequence[Fold],
    own: Scores,
    subject: Scores,
    strangers: Sequence[tuple[Fold, Scores]],
) -> tuple[BalancedConfidence, Metrics]:
    """`own` and `subject` are out of fold. `strangers` has the scores in the folds that leave authors out."""
    every = np.arange(len(data.source))
    known = []
    strange = []
    for fold, scores in strangers:
        candidates = data.candidates_of(fold)
        fits = _fits(data, data.units_of(fold.held), scores, candidates)
        known.append(fits[np.isin(fits.authors, candidates)])
        strange.append(fits[~np.isin(fits.authors, candidates)])
    test = StrangerTest(len(data.authors)).fit(
        _fits(data, every, own, np.arange(len(data.authors))), Fits.joined(strange) if strange else None
    )
    confidence = BalancedConfidence(*_calibrated(data, every, own, subject), test)
    quality = _measure_calibration(data, folds, own, subject)
    return confidence, quality | (_measure_strangers(known, strange, len(data.authors)) if strange else {})


def _fits(
    data: DevelopmentSet, units: NDArray[np.intp], scores: Scores, candidates: NDArray[np.intp]
) -> Fits:
    authors = data.labels[data.source[units]]
    lengths = data.units.characters[units]
    return Fits(scores.decisions.max(axis=1), candidates[scores.best], lengths, authors, units < len(data))


def _calibrated(
    data: DevelopmentSet, units: NDArray[np.intp], own: Scores, subject: Scores
) -> tuple[Calibration, SubjectShift]:
    lengths = data.units.characters[units]
    truth = data.labels[data.source[units]]
    # Unequal weights make the works count for fewer: Kish's effective size.
    of_works = equal_weights(truth[units < len(data)])
    works = of_works.sum() ** 2 / np.square(of_works).sum()
    calibration = Calibration().fit(own.shares[units], lengths, truth, works, equal_weights(truth))
    return calibration, SubjectShift().fit(subject.decisions[units], lengths)


def _measure_calibration(
    data: DevelopmentSet, folds: Sequence[Fold], own: Scores, subject: Scores
) -> Metrics:
    """Each fold is judged by a calibration fitted on the others."""
    probabilities = np.zeros(own.shares.shape)
    sets = np.zeros(own.shares.shape, dtype=bool)
    for fold in folds:
        calibration, shift = _calibrated(data, data.units_of(fold.train), own, subject)
        held = data.units_of(fold.held)
        lengths = data.units.characters[held]
        temperatures = shift.temperatures(subject.decisions[held], lengths)
        probabilities[held], sets[held] = widened(calibration, own.shares[held], lengths, temperatures)
    return calibration_quality(own.shares, probabilities, sets, data)


def _measure_strangers(known: list[Fits], strange: list[Fits], authors: int) -> Metrics:
    """Each fold's texts are judged by a test fitted on the other folds'."""
    judged = []
    margins = []
    for left_out in range(len(known)):
        others = (Fits.joined(side[:left_out] + side[left_out + 1 :]) for side in (known, strange))
        test = StrangerTest(authors).fit(*others)
        judged += [known[left_out], strange[left_out]]
        margins += [test.margins(fits.values, fits.answers, fits.lengths) for fits in judged[-2:]]
    is_known = np.repeat(np.resize([True, False], len(margins)), [len(each) for each in margins])
    every = Fits.joined(judged)
    return stranger_errors(np.concatenate(margins), is_known, every.whole, every.lengths)
