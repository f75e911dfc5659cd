"""What a model keeps of the known texts' spelling, and a disputed text that is spelt otherwise."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from chips.audit.conventions import COMMON_WORDS, EXCEPTIONS, MOSTLY, STRAY
from chips.audit.spelling_survey import Survey
from chips.reading.remarks import Remark
from chips.text.edition import plain_characters
from chips.text.spelling import Neighbours, Respelling, count_words, in_case_of, rules_for, with_words

_MOST_WORDS = 20_000
_REMEMBERED_WORDS = 1 << 17
# In characters. A shorter text has too few words to show a rule.
_SHORTEST_TEXT = 500
_FEWEST_WORDS = 3
# Each word in another form counts 1, and up to 2 more for the times that its usual form was to be expected.
_EVIDENCE = 10
_MOST_EXPECTED = 2
_EXAMPLES = 3


@dataclass(frozen=True)
class Spelling:
    """`respelling` is done to every text that the model reads.

    Where the known texts still differ after it, `unmended` has the two authors who differ most, and
    `examples` some of their words. `words` has the commonest words as written, a line each, with `counts`.
    A model with a method that reads texts as typed changes no word, and so only warns: it `mends` nothing.
    """

    respelling: Respelling
    mends: bool
    unmended: list[str]
    examples: str
    words: NDArray[np.uint8]
    counts: NDArray[np.int64]

    @classmethod
    def of(cls, survey: Survey, mends: bool) -> Self:
        unmended = survey.authors if survey.far_apart or not mends else ()
        common = [(word, count) for word, count in survey.words.most_common(_MOST_WORDS) if count > 1]
        return cls(
            survey.respelling if mends else Respelling(survey.respelling.romanian),
            mends,
            list(unmended),
            survey.examples,
            np.frombuffer("\n".join(word for word, _ in common).encode(), dtype=np.uint8),
            np.array([count for _, count in common], dtype=np.int64),
        )

    def check(self, text: str) -> "Checked":
        variants, conventions = self._lexicon.variants_in(text) if len(text) >= _SHORTEST_TEXT else ({}, 0)
        warnings = [self._about_known()] if self.unmended else []
        is_unmended = conventions > (1 if self.mends else 0)
        if variants:
            warnings.append(self._about_text(variants, is_unmended))
        if variants and self.mends:
            text = with_words(text, lambda word: self._usual_form(word, variants))
        return Checked(text, tuple(warnings), is_unmended or bool(self.unmended))

    def as_written(self, words: str) -> str:
        """Words that the `respelling` gave, in the known texts' usual forms."""
        return (
            with_words(words, lambda word: self._lexicon.written.get(word, word))
            if self.respelling
            else words
        )

    def _usual_form(self, word: str, variants: dict[str, str]) -> str:
        usual = variants.get(plain_characters(word, self.respelling.romanian).lower())
        return in_case_of(word, usual) if usual else word

    def _about_known(self) -> str:
        rest = "Those are read as one, but the rest" if self.mends else "That"
        return Remark(
            "known_spelling",
            f"The known texts differ in spelling, as between {' and '.join(self.unmended)}: {self.examples}. "
            f"{rest} favours any candidate whose edition is like the text's, so the answer may be the "
            "editors' doing. Use editions of one kind.",
        )

    def _about_text(self, variants: dict[str, str], is_unmended: bool) -> str:
        shown = ", ".join(f"“{word}” for “{usual}”" for word, usual in list(variants.items())[:_EXAMPLES])
        start = f"The text's spelling differs from the known texts': {shown}."
        if not is_unmended:
            return Remark("respelt", f"{start} It was read in their spelling.")
        rest = "Such words were read in their spelling, but the rest" if self.mends else "That"
        return Remark(
            "other_spelling", f"{start} {rest} makes the answer less sure. Use editions of one kind."
        )

    @cached_property
    def _lexicon(self) -> "_Lexicon":
        return _Lexicon(self.words.tobytes().decode().split(), self.counts.tolist(), self.respelling)

    def __getstate__(self) -> dict[str, object]:
        return {name: value for name, value in vars(self).items() if name != "_lexicon"}


