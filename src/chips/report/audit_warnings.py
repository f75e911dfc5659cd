"""The few findings that are worth a warning, each with its remedy."""

from collections.abc import Sequence

from chips.reading.findings import Finding
from chips.reading.notes import counted, some
from chips.report.audit_wording import (
    COPIES,
    HEADINGS,
    MISREAD,
    cases,
    gravity,
    group_by_kind,
    printable,
    under_two_authors,
)

_MOST_WARNINGS = 8
# In letters. A greeting is not worth a warning; a licence is.
_LONGEST_FORMULA = 300


def warnings(findings: Sequence[Finding]) -> list[str]:
    """At most eight lines, gravest first. Pass `corpus.findings` too: they say what is already joined."""
    by_kind = group_by_kind(_unsettled(findings))
    copies = sorted((f for kind in COPIES for f in by_kind.get(kind, [])), key=gravity)
    lines = []
    if mislabelled := [finding for finding in copies if under_two_authors(finding)]:
        lines.append(
            f"The same text is under different authors ({cases(mislabelled)}). {mislabelled[0].message} "
            "Remove the file whose author is wrong, or cut the shared passage."
        )
    if copies := [f for f in copies if not under_two_authors(f) and f.details.get("joins", True)]:
        lines.append(
            f"Separate works share text ({cases(copies)}), which flatters the scores. {copies[0].message} "
            "Remove one, or make them one work on one side (corpus.merge_books=true, corpus.works)."
        )
    if books := by_kind.get("same_book"):
        lines.append(
            f"Parts of one book count as separate works ({cases(books)}), which flatters the scores. "
            f"{books[0].message} Join them with corpus.merge_books=true or corpus.works."
        )
    lines += [_first_of(by_kind[kind]) for kind in MISREAD if kind in by_kind]
    cleaned = by_kind.get("cleaned", [])
    passages = [finding.message for finding in cleaned if finding.details.get("common_passages")]
    if others := [finding for finding in cleaned if not finding.details.get("common_passages")]:
        lines.append(_first_of(others))
    lines += passages
    lines += [finding.message for finding in by_kind.get("unequal_authors", [])]
    if marks := by_kind.get("typography"):
        lines.append(
            f"Typography gives authors away ({cases(marks)}). {marks[0].message} "
            "Bring the files to one convention."
        )
    lines += [
        f"{finding.message} `attribute` and model=style read such forms as one. If the authors chose them, "
        "set corpus.typography=author."
        for finding in by_kind.get("spelling", [])
    ]
    if names := by_kind.get("author_name"):
        lines.append(
            f"The author's name is in the text of {counted(len(names), 'file')} "
            f"({some((finding.files[0] for finding in names), 2)}). Remove bylines, or see the masked scores "
            "under `chips train analysis.ablations=true`."
        )
    lines += [_first_of(found) for kind, found in by_kind.items() if kind not in (*HEADINGS, *MISREAD)]
    lines += [finding.message for finding in by_kind.get("regrouped", [])]
    if not passages:
        lines += [
            f.message for f in by_kind.get("boilerplate", []) if f.details["letters"] > _LONGEST_FORMULA
        ]
    if len(lines) > _MOST_WARNINGS:
        lines[_MOST_WARNINGS - 1 :] = [f"{len(lines) - _MOST_WARNINGS + 1} more warnings: run chips audit."]
    return [printable(line) for line in lines]


def _unsettled(findings: Sequence[Finding]) -> list[Finding]:
    """Without the copies and books whose files are in one work, and the books that are none."""
    joined = [finding.details["works"] for finding in findings if finding.kind == "regrouped"]
    work_of = {file: work for works in joined for work, files in works.items() for file in files}
    decided = {file for finding in findings if finding.kind == "numbered" for file in finding.files}

    def is_settled(finding: Finding) -> bool:
        if finding.details.get("evidence") == ["numbered parts"] and decided.issuperset(finding.files):
            return True
        if finding.details.get("by_spelling"):
            return True
        works = {work_of.get(file) for file in finding.files}
        return finding.details.get("one_work", False) or (len(works) == 1 and None not in works)

    return [f for f in findings if f.kind not in (*COPIES, "same_book") or not is_settled(f)]


def _first_of(found: Sequence[Finding]) -> str:
    return found[0].message + (f" ({len(found) - 1:,} more: run chips audit.)" if len(found) > 1 else "")
