"""Lists the files in a folder or zip archive. Nothing is ever unpacked to disk."""

import os
import re
import unicodedata
import zipfile
import zlib
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import IO, NamedTuple

from chips.reading import limits
from chips.reading.encodings.archive_names import declared_name, encoding_of_names, is_utf8_by_chance
from chips.reading.notes import Notes, SkippedError, UnreadableError
from chips.reading.remarks import HIDDEN

_DEBRIS = {"__macosx", "thumbs.db", "desktop.ini", "icon\r", ".ds_store", ".git", ".cache", "__pycache__"}
_OWN_OUTPUT = (("chips-store.json",), ("provenance.json", "metrics.json"), (".chips-explore.json",))
_MAILDIR_FILE = re.compile(r"(?:^|/)(?:cur|new)/\d{9,}[._][^/]+$")
_ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError, OSError)


class Place(NamedTuple):
    """A file on disk, or the `member` of that archive."""

    path: Path
    member: str | None = None


@dataclass(frozen=True)
class Entry:
    """A file. `name` is relative to the folder or archive, in NFC and with forward slashes."""

    name: str
    fetch: Callable[[int], bytes]
    path: Path | None = None
    place: Place | None = None

    @property
    def suffix(self) -> str:
        return os.path.splitext(self.name)[1].lower().strip()


def file_entry(path: Path, name: str) -> Entry:
    return Entry(_readable(name), partial(_read_file, path), path, Place(path))


def is_in_maildir(name: str) -> bool:
    """A maildir keeps each mail in `cur` or `new`, under a name that begins with the time of its arrival."""
    return bool(_MAILDIR_FILE.search(name))


@contextmanager
def open_entries(
    path: Path, notes: Notes, besides: Collection[Path] = (), encoding: str | None = None
) -> Iterator[list[Entry]]:
    """The files at `path` by name, without those `besides`. An archive stays open inside the block.

    `encoding` is the user's choice, for an archive that does not say how its names are encoded.
    """
    if path.is_dir():
        root = path.resolve()
        inside = {other.resolve() for other in besides if other.resolve().is_relative_to(root)}
        others = {path / other.relative_to(root) for other in inside}
        yield _without_debris(list(_walk(path, "", {root}, others, notes)), notes)
    elif path.suffix.lower() == ".zip":
        with open_archive(path) as archive:
            members = [member for member in archive.infolist() if not member.filename.endswith(("/", "\\"))]
            names = _member_names(members, notes, encoding)
            entries = [
                Entry(n, partial(read_member, archive, m), place=Place(path, m.filename))
                for n, m in zip(names, members, strict=True)
            ]
            yield _without_debris(entries, notes)
    else:
        yield [file_entry(path, path.name)]


def open_archive(source: Path | IO[bytes], what: str = "zip archive") -> zipfile.ZipFile:
    try:
        archive = zipfile.ZipFile(source)
    except _ZIP_ERRORS as error:
        raise UnreadableError(f"not a readable {what} ({error}). Copy or save it again.") from error
    members = archive.infolist()
    size = sum(member.file_size for member in members)
    packed = sum(member.compress_size for member in members)
    if size > limits.ARCHIVE_BYTES or len(members) > limits.ARCHIVE_MEMBERS:
        limit = f"{limits.megabytes(limits.ARCHIVE_BYTES)} in {limits.ARCHIVE_MEMBERS:,} files"
    elif size > max(limits.PACKING_FREE_BYTES, limits.PACKING_RATIO * packed):
        limit = f"{limits.PACKING_RATIO} times the packed size"
    else:
        return archive
    archive.close()
    raise UnreadableError(
        f"unpacks to {limits.megabytes(size)} in {len(members):,} files, and the limit is {limit}. "
        "If you trust it, unpack it or save its texts as plain files."
    )


