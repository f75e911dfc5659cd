"""A calibration of `style` that was learnt on other corpora, so that it needs no folds of the case's own.

`python -m benchmarks carried` fits the constants and prints `carried.json`. A model keeps its own copy.
"""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Self

import numpy as np
from numpy.typing import NDArray

from chips.confidence.register import RegisterSigns
from chips.models.base import Floats, softmax

CONSTANTS_FILE = Path(__file__).with_name("carried.json")

# In characters: the range of the disputed texts, and of a candidate's known text, that it was fitted on.
DISPUTED_LENGTHS = (250, 20_000)
_KNOWN_LENGTHS = (1000, 250_000)
# The shares of strangers' texts that lie below each of `stranger_quantiles`.
STRANGER_LEVELS = (0.01, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.99)


@dataclass(frozen=True)
class CarriedCalibration:
    """The constants. `docs/style.md` has the formulas.

    Attributes
    ----------
    sharpness : list of float
        Weights of `sharpness_terms`, for the logarithm of what decisions are multiplied by.
    least_doubt : float
        The chance that the decisions mislead, for a text like the known ones. That part of the probability
        is shared equally.
    doubt_growth : list of float
        Weights of `doubt_terms`, for how fast that chance nears one as a text gets less like them.
    own_floor, stranger_median : list of float
        Weights of `fit_terms`, for the `top_fit` that nine in ten of the candidates' own texts reach, and
        for that of a typical stranger's.
    stranger_quantiles : list of float
        How far strangers' texts lie from that median.
    well_measured : int
        The number of works from which a corpus's own calibration answers alone.
    remote, pulled, isolated : float
        The `RegisterSigns` that few texts reach when they are like the known ones.
    background_noise, background_scaling : float
        How much of the variance among a background's texts remains in their mean, and the power of each
        candidate's variance that decisions are divided by.
    background_fitting : float
        A text is a stranger's if more than this share of the background fits some candidate as well.
    """

    sharpness: list[float]
    least_doubt: float
    doubt_growth: list[float]
    own_floor: list[float]
    stranger_median: list[float]
    stranger_quantiles: list[float]
    well_measured: int
    remote: float
    pulled: float
    isolated: float
    background_noise: float
    background_scaling: float
    background_fitting: float

    @classmethod
    def shipped(cls) -> Self:
        return cls(**json.loads(CONSTANTS_FILE.read_bytes()))

    def probabilities(self, decisions: Floats, lengths: NDArray, signs: RegisterSigns) -> Floats:
        authors = decisions.shape[1]
        sharpness = np.exp(sharpness_terms(lengths, authors) @ self.sharpness)
        # Nothing was measured on shorter texts, so confidence fades with them.
        sharpness *= np.minimum(lengths / DISPUTED_LENGTHS[0], 1)
        doubt = 1 - (1 - self.least_doubt) * np.exp(-doubt_terms(signs) @ self.doubt_growth)[:, None]
        return (1 - doubt) * softmax(sharpness[:, None] * decisions) + doubt / authors

    def margins(self, decisions: Floats, lengths: NDArray, known_characters: float) -> Floats:
        """Below zero, the text resembles no candidate."""
        return top_fit(decisions) - fit_terms(lengths, decisions.shape[1], known_characters) @ self.own_floor

    def stranger_shares(self, decisions: Floats, lengths: NDArray, known_characters: float) -> Floats:
        """The share of strangers' texts, in cases of this size, that fitted at least as well."""
        median = fit_terms(lengths, decisions.shape[1], known_characters) @ self.stranger_median
        return 1 - np.interp(top_fit(decisions) - median, self.stranger_quantiles, STRANGER_LEVELS)


def sharpness_terms(lengths: NDArray, authors: int) -> Floats:
    """One over the authors levels off, so a very long list cannot run away with the sharpness."""
    ones = np.ones(len(lengths))
    return np.column_stack([ones, _log_within(lengths, DISPUTED_LENGTHS), ones / authors])


def doubt_terms(signs: RegisterSigns) -> Floats:
    return np.maximum(np.column_stack([signs.remoteness, signs.pull]), 0)


def fit_terms(lengths: NDArray, authors: int, known_characters: float) -> Floats:
    ones = np.ones(len(lengths))
    disputed = _log_within(lengths, DISPUTED_LENGTHS)
    known = _log_within(ones * known_characters, _KNOWN_LENGTHS)
    return np.column_stack([ones, disputed, known, disputed * known, ones / authors])


def top_fit(decisions: Floats) -> Floats:
    """The best decision, on a scale where its spread is about the same in small and in large cases."""
    return np.log(np.maximum(decisions.max(axis=1), 0) + 0.02)


def typical_amount(known_characters: NDArray) -> float:
    """The geometric mean of the candidates' amounts of known text."""
    return float(np.exp(np.log(np.maximum(known_characters, 1)).mean()))


def _log_within(values: NDArray, limits: tuple[int, int]) -> Floats:
    """Zero in the middle of the range, and level beyond it."""
    return np.log(np.clip(values, *limits)) - np.log(limits).mean()
