"""L-BFGS for many convex problems at once.

It takes the steps of SciPy's L-BFGS-B with scikit-learn's settings, because `LogisticRegression` stops well
short of the optimum and its results therefore depend on the path. Problems advance together so that their
objectives share one matrix product.
"""

import math
import warnings
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from sklearn.exceptions import ConvergenceWarning

from chips.models.base import Floats

# (points, which problems they belong to) -> values, gradients
Objective = Callable[[Floats, NDArray[np.intp]], tuple[Floats, Floats]]

_MAX_ITERATIONS = 5000
_MAX_TRIALS = 50
_MEMORY = 10
_GRADIENT_TOLERANCE = 1e-4
_VALUE_TOLERANCE = 64 * np.finfo(float).eps
_SUFFICIENT_DECREASE = 1e-3
_CURVATURE = 0.9


class _Probe(NamedTuple):
    step: float
    value: float
    slope: float


def minimise(objective: Objective, problems: int, size: int) -> Floats:
    """Shape (problems, size): each problem's minimiser, from a start at zero."""
    solutions = np.zeros((problems, size))
    live = np.arange(problems)
    points = np.zeros((problems, size))
    values, gradients = objective(points, live)
    history: list[tuple[Floats, Floats, Floats]] = []
    stalled = np.zeros(problems, dtype=bool)
    for _ in range(_MAX_ITERATIONS):
        going = (np.abs(gradients).max(axis=1) > _GRADIENT_TOLERANCE) & ~stalled
        if not going.all():
            solutions[live] = points
            if not going.any():
                return solutions
            live = live[going]
            points = points[going]
            values = values[going]
            gradients = gradients[going]
            history = [(move[going], turn[going], product[going]) for move, turn, product in history]
        directions = _directions(gradients, history)
        moves, new_values, new_gradients = _line_search(
            objective, live, points, values, gradients, directions
        )
        turns = new_gradients - gradients
        products = np.vecdot(moves, turns)
        history = [*history[1 - _MEMORY :], (moves, turns, products)]
        stalled = (values - new_values <= _VALUE_TOLERANCE * np.maximum(np.abs(values), 1)) | (products <= 0)
        points = points + moves
        values = new_values
        gradients = new_gradients
    warnings.warn(f"L-BFGS stopped after {_MAX_ITERATIONS} iterations.", ConvergenceWarning, stacklevel=2)
    solutions[live] = points
    return solutions


def _directions(gradients: Floats, history: list[tuple[Floats, Floats, Floats]]) -> Floats:
    directions = -gradients
    if not history:
        return directions / np.linalg.norm(directions, axis=1, keepdims=True)
    shares = []
    for move, turn, product in reversed(history):
        shares.append(np.vecdot(move, directions) / product)
        directions -= shares[-1][:, None] * turn
    _, turn, product = history[-1]
    directions *= (product / np.vecdot(turn, turn))[:, None]
    for move, turn, product in history:
        directions += (shares.pop() - np.vecdot(turn, directions) / product)[:, None] * move
    return directions


def _line_search(
    objective: Objective, live: NDArray, points: Floats, values: Floats, gradients: Floats, directions: Floats
) -> tuple[Floats, Floats, Floats]:
    """Moves that meet the strong Wolfe conditions, with the values and gradients that they reach."""
    start_slopes = np.vecdot(gradients, directions)
    steps = np.ones(len(live))
    new_values, new_gradients = objective(points + directions, live)
    brackets: dict[int, tuple[_Probe, _Probe | None]] = {}
    for _ in range(_MAX_TRIALS):
        slopes = np.vecdot(new_gradients, directions)
        too_high = new_values > values + _SUFFICIENT_DECREASE * steps * start_slopes
        again = np.flatnonzero(too_high | (np.abs(slopes) > -_CURVATURE * start_slopes))
        if not len(again):
            break
        for i in again.tolist():
            best, other = brackets.get(i, (_Probe(0.0, values[i], start_slopes[i]), None))
            steps[i], brackets[i] = _next_step(best, other, _Probe(steps[i], new_values[i], slopes[i]))
        trials = points[again] + steps[again, None] * directions[again]
        new_values[again], new_gradients[again] = objective(trials, live[again])
    return steps[:, None] * directions, new_values, new_gradients


def _next_step(
    best: _Probe, other: _Probe | None, last: _Probe
) -> tuple[float, tuple[_Probe, _Probe | None]]:
    """The interpolation of Moré and Thuente (1994), in the cases that a convex function can present."""
    span = last.step - best.step
    if span == 0 or last.slope == best.slope:
        return last.step, (best, other)
    chord = (last.value - best.value) / span
    bend = best.slope + last.slope - 3 * chord
    root = math.copysign(math.sqrt(max(bend**2 - best.slope * last.slope, 0)), span)
    cubic = last.step - span * (last.slope + root - bend) / (last.slope - best.slope + 2 * root)
    if last.value > best.value:
        quadratic = best.step + span * best.slope / (2 * (best.slope - chord))
        nearer = abs(cubic - best.step) < abs(quadratic - best.step)
        return cubic if nearer else (cubic + quadratic) / 2, (best, last)
    secant = last.step - span * last.slope / (last.slope - best.slope)
    farther = cubic if abs(cubic - last.step) > abs(secant - last.step) else secant
    if last.slope * best.slope < 0:
        return farther, (last, best)
    if other is not None:
        return (last.step + other.step) / 2, (last, other)
    beyond = farther if root and cubic > last.step else math.inf
    return min(beyond, last.step + 4 * span), (last, None)
