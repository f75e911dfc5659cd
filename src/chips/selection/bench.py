"""Runs fits on the development works: features once for each text, folds wherever the executor puts them."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice, pairwise
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray
from sklearn.base import clone

from chips.compute.base import Checkpoints, Executor
from chips.confidence.profile import AuthorProfile
from chips.confidence.register import Register
from chips.confidence.subject import SparseSubject, Subject
from chips.cross_validation.development import DevelopmentSet
from chips.cross_validation.folds import Fold
from chips.digest import digest
from chips.features.base import Extractor, Table
from chips.features.shares import SpreadTokens, row_lengths
from chips.models.base import Floats, TextClassifier
from chips.models.catalogue import Estimator
from chips.models.ensemble import extractor_of
from chips.models.majority import Majority
from chips.models.style.classifier import Style
from chips.models.works import Scores
from chips.selection.events import Listener
from chips.text.encoded import EncodedTexts, on_decoded
from chips.text.normalise import Normalisation

Result = TypeVar("Result")

_CHARACTERS_AT_ONCE = 1_000_000
# Where the workers are apart, these are fitted in this process. The first kind has each worker count its
# share of the tokens, and the second has a small table. A subclass may read its table in any way.
_COUNTED_BY_SHARES = (Style, Subject, SparseSubject, Register)
_FITTED_HERE = (*_COUNTED_BY_SHARES, AuthorProfile, Majority)


@dataclass(frozen=True)
class Facilities:
    """Where tasks run, where their results are kept, and who is told."""

    executor: Executor
    checkpoints: Checkpoints
    listener: Listener

    @classmethod
    def plain(cls) -> "Facilities":
        return cls(Executor(), Checkpoints(), Listener())

    def run(
        self, stage: str, function: Callable, keys: Sequence[str], task: Callable[[int], tuple]
    ) -> Iterator:
        """Each key's result, in order. Only tasks without a checkpoint are built and run."""
        kept = [self.checkpoints.get(key) for key in keys]
        tasks = [task(i) for i, result in enumerate(kept) if result is None]
        self.listener.progress(stage, 0, len(keys))
        computed = self.executor.map(function, tasks)

        def results() -> Iterator[NDArray]:
            for done, (key, result) in enumerate(zip(keys, kept, strict=True), start=1):
                if result is None:
                    result = next(computed)
                    self.checkpoints.put(key, result)
                self.listener.progress(stage, done, len(keys))
                yield result

        return results()

    def counted(self, stage: str, results: Iterable[Result], total: int) -> list[Result]:
        """Wait for the results, and tell the listener of each."""
        self.listener.progress(stage, 0, total)
        gathered = []
        for result in results:
            gathered.append(result)
            self.listener.progress(stage, len(gathered), total)
        return gathered

    def in_batches(
        self,
        stage: str,
        function: Callable[[list[str]], Result],
        texts: Iterable[str],
        lengths: Sequence[int],
    ) -> list[Result]:
        """The function's result for each batch of the texts. Only a few batches are under way at a time."""
        edges = _even_edges(lengths, -(-sum(lengths) // _CHARACTERS_AT_ONCE))
        rest = iter(texts)
        tasks = ((function, EncodedTexts.of(islice(rest, last - first))) for first, last in pairwise(edges))
        return self.counted(stage, self.executor.map_lazily(on_decoded, tasks), len(edges) - 1)


class Bench:
    """`reading` tells apart the checkpoints of benches whose texts were rewritten.

    Where texts come as they were typed, `normalisation` is for the methods that read the paper's form.
    """

    def __init__(
        self,
        data: DevelopmentSet,
        facilities: Facilities,
        reading: str = "",
        normalisation: Normalisation | None = None,
    ) -> None:
        self.data = data
        self.facilities = facilities
        self.reading = reading
        self.normalisation = normalisation
        # By extractor, and by whether they are for fits in this process.
        self._tables: dict[tuple[Extractor, bool], Any] = {}
        self._lengths = [*data.units.text_lengths, *(len(document.text) for document in data.lone)]

    def scores(
        self, stage: str, jobs: Sequence[tuple[Sequence[TextClassifier], Fold]]
    ) -> Iterator[list[Scores]]:
        """For each job, its candidates' scores of `data.units_of(fold.held)`.

        The columns are the authors that the fold trains on.
        """
        units = self.data.units
        held = [units.texts_of(self.data.units_of(fold.held)) for _, fold in jobs]
        keys = [self.key(candidates, fold) for candidates, fold in jobs]

        def task(i: int) -> tuple:
            candidates, fold = jobs[i]
            return candidates, self._table(candidates[0], stage), *self._training(fold.train), held[i]

        facilities = self._facilities_for([candidates[0] for candidates, _ in jobs])
        results = facilities.run(stage + self.reading, _decide, keys, task)
        return (
            [Scores.of_texts(decisions, units.work_of[texts]) for decisions in result]
            for result, texts in zip(results, held, strict=True)
        )

    def refit(self, estimator: TextClassifier, stage: str = "refit") -> Iterator[TextClassifier]:
        """Start a fit on all development works; the iterator yields it."""
        task = (estimator, self._table(estimator, stage), *self._training(np.arange(len(self.data))))
        return self._facilities_for([estimator]).executor.map(_fit, [task])

    def key(self, candidates: Sequence[Estimator], fold: Fold) -> str:
        described = [(type(each).__qualname__, each.get_params()) for each in candidates]
        return digest([self.reading, described, fold.train.tolist(), fold.held.tolist()])

    def forget_tables(self, still_needed_by: Iterable[TextClassifier] = ()) -> None:
        needed = {self._table_key(estimator) for estimator in still_needed_by}
        for extractor, here in self._tables.keys() - needed:
            table = self._tables.pop((extractor, here))
            for value in table.shares if isinstance(table, SpreadTokens) else [] if here else [table]:
                self.facilities.executor.release(value)

    def close(self) -> None:
        self.forget_tables()

    def _fits_here(self, estimator: TextClassifier) -> bool:
        return self.facilities.executor.workers_apart and type(estimator) in _FITTED_HERE

    def _facilities_for(self, estimators: Sequence[TextClassifier]) -> Facilities:
        if any(map(self._fits_here, estimators)):
            return replace(self.facilities, executor=Executor())
        return self.facilities

    def _training(self, works: NDArray[np.intp]) -> tuple[NDArray, NDArray, NDArray]:
        texts = self.data.units.texts_of(works)
        groups = self.data.units.work_of[texts]
        # An author's lone work comes after the units, among the texts and among the groups.
        lone = self.data.lone_labels
        return (
            np.append(texts, len(self.data.units.texts) + np.arange(len(lone))),
            np.append(self.data.labels[groups], lone),
            np.append(groups, len(self.data.units) + lone),
        )

    def _table_key(self, estimator: TextClassifier) -> tuple[Extractor, bool]:
        return extractor_of(estimator, self.normalisation), self._fits_here(estimator)

    def _table(self, estimator: TextClassifier, stage: str) -> Any:
        """A table, or what stands for one that the workers have."""
        extractor, here = key = self._table_key(estimator)
        if key not in self._tables:
            stage = f"{stage.partition(':')[0]}: features{self.reading}"
            if here and isinstance(estimator, _COUNTED_BY_SHARES):
                self._tables[key] = self._spread(extractor, stage)
            else:
                texts = self._texts(range(len(self._lengths)))
                parts = self.facilities.in_batches(stage, extractor.extract, texts, self._lengths)
                table = extractor.concatenate(parts)
                self._tables[key] = table if here else self.facilities.executor.share(table)
        return self._tables[key]

    def _spread(self, tokeniser: Extractor, stage: str) -> SpreadTokens:
        """The shares follow the order of the authors, since a fit joins short texts of one author."""
        data = self.data
        executor = self.facilities.executor
        order = np.argsort(
            np.append(data.labels[data.source[data.units.work_of]], data.lone_labels), kind="stable"
        )
        edges = _even_edges(np.take(self._lengths, order), executor.workers)

        def arguments(texts: NDArray[np.intp]) -> tuple:
            return (EncodedTexts.of(self._texts(texts)),)

        shares = [
            executor.hold(tokeniser.extract, partial(arguments, order[a:b])) for a, b in pairwise(edges)
        ]
        measured = executor.map(row_lengths, [(share,) for share in shares])
        lengths = self.facilities.counted(stage, measured, len(shares))
        return SpreadTokens.of(executor.map, shares, lengths)[np.argsort(order)]

    def _texts(self, places: Iterable[int]) -> Iterator[str]:
        units = self.data.units.texts
        lone = self.data.lone
        return (units[place] if place < len(units) else lone[place - len(units)].text for place in places)


def _even_edges(lengths: Sequence[int] | NDArray, parts: int) -> list[int]:
    """Where to cut the texts into about so many parts of one length. No part is empty."""
    ends = np.cumsum(lengths)
    cuts = ends.searchsorted(ends[-1] * np.arange(1, parts) / parts) + 1
    return sorted({0, *cuts.tolist(), len(ends)})


def _decide(
    candidates: Sequence[TextClassifier],
    table: Table,
    train: NDArray,
    y: NDArray,
    groups: NDArray,
    held: NDArray,
) -> Floats:
    fresh = [clone(candidate) for candidate in candidates]
    return np.array(type(fresh[0]).decide_path(fresh, table[train], y, groups, table[held]), dtype=np.float64)


def _fit(
    estimator: TextClassifier, table: Table, train: NDArray, y: NDArray, groups: NDArray
) -> TextClassifier:
    return clone(estimator).fit_table(table[train], y, groups)
