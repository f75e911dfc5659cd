"""The files that other tools keep beside their texts: PAN's descriptions, JGAAP's list, stylo's results."""

import json
import posixpath
import re
from collections.abc import Iterator, Sequence
from itertools import chain

from chips.reading import limits
from chips.reading.files import Entry
from chips.reading.formats.table import DELIMITERS, delimited_rows
from chips.reading.grid import Table, table_of
from chips.reading.notes import Notes, UnreadableError, some

UNKNOWN = "unknown"

# Each with the key that names the folder of disputed texts.
_PAN_PROBLEMS = {"problem-info.json": "unknown-folder", "meta-file.json": "folder"}
_PAN_FILES = (*_PAN_PROBLEMS, "ground-truth.json", "fandom-info.json", "collection-info.json")
_STYLO_SETTINGS = ("stylo_config.txt", "classify_config.txt", "oppose_config.txt")
_STYLO_RESULT = re.compile(
    r"(?:\w+_config|wordlist|table_with_frequencies|features_analyzed\w*|frequencies_analyzed\w*"
    r"|distance_table\w*|final_results|freq_table_\w+_set|words_(?:preferred|avoided))\.txt"
    r"|.*_(?:EDGES|NODES)\.csv|.*_(?:CA|PCA|MDS|Consensus)_.*\.(?:pdf|png|jpg|svg)"
)
_OPENING = 5000
_DOCUMENT = re.compile(r"[^\n]{1,400}\.(?:txt|text|docx?|pdf|x?html?|xml|rtf|odt|epub|md)\s*", re.I)


def is_pan_description(entry: Entry) -> bool:
    return posixpath.basename(entry.name) in _PAN_FILES


def pan_unknown_folder(entries: Sequence[Entry]) -> str | None:
    """The folder of disputed texts, with its slash, if these files are one PAN problem."""
    problems = {posixpath.dirname(e.name): e for e in entries if posixpath.basename(e.name) in _PAN_PROBLEMS}
    if len(problems) > 1:
        raise UnreadableError(
            f"holds {len(problems)} PAN problems ({some(problems, 3)}), each with its own candidates. "
            "Give the folder of one."
        )
    for folder, entry in problems.items():
        try:
            name = json.loads(entry.fetch(limits.FILE_BYTES))[_PAN_PROBLEMS[posixpath.basename(entry.name)]]
            return posixpath.join(folder, name, "")
        except (ValueError, LookupError, TypeError, RecursionError):
            return posixpath.join(folder, UNKNOWN, "")
    return None


def without_stylos_results(entries: Sequence[Entry], notes: Notes) -> list[Entry]:
    """stylo leaves its settings and results beside the folder of texts."""
    folders = {posixpath.dirname(e.name) for e in entries if posixpath.basename(e.name) in _STYLO_SETTINGS}
    kept = []
    for entry in entries:
        folder, name = posixpath.split(entry.name)
        if folder in folders and _STYLO_RESULT.fullmatch(name):
            notes.remark("skipped", entry.name, "skipped as one of stylo's settings or results.")
        else:
            kept.append(entry)
    return kept


def read_jgaap(text: str) -> Table | None:
    """Rows of author, file and title, with no header. A document without an author is a disputed one."""
    for delimiter in DELIMITERS:
        try:
            first = next(_documents(text[:_OPENING], delimiter), None)
        except UnreadableError:
            continue
        if first and _DOCUMENT.fullmatch(first[1][1]):
            return table_of(chain([(0, ["author", "file", "title"])], _documents(text, delimiter)), None)
    return None


def _documents(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    for number, cells in delimited_rows(text, delimiter):
        if "".join(cells[1:]).strip():
            yield number, [cells[0].strip() or UNKNOWN, *cells[1:3]]
