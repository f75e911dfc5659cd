"""`chips audit`."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from chips.atomic import json_text, write_text
from chips.cli.arguments import parse_options
from chips.cli.progress import StandardError
from chips.errors import ChipsError

HELP = """
Usage: chips audit [corpus=NAME] [corpus.path=FOLDER] [format=table|json] [suggest=FILE.csv]

It takes train's corpus.* and split.* keys and its seed, so it shows the works and the split that train
would use. `suggest` writes the grouping with books joined, to edit and pass as corpus.works.
Nothing is trained and no run is written.
"""


@dataclass
class Options:
    format: Literal["table", "json"] = "table"
    suggest: str | None = None


def run(arguments: Sequence[str]) -> int:
    from chips.cli.compose import compose_config

    own = [word for word in arguments if word.partition("=")[0] in Options.__annotations__]
    options = parse_options(Options, own)
    console = StandardError()
    config = compose_config([word for word in arguments if word not in own])
    target = Path(options.suggest).expanduser() if options.suggest else None
    if target and target.exists():
        raise ChipsError(f"suggest={options.suggest} exists and may hold your edits. Give a new file name.")

    from chips.audit import audit_corpus, suggested_works
    from chips.corpus.load import load_corpus
    from chips.report.audit_summary import audit_json, summary, works_csv
    from chips.training.material import prepare, regrouped

    corpus = load_corpus(config.corpus)
    findings = audit_corpus(corpus)
    corpus = regrouped(corpus, findings, config.corpus, config.split)
    try:
        material = prepare(corpus, findings, config.corpus, config.split, config.seed, folds=False)
        corpus = material.corpus
        findings = material.findings
    except ChipsError as error:
        console.warn(f"The corpus cannot be split, so no finding says whether it crosses the split. {error}")
    as_json = options.format == "json"
    print(json_text(audit_json(corpus, findings)).rstrip() if as_json else summary(corpus, findings))
    if target:
        write_text(target, works_csv(suggested_works(corpus, findings)))
        console.say(f"Suggested works: {target}")
    return 0
