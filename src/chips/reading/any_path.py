"""Reads whatever one path holds: a file, a folder, a zip archive, a manifest or a table of texts."""

import os
import re
from collections.abc import Collection, Iterator, Sequence
from pathlib import Path

from chips.reading.column_notes import columns_lacking, columns_used, keys_lacking
from chips.reading.columns import ColumnKeys
from chips.reading.files import Entry, open_entries
from chips.reading.formats.chat_exports import is_chat_export
from chips.reading.formats.table import TABLES, Table
from chips.reading.manifest import read_manifest
from chips.reading.notes import Notes, SkippedError, UnreadableError
from chips.reading.peers import UNKNOWN, is_pan_description, pan_unknown_folder, without_stylos_results
from chips.reading.reader import RawText, Reader
from chips.reading.spool import Spool
from chips.reading.table_rows import read_table, spooled_texts, table_texts

_PAPERWORK = re.compile(
    r"(?:read[ _-]?me|licen[cs]e|copying|citation|changelog|cite[sșş]te[ _-]?m[aă])(?:[._-][a-z]{2})?", re.I
)


def read_path(
    path: Path, reader: Reader, labelled: bool, besides: Collection[Path] = (), keys: ColumnKeys | None = None
) -> list[RawText]:
    """The texts at `path`. Tables must name authors if `labelled`. `besides` are paths with another use."""
    return list(texts_at(path, reader, labelled, besides, keys))


def texts_at(
    path: Path,
    reader: Reader,
    labelled: bool,
    besides: Collection[Path] = (),
    keys: ColumnKeys | None = None,
    spool: Spool | None = None,
) -> Iterator[RawText]:
    """As `read_path`, one at a time. Disputed texts may wait their turn in a `spool`, and not in memory."""
    keys = keys or ColumnKeys(anonymous=not labelled)
    try:
        with open_entries(path, reader.notes, besides, reader.encoding) as entries:
            if path.is_dir() and len(entries) == 1 and entries[0].suffix == ".zip" and entries[0].path:
                yield from texts_at(entries[0].path, reader, labelled, keys=keys, spool=spool)
                return
            alone = not path.is_dir() and path.suffix.lower() != ".zip"
            disputed = pan_unknown_folder(entries) if labelled and not alone else None
            if disputed:
                entries = [entry for entry in entries if not is_pan_description(entry)]
            for raw in _read_entries(entries, reader, keys, labelled, alone, spool):
                if disputed and raw.file.startswith(disputed):
                    raw.author = UNKNOWN
                yield raw
    except UnreadableError as error:
        reader.notes.refuse(path.name, error)


def _read_entries(
    entries: Sequence[Entry],
    reader: Reader,
    keys: ColumnKeys,
    labelled: bool,
    alone: bool,
    spool: Spool | None,
) -> Iterator[RawText]:
    notes = reader.notes
    entries = without_stylos_results(entries, notes)
    files = []
    tables = []
    for entry in entries:
        if entry.suffix not in TABLES or is_chat_export(entry):
            files.append(entry)
        elif found := _table(entry, reader, keys, labelled, alone, spool):
            tables.append((entry, *found))
    manifests = [(entry, table) for entry, table, _ in tables if "text" not in table.columns]
    manifests = [(entry, table) for entry, table in manifests if "author" in table.columns] or manifests
    if len(manifests) > 1:
        for entry, _ in manifests:
            notes.refuse(
                entry.name, UnreadableError("more than one manifest. Give the right one as the path.")
            )
        return
    for entry, table in manifests:
        if not alone:
            notes.remark("manifest", entry.name, "read as the manifest: it names the files and authors.")
        notes.remark("columns", entry.name, columns_used(table, labelled))
        yield from read_manifest(entry, table, entries, reader)
        return
    if not alone:
        files = [entry for entry in files if not _is_paperwork(entry, notes)]
    for texts in spool.sorted(reader.each(files, alone)) if spool else reader.read(files, alone).values():
        yield from texts
    for entry, table, encoding in tables:
        notes.remark("columns", entry.name, columns_used(table, labelled))
        if table.spooled:
            yield from spooled_texts(entry.name, table, encoding, notes, reader.clean)
        else:
            yield from table_texts(entry.name, table, encoding, labelled, notes, reader.clean, keys.anonymous)


def _table(
    entry: Entry, reader: Reader, keys: ColumnKeys, labelled: bool, alone: bool, spool: Spool | None
) -> tuple[Table, str] | None:
    try:
        table, encoding = read_table(entry, reader, keys, spool)
    except (SkippedError, UnreadableError) as error:
        reader.notes.refuse(entry.name, error)
        return None
    lacking = columns_lacking(table, keys, labelled, needs_author=not keys.anonymous)
    if lacking and "json" in entry.suffix:
        lacking = keys_lacking(lacking, has_records=table is not None)
    if table and not lacking and (labelled or alone or "text" in table.columns):
        return table, encoding
    if alone:
        reader.notes.refuse(entry.name, UnreadableError(lacking))
    else:
        reader.notes.remark("skipped", entry.name, f"skipped, as it {lacking or 'lists files, not texts.'}")
    return None


def _is_paperwork(entry: Entry, notes: Notes) -> bool:
    found = bool(_PAPERWORK.fullmatch(os.path.splitext(os.path.basename(entry.name))[0]))
    if found:
        notes.remark("skipped", entry.name, "skipped as a note about the corpus. Rename it if it is a text.")
    return found
