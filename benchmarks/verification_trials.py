"""Every labelled case of the verification benchmarks, judged once."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from benchmarks.verification_cases import Fold, held_out_authors, held_out_cases
from benchmarks.verification_unlike import chapters, own_in_disguise, read, unlike_sets
from chips.verification.comparer import Comparer
from chips.verification.comparison import Comparison
from chips.verification.misfit import Signs
from chips.verification.verdict import Verifier

# Of a corpus's cases, one in so many is tried again with a single known work.
_EVERY = {True: 3, False: 25}


@dataclass(frozen=True)
class Trial:
    """`known` says how many works were known. `plain` is the background's ratio, with its `stated` Cllr."""

    known: str
    same: bool
    plain: float
    signs: Signs | None
    stated: float

    @classmethod
    def of(cls, known: str, same: bool, comparison: Comparison | None) -> "Trial":
        if comparison is None:
            return cls(known, same, 0, None, 1)
        stated = comparison.pairs.validation["cllr"]
        return cls(known, same, comparison.background_ratio, comparison.signs, stated)


Sets = dict[str, Callable[[], list[Trial]]]


def fitting_trials(ro_stories: Path, data: Path) -> Sets:
    corpora = {"ro-stories": ro_stories, "german-novels": data / "german-novels"}
    sets: Sets = {name: partial(compared, partial(_with_one_work, path)) for name, path in corpora.items()}
    folders = sorted(path for path in (data / "pan14-train").iterdir() if path.is_dir())
    return sets | {folder.name: partial(_guarded, folder) for folder in folders}


def unlike_trials(ro_stories: Path, data: Path) -> Sets:
    return {name: partial(compared, folds) for name, folds in unlike_sets(ro_stories, data).items()}


def disguise_trials(data: Path) -> Sets:
    folds = partial(own_in_disguise, data / "essays")
    return {kind: partial(compared, partial(folds, kind)) for kind in ("disguised", "imitating")}


def compared(folds: Callable[[], Iterable[Fold]]) -> list[Trial]:
    """No text here needs a guard."""
    trials = []
    for background, cases in folds():
        comparer = Comparer(background, "editor")
        for case, same in cases:
            comparison = comparer.compare([each.text for each in case.known], case.disputed.text)
            trials.append(Trial.of(case.name, same, comparison))
    return trials


def _guarded(folder: Path) -> list[Trial]:
    trials = []
    for background, cases in held_out_cases(folder):
        verifier = Verifier(background)
        trials += [Trial.of("any", same, verifier.judge(case).comparison) for case, same in cases]
    return trials


def _with_one_work(corpus: Path) -> Iterator[Fold]:
    """The cases of `held_out_authors`, and some of them with only the first known work, whole and cut up."""
    for background, cases in held_out_authors(read(corpus)):
        some = [
            pair for truth, step in _EVERY.items() for pair in [c for c in cases if c[1] == truth][::step]
        ]
        varied = [(replace(case, name="2"), same) for case, same in cases]
        varied += [(replace(case, name="1", known=case.known[:1]), same) for case, same in some]
        varied += [
            (replace(case, name="chapters", known=chapters(case.known[0].text)), same) for case, same in some
        ]
        yield background, varied
