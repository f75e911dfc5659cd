"""What `train` returns."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from chips.report.notebook import frame_of, shown, table_html
from chips.report.table import Column, interval, numbers, words

if TYPE_CHECKING:
    import pandas as pd

    from chips.report.run.results import Results

_SCORES = ("accuracy", "macro_f1")
_CV_COLUMNS = (numbers("CV accuracy", "cv_accuracy"), numbers("CV macro-F1", "cv_macro_f1"))
_TEST_COLUMNS = (
    numbers("test correct", "test_correct", "test_total", form="{}/{}"),
    numbers("accuracy", "test_accuracy"),
    interval("95% interval", "test_accuracy"),
    numbers("macro-F1", "test_macro_f1"),
)


class Trained(dict[str, Any]):
    """A dict of the run's `metrics.json`: `cv` and `test` by method, `test_look`, `lock` and the rest.

    Attributes
    ----------
    model : str
        The registered version, as `predict` and `load_model` name it.
    run_id : str
        The MLflow run.
    folder, report : Path
        The run's folder, and its page.
    warnings : list of str
        What the command would have warned of.
    """

    def __init__(self, results: "Results", folder: Path, warnings: Sequence[str]) -> None:
        super().__init__(json.loads((folder / "metrics.json").read_bytes()))
        self.model = f"{results.model_name}/{results.model_version}"
        self.run_id = results.run_id
        self.folder = folder
        self.report = folder / "report.html"
        self.warnings = list(warnings)
        self._methods = list(results.development.model.methods)

    def to_frame(self) -> "pd.DataFrame":
        """A row for each method, with its scores in cross-validation and, if it was opened, in the test."""
        return frame_of(map(self._row, self._methods))

    def _row(self, method: str) -> dict[str, Any]:
        row: dict[str, Any] = {"method": method}
        if self["cv"]:
            row |= {f"cv_{key}": self["cv"][method][key] for key in _SCORES}
        if self["test"]:
            test = self["test"][method]
            row |= {f"test_{key}": test[key] for key in ("correct", "total", *_SCORES)}
            row["test_accuracy_low"], row["test_accuracy_high"] = test["accuracy_ci"]
            row["test_look"] = self["test_look"]
        return row

    def _repr_html_(self) -> str:
        columns: list[Column] = [words("method", "method")]
        columns += _CV_COLUMNS * bool(self["cv"]) + _TEST_COLUMNS * bool(self["test"])
        reason = f" ({self['test_reason']})" if self["test_reason"] else ""
        remarks = [
            f"Held-out test: look {self['test_look']}{reason}."
            if self["test"]
            else "The test was not opened.",
            f"Model: {self.model}, which answers with {self['default_method']}. Report: {self.report}",
        ]
        return table_html(*shown(columns, map(self._row, self._methods)), remarks, self.warnings)
