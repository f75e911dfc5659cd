"""Gathers what goes wrong while reading, so that all of it is said at once and each thing once."""

from collections.abc import Iterable

from chips.corpus.records import Finding
from chips.errors import ChipsError


class UnreadableError(ChipsError):
    """One file cannot be read. The message gives the cause and the remedy; the caller adds the name."""


class SkippedError(ChipsError):
    """One file is left out, and the others are none the worse for it."""


def some(names: Iterable[str], most: int = 5) -> str:
    """The first few names, and how many more there are."""
    listed = list(names)
    rest = f" and {len(listed) - most:,} more" if len(listed) > most else ""
    return ", ".join(listed[:most]) + rest


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


class Notes:
    """Problems stop a run; findings do not. Files with the same remark share one entry."""

    def __init__(self) -> None:
        self._remarks: dict[tuple[str, str], list[str]] = {}
        self._findings: list[Finding] = []
        self._problems: list[str] = []

    def remark(self, kind: str, file: str, text: str) -> None:
        self._remarks.setdefault((kind, text), []).append(file)

    def refuse(self, file: str, error: ChipsError) -> None:
        self.remark("skipped" if isinstance(error, SkippedError) else "unreadable", file, str(error))

    def find(self, kind: str, files: Iterable[str], message: str) -> None:
        self._findings.append(Finding(kind, tuple(files), message))

    def problem(self, message: str) -> None:
        self._problems.append(message)

    @property
    def findings(self) -> list[Finding]:
        remarks = [
            Finding(kind, tuple(files), f"{some(files)}: {text}")
            for (kind, text), files in self._remarks.items()
        ]
        return remarks + self._findings

    @property
    def problems(self) -> list[str]:
        """Unlike a finding's message, these name enough files to mend them in one go."""
        unreadable = [
            f"{some(files, 40)}: {text}"
            for (kind, text), files in self._remarks.items()
            if kind == "unreadable"
        ]
        return unreadable + self._problems

    def raise_problems(self) -> None:
        problems = self.problems
        if len(problems) == 1:
            raise ChipsError(problems[0])
        if problems:
            raise ChipsError(f"The corpus has {len(problems)} problems:\n- " + "\n- ".join(problems))
