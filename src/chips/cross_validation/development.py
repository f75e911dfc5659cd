"""The development works: all that selection is ever handed."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import NDArray

from chips.corpus.records import Document
from chips.cross_validation.folds import Fold
from chips.models.works import Rewritten, Scores, Works

# A 95% conformal set needs 19 examples; below that no honest number can be given.
FEWEST_TO_CALIBRATE = 20

_EXCERPTS = (600, 1200)
_EXCERPT_LENGTHS = (150, 60_000)


@dataclass(frozen=True)
class DevelopmentSet:
    """Works are numbered in the order of their ids; `split_order` lists them in the split's.

    `units` are the works followed by excerpts of them, and `source` gives each unit's work. Excerpts are
    scored out of fold but never trained on: they show what a score means on a text shorter than the
    corpus's own.

    `lone` are the texts of authors with a single work. No fold can test those, so they are not among the
    works: every fit trains on them.

    `sample` has the folds, where they test only some of the works. Only those then have excerpts and scores.
    """

    authors: list[str]
    ids: list[str]
    labels: NDArray[np.intp]
    split_order: NDArray[np.intp]
    units: Works
    source: NDArray[np.intp]
    lone: tuple[Document, ...] = ()
    sample: tuple[Fold, ...] = ()

    @classmethod
    def of(cls, documents: Sequence[Document], lone: Sequence[Document] = ()) -> Self:
        ordered = sorted(documents, key=lambda document: (document.work, document.file))
        author_of = {document.work: document.author for document in ordered}
        number = {work: place for place, work in enumerate(author_of)}
        authors = sorted({document.author for document in (*documents, *lone)})
        label = {author: place for place, author in enumerate(authors)}
        return cls(
            authors,
            list(author_of),
            np.array([label[author] for author in author_of.values()]),
            np.array(list(dict.fromkeys(number[document.work] for document in documents))),
            Works.of(
                [document.text for document in ordered], [number[document.work] for document in ordered]
            ),
            np.arange(len(number)),
            tuple(sorted(lone, key=lambda document: document.file)),
        )

    def __len__(self) -> int:
        return len(self.ids)

    @property
    def works(self) -> Works:
        count = int(np.count_nonzero(self.units.work_of < len(self)))
        return Works(self.units.texts[:count], self.units.work_of[:count])

    @property
    def tested(self) -> NDArray[np.intp]:
        """The works that folds test."""
        return np.sort(np.concatenate([f.held for f in self.sample])) if self.sample else np.arange(len(self))

    def only_tested(self) -> Self:
        """Without the other works, so that its units go with the pooled scores. Its `sample` follows."""
        if not self.sample:
            return self
        works = self.tested
        units = self.units_of(works)
        texts = self.units.texts_of(units)
        helds = [works.searchsorted(fold.held) for fold in self.sample]
        return replace(
            self,
            ids=[self.ids[work] for work in works],
            labels=self.labels[works],
            split_order=works.searchsorted(self.split_order[np.isin(self.split_order, works)]),
            units=Works([self.units.texts[t] for t in texts], units.searchsorted(self.units.work_of[texts])),
            source=works.searchsorted(self.source[units]),
            sample=tuple(Fold(np.setdiff1d(np.arange(len(works)), held), held) for held in helds),
        )

    @property
    def lone_labels(self) -> NDArray[np.intp]:
        label = {author: place for place, author in enumerate(self.authors)}
        return np.array([label[document.author] for document in self.lone], dtype=np.intp)

    def candidates_of(self, fold: Fold) -> NDArray[np.intp]:
        """The authors that the fold trains on."""
        return np.union1d(self.labels[fold.train], self.lone_labels)

    def units_of(self, works: NDArray[np.intp]) -> NDArray[np.intp]:
        return np.flatnonzero(np.isin(self.source, works))

    def pooled(self, folds: Sequence[Fold], scores: Sequence[Scores]) -> Scores:
        """The folds' scores in the order of the units."""
        units = np.concatenate([self.units_of(fold.held) for fold in folds])
        return Scores.joined(scores)[np.argsort(units)]

    def rewritten(self, edit: Callable[[str], str]) -> Self:
        units = Works([edit(text) for text in self.units.texts], self.units.work_of)
        return replace(self, units=units, lone=self._lone_rewritten(edit))

    def read_through(self, edit: Callable[[str], str]) -> Self:
        """As `rewritten`, but the edit is repeated at each reading, and its results are not kept."""
        units = Works(Rewritten.of(self.units.texts, edit), self.units.work_of)
        return replace(self, units=units, lone=self._lone_rewritten(edit))

    def _lone_rewritten(self, edit: Callable[[str], str]) -> tuple[Document, ...]:
        return tuple(replace(each, text=edit(each.text)) for each in self.lone)

    def without_excerpts(self) -> Self:
        return replace(self, units=self.works, source=np.arange(len(self)))

    def with_excerpts(self, seed: int) -> Self:
        rng = np.random.default_rng(seed)
        works = self.works
        shortest, longest = _EXCERPT_LENGTHS
        tested = works.texts_of(self.tested).tolist()
        long_enough = [place for place in tested if len(works.texts[place]) >= 2 * shortest]
        if not long_enough:
            return self
        count = min(int(np.clip(len(self), *_EXCERPTS)), 30 * len(self))
        places = np.resize(rng.permutation(long_enough), count)
        excerpts = []
        for text in (works.texts[place] for place in places):
            length = int(np.exp(rng.uniform(np.log(shortest), np.log(min(longest, len(text) / 1.5)))))
            start = rng.integers(len(text) - length)
            start += text[start : start + 30].find(" ") + 1
            excerpts.append(text[start : start + length].strip() + "\n")
        units = Works([*works.texts, *excerpts], np.append(works.work_of, len(self) + np.arange(count)))
        return replace(self, units=units, source=np.append(np.arange(len(self)), works.work_of[places]))


def part_for_folds(documents: Sequence[Document]) -> tuple[list[Document], list[Document]] | None:
    """The texts that folds can test, and those of authors with one work.

    None if too few authors can be tested for their scores to speak for all.
    """
    works = Counter(author for author, _ in {(document.author, document.work) for document in documents})
    testable = {author for author, count in works.items() if count > 1}
    if len(testable) < max(2, len(works) / 2):
        return None
    return [d for d in documents if d.author in testable], [d for d in documents if d.author not in testable]
