"""Short texts are measured many at a time, since each call to NumPy has a fixed cost."""

from collections.abc import Iterator, Sequence

# In characters: small enough for a batch's arrays to stay in the processor's cache.
_BATCH = 40_000


def batches(texts: Sequence[str]) -> Iterator[Sequence[str]]:
    """The texts in order, in runs of about one size. A long text is not divided."""
    start = 0
    size = 0
    for end, text in enumerate(texts, 1):
        size += len(text)
        if size >= _BATCH or end == len(texts):
            yield texts[start:end]
            start = end
            size = 0
