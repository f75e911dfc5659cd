"""Rules of spelling such as v for u, the words that one rule relates, and a text read without them."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from itertools import combinations
from typing import NamedTuple

from chips.text.edition import plain_characters

# In a rule's surroundings this is the start or the end of the word.
EDGE = " "

_WORD = re.compile(r"([^\W\d_]+(?:'[^\W\d_]+)*)")
_LONGEST_WORD = 24
# Letters that must stay the same around a change of none, one or two letters.
_FEWEST_KEPT = (1, 1, 3)
_REMEMBERED_WORDS = 1 << 18


class Rule(NamedTuple):
    """`old` is read as `new` where it stands between `before` and `after`."""

    old: str
    new: str
    before: str = ""
    after: str = ""

    def __call__(self, word: str) -> str:
        old, new = (self.before + middle + self.after for middle in (self.old, self.new))
        framed = f"{EDGE}{word}{EDGE}"
        while old in framed:
            framed = framed.replace(old, new)
        return framed.strip(EDGE)

    @property
    def narrowness(self) -> int:
        return len(self.before + self.after)

    @property
    def is_merger(self) -> bool:
        """Two letters are one, wherever they stand."""
        return not self.narrowness


@dataclass(frozen=True)
class Respelling:
    """Reads every spelling of a word as one, which may be nobody's own.

    `rules` has the fields of each `Rule`. Only a merger changes the words that are `distinct`, such as "four"
    beside "for".
    """

    romanian: bool
    rules: list[list[str]] = field(default_factory=list)
    distinct: list[str] = field(default_factory=list)

    def __bool__(self) -> bool:
        return bool(self.rules)

    def __call__(self, text: str) -> str:
        return with_words(plain_characters(text, self.romanian), self._as_written) if self else text

    def word(self, word: str) -> str:
        """For a word in lower case and plain characters."""
        for rule in self._rules:
            if rule.old in word and (rule.is_merger or word not in self._distinct):
                word = rule(word) or word
        return word

    def counts(self, words: Counter[str]) -> Counter[str]:
        if not self:
            return words
        read: Counter[str] = Counter()
        for word, count in words.items():
            read[self._as_written(word)] += count
        return read

    @cached_property
    def _as_written(self) -> Callable[[str], str]:
        return lru_cache(_REMEMBERED_WORDS)(lambda word: in_case_of(word, self.word(word.lower())))

    @cached_property
    def _rules(self) -> list[Rule]:
        return [Rule(*rule) for rule in self.rules]

    @cached_property
    def _distinct(self) -> frozenset[str]:
        return frozenset(self.distinct)

    def __reduce__(self) -> tuple[type, tuple]:
        """A worker gets it without what it remembers."""
        return Respelling, (self.romanian, self.rules, self.distinct)


def count_words(text: str, romanian: bool) -> Counter[str]:
    """In lower case and plain characters. An apostrophe inside a word is part of it."""
    return Counter(_WORD.findall(plain_characters(text, romanian).lower()))


def with_words(text: str, spelling: Callable[[str], str]) -> str:
    pieces = _WORD.split(text)
    pieces[1::2] = map(spelling, pieces[1::2])
    return "".join(pieces)


def in_case_of(written: str, word: str) -> str:
    if word == written.lower():
        return written
    if len(written) > 1 and written.isupper():
        return word.upper()
    return word.capitalize() if written[0].isupper() else word


class Neighbours:
    """Finds the words that differ in one place: by a letter, or by two letters for one."""

    def __init__(self, words: Iterable[str]) -> None:
        # Strings, since so many tuples and lists would keep the garbage collector busy for a second.
        self._middles: dict[str, str] = defaultdict(str)
        for word in words:
            for start, middle, end in _cuts(word):
                self._middles[f"{start} {end}"] += f" {middle}"

    def pairs(self) -> Iterator[tuple[str, str, str, str]]:
        """The start that two words share, the middle of each, and the end that they share."""
        for frame, middles in self._middles.items():
            if middles.count(" ") > 1:
                start, end = frame.split(" ")
                for one, other in combinations(middles.split(" ")[1:], 2):
                    if _is_one_change(one, other, end):
                        yield start, one, other, end

    def of(self, word: str) -> Iterator[tuple[str, str, str, str]]:
        """The same for any word, whose middle comes first."""
        for start, middle, end in _cuts(word):
            if others := self._middles.get(f"{start} {end}"):
                for other in others.split(" ")[1:]:
                    if _is_one_change(middle, other, end):
                        yield start, middle, other, end


def rules_for(start: str, old: str, new: str, end: str) -> list[tuple[str, str, str, str]]:
    """The fields of the rules that would make this change, from the narrowest surroundings to the widest."""
    before, after = (EDGE + start)[-1], (end + EDGE)[0]
    surroundings = [(before, after), ("", after), (before, "")]
    if len(end) == 1:
        surroundings.insert(0, ("", end + EDGE))
    if len(old) == len(new) and (old + new).isalpha():
        surroundings.append(("", ""))
    return [(old, new, *around) for around in surroundings]


def _cuts(word: str) -> Iterator[tuple[str, str, str]]:
    for width, fewest in enumerate(_FEWEST_KEPT):
        if fewest <= len(word) - width and len(word) <= _LONGEST_WORD:
            for place in range(len(word) - width + 1):
                yield word[:place], word[place : place + width], word[place + width :]


def _is_one_change(one: str, other: str, end: str) -> bool:
    """Each change counts once: a doubled letter is added after its twin, and no letter stays in a middle."""
    short, long = sorted((one, other), key=len)
    if not short:
        return len(long) == 1 and not end.startswith(long)
    return len(short) == 1 and short not in long
