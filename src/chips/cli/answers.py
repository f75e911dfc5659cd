"""Printing the answers of `predict` and `attribute`."""

from typing import TYPE_CHECKING

from chips.atomic import json_text
from chips.report.answer.formats import answers_csv, answers_table, assumption, confidence_source
from chips.report.terminal import printable
from chips.training.console import Console

if TYPE_CHECKING:
    from chips.questions.answered import Answered

_FORMATS = {"table": answers_table, "csv": answers_csv, "json": json_text}


def show_answers(answers: "Answered", format: str, report: str | None, console: Console) -> int:
    """Returns the exit status. Under JSON and CSV, standard output holds the answers alone."""
    print(_FORMATS[format](answers), end="", flush=True)
    accuracy = answers.accuracy.sentence if answers.accuracy else None
    remarks = "\n".join(
        filter(None, (accuracy, confidence_source(answers), assumption(answers[0]["typography"])))
    )
    if format == "table":
        if remarks:
            print(f"\n{printable(remarks)}", flush=True)
        for each in answers:
            for warning in each["warnings"]:
                console.warn(f"{each['file']}: {warning}")
    elif accuracy:
        console.say(accuracy)
    if report:
        console.say(f"Report: {report}")
    return 2 if answers.unreadable else 0
