"""A training in a few lines of Markdown, for MLflow's pages. Users' names stand in code spans."""

import re
from dataclasses import dataclass

from chips.corpus.records import Split
from chips.evaluation.predictions import Predictions
from chips.protocol import Development
from chips.reading.notes import counted
from chips.report.page import legible
from chips.report.terminal import command_line


@dataclass(frozen=True)
class Facts:
    corpus: str
    split: Split
    typography: str
    development: Development
    held_out: Predictions | None
    look: int | None
    look_reason: str | None
    model_name: str
    model_version: int

    @property
    def model(self) -> str:
        return f"{self.model_name}/{self.model_version}"


def of_run(facts: Facts, page: str | None) -> str:
    where = f" Under Artifacts, {code(page)} tells the whole story." if page else ""
    return "\n\n".join([f"Trained {code(facts.model)}. {_what(facts)}{where}", _figures(facts), _use(facts)])


def of_version(facts: Facts) -> str:
    promote = ["chips", "promote", f"model={facts.model}", *([] if facts.look else ["allow_untested=true"])]
    champion = f"To make it the champion: {code(command_line(*promote))}"
    return "\n\n".join([_what(facts), _figures(facts), _use(facts), champion])


def of_model(facts: Facts) -> str:
    opening = (
        f"CHiPS's authorship models of {code(facts.corpus)}. Each training adds a locked version, and "
        f"`chips promote` makes one the champion. The latest is version {facts.model_version}:"
    )
    return "\n\n".join([opening, _figures(facts), _use(facts)])


def of_experiment(facts: Facts) -> str:
    opening = (
        f"CHiPS's runs on {code(facts.corpus)}. A training is a parent run, with its searches, trials, folds "
        f"and test under it. The latest made {code(facts.model)}:"
    )
    return "\n\n".join([opening, _figures(facts), _use(facts)])


def code(text: str) -> str:
    """A span that nothing in `text` can end, so that it is shown as it is."""
    line = " ".join(legible(text).splitlines())
    fence = "`" * (1 + max(map(len, re.findall("`+", line)), default=0))
    padding = " " if "`" in line else ""
    return f"{fence}{padding}{line}{padding}{fence}"


def _what(facts: Facts) -> str:
    model = facts.development.model
    works = counted(len({document.work for document in facts.split.development}), "work")
    return (
        f"It names the author of a text among {counted(len(model.authors), 'author')}, learnt from {works} "
        f"of {code(facts.corpus)}, and answers with {code(model.default_method)}, under "
        f"`corpus.typography={facts.typography}`."
    )


def _figures(facts: Facts) -> str:
    method = facts.development.model.default_method
    if facts.held_out:
        reason = f" ({code(facts.look_reason)})" if facts.look_reason else ""
        test = f"- **Held out, look {facts.look}**{reason}: {_scores(facts.held_out, method)}"
    else:
        test = f"- **Held out**: {'the test was not opened' if facts.split.test else 'no works'}, so no look"
    out_of_fold = facts.development.out_of_fold
    return f"{test}\n- **Out of fold**: {_scores(out_of_fold, method) if out_of_fold else 'not measured'}"


def _scores(predictions: Predictions, method: str) -> str:
    own = predictions.metrics()[method]
    return (
        f"{own['correct']:,} of {own['total']:,} works right ({own['accuracy']:.1%}), "
        f"macro-F1 {own['macro_f1']:.3f}"
    )


def _use(facts: Facts) -> str:
    return (
        f"To ask it: {code(command_line('chips', 'predict', f'model={facts.model}', 'input=FILE_OR_FOLDER'))}"
    )
