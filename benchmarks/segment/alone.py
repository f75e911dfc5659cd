"""Without candidates: the weights and the threshold, their false alarms, and what they find."""

import random
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from sklearn.linear_model import LogisticRegression, QuantileRegressor

from benchmarks.measure import at_least, at_most, show
from benchmarks.segment.joins import Joined, by_different_authors, excerpt, in_turns, inserted, spliced
from chips.corpus.records import Document
from chips.models.base import Floats
from chips.segmentation.carried import KNOTS, Carried, between_knots, terms
from chips.segmentation.null import Null, examine
from chips.segmentation.without_candidates import segment_alone

Corpora = Mapping[str, Sequence[Document]]

# Under the stated rate, since a corpus that was not among these may lie above their mean.
_FITTED_FALSE_ALARMS = 0.03
# Characters, and how many single works, splices and other joins each corpus gives at that length.
_DRAWN = {
    10_000: (40, 15, 0),
    20_000: (60, 25, 6),
    45_000: (35, 12, 6),
    100_000: (30, 14, 10),
    300_000: (0, 8, 4),
}
_FEWEST_WORKS = 10
_WITHIN = 0.05
_TRIED = 50


@dataclass(frozen=True)
class Case:
    """`length` is 0 for a whole work. A case is `placed` if its best split has just the true changes."""

    corpus: str
    kind: str
    length: int
    tokens: int
    measures: Floats
    placed: bool


def measured_cases(corpora: Corpora) -> list[Case]:
    cases = []
    for name, works in corpora.items():
        for kind, length, joined in _drawn(works, whole=name != "ro-stories"):
            if examined := examine(joined.text, name == "ro-stories"):
                places = examined.blocks.edges[examined.split.changes]
                placed = len(places) == len(joined.changes) and joined.is_found(places, _WITHIN * length)
                measures = examined.split.measures()
                cases.append(Case(name, kind, length, examined.tokens, measures, placed or kind == "three"))
    return cases


