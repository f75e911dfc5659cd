"""`predict`'s answers as a table or as CSV."""

from collections.abc import Sequence
from typing import Any

from chips.report.spreadsheet import csv_text
from chips.report.terminal import text_table

Answers = Sequence[dict[str, Any]]


def percent(probability: float) -> str:
    """No calibration supports a claim of certainty."""
    return ">99%" if probability > 0.99 else "<1%" if probability < 0.01 else f"{probability:.0%}"


def answers_table(answers: Answers) -> str:
    rows = [
        (
            each["file"],
            each["author"],
            "-" if each["probability"] is None else percent(each["probability"]),
            "; ".join(each["candidates"] or "-"),
            {True: "yes", False: "NO", None: "-"}[each["known_author"]],
            each["method"],
        )
        for each in answers
    ]
    return (
        text_table(("file", "author", "probability", "candidates (95%)", "known author", "method"), rows)
        + "\n"
    )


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
    ]
    rows = (
        [
            *(each["file"], each["author"], each["method"], each["ranking"][0]["score"], each["probability"]),
            *("; ".join(each["candidates"] or ()), each["known_author"], *each["by_method"].values()),
            " ".join(each["warnings"]),
        ]
        for each in answers
    )
    return csv_text(header, rows)
