"""The page: figures, neighbours, scores and files."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial

from chips.exploration.collection import Collection
from chips.report.overview.colouring import one_line
from chips.report.overview.subject import MOST_GROUPS, MOST_LABELLED, MOST_ZETA_PANELS, Subject
from chips.report.overview.summary import exploration_notes
from chips.report.overview.svg_file import inline_svg
from chips.report.page import render
from chips.version import __version__

_ROWS_SHOWN = 40


@dataclass(frozen=True)
class Named:
    label: str
    colour: str
    starred: bool


@dataclass(frozen=True)
class Row:
    """`astray` says that the nearest text has another named author."""

    text: Named
    words: int | None
    neighbours: Sequence[tuple[Named, float]]
    astray: bool


def overview_page(
    title: str,
    collection: Collection,
    subject: Subject,
    svgs: Mapping[str, bytes],
    files: Mapping[str, str],
    warnings: Sequence[str],
) -> str:
    """`files` says what each file beside the page is for."""
    analysis = subject.analysis
    rows = _rows(subject)
    authors = {text.author for text in analysis.texts if text.author}
    return render(
        "overview.html",
        title=title,
        collection=collection,
        subject=subject,
        analysis=analysis,
        authors=len(authors),
        words=sum(text.words or 0 for text in analysis.texts),
        figures={name: partial(inline_svg, svg, name) for name, svg in svgs.items()},
        rows=[rows[text] for text in analysis.tree.order],
        starred=[row for row in rows if row.text.starred],
        without_segments=sorted(authors - {each.author for each in subject.preferences}),
        files=files,
        warnings=warnings,
        notes=exploration_notes(collection),
        one_line=one_line,
        rows_shown=_ROWS_SHOWN,
        most_labelled=MOST_LABELLED,
        most_groups=MOST_GROUPS,
        most_panels=MOST_ZETA_PANELS,
        version=__version__,
    )


def _rows(subject: Subject) -> list[Row]:
    analysis = subject.analysis
    colouring = subject.colouring
    named = list(
        map(Named, colouring.labels, (group.colour for group in colouring.groups), colouring.starred)
    )
    rows = []
    for number, text in enumerate(analysis.texts):
        others = analysis.neighbours[number]
        neighbours = [(named[other], float(analysis.distances[number, other])) for other in others]
        astray = bool(text.author) and analysis.texts[others[0]].author not in (None, text.author)
        rows.append(Row(named[number], text.words, neighbours, astray))
    return rows
