"""An estimate of the paper's grids done the plain way, from a seeded sample of their cells.

The plain way makes each fit's features anew, with SciPy and scikit-learn, on one core. The reranker's fits,
the refits and the logging are left out, which makes the estimate low.
"""

import random
import time
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np
from sklearn.feature_extraction.text import TfidfVectorizer
from sklearn.linear_model import LogisticRegression
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.svm import LinearSVC
from threadpoolctl import threadpool_limits

from benchmarks.measure import show
from benchmarks.ro_stories import RoStories
from chips.cli.compose import compose_config
from chips.cross_validation.development import DevelopmentSet
from chips.cross_validation.folds import stratified_folds
from chips.selection.search import grid_points
from tests import plain


def _ch_svm(train: list[str], y: Any, held: list[str], window: int, overlap: Any, **penalty: Any) -> None:
    characters = plain.vocabulary(train)
    overlap = window // 2 if overlap == "half" else overlap
    rows = [
        [plain.histogram(p, characters) for p in plain.windows(text, window, overlap)]
        for text in train + held
    ]
    model = make_pipeline(StandardScaler(), LinearSVC(dual=False, **penalty))
    model.fit(np.vstack(rows[: len(train)]), np.repeat(y, [len(each) for each in rows[: len(train)]]))
    model.decision_function(np.vstack(rows[len(train) :]))


def _fft12_lr(train: list[str], y: Any, held: list[str], **penalty: Any) -> None:
    model = make_pipeline(StandardScaler(), LogisticRegression(max_iter=5000, **penalty))
    model.fit(list(map(plain.spectra, train)), y).predict_proba(list(map(plain.spectra, held)))


def _ngram(
    train: list[str], y: Any, held: list[str], min_df: int, sublinear_tf: bool, **penalty: Any
) -> None:
    counter = TfidfVectorizer(
        analyzer="char", ngram_range=(2, 5), lowercase=False, min_df=min_df, sublinear_tf=sublinear_tf
    )
    make_pipeline(counter, LinearSVC(**penalty)).fit(train, y).decision_function(held)


_METHODS: dict[str, tuple[Callable[..., None], int]] = {
    "ch_svm": (_ch_svm, 4),
    "fft12_lr": (_fft12_lr, 1),
    "ngram": (_ngram, 2),
}


def run(corpus: RoStories) -> None:
    data = DevelopmentSet.of(corpus.split.development)
    rng = random.Random(42)
    folds = stratified_folds(data.labels, np.arange(len(data)), 5, 42)
    methods = compose_config(["model=paper"]).model
    rows = []
    totals = {}
    for name, (fit, sampled) in _METHODS.items():
        cells = [(point, fold) for point in grid_points(methods[name].grid) for fold in folds]
        seconds = []
        for point, fold in rng.sample(cells, sampled):
            train = data.units.texts_of(fold.train)
            held = data.units.texts_of(fold.held)
            texts = [[data.units.texts[text] for text in side] for side in (train, held)]
            start = time.perf_counter()
            with threadpool_limits(1), warnings.catch_warnings(action="once"):
                fit(texts[0], data.labels[data.units.work_of[train]], texts[1], **point)
            seconds.append(time.perf_counter() - start)
        totals[name] = len(cells) * float(np.mean(seconds))
        rows.append(
            (name, len(cells), ", ".join(f"{each:.0f}" for each in seconds), f"{totals[name] / 3600:.1f}")
        )
    show("The plain way (an estimate)", ("method", "fits", "sampled fits, seconds", "estimated hours"), rows)
    for model, plainly in (("chips", totals["ch_svm"] + totals["fft12_lr"]), ("paper", sum(totals.values()))):
        print(
            f"Estimated speed-up of model={model}: about {plainly / corpus.train(model).seconds:.0f} times."
        )
