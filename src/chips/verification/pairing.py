"""Same-author and different-author pairs of background excerpts, each scored without its own authors."""

from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np

from chips.verification.calibration import Support
from chips.verification.excerpts import BLOCK, Excerpt
from chips.verification.likeness import Likeness, Numbers, Regressed
from chips.verification.measures import Flags, Floats
from chips.verification.validation import Pairs

# Authors are left out in this many groups, so that the work does not grow with their number.
_GROUPS = 10


@dataclass(frozen=True, eq=False)
class Side:
    """The excerpts that stand in for the known text, or for the disputed one."""

    excerpts: list[Excerpt]
    regressed: Regressed
    oddness: Floats

    @cached_property
    def authors(self) -> Numbers:
        return np.array([excerpt.author for excerpt in self.excerpts])

    def finds_odd(self, oddness: float, excluded: tuple[int, ...]) -> bool:
        """Whether a text is odder than about nine new authors in ten. Few authors understate the spread."""
        kept = ~np.isin(self.authors, excluded)
        deviations = 1.3 + 5 / len(np.unique(self.authors[kept]))
        return bool(oddness > self.oddness[kept].mean() + deviations * self.oddness[kept].std())

    def typical_length(self, chosen: Numbers) -> int:
        return BLOCK * int(np.median(np.array([len(excerpt.blocks) for excerpt in self.excerpts])[chosen]))


def case_score(
    likeness: Likeness, known: Regressed, disputed: Regressed, authors: int, excluded: Numbers
) -> float:
    """The mean of fits that each lack two groups, as the pairs' fits do: a score drifts with their size."""
    remaining = known.remaining(disputed)
    lacking = left_out_in_turn(authors, excluded)
    return float(np.mean([likeness.cosines(known, disputed, remaining, without) for without in lacking]))


def left_out_in_turn(authors: int, excluded: Numbers) -> list[Numbers]:
    """The authors that each of a case's fits lacks: two groups, and the `excluded`."""
    group = _groups(authors, excluded)
    count = group.max() + 1
    return [np.flatnonzero(np.isin(group, [-1, one, (one + 1) % count])) for one in range(count)]


def labelled_pairs(scores: Floats, known: Side, disputed: Side, differing: Flags, excluded: Numbers) -> Pairs:
    """`differing` says which authors are known to be two people. The `excluded` are in no pair."""
    works = np.array([excerpt.works[0] for excerpt in disputed.excerpts])
    in_known = np.zeros(
        (len(known.excerpts), max(max(e.works) for e in known.excerpts + disputed.excerpts) + 1), bool
    )
    for row, excerpt in zip(in_known, known.excerpts, strict=True):
        row[list(excerpt.works)] = True
    across_works = np.equal.outer(known.authors, disputed.authors) & ~in_known[:, works]
    labelled = across_works | differing[np.ix_(known.authors, disputed.authors)]
    labelled[np.isin(known.authors, excluded)] = False
    labelled[:, np.isin(disputed.authors, excluded)] = False
    rows, columns = np.nonzero(labelled)
    suspects = known.authors[rows]
    writers = disputed.authors[columns]
    same = suspects == writers
    couples = suspects[~same] * len(differing) + writers[~same]
    support = Support(len(np.unique(works[columns[same]])), int(np.count_nonzero(np.bincount(couples))))
    lengths = known.typical_length(rows), disputed.typical_length(columns)
    return Pairs(scores[rows, columns], suspects, writers, support, lengths)


def pair_scores(
    likeness: Likeness, known: Side, disputed: Side, remaining: Floats, authors: int, excluded: Numbers
) -> Floats:
    """Two groups are left out for every pair, also within one group, so that both kinds are scored alike."""
    group = _groups(authors, excluded)
    scores = np.full(remaining.shape, np.nan)
    for one, other in combinations(range(group.max() + 1), 2):
        tested = (group == one) | (group == other)
        chosen = np.flatnonzero(tested[known.authors]), np.flatnonzero(tested[disputed.authors])
        without = np.flatnonzero(tested | (group < 0))
        scores[np.ix_(*chosen)] = likeness.cosines(
            known.regressed, disputed.regressed, remaining, without, chosen
        )
    return scores


def _groups(authors: int, excluded: Numbers) -> Numbers:
    """Each author's group, or -1 if excluded."""
    kept = np.setdiff1d(np.arange(authors), excluded)
    group = np.full(authors, -1)
    group[kept] = np.arange(len(kept)) % _GROUPS
    return group
