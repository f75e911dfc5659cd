"""Fitting the confidence of `style` and `delta`, in which every author counts the same, and measuring it."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from chips.confidence.balanced import BalancedConfidence
from chips.confidence.blended import BlendedConfidence
from chips.confidence.calibration import Calibration
from chips.confidence.carried import CarriedCalibration, typical_amount
from chips.confidence.quality import cross_fitted_quality, stranger_errors
from chips.confidence.register import Register, RegisterShift
from chips.confidence.strangers import Fits, KnownFits, StrangerTest, equal_weights
from chips.confidence.subject import SubjectShift
from chips.cross_validation.development import DevelopmentSet
from chips.cross_validation.folds import Fold
from chips.cross_validation.metrics import Metrics
from chips.models.base import Floats
from chips.models.delta import Delta
from chips.models.ensemble import Ensemble
from chips.models.style.classifier import Style
from chips.models.verdicts import PROFILE, SUBJECT
from chips.models.works import Scores

# The methods whose top decision says how well a text fits at all. The others keep their released confidence.
BALANCED = (Style, Delta)


def fit_balanced_confidence(
    name: str,
    data: DevelopmentSet,
    folds: Sequence[Fold],
    out_of_fold: Mapping[str, Scores],
    strangers: Sequence[tuple[Fold, Mapping[str, Scores]]],
    blend: BlendedConfidence | None = None,
) -> tuple[BalancedConfidence, Metrics]:
    """`strangers` has the scores in each fold that leaves authors out. It is empty with two authors.

    Where the result is to go into a `blend`, it is that which is measured.
    """
    known = []
    strange = []
    for fold, scores in strangers:
        candidates = data.candidates_of(fold)
        fits = _fits(data, data.units_of(fold.held), scores[name], scores[PROFILE])
        fits = replace(fits, answers=candidates[fits.answers])
        known.append(fits[np.isin(fits.authors, candidates)])
        strange.append(fits[~np.isin(fits.authors, candidates)])
    data = data.only_tested()
    folds = data.sample or folds
    every = np.arange(len(data.source))
    own = out_of_fold[name]
    test = StrangerTest(len(data.authors))
    test.fit(_fits(data, every, own, out_of_fold[PROFILE]), KnownFits.joined(strange) if strange else None)
    confidence = BalancedConfidence(*_calibrated(data, every, own, out_of_fold[SUBJECT]), test)
    quality = _measure_calibration(name, data, folds, out_of_fold, test, blend)
    return confidence, quality | (_measure_strangers(known, strange, len(data.authors)) if strange else {})


def carried_confidence(data: DevelopmentSet, register: Register) -> BlendedConfidence:
    """The confidence of `style` without the corpus's own, which needs no folds."""
    characters = np.bincount(data.labels, data.works.characters, len(data.authors))
    characters += np.bincount(data.lone_labels, [len(each.text) for each in data.lone], len(data.authors))
    shift = RegisterShift().fit(register)
    return BlendedConfidence(CarriedCalibration.shipped(), shift, typical_amount(characters), len(data))


def lend_calibration(lender: Ensemble, borrower: Ensemble, name: str) -> None:
    """Give a `style` that had no folds what the folds of a like one measured."""
    measured, carried = lender.confidence[name], borrower.confidence[name]
    assert isinstance(measured, BlendedConfidence) and isinstance(carried, BlendedConfidence)
    borrower.confidence[name] = replace(carried, own=measured.own, works=measured.works)


def _fits(data: DevelopmentSet, units: NDArray[np.intp], own: Scores, profile: Scores) -> KnownFits:
    fits = Fits.of(own, profile, data.units.characters[units])
    return KnownFits(**vars(fits), authors=data.labels[data.source[units]], whole=units < len(data))


def _calibrated(
    data: DevelopmentSet, units: NDArray[np.intp], own: Scores, subject: Scores
) -> tuple[Calibration, SubjectShift]:
    lengths = data.units.characters[units]
    truth = data.labels[data.source[units]]
    # Unequal weights make the works count for fewer: Kish's effective size.
    of_works = equal_weights(truth[units < len(data)])
    works = of_works.sum() ** 2 / np.square(of_works).sum()
    calibration = Calibration().fit(
        own.shares[units], lengths, truth, works, equal_weights(truth), many=bool(data.sample)
    )
    return calibration, SubjectShift().fit(subject.decisions[units], lengths, equal_weights(truth))


def _measure_calibration(
    name: str,
    data: DevelopmentSet,
    folds: Sequence[Fold],
    out_of_fold: Mapping[str, Scores],
    test: StrangerTest,
    blend: BlendedConfidence | None,
) -> Metrics:
    """Each fold is judged by a calibration fitted on the others."""
    own = out_of_fold[name]

    def judge(fold: Fold) -> tuple[Floats, NDArray[np.bool_]]:
        fitted = BalancedConfidence(
            *_calibrated(data, data.units_of(fold.train), own, out_of_fold[SUBJECT]), test
        )
        confidence = replace(blend, own=fitted) if blend else fitted
        held = data.units_of(fold.held)
        scores = {witness: out_of_fold[witness][held] for witness in confidence.witnesses}
        verdicts = confidence.judge(own[held], scores, scores, data.units.characters[held])
        assert verdicts.probabilities is not None and verdicts.candidates is not None
        return verdicts.probabilities, verdicts.candidates

    return cross_fitted_quality(own.shares, data, folds, judge)


def _measure_strangers(known: list[KnownFits], strange: list[KnownFits], authors: int) -> Metrics:
    """Each fold's texts are judged by a test fitted on the other folds'."""
    judged = []
    margins: list[NDArray] = []
    for left_out in range(len(known)):
        others = (KnownFits.joined(side[:left_out] + side[left_out + 1 :]) for side in (known, strange))
        test = StrangerTest(authors).fit(*others)
        judged += [known[left_out], strange[left_out]]
        margins += map(test.margins, judged[-2:])
    is_known = np.repeat(np.resize([True, False], len(margins)), [len(each) for each in margins])
    every = KnownFits.joined(judged)
    return stranger_errors(np.concatenate(margins), is_known, every.whole, every.lengths)
