"""What the findings come to: a warning for each cause, with its remedy, and a note for what is routine."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import TYPE_CHECKING, Self

from chips.reading.findings import Finding
from chips.reading.notes import counted, some
from chips.reading.remarks import Remark, is_routine
from chips.report.audit_wording import (
    COPIES,
    HEADINGS,
    MISREAD,
    cases,
    gravity,
    group_by_kind,
    printable,
    remark_of,
    under_two_authors,
)
from chips.selection.plan import is_style_alone

if TYPE_CHECKING:
    from chips.training.console import Console

_MOST_WARNINGS = 8
_FILES_NAMED = 2
# In letters. A greeting is not worth a warning; a licence is.
_LONGEST_FORMULA = 300
# In characters. A name that is rarer than once in so many is not among a text's common words.
_RARE_NAME = 5_000


class Reading(Enum):
    """How the texts are going to be read. What no method sees needs no warning."""

    AS_TYPED = auto()
    EDITION_PROOF = auto()
    # Edition-proof, and with two spellings of a word as one.
    RESPELT = auto()

    @classmethod
    def of(cls, methods: Collection[str]) -> "Reading":
        return cls.RESPELT if is_style_alone(methods) else cls.AS_TYPED


@dataclass(frozen=True)
class Advice:
    """The `warnings` come gravest first. The `notes` ask for nothing."""

    warnings: list[Remark]
    notes: list[Remark]

    @classmethod
    def on(cls, findings: Sequence[Finding], reading: Reading = Reading.AS_TYPED) -> Self:
        """Pass `corpus.findings` too: they say what is already joined."""
        noticed = [finding for finding in _unsettled(findings) if _is_noticed(finding, reading)]
        routine = [finding for finding in noticed if _is_routine(finding, reading)]
        lines = list(_warnings([finding for finding in noticed if not _is_routine(finding, reading)]))
        if not any(finding.details.get("common_passages") for finding in routine):
            lines += _boilerplate(noticed)
        if len(lines) > _MOST_WARNINGS:
            rest = f"{len(lines) - _MOST_WARNINGS + 1} more warnings: run chips audit."
            lines[_MOST_WARNINGS - 1 :] = [Remark("more", rest)]
        return cls(_printable(lines), _printable(list(_notes(routine))))

    @classmethod
    def on_known_texts(cls, findings: Sequence[Finding], answers_follow: bool = True) -> Self:
        """For a question's model. Texts without an author are expected, and an answer warns of spelling."""
        said = [finding for finding in findings if finding.kind != "unattributed"]
        if answers_follow:
            said = [f for f in said if f.kind != "spelling" or f.details["regular"]]
        advice = cls.on(said, Reading.RESPELT)
        aside = [Remark(f.kind, f.message) for f in findings if f.kind == "unattributed"]
        return cls(advice.warnings, _printable(aside) + advice.notes)

    def tell(self, console: "Console") -> None:
        for line in self.warnings:
            console.warn(line)
        for line in self.notes:
            console.note(line)


def warnings(findings: Sequence[Finding], reading: Reading = Reading.AS_TYPED) -> list[str]:
    """At most eight lines, gravest first."""
    return list(map(str, Advice.on(findings, reading).warnings))


