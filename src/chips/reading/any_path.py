"""Reads whatever one path holds: a file, a folder, a zip archive, a manifest or a table of texts."""

import os
import re
from collections.abc import Collection, Sequence
from pathlib import Path

from chips.reading.files import Entry, open_entries
from chips.reading.formats.table import TABLES, Table
from chips.reading.notes import Notes, SkippedError, UnreadableError
from chips.reading.reader import RawText, Reader
from chips.reading.table_rows import listed_files, read_table, table_texts

_PAPERWORK = re.compile(
    r"(?:read[ _-]?me|licen[cs]e|copying|citation|changelog|cite[sșş]te[ _-]?m[aă])(?:[._-][a-z]{2})?", re.I
)


def read_path(path: Path, reader: Reader, labelled: bool, besides: Collection[Path] = ()) -> list[RawText]:
    """The texts at `path`. Tables must name authors if `labelled`. `besides` are paths with another use."""
    try:
        with open_entries(path, reader.notes, besides) as entries:
            if path.is_dir() and len(entries) == 1 and entries[0].suffix == ".zip" and entries[0].path:
                return read_path(entries[0].path, reader, labelled)
            alone = not path.is_dir() and path.suffix.lower() != ".zip"
            return _read_entries(entries, reader, labelled, alone)
    except UnreadableError as error:
        reader.notes.refuse(path.name, error)
        return []


def _read_entries(entries: Sequence[Entry], reader: Reader, labelled: bool, alone: bool) -> list[RawText]:
    notes = reader.notes
    tables = [
        (e, *found) for e in entries if e.suffix in TABLES and (found := _table(e, reader, labelled, alone))
    ]
    files = [entry for entry in entries if entry.suffix not in TABLES]
    manifests = [(entry, table) for entry, table, _ in tables if "text" not in table.columns]
    if len(manifests) > 1:
        for entry, _ in manifests:
            notes.refuse(
                entry.name, UnreadableError("more than one manifest. Give the right one as the path.")
            )
        return []
    if manifests and not alone:
        notes.remark(
            "manifest", manifests[0][0].name, "read as the manifest: it names the files and authors."
        )
    if manifests:
        return _read_manifest(*manifests[0], entries, reader)
    if not alone:
        files = [entry for entry in files if not _is_paperwork(entry, notes)]
    texts = [text for found in reader.read(files, named=alone).values() for text in found]
    for entry, table, encoding in tables:
        texts += table_texts(entry.name, table, encoding, labelled, notes)
    return texts


def _table(entry: Entry, reader: Reader, labelled: bool, alone: bool) -> tuple[Table, str] | None:
    try:
        table, encoding = read_table(entry, reader)
    except (SkippedError, UnreadableError) as error:
        reader.notes.refuse(entry.name, error)
        return None
    if table and ("author" in table.columns if labelled else alone or "text" in table.columns):
        return table, encoding
    wanted = "`author` and either `text` or `path`" if labelled else "`text`"
    if alone:
        reader.notes.refuse(entry.name, UnreadableError(f"has no header row with {wanted}. Add one."))
    else:
        reader.notes.remark("skipped", entry.name, f"skipped, as it has no header row with {wanted}.")
    return None


def _read_manifest(manifest: Entry, table: Table, entries: Sequence[Entry], reader: Reader) -> list[RawText]:
    listed = list(listed_files(manifest, table, entries, reader.notes))
    labels = {entry.name: found for entry, found in listed}
    for entry in entries:
        if entry.name not in labels and entry is not manifest:
            reader.notes.remark("skipped", entry.name, f"skipped, as {manifest.name} does not list it.")
    texts = []
    for name, found in reader.read((entry for entry, _ in listed), named=True).items():
        for raw in found:
            raw.author = labels[name]["author"] or raw.author
            raw.title = labels[name]["title"] or raw.title
            raw.work = labels[name]["work"]
            raw.origin = "manifest"
            texts.append(raw)
    return texts


def _is_paperwork(entry: Entry, notes: Notes) -> bool:
    found = bool(_PAPERWORK.fullmatch(os.path.splitext(os.path.basename(entry.name))[0]))
    if found:
        notes.remark("skipped", entry.name, "skipped as a note about the corpus. Rename it if it is a text.")
    return found
