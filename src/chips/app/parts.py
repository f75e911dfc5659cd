"""What was read from one place of a form, in the shape that its page shows."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from chips.corpus.records import Corpus
from chips.reading.disputed import InputText
from chips.reading.findings import Finding
from chips.reading.notes import counted
from chips.reading.remarks import is_routine, warning_fields
from chips.report.audit_warnings import Advice, Reading
from chips.report.audit_wording import remark_of
from chips.report.text_warnings import Causes

_NOBODY = "(no author named)"


@dataclass(frozen=True)
class Part:
    """Each row is a name and its numbers. `warnings` are the gravest of the `findings`."""

    summary: str
    columns: list[str]
    rows: list[list[Any]]
    warnings: list[str]
    cleaned: list[str] = field(default_factory=list)
    findings: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def corpus_part(corpus: Corpus, findings: Sequence[Finding], advice: Advice | None = None) -> Part:
    characters: Counter[tuple[str, str]] = Counter()
    for document in corpus.documents + corpus.unattributed:
        characters[document.author, document.work] += len(document.text)
    return works_part(((author, size) for (author, _), size in characters.items()), findings, advice=advice)


def works_part(
    works: Iterable[tuple[str, int]],
    findings: Sequence[Finding],
    warnings: Sequence[str] = (),
    advice: Advice | None = None,
) -> Part:
    """Each work is (its author or "", its characters)."""
    advice = advice or Advice.on(findings, Reading.EDITION_PROOF)
    sizes = defaultdict(list)
    for author, characters in works:
        sizes[author].append(characters)
    unnamed = sizes.pop("", [])
    rows = [[author, len(own), sum(own)] for author, own in sorted(sizes.items())]
    summary = f"{counted(sum(map(len, sizes.values())), 'work')} by {counted(len(sizes), 'author')}"
    if unnamed:
        rows.append([_NOBODY, len(unnamed), sum(unnamed)])
        without = f"{counted(len(unnamed), 'text')} without an author"
        summary = f"{summary}, and {without}" if sizes else without
    return Part(
        f"{summary}.",
        ["Author", "Works", "Characters"],
        rows,
        [*advice.warnings, *warnings],
        [f.message for f in findings if f.kind == "cleaned" and is_routine(f.kind, remark_of(f))],
        [finding.message for finding in findings],
        [note for note in advice.notes if note.kind != "cleaned"],
    )


def texts_part(texts: Sequence[InputText], findings: Sequence[Finding] = ()) -> Part:
    causes = Causes({"file": text.file, **warning_fields(text.warnings)} for text in texts).advice()
    advice = Advice.on(findings)
    return Part(
        f"{counted(len(texts), 'text')}.",
        ["Text", "Characters"],
        [[text.file, len(text.text)] for text in texts],
        [*advice.warnings, *causes.warnings],
        findings=[f.message for f in findings] + [f"{t.file}: {said}" for t in texts for said in t.warnings],
        notes=[*advice.notes, *causes.notes],
    )


def frequency_table_part(authors: Sequence[str | None], findings: Sequence[Finding]) -> Part:
    texts = Counter(author or _NOBODY for author in authors)
    return Part(
        f"A table of word frequencies, for {counted(len(authors), 'text')}.",
        ["Author", "Texts"],
        [[author, count] for author, count in sorted(texts.items())],
        [finding.message for finding in findings],
    )
