"""A training's progress, for someone who asked a question and not for a model."""

from chips.training.console import Console

_STAGES = {
    "audit": "Checking the known texts",
    "style: search": "Cross-validating",
    "style: refit": "Fitting, and trying it on strangers",
    "delta: search": "Cross-validating the second opinion",
}


class PlainStages(Console):
    """Names the slow stages in plain words, and keeps quiet about the rest."""

    def __init__(self, console: Console) -> None:
        self._console = console

    def say(self, message: str) -> None:
        self._console.say(message)

    def warn(self, message: str) -> None:
        self._console.warn(message)

    def progress(self, stage: str, done: int, total: int) -> None:
        for name, plain in _STAGES.items():
            if stage.startswith(name):
                self._console.progress(plain + stage.removeprefix(name), done, total)
