"""What was measured on other corpora, and is carried to every text. The benchmark `segment` fits it."""

import json
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from chips.models.base import Floats

FILE = Path(__file__).with_name("carried.json")
# The share of single works in which a change is allowed to be found, without candidates.
FALSE_ALARMS = 0.05
# In tokens. Between the second and the third, the weights go over from a short text's to a long one's.
KNOTS = (1600, 4500, 24_000, 100_000)


@dataclass(frozen=True)
class Carried:
    """Lists, as in the file.

    Without candidates: `usual` (knots, measures) is for single works, `weights` are for short and long
    texts, and `thresholds` go with the knots. `strengths` are the percentiles of single works. `found` and
    `two_works` are the shares of joined texts of `tokens` that showed a change: by two authors, and by one.

    With candidates: the nats that a further candidate's hand must gain, and an unknown one.
    """

    usual: list[list[float]]
    weights: list[list[float]]
    thresholds: list[float]
    strengths: list[float]
    tokens: list[int]
    found: list[float]
    two_works: list[float]
    further_hand: float
    unknown_hand: float

    def strength(self, measures: Floats, tokens: ArrayLike) -> Floats:
        """The log odds of two hands, for each row of `measures`. Above 0, a change is reported."""
        score = terms(measures, tokens, np.array(self.usual)) @ np.ravel(self.weights)
        return score - between_knots(tokens) @ self.thresholds

    def p_value(self, strength: float) -> float:
        """The share of single works that were as strong. Nothing under a hundredth was measured."""
        return float(np.interp(strength, self.strengths, np.linspace(0.99, 0.01, len(self.strengths))))

    def rates(self, tokens: int) -> tuple[float, float]:
        """`found` and `two_works` at that length."""
        at, measured = np.log(max(tokens, 1)), np.log(self.tokens)
        return float(np.interp(at, measured, self.found)), float(np.interp(at, measured, self.two_works))


def between_knots(tokens: ArrayLike) -> Floats:
    """Shape (texts, knots)."""
    return np.column_stack([np.interp(np.log(tokens), np.log(KNOTS), row) for row in np.eye(len(KNOTS))])


def terms(measures: Floats, tokens: ArrayLike, usual: Floats) -> Floats:
    """What the weights multiply: each measure less the usual one, shared between short and long."""
    basis = between_knots(tokens)
    unusual = measures - basis @ usual
    long = basis[:, 2:].sum(axis=1, keepdims=True)
    return np.hstack([unusual * (1 - long), unusual * long])


@cache
def carried() -> Carried:
    return Carried(**json.loads(FILE.read_bytes()))
