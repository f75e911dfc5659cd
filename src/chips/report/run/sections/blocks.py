"""What sections are made of, and the wording that they share."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from markupsafe import Markup

from chips.evaluation.predictions import Predictions
from chips.report.run.results import METHOD_LABELS, Results
from chips.report.table import Table, words

OUT_OF_FOLD = "development works, out of fold"
FITTED = "model fitted on the development works"


@dataclass(frozen=True)
class Figure:
    """`reading` says how to read it. `table` has its numbers; with `shown=0` they go to files only."""

    title: str
    basis: str
    reading: str
    drawings: Sequence[Markup]
    table: Table | None = None
    folded: bool = False


# A string is a paragraph.
Block = Table | Figure | str


@dataclass(frozen=True)
class Scored:
    basis: str
    predictions: Predictions


def scored_sets(results: Results) -> list[Scored]:
    """The best evidence first. Empty with neither a test nor folds."""
    sets = {held_out_basis(results): results.held_out, OUT_OF_FOLD: results.development.out_of_fold}
    return [Scored(basis, predictions) for basis, predictions in sets.items() if predictions]


def held_out_basis(results: Results) -> str:
    return f"held-out test, look {results.look}"


def contenders(results: Results) -> list[str]:
    """The method that the model answers with, then the others but for the baseline."""
    model = results.development.model
    return list(dict.fromkeys([model.default_method, *(m for m in model.methods if m != "majority")]))


def method_label(method: str) -> str:
    return METHOD_LABELS.get(method, method)


def file_name(prefix: str, method: str) -> str:
    """A user's method may have any name."""
    return prefix + "_" + re.sub("[^A-Za-z0-9_]", lambda match: f"-{ord(match[0]):x}-", method)


def setting(value: Any) -> str:
    return f"{value:.4g}" if isinstance(value, float) else "none" if value is None else str(value)


METHOD = words("Method", "method", method_label)
AUTHOR = words("Author", "author")
