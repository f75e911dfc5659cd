"""What `segment` returns, its files, and its record in MLflow."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from chips.atomic import json_text, replacing
from chips.digest import digest
from chips.errors import ChipsError
from chips.questions.answered import listing
from chips.reading.disputed import InputText
from chips.reading.findings import Finding
from chips.report.notebook import frame_of, shown, table_html
from chips.report.segments.formats import hand_name, probability, sections_csv, summary
from chips.report.table import count, words
from chips.segmentation.answers import Divided
from chips.training.console import Console

if TYPE_CHECKING:
    import pandas as pd

_PAGE = "segments.html"
_FIGURE = "figure"
_LISTS = ("passages", "sections", "changes")
_COLUMNS = (
    words("file", "file"),
    count("start", "start"),
    count("end", "end"),
    words("hand", "hand"),
    words("probability", "probability", probability),
    words("opening", "opening"),
)
_MOST_SUMMARIES = 12


class Segmented(dict[str, Any]):
    """A dict of the `answers` and `warnings`, as `format=json` prints them.

    Attributes
    ----------
    run_id : str
        The MLflow run that holds the answers, their page and its figure.
    model : str or None
        The candidates' model, as `predict` and `load_model` name it.
    texts : list of str
        Each answer's text as read, whose characters `start`, `end` and `at` count.
    unreadable : bool
        Whether a file of `input` could not be read.
    """

    def __init__(
        self, found: Sequence[Divided], findings: Sequence[Finding], warnings: Sequence[str]
    ) -> None:
        super().__init__(answers=[each.answer for each in found], warnings=[*warnings])
        self.run_id = ""
        self.model: str | None = None
        self.texts = [each.work.text for each in found]
        self.unreadable = any(finding.kind == "unreadable" for finding in findings)

    def to_frame(self, of: str = "passages") -> "pd.DataFrame":
        """A row for each of the "passages", "sections" or "changes", with its `file`."""
        if of not in _LISTS:
            raise ChipsError(f"There is no table of {of}. Choose from {', '.join(_LISTS)}.")
        return frame_of(self._rows(of))

    def _rows(self, of: str) -> list[dict[str, Any]]:
        return [{"file": answer["file"], **each} for answer in self["answers"] for each in answer[of]]

    def _repr_html_(self) -> str:
        rows = [row | {"hand": hand_name(row["author"])} for row in self._rows("passages")]
        summaries = [f"{answer['file']}: {summary(answer)}" for answer in self["answers"][:_MOST_SUMMARIES]]
        return table_html(*shown(_COLUMNS, rows), summaries, self["warnings"], self["answers"])


def record_of(
    result: Segmented,
    found: Sequence[Divided],
    background: Sequence[InputText],
    parameters: Mapping[str, Any],
    works: Mapping[str, int] | None,
    console: Console,
) -> dict[str, Any]:
    """The run's parameters, metrics, tags and files. `works` counts the candidates' works."""
    from chips.report.overview.figures.fonts import missing_fonts
    from chips.report.segments.band import band
    from chips.report.segments.page import DETAILED, segments_page

    figures = [band(each) for each in found[:DETAILED]]
    if missing := frozenset().union(*(figure.missing for figure in figures)):
        result["warnings"].append(missing_fonts(missing))
        console.warn(result["warnings"][-1])
    texts = [InputText(each.work.file, each.work.text) for each in found]
    files: dict[str, str | bytes] = {
        _PAGE: segments_page(found, figures, result["warnings"], result.model, works),
        "answers.json": json_text(result),
        "sections.csv": sections_csv(result["answers"]),
        "inputs.csv": listing(texts),
        **({"background.csv": listing(background)} if background else {}),
    }
    for number, figure in enumerate(figures, start=1):
        name = _FIGURE if len(found) == 1 else f"{_FIGURE}-{number}"
        files |= {f"{name}.{suffix}": content for suffix, content in figure.files.items()}
    return {
        "parameters": {key: str(value) for key, value in parameters.items() if value is not None},
        "metrics": {"texts": len(found), "changes": sum(len(each.answer["changes"]) for each in found)},
        "tags": {"input_fingerprint": digest(sorted(each.sha256 for each in texts))},
        "files": files,
    }


def write_report(page: Path, files: Mapping[str, str | bytes]) -> None:
    """The page, and beside it the figures under its name."""
    for name, content in files.items():
        if name == _PAGE or name.startswith(_FIGURE):
            with replacing(page if name == _PAGE else page.with_name(f"{page.stem}-{name}")) as file:
                file.write(content.encode("utf-8") if isinstance(content, str) else content)
