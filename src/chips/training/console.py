"""How a training speaks to whoever started it."""

from collections.abc import Iterator
from contextlib import contextmanager


class Console:
    """Is told of progress and warnings. This one is silent: subclass it, and pass yours as `console`."""

    def progress(self, stage: str, done: int, total: int) -> None:
        """Called at the start of a stage and after each of its tasks."""

    def say(self, message: str) -> None:
        """A step of the run."""

    def warn(self, message: str) -> None:
        """Something that the user should weigh."""

    def note(self, message: str) -> None:
        """Something routine that was done to the texts."""
        self.say(f"Note: {message}")


@contextmanager
def stage(console: Console, name: str) -> Iterator[None]:
    """A stage that is one task."""
    console.progress(name, 0, 1)
    yield
    console.progress(name, 1, 1)
