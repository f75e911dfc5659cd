"""A `style` model of authors with habits that a reader could name."""

from dataclasses import replace
from functools import cache

from chips.cli.compose import compose_config
from chips.protocol import develop
from chips.selection.bench import Facilities
from chips.text.normalise import AsTyped, Normalisation
from chips.training.config import plan_of
from tests.experiments import documents
from tests.generated import prose


def planted_text(author, work, characters=2500):
    """Alba says "upon". Brad says "whilst", and types a space before a comma."""
    habit = {"Alba": " upon ", "Brad": " whilst , "}.get(author, ", ")
    return prose(author, work, characters, contrast=0.5).replace(", ", habit)


@cache
def planted_model(typography="editor"):
    given = [replace(each, text=planted_text(each.author, int(each.title))) for each in documents(3, 7)]
    keys = ["model=style", "selection=quick", "selection.folds=2", f"corpus.typography={typography}"]
    normalisation = AsTyped() if typography == "author" else Normalisation()
    return develop(given, plan_of(compose_config(keys)), normalisation, "", Facilities.plain()).model
