"""Which of the app's cases a run belongs to. Does not import MLflow."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

CASE_TAG = "case"

_case: ContextVar[str | None] = ContextVar("case", default=None)


@contextmanager
def marked_runs(case: str) -> Iterator[None]:
    """The runs that the block starts are tagged from their creation, so that a killed one is found too."""
    before = _case.set(case)
    try:
        yield
    finally:
        _case.reset(before)


def case_tags() -> dict[str, str]:
    case = _case.get()
    return {} if case is None else {CASE_TAG: case}
