"""The named corpora: where their texts are, and what the paper says of them."""

from chips.corpus.presets.paper import (
    PAPER_PRESETS,
    PRESETS,
    PUBLISHED,
    Published,
    count_differences,
    paper_figures,
    split_differences,
    split_digest,
)

__all__ = [
    "PAPER_PRESETS",
    "PRESETS",
    "PUBLISHED",
    "Published",
    "count_differences",
    "paper_figures",
    "split_differences",
    "split_digest",
]
