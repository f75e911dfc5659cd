"""`chips segment`."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from chips.atomic import json_text
from chips.cli.arguments import corpus_keys, parse_options
from chips.cli.progress import StandardError
from chips.report.segments.formats import answers_table, sections_csv
from chips.report.text_warnings import Causes

HELP = """
Usage: chips segment input=FILE_OR_FOLDER [known=CORPUS] [key=value …]

  input       the text; each text of a folder gets its own answer
  known       texts by the candidates, as for `chips attribute`. Without them, the hands are called A, B, …
  background  works of the text's kind by other people, each in one hand. Without `known`, they set the rate
              of false alarms
  join        true takes the files of `input` as one work's chapters, in natural order
  format      table, json, or csv for the text's acts, scenes or chapters
  report      FILE.html: a page, with its figure beside it as FILE-figure.pdf, .svg and .png
  encoding    of the input, when it cannot be told from the file
  workspace   the folder that gets mlruns/ (default: this one)
  corpus.*    how `known` is read. corpus.clean=false keeps what the author did not write, in all the texts

An input file that cannot be read is reported and the others are answered; the exit status is then 2.

Example: chips segment input=play.xml known=playwrights report=play.html
"""


@dataclass
class Options:
    input: str
    known: str | None = None
    background: str | None = None
    join: bool = False
    format: Literal["table", "json", "csv"] = "table"
    report: str | None = None
    encoding: str | None = None
    workspace: str = "."


def run(arguments: Sequence[str]) -> int:
    keys, others = corpus_keys(arguments)
    options = parse_options(Options, others)
    console = StandardError()

    from chips.questions.segment import segment

    asked = {key: value for key, value in vars(options).items() if key != "format"}
    result = segment(**asked, corpus=keys, console=console)
    if options.format == "json":
        print(json_text(result), end="")
    else:
        print(
            (answers_table if options.format == "table" else sections_csv)(result["answers"]),
            end="",
            flush=True,
        )
        Causes(result["answers"]).advice().tell(console)
    if options.report:
        console.say(f"Report: {options.report}")
    return 2 if result.unreadable else 0
