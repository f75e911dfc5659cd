"""`chips predict`."""

from collections.abc import Sequence
from contextlib import closing
from dataclasses import asdict, dataclass, field
from typing import Literal

from chips.cli.answers import show_answers
from chips.cli.arguments import parse_options
from chips.cli.progress import StandardError

HELP = """
Usage: chips predict model=MODEL input=FILE_OR_FOLDER [key=value …]

  model      NAME@ALIAS, NAME/VERSION or a model's folder
  input      a text, or a folder, zip or table of texts; a chat is a text for each sender
  background texts of the disputed ones' kind by people who are not candidates; for style only
  method     style where it was trained, else combined or chips_f; or any other method of the model
  compare    ask every method too; true unless a method is named
  format     table, json, csv, or jsonl for an answer to a line
  top        how many authors `ranking` keeps (default: all)
  report     FILE.html: a page that explains each answer
  encoding   when it cannot be told from the file
  clean      false also reads what is not the author's: licences, quoted replies, timestamps
  workspace  the folder that holds mlruns/ (default: this one)
  compute    local, or dask for a cluster: the one at compute.address, or else one on this machine
  compute.jobs  the number of worker processes (default: none, or with dask one for each core)

A file or row that cannot be read is reported and the others are answered; the exit status is then 2.
"""


@dataclass
class Options:
    model: str
    input: str
    method: str | None = None
    compare: bool | None = None
    format: Literal["table", "json", "jsonl", "csv"] = "table"
    report: str | None = None
    encoding: str | None = None
    workspace: str = "."
    clean: bool = True
    background: str | None = None
    top: int | None = None
    compute: Literal["local", "dask"] = "local"
    jobs: int | None = field(default=None, metadata={"key": "compute.jobs"})
    address: str | None = field(default=None, metadata={"key": "compute.address"})


def run(arguments: Sequence[str]) -> int:
    options = parse_options(Options, arguments)

    from chips.questions.predict import iter_predict

    console = StandardError()
    keys = {key: value for key, value in asdict(options).items() if key != "format"}
    with closing(console), iter_predict(**keys, console=console) as answers:
        return show_answers(answers, options.format, options.report, console)
