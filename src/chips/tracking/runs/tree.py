"""One training's tree of MLflow runs: searches, trials, folds, fusion, reranker and test."""

from collections.abc import Callable, Mapping, Sequence
from itertools import accumulate
from typing import Any

import numpy as np

from chips.cross_validation.development import DevelopmentSet
from chips.cross_validation.metrics import score_predictions
from chips.selection.events import Choice, FoldResult, Trial
from chips.tracking.runs.writer import RunWriter, WholeRun

# Turns a header and rows into CSV text. The tree is given it, because that belongs to the report.
CsvWriter = Callable[[Sequence[str], Any], str]


class RunTree:
    def __init__(self, writer: RunWriter, parent: str, data: DevelopmentSet, csv: CsvWriter) -> None:
        self._writer = writer
        self._parent = parent
        self._data = data
        self._csv = csv
        self._searches: dict[str, str] = {}

    def trial(self, method: str, trial: Trial) -> None:
        self._writer.later(self._log_trial, method, trial)

    def chosen(self, method: str, choice: Choice) -> None:
        if choice.settings:
            self._writer.later(self._log_choice, method, choice)

    def test(
        self, look: int, reason: str | None, metrics: Mapping[str, float], files: Mapping[str, str]
    ) -> None:
        run = self._writer.start(f"test · look {look}", "test", self._parent, test_look=look)
        self._writer.log(run, {"look": look, "reason": reason}, metrics, files=files)
        self._writer.finish(run)

    def _search(self, method: str) -> str:
        if method not in self._searches:
            self._searches[method] = self._writer.start(
                f"{method} · search", "search", self._parent, method=method
            )
        return self._searches[method]

    def _log_trial(self, method: str, trial: Trial) -> None:
        # What tells a run from its siblings comes first, because the UI cuts names short.
        name = f"trial {trial.number:02} · {method}"
        tags = {"method": method}
        folds = [
            WholeRun(
                f"fold {number} · {name}",
                "fold",
                {**trial.settings, "fold": number},
                fold.metrics,
                tags,
                {"predictions.csv": self._predictions(fold)},
            )
            for number, fold in enumerate(trial.folds, start=1)
        ]
        title = f"{name} · {_spelt(trial.settings)}"
        whole = WholeRun(title, "trial", trial.settings, trial.summary, tags, children=folds)
        self._writer.log_whole(whole, self._search(method))

    def _predictions(self, fold: FoldResult) -> str:
        data = self._data
        rows = (
            (data.ids[work], data.authors[data.labels[work]], data.authors[named])
            for work, named in zip(fold.works, fold.predicted, strict=True)
        )
        return self._csv(("work", "true_author", "predicted"), rows)

    def _log_choice(self, method: str, choice: Choice) -> None:
        if choice.stage == "search":
            run = self._search(method)
        else:
            label = "reranker and gate" if choice.stage == "reranker" else choice.stage
            run = self._writer.start(f"{method} · {label}", choice.stage, self._parent, method=method)
        metrics = {}
        files = {}
        if choice.scores is not None:
            truth = self._data.labels if choice.tested is None else self._data.labels[choice.tested]
            pooled = score_predictions(truth, choice.scores.best[: len(truth)])
            metrics = {f"cv_{name}": value for name, value in pooled.items()} | {
                "candidates": len(choice.grid)
            }
            files = {"grid.csv": self._csv(list(choice.grid[0]), (row.values() for row in choice.grid))}
        tags = {"mlflow.note.content": choice.note} if choice.note else {}
        self._writer.log(run, choice.settings, metrics, tags, files)
        if choice.stage != "reranker" and choice.grid:  # its thousands of gates are in grid.csv
            self._log_steps(run, method, choice)
        self._writer.finish(run)

    def _log_steps(self, run: str, method: str, choice: Choice) -> None:
        """A step for each trial, on the search's own run and, to compare methods, on the parent.

        The UI gives the metrics that begin with `search/` a section of their own.
        """
        prefix = "mean_" if choice.stage == "search" else ""
        scores = [row[f"{prefix}macro_f1"] for row in choice.grid]
        series = {
            "trial_macro_f1": scores,
            "trial_accuracy": [row[f"{prefix}accuracy"] for row in choice.grid],
            "best_macro_f1": list(accumulate(scores, max)),
        }
        self._writer.log_steps(run, series)
        if len(scores) > 1:
            self._writer.log_steps(self._parent, {f"search/{method}.trial_macro_f1": scores})


def flat_metrics(prefix: str, by_method: Mapping[str, Mapping[str, Any]] | None) -> dict[str, float]:
    """Keys such as `test.ch_svm.accuracy`. An interval gives `…_ci_low` and `…_ci_high`."""
    flat = {}
    for method, metrics in (by_method or {}).items():
        for name, value in metrics.items():
            ends = zip(("_low", "_high"), value, strict=True) if np.ndim(value) else [("", value)]
            flat.update({f"{prefix}.{method}.{name}{end}": float(number) for end, number in ends})
    return flat


def _spelt(settings: Mapping[str, Any]) -> str:
    spelt = (
        f"{key}={value:.3g}" if isinstance(value, float) else f"{key}={value}"
        for key, value in settings.items()
    )
    return " ".join(spelt)[:180]
