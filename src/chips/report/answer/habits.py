"""The telling words, phrases and marks as rows of a table, each quoted from the text."""

import unicodedata
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from chips.attribution.occurrences import Span
from chips.attribution.telling_habits import KINDS, LACKING, LAYOUT, MARK, PHRASE, WORD, Habit
from chips.report.answer.passages import Highlight
from chips.text.edition import takes_spaces
from chips.text.words import CAPITALISED, LOWER, UPPER

# Characters on each side of a quoted feature. One of a script without spaces says far more than a letter.
_AROUND = 30
_AROUND_UNSPACED = 12
_HARDLY = 0.15
_HEADINGS = {
    WORD: "Words",
    PHRASE: "Phrases",
    MARK: "Marks",
    LACKING: "Missing from the text",
    LAYOUT: "Typing",
}
_UNSPACED_HEADINGS = _HEADINGS | {WORD: "Characters", PHRASE: "Pairs"}
_SIGNS = str.maketrans({LOWER: "word", CAPITALISED: "Word", UPPER: "WORD", " ": "␣", "\n": "↵", "\t": "⇥"})
_MARK_NAMES = {
    ",": "comma", ".": "full stop", ";": "semicolon", ":": "colon", "-": "dash or hyphen", '"': "any quote",
    "'": "apostrophe", "…": "ellipsis",
}  # fmt: skip


@dataclass(frozen=True)
class Quotation:
    before: str
    found: str
    after: str


@dataclass(frozen=True)
class HabitRow:
    """`rates` are in 1,000; `strength` is a part of the strongest row's.

    `expected` is how often a text this long would have it at the rate of the author who uses it more.
    Words are `one_sided` when one of the two authors hardly has them, as happens with an edition's spellings.
    """

    label: str
    name: str
    count: int
    rates: list[str]
    strength: float
    expected: float
    quotations: list[Quotation]
    one_sided: bool = False


@dataclass(frozen=True)
class HabitsView:
    """`groups` has, for "author" and for "rival", the rows under each heading."""

    groups: dict[str, dict[str, list[HabitRow]]]
    unspaced: bool
    highlights: list[Highlight]


def habits_view(text: str, habits: Sequence[Habit]) -> HabitsView:
    letters = [character for character in text[:2000] if character.isalpha()]
    unspaced = 2 * sum(map(takes_spaces, letters)) < len(letters)
    headings = _UNSPACED_HEADINGS if unspaced else _HEADINGS
    strongest = max((abs(habit.pull) for habit in habits), default=1.0)
    view = HabitsView({"author": {}, "rival": {}}, unspaced, [])
    for habit in sorted(habits, key=lambda habit: KINDS.index(habit.kind)):
        side = "author" if habit.pull > 0 else "rival"
        view.groups[side].setdefault(headings[habit.kind], []).append(_row(text, habit, strongest, unspaced))
        if habit.kind in (WORD, PHRASE):
            # A word may speak for an author by being rare. Each use of it then points to the other.
            user = "author" if habit.rates[1] > habit.rates[2] else "rival"
            view.highlights.extend((start, end, user) for start, end in habit.spans)
    return view


def _row(text: str, habit: Habit, strongest: float, unspaced: bool) -> HabitRow:
    around = _AROUND_UNSPACED if unspaced else _AROUND
    quoted = habit.spans[:1]
    if quoted and habit.spans[-1][0] - quoted[0][1] > around:
        quoted.append(habit.spans[-1])
    return HabitRow(
        label=_label(text, habit),
        name="" if habit.kind == LAYOUT else _MARK_NAMES.get(habit.spelling, ""),
        count=habit.count,
        rates=[_per_thousand(rate) for rate in habit.rates],
        strength=abs(habit.pull) / strongest,
        expected=max(habit.rates[1:]) * habit.symbols,
        quotations=[_quotation(text, span, around, unspaced) for span in quoted],
        one_sided=habit.spelling.isalpha() and min(habit.rates[1:]) < _HARDLY * max(habit.rates[1:]),
    )


def _label(text: str, habit: Habit) -> str:
    """As the text mostly writes it, where it has it: the model's own spelling is nobody's."""
    if habit.kind == LAYOUT:
        return "".join(map(_visible, habit.spelling.translate(_SIGNS)))
    written = Counter(" ".join(text[start:end].split()) for start, end in habit.spans)
    if written:
        return written.most_common(1)[0][0]
    first, _, second = habit.spelling.partition(" ")
    spaced = first[-1] not in "'-(" and takes_spaces(second[:1] or " ")
    return habit.spelling if spaced else first + second


def _visible(character: str) -> str:
    return f"[U+{ord(character):04X}]" if unicodedata.category(character)[0] in "CZ" else character


def _per_thousand(rate: float) -> str:
    return "0" if not rate else "<0.1" if rate < 0.00005 else f"{1000 * rate:.1f}"


def _quotation(text: str, span: Span, around: int, unspaced: bool) -> Quotation:
    """Without the word that each outer end cuts."""
    start, end = span
    before = text[max(start - around, 0) : start].replace("\n", " ")
    after = text[end : end + around].replace("\n", " ")
    if start > around:
        before = "…\xa0" + (before if unspaced else before.split(" ", 1)[-1])
    if end + around < len(text):
        after = (after if unspaced else after.rsplit(" ", 1)[0]) + "\xa0…"
    return Quotation(before, text[start:end], after)
