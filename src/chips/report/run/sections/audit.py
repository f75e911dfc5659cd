"""The audit's findings, those that cross the split first."""

from collections import defaultdict
from collections.abc import Iterator

from chips.corpus.records import Finding
from chips.report.run.results import Results
from chips.report.run.sections.blocks import Block
from chips.report.table import Table, count, words

_BASIS = "whole corpus"
# Hundreds of names and titles would bury the few copies.
_MOST_OF_A_KIND = 30
# Gravest first. The readers' kinds stand at None.
_ORDER = ("duplicate", "overlap", "same_book", "typography", None, "author_name", "boilerplate", "title")
_KIND = words("Kind", "kind", lambda kind: kind.replace("_", " ").capitalize())


def audit(results: Results) -> Iterator[Block]:
    findings = sorted(results.findings, key=_gravity)
    if not findings:
        yield "The audit found no copies, books, names, titles or telling typography."
        return
    by_kind = defaultdict(list)
    for finding in findings:
        by_kind[finding.kind].append(finding)
    rows = [
        {
            "kind": kind,
            "findings": len(found),
            "crossing": sum(bool(finding.crosses_split) for finding in found) if results.split.test else None,
            "files": len({file for finding in found for file in finding.files}),
        }
        for kind, found in by_kind.items()
    ]
    columns = [
        _KIND,
        count("Findings", "findings"),
        count("Across the split", "crossing"),
        count("Files", "files"),
    ]
    note = "A finding across the split links held-out works to training works, and can flatter the scores."
    yield Table("audit", "Findings by kind", _BASIS, columns, rows, note)

    listed = sorted((f for found in by_kind.values() for f in found[:_MOST_OF_A_KIND]), key=_gravity)
    rows = [
        {"kind": finding.kind, "crosses_split": finding.crosses_split, "message": finding.message}
        for finding in listed
    ]
    crosses = words("Crosses", "crosses_split", lambda crossing: "yes" if crossing else "no")
    note = f"At most {_MOST_OF_A_KIND} of each kind are listed. " * (len(rows) < len(findings))
    note += "The file audit.json has every finding with all its files."
    yield Table(
        "findings", "Findings", _BASIS, [_KIND, crosses, words("Finding", "message")], rows, note, shown=10
    )


def _gravity(finding: Finding) -> tuple[bool, int]:
    return not finding.crosses_split, _ORDER.index(finding.kind if finding.kind in _ORDER else None)
