"""What the audit's summary and its warnings share: the order of the findings, and how they are counted."""

import unicodedata
from collections.abc import Sequence

from chips.reading.findings import Finding
from chips.reading.notes import counted, some

# The readers' findings that may mean a wrong or missing text or label.
MISREAD = (
    "unattributed",
    "columns",
    "skipped",
    "similar_authors",
    "author_label",
    "garbled",
    "truncated",
    "encoding",
    "spacing",
)
# Gravest first.
HEADINGS = {
    "duplicate": "Copies",
    "overlap": "Overlapping texts",
    "same_book": "Likely books",
    "typography": "Typography that gives an author away",
    "spelling": "Spelling that gives an author away",
    "author_name": "Author's name in the text",
    "title": "Title in the text",
    "boilerplate": "Boilerplate",
    "regrouped": "Joined works",
    "cleaned": "Left out as not the author's",
    "unequal_authors": "Unequal authors",
}
COPIES = ("duplicate", "overlap")


def group_by_kind(findings: Sequence[Finding]) -> dict[str, list[Finding]]:
    by_kind: dict[str, list[Finding]] = {kind: [] for kind in (*MISREAD, *HEADINGS)}
    for finding in sorted(findings, key=gravity):
        by_kind.setdefault(finding.kind, []).append(finding)
    return {kind: found for kind, found in by_kind.items() if found}


def gravity(finding: Finding) -> tuple[bool, bool]:
    return not under_two_authors(finding), not finding.crosses_split


def under_two_authors(finding: Finding) -> bool:
    details = finding.details
    return finding.kind in COPIES and len(details.get("authors", ())) > 1 and details.get("joins", True)


def cases(found: Sequence[Finding]) -> str:
    crossing = sum(bool(finding.crosses_split) for finding in found)
    return counted(len(found), "case") + (f", {crossing:,} across the split" if crossing else "")


def tally(found: Sequence[Finding]) -> str:
    number = len({file for finding in found for file in finding.files})
    files = counted(number, "file")
    if found[0].kind not in ("author_name", "title"):
        return f"{cases(found)}; {files}." if number else f"{cases(found)}."
    details = [finding.details for finding in found]
    notes = {
        "by a plain search": sum(d.get("match") == "plain" for d in details),
        "in the first or last line": sum(bool(d.get("first_line") or d.get("last_line")) for d in details),
        "held out": sum(len(d.get("held_out", ())) for d in details),
    }
    said = ", ".join(f"{count:,} {note}" for note, count in notes.items() if count)
    return f"{files} ({said})." if said else f"{files}."


def remark_of(finding: Finding) -> str:
    """A reader's remark on some files starts with their names. This is the message without them."""
    return finding.message.removeprefix(f"{some(finding.files)}: ")


def printable(line: str) -> str:
    """File names and labels may hold control characters, which a terminal would obey."""
    return "".join("\ufffd" if unicodedata.category(c) in ("Cc", "Cs") else c for c in line)
