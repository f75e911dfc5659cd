"""Tables: finds the header and gives each row's cells by what they mean."""

import csv
import datetime
import io
import json
import re
import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, islice

from chips.reading import limits
from chips.reading.file_names import fold
from chips.reading.files import check_size, open_archive
from chips.reading.notes import UnreadableError

TEXT_TABLES = (".csv", ".tsv", ".jsonl", ".ndjson", ".json")
TABLES = (*TEXT_TABLES, ".xlsx", ".parquet")

# Folded, and in order of preference.
_COLUMNS = {
    "author": ("author", "authorname", "authors", "autor", "autorul", "auteur", "writer", "label"),
    "title": ("title", "titlu", "titlul", "titre", "titel"),
    "work": ("work", "workid", "workgroup"),
    "text": ("text", "fulltext", "paragraph", "content", "body", "texte", "textul", "paragraf", "continut"),
    "path": ("path", "file", "filename", "filepath", "fisier", "docid"),
}
_ROWS_ABOVE_HEADER = 30
_NOT_TEXT = re.compile("[\0\ud800-\udfff]")

Lines = Iterable[tuple[int, Sequence[object]]]


@dataclass(frozen=True)
class Table:
    """`rows` pairs the row's number in the file with its cells, by meaning."""

    columns: frozenset[str]
    rows: list[tuple[int, dict[str, str]]]


def read_delimited(text: str) -> Table | None:
    """None if no row looks like a header."""
    csv.field_size_limit(limits.TABLE_BYTES)
    opening = text[:100_000].splitlines()[:_ROWS_ABOVE_HEADER]
    found = {
        d: max((len(_header(next(csv.reader([line], delimiter=d)))) for line in opening if line), default=0)
        for d in ",;\t|"
    }
    delimiter = max(found, key=found.__getitem__)
    try:
        return _table(_records(text, delimiter, quoted=True))
    except UnreadableError:
        # Many programs write tab-separated text without quoting, even where a cell begins with a quote.
        table = _table(_records(text, delimiter, quoted=False)) if delimiter == "\t" else None
        if table is None or not all(cells.keys() == table.columns for _, cells in table.rows):
            raise
        return table


def read_json(text: str, lines: bool) -> Table | None:
    """JSON Lines, or one array of objects."""
    records = []
    whole = not lines or text.lstrip().startswith("[")
    for number, line in enumerate([text] if whole else re.split(r"\r\n?|\n", text), 1):
        try:
            if line.strip():
                records.append((number, json.loads(line)))
        except (ValueError, RecursionError) as error:
            where = "" if whole else f" at line {number:,}"
            raise UnreadableError(f"broken JSON{where} ({error}). Mend it there.") from error
    if whole:
        records = list(enumerate(records[0][1], 1)) if records and isinstance(records[0][1], list) else []
    others = [number for number, record in records if not isinstance(record, dict)]
    if len(others) == len(records):
        return None
    if others:
        raise UnreadableError(f"record {others[0]:,} is not a JSON object. Mend or remove it.")
    folded = [(number, {fold(key): value for key, value in record.items()}) for number, record in records]
    keys = list(dict.fromkeys(key for _, record in folded for key in record))
    rows = ((number, [record.get(key) for key in keys]) for number, record in folded)
    return _table(chain([(0, keys)], rows)) if _header(keys) else None


def read_workbook(data: bytes) -> dict[str, Table | None]:
    """Each visible sheet that holds anything."""
    import openpyxl
    from openpyxl.utils.escape import unescape

    open_archive(io.BytesIO(data), "XLSX workbook").close()
    tables = {}
    try:
        # openpyxl warns about styles and extensions, which have no bearing on the cells.
        with warnings.catch_warnings(action="ignore"):
            for sheet in openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets:
                sheet.reset_dimensions()
                rows = [
                    (number, [unescape(cell) if isinstance(cell, str) else cell for cell in row])
                    for number, row in enumerate(sheet.iter_rows(values_only=True), 1)
                    if any(cell is not None for cell in row)
                ]
                if rows:
                    tables[sheet.title] = _table(rows) if sheet.sheet_state == "visible" else None
    except UnreadableError:
        raise
    except Exception as error:  # openpyxl has no error type of its own for a damaged file.
        raise UnreadableError(f"not a readable XLSX workbook ({error}). Save it again.") from error
    return tables


