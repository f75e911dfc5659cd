"""A table, apart from how it is written. CSV gets its values as they are; pages and LaTeX format them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from chips.report.spreadsheet import csv_text

Row = Mapping[str, Any]

MISSING = "–"


@dataclass(frozen=True)
class Column:
    """`keys` are the fields of a row that `form` makes one cell of. Each is a column of the CSV."""

    label: str
    keys: tuple[str, ...]
    form: Callable[..., str] = str
    numeric: bool = False

    def cell(self, row: Row) -> str:
        values = [row.get(key) for key in self.keys]
        return MISSING if any(value is None for value in values) else self.form(*values)


def words(label: str, key: str, form: Callable[[Any], str] = str) -> Column:
    return Column(label, (key,), form)


def numbers(label: str, *keys: str, form: str = "{:.4f}") -> Column:
    return Column(label, keys, form.format, numeric=True)


def count(label: str, key: str) -> Column:
    return numbers(label, key, form="{:,}")


def interval(label: str, measure: str) -> Column:
    return numbers(label, f"{measure}_low", f"{measure}_high", form="{:.4f}–{:.4f}")


def p_value() -> Column:
    return Column("p", ("p",), lambda p: "<0.0001" if p < 0.0001 else f"{p:.4f}", numeric=True)


@dataclass(frozen=True)
class Table:
    """`name` is that of its files. `basis` says which texts its figures come from.

    The page shows the first `shown` rows and folds the rest away. It marks a row whose `chosen` is true.
    """

    name: str
    title: str
    basis: str
    columns: Sequence[Column]
    rows: Sequence[Row]
    note: str = ""
    shown: int = 60

    def cells(self) -> list[list[str]]:
        return [[column.cell(row) for column in self.columns] for row in self.rows]

    def csv(self, stamp: Row) -> str:
        """The basis and the stamp are on every row, so that they survive sorting and pasting."""
        keys = [key for column in self.columns for key in column.keys]
        last = {"basis": self.basis, **stamp}
        return csv_text([*keys, *last], ([*map(row.get, keys), *last.values()] for row in self.rows))
