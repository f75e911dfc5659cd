"""Conventions of spelling on which the authors' texts differ, found from those texts alone.

A rule is a convention when, over many words, one author has a form that another never has, and that other has
the rule's other form. Endings fail that test, since everybody uses both forms of them.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from chips.text.spelling import EDGE, Neighbours, Respelling, Rule, rules_for

COMMON_WORDS = 5000

_FEWEST_WORDS = 3
# In nats. One word counts for little, as it may belong to one author's subject.
_EVIDENCE = 12
_MOST_FROM_A_WORD = 3
_FOR_AN_ENDING = 1.25
# Words in which the other author has the form too, as a part of those in which they never have it.
EXCEPTIONS = 0.2
# A slip or a quotation does not make a form an author's.
STRAY = 0.05
# A rule is one of endings when this part of its words change in their last letters.
MOSTLY = 0.7
# Of two rules with much the same words, the one with the narrower surroundings is taken.
_NARROWER = 1.15
# Two letters are one everywhere once they were seen to change in this part of the words that allow it.
_WIDESPREAD = 0.15


@dataclass(frozen=True)
class Convention:
    """`pairs` has words as the first of the `authors` writes them, and as the second does.

    `share` is the part of the first's words that have those forms.
    """

    rule: Rule
    authors: tuple[str, str]
    pairs: list[tuple[str, str]]
    share: float


@dataclass(frozen=True)
class _Tested:
    """`places` are those of the pairs of words whose `side` only the first of the `authors` writes."""

    rule: Rule
    evidence: float
    authors: tuple[int, int]
    places: NDArray[np.intp]
    side: int
    is_ending: bool


def total_counts(counts: dict[str, Counter[str]]) -> Counter[str]:
    total: Counter[str] = Counter()
    for own in counts.values():
        total.update(own)
    return total


class Usage:
    """How often each author has each common word, and the pairs of words that each rule relates."""

    def __init__(self, written: dict[str, Counter[str]], respelling: Respelling) -> None:
        self._authors = list(written)
        self._written = written
        self._respelling = respelling
        self._forms: dict[int, dict[str, str]] = {}
        read = {author: respelling.counts(words) for author, words in written.items()}
        self._sizes = np.array([max(words.total(), 1) for words in read.values()])
        self._words = [word for word, count in total_counts(read).most_common(COMMON_WORDS) if count > 1]
        number = {word: place for place, word in enumerate(self._words)}
        self._counts = np.zeros((len(number), len(read)), dtype=np.int32)
        for author, words in enumerate(read.values()):
            own = list(words.keys() & number.keys())
            self._counts[[number[word] for word in own], author] = [words[word] for word in own]
        letters = Counter("".join(self._words))
        pairs: list[tuple[int, int]] = []
        at_end = []
        related = defaultdict(list)
        for start, old, new, end in Neighbours(self._words).pairs():
            # Towards the shorter form or the commoner letter, so that no rule undoes another.
            if (len(old), letters[new], old) < (len(new), letters[old], new):
                old, new = new, old
            for rule in rules_for(start, old, new, end):
                related[rule].append(len(pairs))
            pairs.append((number[start + old + end], number[start + new + end]))
            at_end.append(not end)
        self._pairs = np.array(pairs, dtype=np.intp).reshape(-1, 2)
        self._at_end = np.array(at_end, dtype=bool)
        self._related = {Rule(*rule): own for rule, own in related.items() if len(own) >= _FEWEST_WORDS}

    def conventions(self, editions_differ: bool) -> Iterator[Convention]:
        """The best attested first. A word is explained once: "speake" is "speak", and so is not "speaks".

        A word's last letters may be grammar, such as a tense. They count only beside another convention.
        """
        tested = sorted(self._tested(), key=lambda each: -each.evidence * _NARROWER**each.rule.narrowness)
        if not editions_differ and all(each.is_ending for each in tested):
            return
        # The change that explains each word, and the pairs that a rule has read as one.
        changes: dict[int, tuple[str, str]] = {}
        done: set[int] = set()
        for each in tested:
            change = each.rule[:2]
            fresh = [
                place
                for place in each.places.tolist()
                if place not in done
                and all(changes.get(word, change) == change for word in self._pairs[place])
            ]
            if len(fresh) >= max(_FEWEST_WORDS, len(each.places) / 2):
                rule = self._widened(each, [other for other in tested if other.rule[:2] == change])
                done.update(self._related[rule])
                changes |= dict.fromkeys(self._pairs[self._related[rule], 0].tolist(), change)
                yield self._convention(rule, each)

    def distinct(self, conventions: Sequence[Convention]) -> Iterator[str]:
        """The words that a rule would turn into other words: both its authors often have both forms."""
        for convention in conventions:
            if not convention.rule.is_merger:
                pairs = self._pairs[self._related[convention.rule]]
                counts = self._counts[pairs][:, :, [self._authors.index(a) for a in convention.authors]]
                is_real = (counts.min(axis=1) > STRAY * counts.max(axis=1)).all(axis=1)
                yield from (self._words[word] for word in pairs[is_real, 0])

    def _widened(self, tested: _Tested, alike: Sequence[_Tested]) -> Rule:
        """Old print has v first in a word and u inside it, and a last e after many letters."""
        rule = tested.rule
        merger = Rule(rule.old, rule.new)
        if tested.is_ending:
            letters = {each.rule.before for each in alike if each.is_ending} - {""}
            return Rule(rule.old, rule.new, "", EDGE) if len(letters) > 1 or rule.is_merger else rule
        seen = {place for each in alike for place in each.places.tolist()}
        is_merger = merger in self._related and len(seen) > _WIDESPREAD * len(self._related[merger])
        return merger if is_merger else rule

    def _tested(self) -> Iterator[_Tested]:
        """Every rule at once, each between the two authors who differ most in it."""
        from scipy import sparse  # late, as the audit must import quickly

        if not self._related:
            return
        edges = np.cumsum([0, *map(len, self._related.values())])
        places = np.concatenate(list(self._related.values()))
        rule_of = np.repeat(np.arange(len(self._related)), np.diff(edges))
        members = sparse.csr_array((np.ones(len(places)), places, edges), (len(edges) - 1, len(self._pairs)))
        old, new = self._counts[self._pairs[:, 0]], self._counts[self._pairs[:, 1]]
        has = old + new > 0
        shares = old / np.maximum(old + new, 1)
        usual = shares.sum(axis=1, keepdims=True) / has.sum(axis=1, keepdims=True)
        leaning = members @ ((shares - usual) * has) / np.sqrt(members @ has + 1)
        most, least = leaning.argmax(axis=1), leaning.argmin(axis=1)
        rules = list(self._related)
        # The more authors there are, the further apart two of them lie by chance.
        needed = _EVIDENCE + 2 * math.log(len(self._authors) / 2)
        for side, (forms, others, first, second) in enumerate(
            [(old, new, most, least), (new, old, least, most)]
        ):
            here, there = (places, first[rule_of]), (places, second[rule_of])
            is_exception = forms[there] > STRAY * others[there]
            alone = (
                self._stands_in(forms[here], others[here], others[there], here[1], there[1]) & ~is_exception
            )
            surprise = np.minimum(_surprise(forms[here], others[here], others[there]), _MOST_FROM_A_WORD)
            words, exceptions, evidence = (
                np.bincount(rule_of, each) for each in (alone, is_exception & has[here], surprise * alone)
            )
            evidence -= _MOST_FROM_A_WORD * exceptions
            for rule in np.flatnonzero((evidence >= needed) & (exceptions <= EXCEPTIONS * words)):
                own = slice(edges[rule], edges[rule + 1])
                authors = int(first[rule]), int(second[rule])
                telling = places[own][alone[own]]
                is_ending = bool(self._at_end[telling].mean() > MOSTLY)
                if not is_ending or evidence[rule] >= _FOR_AN_ENDING * needed:
                    yield _Tested(rules[rule], float(evidence[rule]), authors, telling, side, is_ending)

    def _stands_in(
        self, form: NDArray, other: NDArray, elsewhere: NDArray, first: int | NDArray, second: int | NDArray
    ) -> NDArray:
        """Whether the first author's `form` makes up for their lack of the `other`, which the second has."""
        expected = elsewhere * self._sizes[first] / self._sizes[second]
        apart, together = (np.abs(np.sqrt(count) - np.sqrt(expected)) for count in (other, other + form))
        return (form > STRAY * other) & (together < apart) & (form > STRAY * expected)

    def _convention(self, rule: Rule, tested: _Tested) -> Convention:
        first, second = tested.authors
        pairs = self._pairs[self._related[rule]][:, [tested.side, 1 - tested.side]]
        (form, other), (stray, elsewhere) = self._counts[pairs][:, :, [first, second]].T
        alone = np.flatnonzero(
            self._stands_in(form, other, elsewhere, first, second) & (stray <= STRAY * elsewhere)
        )
        commonest = pairs[alone[np.argsort(-np.minimum(form, elsewhere)[alone], kind="stable")]]
        words = [
            (self._as_written(own, first), self._as_written(partner, second)) for own, partner in commonest
        ]
        authors = self._authors[first], self._authors[second]
        return Convention(rule, authors, words, float(form[alone].sum() / self._sizes[first]))

    def _as_written(self, word: int, author: int) -> str:
        """In that author's commonest form, if earlier rules have changed it."""
        if not self._respelling:
            return self._words[word]
        if author not in self._forms:
            own = self._written[self._authors[author]].most_common()
            self._forms[author] = {self._respelling.word(form): form for form, _ in reversed(own)}
        return self._forms[author][self._words[word]]


def _surprise(form: NDArray, other: NDArray, other_elsewhere: NDArray) -> NDArray[np.float64]:
    """Minus the logarithm of Fisher's chance that every use of a form falls to the first of two authors."""
    from scipy.special import gammaln

    own = form + other
    everything = own + other_elsewhere
    return gammaln(everything + 1) - gammaln(everything - form + 1) - gammaln(own + 1) + gammaln(other + 1)