def _warnings(findings: Sequence[Finding]) -> Iterator[Remark]:
    """What makes a label or a text wrong, then what flatters the scores, then what may sway them."""
    by_kind = group_by_kind(findings)
    copies = sorted((f for kind in COPIES for f in by_kind.get(kind, [])), key=gravity)
    if mislabelled := [finding for finding in copies if under_two_authors(finding)]:
        yield Remark(
            "mislabelled",
            f"The same text is under different authors ({cases(mislabelled)}). {mislabelled[0].message} "
            "Remove the file whose author is wrong, or cut the shared passage.",
        )
    yield from (_first_of(by_kind[kind]) for kind in MISREAD if kind in by_kind)
    if copies := [f for f in copies if not under_two_authors(f) and f.details.get("joins", True)]:
        yield Remark(
            "shared_text",
            f"Separate works share text ({cases(copies)}), which flatters the scores. {copies[0].message} "
            "Remove one, or make them one work on one side (corpus.merge_books=true, corpus.works).",
        )
    if books := by_kind.get("same_book"):
        yield Remark(
            "same_book",
            f"Parts of one book count as separate works ({cases(books)}), which flatters the scores. "
            f"{books[0].message} Join them with corpus.merge_books=true or corpus.works.",
        )
    if names := by_kind.get("author_name"):
        yield Remark(
            "author_name",
            f"The author's name opens or closes {_files([finding.files[0] for finding in names])}, and may "
            "be learnt in place of the style. Remove bylines and signatures.",
        )
    for finding in by_kind.get("spelling", []):
        yield Remark(
            "spelling",
            f"{finding.message} That can pass for the authors' own habits: use editions of one kind. If the "
            "authors chose these forms, set corpus.typography=author.",
        )
    if marks := by_kind.get("typography"):
        yield Remark(
            "typography",
            f"Typography gives authors away ({cases(marks)}). {marks[0].message} "
            "Bring the files to one convention.",
        )
    yield from (_first_of(by_kind[kind]) for kind in ("cleaned", "unequal_authors") if kind in by_kind)
    yield from (_first_of(found) for kind, found in by_kind.items() if kind not in (*HEADINGS, *MISREAD))


def _boilerplate(findings: Sequence[Finding]) -> list[Remark]:
    found = [f for f in findings if f.kind == "boilerplate" and f.details["letters"] > _LONGEST_FORMULA]
    return [_first_of(found)] if found else []


def _notes(findings: Sequence[Finding]) -> Iterator[Remark]:
    for kind, found in group_by_kind(findings).items():
        if kind == "spelling":
            yield Remark(kind, f"{found[0].message} Such forms were read as one.")
        elif kind == "author_name":
            files = _files([finding.files[0] for finding in found])
            yield Remark(kind, f"The author's name opens or closes {files}, and was read with the rest.")
        elif kind == "cleaned":
            # Passages that many files share are a surprise, and must not hide behind a book's licence.
            passages = [finding for finding in found if finding.details.get("common_passages")]
            others = [finding for finding in found if finding not in passages]
            yield from (_first_of(own) for own in (others, passages) if own)
        else:
            yield _first_of(found)


def _is_noticed(finding: Finding, reading: Reading) -> bool:
    """Whether the methods could be swayed by it. A passing mention of a name is only in the audit's list."""
    details = finding.details
    if finding.kind == "author_name":
        return bool(details.get("first_line") or details.get("last_line"))
    return reading is Reading.AS_TYPED or not details.get("folded")


def _is_routine(finding: Finding, reading: Reading) -> bool:
    if finding.kind == "spelling":
        return reading is Reading.RESPELT and finding.details["regular"]
    if finding.kind == "author_name":
        is_rare = finding.details["count"] * _RARE_NAME < finding.details.get("characters", 0)
        return is_rare and reading is not Reading.AS_TYPED
    return is_routine(finding.kind, remark_of(finding))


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


def _first_of(found: Sequence[Finding]) -> Remark:
    first = found[0]
    said = first.message
    if len(first.files) > _FILES_NAMED and remark_of(first) != said:
        said = f"{_files(first.files)}: {remark_of(first)}"
    more = f" ({len(found) - 1:,} more: run chips audit.)" if len(found) > 1 else ""
    return Remark(first.kind, said + more)


def _files(files: Sequence[str]) -> str:
    return f"{counted(len(files), 'file')} ({some(files, _FILES_NAMED)})"


def _printable(lines: Sequence[Remark]) -> list[Remark]:
    return [Remark(line.kind, printable(line)) for line in lines]
