"""Passing on what selection tells as it goes."""

from chips.selection.events import Choice, Listener
from chips.training.console import Console


class ConsoleListener(Listener):
    def __init__(self, console: Console) -> None:
        self.console = console

    def progress(self, stage: str, done: int, total: int) -> None:
        self.console.progress(stage, done, total)

    def chosen(self, method: str, choice: Choice) -> None:
        if choice.note:
            self.console.warn(choice.note)
