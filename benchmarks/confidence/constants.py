"""Fitting the carried calibration to drawn cases."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit
from sklearn.linear_model import QuantileRegressor

from benchmarks.confidence.drawn import Scored
from chips.confidence.background import BackgroundScores
from chips.confidence.carried import (
    STRANGER_LEVELS,
    CarriedCalibration,
    doubt_terms,
    fit_terms,
    sharpness_terms,
    top_fit,
)
from chips.confidence.strangers import MOST_REJECTED
from chips.models.base import Floats, softmax

# The share of like texts that may pass each limit of `RegisterSigns`, and so be warned of needlessly.
_FALSE_ALARMS = {"remoteness": 0.03, "pull": 0.02, "isolation": 0.01}
_BACKGROUND_NOISES = (0.15, 0.3, 0.6, 1.2)
_BACKGROUND_POWERS = (0, 0.25, 0.5)
_BACKGROUND_SHARES = (0.1, 0.2, 0.3, 0.4, 0.5)
# The exact solver slows with the square of the rows.
_QUANTILE_ROWS = 2500


def fit_constants(like: Sequence[Scored], unlike: Sequence[Scored], well_measured: int) -> CarriedCalibration:
    """`unlike` are the cases whose disputed texts are of another kind than most known ones."""
    every = [*like, *unlike]
    sharpness, least_doubt, growth = _fit_probabilities(like, unlike)
    terms = np.vstack([fit_terms(case.lengths, case.authors, case.known_characters) for case in like])
    fits = np.concatenate([top_fit(case.style) for case in like])
    own = np.concatenate([case.own for case in like])
    median = _quantile(terms[~own], fits[~own], 0.5)
    limits = (
        np.quantile(np.concatenate([getattr(case.signs, sign)[case.own] for case in like]), 1 - share)
        for sign, share in _FALSE_ALARMS.items()
    )
    carried = CarriedCalibration(
        _rounded(sharpness),
        _rounded(least_doubt),
        _rounded(growth),
        _rounded(_quantile(terms[own], fits[own], MOST_REJECTED)),
        _rounded(median),
        _rounded(np.quantile(fits[~own] - terms[~own] @ median, STRANGER_LEVELS)),
        well_measured,
        *map(_rounded, limits),
        background_noise=0,
        background_scaling=0,
        background_fitting=0,
    )
    choices = [
        replace(carried, background_noise=noise, background_scaling=power)
        for noise in _BACKGROUND_NOISES
        for power in _BACKGROUND_POWERS
    ]
    carried = max(choices, key=lambda choice: np.mean([_accuracy(case, choice) for case in every]))
    share = min(_BACKGROUND_SHARES, key=lambda share: _stranger_errors(every, carried, share))
    return replace(carried, background_fitting=share)


def _fit_probabilities(like: Sequence[Scored], unlike: Sequence[Scored]) -> tuple[Floats, float, Floats]:
    """The sharpness, the least doubt and its growth, by the least log loss on the candidates' own texts.

    The unlike cases fit only how doubt grows. Were they to set the rest too, like texts would pay for them.
    """
    like_loss, every_loss = _log_loss(like), _log_loss([*like, *unlike])
    level = minimize(lambda point: like_loss(point[:3], expit(point[3]), np.zeros(2)), [3.0, 0, 0, -3]).x
    least = float(expit(level[3]))
    growth = minimize(lambda point: every_loss(level[:3], least, point), [1, 1], bounds=[(0, None)] * 2).x
    return minimize(lambda point: like_loss(point, least, growth), level[:3]).x, least, growth


def _log_loss(cases: Sequence[Scored]) -> Callable[[Floats, float, Floats], float]:
    groups = []
    for authors in sorted({case.authors for case in cases}):
        rows = [
            (case.style, sharpness_terms(case.lengths, authors), doubt_terms(case.signs), case.truth)
            for case in cases
            if case.authors == authors
        ]
        columns = list(map(np.concatenate, zip(*rows, strict=True)))
        groups.append([column[columns[-1] >= 0] for column in columns])

    def loss(sharpness: Floats, least: float, growth: Floats) -> float:
        given = []
        for decisions, of_sharpness, of_doubt, truth in groups:
            shares = softmax(np.exp(of_sharpness @ sharpness)[:, None] * decisions)
            doubt = 1 - (1 - least) * np.exp(-of_doubt @ growth)
            given.append((1 - doubt) * shares[np.arange(len(truth)), truth] + doubt / decisions.shape[1])
        return float(-np.log(np.concatenate(given)).mean())

    return loss


def _quantile(terms: Floats, values: Floats, level: float) -> Floats:
    step = len(values) // _QUANTILE_ROWS + 1
    regression = QuantileRegressor(quantile=level, alpha=0, fit_intercept=False)
    return regression.fit(terms[::step], values[::step]).coef_


def _background(decisions: Floats, carried: CarriedCalibration) -> BackgroundScores:
    return BackgroundScores.of(decisions, np.full(len(decisions), 1 / len(decisions)), carried)


def _accuracy(case: Scored, carried: CarriedCalibration) -> float:
    """With the case's strangers as its background."""
    decisions = _background(case.style[~case.own], carried).adjusted(case.style[case.own])
    return float(np.mean(decisions.argmax(axis=1) == case.truth[case.own]))


def _stranger_errors(cases: Sequence[Scored], carried: CarriedCalibration, share: float) -> float:
    """Own texts rejected and strangers' accepted, added up. Half the strangers are the others' background."""
    errors = []
    for case in cases:
        lent = ~case.own & (case.truth % 2 == 0)
        if lent.any():
            background = _background(case.style[lent], carried)
            rejected = background.fitting_as_well(background.adjusted(case.style)) > share
            errors.append(rejected[case.own].mean() + 1 - rejected[~case.own & ~lent].mean())
    return float(np.mean(errors))


def _rounded(values: Floats | float) -> list[float] | float:
    return np.round(values, 3).tolist()
