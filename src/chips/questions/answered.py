"""What `predict` and `attribute` share: reading the disputed texts, and the list of answers."""

import os
from collections.abc import Iterable, Sequence, Sized
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import TYPE_CHECKING, Any

from threadpoolctl import threadpool_limits

from chips.errors import ChipsError
from chips.reading.disputed import InputText, read_inputs
from chips.reading.findings import Finding
from chips.reading.remarks import is_routine
from chips.report.answer.formats import assumption, confidence_source, shown_rows
from chips.report.audit_wording import remark_of
from chips.report.notebook import frame_of, table_html
from chips.report.spreadsheet import csv_text
from chips.text.normalise import Normalisation
from chips.training.console import Console

if TYPE_CHECKING:
    import pandas as pd

    from chips.attribution.model import Model
    from chips.report.answer.accuracy import Accuracy

_MOST_THREADS = 4


class Answered(list[dict[str, Any]]):
    """A list of the answers, as `format=json` prints them, and what else is known of the question.

    Attributes
    ----------
    model : str
        The model that answered, as `predict` and `load_model` name it.
    findings : list of Finding
        About the input files that gave no answer.
    accuracy : Accuracy or None
        The model's cross-validated accuracy. From `attribute` only, like the next three.
    warnings : list of str
        About the known texts. Each answer has its own as well.
    reused : bool
        Whether an earlier version answered, because the known texts and the settings had not changed.
    run_id : str or None
        The MLflow run that holds the answers and their page.
    """

    def __init__(self, answers: Iterable[dict[str, Any]], model: str, findings: Sequence[Finding]) -> None:
        super().__init__(answers)
        self.model = model
        self.findings = list(findings)
        self.accuracy: Accuracy | None = None
        self.warnings: list[str] = []
        self.reused = False
        self.run_id: str | None = None

    @property
    def unreadable(self) -> bool:
        return any(finding.kind == "unreadable" for finding in self.findings)

    def to_frame(self) -> "pd.DataFrame":
        """A row for each text, without its `ranking`. Each method's answer is a column `by_method.NAME`."""
        return frame_of({key: value for key, value in each.items() if key != "ranking"} for each in self)

    def _repr_html_(self) -> str:
        typography = self[0]["typography"] if self else None
        accuracy = self.accuracy.sentence if self.accuracy else None
        remarks = [accuracy, confidence_source(self), assumption(typography)]
        unread = [each.message for each in self.findings if not is_routine(each.kind, remark_of(each))]
        return table_html(*shown_rows(self), remarks, [*self.warnings, *unread], self)


def checked_report(report: str | Path | None, source: str | Path | None) -> Path | None:
    if not report:
        return None
    path = Path(report).expanduser()
    is_input = source is not None and path.resolve() == Path(source).expanduser().resolve()
    if path.suffix.lower() not in (".html", ".htm") or is_input or path.is_dir():
        raise ChipsError(f"report={report} must be an .html file other than the input, such as answer.html.")
    folder = next(parent for parent in path.resolve().parents if parent.exists())
    if not folder.is_dir() or not os.access(folder, os.W_OK):
        raise ChipsError(f"report={report} cannot be written in {folder}. Give a path that you can write to.")
    return path


def read_disputed(
    source: str | Path,
    normalisation: Normalisation,
    alphabet: str,
    encoding: str | None,
    clean: bool,
    console: Console,
    outlines: bool = False,
) -> tuple[list[InputText], list[Finding]]:
    """At least one text, and the findings about the files that gave none."""
    inputs, findings = read_inputs(Path(source), normalisation, encoding, alphabet, clean, outlines)
    check_disputed(source, inputs, findings, console)
    return inputs, findings


def check_disputed(source: str | Path, inputs: Sized, findings: Sequence[Finding], console: Console) -> None:
    """Warns of the findings, and refuses a source that gave no text."""
    for finding in findings:
        (console.note if is_routine(finding.kind, remark_of(finding)) else console.warn)(finding.message)
    if not inputs:
        raise ChipsError(
            f"input={source} holds no text that can be read. Give a text, DOCX, PDF, HTML or TEI file."
        )


def listing(texts: Sequence[InputText]) -> str:
    """As CSV, for a run's record."""
    return csv_text(("file", "characters", "sha256"), [(t.file, len(t.text), t.sha256) for t in texts])


def answer_in_threads(
    model: "Model",
    inputs: Sequence[InputText],
    method: str | None = None,
    compare: bool | None = None,
    top: int | None = None,
) -> list[dict[str, Any]]:
    from chips.attribution.answers import answer

    with threadpool_limits(1), ThreadPoolExecutor(min(os.cpu_count() or 1, _MOST_THREADS)) as pool:
        return answer(model, inputs, method, compare, pool.map, top)
