"""What an exploration says in a terminal, and warns of."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from chips.exploration.collection import Collection
from chips.reading.notes import some
from chips.report.audit_summary import warnings
from chips.report.audit_warnings import Advice, Reading
from chips.report.overview.figures.fonts import missing_fonts
from chips.report.overview.folder import PAGE
from chips.report.overview.subject import Subject
from chips.report.terminal import number, printable, text_table

_MOST_LISTED = 30
_FEWEST_STEADY_WORDS = 1000


def exploration_notes(collection: Collection) -> Sequence[str]:
    return Advice.on(collection.findings, Reading.EDITION_PROOF).notes


def exploration_warnings(collection: Collection, subject: Subject, missing: frozenset[str]) -> list[str]:
    """`missing` are the characters that no font has."""
    analysis = subject.analysis
    lines = warnings(
        [finding for finding in collection.findings if finding.kind != "unattributed"], Reading.EDITION_PROOF
    )
    if related := sum(bool(text.marks) for text in analysis.texts):
        lines.append(
            f"{related:,} texts are copies of others or parts of one book, and group for that reason. "
            "They are marked “copy” or “book”."
        )
    if short := [text.file for text in analysis.texts if text.words and text.words < _FEWEST_STEADY_WORDS]:
        lines.append(
            f"Delta is unsteady on texts of under {_FEWEST_STEADY_WORDS:,} {analysis.unit}, and there "
            f"{'is' if len(short) == 1 else 'are'} {len(short):,}: {some(short, 3)}."
        )
    if analysis.words < analysis.settings.words:
        culled = " survive the culling" if analysis.settings.culling else " are there to compare"
        lines.append(f"Only {analysis.words:,} {analysis.unit}{culled}, not {analysis.settings.words:,}.")
    if len(analysis.texts) == 2:
        lines.append("Delta measures texts against the others, so two are always far apart. Add more texts.")
    if missing:
        lines.append(missing_fonts(missing))
    return lines


def summary(result: Mapping[str, Any]) -> str:
    """A few texts are all listed. Of many, those without an author are."""
    texts = result["texts"]
    author_of = {text["file"]: text["author"] or "-" for text in texts}
    listed = texts if len(texts) <= _MOST_LISTED else [text for text in texts if not text["author"]]
    rows = [
        (t["file"], author_of[t["file"]], t["nearest"], author_of[t["nearest"]], number(t["distance"], 3))
        for t in listed[:_MOST_LISTED]
    ]
    lines = [text_table(("text", "author", "nearest", "its author", "distance"), rows), ""] if rows else []
    if len(rows) < len(texts):
        lines.append(f"The page lists the neighbours of all {len(texts):,} texts.")
    lines += [
        f"Nearest-neighbour accuracy: {number(result['nearest_neighbour_accuracy'], 3)}",
        f"Adjusted Rand index:        {number(result['adjusted_rand_index'], 3)}",
        printable(f"Page: {Path(result['out'], PAGE)}"),
    ]
    return "\n".join(lines)
