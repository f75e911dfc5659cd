"""What `verify` returns, and its record in MLflow."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from chips.atomic import json_text
from chips.digest import digest
from chips.report.notebook import frame_of, table_html
from chips.report.spreadsheet import csv_text
from chips.report.verdict.formats import answers_csv, misfits, remarks, shown_rows
from chips.verification.material import Material
from chips.verification.misfit_warning import misfit_warning
from chips.verification.pan import scored
from chips.verification.verdict import Verdict

if TYPE_CHECKING:
    import pandas as pd

_MEASURES = ("auc", "cllr", "cllr_min", "eer", "same_author_pairs", "different_author_pairs")


class Verified(dict[str, Any]):
    """A dict of the `answers` and their `validation`, as `format=json` prints them.

    Each answer has the validation for its own lengths. The one at the top is that with the median Cllr.

    Attributes
    ----------
    run_id : str
        The MLflow run that holds the answers and their page.
    answers_file : Path or None
        PAN's `answers.txt`, under `cases`.
    unreadable : bool
        Whether a disputed file or a case could not be read.
    """

    def __init__(self, verdicts: Sequence[Verdict], material: Material, warnings: Sequence[str]) -> None:
        answers = [verdict.answer for verdict in verdicts]
        validations = sorted((a["validation"] for a in answers if a["validation"]), key=lambda v: v["cllr"])
        super().__init__(answers=answers, validation=validations[len(validations) // 2], warnings=[*warnings])
        self["scores"] = scored(self.ratios, material.truth or {})
        self.run_id = ""
        self.answers_file: Path | None = None
        self.unreadable = any(finding.kind == "unreadable" for finding in material.skipped) or not all(
            case.known for case in material.cases
        )

    @property
    def ratios(self) -> dict[str, float | None]:
        return {answer["file"]: answer["log10_likelihood_ratio"] for answer in self["answers"]}

    def to_frame(self) -> "pd.DataFrame":
        """A row for each answer. Nested fields become columns such as `validation.cllr`."""
        return frame_of(self["answers"])

    def _repr_html_(self) -> str:
        return table_html(*shown_rows(self["answers"]), remarks(self), self["warnings"], self["answers"])


def log_verdicts(
    workspace: str | Path,
    result: Verified,
    material: Material,
    sources: Mapping[str, str | Path | None],
    files: Mapping[str, str],
) -> str:
    from chips.tracking.runs.single_run import log_run

    answers = result["answers"]
    background = material.background
    texts = [(case.name, *text) for case in material.cases for text in case.fingerprints]
    metrics = {f"validation_{name}": result["validation"][name] for name in _MEASURES}
    metrics |= {f"truth_{name}": value for name, value in (result["scores"] or {}).items()}
    if len(answers) == 1:
        metrics |= {name: answers[0][name] for name in ("log10_likelihood_ratio", "log10_background_ratio")}
    outside = [answer for answer in answers if answer["misfit"]]
    metrics |= {"cases_outside_validation": len(outside), "cases_lowered": sum(a["lowered"] for a in answers)}
    tags = {"validation_applies": str(not outside).lower()}
    if outside:
        # MLflow shows this as the run's description, above its metrics.
        ratios = outside[0]["log10_background_ratio"], outside[0]["log10_likelihood_ratio"]
        note = misfits(answers) if len(answers) > 1 else misfit_warning(outside[0]["misfit"], *ratios)
        tags["mlflow.note.content"] = note
    return log_run(
        workspace,
        "chips-verify",
        "verify",
        f"verify {answers[0]['file'] if len(answers) == 1 else f'{len(answers)} cases'}",
        parameters={key: str(path) for key, path in sources.items() if path is not None}
        | {f"corpus.{key}": value for key, value in vars(material.config).items() if value is not None},
        metrics={**metrics, "cases": len(answers)},
        tags={
            **tags,
            "background_fingerprint": background.fingerprint,
            "known_fingerprint": digest(sorted({text[-1] for text in texts if text[1] == "known"})),
            "input_fingerprint": digest(sorted({text[-1] for text in texts if text[1] == "disputed"})),
        },
        files={
            **files,
            "answers.json": json_text(result),
            "answers.csv": answers_csv(answers),
            "inputs.csv": csv_text(("case", "role", "file", "characters", "sha256"), texts),
            "background.csv": csv_text(
                ("author", "file", "characters", "sha256"),
                ((work.author, work.name, len(work.text), work.sha256) for work in background.works),
            ),
        },
    )
