"""From a grid of cells to a table: finds the header, and gives each row's cells by what they mean."""

import datetime
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice

from chips.reading.columns import ColumnKeys, column_name, find_columns
from chips.reading.file_names import fold
from chips.reading.notes import UnreadableError
from chips.reading.spool import Spool, SpooledRows

ROWS_ABOVE_HEADER = 30

_NOT_TEXT = re.compile("[\0\ud800-\udfff]")
_LONGEST_LABEL = 200
_LONGEST_USUAL_NAME = 40


@dataclass(frozen=True)
class BadRow:
    """Stands in the place of a row's cells. Rows with one `remedy` have one kind of fault."""

    cause: str
    remedy: str

    @property
    def error(self) -> UnreadableError:
        return UnreadableError(f"{self.cause} {self.remedy}")


Lines = Iterable[tuple[int, Sequence[object] | BadRow]]


@dataclass(frozen=True)
class Table:
    """`rows` pairs the row's number in the file with its cells, by meaning."""

    columns: frozenset[str]
    rows: list[tuple[int, dict[str, str]]]
    # As the header has them: the column of each meaning, and all the columns.
    names: Mapping[str, str] = field(default_factory=dict)
    header: tuple[str, ...] = ()
    # For each row, its short cells by their columns' names.
    labels: Sequence[dict[str, str]] = ()
    # Disputed texts are here, and not in `rows`. A bad row then costs the others nothing: `bad_rows` has the
    # first of each kind, with the numbers of them all.
    spooled: SpooledRows | None = None
    bad_rows: dict[BadRow, list[int]] = field(default_factory=dict)

    @property
    def has_texts(self) -> bool:
        """Whether its rows are texts or name files."""
        return _has_texts(self.columns)


def header_score(cells: Sequence[object], keys: ColumnKeys) -> tuple[bool, int, bool]:
    """Highest for the row that is most like a header."""
    found = find_columns(cells, keys)
    if _has_texts(found):
        return True, len(found), True
    names = [str(cell) for cell in cells if _is_filled(cell)]
    return False, len(found), len(names) > 1 and max(map(len, names)) <= _LONGEST_USUAL_NAME


def table_of(lines: Lines, keys: ColumnKeys | None, spool: Spool | None = None) -> Table | None:
    """Without a column of texts or paths: None or, given `keys`, a table that has only its header.

    A `spool` is for disputed texts: see `Table.spooled`.
    """
    wanted = keys or ColumnKeys()
    filled = (line for line in lines if isinstance(line[1], BadRow) or any(map(_is_filled, line[1])))
    opening = list(islice(filled, ROWS_ABOVE_HEADER))
    if not opening:
        return None
    sound = [() if isinstance(cells, BadRow) else cells for _, cells in opening]
    at = max(range(len(sound)), key=lambda index: header_score(sound[index], wanted))
    header = list(sound[at])
    places = find_columns(header, wanted)
    spooled = SpooledRows(spool) if spool and "text" in places else None
    for _, cells in opening[:at] if spooled else opening:
        if isinstance(cells, BadRow):
            raise cells.error
    written = [column_name(cell) for cell in header]
    names = {meaning: written[place] for meaning, place in places.items()}
    labelled = {name: place for place, name in enumerate(written) if name and place != places.get("text")}
    rows: list[tuple[int, dict[str, str]]] = []
    labels: list[dict[str, str]] = []
    table = Table(frozenset(places), rows, names, tuple(filter(None, written)), labels, spooled)
    if not table.has_texts:
        return table if keys else None
    _refuse_twins(written, names)
    width = max(place for place, name in enumerate(written) if name) + 1
    first_of_kind: dict[str, BadRow] = {}
    for number, cells in chain(opening[at + 1 :], filled):
        if not isinstance(cells, BadRow) and list(cells) == header:
            continue
        row = cells if isinstance(cells, BadRow) else _row(number, cells, places, width)
        if isinstance(row, BadRow):
            if not spooled:
                raise row.error
            spooled.pass_over()
            table.bad_rows.setdefault(first_of_kind.setdefault(row.remedy, row), []).append(number)
        elif spooled:
            spooled.add(number, row)
        else:
            assert not isinstance(cells, BadRow)
            rows.append((number, row))
            labels.append({name: _label(cells[i]) for name, i in labelled.items() if i < len(cells)})
    return table


def _has_texts(meanings: Iterable[str]) -> bool:
    return not {"text", "path"}.isdisjoint(meanings)


def _is_filled(cell: object) -> bool:
    return cell is not None and bool(str(cell).strip())


def _refuse_twins(written: Sequence[str], names: Mapping[str, str]) -> None:
    folded = [fold(name) or name for name in written]
    for meaning, name in names.items():
        if folded.count(fold(name) or name) > 1 and meaning != "id":
            raise UnreadableError(f"has two columns named {name!r}. Rename or remove one.")


def _row(
    number: int, cells: Sequence[object], places: Mapping[str, int], width: int
) -> dict[str, str] | BadRow:
    if any(map(_is_filled, cells[width:])):
        return BadRow(
            f"row {number:,} has more cells than the header.",
            "Put quotation marks round a cell that holds the separator, or give every column a name.",
        )
    row = {meaning: _cell(cells[place]) for meaning, place in places.items() if place < len(cells)}
    if any(map(_NOT_TEXT.search, row.values())):
        return BadRow(f"row {number:,} has a cell that is not valid text.", "Mend or remove it.")
    return row


def _cell(value: object) -> str:
    """A mapping is given as a character that is not text."""
    if isinstance(value, str):
        return value
    if isinstance(value, list):
        return "\n".join(map(_cell, value))
    return "\0" if isinstance(value, Mapping) else _as_text(value)


def _label(value: object) -> str:
    """Never an error: a column that is not read may hold anything."""
    text = "" if isinstance(value, Mapping | list) else _as_text(value)[:_LONGEST_LABEL]
    return _NOT_TEXT.sub("\ufffd", text).strip()


def _as_text(value: object) -> str:
    if value is None or value != value:
        return ""
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    return value.decode("utf-8", "surrogateescape") if isinstance(value, bytes) else str(value)