class Checked(NamedTuple):
    """`text` is in the known texts' spelling. It has `other_spelling` if that could not be done in full."""

    text: str
    warnings: tuple[str, ...]
    other_spelling: bool


class _Change(NamedTuple):
    """From a word to a known `partner`. `cut` has their start, the middle of each, and their end."""

    word: str
    partner: str
    letters: tuple[str, str]
    cut: tuple[str, str, str, str]

    @property
    def is_ending(self) -> bool:
        return not self.cut[-1]


class _Lexicon:
    """The known words as the model reads them. It remembers the neighbours of each word that it meets."""

    def __init__(self, words: Sequence[str], counts: Sequence[int], respelling: Respelling) -> None:
        self._respelling = respelling
        self._counts = respelling.counts(Counter(dict(zip(words, counts, strict=True))))
        self._total = self._counts.total()
        self.written = {respelling.word(word): word for word in reversed(words)}
        self._neighbours = Neighbours(word for word, _ in self._counts.most_common(COMMON_WORDS))
        self._changes = lru_cache(_REMEMBERED_WORDS)(self._changes_of)

    def variants_in(self, text: str) -> tuple[dict[str, str], int]:
        """The usual form of each word in another spelling, commonest first, and the number of conventions."""
        written = count_words(text, self._respelling.romanian)
        words = self._respelling.counts(written)
        conventions = list(self._conventions(words))
        if all(is_ending for _, is_ending in conventions):  # which may be grammar, such as a tense
            return {}, 0
        usual: dict[str, str] = {}
        for letters, is_ending in conventions:
            for change in (change for word in words for change in self._changes(word)[0]):
                if change.letters == letters and (change.is_ending or not is_ending):
                    usual.setdefault(change.word, self.written[change.partner])
        read = ((word, self._respelling.word(word)) for word, _ in written.most_common())
        return {word: usual[own] for word, own in read if own in usual}, len(dict(conventions))

    def _conventions(self, words: Counter[str]) -> Iterator[tuple[tuple[str, str], bool]]:
        """The letters of each change that many words make and few do not, and whether it is an ending."""
        by_letters = defaultdict(list)
        for word in words:
            for change in self._changes(word)[0]:
                if change.partner not in words:
                    by_letters[change.letters].append(change)
        length = words.total()
        likely = {letters for letters, own in by_letters.items() if self._evidence(own, length) >= _EVIDENCE}
        if not likely:
            return
        by_rule = defaultdict(list)
        for change in (change for letters in sorted(likely) for change in by_letters[letters]):
            for rule in rules_for(*change.cut):
                by_rule[rule].append(change)
        every = (change for word in words for side in self._changes(word) for change in side)
        related = Counter(rule for each in every if each.letters in likely for rule in rules_for(*each.cut))
        evidence = {rule: self._evidence(own, length) for rule, own in by_rule.items()}
        explained: set[str] = set()
        for rule in sorted(by_rule, key=lambda rule: -evidence[rule]):
            own = by_rule[rule]
            is_fresh = sum(change.word not in explained for change in own) > len(own) / 2
            if evidence[rule] >= _EVIDENCE and is_fresh and related[rule] <= (1 + EXCEPTIONS) * len(own):
                explained.update(change.word for change in by_letters[rule[:2]])
                yield rule[:2], sum(change.is_ending for change in own) > MOSTLY * len(own)

    def _evidence(self, changes: Sequence[_Change], length: int) -> float:
        if len(changes) < _FEWEST_WORDS:
            return 0
        return sum(
            1 + min(length * self._counts[each.partner] / self._total, _MOST_EXPECTED) for each in changes
        )

    def _changes_of(self, word: str) -> tuple[list[_Change], list[_Change]]:
        """To the words beside which the known texts hardly have it, commonest first, and to the others."""
        rare: list[_Change] = []
        known: list[_Change] = []
        for start, old, new, end in self._neighbours.of(word):
            change = _Change(word, start + new + end, (old, new), (start, old, new, end))
            (rare if self._counts[word] <= STRAY * self._counts[change.partner] else known).append(change)
        return sorted(rare, key=lambda change: -self._counts[change.partner]), known
