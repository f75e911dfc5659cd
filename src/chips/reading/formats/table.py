"""Tables in their file formats. Each reader gives what `table_of` makes of the file's cells."""

import csv
import io
import json
import re
import warnings
from collections.abc import Iterator, Sequence
from itertools import chain

from chips.reading import limits
from chips.reading.columns import ColumnKeys, find_columns
from chips.reading.file_names import fold
from chips.reading.files import check_size, open_archive
from chips.reading.grid import ROWS_ABOVE_HEADER, Lines, Table, header_score, table_of
from chips.reading.notes import UnreadableError

TEXT_TABLES = (".csv", ".tsv", ".jsonl", ".ndjson", ".json")
TABLES = (*TEXT_TABLES, ".xlsx", ".parquet")
DELIMITERS = ",;\t|"

_PLAIN_TYPE = re.compile("(?:large_)?string|u?int|float|double|bool|dictionary")


def read_delimited(text: str, keys: ColumnKeys | None = None) -> Table | None:
    csv.field_size_limit(limits.TABLE_BYTES)
    opening = [line for line in text[:100_000].splitlines()[:ROWS_ABOVE_HEADER] if line.strip()]

    def fit(delimiter: str) -> tuple[tuple[bool, int, bool], int]:
        """By the row that is most like a header, and then by how high that stands."""
        rows = (next(csv.reader([line], delimiter=delimiter)) for line in opening)
        return max((header_score(row, keys or ColumnKeys()), -place) for place, row in enumerate(rows))

    if not opening:
        return None
    delimiter = max(DELIMITERS, key=fit)
    try:
        return table_of(delimited_rows(text, delimiter), keys)
    except UnreadableError:
        # Many programs write tab-separated text without quoting, even where a cell begins with a quote.
        table = table_of(delimited_rows(text, delimiter, quoted=False), keys) if delimiter == "\t" else None
        if table is None or not all(cells.keys() == table.columns for _, cells in table.rows):
            raise
        return table


def read_json(text: str, lines: bool, keys: ColumnKeys | None = None) -> Table | None:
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
    # Records may spell one key in several ways. The first spelling names the column.
    folded = {key: fold(key) or key for key in dict.fromkeys(key for _, record in records for key in record)}
    names: dict[str, str] = {}
    for key, name in folded.items():
        names.setdefault(name, key)
    cells = ((number, {folded[key]: value for key, value in record.items()}) for number, record in records)
    rows = ((number, [record.get(name) for name in names]) for number, record in cells)
    return _under(list(names.values()), rows, keys)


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


def read_parquet(data: bytes, keys: ColumnKeys | None = None) -> Table | None:
    import pyarrow
    from pyarrow import parquet

    def rows(file: parquet.ParquetFile) -> Iterator[Sequence[object]]:
        schema = file.schema_arrow
        meant = {schema.names[place] for place in find_columns(schema.names, keys or ColumnKeys()).values()}
        # Other columns may hold pictures or vectors, which are not worth unpacking.
        plain = {column.name for column in schema if _PLAIN_TYPE.match(str(column.type))}
        wanted = [name for name in schema.names if name in meant | plain and schema.names.count(name) == 1]
        size = 0
        for batch in file.iter_batches(batch_size=64, columns=wanted):
            size += batch.nbytes + 200 * batch.num_rows
            check_size(size, limits.TABLE_BYTES)
            yield from ([row.get(name) for name in schema.names] for row in batch.to_pylist())

    try:
        file = parquet.ParquetFile(io.BytesIO(data))
        groups = map(file.metadata.row_group, range(file.num_row_groups))
        check_size(sum(group.total_byte_size for group in groups), limits.TABLE_BYTES)
        return _under(file.schema_arrow.names, enumerate(rows(file), 1), keys)
    except (pyarrow.ArrowException, OSError, UnicodeError) as error:
        raise UnreadableError(f"not a readable Parquet file ({error}). Save it again.") from error


def delimited_rows(text: str, delimiter: str, quoted: bool = True) -> Iterator[tuple[int, list[str]]]:
    """Each with the line at which it starts."""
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


def _under(header: Sequence[str], rows: Lines, keys: ColumnKeys | None) -> Table | None:
    """For a format that says which its header is."""
    bare = table_of([(0, header)], keys)
    return table_of(chain([(0, header)], rows), keys) if bare and bare.has_texts else bare
