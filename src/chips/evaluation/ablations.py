"""What a method loses when some evidence is taken away. Each is refitted at its chosen settings."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from sklearn.base import clone

from chips.audit.checks.cues import cut_edge_lines, mask_names_and_titles
from chips.corpus.records import Document, Split
from chips.models.base import TextClassifier
from chips.models.ch_svm import ChSvm
from chips.models.works import Scores, Works
from chips.selection.bench import Facilities

NOT_SCORED = -1

_FEATURES_DROPPED = {
    "letters only": "non-letters",
    "no punctuation": "punctuation",
    "no digits": "digits",
    "no diacritics": "diacritics",
    "no upper case": "upper case",
    "no length": "length",
}
_TEXT_EDITS = {
    "names and titles masked": (True, False),
    "first and last lines cut": (False, True),
    "masked and cut": (True, True),
}


@dataclass(frozen=True)
class Ablation:
    """`predicted` has an author for each held-out work, or `NOT_SCORED` where no text was left.

    `emptied` counts the development texts that had no lines left, and so were not trained on.
    """

    method: str
    variant: str
    predicted: NDArray[np.intp]
    features: int | None
    emptied: int


def declared_ablations(methods: Sequence[str]) -> list[tuple[str, str]]:
    """(method, variant) pairs. They follow from the methods alone, so they are fixed before any look."""
    edited = [
        (method, variant) for method in ("ngram", "ch_svm") if method in methods for variant in _TEXT_EDITS
    ]
    return edited + [("ch_svm", variant) for variant in _FEATURES_DROPPED if "ch_svm" in methods]


def run_ablations(
    estimators: Mapping[str, TextClassifier], split: Split, authors: Sequence[str], facilities: Facilities
) -> Iterator[Ablation]:
    declared = declared_ablations(list(estimators))
    executor = facilities.executor
    shared = executor.share(split)
    tasks = [(method, variant, clone(estimators[method]), shared, authors) for method, variant in declared]
    facilities.listener.progress("ablations", 0, len(tasks))
    for done, ablation in enumerate(executor.map(_ablate, tasks), start=1):
        facilities.listener.progress("ablations", done, len(tasks))
        yield ablation
    executor.release(shared)


def _ablate(
    method: str, variant: str, estimator: TextClassifier, split: Split, authors: Sequence[str]
) -> Ablation:
    if variant in _FEATURES_DROPPED:
        estimator.set_params(without=_FEATURES_DROPPED[variant])
    train = [(text, d.author) for d in split.development if (text := _edited(d, variant)).strip()]
    held = Works.of([_edited(d, variant) for d in split.test], [d.work for d in split.test])
    left = [place for place, text in enumerate(held.texts) if text.strip()]
    predicted = np.full(len(held), NOT_SCORED)
    features = None
    if left and len({author for _, author in train}) > 1:
        table = estimator.extractor().extract([text for text, _ in train])
        estimator.fit_table(table, [authors.index(author) for _, author in train])
        decisions = estimator.decide_table(
            estimator.extractor().extract([held.texts[place] for place in left])
        )
        predicted[np.unique(held.work_of[left])] = estimator.classes_[
            Scores.of_texts(decisions, held.work_of[left]).best
        ]
        features = len(estimator.mean_ if isinstance(estimator, ChSvm) else estimator.keys_)
    return Ablation(method, variant, predicted, features, len(split.development) - len(train))


def _edited(document: Document, variant: str) -> str:
    mask, cut = _TEXT_EDITS.get(variant, (False, False))
    text = mask_names_and_titles(document) if mask else document.text
    return cut_edge_lines(text) if cut else text
