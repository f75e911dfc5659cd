"""`chips predict`."""

import os
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from chips.atomic import json_text, write_text
from chips.cli.arguments import parse_options
from chips.cli.progress import StandardError
from chips.errors import ChipsError
from chips.report.answer.formats import answers_csv, answers_table

HELP = """
Usage: chips predict model=MODEL input=FILE_OR_FOLDER [key=value …]

  model      NAME@ALIAS, NAME/VERSION or a model's folder
  input      a text, or a folder, zip or table of texts
  method     combined where it was trained, else chips_f; or any other method of the model
  compare    ask every method too; true unless a method is named
  format     table, json or csv
  report     FILE.html: a page that explains each answer
  encoding   when it cannot be told from the file
  workspace  the folder that holds mlruns/ (default: this one)

A file that cannot be read is reported and the others are answered; the exit status is then 2.
"""

_MOST_THREADS = 4


@dataclass
class Options:
    model: str
    input: str
    method: str | None = None
    compare: bool | None = None
    format: Literal["table", "json", "csv"] = "table"
    report: str | None = None
    encoding: str | None = None
    workspace: str = "."


def run(arguments: Sequence[str]) -> int:
    options, console = parse_options(Options, arguments), StandardError()
    source, report = Path(options.input).expanduser(), options.report and Path(options.report).expanduser()
    if report and (report.suffix.lower() not in (".html", ".htm") or report.resolve() == source.resolve()):
        raise ChipsError(
            f"report={options.report} must be an .html file other than the input, such as answer.html."
        )

    from chips.attribution.answers import answer, checked_method
    from chips.reading.disputed import read_inputs
    from chips.tracking.loading import load

    model = load(options.model, options.workspace)
    checked_method(model, options.method)
    inputs, findings = read_inputs(
        source, model.writing.normalisation, options.encoding, model.writing.alphabet
    )
    for finding in findings:
        console.warn(finding.message)
    if not inputs:
        raise ChipsError(
            f"input={options.input} holds no text that can be read. Give a text, HTML, TEI or DOCX file."
        )
    with ThreadPoolExecutor(min(os.cpu_count() or 1, _MOST_THREADS)) as pool:
        answers = answer(model, inputs, options.method, options.compare, pool.map)
    print(
        {"table": answers_table, "csv": answers_csv, "json": json_text}[options.format](answers),
        end="",
        flush=True,
    )
    if options.format == "table":
        for each in answers:
            for warning in each["warnings"]:
                console.warn(f"{each['file']}: {warning}")
    if report:
        from chips.report.answer.page import answer_page

        write_text(report, answer_page(model, options.model, inputs, answers))
        console.say(f"Report: {report}")
    return 2 if any(finding.kind == "unreadable" for finding in findings) else 0
