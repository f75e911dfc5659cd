"""The corpus that speed and answers are measured on, and the unit of time."""

import json
import timeit
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from sklearn.preprocessing import StandardScaler
from sklearn.svm import LinearSVC

from benchmarks.measure import Measured, measure
from chips.cli.compose import compose_config
from chips.corpus.load import load_corpus
from chips.corpus.records import Corpus, Split
from chips.corpus.split import make_split
from chips.features.histogram import WindowCounter
from chips.text.normalise import ROMANIAN_DIACRITICS


class RoStories:
    def __init__(self, path: Path, scratch: Path) -> None:
        self.path = path
        self.scratch = scratch
        self._keys = ["corpus=ro_stories", f"corpus.path={path}"]
        self._trained: dict[str, Measured] = {}

    @cached_property
    def texts(self) -> Corpus:
        return load_corpus(compose_config(self._keys).corpus)

    @cached_property
    def split(self) -> Split:
        config = compose_config(self._keys)
        return make_split(self.texts, config.split, config.seed, folds=True)

    @cached_property
    def unit(self) -> float:
        """Seconds for one plain `LinearSVC` fit on the standardised development windows.

        The fastest of three, since a fit that was slowed would flatter every ratio.
        """
        documents = self.split.development
        table = WindowCounter(1024, 512).extract([document.text for document in documents])
        features = StandardScaler().fit_transform(table.features(table.vocabulary(20), ROMANIAN_DIACRITICS))
        authors = np.repeat([document.author for document in documents], table.sizes)
        svm = LinearSVC(C=0.03, class_weight="balanced", dual=False)
        seconds = min(timeit.repeat(lambda: svm.fit(features, authors), repeat=3, number=1))
        print(
            f"\nOne unit is {seconds:.2f} s (LinearSVC on {len(features):,} × {features.shape[1]}).",
            flush=True,
        )
        return seconds

    def train(self, model: str) -> Measured:
        """In a new workspace, once for each model."""
        if model not in self._trained:
            folders = f"workspace={self.scratch / model}", f"run_dir={self.scratch / model / 'run'}"
            self._trained[model] = measure("train", *self._keys, f"model={model}", *folders)
        return self._trained[model]

    def metrics(self, model: str) -> Any:
        self.train(model)
        return json.loads((self.scratch / model / "run" / "metrics.json").read_bytes())

    def measure(self, verb: str, *arguments: str) -> Measured:
        return measure(verb, *self._keys, *arguments)
