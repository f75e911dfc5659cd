"""The page: each text's band, sections, telling words, and the words at each change."""

from collections.abc import Mapping, Sequence
from typing import Any

from chips.report.overview.figures.saving import Drawn
from chips.report.overview.svg_file import inline_svg
from chips.report.page import render
from chips.report.segments import formats
from chips.report.segments.band import MOST_NUMBERED, colours
from chips.segmentation.answers import Divided
from chips.segmentation.cutting import words_around
from chips.segmentation.passages import UNKNOWN

# A figure costs time and a text several screens, so a large folder gets them for its first texts only.
DETAILED = 12

_QUOTED = 320


def segments_page(
    found: Sequence[Divided],
    figures: Sequence[Drawn],
    warnings: Sequence[str],
    model: str | None,
    works: Mapping[str, int] | None,
) -> str:
    """`figures` go with the first texts. `works` counts those of each of `model`'s authors."""
    return render(
        "segments.html",
        answers=[each.answer for each in found],
        details=[
            _detail(each, figure, n) for n, (each, figure) in enumerate(zip(found, figures, strict=False))
        ],
        warnings=warnings,
        model=model,
        works=works,
        formats=formats,
    )


def _detail(divided: Divided, figure: Drawn, number: int) -> dict[str, Any]:
    answer = divided.answer
    description = f"The hands along the text. {formats.summary(answer)}"
    return {
        "answer": answer,
        "figure": inline_svg(figure.files["svg"], f"band-{number}", description),
        "colours": colours(answer),
        "words": {None if hand == UNKNOWN else hand: own for hand, own in answer["words"].items()},
        "changes": [
            (
                change,
                _where(change["at"], answer["sections"]),
                *words_around(divided.work.text, change["at"], _QUOTED),
            )
            for change in answer["changes"][:MOST_NUMBERED]
        ],
    }


def _where(place: int, sections: Sequence[dict[str, Any]]) -> str:
    for section in sections:
        if section["start"] <= place < section["end"]:
            return f"{'at the start of' if place == section['start'] else 'within'} {section['label']}"
    return ""
