"""Opens a table of any format, and turns its rows into texts."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from chips.reading import limits
from chips.reading.cleaning.steps import clean_text
from chips.reading.columns import ColumnKeys
from chips.reading.file_names import tidy
from chips.reading.files import Entry
from chips.reading.formats import table as formats
from chips.reading.grid import BadRow, Table
from chips.reading.manifest import listed_files
from chips.reading.notes import Notes, UnreadableError, some
from chips.reading.peers import read_jgaap
from chips.reading.reader import RawText, Reader
from chips.reading.spool import EXCEL_CELL, Spool
from chips.reading.table_lines import opened, text_or_lines

__all__ = ["listed_files", "read_table", "spooled_texts", "table_texts"]

_BAD_ROWS_NAMED = 20
_OPTIONAL = {"title", "work", "id"}


def read_table(
    entry: Entry, reader: Reader, keys: ColumnKeys | None = None, spool: Spool | None = None
) -> tuple[Table | None, str]:
    """The table and its encoding. A workbook's sheets with the same kind of rows are one table.

    A `spool` is for disputed texts: see `Table.spooled`. A workbook is read into memory all the same.
    """
    if entry.suffix == ".parquet":
        with opened(entry) as file:
            return formats.read_parquet(file, keys, spool), "utf-8"
    if entry.suffix == ".xlsx":
        sheets = formats.read_workbook(entry.fetch(limits.TABLE_BYTES), keys)
        return _join_sheets(entry.name, sheets, reader.notes), "utf-8"
    text, encoding = text_or_lines(entry, reader) if spool else _whole_text(entry, reader)
    if text is None:
        return None, ""
    if "json" in entry.suffix:
        return formats.read_json(text, entry.suffix != ".json", keys, spool), encoding
    if isinstance(text, str) and (documents := read_jgaap(text)):
        remark = "has no header row, so it is read as JGAAP's list: author, file, title."
        reader.notes.remark("manifest", entry.name, remark)
        return documents, encoding
    return formats.read_delimited(text, keys, spool), encoding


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
    _note_joined(name, Counter(map(len, parts.values())), notes)
    texts = []
    for labels, places in parts.items():
        rows = [(ids[place], table.rows[place][1]["text"]) for place in places]
        raw = _text_of_rows(name, labels, rows, encoding, notes, clean)
        raw.columns = table.labels[places[0]] if table.labels else {}
        texts.append(raw)
    return texts


def spooled_texts(name: str, table: Table, encoding: str, notes: Notes, clean: bool) -> Iterator[RawText]:
    """As `table_texts` gives disputed texts, but one at a time and without their other columns."""
    assert table.spooled
    for first, numbers in table.bad_rows.items():
        notes.refuse(name, _left_out(first, numbers))
    _note_odd_rows(name, table.spooled.empty, [], table.spooled.cut, notes)
    sizes: Counter[int] = Counter()
    for labels, rows in table.spooled.by_text():
        sizes[len(rows)] += 1
        yield _text_of_rows(name, labels, rows, encoding, notes, clean)
    _note_joined(name, sizes, notes)


def _whole_text(entry: Entry, reader: Reader) -> tuple[str | None, str]:
    decoded = reader.decode(entry.name, entry.fetch(limits.TABLE_BYTES))
    return (decoded.text, decoded.encoding) if decoded else (None, "")


def _text_of_rows(
    name: str,
    labels: tuple[str, str, str],
    rows: Sequence[tuple[str, str]],
    encoding: str,
    notes: Notes,
    clean: bool,
) -> RawText:
    """`rows` have an id and a text each."""
    author, title, work = labels
    ids, texts = zip(*rows, strict=True)
    file = f"{name}#{'_'.join(filter(None, (author, work, title)))}"
    raw = RawText(file, "\n".join(texts), encoding, author, title, work, origin="table")
    raw.id = " ".join(dict.fromkeys(filter(None, ids))) or None
    if clean:
        _clean_rows(raw, texts, notes)
    return raw


def _left_out(first: BadRow, numbers: Sequence[int]) -> UnreadableError:
    others = f", and likewise {some(map(str, numbers[1:]), _BAD_ROWS_NAMED)}" if numbers[1:] else ""
    said = f"{first.cause} It was left out{others}."
    if first.remedy == formats.STRAY_QUOTE_REMEDY:
        said += " If such a row has several lines, its later ones were taken for rows."
    return UnreadableError(f"{said} {first.remedy}")


def _note_joined(name: str, sizes: Counter[int], notes: Notes) -> None:
    """`sizes` counts the texts by their number of rows."""
    if joined := sizes.total() - sizes[1]:
        rows = sum(size * texts for size, texts in sizes.items() if size > 1)
        notes.remark(
            "grouping", name, f"rows of one author and title were joined: {rows:,} rows into {joined:,}."
        )


def _usable_rows(name: str, table: Table, needs_author: bool, notes: Notes) -> list[int]:
    usable = []
    empty = []
    anonymous = []
    cut = []
    for place, (number, cells) in enumerate(table.rows):
        text = cells.get("text", "")
        if not text.strip():
            empty.append(number)
        elif needs_author and not tidy(cells.get("author", "")):
            anonymous.append(number)
        else:
            usable.append(place)
        if len(text) == EXCEL_CELL:
            cut.append(number)
    _note_odd_rows(name, empty, anonymous, cut, notes)
    return usable


def _note_odd_rows(name: str, empty: list[int], anonymous: list[int], cut: list[int], notes: Notes) -> None:
    if empty:
        notes.remark("skipped", name, f"skipped the rows with no text: {some(map(str, empty))}.")
    if anonymous:
        rows = some(map(str, anonymous), _BAD_ROWS_NAMED)
        cause = f"rows without an author: {rows}. Fill in each one, with `unknown` if need be."
        notes.refuse(name, UnreadableError(cause))
    if cut:
        rows = some(map(str, cut))
        remark = f"Excel has probably cut rows {rows}: they fill a cell's {EXCEL_CELL:,} characters."
        notes.remark("truncated", name, remark)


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
