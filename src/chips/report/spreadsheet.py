"""CSV that a spreadsheet opens without running any of it."""

import csv
import io
from collections.abc import Iterable, Sequence

_FORMULA_STARTS = ("=", "+", "-", "@")


def csv_text(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """A string that would start a formula gets an apostrophe before it. Numbers are left as they are."""
    return "".join(_line(row) for row in (header, *rows))


def _line(row: Sequence[object]) -> str:
    line = io.StringIO()
    # The writer quotes only the line ends that it writes itself, so it is given both.
    csv.writer(line, lineterminator="\r\n").writerow(map(_inert, row))
    return line.getvalue().removesuffix("\r\n") + "\n"


def _inert(cell: object) -> object:
    if isinstance(cell, str) and (cell.lstrip().startswith(_FORMULA_STARTS) or cell.startswith(("\t", "\r"))):
        return "'" + cell
    return cell
