"""Opens a table of any format, and turns its rows into texts."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from chips.reading import limits
from chips.reading.cleaning.steps import clean_text
from chips.reading.columns import ColumnKeys
from chips.reading.file_names import tidy
from chips.reading.files import Entry
from chips.reading.formats import table as formats
from chips.reading.grid import Table
from chips.reading.manifest import listed_files
from chips.reading.notes import Notes, UnreadableError, some
from chips.reading.peers import read_jgaap
from chips.reading.reader import RawText, Reader

__all__ = ["listed_files", "read_table", "table_texts"]

_EXCEL_CELL = 32_767
_OPTIONAL = {"title", "work", "id"}


def read_table(entry: Entry, reader: Reader, keys: ColumnKeys | None = None) -> tuple[Table | None, str]:
    """The table and its encoding. A workbook's sheets with the same kind of rows are one table."""
    data = entry.fetch(limits.TABLE_BYTES)
    if entry.suffix == ".parquet":
        return formats.read_parquet(data, keys), "utf-8"
    if entry.suffix == ".xlsx":
        return _join_sheets(entry.name, formats.read_workbook(data, keys), reader.notes), "utf-8"
    decoded = reader.decode(entry.name, data)
    if decoded is None:
        return None, ""
    if "json" in entry.suffix:
        return formats.read_json(decoded.text, entry.suffix != ".json", keys), decoded.encoding
    if documents := read_jgaap(decoded.text):
        remark = "has no header row, so it is read as JGAAP's list: author, file, title."
        reader.notes.remark("manifest", entry.name, remark)
        return documents, decoded.encoding
    return formats.read_delimited(decoded.text, keys), decoded.encoding


def table_texts(
    name: str,
    table: Table,
    encoding: str,
    labelled: bool,
    notes: Notes,
    clean: bool = False,
    anonymous: bool = False,
) -> list[RawText]:
    """Rows of one author and title make one text, a row to a line. A row without a title stands alone."""
    ids = [tidy(cells.get("id", "")) for _, cells in table.rows]
    times = Counter(ids)
    parts: dict[tuple[str, str, str], list[int]] = {}
    for place in _usable_rows(name, table, labelled and not anonymous, notes):
        cells = table.rows[place][1]
        author, title, work, path = (tidy(cells.get(key, "")) for key in ("author", "title", "work", "path"))
        # A corpus's split follows its texts' names, so only a disputed text is named after its id.
        own_id = ids[place] if not labelled and times[ids[place]] == 1 else ""
        parts.setdefault((author, title or path or own_id or f"text {place + 1}", work), []).append(place)
    if joined := [len(places) for places in parts.values() if len(places) > 1]:
        remark = f"rows of one author and title were joined: {sum(joined):,} rows into {len(joined):,}."
        notes.remark("grouping", name, remark)
    texts = []
    for (author, title, work), places in parts.items():
        rows = [table.rows[place][1]["text"] for place in places]
        file = f"{name}#{'_'.join(filter(None, (author, work, title)))}"
        raw = RawText(file, "\n".join(rows), encoding, author, title, work, origin="table")
        raw.id = " ".join(dict.fromkeys(ids[place] for place in places if ids[place])) or None
        raw.columns = table.labels[places[0]] if table.labels else {}
        if clean:
            _clean_rows(raw, rows, notes)
        texts.append(raw)
    return texts


def _usable_rows(name: str, table: Table, needs_author: bool, notes: Notes) -> list[int]:
    usable = []
    empty = []
    anonymous = []
    cut = []
    for place, (number, cells) in enumerate(table.rows):
        text = cells.get("text", "")
        if not text.strip():
            empty.append(str(number))
        elif needs_author and not tidy(cells.get("author", "")):
            anonymous.append(str(number))
        else:
            usable.append(place)
        if len(text) == _EXCEL_CELL:
            cut.append(str(number))
    if empty:
        notes.remark("skipped", name, f"skipped the rows with no text: {some(empty)}.")
    if anonymous:
        cause = f"rows without an author: {some(anonymous, 20)}. Fill in each one, with `unknown` if need be."
        notes.refuse(name, UnreadableError(cause))
    if cut:
        remark = f"Excel has probably cut rows {some(cut)}: they fill a cell's {_EXCEL_CELL:,} characters."
        notes.remark("truncated", name, remark)
    return usable


def _clean_rows(raw: RawText, rows: Sequence[str], notes: Notes) -> None:
    cleaned = [clean_text(row) for row in rows]
    for remark in (remark for row in cleaned for remark in row.remarks):
        notes.remark("cleaned", raw.file, remark)
    if any(own.text != row for own, row in zip(cleaned, rows, strict=True)):
        raw.as_released = raw.text
        raw.text = "\n".join(row.text for row in cleaned)


def _join_sheets(name: str, sheets: dict[str, Table | None], notes: Notes) -> Table | None:
    tables = [table for table in sheets.values() if table]
    best = max(tables, key=lambda t: (t.has_texts, "author" in t.columns, len(t.columns)), default=None)
    if best is None or not best.has_texts:
        return best
    rows = []
    labels: list[dict[str, str]] = []
    header: dict[str, None] = {}
    for sheet, table in sheets.items():
        if table and table.columns - _OPTIONAL == best.columns - _OPTIONAL:
            rows += table.rows
            labels += table.labels
            header |= dict.fromkeys(n for n in table.header if table is best or n not in table.names.values())
        else:
            notes.remark("skipped", name, f"skipped the sheet {sheet!r}: it is hidden or has other columns.")
    return replace(best, rows=rows, labels=labels, header=tuple(header))
