"""Runs fits on the development works: features once for each text, folds wherever the executor puts them."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray
from sklearn.base import clone

from chips.compute.base import Checkpoints, Executor, Shared
from chips.cross_validation.development import DevelopmentSet
from chips.cross_validation.folds import Fold
from chips.digest import digest
from chips.features.base import Extractor, Table, TableT
from chips.models.base import Floats, TextClassifier
from chips.models.catalogue import Estimator
from chips.models.ensemble import batches, extractor_of
from chips.models.works import Scores
from chips.selection.events import Listener
from chips.text.normalise import Normalisation

Result = TypeVar("Result")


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
        self._tables: dict[Extractor, Table | Shared] = {}
        texts = [*data.units.texts, *(document.text for document in data.lone)]
        self._edges = np.cumsum([0, *map(len, batches(texts))])
        encoded = [text.encode("utf-8", "surrogatepass") for text in texts]
        self._offsets = np.cumsum([0, *map(len, encoded)])
        self._texts = facilities.executor.share(np.frombuffer(b"".join(encoded), dtype=np.uint8))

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

        results = self.facilities.run(stage + self.reading, _decide, keys, task)
        return (
            [Scores.of_texts(decisions, units.work_of[texts]) for decisions in result]
            for result, texts in zip(results, held, strict=True)
        )

    def refit(self, estimator: TextClassifier, stage: str = "refit") -> Iterator[TextClassifier]:
        """Start a fit on all development works; the iterator yields it."""
        task = (estimator, self._table(estimator, stage), *self._training(np.arange(len(self.data))))
        return self.facilities.executor.map(_fit, [task])

    def key(self, candidates: Sequence[Estimator], fold: Fold) -> str:
        described = [(type(each).__qualname__, each.get_params()) for each in candidates]
        return digest([self.reading, described, fold.train.tolist(), fold.held.tolist()])

    def forget_tables(self, still_needed_by: Iterable[TextClassifier] = ()) -> None:
        needed = {extractor_of(estimator, self.normalisation) for estimator in still_needed_by}
        for extractor in self._tables.keys() - needed:
            self.facilities.executor.release(self._tables.pop(extractor))

    def close(self) -> None:
        self.forget_tables()
        self.facilities.executor.release(self._texts)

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

    def _table(self, estimator: TextClassifier, stage: str) -> Table | Shared:
        extractor = extractor_of(estimator, self.normalisation)
        if extractor not in self._tables:
            tasks = [(extractor, self._texts, self._offsets[a : b + 1]) for a, b in pairwise(self._edges)]
            stage = f"{stage.partition(':')[0]}: features{self.reading}"
            parts = self.facilities.counted(stage, self.facilities.executor.map(_extract, tasks), len(tasks))
            table = extractor.concatenate(parts)
            self._tables[extractor] = self.facilities.executor.share(table)
        return self._tables[extractor]


def _extract(extractor: Extractor[TableT], encoded: NDArray[np.uint8], offsets: NDArray) -> TableT:
    return extractor.extract(
        [encoded[a:b].tobytes().decode("utf-8", "surrogatepass") for a, b in pairwise(offsets)]
    )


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
