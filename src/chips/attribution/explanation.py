"""What carried one author over another, feature by feature."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from chips.attribution.model import Model
from chips.models.base import Floats
from chips.models.ensemble import Ensemble, with_parts
from chips.models.style.classifier import Style
from chips.models.verdicts import PROFILE
from chips.models.works import Works

# Rows of `Contributions` that are not one feature of the text.
BASELINE = "baseline"
_POOLED = (BASELINE, "weaker n-grams", "all features")


@dataclass(frozen=True)
class Part:
    """One estimator's features. A positive value speaks for the author, a negative one for the rival.

    `values` include `weight`. `directions` is +1 where the text has more of a feature than the training
    texts do on average, -1 where it has less, and 0 where the estimator makes no such comparison.
    """

    method: str
    weight: float
    names: Sequence[str]
    values: Floats
    directions: NDArray[np.int8]

    @property
    def margin(self) -> float:
        return float(self.values.sum())

    @property
    def baseline(self) -> float:
        """The lead that the author has whatever the text."""
        return float(self.values[[name == BASELINE for name in self.names]].sum())

    def strongest(self, count: int, side: int) -> list[int]:
        """The places of the features that speak most for the author (`side` 1) or the rival (-1)."""
        pull = np.where([name in _POOLED for name in self.names], 0, side * self.values)
        return [place for place in np.argsort(-pull, kind="stable")[:count].tolist() if pull[place] > 0]


@dataclass(frozen=True)
class Explanation:
    """When `adds_up`, `margin` is the logarithm of the author's score over the rival's.

    Otherwise the method joins its parts by something other than a sum: each part's values add up to that
    part's own margin, and there is no `margin`. `offset` is what the method adds for the text's length.
    """

    parts: tuple[Part, ...]
    offset: float
    adds_up: bool
    by_twin: bool

    @property
    def margin(self) -> float | None:
        return sum(part.margin for part in self.parts) + self.offset if self.adds_up else None


@dataclass(frozen=True)
class Likeness:
    """Shares of all characters, in the edition-proof reading. Each array goes with `characters`."""

    characters: str
    text: Floats
    author: Floats
    rival: Floats


def explain(model: Model, text: str, method: str, author: str, rival: str) -> Explanation:
    """Why `method` scores `author` as it does against `rival` on a normalised text."""
    ensemble, text = judged_by(model, text, method)
    pair = model.authors.index(author), model.authors.index(rival)
    methods = ensemble.methods
    by_twin = ensemble is not model.ensemble
    names = with_parts(methods, [method])
    adds_up = all(methods[name].estimator.part_weights() is not None for name in names if methods[name].parts)
    weights = dict.fromkeys(names, 0.0 if adds_up else 1.0)
    offset = 0.0
    if adds_up:
        for name, weight in _weighted(ensemble, method, 1.0):
            weights[name] += weight
            if methods[name].parts:
                added = methods[name].estimator.offsets(np.array([len(text)]))[0]
                offset += weight * float(_lead(np.broadcast_to(added, len(model.authors)), pair))
    readers = [name for name in names if not methods[name].parts]
    parts = tuple(_part(ensemble, name, weights[name], text, pair) for name in readers)
    if spelling := model.spelling:
        parts = tuple(
            replace(
                part, names=[name if name in _POOLED else spelling.as_written(name) for name in part.names]
            )
            for part in parts
        )
    return Explanation(parts, offset, adds_up, by_twin)


def likeness(model: Model, text: str, method: str, author: str, rival: str) -> Likeness | None:
    """The text's character frequencies beside the two authors'. None if the model keeps no profiles."""
    ensemble, text = judged_by(model, text, method)
    if PROFILE not in ensemble.methods:
        return None
    profile = ensemble.methods[PROFILE].estimator
    (own,) = profile.text_frequencies(profile.extractor().extract([ensemble.shown_to(profile, text)]))
    usual = (profile.frequencies_[model.authors.index(name)] for name in (author, rival))
    return Likeness("".join(map(chr, profile.vocabulary_)), own, *usual)


def judged_by(model: Model, text: str, method: str) -> tuple[Ensemble, str]:
    """The ensemble that judges the text, and the text as it is shown to it."""
    if model.twin and model.twinned([method]) and model.writing.lacks_diacritics(Works.of([text]))[0]:
        return model.twin, model.writing.without_diacritics(model.respelt(text))
    return model.ensemble, model.respelt(text)


def _weighted(ensemble: Ensemble, name: str, weight: float) -> Iterator[tuple[str, float]]:
    """A method and everything under it, each with its weight in the sum."""
    yield name, weight
    method = ensemble.methods[name]
    if method.parts:
        for part, own in zip(method.parts, method.estimator.part_weights(), strict=True):
            yield from _weighted(ensemble, part, weight * own)


def _part(ensemble: Ensemble, name: str, weight: float, text: str, pair: tuple[int, int]) -> Part:
    estimator = ensemble.methods[name].estimator
    if isinstance(estimator, Style):  # every author's part of every feature may be gigabytes
        estimator, pair = estimator.among(pair), (0, 1)
    found = estimator.contributions(ensemble.shown_to(estimator, text))
    directions = np.zeros(len(found.names), dtype=np.int8)
    coefficients = getattr(estimator, "coef_", None)
    if coefficients is not None and coefficients.shape[1] == len(found.names) - 1:
        # A value is a coefficient times a centred feature, so multiplying again leaves the feature's sign.
        directions[:-1] = np.sign(np.vecdot(found.values[:-1], coefficients.T))
    return Part(name, weight, found.names, weight * _lead(found.values, pair), directions)


def _lead(values: Floats, pair: tuple[int, int]) -> Floats:
    return values[..., pair[0]] - values[..., pair[1]]
