"""The answers as a table or as CSV."""

from collections.abc import Sequence
from typing import Any

from chips.report.spreadsheet import csv_text
from chips.report.terminal import text_table

Answers = Sequence[dict[str, Any]]

# After `warnings`, so that the earlier columns keep their places.
_LATER_COLUMNS = ("stranger_share", "other_subject", "typography", "id", "confidence_from")
# A longer list of candidates is no longer read, and makes the table too wide.
_MOST_LISTED = 12
_FIRST_FEW = 3
_ASSUMPTIONS = {
    "editor": "Typography was taken as an editor's: the forms of quotes and dashes, spacing and line breaks "
    "were ignored. For texts that their authors typed, set corpus.typography=author.",
    "author": "Typography was taken as the authors' own: the forms of quotes and dashes, spacing and line "
    "breaks counted as evidence. For printed or edited texts, set corpus.typography=editor.",
}
_CARRIED = "Confidence {} from a calibration learnt on other corpora, since {}."
_SOURCES = {
    "other corpora": _CARRIED.format(
        "comes", "the known works are too few, or too unlike the text, to give it"
    ),
    "both": _CARRIED.format("comes partly", "the known works are few, or the text is somewhat unlike them"),
}


def confidence_source(answers: Answers) -> str | None:
    """A sentence, unless the known texts gave all the confidence."""
    sources = {each.get("confidence_from") for each in answers} - {None}
    if sources <= {"known texts"}:
        return None
    return _SOURCES["other corpora" if sources == {"other corpora"} else "both"]


def percent(probability: float) -> str:
    """No calibration supports a claim of certainty."""
    return ">99%" if probability > 0.99 else "<1%" if probability < 0.01 else f"{probability:.0%}"


def assumption(typography: str | None) -> str | None:
    return _ASSUMPTIONS[typography] if typography else None


def answers_table(answers: Answers) -> str:
    return text_table(*shown_rows(answers)) + "\n"


def shown_rows(answers: Answers) -> tuple[list[str], list[list[str]]]:
    """The table's header and cells."""
    header = ["file", "author", "probability", "candidates (95%)", "known author", "method"]
    rows = [
        [
            each["file"],
            each["author"],
            "-" if each["probability"] is None else percent(each["probability"]),
            _first_few(each["candidates"] or ["-"]),
            {True: "yes", False: "NO", None: "-"}[each["known_author"]],
            each["method"],
        ]
        for each in answers
    ]
    if any(each.get("hands") for each in answers):
        header.append("hands")
        rows = [[*row, "; ".join(a["hands"] or "-")] for row, a in zip(rows, answers, strict=True)]
    if any(each.get("id") is not None for each in answers):
        header.append("id")
        rows = [[*row, "-" if a["id"] is None else a["id"]] for row, a in zip(rows, answers, strict=True)]
    return header, rows


def _first_few(candidates: Sequence[str]) -> str:
    if len(candidates) <= _MOST_LISTED:
        return "; ".join(candidates)
    return f"{'; '.join(candidates[:_FIRST_FEW])} and {len(candidates) - _FIRST_FEW:,} more"


def answers_csv(answers: Answers) -> str:
    methods = list(answers[0]["by_method"]) if answers else []
    header = [
        "file",
        "author",
        "method",
        "score",
        "probability",
        "candidates",
        "known_author",
        *methods,
        "warnings",
        *_LATER_COLUMNS,
        "hands",
    ]
    rows = (
        [
            *(each["file"], each["author"], each["method"], each["ranking"][0]["score"], each["probability"]),
            *("; ".join(each["candidates"] or ()), each["known_author"], *each["by_method"].values()),
            " ".join(each["warnings"]),
            *(each.get(column) for column in _LATER_COLUMNS),
            "; ".join(each.get("hands") or ()),
        ]
        for each in answers
    )
    return csv_text(header, rows)
