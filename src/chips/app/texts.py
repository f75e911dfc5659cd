"""The files that a case holds: a folder for each place of its form."""

import re
import shutil
import unicodedata
from pathlib import Path

from chips.app.case import Case
from chips.app.forms import DISPUTED
from chips.atomic import write_text
from chips.errors import ChipsError
from chips.on_windows import portable_name

PASTED = "Pasted text.txt"

_DEEPEST = 32


def inside(folder: Path, name: str) -> Path:
    """Where a file that a browser calls `name` is kept: under `folder`, whatever the name, on any system."""
    parts = [portable_name(part) for part in re.split(r"[/\\]", unicodedata.normalize("NFC", name))]
    parts = [part for part in parts if part]
    if not 0 < len(parts) <= _DEEPEST:
        raise ChipsError(f"{name[:200]!r} cannot be used as a file’s name. Rename it, and add it again.")
    return folder.joinpath(*parts)


def files_under(folder: Path) -> list[Path]:
    return sorted(path for path in folder.rglob("*") if path.is_file())


def source(case: Case, key: str) -> Path | None:
    """What one would type after `key=`: the one file or folder that was given, or the folder of them all."""
    given = list((case.texts / key).glob("*"))
    if not given:
        return None
    return given[0] if len(given) == 1 else case.texts / key


def held(case: Case, key: str) -> dict[str, list[str]]:
    """Each file or folder that was given, with the files in it. The pasted text is in its own box."""
    folder = case.texts / key
    return {
        path.name: [file.relative_to(folder).as_posix() for file in files_under(path)]
        for path in sorted(folder.glob("*"))
        if path != pasted_file(case)
    }


def remove(case: Case, name: str) -> None:
    """`name` begins with the place's key."""
    path = inside(case.texts, name)
    if path.is_dir():
        shutil.rmtree(path)
    else:
        path.unlink(missing_ok=True)


def drop_empty_folders(case: Case) -> None:
    for path in sorted(case.texts.rglob("*"), reverse=True):
        if path.is_dir() and not any(path.iterdir()):
            path.rmdir()


def pasted_file(case: Case) -> Path:
    return case.texts / DISPUTED.key / PASTED


def pasted(case: Case) -> str:
    file = pasted_file(case)
    return file.read_text(encoding="utf-8", errors="replace") if file.is_file() else ""


def paste(case: Case, text: str) -> None:
    if text.strip():
        # Browsers send every line break as CRLF.
        write_text(pasted_file(case), text.replace("\r\n", "\n"))
    else:
        pasted_file(case).unlink(missing_ok=True)
