"""`chips attribute`."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Literal

from chips.cli.answers import show_answers
from chips.cli.arguments import corpus_keys, parse_options
from chips.cli.progress import StandardError
from chips.corpus.many_authors import MANY_AUTHORS

HELP = """
Usage: chips attribute known=CORPUS [input=FILE_OR_FOLDER] [key=value …]

  known              texts whose authors are known: a folder for each author, files named
                     Author_Title.txt, a zip or a table; or a preset such as sotu
  input              the disputed text, or a folder, zip or table of them. Without it, the texts
                     in `known` whose author is unknown, anonymous, disputed or not named
  background         texts of the disputed one's kind by people who are not candidates. They need no
                     authors, and keep a candidate from winning by genre alone
  report             FILE.html: a page that explains each answer
  format             table, json or csv
  top                how many authors each ranking keeps (default: all)
  corpus.typography  editor: the forms of quotes, dashes and spacing are ignored (the default)
                     author: the authors typed the texts, so those are evidence
  corpus.clean       false also reads what is not the author's: licences, quoted replies, timestamps
  corpus.name        the model is registered as chips-NAME
  corpus.*           the other keys of `chips train`, such as corpus.authors or corpus.merge_books
  encoding           of the input, when it cannot be told from the file
  workspace          the folder that gets mlruns/ (default: this one)

It trains on all the known texts, and reuses that model until they or the settings change.
An input file that cannot be read is reported and the others are answered; the exit status is then 2.

Example: chips attribute known=known input=letter.txt report=answer.html
"""


@dataclass
class Options:
    known: str
    input: str | None = None
    format: Literal["table", "json", "csv"] = "table"
    report: str | None = None
    encoding: str | None = None
    workspace: str = "."
    background: str | None = None
    top: int | None = None


def run(arguments: Sequence[str]) -> int:
    corpus, others = corpus_keys(arguments)
    options = parse_options(Options, others)

    from chips.questions.attribute import attribute

    console = StandardError()
    keys = {key: value for key, value in asdict(options).items() if key != "format"}
    if options.format != "json" and options.top is None:
        keys["top"] = MANY_AUTHORS  # only the page shows a ranking then, and no more of it than this
    answers = attribute(**keys, corpus=corpus, console=console)
    return show_answers(answers, options.format, options.report, console)
