"""The counts that head the answer page. They cover every text, however few the page lists."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from chips.attribution.form import Form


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
