"""From scores to likelihood ratios that claim no more than the pairs behind them can show."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import expit

from chips.verification.measures import Flags, Floats

_MOST_STEPS = 50


@dataclass(frozen=True)
class Support:
    """How many pairs of each kind count as separate trials.

    More excerpts of the same people make more pairs but little more knowledge. So a same-author trial is a
    work, and a different-author trial is one person as the suspect with another as the writer.
    """

    same: int
    different: int

    @property
    def bounds(self) -> tuple[float, float]:
        """In log10. A ratio of n says that one stranger in n at most scores so, which takes n to show."""
        return -math.log10(self.same), math.log10(self.different)


@dataclass(frozen=True)
class Calibration:
    slope: float
    intercept: float
    bounds: tuple[float, float]

    def __call__(self, scores: Floats) -> Floats:
        """The base-10 logarithm of each score's likelihood ratio."""
        return np.clip((self.slope * scores + self.intercept) / math.log(10), *self.bounds)


def calibrate(scores: Floats, same: Flags, support: Support) -> Calibration:
    """Logistic regression in which both kinds of pair weigh the same, so that its odds are the ratio.

    Each kind is also given half a trial that looks like the other kind. That keeps the slope finite, and low
    where the trials are few. If likeness speaks against one author, or a kind is missing, every ratio is 1.
    """
    if same.all() or not same.any() or scores[same].mean() <= scores[~same].mean():
        return Calibration(0.0, 0.0, support.bounds)
    like_same = same / same.sum()
    like_different = ~same / (~same).sum()
    as_same = (support.same * like_same + like_different / 2) / (support.same + 0.5)
    as_different = (support.different * like_different + like_same / 2) / (support.different + 0.5)
    weights = as_same + as_different
    centre = weights @ scores / 2
    design = np.stack([scores - centre, np.ones(len(scores))])
    line = np.zeros(2)
    for _ in range(_MOST_STEPS):
        fitted = expit(line @ design)
        curvature = (design * (weights * fitted * (1 - fitted))) @ design.T
        step = np.linalg.lstsq(curvature, design @ (as_same - weights * fitted), rcond=None)[0]
        line += step
        if np.abs(step).max() < 1e-6:
            break
    return Calibration(float(line[0]), float(line[1] - line[0] * centre), support.bounds)
