"""What was read from one place of a form, in the shape that its page shows."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from chips.audit import audit_corpus
from chips.corpus.records import Corpus, Document
from chips.reading.disputed import InputText
from chips.reading.findings import Finding
from chips.reading.notes import counted
from chips.report import audit_summary


@dataclass(frozen=True)
class Part:
    """Each row is a name and its numbers. `warnings` are the gravest of the `findings`."""

    summary: str
    columns: list[str]
    rows: list[list[Any]]
    warnings: list[str]
    cleaned: list[str]
    findings: list[str]


def corpus_part(corpus: Corpus) -> Part:
    by_author: dict[str, list[Document]] = defaultdict(list)
    for document in sorted(corpus.documents, key=lambda document: document.author):
        by_author[document.author].append(document)
    works = len({document.work for document in corpus.documents})
    summary = f"{counted(works, 'work')} by {counted(len(by_author), 'author')}"
    if corpus.unattributed:
        by_author["(no author named)"] = list(corpus.unattributed)
        summary += f", and {counted(len(corpus.unattributed), 'text')} without an author"
    rows = [
        [author, len({document.work for document in own}), len(own), sum(len(d.text) for d in own)]
        for author, own in by_author.items()
    ]
    findings = [*corpus.findings, *audit_corpus(corpus)]
    warnings = audit_summary.warnings([finding for finding in findings if finding.kind != "cleaned"])
    return Part(
        f"{summary}.",
        ["Author", "Works", "Files", "Characters"],
        rows,
        warnings,
        [finding.message for finding in findings if finding.kind == "cleaned"],
        [finding.message for finding in findings],
    )


def texts_part(texts: Sequence[InputText], findings: Sequence[Finding]) -> Part:
    remarks = [f"{text.file}: {remark}" for text in texts for remark in text.warnings]
    return Part(
        f"{counted(len(texts), 'text')}.",
        ["Text", "Characters"],
        [[text.file, len(text.text)] for text in texts],
        [finding.message for finding in findings] + remarks,
        [],
        [],
    )
