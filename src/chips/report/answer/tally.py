"""The counts that head the answer page. They cover every text, however few the page lists."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from chips.attribution.form import Form

_MOST_NAMED = 30
_FIRST_FEW = 20


@dataclass
class Tally:
    """`by_author` leaves out the `strangers`, the texts `in_several_hands` and those `unlike` in form."""

    texts: int = 0
    by_author: Counter[str] = field(default_factory=Counter)
    strangers: int = 0
    in_several_hands: int = 0
    unlike: int = 0

    def add(self, forms: Iterable[Form], answers: Iterable[dict[str, Any]]) -> None:
        for form, answer in zip(forms, answers, strict=True):
            is_stranger = answer["known_author"] is False
            self.texts += 1
            self.strangers += is_stranger
            self.in_several_hands += bool(answer.get("hands"))
            self.unlike += form.unlike
            if not (is_stranger or answer.get("hands") or form.unlike):
                self.by_author[answer["author"]] += 1

    def commonest(self) -> tuple[list[tuple[str, int]], list[int]]:
        """The authors worth naming, with their counts, and the counts of the others."""
        ordered = self.by_author.most_common()
        named = _MOST_NAMED if len(ordered) <= _MOST_NAMED else _FIRST_FEW
        return ordered[:named], [count for _, count in ordered[named:]]