def _drawn(works: Sequence[Document], whole: bool) -> Iterator[tuple[str, int, Joined]]:
    rng = random.Random(0)
    for work in works if whole else ():
        yield "one", 0, Joined.of((work.author, work.text))
    for length, (singles, splices, others) in _DRAWN.items():
        long = [work for work in works if len(work.text) >= 0.8 * length]
        if len(long) < _FEWEST_WORKS:
            continue
        rng.shuffle(long)
        for work in (long * min(max(len(long[0].text) // length, 1), 3))[:singles]:
            yield "one", length, Joined.of(excerpt(work, length, rng))
        for _ in range(splices):
            yield "splice", length, spliced(by_different_authors(long, 2, rng), length, rng)
        pairs = [(a, b) for a in long for b in long if a.author == b.author and a.work != b.work]
        for pair in rng.sample(pairs, min(splices, len(pairs))):
            yield "two works", length, spliced(pair, length, rng)
        for number in range(others):
            three = by_different_authors(long, 3, rng)
            yield "insertion", length, _with_a_fifth(three, length, rng)
            if number % 3 == 0:
                yield "turns", length, in_turns(three[:2], length, 4, rng)
                yield "three", length, Joined.of(*(excerpt(work, length // 3, rng) for work in three))


def _with_a_fifth(works: Sequence[Document], length: int, rng: random.Random) -> Joined:
    return inserted(excerpt(works[0], length * 4 // 5, rng), excerpt(works[1], length // 5, rng), rng)


def fit(cases: Sequence[Case]) -> dict[str, Any]:
    """The fields of `Carried` that serve without candidates."""
    kinds = np.array([case.kind for case in cases])
    tokens = np.array([case.tokens for case in cases])
    lengths = np.array([case.length for case in cases])
    measures = np.array([case.measures for case in cases])
    one = kinds == "one"
    # Without whole novels, the last knot takes its neighbour's values.
    ties = np.eye(len(KNOTS))
    if (between_knots(tokens)[one, -1] > 0.5).sum() < _FEWEST_WORKS:
        ties = np.vstack([ties[:-1, :-1], ties[-2, :-1]])
    basis = between_knots(tokens) @ ties
    usual = ties @ np.linalg.lstsq(basis[one], measures[one])[0]
    rows = terms(measures, tokens, usual)
    learnt = one | (np.array([case.placed for case in cases]) & (kinds != "two works"))
    logistic = LogisticRegression(C=10, max_iter=1000).fit(np.hstack([rows, basis])[learnt], ~one[learnt])
    weights = logistic.coef_[0, : rows.shape[1]]
    scores = rows @ weights
    quantile = QuantileRegressor(quantile=1 - _FITTED_FALSE_ALARMS, alpha=0, fit_intercept=False)
    thresholds = quantile.fit(basis[one], scores[one]).coef_
    strengths = scores - basis @ thresholds
    drawn = [lengths == length for length in _DRAWN if (lengths == length).any()]
    return {
        "usual": usual.round(3).tolist(),
        "weights": weights.reshape(2, -1).round(3).tolist(),
        "thresholds": (ties @ thresholds).round(3).tolist(),
        "strengths": np.percentile(strengths[one], np.arange(1, 100)).round(2).tolist(),
        "tokens": [int(np.median(tokens[own])) for own in drawn],
        "found": [_share(strengths[own & (kinds == "splice")] > 0) for own in drawn],
        "two_works": [_share(strengths[own & (kinds == "two works")] > 0) for own in drawn],
    }


def _share(found: NDArray[np.bool_]) -> float:
    """By Laplace's rule, so that a few cases never read as all or none."""
    return round(float((found.sum() + 1) / (len(found) + 2)), 2)


def show_left_out(cases: Sequence[Case], without: Mapping[str, Carried]) -> None:
    """`without` has the constants that were fitted without each corpus."""
    rows = []
    for name, constants in without.items():
        own = [case for case in cases if case.corpus == name]
        found = constants.strength(np.array([c.measures for c in own]), [c.tokens for c in own]) > 0
        counts = []
        for kind, lengths in (
            ("one", [0]),
            ("one", _DRAWN),
            *((k, [n]) for k in ("splice", "two works") for n in (20_000, 100_000)),
        ):
            among = found[[case.kind == kind and case.length in lengths for case in own]]
            counts.append((int(among.sum()), len(among)))
        alarms = [at_most(100 * count / of, 8) if of else "-" for count, of in counts[:2]]
        rows.append([name, *(f"{count} of {of}" if of else "-" for count, of in counts), *alarms])
    header = ["left out", "whole works", "excerpts", "two authors, 20,000", "100,000", "two works, 20,000"]
    show(
        "Without candidates: texts with a change", [*header, "100,000", "whole works, %", "excerpts, %"], rows
    )


def show_novels(novels: Sequence[Document], constants: Carried) -> None:
    """The whole search, on fresh draws from a corpus that `constants` were fitted without."""
    rng = random.Random(1)
    rows = []
    for name, join, length, target in (
        ("one splice", spliced, 100_000, 95),
        ("one splice", spliced, 20_000, 40),
        ("an inserted fifth", _with_a_fifth, 100_000, 80),
    ):
        tried = _TRIED * (3 if length < 100_000 else 1)
        joins = [join(by_different_authors(novels, 2, rng), length, rng) for _ in range(tried)]
        results = [(each, segment_alone(each.text, Null(constants))) for each in joins]
        found = [(j, r) for j, r in results if j.is_found([c.at for c in r.changes], _WITHIN * length)]
        exact = sum(len(r.changes) == len(j.changes) and len(r.shares) == 2 for j, r in found)
        errors, inside = np.array([error for j, r in found for error in j.errors(r)]).T
        share = 100 * len(found) / tried
        placing = f"{np.median(errors):.0f}", f"{inside.mean():.0%}"
        rows.append(
            (f"{name} in {length:,}", tried, f"{share:.0f}", exact, *placing, at_least(share, target))
        )
    header = ("case", "texts", "found, %", "and nothing else", "median error", "in the stretch", "target")
    show("Without candidates: german-novels, left out", header, rows)
