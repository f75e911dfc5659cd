"""A sentence for the user with the stable name of its cause, and which of them are routine."""

from collections.abc import Sequence
from typing import Self

# What was done as expected, and needs nothing of the user.
ROUTINE = frozenset(
    {
        "cleaned",
        "grouping",
        "kept_apart",
        "layout",
        "left_out",
        "manifest",
        "numbered",
        "regrouped",
        "respelt",
    }
)
_DONE = ("left out", "removed")
HIDDEN = "hidden, so skipped."
ROWS_AS_WORKS = "Each row counts as a work. Rows of one book then flatter the scores: add a `work` column."


class Remark(str):
    """It is a string, since warnings are released as strings. Its wording may change, and `kind` not."""

    kind: str

    def __new__(cls, kind: str, text: str) -> Self:
        remark = super().__new__(cls, text)
        remark.kind = kind
        return remark

    def __getnewargs__(self) -> tuple[str, str]:  # type: ignore[override]
        return self.kind, str(self)


def kind_of(remark: str) -> str:
    """Cleaning gives plain strings, which say what it left out or what it could not be sure of."""
    if isinstance(remark, Remark):
        return remark.kind
    return kind_on_text("cleaned", remark)


def kind_on_text(kind: str, text: str) -> str:
    """The kind in an answer, for a reader's kind. There the kind alone tells a note from a warning."""
    return "not_cleaned" if kind == "cleaned" and not is_routine(kind, text) else kind


def warning_fields(remarks: Sequence[str]) -> dict[str, list[str]]:
    """As an answer has them."""
    return {"warnings": list(map(str, remarks)), "warning_kinds": list(map(kind_of, remarks))}


def is_routine(kind: str, text: str) -> bool:
    """Whether a finding is a note and not a warning. `text` has no files' names before it."""
    if kind == "cleaned":
        return text.lower().startswith(_DONE)
    if kind == "columns":
        return text.startswith("read ") and ROWS_AS_WORKS not in text
    return kind in ROUTINE or text == HIDDEN
