"""The answers as tables or as CSV."""

from collections.abc import Sequence
from typing import Any

from chips.reading.notes import listed
from chips.report.answer.formats import percent
from chips.report.spreadsheet import csv_text
from chips.report.terminal import printable, text_table

Answer = dict[str, Any]

NOBODY = "none of the candidates"
# A section of which its chief hand has less is called mixed.
MOSTLY = 0.8

_OPENING = 40


def hand_name(author: str | None) -> str:
    return NOBODY if author is None else author


def probability(value: float | None) -> str:
    return "-" if value is None else percent(value)


def shares(answer: Answer) -> list[tuple[str | None, float]]:
    """By author, as the passages have them."""
    authors = dict.fromkeys(passage["author"] for passage in answer["passages"])
    return list(zip(authors, answer["shares"].values(), strict=True))


def summary(answer: Answer) -> str:
    count = len(answer["changes"])
    first = answer["passages"][0]
    if not answer["searched"]:
        return "It could not be searched for a change of hand."
    if answer["calibration"] and not count:
        return "No change of style was found."
    if not count:
        return f"No change of hand was found. It is like {hand_name(first['author'])} throughout."
    hands = listed([f"{hand_name(author)} ({percent(share)})" for author, share in shares(answer)])
    what = "style" if answer["calibration"] else "hand"
    return f"The {what} changes {'once' if count == 1 else f'{count} times'}, between {hands}."


def answers_table(answers: Sequence[Answer]) -> str:
    blocks = []
    for answer in answers:
        blocks.append(printable(f"{answer['file']}: {summary(answer)}"))
        if answer["changes"] or answer["passages"][0]["probability"] is not None:
            blocks.append(_passages_table(answer))
        if answer["changes"] and answer["sections"]:
            rows = [
                (
                    each["label"],
                    hand_name(each["author"]),
                    probability(each["probability"]),
                    f"{each['share']:.0%}",
                )
                for each in answer["sections"]
            ]
            blocks.append(text_table(("section", "hand", "probability", "its share"), rows))
    return "\n\n".join(blocks) + "\n"


def _passages_table(answer: Answer) -> str:
    starts = ["", *(f"{c['earliest']:,} to {c['latest']:,} ({c['evidence']})" for c in answer["changes"])]
    rows = [
        (
            *(f"{each['start']:,}", f"{each['end']:,}", hand_name(each["author"])),
            *(probability(each["probability"]), start, each["opening"][:_OPENING]),
        )
        for each, start in zip(answer["passages"], starts, strict=True)
    ]
    return text_table(("start", "end", "hand", "probability", "may start at", "opening"), rows)


def sections_csv(answers: Sequence[Answer]) -> str:
    """A text without sections of its own gives its passages, without labels."""
    columns = ("label", "start", "end", "author", "probability", "share", "nearest")
    rows = (
        (answer["file"], *map(({"label": "", "share": 1.0} | each).get, columns))
        for answer in answers
        for each in answer["sections"] or answer["passages"]
    )
    return csv_text(("file", *columns), rows)
