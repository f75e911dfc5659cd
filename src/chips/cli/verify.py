"""`chips verify`."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from chips.atomic import json_text
from chips.cli.arguments import corpus_keys, parse_options
from chips.cli.progress import StandardError
from chips.reading.remarks import Remark, warning_fields
from chips.report.text_warnings import Causes
from chips.report.verdict.formats import Answer, answers_csv, answers_table
from chips.verification.sources import check_sources

HELP = """
Usage: chips verify known=FILE_OR_FOLDER input=FILE_OR_FOLDER background=CORPUS [key=value …]
       chips verify cases=FOLDER background=CORPUS [key=value …]

  known       texts that the suspect wrote
  input       the disputed text; each text of a folder gets its own answer
  background  comparable writing by at least 4 other people, with 2 works each: a corpus, a preset's name,
              or a folder of PAN cases with its truth.txt
  cases       a folder of cases in PAN's layout; they are scored if it has a truth.txt
  format      table, json or csv
  report      FILE.html: a page to attach to a statement
  out         the folder for the answers.txt of cases (default: a new one under runs/verify)
  encoding    of the known and disputed texts, when it cannot be told from the files
  workspace   the folder that holds mlruns/ (default: this one)
  corpus.*    how the background is read. corpus.typography=author counts quotes, spacing and line breaks as
              evidence, and corpus.clean=false keeps what the author did not write, in all the texts

If the texts share a genre, period or subject that the background lacks, the ratio is lowered and both figures
are given.
An input or a case that cannot be read is reported and the others are answered; the exit status is then 2.
"""


@dataclass
class Options:
    known: str | None = None
    input: str | None = None
    background: str | None = None
    cases: str | None = None
    format: Literal["table", "json", "csv"] = "table"
    report: str | None = None
    out: str | None = None
    encoding: str | None = None
    workspace: str = "."


def run(arguments: Sequence[str]) -> int:
    keys, others = corpus_keys(arguments)
    options = parse_options(Options, others)
    check_sources(options.known, options.input, options.background, options.cases, options.out)
    console = StandardError()

    from chips.questions.verify import verify

    asked = {key: value for key, value in vars(options).items() if key != "format"}
    result = verify(**asked, corpus=keys, console=console)
    if options.format == "table":
        print(answers_table(result), flush=True)
        Causes(_besides_the_table(result["answers"])).advice().tell(console)
    else:
        print(json_text(result) if options.format == "json" else answers_csv(result["answers"]), end="")
    if result.answers_file:
        console.say(f"Answers: {result.answers_file}")
    if options.report:
        console.say(f"Report: {options.report}")
    return 2 if result.unreadable else 0


def _besides_the_table(answers: Sequence[Answer]) -> Iterator[Answer]:
    """The table of several answers says itself how many do not fit the background."""
    for answer in answers:
        said = map(Remark, answer["warning_kinds"], answer["warnings"])
        kept = [each for each in said if len(answers) == 1 or each.kind != "misfit"]
        yield {**answer, **warning_fields(kept)}
