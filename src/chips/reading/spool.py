"""Holds what has been read on disk, so that memory does not grow with the number of texts.

SQLite keeps a database without a name in memory up to two megabytes, and beyond that in a private file of the
temporary folder, which is gone with the process however that ends.
"""

import pickle
import sqlite3
import weakref
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from itertools import count, groupby
from typing import Any, Generic, TypeVar

from chips.reading.file_names import tidy

Value = TypeVar("Value")

# Excel cuts a longer cell to this many characters.
EXCEL_CELL = 32_767

_SCHEMA = """
PRAGMA journal_mode = OFF;
CREATE TABLE items (owner, key, value);
CREATE INDEX items_in_order ON items (owner, key);
CREATE TABLE rows (owner, place, author, title, work, id, text);
CREATE INDEX rows_by_owner ON rows (owner);
"""
# An id names a text only if no other row has it. The texts themselves take no part in the sorting.
_ROWS_BY_TEXT = """
WITH named AS (
    SELECT rowid AS row, author, work, id, text IS NOT NULL AS has_text, CASE
        WHEN title != '' THEN title
        WHEN id != '' AND count(*) OVER (PARTITION BY id) = 1 THEN id
        ELSE 'text ' || place END AS title
    FROM rows WHERE owner = ?
)
SELECT author, title, work, id, row FROM named WHERE has_text
ORDER BY min(row) OVER (PARTITION BY author, title, work), row
"""


class Spool:
    """One database, for any number of `SpooledItems` and `SpooledRows`. It lasts as long as they do."""

    def __init__(self) -> None:
        database = sqlite3.connect("", check_same_thread=False)
        weakref.finalize(self, database.close)
        database.executescript(_SCHEMA)
        self.execute = database.execute
        self.owners = count()

    def sorted(self, named: Iterable[tuple[str, Value]]) -> Iterator[Value]:
        """The values in the order of their names."""
        items: SpooledItems[Value] = SpooledItems(self)
        for name, value in named:
            items.add(value, name)
        return iter(items)


class SpooledItems(Generic[Value]):
    """Gives them back any number of times: by their keys, and then in the order in which they came."""

    def __init__(self, spool: Spool) -> None:
        self._spool = spool
        self._owner = next(spool.owners)
        self._count = 0

    def add(self, value: Value, key: str = "") -> None:
        self._spool.execute("INSERT INTO items VALUES (?, ?, ?)", (self._owner, key, pickle.dumps(value)))
        self._count += 1

    def __len__(self) -> int:
        return self._count

    def __iter__(self) -> Iterator[Value]:
        query = "SELECT value FROM items WHERE owner = ? ORDER BY key, rowid"
        for (value,) in self._spool.execute(query, (self._owner,)):
            yield pickle.loads(value)


class SpooledRows:
    """A table's rows of disputed texts. `empty` and `cut` have the numbers of those that deserve a remark."""

    def __init__(self, spool: Spool) -> None:
        self._spool = spool
        self._owner = next(spool.owners)
        self._count = 0
        self._widths: Counter[int] = Counter()
        self.empty: list[int] = []
        self.cut: list[int] = []

    def add(self, number: int, cells: Mapping[str, str]) -> None:
        self._count += 1
        self._widths[len(cells)] += 1
        text: str | None = cells.get("text", "")
        if text and len(text) == EXCEL_CELL:
            self.cut.append(number)
        if not text or text.isspace():
            self.empty.append(number)
            text = None
        labels = (tidy(cells.get(key, "")) for key in ("author", "title", "work", "path", "id"))
        author, title, work, path, own_id = labels
        row = self._owner, self._count, author, title or path, work, own_id, text
        self._spool.execute("INSERT INTO rows VALUES (?, ?, ?, ?, ?, ?, ?)", row)

    def pass_over(self) -> None:
        """A bad row keeps its place, so that mending it renames no other text."""
        self._count += 1

    def with_fewer_cells(self, than: int) -> int:
        return sum(rows for width, rows in self._widths.items() if width < than)

    def by_text(self) -> Iterator[tuple[tuple[str, str, str], list[tuple[str, str]]]]:
        """Each text's author, title and work, with the id and the text of each of its rows."""
        execute = self._spool.execute
        found: Iterable[Any] = execute(_ROWS_BY_TEXT, (self._owner,))
        query = "SELECT text FROM rows WHERE rowid = ?"
        for labels, rows in groupby(found, key=lambda row: row[:3]):
            yield labels, [(own_id, execute(query, (row,)).fetchone()[0]) for *_, own_id, row in rows]
