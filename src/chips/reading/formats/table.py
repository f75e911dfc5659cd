"""Tables in their file formats. Each reader gives what `table_of` makes of the file's cells."""

import csv
import io
import json
import re
import warnings
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import BinaryIO, Literal

from chips.reading import limits
from chips.reading.columns import ColumnKeys, find_columns
from chips.reading.file_names import fold
from chips.reading.files import check_size, open_archive
from chips.reading.grid import ROWS_ABOVE_HEADER, BadRow, Lines, Table, header_score, table_of
from chips.reading.notes import UnreadableError
from chips.reading.spool import Spool

TEXT_TABLES = (".csv", ".tsv", ".jsonl", ".ndjson", ".json")
TABLES = (*TEXT_TABLES, ".xlsx", ".parquet")
DELIMITERS = ",;\t|"
STRAY_QUOTE_REMEDY = "Save the table again from a spreadsheet."

# A whole text, or lines that can be gone through several times.
Text = str | Iterable[str]

_PLAIN_TYPE = re.compile("(?:large_)?string|u?int|float|double|bool|dictionary")


def read_delimited(text: Text, keys: ColumnKeys | None = None, spool: Spool | None = None) -> Table | None:
    csv.field_size_limit(limits.TABLE_BYTES)
    start = text if isinstance(text, str) else "".join(islice(text, ROWS_ABOVE_HEADER))
    opening = [line for line in start[:100_000].splitlines()[:ROWS_ABOVE_HEADER] if line.strip()]

    def fit(delimiter: str) -> tuple[tuple[bool, int, bool], int]:
        """By the row that is most like a header, and then by how high that stands."""
        rows = (next(csv.reader([line], delimiter=delimiter)) for line in opening)
        return max((header_score(row, keys or ColumnKeys()), -place) for place, row in enumerate(rows))

    if not opening:
        return None
    delimiter = max(DELIMITERS, key=fit)
    if delimiter != "\t":
        return table_of(_delimited_lines(text, delimiter), keys, spool)
    # Many programs write tab-separated text without quoting, even where a cell begins with a quote.
    try:
        table = table_of(_delimited_lines(text, delimiter), keys, spool)
    except UnreadableError:
        unquoted = table_of(_delimited_lines(text, delimiter, quoted=False), keys, spool)
        if unquoted is None or _faults(unquoted):
            raise
        return unquoted
    if table and table.bad_rows:
        unquoted = table_of(_delimited_lines(text, delimiter, quoted=False), keys, spool)
        return unquoted if unquoted and _faults(unquoted) < _faults(table) else table
    return table


def read_json(
    text: Text, lines: bool, keys: ColumnKeys | None = None, spool: Spool | None = None
) -> Table | None:
    """JSON Lines, or one array of objects."""
    whole = not lines or next(filter(None, map(str.lstrip, _lines(text))), "").startswith("[")
    array = _json_array(text if isinstance(text, str) else "".join(text)) if whole else []

    def records() -> Iterator[tuple[int, object]]:
        return enumerate(array, 1) if whole else _json_lines(text)

    spellings: dict[str, None] = {}
    has_objects = False
    broken = None
    for _, record in records():
        if isinstance(record, dict):
            has_objects = True
            spellings.update(dict.fromkeys(record))
        elif isinstance(record, BadRow):
            broken = broken or record
    if broken and not (spool and has_objects):
        raise broken.error
    if not has_objects:
        return None
    # Records may spell one key in several ways. The first spelling names the column.
    folded = {key: fold(key) or key for key in spellings}
    names: dict[str, str] = {}
    for key, name in folded.items():
        names.setdefault(name, key)

    def cells(number: int, record: object) -> list[object] | BadRow:
        if isinstance(record, dict):
            return list(map({folded[key]: value for key, value in record.items()}.get, names))
        if isinstance(record, BadRow):
            return record
        return BadRow(f"record {number:,} is not a JSON object.", "Mend or remove it.")

    rows = ((number, cells(number, record)) for number, record in records())
    return _under(list(names.values()), rows, keys, spool)


def read_workbook(data: bytes, keys: ColumnKeys | None = None) -> dict[str, Table | None]:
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
                    tables[sheet.title] = table_of(rows, keys) if sheet.sheet_state == "visible" else None
    except UnreadableError:
        raise
    except Exception as error:  # openpyxl has no error type of its own for a damaged file.
        raise UnreadableError(f"not a readable XLSX workbook ({error}). Save it again.") from error
    return tables