def read_parquet(data: bytes) -> Table | None:
    import pyarrow
    from pyarrow import parquet

    def rows(file: parquet.ParquetFile, names: list[str]) -> Iterator[Sequence[object]]:
        yield names
        size = 0
        for batch in file.iter_batches(batch_size=64, columns=names):
            size += batch.nbytes + 200 * batch.num_rows
            check_size(size, limits.TABLE_BYTES)
            yield from zip(*(batch[name].to_pylist() for name in names), strict=True)

    try:
        file = parquet.ParquetFile(io.BytesIO(data))
        groups = map(file.metadata.row_group, range(file.num_row_groups))
        check_size(sum(group.total_byte_size for group in groups), limits.TABLE_BYTES)
        names = file.schema_arrow.names
        wanted = [names[index] for index in _header(names).values()]
        return _table(enumerate(rows(file, wanted))) if wanted else None
    except (pyarrow.ArrowException, OSError, UnicodeError) as error:
        raise UnreadableError(f"not a readable Parquet file ({error}). Save it again.") from error


def _records(text: str, delimiter: str, quoted: bool) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(
        io.StringIO(text, newline=""),
        delimiter=delimiter,
        quoting=csv.QUOTE_MINIMAL if quoted else csv.QUOTE_NONE,
        skipinitialspace=True,
        strict=True,
    )
    start = 1
    try:
        for row in reader:
            yield start, row
            start = reader.line_num + 1
    except csv.Error as error:
        raise UnreadableError(
            f"the row at line {start:,} has a stray or unclosed quotation mark ({error}). "
            "Save the table again from a spreadsheet."
        ) from error


def _header(cells: Sequence[object]) -> dict[str, int]:
    """Each meaning's column, if the row is a header."""
    names = [fold(cell) if isinstance(cell, str) and len(cell) < 40 else "" for cell in cells]
    found = {
        meaning: next(names.index(alias) for alias in aliases if alias in names)
        for meaning, aliases in _COLUMNS.items()
        if not set(aliases).isdisjoint(names)
    }
    return found if "text" in found or "path" in found else {}


def _table(lines: Lines) -> Table | None:
    filled = (
        (number, cells) for number, cells in lines if any(c is not None and str(c).strip() for c in cells)
    )
    opening = list(islice(filled, _ROWS_ABOVE_HEADER))
    at = max(range(len(opening)), key=lambda index: len(_header(opening[index][1])), default=None)
    if at is None or not _header(opening[at][1]):
        return None
    header = opening[at][1]
    columns = _header(header)
    names = [fold(str(cell)) for cell in header]
    for index in columns.values():
        if names.count(names[index]) > 1:
            raise UnreadableError(f"has two columns named {header[index]!r}. Rename or remove one.")
    width = max(index for index, cell in enumerate(header) if cell) + 1
    rows = []
    for number, cells in chain(opening[at + 1 :], filled):
        if any(cell is not None and str(cell).strip() for cell in cells[width:]):
            raise UnreadableError(
                f"row {number:,} has more cells than the header. Put quotation marks round a cell that "
                "holds the separator, or give every column a name."
            )
        if list(cells) != list(header):
            rows.append((number, {m: _cell(cells[i], number) for m, i in columns.items() if i < len(cells)}))
    return Table(frozenset(columns), rows)


def _cell(value: object, row: int) -> str:
    if value is None or value != value:
        return ""
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    if isinstance(value, list):
        return "\n".join(_cell(item, row) for item in value)
    text = value.decode("utf-8", "surrogateescape") if isinstance(value, bytes) else str(value)
    if isinstance(value, Mapping) or _NOT_TEXT.search(text):
        raise UnreadableError(f"row {row:,} has a cell that is not valid text. Mend or remove it.")
    return text
