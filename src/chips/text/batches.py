"""Short texts are measured many at a time, since each call to NumPy has a fixed cost."""

from collections.abc import Iterator, Sequence

# In characters: small enough for a batch's arrays to stay in the processor's cache.
_FITS_THE_CACHE = 40_000


def in_batches(texts: Sequence[str], characters: int = _FITS_THE_CACHE) -> Iterator[Sequence[str]]:
    """Consecutive texts, about that many characters at a time. A long text is not divided."""
    first = 0
    filled = 0
    for last, text in enumerate(texts, start=1):
        filled += len(text) + 1
        if filled >= characters or last == len(texts):
            yield texts[first:last]
            first = last
            filled = 0
