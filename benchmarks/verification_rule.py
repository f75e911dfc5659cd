"""Fits the rule that lowers a ratio where the background does not fit, on trials that were judged before."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit

from benchmarks.verification_trials import Trial
from chips.verification.measures import Flags, Floats
from chips.verification.misfit import Rule

# The Cllr that the rule may cost a set whose background fits. Signs from a single work are rougher.
_ALLOWED = {"1": 0.08, "chapters": 0.08}
_ALLOWED_OTHERWISE = 0.028
_PENALTY = 10
# Caution that says nothing is no use: with three known works, this share of own texts must stay above 10.
_OWN_SUPPORTED = 0.45
_START = Rule(own=0.5, subject=0.25, start=0.75, width=0.75, slope=1, level=1, sections=0.5)
# Every sign keeps some weight, since another corpus may show a misfit by that one alone.
_BOUNDS = [(0.35, 0.75), (0.15, 1), (0.5, 2), (0.25, 1), (0, 2), (0, 2), (0.5, 1)]
# Sets that draw on the same texts are left out together.
_CORPUS_OF = {
    "fairy tales": "ro-stories",
    "late presidents": "early presidents",
    "imitating essays": "disguised essays",
    "horror stories": "en_novels",
    "Spanish articles": "sp_articles",
}


@dataclass(frozen=True)
class Trials:
    """Those of one set that have the same kind of known text."""

    name: str
    known: str
    same: Flags
    plain: Floats
    columns: Floats
    stated: float

    @classmethod
    def grouped(cls, sets: Mapping[str, Sequence[Trial]]) -> list[Self]:
        groups = []
        for name, trials in sets.items():
            for known in sorted({trial.known for trial in trials}):
                own = [trial for trial in trials if trial.known == known]
                columns = [trial.signs.columns() if trial.signs else np.zeros(5) for trial in own]
                same, plain, stated = map(
                    np.array, zip(*((t.same, t.plain, t.stated) for t in own), strict=True)
                )
                groups.append(cls(name, known, same, plain, np.array(columns).T, stated.mean()))
        return groups

    @property
    def corpus(self) -> str:
        return _CORPUS_OF.get(self.name, self.name)

    def ratios(self, rule: Rule) -> Floats:
        return rule.lowered(self.plain, self.columns)


def fitted(unlike: Sequence[Trials], fitting: Sequence[Trials]) -> Rule:
    """The least mean Cllr over the unlike sets, within what each fitting one and the own texts may lose."""
    groups = [*unlike, *fitting]
    group_of = np.repeat(np.arange(len(groups)), [len(each.same) for each in groups])
    same = np.concatenate([each.same for each in groups])
    weights = 0.5 / np.bincount(2 * group_of + same)[2 * group_of + same]
    plain = np.concatenate([each.plain for each in groups])
    columns = np.hstack([each.columns for each in groups])
    # No other ratio can change.
    kept = np.flatnonzero(plain > 0)
    group_of, same, weights = group_of[kept], same[kept], weights[kept]
    plain, columns = plain[kept], columns[:, kept]
    names = [each.name for each in unlike]
    shares = np.array([1 / names.count(name) for name in names]) / len(set(names))
    allowed = np.array([_ALLOWED.get(each.known, _ALLOWED_OTHERWISE) for each in fitting])

    def costs(ratios: Floats) -> Floats:
        bits = np.log2(1 + 10 ** np.where(same, -ratios, ratios))
        return np.bincount(group_of, weights * bits, len(groups)).astype(np.float64)

    before = costs(plain)
    own_texts = same & np.isin(group_of, [number for number, each in enumerate(unlike) if each.known == "3"])

    def loss(constants: Floats) -> float:
        ratios = Rule(*constants).lowered(plain, columns)
        change = costs(ratios) - before
        # A soft count, which the search can follow.
        supported = np.average(expit(10 * (ratios[own_texts] - 1)), weights=weights[own_texts])
        too_dear = np.maximum(change[len(unlike) :] - allowed, 0).sum()
        return float(
            shares @ change[: len(unlike)] + _PENALTY * (too_dear + max(_OWN_SUPPORTED - supported, 0))
        )

    best = np.array(_START)
    # The simplex collapses on the penalty's edges, so it is opened again.
    for step in (0.25, -0.1, 0.1):
        simplex = np.vstack([best, best + step * np.eye(len(best))])
        options = {"initial_simplex": simplex, "xatol": 0.005, "fatol": 1e-4}
        best = minimize(loss, best, method="Nelder-Mead", bounds=_BOUNDS, options=options).x
    return Rule(*best.round(2).tolist())


def left_out_in_turn(unlike: Sequence[Trials], fitting: Sequence[Trials]) -> dict[str, Rule]:
    """For each corpus, the rule that the others give."""
    return {
        corpus: fitted(*([each for each in side if each.corpus != corpus] for side in (unlike, fitting)))
        for corpus in dict.fromkeys(each.corpus for each in (*unlike, *fitting))
    }
