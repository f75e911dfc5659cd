"""Copies and parts of one book, which group together for another reason than their author."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

from chips.audit.examine import find_relatives
from chips.audit.linking import connected
from chips.corpus.records import Document, Finding
from chips.exploration.texts import NO_AUTHOR, Text


@dataclass(frozen=True)
class Family:
    """`mark` stands beside each of the files wherever they are named: `copy 1`, `book 2`."""

    mark: str
    files: Sequence[str]
    reasons: Sequence[str]


def audited(documents: Sequence[Document]) -> list[Finding]:
    return find_relatives([replace(each, author=each.author or NO_AUTHOR) for each in documents])


def find_families(documents: Sequence[Document], found: Sequence[Finding]) -> list[Family]:
    """`found` is what the audit found in these documents."""
    copies = [f for f in found if f.kind in ("duplicate", "overlap") and f.details.get("joins", True)]
    books = [finding for finding in found if finding.kind == "same_book"]
    return _families("copy", copies) + _families("book", books + _works_in_parts(documents))


def marked(texts: Sequence[Text], families: Sequence[Family]) -> list[Text]:
    marks = defaultdict(list)
    for family in families:
        for file in family.files:
            marks[file].append(family.mark)
    return [replace(text, marks=tuple(marks[text.file])) for text in texts]


def _works_in_parts(documents: Sequence[Document]) -> list[Finding]:
    """The audit is silent on files that already count as one work."""
    works = defaultdict(list)
    for document in documents:
        works[document.work].append(document.file)
    return [
        Finding("same_book", tuple(files), f"{len(files)} files make up the work {work}.")
        for work, files in works.items()
        if len(files) > 1
    ]


def _families(kind: str, findings: Sequence[Finding]) -> list[Family]:
    groups = sorted(map(sorted, connected(finding.files for finding in findings)))
    return [
        Family(f"{kind} {number}", files, [f.message for f in findings if f.files[0] in files])
        for number, files in enumerate(groups, start=1)
    ]
