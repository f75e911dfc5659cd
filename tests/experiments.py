"""The protocol on generated documents, with the real configs and without MLflow."""

from chips.cli.compose import compose_config
from chips.corpus.records import Document
from chips.protocol import develop
from chips.selection.bench import Facilities
from chips.text.normalise import ROMANIAN_DIACRITICS, Normalisation
from chips.training.config import plan_of
from tests.generated import NAMES, prose


def documents(authors=3, works=8, files=1, **style):
    return [
        Document(
            f"{name}_{work}-{file}.txt",
            name,
            str(work),
            f"{name}__{work}",
            prose(name, f"{work}-{file}", **style),
        )
        for name in NAMES[:authors]
        for work in range(works)
        for file in range(files)
    ]


def developed(given, *overrides, facilities=None):
    plan = plan_of(compose_config(overrides))
    return develop(given, plan, Normalisation(), ROMANIAN_DIACRITICS, facilities or Facilities.plain())
