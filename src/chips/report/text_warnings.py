"""The warnings on disputed texts as they are shown: one for each cause, the gravest first."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from chips.reading.notes import counted
from chips.reading.remarks import ROUTINE, Remark
from chips.report.audit_warnings import Advice

_FILES_NAMED = 3
# The answer is void; the text is not what it seems; no one name fits; the answer is less sure.
_GRAVEST_FIRST = (
    *("no_ratio", "foreign", "in_training", "garbled", "truncated", "unlike_form", "misfit"),
    *("several_hands", "stranger", "one_of_its_kind", "other_kind", "known_spelling", "other_spelling"),
    *("form_of_some", "short_text", "no_diacritics", "other_subject", "near_tie", "methods_disagree"),
)
_RANK = {kind: rank for rank, kind in enumerate(_GRAVEST_FIRST)}
# What follows from a warning, and is not shown beside it.
_EXPLAINS = {
    "foreign": {"stranger", "other_subject", "near_tie", "methods_disagree"},
    "stranger": {"near_tie", "methods_disagree"},
    "near_tie": {"methods_disagree"},
}
# The readers' remarks follow a file's name, and some have it as their subject.
_VERBS = ("is ", "has ", "holds ", "tags ", "seems ", "looks ", "names ")
_FILE_NAME = re.compile(r"\S*\w[.#]\w")


def shown(answer: Mapping[str, Any]) -> list[tuple[str, str]]:
    """(kind, warning), with the notes last."""
    kinds = answer.get("warning_kinds") or answer["warnings"]  # without kinds, each is its own cause
    explained = {other for kind in kinds for other in _EXPLAINS.get(kind, ())}
    said = [
        (kind, text) for kind, text in zip(kinds, answer["warnings"], strict=True) if kind not in explained
    ]
    return sorted(said, key=lambda each: _order(each[0]))


def on_page(answer: Mapping[str, Any], style: str) -> list[str]:
    """The sentences of one `style`: "warning" or "note"."""
    wanted = [text for kind, text in shown(answer) if (kind in ROUTINE) == (style == "note")]
    return [_as_sentence(text) for text in wanted]


@dataclass
class _Cause:
    """`text` is the first text's wording. The files that have the same words are `alike`."""

    text: str
    alike: "_Files"
    others: "_Files"

    def __str__(self) -> str:
        rest = f" The like holds for {self.others}." if self.others.count else ""
        # A verdict's remarks name their files themselves.
        is_named = f"{self.alike}: " in self.text
        return self.text + rest if is_named else f"{self.alike}: {self.text}{rest}"


@dataclass
class _Files:
    """Only the first few are kept, so that a million answers take no more memory than ten."""

    first: list[str] = field(default_factory=list)
    count: int = 0

    def add(self, file: str) -> None:
        self.count += 1
        if len(self.first) < _FILES_NAMED:
            self.first.append(file)

    def __str__(self) -> str:
        names = ", ".join(self.first)
        return names if self.count == len(self.first) else f"{counted(self.count, 'text')} ({names}, …)"


class Causes:
    """Gathers the answers' warnings as they come."""

    def __init__(self, answers: Iterable[Mapping[str, Any]] = ()) -> None:
        # By kind, and by how often the answer has had that kind before.
        self._causes: dict[tuple[str, int], _Cause] = {}
        self.add(answers)

    def add(self, answers: Iterable[Mapping[str, Any]]) -> None:
        for answer in answers:
            earlier: list[str] = []
            for kind, text in shown(answer):
                key = kind, earlier.count(kind)
                earlier.append(kind)
                if key not in self._causes:
                    self._causes[key] = _Cause(text, _Files(), _Files())
                cause = self._causes[key]
                (cause.alike if text == cause.text else cause.others).add(answer["file"])

    def advice(self) -> Advice:
        lines = [Remark(kind, str(cause)) for (kind, _), cause in self._causes.items()]
        lines.sort(key=lambda line: _order(line.kind))
        notes = [line for line in lines if line.kind in ROUTINE]
        return Advice([line for line in lines if line.kind not in ROUTINE], notes)


def _order(kind: str) -> tuple[bool, int]:
    return kind in ROUTINE, _RANK.get(kind, len(_RANK))


def _as_sentence(text: str) -> str:
    if text.startswith(_VERBS):
        return f"The text {text}"
    return text if _FILE_NAME.match(text) else text[:1].upper() + text[1:]
