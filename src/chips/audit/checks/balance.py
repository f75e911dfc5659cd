"""Authors of whom the corpus has far less than of another, in works or in text."""

from collections import Counter
from collections.abc import Sequence

from chips.corpus.records import Document, Finding
from chips.reading.notes import some

_STRONG = 5
_ADVICE = "With authors so unequal, check each one's own scores, and add texts by the smaller."


def find_imbalance(documents: Sequence[Document]) -> list[Finding]:
    """At most one finding, of kind `unequal_authors`."""
    amounts = {"works": Counter(author for author, _ in {(d.author, d.work) for d in documents})}
    amounts["characters"] = Counter()
    for document in documents:
        amounts["characters"][document.author] += len(document.text)
    unequal = {unit: counts for unit, counts in amounts.items() if _far_behind(counts)}
    if not unequal:
        return []
    contrasts = [_contrast(counts, unit, named=3 // len(unequal)) for unit, counts in unequal.items()]
    message = " ".join([*contrasts, _ADVICE])
    details = {
        "authors": sorted({author for counts in unequal.values() for author in _far_behind(counts)}),
        **{unit: dict(sorted(counts.items())) for unit, counts in amounts.items()},
    }
    return [Finding("unequal_authors", (), message, details=details)]


def _far_behind(counts: Counter[str]) -> list[str]:
    """The smallest first."""
    most = max(counts.values(), default=0)
    return sorted((a for a in counts if 0 < _STRONG * counts[a] <= most), key=lambda a: (counts[a], a))


def _contrast(counts: Counter[str], unit: str, named: int) -> str:
    largest = min(counts, key=lambda author: (-counts[author], author))
    smallest = some((f"{author} ({counts[author]:,})" for author in _far_behind(counts)), named)
    return f"{largest} has {counts[largest]:,} {unit}, far more than {smallest}."
