"""A corpus's spelling: its conventions, the reading that mends them, and how much that leaves over."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from chips.audit.conventions import Convention, Usage, total_counts
from chips.corpus.records import Document
from chips.text.spelling import Respelling, count_words

# These bound the work, whatever the corpus: so many authors are read, and so many characters in all.
_MOST_AUTHORS = 100
_MOST_CHARACTERS = 2_000_000
_SHORTEST_PIECE = 2000
# A word that two rules change, such as "fauour", is found once the first is read away.
_ROUNDS = 2

# Old and modern spelling differ by this many conventions, or by two in this part of the words.
_MANY_CONVENTIONS = 3
_LARGE_SHARE = 0.015

_EXAMPLES = 4


@dataclass(frozen=True)
class Survey:
    """`words` counts the words that were read, as they are written.

    `far_apart` are two authors whose spelling differs by more than the `respelling` mends.
    """

    conventions: list[Convention]
    respelling: Respelling
    words: Counter[str]
    far_apart: tuple[str, str] | None

    @property
    def authors(self) -> tuple[str, ...]:
        """The two who differ most, if any do."""
        commonest = max(self.conventions, key=lambda convention: convention.share, default=None)
        return self.far_apart or (commonest.authors if commonest else ())

    @property
    def examples(self) -> str:
        """Such as "haue/have, doe/do", in the order of the `authors`: a pair of each convention in turn."""
        pairs = []
        for rank in range(_EXAMPLES):
            for each in sorted(self.conventions, key=lambda convention: -convention.share):
                is_reversed = each.authors[0] == self.authors[1] or each.authors[1] == self.authors[0]
                pairs += [pair[::-1] if is_reversed else pair for pair in each.pairs[rank : rank + 1]]
        return ", ".join(map("/".join, pairs[:_EXAMPLES]))


def survey_spelling(documents: Sequence[Document], romanian: bool) -> Survey:
    texts = defaultdict(list)
    for document in sorted(documents, key=lambda document: document.file):
        texts[document.author].append(document.text)
    authors = sorted(sorted(texts, key=lambda author: -sum(map(len, texts[author])))[:_MOST_AUTHORS])
    return _survey(tuple((a, _sample(texts[a], _MOST_CHARACTERS // len(authors))) for a in authors), romanian)


def _sample(texts: Sequence[str], most: int) -> str:
    """The same part of each text, from its middle. Of many short texts, only some."""
    texts = texts[:: len(texts) * _SHORTEST_PIECE // most + 1] if sum(map(len, texts)) > most else texts
    part = min(most / max(sum(map(len, texts)), 1), 1)
    return "\n".join(
        text[int(len(text) * (1 - part) / 2) : int(len(text) * (1 + part) / 2)] for text in texts
    )


@lru_cache(maxsize=1)  # a question's audit and its training ask the same
def _survey(samples: tuple[tuple[str, str], ...], romanian: bool) -> Survey:
    written = {author: count_words(text, romanian) for author, text in samples}
    respelling = Respelling(romanian)
    conventions: list[Convention] = []
    for _ in range(_ROUNDS):
        usage = Usage(written, respelling)
        if not (found := list(usage.conventions(bool(conventions)))):
            break
        # Of one round's rules, -ie for -y must come before the last e goes.
        conventions += sorted(found, key=lambda each: -len(each.rule.old))
        respelling = replace(
            respelling,
            rules=[list(each.rule) for each in conventions],
            distinct=sorted({*respelling.distinct, *usage.distinct(found)}),
        )
    return Survey(conventions, respelling, total_counts(written), _furthest_apart(conventions))


def _furthest_apart(conventions: Sequence[Convention]) -> tuple[str, str] | None:
    """Two authors, if the spelling differs so widely that no few rules can cover it."""
    is_wide = len(conventions) > 1 and sum(each.share for each in conventions) >= _LARGE_SHARE
    if not is_wide and len(conventions) < _MANY_CONVENTIONS:
        return None
    shares: dict[tuple[str, str], float] = defaultdict(float)
    for each in conventions:
        shares[min(each.authors), max(each.authors)] += each.share
    return max(shares, key=shares.__getitem__)
