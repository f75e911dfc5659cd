"""A likelihood ratio in words, on ENFSI's scale. Standard library only."""

import math

# A ratio between this and its inverse is inconclusive.
NEAR_ONE = 2
STRENGTHS = ("weak", "moderate", "moderately strong", "strong", "very strong", "extremely strong")
# The ratio at which each strength begins.
STARTS = (NEAR_ONE, 10, 100, 1_000, 10_000, 1_000_000)
SOURCE = "ENFSI Guideline for Evaluative Reporting in Forensic Science (2015)"


def same_author(log10_ratio: float | None) -> bool | None:
    if log10_ratio is None or abs(log10_ratio) < math.log10(NEAR_ONE):
        return None
    return log10_ratio > 0


def strength(log10_ratio: float | None) -> str:
    """The scale is the same in either direction."""
    if log10_ratio is None:
        return "no ratio"
    if same_author(log10_ratio) is None:
        return "inconclusive"
    step = STRENGTHS[sum(abs(log10_ratio) >= math.log10(start) for start in STARTS) - 1]
    return f"{step} support for {'the same author' if log10_ratio > 0 else 'different authors'}"


def times(log10_ratio: float) -> str:
    """The ratio or its inverse, whichever is larger, cut to two figures so as never to overstate it."""
    value = 10 ** abs(log10_ratio) * (1 + 1e-9)
    unit = 10.0 ** (math.floor(math.log10(value)) - 1)
    return f"{value // unit * unit:,.1f}".removesuffix(".0")


def figure(log10_ratio: float | None) -> str:
    """Such as 120 or 1/35."""
    if log10_ratio is None:
        return "-"
    size = times(log10_ratio)
    return size if log10_ratio >= 0 or size == "1" else f"1/{size}"
