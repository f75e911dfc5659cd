"""stylo's tables of frequencies and distances, as R's `write.table` lays them out."""

import csv
import io
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path

import numpy as np

from chips.errors import ChipsError
from chips.exploration.texts import Floats, Frequencies
from chips.reading.encodings.decoding import check_encoding, decode_evident
from chips.reading.limits import TABLE_BYTES, megabytes
from chips.reading.notes import some

FREQUENCY_TABLE = "table_with_frequencies.txt"

_SUFFIXES = (".txt", ".csv", ".tsv")
_SEPARATORS = " \t;,"
_CORNERS = ("", "word", "words", "feature", "features")
_GAPS = ("", "NA", "N/A", "#N/A", "NAN")
_CLEAR_LEAD = 0.25
_CLEAR_SPREAD = 3
_OPENING_BYTES = 1 << 20


def table_text(rows: Sequence[str], columns: Sequence[str], values: Floats) -> str:
    lines = [" ".join(map(_quoted, columns))]
    # Formatting is the cost, and most of a frequency table is zeros.
    for name, row in zip(rows, values, strict=True):
        forms = " ".join(np.where(row == 0, "0", "%.15g").tolist())
        lines.append(f"{_quoted(name)} {forms % tuple(row[row != 0].tolist())}")
    return "\n".join(lines) + "\n"


def is_frequency_table(path: Path) -> bool:
    """By stylo's name for it, or by a line of names over a word and its numbers."""
    if not path.is_file() or path.suffix.lower() not in _SUFFIXES:
        return False
    if path.stem.startswith(Path(FREQUENCY_TABLE).stem):
        return True
    with path.open("rb") as file:
        opening = file.read(_OPENING_BYTES)
    return _separator(opening.replace(b"\0", b"").decode("latin-1")) is not None


def read_frequency_table(path: Path, encoding: str | None = None) -> tuple[list[str], Frequencies]:
    """The texts' names and their frequencies. The words keep the table's order, as they do in stylo."""
    return read_either_way(path, encoding)[:2]


def read_either_way(path: Path, encoding: str | None = None) -> tuple[list[str], Frequencies, bool]:
    """Also whether the table has a row for each text, as R keeps it, and not a column, as stylo saves it."""
    text = _decoded(path, encoding)
    if not (separator := _separator(text)):
        raise _unfit(path, "does not start with a line of names and a line of numbers")
    (_, header), *lines = _lines(text, separator)
    width = len(lines[0][1]) - 1
    values = np.array([_numbers(path, number, cells[1:], width) for number, cells in lines])
    names = header[-width:]
    words = [cells[0] for _, cells in lines]
    if names == words:
        raise _unfit(path, "has the same names across and down, like a table of distances")
    if is_turned := _has_texts_in_rows(names, words, values):
        names, words, values = words, names, values.T
    if twice := [name for name, count in Counter(names).items() if count > 1]:
        raise ChipsError(f"{path} names {some(twice)} twice. Give each text a name of its own.")
    if words[-1].lower() in ("total", "sum") and np.allclose(values[-1], values[:-1].sum(axis=0), rtol=1e-3):
        raise ChipsError(f"{path} ends with a line of totals, which would pass for a word. Remove it.")
    return names, Frequencies(words, np.ascontiguousarray(values.T)), is_turned


def _has_texts_in_rows(across: Sequence[str], down: Sequence[str], values: Floats) -> bool:
    """By the labels where they tell. Otherwise by the numbers: words differ far more than texts do."""
    lead = np.mean([_like_a_name(label) for label in down]) - np.mean(
        [_like_a_name(label) for label in across]
    )
    if abs(lead) >= _CLEAR_LEAD:
        return bool(lead > 0)
    return bool(values.mean(axis=0).std() > _CLEAR_SPREAD * values.mean(axis=1).std())


def _like_a_name(label: str) -> float:
    """1 for `Austen_Emma`, and 0 for `the` or the tagged `the_DT`."""
    has_title = "_" in label.strip("_") and not label.rpartition("_")[2].isupper()
    return (has_title + (label[:1].isupper() and not label.isupper())) / 2


def _quoted(name: str) -> str:
    return '"' + name.replace('"', '\\"') + '"'


def _decoded(path: Path, encoding: str | None) -> str:
    check_encoding(encoding or "utf-8")
    if path.stat().st_size > TABLE_BYTES:
        raise ChipsError(f"{path} is larger than {megabytes(TABLE_BYTES)}. Keep its first 5,000 words.")
    try:
        decoded = decode_evident(path.read_bytes(), encoding)
    except ChipsError as error:
        raise ChipsError(f"{path} {error}") from error
    if decoded is None:
        raise ChipsError(f"{path} is not UTF-8. Name its encoding, as in corpus.encoding=cp1252.")
    return decoded.text.lstrip("\ufeff")


def _lines(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    """Each line that is not empty, with its number."""
    for number, line in enumerate(io.StringIO(text, newline=None), start=1):
        line = line.strip().rstrip(separator)
        try:
            cells = next(csv.reader([line], delimiter=separator, escapechar="\\", skipinitialspace=True))
        except csv.Error:
            cells = [line]
        if cells:
            yield number, [cell.strip() for cell in cells]


def _separator(text: str) -> str | None:
    for separator in _SEPARATORS:
        rows = [cells for _, cells in islice(_lines(text, separator), 2)]
        if len(rows) == 2 and _opens_a_table(*rows):
            return separator
    return None


def _opens_a_table(header: Sequence[str], first: Sequence[str]) -> bool:
    """A manifest may be all numbers too, but its first column has another name."""
    corner = len(header) == len(first) and header[0].lower() in _CORNERS
    filled = [cell for cell in first[1:] if cell.upper() not in _GAPS]
    return (
        (corner or len(header) == len(first) - 1) and len(filled) > 1 and not np.isnan(_parsed(filled)).any()
    )


def _parsed(cells: Sequence[str]) -> Floats:
    """NaN for what is no number. A comma is a decimal point, since no percentage has thousands."""
    try:
        return np.array([float(cell.replace(",", ".")) for cell in cells])
    except ValueError:
        return np.concatenate([_parsed([cell]) for cell in cells]) if len(cells) > 1 else np.array([np.nan])


def _numbers(path: Path, line: int, cells: Sequence[str], width: int) -> Floats:
    if len(cells) != width:
        raise _unfit(path, f"has {len(cells)} numbers in line {line}, and {width} in the lines above")
    numbers = _parsed(cells)
    if len(wrong := np.flatnonzero(~np.isfinite(numbers) | (numbers < 0))):
        raise _unfit(path, f"has {cells[wrong[0]][:40]!r} in line {line}, which is no frequency")
    return numbers


def _unfit(path: Path, cause: str) -> ChipsError:
    return ChipsError(
        f"{path} {cause}. Give stylo's {FREQUENCY_TABLE}: the texts' names in the first line, then a line "
        "for each word with its frequency in each text."
    )
