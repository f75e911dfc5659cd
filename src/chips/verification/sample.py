"""As much of a background as is worth reading, with the same allowance for each author."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from chips.verification.background import Background, Work
from chips.verification.excerpts import BLOCK, LENGTHS

MOST_AUTHORS = 300
_CHARACTERS = 4_000_000
_LEAST_ALLOWANCE = 30_000
_MOST_WORKS = 200
# However long an author's works are, the allowance is spread over this many.
_FEWEST_WORKS = 6


def sampled_works(background: Background) -> list[Work]:
    """Author by author. The texts' digests choose and order them, so that their names do not."""
    by_author = defaultdict(list)
    for work in sorted(background.works, key=lambda work: work.sha256):
        by_author[work.author].append(work)
    authors = _chosen_authors(by_author, background)
    allowance = max(_CHARACTERS // len(authors), _LEAST_ALLOWANCE)
    return [work for author in authors for work in _within(by_author[author], allowance)]


def _chosen_authors(by_author: Mapping[str, Sequence[Work]], background: Background) -> list[str]:
    """Those with several works come first, but half the places are kept for those listed as two people."""
    ranked = sorted(by_author, key=lambda author: len(by_author[author]) == 1)
    couples = [couple for couple in sorted(background.different or ()) if set(couple) <= by_author.keys()]
    listed = [author for couple in couples[: MOST_AUTHORS // 4] for author in couple]
    chosen = set(list(dict.fromkeys(listed + ranked))[:MOST_AUTHORS])
    return [author for author in ranked if author in chosen]


def _within(works: Sequence[Work], allowance: int) -> Iterator[Work]:
    """The middle of each work, until the allowance is spent."""
    longest = min(LENGTHS[-1] * BLOCK, allowance // min(len(works), _FEWEST_WORKS))
    for work in works[:_MOST_WORKS]:
        start = max(len(work.text) - longest, 0) // 2
        yield replace(work, text=work.text[start : start + longest])
        allowance -= min(len(work.text), longest)
        if allowance <= 0:
            return
