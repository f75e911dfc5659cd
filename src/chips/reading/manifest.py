"""A manifest: a table whose rows name files, and say who wrote them."""

import posixpath
import unicodedata
from collections.abc import Iterator, Sequence
from pathlib import Path

from chips.reading.file_names import tidy
from chips.reading.files import Entry, file_entry
from chips.reading.grid import Table
from chips.reading.notes import Notes, UnreadableError, some
from chips.reading.reader import RawText, Reader


def read_manifest(manifest: Entry, table: Table, entries: Sequence[Entry], reader: Reader) -> list[RawText]:
    listed = {row[0].name: row for row in _rows(manifest, table, entries, reader.notes)}
    for entry in entries:
        if entry.name not in listed and entry is not manifest:
            reader.notes.remark("skipped", entry.name, f"skipped, as {manifest.name} does not list it.")
    texts = []
    for name, found in reader.read((entry for entry, _, _ in listed.values()), named=True).items():
        _, labels, place = listed[name]
        # One row cannot name all the senders of a chat.
        has_senders = len({raw.author for raw in found}) > 1
        for raw in found:
            raw.author = raw.author if has_senders and raw.author else labels["author"] or raw.author
            raw.title = labels["title"] or raw.title
            raw.work = labels["work"]
            raw.id = tidy(table.rows[place][1].get("id", "")) or None
            raw.columns = table.labels[place]
            raw.origin = "manifest" if "author" in table.columns else "file"
            texts.append(raw)
    return texts


def listed_files(
    manifest: Entry, table: Table, entries: Sequence[Entry], notes: Notes
) -> Iterator[tuple[Entry, dict[str, str]]]:
    """Each file of a manifest, with its labels. Paths start from the manifest's own folder."""
    return ((entry, labels) for entry, labels, _ in _rows(manifest, table, entries, notes))


def _rows(
    manifest: Entry, table: Table, entries: Sequence[Entry], notes: Notes
) -> Iterator[tuple[Entry, dict[str, str], int]]:
    exact = {entry.name: entry for entry in entries}
    loose = _loose_index(entries)

    def find(path: str) -> Entry | None:
        name = posixpath.normpath(posixpath.join(posixpath.dirname(manifest.name), path))
        name = unicodedata.normalize("NFC", name)
        return exact.get(name) or _on_disk(manifest, path, name) or loose.get(name.casefold())

    seen: dict[str, dict[str, str]] = {}
    missing = []
    for place, (number, cells) in enumerate(table.rows):
        path = cells.get("path", "").strip().replace("\\", "/")
        entry = next(filter(None, map(find, _ways_to(path))), None)
        labels = {key: tidy(cells.get(key, "")) for key in ("author", "title", "work")}
        if entry is None:
            missing.append(f"{path or 'no path'} (row {number})")
        elif entry.name not in seen:
            seen[entry.name] = labels
            yield entry, labels, place
        elif seen[entry.name] != labels:
            notes.refuse(
                entry.name, UnreadableError(f"listed twice in {manifest.name}, differently. Keep one row.")
            )
    if missing:
        cause = f"lists files that are not there: {some(missing, 20)}. Paths start from its folder."
        notes.refuse(manifest.name, UnreadableError(cause))


def _ways_to(path: str) -> list[str]:
    """A full path may be that of another computer, so its ends are tried too, longest first."""
    folders = path.split("/")
    is_full = folders[0] == "" or folders[0].endswith(":")
    return ["/".join(folders[start:]) for start in range(len(folders) if is_full else 1)]


def _loose_index(entries: Sequence[Entry]) -> dict[str, Entry]:
    """Lists made by hand get the case wrong, or leave out the extension or the folder."""
    found: dict[str, list[Entry]] = {}
    for entry in entries:
        names = {entry.name.casefold(), posixpath.basename(entry.name).casefold()}
        for name in names | {posixpath.splitext(name)[0] for name in names}:
            found.setdefault(name, []).append(entry)
    return {name: own[0] for name, own in found.items() if len(own) == 1}


def _on_disk(manifest: Entry, path: str, name: str) -> Entry | None:
    if manifest.path is None or not path:
        return None
    for spelling in (path, unicodedata.normalize("NFC", path), unicodedata.normalize("NFD", path)):
        file = manifest.path.parent / Path(spelling)
        if posixpath.isfile(file):
            return file_entry(file, name)
    return None
