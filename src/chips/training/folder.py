"""A run's folder. It is filled elsewhere and then moved in, so no reader meets half a run."""

import shutil
from contextlib import suppress
from datetime import datetime
from itertools import count
from pathlib import Path

from chips.errors import ChipsError
from chips.on_windows import patiently, portable_name

_ENTRIES = (
    *("model", "tables", "report_figures", "grids", "held_out", "out_of_fold", "report.html", "config.yaml"),
    *("provenance.json", "selected.json", "split.json", "audit.json", "suggested_works.csv"),
    *("predictions.csv", "metrics.json"),
)


def check_run_dir(run_dir: str) -> Path:
    """An earlier run's files may be replaced, since MLflow has them too. Anyone else's may not."""
    folder = Path(run_dir).expanduser().resolve()
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise ChipsError(
            f"run_dir={run_dir} cannot be made ({error.strerror}). Give another folder."
        ) from error
    taken = [name for name in _ENTRIES if (folder / name).exists()]
    if taken and not (folder / "provenance.json").exists():
        raise ChipsError(
            f"run_dir={run_dir} already holds {', '.join(taken)}, which the run would replace. "
            "Give an empty folder."
        )
    return folder


def new_run_folder(workspace: Path, corpus: str, started: datetime) -> Path:
    parent = workspace / "runs" / portable_name(corpus)
    parent.mkdir(parents=True, exist_ok=True)
    for number in count(1):
        folder = parent / (started.strftime("%Y-%m-%d_%H-%M-%S") + (f"_{number}" if number > 1 else ""))
        with suppress(FileExistsError):
            folder.mkdir()
            break
    return folder


def publish(staged: Path, folder: Path) -> None:
    """`provenance.json` marks the folder as a run's and goes first; `metrics.json` says it is whole."""
    _remove(folder / "metrics.json")
    made = sorted(entry.name for entry in staged.iterdir() if entry.name not in _ENTRIES)
    for name in dict.fromkeys(("provenance.json", *made, *_ENTRIES)):
        target = folder / name
        draft = folder / f".{name}.part"
        _remove(draft)
        if (staged / name).exists():
            _move(staged / name, draft)
        if target.is_dir() or not draft.exists():
            _remove(target)
        if draft.exists():
            patiently(draft.replace, target)


def _move(source: Path, target: Path) -> None:
    try:
        patiently(source.rename, target)
    except OSError:
        shutil.move(source, target)  # a copy, if the folder is on another disk


def _remove(path: Path) -> None:
    with suppress(FileNotFoundError):
        patiently(shutil.rmtree if path.is_dir() else Path.unlink, path)