def read_parquet(
    data: bytes | BinaryIO, keys: ColumnKeys | None = None, spool: Spool | None = None
) -> Table | None:
    import pyarrow
    from pyarrow import parquet

    def rows(file: parquet.ParquetFile) -> Iterator[Sequence[object]]:
        schema = file.schema_arrow
        meant = {schema.names[place] for place in find_columns(schema.names, keys or ColumnKeys()).values()}
        # Other columns may hold pictures or vectors, which are not worth unpacking.
        plain = {column.name for column in schema if _PLAIN_TYPE.match(str(column.type))}
        wanted = [name for name in schema.names if name in meant | plain and schema.names.count(name) == 1]
        size = 0
        for batch in file.iter_batches(batch_size=64, columns=wanted, use_threads=False):
            size += batch.nbytes + 200 * batch.num_rows
            check_size(size, limits.TABLE_BYTES)
            yield from ([row.get(name) for name in schema.names] for row in batch.to_pylist())

    try:
        source = io.BytesIO(data) if isinstance(data, bytes) else data
        # Without a buffer, a column's whole group of rows is read at once.
        file = parquet.ParquetFile(source, buffer_size=limits.MEGABYTE, pre_buffer=False)
        groups = map(file.metadata.row_group, range(file.num_row_groups))
        check_size(sum(group.total_byte_size for group in groups), limits.TABLE_BYTES)
        return _under(file.schema_arrow.names, enumerate(rows(file), 1), keys, spool)
    except (pyarrow.ArrowException, OSError, UnicodeError) as error:
        raise UnreadableError(f"not a readable Parquet file ({error}). Save it again.") from error


def delimited_rows(text: str, delimiter: str, quoted: bool = True) -> Iterator[tuple[int, list[str]]]:
    """Each with the line at which it starts."""
    for number, cells in _delimited_lines(text, delimiter, quoted):
        if isinstance(cells, BadRow):
            raise cells.error
        yield number, cells


def _delimited_lines(
    text: Text, delimiter: str, quoted: bool = True
) -> Iterator[tuple[int, list[str] | BadRow]]:
    """An unclosed quotation mark swallows later rows, so reading goes on at a bad row's second line."""
    lines = _lines(text)
    again: deque[str] = deque()
    taken: list[str] = []

    def next_line() -> str | None:
        line = again.popleft() if again else next(lines, None)
        if line is not None:
            taken.append(line)
        return line

    quoting: Literal[0, 3] = csv.QUOTE_MINIMAL if quoted else csv.QUOTE_NONE
    start = 1
    while True:
        source = iter(next_line, None)
        try:
            for row in csv.reader(
                source, delimiter=delimiter, quoting=quoting, skipinitialspace=True, strict=True
            ):
                yield start, row
                start += len(taken)
                taken.clear()
            return
        except csv.Error as error:
            cause = f"the row at line {start:,} has a stray or unclosed quotation mark ({error})."
            yield start, BadRow(cause, STRAY_QUOTE_REMEDY)
            again.extendleft(reversed(taken[1:]))
            taken.clear()
            start += 1


def _faults(table: Table) -> int:
    """The rows that are bad, or lack cells."""
    short = sum(cells.keys() != table.columns for _, cells in table.rows)
    spooled = table.spooled.with_fewer_cells(len(table.columns)) if table.spooled else 0
    return short + spooled + sum(map(len, table.bad_rows.values()))


def _lines(text: Text) -> Iterator[str]:
    return io.StringIO(text, newline="") if isinstance(text, str) else iter(text)


def _json_array(text: str) -> list[object]:
    try:
        value = json.loads(text) if text.strip() else None
    except (ValueError, RecursionError) as error:
        raise UnreadableError(f"broken JSON ({error}). Mend it there.") from error
    return value if isinstance(value, list) else []


def _json_lines(text: Text) -> Iterator[tuple[int, object]]:
    for number, line in enumerate(_lines(text), 1):
        if not line.isspace():
            try:
                yield number, json.loads(line.rstrip("\r\n"))
            except (ValueError, RecursionError) as error:
                yield number, BadRow(f"broken JSON at line {number:,} ({error}).", "Mend it there.")


def _under(header: Sequence[str], rows: Lines, keys: ColumnKeys | None, spool: Spool | None) -> Table | None:
    """For a format that says which its header is."""
    bare = table_of([(0, header)], keys)
    return table_of(chain([(0, header)], rows), keys, spool) if bare and bare.has_texts else bare
