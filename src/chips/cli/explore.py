"""`chips explore`."""

import os
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Literal

from chips.atomic import json_text
from chips.cli.arguments import corpus_keys, parse_options
from chips.cli.progress import StandardError
from chips.exploration.settings import MOST_TEXTS, Settings

HELP = f"""
Usage: chips explore texts=CORPUS [key=value …]

  texts      a folder, zip, manifest or table of texts, with or without authors; a preset such as
             sotu; or stylo's table_with_frequencies.txt. From 2 to {MOST_TEXTS:,} texts
  words      how many of the commonest words are compared (1000)
  distance   cosine (the default) or burrows
  culling    keep only the words that this percentage of the texts have (0)
  colour     a column of the manifest or table, such as genre (default: the author)
  out        the folder for the page, figures and tables (default: a new one under runs/)
  format     table or json
  corpus.*   the reading keys of `chips train`, such as corpus.authors, corpus.encoding, corpus.clean
  workspace  the folder that gets mlruns/ and runs/ (default: this one)

It writes one page, index.html, with a dendrogram, a consensus tree, a map, the distances, each text's
nearest neighbours and each author's preferred words; every figure as PDF, SVG and PNG; and stylo's tables.

Example: chips explore texts=sotu out=overview
"""


@dataclass
class Options:
    texts: str
    words: int = 1000
    distance: Literal["cosine", "burrows"] = "cosine"
    culling: int = 0
    colour: str | None = None
    out: str | None = None
    format: Literal["table", "json"] = "table"
    workspace: str = "."


def run(arguments: Sequence[str]) -> int:
    corpus, others = corpus_keys(arguments)
    options = parse_options(Options, others)
    Settings(options.words, options.distance, options.culling)  # refuses a mistake before the slow imports

    from chips.questions.explore import explore
    from chips.report.overview.summary import summary

    keys = asdict(options)
    del keys["format"]
    result = explore(**keys, corpus=corpus, console=StandardError(), parallel=(os.cpu_count() or 1) > 1)
    print(json_text(result).rstrip() if options.format == "json" else summary(result))
    return 0
