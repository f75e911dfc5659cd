"""Handing the development works to the protocol, and passing on what it tells as it goes."""

from collections.abc import Sequence

from chips.protocol import Development, develop
from chips.selection.bench import Facilities
from chips.selection.events import Choice, Listener
from chips.selection.plan import Plan
from chips.training.console import Console
from chips.training.material import Material


def develop_model(
    material: Material, plan: Plan, facilities: Facilities, disputed: Sequence[str] | None = None
) -> Development:
    corpus = material.corpus
    return develop(
        material.split.development,
        plan,
        corpus.normalisation,
        material.diacritics,
        facilities,
        corpus.common_passages,
        disputed,
    )


class ConsoleListener(Listener):
    def __init__(self, console: Console) -> None:
        self.console = console

    def progress(self, stage: str, done: int, total: int) -> None:
        self.console.progress(stage, done, total)

    def chosen(self, method: str, choice: Choice) -> None:
        if choice.note:
            self.console.warn(choice.note)
