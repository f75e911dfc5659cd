"""Labelled cases for verification, each with a background that has none of its texts."""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from chips.reading.disputed import InputText
from chips.text.normalise import Normalisation
from chips.verification.background import Background, Work
from chips.verification.case import Case
from chips.verification.pan import read_cases, read_truth
from chips.verification.pan_background import pan_background

DISPUTED = 5_000
KNOWN = 20_000
_EACH_AUTHOR = 6
_FOLDS = 4

Fold = tuple[Background, list[tuple[Case, bool]]]


def held_out_authors(background: Background, seed: int = 0, disputed: int = DISPUTED) -> Iterator[Fold]:
    """A quarter of the authors at a time supply the cases, and the others the background.

    The known text is up to 20,000 characters from two works, and the disputed one is from a third.
    """
    random = np.random.default_rng(seed)
    works = defaultdict(list)
    for work in background.works:
        if len(work.text) >= DISPUTED:
            works[work.author].append(work)
    authors = random.permutation([author for author, own in works.items() if len(own) >= 3]).tolist()
    for fold in range(_FOLDS):
        knowns = []
        questioned = []
        for author in authors[fold::_FOLDS]:
            own = [works[author][number] for number in random.permutation(len(works[author]))]
            for turn in range(_EACH_AUTHOR):
                first, second, third = (own[(turn + step) % len(own)] for step in range(3))
                knowns.append((author, tuple(_excerpt(work, KNOWN // 2, random) for work in (first, second))))
                questioned.append((author, _excerpt(third, disputed, random)))
        cases = [
            (Case(text.file, known, text), suspect == writer)
            for suspect, known in knowns
            for writer, text in questioned
            if text.file not in [each.file for each in known]
        ]
        yield background.without(authors[fold::_FOLDS]), cases


def held_out_cases(folder: Path) -> Iterator[Fold]:
    """Cross-validation in one PAN set. Who is in both a case and its background is for the guards to find."""
    normalisation = Normalisation(romanian=False)
    cases = read_cases(folder, normalisation)
    truth = read_truth(folder) or {}
    for fold in range(_FOLDS):
        others = [case for number, case in enumerate(cases) if number % _FOLDS != fold]
        background = pan_background(folder.name, others, truth, normalisation)
        yield background, [(case, truth[case.name]) for case in cases[fold::_FOLDS]]


def _excerpt(work: Work, length: int, random: np.random.Generator) -> InputText:
    start = random.integers(max(len(work.text) - length, 0) + 1)
    return InputText(work.name, work.text[start : start + length])