def read_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo, limit: int) -> bytes:
    check_size(member.file_size, limit)
    if member.flag_bits & 1:
        raise UnreadableError("protected by a password. Unpack the archive and give the folder.")
    # zipfile bounds what it inflates at a time for these two methods only.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise UnreadableError(
            "packed by a method other than Deflate. Unpack the archive and give the folder."
        )
    try:
        with archive.open(member) as stream:
            return stream.read(member.file_size + 1)
    except _ZIP_ERRORS as error:
        raise UnreadableError(f"damaged in its archive ({error}). Copy or save it again.") from error


def check_size(size: int, limit: int) -> None:
    if size > limit:
        raise UnreadableError(
            f"holds {limits.megabytes(size)}, and the limit for one file is {limits.megabytes(limit)}. "
            "Divide it into smaller files."
        )


def _read_file(path: Path, limit: int) -> bytes:
    try:
        check_size(path.stat().st_size, limit)
        if not path.is_file():
            raise SkippedError("not an ordinary file, so skipped.")
        return path.read_bytes()
    except OSError as error:
        raise UnreadableError(f"cannot be opened ({error.strerror}). Check its path and rights.") from error


def _walk(folder: Path, prefix: str, above: set[Path], others: set[Path], notes: Notes) -> Iterator[Entry]:
    try:
        children = list(os.scandir(folder))
    except OSError as error:
        cause = UnreadableError(f"cannot be listed ({error.strerror}). Check its rights.")
        notes.refuse(_readable(prefix or str(folder)), cause)
        return
    for child in children:
        path = folder / child.name
        name = prefix + child.name
        if path in others:
            continue
        if not os.path.isdir(path):
            yield file_entry(path, name)
        elif child.name.lower() in _DEBRIS or _is_own_output(path):
            continue
        # A maildir's further folders, such as `.Sent`, begin with a dot.
        elif child.name.startswith(".") and not os.path.isdir(path / "cur"):
            notes.remark("skipped", _readable(name), HIDDEN)
        elif path.resolve() in above:
            notes.remark("skipped", _readable(name), "a link to a folder that holds it, so skipped.")
        else:
            yield from _walk(path, name + "/", above | {path.resolve()}, others, notes)


def _is_own_output(folder: Path) -> bool:
    """A command that is run inside a corpus leaves its store, its runs and its pages there."""
    return any(all(os.path.exists(folder / name) for name in names) for names in _OWN_OUTPUT)


def _without_debris(entries: list[Entry], notes: Notes) -> list[Entry]:
    kept: list[Entry] = []
    for entry in sorted(entries, key=lambda entry: entry.name):
        parts = entry.name.lower().split("/")
        if _DEBRIS.intersection(parts) or parts[-1].startswith(("._", "~$", ".~lock")):
            continue
        if any(part.startswith(".") for part in parts) and not is_in_maildir(entry.name):
            notes.remark("skipped", entry.name, HIDDEN)
        elif kept and kept[-1].name == entry.name:
            notes.refuse(entry.name, UnreadableError("two files have this name. Rename or remove one."))
        else:
            kept.append(entry)
    return kept


def _readable(name: str) -> str:
    """A name that can be printed and stored, even where the file system holds it in a legacy encoding."""
    try:
        name.encode("utf-8")
    except UnicodeEncodeError:
        name = os.fsencode(name).decode("cp1250", "replace")
    return unicodedata.normalize("NFC", name)


def _member_names(members: list[zipfile.ZipInfo], notes: Notes, chosen: str | None) -> list[str]:
    names = [declared_name(member) for member in members]
    legacy = [members[i].filename.encode("cp437") for i, name in enumerate(names) if name is None]
    encoding = "cp437"
    if legacy:
        encoding = encoding_of_names(b"\n".join(legacy), chosen)
    found = []
    for member, stated in zip(members, names, strict=True):
        declared = None if is_utf8_by_chance(member, encoding) else stated
        name = member.filename.encode("cp437").decode(encoding, "replace") if declared is None else declared
        parts = _readable(name).replace("\\", "/").split("/")
        found.append("/".join(part for part in parts if part not in ("", ".", "..")))
        if declared is None:
            remark = (
                f"the archive does not say how names are encoded; read as {encoding}. If wrong, unpack it."
            )
            notes.remark("encoding", found[-1], remark)
    return found
