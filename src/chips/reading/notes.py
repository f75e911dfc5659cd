"""Gathers what goes wrong while reading, so that all of it is said at once and each thing once."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from chips.errors import ChipsError
from chips.reading.findings import Finding
from chips.reading.remarks import Remark, kind_of, kind_on_text

_CLUES = ("skipped", "similar_authors", "author_label", "left_out", "unattributed", "columns", "layout")


class UnreadableError(ChipsError):
    """One file cannot be read. The message gives the cause and the remedy; the caller adds the name."""


class SkippedError(ChipsError):
    """One file is left out, and the others are none the worse for it."""


def some(names: Iterable[str], most: int = 5) -> str:
    """The first few names, and how many more there are."""
    every = list(names)
    rest = f" and {len(every) - most:,} more" if len(every) > most else ""
    return ", ".join(every[:most]) + rest


def listed(things: Sequence[str]) -> str:
    """`a, b and c`."""
    return " and ".join(filter(None, [", ".join(things[:-1]), *things[-1:]]))


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def with_their_files(remarks: Iterable[tuple[str, str]]) -> list[Remark]:
    """Of (file, remark), each remark once, after its files' names."""
    files: dict[str, list[str]] = {}
    for file, remark in remarks:
        files.setdefault(remark, []).append(file)
    return [Remark(kind_of(remark), f"{some(own)}: {remark}") for remark, own in files.items()]


class Notes:
    """Problems stop a run; findings do not. Files with the same remark share one entry."""

    def __init__(self) -> None:
        self._remarks: dict[tuple[str, str], dict[str, None]] = {}
        self._findings: list[Finding] = []
        self._problems: list[str] = []

    def remark(self, kind: str, file: str, text: str) -> None:
        self._remarks.setdefault((kind, text), {})[file] = None

    def refuse(self, file: str, error: ChipsError) -> None:
        self.remark("skipped" if isinstance(error, SkippedError) else "unreadable", file, str(error))

    def find(
        self, kind: str, files: Iterable[str], message: str, details: Mapping[str, Any] | None = None
    ) -> None:
        self._findings.append(Finding(kind, tuple(files), message, details=details or {}))

    def problem(self, message: str) -> None:
        self._problems.append(message)

    def rename(self, names: Mapping[str, str]) -> None:
        self._remarks = {key: {names.get(f, f): None for f in files} for key, files in self._remarks.items()}

    def forget(self, files: set[str]) -> None:
        """Drop the remarks on files that turn out not to be used."""
        kept = {key: {f: None for f in own if f not in files} for key, own in self._remarks.items()}
        self._remarks = {key: own for key, own in kept.items() if own}

    def take(self, files: set[str], except_kind: str = "") -> dict[str, list[str]]:
        """The remarks on these files, as `by_file` has them. They are then dropped."""
        taken: dict[str, list[str]] = {}
        # A remark keeps its place even without files, so the order does not depend on which go together.
        for (kind, text), own in self._remarks.items():
            for file in own.keys() & files:
                del own[file]
                if kind != except_kind:
                    taken.setdefault(file, []).append(Remark(kind_on_text(kind, text), text))
        return taken

    def absorb(self, other: "Notes", prefix: str, key: str) -> None:
        """Take over the notes on a second path, which the setting `key` names."""
        for (kind, text), files in other._remarks.items():
            for file in files:
                self.remark(kind, prefix + file, text)
        self._findings += other._findings
        self._problems += [f"{key}: {problem}" for problem in other._problems]

    def by_file(self, except_kind: str = "") -> dict[str, list[str]]:
        remarks: dict[str, list[str]] = {}
        for (kind, text), files in self._remarks.items():
            for file in files if kind != except_kind else ():
                remarks.setdefault(file, []).append(text)
        return remarks

    @property
    def findings(self) -> list[Finding]:
        remarks = [
            Finding(kind, tuple(files), f"{some(files)}: {text}")
            for (kind, text), files in self._remarks.items()
            if files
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
        """A run that stops shows no findings, so those that may explain a problem go with it."""
        problems = self.problems
        if not problems:
            return
        listed = f"The corpus has {len(problems)} problems:\n- " + "\n- ".join(problems)
        clues = [f"\nNote: {f.message}" for f in self.findings if f.kind in _CLUES]
        raise ChipsError((problems[0] if len(problems) == 1 else listed) + "".join(clues[:10]))
