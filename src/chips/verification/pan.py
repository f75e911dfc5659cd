"""PAN's layout: a folder for each case, with `known01.txt`… and `unknown.txt`, and one `truth.txt`."""

from collections.abc import Mapping
from pathlib import Path, PurePath

import numpy as np

from chips.errors import ChipsError
from chips.reading.disputed import InputText, read_inputs
from chips.reading.notes import some
from chips.reading.remarks import Remark
from chips.text.normalise import Normalisation
from chips.verification.case import Case
from chips.verification.measures import UNANSWERED, auc, c_at_1, cllr

_LAYOUT = "Each case is a folder with known01.txt, known02.txt… and unknown.txt."
# A ratio too near 1 for words still ranks a case, so this is below the verbal scale's first step.
_NO_ANSWER_BELOW = 1.25


def case_folders(folder: Path) -> list[Path]:
    if not folder.is_dir():
        return []
    inside = [each for each in sorted(folder.iterdir()) if each.is_dir() and not each.name.startswith(".")]
    return [each for each in inside if any(_role(file.name) for file in each.iterdir())]


def is_pan_folder(folder: Path) -> bool:
    """One author's folder may hold a file called unknown.txt; only a case has known ones beside it."""
    roles = ({_role(file.name) for file in each.iterdir()} for each in case_folders(folder))
    return any(found >= {"known", "unknown"} for found in roles)


def read_cases(
    folder: Path, normalisation: Normalisation, encoding: str | None = None, clean: bool = True
) -> list[Case]:
    """Each is read by itself. One that lacks a side has no texts, and a warning that says why."""
    if not (folders := case_folders(folder)):
        raise ChipsError(f"{folder} is not a folder of cases. {_LAYOUT}")
    return [_read_case(each, normalisation, encoding, clean) for each in folders]


def read_truth(folder: Path) -> dict[str, bool] | None:
    file = folder / "truth.txt"
    if not file.is_file():
        return None
    data = file.read_bytes()
    text = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig", errors="replace")
    truth: dict[str, bool] = {}
    for number, line in enumerate(text.splitlines(), 1):
        if not (fields := line.strip().rsplit(maxsplit=1)):
            continue
        if len(fields) != 2 or fields[1].upper() not in ("Y", "N"):
            raise ChipsError(f"{file}, line {number}: write a case's name, a space, and Y or N.")
        same = fields[1].upper() == "Y"
        if truth.setdefault(fields[0], same) != same:
            raise ChipsError(f"{file}, line {number}: {fields[0]} is both Y and N. Remove the wrong line.")
    return truth


def pan_score(log10_ratio: float | None) -> float:
    """The probability of one author at even odds, or PAN's mark of no answer."""
    if log10_ratio is None or abs(log10_ratio) < np.log10(_NO_ANSWER_BELOW):
        return UNANSWERED
    return round(1 / (1 + 10**-log10_ratio), 6)


def answers_text(ratios: Mapping[str, float | None]) -> str:
    return "".join(f"{' '.join(name.splitlines())} {pan_score(ratio):g}\n" for name, ratio in ratios.items())


def scored(ratios: Mapping[str, float | None], truth: Mapping[str, bool]) -> dict[str, float | None] | None:
    """PAN's measures and Cllr, over the cases that have a truth. No ratio counts as a ratio of 1."""
    if not (names := [name for name in ratios if name in truth]):
        return None
    same = np.array([truth[name] for name in names])
    scores = np.array([pan_score(ratios[name]) for name in names])
    accuracy = c_at_1(scores, same)
    area = auc(scores, same) if same.any() and not same.all() else None
    return {
        "cases": len(names),
        "auc": area,
        "c_at_1": accuracy,
        "auc_times_c_at_1": None if area is None else area * accuracy,
        "cllr": None if area is None else cllr(np.array([ratios[name] or 0.0 for name in names]), same),
    }


def _role(file: str) -> str | None:
    name = PurePath(file).name.lower()
    return next((role for role in ("known", "unknown") if name.startswith(role)), None)


def _read_case(folder: Path, normalisation: Normalisation, encoding: str | None, clean: bool) -> Case:
    texts, findings = read_inputs(folder, normalisation, encoding, clean=clean)
    known = tuple(text for text in texts if _role(text.file) == "known")
    unknown = [text for text in texts if _role(text.file) == "unknown"]
    warnings = [Remark(finding.kind, finding.message) for finding in findings]
    if strays := [text.file for text in texts if not _role(text.file)]:
        warnings.append(
            Remark("skipped", f"Not used, being called neither known nor unknown: {some(strays)}.")
        )
    if known and len(unknown) == 1:
        return Case(folder.name, known, unknown[0], warnings=tuple(warnings))
    warnings.append(
        Remark("no_ratio", f"It has {len(known)} known and {len(unknown)} unknown texts. {_LAYOUT}")
    )
    return Case(folder.name, (), InputText("", ""), warnings=tuple(warnings))
