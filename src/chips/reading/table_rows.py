"""What a table's rows stand for: texts, or a manifest of files."""

import posixpath
import unicodedata
from collections.abc import Iterator, Sequence
from pathlib import Path

from chips.reading import limits
from chips.reading.file_names import tidy
from chips.reading.files import Entry, file_entry
from chips.reading.formats import table as formats
from chips.reading.formats.table import Table
from chips.reading.notes import Notes, UnreadableError, some
from chips.reading.reader import RawText, Reader

_EXCEL_CELL = 32_767


def read_table(entry: Entry, reader: Reader) -> tuple[Table | None, str]:
    """The table and its encoding. A workbook's sheets with the same kind of rows are one table."""
    data = entry.fetch(limits.TABLE_BYTES)
    if entry.suffix == ".parquet":
        return formats.read_parquet(data), "utf-8"
    if entry.suffix == ".xlsx":
        return _join_sheets(entry.name, formats.read_workbook(data), reader.notes), "utf-8"
    decoded = reader.decode(entry.name, data)
    if decoded is None:
        return None, ""
    if "json" in entry.suffix:
        return formats.read_json(decoded.text, lines=entry.suffix != ".json"), decoded.encoding
    return formats.read_delimited(decoded.text), decoded.encoding


def table_texts(name: str, table: Table, encoding: str, labelled: bool, notes: Notes) -> list[RawText]:
    """Rows of one author and title make one text, a row to a line. A row without a title stands alone."""
    parts: dict[tuple[str, str, str], list[str]] = {}
    empty, anonymous, cut = [], [], []
    for place, (number, cells) in enumerate(table.rows, 1):
        author, title, work, path = (tidy(cells.get(key, "")) for key in ("author", "title", "work", "path"))
        text = cells.get("text", "")
        if not text.strip():
            empty.append(str(number))
        elif labelled and not author:
            anonymous.append(str(number))
        else:
            parts.setdefault((author, title or path or f"text {place}", work), []).append(text)
        if len(text) == _EXCEL_CELL:
            cut.append(str(number))
    if empty:
        notes.remark("skipped", name, f"skipped the rows with no text: {some(empty)}.")
    if anonymous:
        notes.refuse(
            name, UnreadableError(f"rows without an author: {some(anonymous, 20)}. Fill in each one.")
        )
    if cut:
        remark = f"Excel has probably cut rows {some(cut)}: they fill a cell's {_EXCEL_CELL:,} characters."
        notes.remark("truncated", name, remark)
    joined = [rows for rows in parts.values() if len(rows) > 1]
    if joined:
        remark = (
            f"rows of one author and title were joined: {sum(map(len, joined)):,} rows into {len(joined):,}."
        )
        notes.remark("grouping", name, remark)
    return [
        RawText(
            f"{name}#{'_'.join(filter(None, (author, work, title)))}",
            "\n".join(rows),
            encoding,
            author,
            title,
            work,
            origin="table",
        )
        for (author, title, work), rows in parts.items()
    ]


def listed_files(
    manifest: Entry, table: Table, entries: Sequence[Entry], notes: Notes
) -> Iterator[tuple[Entry, dict[str, str]]]:
    """Each file of a manifest, with its labels. Paths start from the manifest's own folder."""
    exact = {entry.name: entry for entry in entries}
    loose = _loose_index(entries)
    seen: dict[str, dict[str, str]] = {}
    missing = []
    for number, cells in table.rows:
        path = cells.get("path", "").strip().replace("\\", "/")
        name = posixpath.normpath(posixpath.join(posixpath.dirname(manifest.name), path))
        name = unicodedata.normalize("NFC", name)
        entry = exact.get(name) or _on_disk(manifest, path, name) or loose.get(name.casefold())
        labels = {key: tidy(cells.get(key, "")) for key in ("author", "title", "work")}
        if entry is None:
            missing.append(f"{path or 'no path'} (row {number})")
        elif entry.name not in seen:
            seen[entry.name] = labels
            yield entry, labels
        elif seen[entry.name] != labels:
            notes.refuse(
                entry.name, UnreadableError(f"listed twice in {manifest.name}, differently. Keep one row.")
            )
    if missing:
        cause = f"lists files that are not there: {some(missing, 20)}. Paths start from its folder."
        notes.refuse(manifest.name, UnreadableError(cause))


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


def _join_sheets(name: str, sheets: dict[str, Table | None], notes: Notes) -> Table | None:
    tables = [table for table in sheets.values() if table]
    if not tables:
        return None
    columns = max((table.columns for table in tables), key=lambda found: ("author" in found, len(found)))
    rows = []
    for sheet, table in sheets.items():
        if table and table.columns - {"title", "work"} == columns - {"title", "work"}:
            rows += table.rows
        else:
            notes.remark("skipped", name, f"skipped the sheet {sheet!r}: it is hidden or has other columns.")
    return Table(columns, rows)
