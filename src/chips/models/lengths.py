"""Quantities that change smoothly with the length of a text. They are held at a few knots in log length."""

import numpy as np
from numpy.typing import NDArray

from chips.models.base import Floats

COVERAGE = 0.95
SHORT_TEXT = 1000

_KNOTS = 6
_FEWEST_NEIGHBOURS = 120
# A bend between three knots costs as much as this many texts that are off by the same amount.
_STIFFNESS = 2.0


def knots_of(lengths: NDArray) -> Floats:
    """The last knot is an ordinary long text's, since a few novels among stories cannot fix a trend."""
    logs = np.sort(np.log1p(lengths))
    return np.linspace(logs[0], max(logs[-min(10, len(logs))], logs[0] + 1), _KNOTS)


def interpolation(knots: Floats, lengths: NDArray) -> Floats:
    """Shape (texts, knots). Beyond the outer knots nothing changes any more."""
    return np.column_stack([np.interp(np.log1p(lengths), knots, row) for row in np.eye(len(knots))])


def trend(knots: Floats, lengths: NDArray, values: Floats, counted: NDArray | None = None) -> Floats:
    """Shape (knots, columns): each column's mean over its `counted` texts, by penalised least squares."""
    basis = interpolation(knots, lengths)
    identity = np.eye(len(knots))
    weights = np.ones(values.shape) if counted is None else counted.astype(float)
    bends = np.diff(identity, 2, axis=0)
    steps = np.diff(identity, axis=0)
    systems = np.tensordot(weights.T, basis[:, :, None] * basis[:, None], 1)
    systems += _STIFFNESS * bends.T @ bends + 0.1 * steps.T @ steps
    solved = np.linalg.solve(systems, ((values * weights).T @ basis)[:, :, None])
    return np.asarray(solved, dtype=np.float64)[:, :, 0].T


def trend_and_spread(knots: Floats, lengths: NDArray, values: Floats, weights: Floats) -> Floats:
    """Shape (knots, 2): the mean of some values and their standard deviation, by length."""
    usual = trend(knots, lengths, values[:, None], weights[:, None])
    residuals = np.abs(values[:, None] - interpolation(knots, lengths) @ usual)
    spread = np.maximum(trend(knots, lengths, residuals, weights[:, None]), residuals.mean() / 5 + 1e-3)
    return np.hstack([usual, spread * np.sqrt(np.pi / 2)])


def deviations(knots: Floats, lengths: NDArray, values: Floats, usual: Floats) -> Floats:
    """How many standard deviations each value lies above its mean. `usual` is from `trend_and_spread`."""
    mean, spread = (interpolation(knots, lengths) @ usual).T
    return (values - mean) / spread


def neighbours(knots: Floats, lengths: NDArray) -> NDArray[np.intp]:
    """For each knot, the texts that are nearest to it in length."""
    count = min(len(lengths), max(_FEWEST_NEIGHBOURS, len(lengths) // len(knots)))
    return np.argsort(np.abs(np.log1p(lengths) - knots[:, None]), axis=1, kind="stable")[:, :count]


def conformal_floors(
    knots: Floats, lengths: NDArray, values: Floats, weights: Floats | None = None
) -> Floats:
    """At each knot, the level that a further text of about that length reaches 95% of the time."""
    floors = []
    for near in neighbours(knots, lengths):
        ordered = near[np.argsort(values[near], kind="stable")]
        own = np.ones(len(near)) if weights is None else weights[ordered] / weights[ordered].mean()
        rank = int(np.count_nonzero(own.cumsum() <= (1 - COVERAGE) * (len(near) + 1) + 1e-9))
        floors.append(values[ordered[max(rank, 1) - 1]])
    return np.array(floors)
