"""The folder that gets the files. Only what an earlier exploration wrote, and nobody changed, is replaced."""

import hashlib
import json
import os
from collections.abc import Iterable, Mapping
from pathlib import Path

from chips.atomic import json_text, replacing, write_text
from chips.digest import file_digest
from chips.errors import ChipsError, require_format
from chips.reading.notes import some

FORMAT = 1
PAGE = "index.html"

_RECORD = ".chips-explore.json"


def checked_folder(out: str | Path, texts: str | Path) -> Path:
    """Says at once what can be known before the work is done."""
    folder = Path(out).expanduser().resolve()
    existing = next(each for each in (folder, *folder.parents) if os.path.lexists(each))
    if not existing.is_dir():
        raise ChipsError(f"out={out} cannot be made: {existing} is a file. Give a folder.")
    if not os.access(existing, os.W_OK | os.X_OK):
        raise ChipsError(f"out={out} cannot be written to. Give another folder.")
    # The readers pass over a folder of results, so it must not be one that has texts.
    among_texts = folder.is_relative_to(source := Path(texts).expanduser().resolve())
    if folder == source or (among_texts and not (folder / _RECORD).exists() and any(folder.glob("*"))):
        raise ChipsError(f"out={out} holds the texts, or some of them. Give a new folder.")
    _require_replaceable(folder, [PAGE], _record(folder))
    return folder


def write_files(folder: Path, files: Mapping[str, bytes]) -> None:
    """The record comes first and knows both the old and the new content, so an interruption does no harm."""
    record = _record(folder)
    _require_replaceable(folder, files, record)
    for name, content in files.items():
        record[name] = [*filter(None, [_digest(folder / name)]), hashlib.sha256(content).hexdigest()]
    write_text(folder / _RECORD, json_text({"format": FORMAT, "files": record}))
    for name, content in files.items():
        with replacing(folder / name, durable=False) as file:
            file.write(content)


def _record(folder: Path) -> dict[str, list[str]]:
    """The digests of what was written under each name."""
    if not (folder / _RECORD).exists():
        return {}
    try:
        record = json.loads((folder / _RECORD).read_bytes())
        require_format(str(folder / _RECORD), record["format"], FORMAT)
        return {name: list(digests) for name, digests in record["files"].items()}
    except (json.JSONDecodeError, UnicodeError, KeyError, TypeError, AttributeError) as error:
        raise ChipsError(f"{folder / _RECORD} is damaged. Give another folder as out=.") from error


def _require_replaceable(folder: Path, names: Iterable[str], record: Mapping[str, list[str]]) -> None:
    present = [name for name in names if os.path.lexists(folder / name)]
    if taken := [name for name in present if _digest(folder / name) not in record.get(name, ())]:
        raise ChipsError(
            f"{folder} already holds {some(taken)}, which explore did not write, or which was changed since. "
            "Nothing was replaced. Move that away, or give another folder as out=."
        )


def _digest(path: Path) -> str | None:
    return file_digest(path) if path.is_file() else None
