"""A signature or notice that nothing marks, known by its recurring at the end of one sender's mails."""

from collections import Counter
from collections.abc import Iterator, Sequence

from chips.reading.cleaning import mail_marks as marks

WHAT = "a signature or notice that recurs under its sender's mails"

_MOST_LINES = 30
_FEWEST_MAILS = 3
# A recurring sentence that is shorter than this is the sender's own formula.
_SHORTEST_NOTICE = 120

Ending = tuple[str, ...]


def without_recurring_endings(texts: Sequence[str]) -> list[str]:
    """`texts` are one sender's. Greetings such as `Thanks, Ana` stay."""
    # A mail is often kept in several folders, and a copy shows nothing.
    distinct = {tuple(text.split()): text for text in texts}.values()
    counts = Counter(ending for text in distinct for _, ending in _endings(text.split("\n")))
    return [_without_ending(text, counts, len(distinct)) for text in texts]


def _endings(lines: list[str]) -> Iterator[tuple[int, Ending]]:
    """Each with the line at which it starts, shortest first. A circular differs only in its greeting."""
    written = [at for at, line in enumerate(lines) if line.strip()]
    has_greeting = (
        bool(written) and len(lines[written[0]].split()) <= 4 and lines[written[0]].strip()[-1] in ",:-"
    )
    ending: Ending = ()
    for at in reversed(written[1 + has_greeting :][-_MOST_LINES:]):
        ending = (" ".join(lines[at].split()), *ending)
        yield at, ending


def _without_ending(text: str, counts: Counter[Ending], mails: int) -> str:
    lines = text.split("\n")
    recurring = [(at, ending) for at, ending in _endings(lines) if counts[ending] > 1]
    for at, ending in reversed(recurring):
        is_set_off = not lines[at - 1].strip() or marks.is_rule(lines[at])
        if _is_signature(ending, counts[ending]) or (
            is_set_off and _is_notice(ending, counts[ending], mails)
        ):
            return "\n".join(lines[:at]).rstrip() + "\n"
    return text


def _is_signature(ending: Ending, count: int) -> bool:
    """Names, titles and numbers, perhaps above a notice or a motto."""
    first = ending[0]
    is_greeting = first.endswith((",", "!")) or (len(first.split()) == 1 and first.rstrip(".").isalpha())
    if is_greeting or _is_prose(first):
        return False
    card = [line for line in ending if not _is_prose(line)]
    if any(map(marks.CONTACT.search, card)):
        return count >= _FEWEST_MAILS or len(card) >= 3
    return count >= _FEWEST_MAILS and len(card) >= 2 and len(card) == len(ending)


def _is_notice(ending: Ending, count: int, mails: int) -> bool:
    is_long = sum(map(len, ending)) >= _SHORTEST_NOTICE and (len(ending[0]) > 50 or marks.is_rule(ending[0]))
    return is_long and count >= max(_FEWEST_MAILS, mails / 2)


def _is_prose(line: str) -> bool:
    small = marks.small_words(line)
    return small > 3 or (small > 0 and line.endswith((".", "?", "!", ",")))
