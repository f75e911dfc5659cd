"""The same Newton method on a Gram matrix, for far fewer samples than features.

All the one-against-the-rest problems advance together, so each conjugate-gradient step is one matrix
product.
"""

import warnings
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from sklearn.exceptions import ConvergenceWarning

from chips.models.base import Floats
from chips.models.svm.problem import Penalty, for_each_class, positives, side_costs

# A Gram matrix of this many samples takes 1 GB, and liblinear's linear time starts to win.
LARGEST_GRAM = 16_000

_MAX_STEPS = 200
# In units of the decision value. The Gram matrix is single precision, so much less cannot be had.
_TOLERANCE = 1e-5


def solve_dual(
    gram: NDArray[np.float32], labels: NDArray[np.intp], penalties: Sequence[Penalty]
) -> list[Floats]:
    """For each penalty, coefficients `A` of shape (classes, samples).

    The weights are `A @ features` and the intercepts `A.sum(axis=1)`.
    """
    sides = positives(labels)
    signs = np.where(sides, 1.0, -1.0)
    solutions: dict[Penalty, Floats] = {}
    coefficients, last = np.zeros(signs.shape), None
    for penalty in sorted(set(penalties), key=lambda p: (str(p.class_weight), p.C)):
        if last is not None and last.class_weight != penalty.class_weight:
            coefficients = np.zeros(signs.shape)
        costs = np.take_along_axis(side_costs(labels, penalty), sides.astype(int), axis=1)
        coefficients = solutions[penalty] = _minimise(gram, signs, costs, coefficients.copy())
        last = penalty
    return [for_each_class(solutions[penalty]) for penalty in penalties]


def _outputs(gram: NDArray[np.float32], coefficients: NDArray) -> NDArray:
    return coefficients.astype(np.float32, copy=False) @ gram + coefficients.sum(axis=1, keepdims=True)


def _minimise(gram: NDArray[np.float32], signs: Floats, costs: Floats, coefficients: Floats) -> Floats:
    outputs = _outputs(gram, coefficients)
    for _ in range(_MAX_STEPS):
        slack = np.maximum(1 - signs * outputs, 0)
        error = np.abs(signs * slack - coefficients / (2 * costs)).max(axis=1)
        rest = np.flatnonzero((error > _TOLERANCE) | ((slack == 0) & (coefficients != 0)).any(axis=1))
        if not len(rest):
            return coefficients
        inside = slack[rest] > 0
        current, now = coefficients[rest], outputs[rest]
        target = current * inside
        ridge = 0.5 / costs[rest]
        reached = now + _outputs(gram, target - current)
        change = _conjugate_gradients(gram, ridge, inside, inside * (signs[rest] - reached - ridge * target))
        target, reached = target + change, reached + _outputs(gram, change)
        before = _objective(current, now, signs[rest], costs[rest])
        for _ in range(30):
            # The allowance is for single precision: near the solution, rounding alone moves the objective.
            rose = _objective(target, reached, signs[rest], costs[rest]) > before * (1 + 1e-5)
            if not rose.any():
                break
            target[rose], reached[rose] = (target + current)[rose] / 2, (reached + now)[rose] / 2
        coefficients[rest], outputs[rest] = target, reached
    warnings.warn(f"The Gram solver stopped after {_MAX_STEPS} steps.", ConvergenceWarning, stacklevel=2)
    return coefficients


def _objective(coefficients: Floats, outputs: Floats, signs: Floats, costs: Floats) -> Floats:
    return (coefficients * outputs / 2 + costs * np.maximum(1 - signs * outputs, 0) ** 2).sum(axis=1)


def _conjugate_gradients(gram: NDArray[np.float32], ridge: Floats, inside: NDArray, right: Floats) -> Floats:
    """Roughly solve (gram + 1 + diag(ridge)) x = right over each row's `inside` samples."""
    mask, diagonal, residual = (array.astype(np.float32) for array in (inside, ridge, right))
    scaling = 1 / (diagonal + 0.5)
    solution, direction = np.zeros_like(residual), residual * scaling
    size = np.einsum("ij,ij->i", residual, direction)
    enough = np.maximum(size * 1e-3, 1e-14)
    for _ in range(len(gram) + 20):
        going = size > enough
        if not going.any():
            break
        image = mask * _outputs(gram, direction) + diagonal * direction
        length = np.divide(
            size, np.einsum("ij,ij->i", direction, image), out=np.zeros_like(size), where=going
        )
        solution += length[:, None] * direction
        residual -= length[:, None] * image
        scaled = residual * scaling
        previous, size = size, np.einsum("ij,ij->i", residual, scaled)
        direction = (
            scaled + np.divide(size, previous, out=np.zeros_like(size), where=going)[:, None] * direction
        )
    return solution.astype(np.float64)
