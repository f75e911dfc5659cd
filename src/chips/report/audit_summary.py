"""The audit in words, as JSON, and as a grouping that a user can edit."""

import textwrap
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

from chips.corpus.records import Corpus, Finding
from chips.reading.notes import counted, some
from chips.report.audit_warnings import warnings
from chips.report.audit_wording import HEADINGS, group_by_kind, printable, tally, under_two_authors
from chips.report.spreadsheet import csv_text

__all__ = ["audit_json", "summary", "warnings", "works_csv"]

_WRAPPER = textwrap.TextWrapper(
    120, initial_indent="  ", subsequent_indent="    ", break_long_words=False, break_on_hyphens=False
)
_MOST_BOOKS = 20
_MOST_AUTHORS = 40
_EXAMPLES = 2


def works_csv(rows: Iterable[tuple[str, str]]) -> str:
    """The file that `corpus.works` reads."""
    # Behind "./" a name such as "=1.txt" is no formula, and is still the same path.
    return csv_text(
        ("file", "work"), ((file if file[:1].isalnum() else f"./{file}", work) for file, work in rows)
    )


def audit_json(corpus: Corpus, findings: Sequence[Finding]) -> dict[str, Any]:
    """The readers' findings are included, whether or not `findings` has them."""
    return {
        "documents": [
            {
                "file": document.file,
                "author": document.author,
                "title": document.title,
                "work": document.work,
                "characters": len(document.text),
                "sha256": document.sha256,
                "encoding": document.encoding,
            }
            for document in corpus.documents
        ],
        "findings": [
            {
                "kind": finding.kind,
                "files": list(finding.files),
                "message": finding.message,
                "crosses_split": finding.crosses_split,
                "details": dict(finding.details),
            }
            for finding in _with_readers(corpus, findings)
        ],
    }


def summary(corpus: Corpus, findings: Sequence[Finding]) -> str:
    """A table of authors, then each kind of finding with its gravest cases."""
    lines = [*_author_table(corpus), ""]
    by_kind = group_by_kind(_with_readers(corpus, findings))
    for kind, found in by_kind.items():
        lines.append(f"{HEADINGS.get(kind, kind.replace('_', ' ').capitalize())}: {tally(found)}")
        for example in _examples(found):
            lines += _WRAPPER.wrap(example)
    lines.append("format=json lists every finding and file." if by_kind else "No findings.")
    return "\n".join(map(printable, lines))


def _with_readers(corpus: Corpus, findings: Sequence[Finding]) -> list[Finding]:
    given = {(finding.kind, finding.files, finding.message) for finding in findings}
    return [*(f for f in corpus.findings if (f.kind, f.files, f.message) not in given), *findings]


def _examples(found: Sequence[Finding]) -> list[str]:
    if found[0].kind in ("author_name", "title"):
        return []
    if found[0].kind == "same_book" and len(found) > _EXAMPLES:
        return [some(map(_book, found), _MOST_BOOKS)]
    # A wrong label is the one finding that must not be left to the JSON.
    shown = max(_EXAMPLES, min(10, sum(map(under_two_authors, found))))
    return [("[crosses] " if finding.crosses_split else "") + finding.message for finding in found[:shown]]


def _book(finding: Finding) -> str:
    name = finding.details.get("book") or f"{finding.files[0]} etc."
    return f"{name} ({len(finding.files)}{', crosses' if finding.crosses_split else ''})"


def _author_table(corpus: Corpus) -> list[str]:
    works: dict[str, set[str]] = defaultdict(set)
    files: Counter[str] = Counter()
    characters: Counter[str] = Counter()
    for document in corpus.documents:
        works[document.author].add(document.work)
        files[document.author] += 1
        characters[document.author] += len(document.text)
    # Where not all fit, those with fewest works are the ones that can stop a run.
    shown = sorted(sorted(works, key=lambda author: (len(works[author]), author))[:_MOST_AUTHORS])
    width = max(map(_columns, ["author", *shown]))
    rows = [("author", "works", "files", "characters")]
    rows += [(a, f"{len(works[a]):,}", f"{files[a]:,}", f"{characters[a]:,}") for a in shown]
    lines = [
        f"{corpus.name}: {counted(len(works), 'author')}, {counted(sum(map(len, works.values())), 'work')}, "
        f"{counted(files.total(), 'file')}, {counted(characters.total(), 'character')}",
        *(f"{a}{' ' * (width - _columns(a))} {w:>6} {f:>6} {c:>12}" for a, w, f, c in rows),
    ]
    if len(works) > len(shown):
        lines.append(f"… and {counted(len(works) - len(shown), 'author')} with as many works or more")
    return lines


def _columns(text: str) -> int:
    return sum(2 if unicodedata.east_asian_width(c) in "WF" else not unicodedata.combining(c) for c in text)
