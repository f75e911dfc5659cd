"""Runs every kind of cleaning on a text, and says what was left out."""

from collections.abc import Callable
from dataclasses import dataclass, field

# What each step leaves out. A step that finds nothing returns None.
_STEPS: tuple[tuple[str, Callable[[str], str | None]], ...] = ()


@dataclass(frozen=True)
class Cleaned:
    """`remarks` say what was left out, in words that many files can share. Without any, nothing was."""

    text: str = field(repr=False)
    remarks: tuple[str, ...] = ()


def left_out(what: str) -> str:
    return f"left out {what}. To read everything, set corpus.clean=false (clean=false in predict)."


def clean_text(text: str) -> Cleaned:
    """One raw string, cleaned. It may come out empty."""
    remarks = []
    for what, step in _STEPS:
        if (kept := step(text)) is not None:
            text = kept
            remarks.append(left_out(what))
    return Cleaned(text, tuple(remarks))
