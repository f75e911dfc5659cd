"""A run's folder. It is filled elsewhere and then moved in, so no reader meets half a run."""

import re
import shutil
from contextlib import suppress
from datetime import datetime
from itertools import count
from pathlib import Path

from chips.errors import ChipsError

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
    parent = workspace / "runs" / re.sub(r'[<>:"/\\|?*]', "_", corpus)
    for number in count(1):
        folder = parent / (started.strftime("%Y-%m-%d_%H-%M-%S") + (f"_{number}" if number > 1 else ""))
        with suppress(FileExistsError):
            folder.mkdir(parents=True)
            break
    return folder


def publish(staged: Path, folder: Path) -> None:
    """`provenance.json` marks the folder as a run's and goes first; `metrics.json` says it is whole."""
    (folder / "metrics.json").unlink(missing_ok=True)
    made = sorted(entry.name for entry in staged.iterdir() if entry.name not in _ENTRIES)
    for name in dict.fromkeys(("provenance.json", *made, *_ENTRIES)):
        target = folder / name
        draft = folder / f".{name}.part"
        _remove(draft)
        if (staged / name).exists():
            shutil.move(staged / name, draft)  # a copy, if the folder is on another disk
        if target.is_dir() or not draft.exists():
            _remove(target)
        if draft.exists():
            draft.replace(target)


def _remove(path: Path) -> None:
    if path.is_dir():
        shutil.rmtree(path)
    else:
        path.unlink(missing_ok=True)
