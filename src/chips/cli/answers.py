"""Printing the answers of `predict` and `attribute`, as they come."""

import json
import sys
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import TYPE_CHECKING, Any

from chips.atomic import json_text
from chips.report.answer.formats import answers_csv, answers_table, assumption, confidence_source
from chips.report.terminal import printable
from chips.report.text_warnings import Causes
from chips.training.console import Console

if TYPE_CHECKING:
    from chips.questions.answered import Answered
    from chips.questions.predict import AnswerStream

Answers = Iterable[dict[str, Any]]

# A table's columns are as wide as their widest cell, so further answers get a further table.
_ROWS_IN_A_TABLE = 10_000
_RANKING = '\n    "ranking": '


def show_answers(
    answers: "Answered | AnswerStream", format: str, report: str | None, console: Console
) -> int:
    """Returns the exit status. Under JSON, JSON Lines and CSV, standard output holds the answers alone."""
    accuracy = measured.sentence if (measured := getattr(answers, "accuracy", None)) else None
    if format == "table":
        _show_tables(answers, accuracy, console)
    else:
        for piece in {"json": _json, "jsonl": _json_lines, "csv": _csv}[format](answers):
            sys.stdout.write(piece)
            sys.stdout.flush()
        if accuracy:
            console.say(accuracy)
    if report:
        console.say(f"Report: {report}")
    return 2 if answers.unreadable else 0


def _json(answers: Answers) -> Iterator[str]:
    """Together, the pieces are `json_text` of the list. A list that was cut short is left open."""
    opening = "["
    for each in answers:
        others = json_text([each | {"ranking": []}]).removeprefix("[").removesuffix("\n]\n")
        yield opening + others.replace(_RANKING + "[]", _RANKING + _indented(each["ranking"]))
        opening = ","
    yield "\n]\n"


def _indented(ranking: list[dict[str, Any]]) -> str:
    """As in `json_text` of a list of answers. Python's own indenting takes half as long as answering."""
    entry, field = "\n" + 6 * " ", "\n" + 8 * " "
    flat = json.dumps(ranking, ensure_ascii=False, allow_nan=False, separators=("," + field, ": "))
    entries = flat[2:-2].split("}," + field + "{")
    return "[" + ",".join(entry + "{" + field + own + entry + "}" for own in entries) + "\n    ]"


def _json_lines(answers: Answers) -> Iterator[str]:
    encode = json.JSONEncoder(ensure_ascii=False, allow_nan=False, check_circular=False).encode
    for each in answers:
        # Some readers of lines end one at these too.
        line = (
            encode(each).replace("\x85", r"\u0085").replace("\u2028", r"\u2028").replace("\u2029", r"\u2029")
        )
        yield line + "\n"


def _csv(answers: Answers) -> Iterator[str]:
    for place, each in enumerate(answers):
        with_header = answers_csv([each])
        yield with_header.partition("\n")[2] if place else with_header


def _show_tables(answers: Answers, accuracy: str | None, console: Console) -> None:
    without_rankings = (each | {"ranking": []} for each in answers)
    by_source: dict[str | None, dict[str, Any]] = {}
    causes = Causes()
    rows = list(islice(without_rankings, _ROWS_IN_A_TABLE))
    while rows:
        following = list(islice(without_rankings, 1))
        print(answers_table(rows), end="\n" if following else "", flush=True)
        by_source |= {each.get("confidence_from"): each for each in rows}
        remarks = accuracy, confidence_source(list(by_source.values())), assumption(rows[0]["typography"])
        if any(remarks) and not following:
            print("\n" + printable("\n".join(filter(None, remarks))), flush=True)
        causes.add(rows)
        rows = following
        rows += islice(without_rankings, _ROWS_IN_A_TABLE - 1)
    causes.advice().tell(console)
