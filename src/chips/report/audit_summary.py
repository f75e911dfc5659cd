"""The audit in words, as JSON, and as a grouping that a user can edit."""

import textwrap
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

from chips.corpus.records import Corpus, Finding
from chips.reading.notes import counted, some
from chips.report.spreadsheet import csv_text

_WRAPPER = textwrap.TextWrapper(
    120, initial_indent="  ", subsequent_indent="    ", break_long_words=False, break_on_hyphens=False
)
_MOST_BOOKS = 20
_MOST_AUTHORS = 40
_MOST_WARNINGS = 8
_EXAMPLES = 2
# In letters. A greeting is not worth a warning; a licence is.
_LONGEST_FORMULA = 300

# The readers' findings that mean a wrong or missing text or label.
_MISREAD = ("skipped", "similar_authors", "author_label", "garbled", "truncated", "encoding")
# Gravest first.
_HEADINGS = {
    "duplicate": "Copies",
    "overlap": "Overlapping texts",
    "same_book": "Likely books",
    "typography": "Typography that gives an author away",
    "author_name": "Author's name in the text",
    "title": "Title in the text",
    "boilerplate": "Boilerplate",
    "regrouped": "Joined works",
}
_COPIES = ("duplicate", "overlap")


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
    by_kind = _by_kind(_with_readers(corpus, findings))
    for kind, found in by_kind.items():
        lines.append(f"{_HEADINGS.get(kind, kind.replace('_', ' ').capitalize())}: {_tally(found)}")
        for example in _examples(found):
            lines += _WRAPPER.wrap(example)
    lines.append("format=json lists every finding and file." if by_kind else "No findings.")
    return "\n".join(map(_printable, lines))


def warnings(findings: Sequence[Finding]) -> list[str]:
    """At most eight lines, gravest first. Pass `corpus.findings` too: they say what is already joined."""
    by_kind = _by_kind(_unsettled(findings))
    copies = sorted((f for kind in _COPIES for f in by_kind.get(kind, [])), key=_gravity)
    lines = []
    if mislabelled := [finding for finding in copies if _under_two_authors(finding)]:
        lines.append(
            f"The same text is under different authors ({_cases(mislabelled)}). {mislabelled[0].message} "
            "Remove the file whose author is wrong, or cut the shared passage."
        )
    if copies := [f for f in copies if not _under_two_authors(f) and f.details.get("joins", True)]:
        lines.append(
            f"Separate works share text ({_cases(copies)}), which flatters the scores. {copies[0].message} "
            "Remove one, or make them one work on one side (corpus.merge_books=true, corpus.works)."
        )
    if books := by_kind.get("same_book"):
        lines.append(
            f"Parts of one book count as separate works ({_cases(books)}), which flatters the scores. "
            f"{books[0].message} Join them with corpus.merge_books=true or corpus.works."
        )
    lines += [_first_of(by_kind[kind]) for kind in _MISREAD if kind in by_kind]
    if marks := by_kind.get("typography"):
        lines.append(
            f"Typography gives authors away ({_cases(marks)}). {marks[0].message} "
            "Bring the files to one convention."
        )
    if names := by_kind.get("author_name"):
        lines.append(
            f"The author's name is in the text of {_tally(names)} Remove bylines, or see the masked "
            "scores under analysis.ablations=true."
        )
    lines += [_first_of(found) for kind, found in by_kind.items() if kind not in (*_HEADINGS, *_MISREAD)]
    lines += [finding.message for finding in by_kind.get("regrouped", [])]
    lines += [f.message for f in by_kind.get("boilerplate", []) if f.details["letters"] > _LONGEST_FORMULA]
    if len(lines) > _MOST_WARNINGS:
        lines[_MOST_WARNINGS - 1 :] = [f"{len(lines) - _MOST_WARNINGS + 1} more warnings: run chips audit."]
    return [_printable(line) for line in lines]


def _with_readers(corpus: Corpus, findings: Sequence[Finding]) -> list[Finding]:
    given = {(finding.kind, finding.files, finding.message) for finding in findings}
    return [*(f for f in corpus.findings if (f.kind, f.files, f.message) not in given), *findings]


def _examples(found: Sequence[Finding]) -> list[str]:
    if found[0].kind in ("author_name", "title"):
        return []
    if found[0].kind == "same_book" and len(found) > _EXAMPLES:
        return [some(map(_book, found), _MOST_BOOKS)]
    # A wrong label is the one finding that must not be left to the JSON.
    shown = max(_EXAMPLES, min(10, sum(map(_under_two_authors, found))))
    return [("[crosses] " if finding.crosses_split else "") + finding.message for finding in found[:shown]]


def _book(finding: Finding) -> str:
    name = finding.details.get("book") or f"{finding.files[0]} etc."
    return f"{name} ({len(finding.files)}{', crosses' if finding.crosses_split else ''})"


def _unsettled(findings: Sequence[Finding]) -> list[Finding]:
    """Without the copies and books whose files are in one work."""
    joined = [finding.details["works"] for finding in findings if finding.kind == "regrouped"]
    work_of = {file: work for works in joined for work, files in works.items() for file in files}

    def is_settled(finding: Finding) -> bool:
        works = {work_of.get(file) for file in finding.files}
        return finding.details.get("one_work", False) or (len(works) == 1 and None not in works)

    return [f for f in findings if f.kind not in (*_COPIES, "same_book") or not is_settled(f)]


def _by_kind(findings: Sequence[Finding]) -> dict[str, list[Finding]]:
    by_kind: dict[str, list[Finding]] = {kind: [] for kind in (*_MISREAD, *_HEADINGS)}
    for finding in sorted(findings, key=_gravity):
        by_kind.setdefault(finding.kind, []).append(finding)
    return {kind: found for kind, found in by_kind.items() if found}


def _gravity(finding: Finding) -> tuple[bool, bool]:
    return not _under_two_authors(finding), not finding.crosses_split


def _under_two_authors(finding: Finding) -> bool:
    details = finding.details
    return finding.kind in _COPIES and len(details.get("authors", ())) > 1 and details.get("joins", True)


def _cases(found: Sequence[Finding]) -> str:
    crossing = sum(bool(finding.crosses_split) for finding in found)
    return counted(len(found), "case") + (f", {crossing:,} across the split" if crossing else "")


def _first_of(found: Sequence[Finding]) -> str:
    return found[0].message + (f" ({len(found) - 1:,} more: run chips audit.)" if len(found) > 1 else "")


def _tally(found: Sequence[Finding]) -> str:
    files = counted(len({file for finding in found for file in finding.files}), "file")
    if found[0].kind not in ("author_name", "title"):
        return f"{_cases(found)}; {files}."
    details = [finding.details for finding in found]
    notes = {
        "by a plain search": sum(d.get("match") == "plain" for d in details),
        "in the first or last line": sum(bool(d.get("first_line") or d.get("last_line")) for d in details),
        "held out": sum(len(d.get("held_out", ())) for d in details),
    }
    said = ", ".join(f"{count:,} {note}" for note, count in notes.items() if count)
    return f"{files} ({said})." if said else f"{files}."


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


def _printable(line: str) -> str:
    """File names and labels may hold control characters, which a terminal would obey."""
    return "".join("\ufffd" if unicodedata.category(c) in ("Cc", "Cs") else c for c in line)
