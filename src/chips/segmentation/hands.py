"""Whether each of many texts is in two hands, at little cost."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from chips.segmentation.carried import carried
from chips.segmentation.evidence import FEWEST_WINDOWS, WINDOW, Evidence, Windows
from chips.segmentation.with_candidates import Segmenter

SHORTEST = round((FEWEST_WINDOWS - 0.5) * WINDOW)

# A long text is first read in this many samples, and whole only if they hint at a second hand.
_SAMPLES = 80
_HINT = 0.25
_TEXTS_AT_ONCE = 25


def hands_of(segmenter: Segmenter, texts: Sequence[str]) -> list[list[str] | None]:
    """For each text, the candidates who seem to have written a part, by their shares. None under two."""
    found: list[list[str] | None] = [None] * len(texts)
    long = [place for place, text in enumerate(texts) if len(text) >= SHORTEST]
    for first in range(0, len(long), _TEXTS_AT_ONCE):
        places = long[first : first + _TEXTS_AT_ONCE]
        sampled = [Windows.of(texts[place], most=_SAMPLES, longest=WINDOW) for place in places]
        scores = segmenter.scores([piece for windows in sampled for piece in windows.texts], confidence=False)
        by_text = np.split(scores, np.cumsum([len(windows.texts) for windows in sampled])[:-1])
        for place, windows, own in zip(places, sampled, by_text, strict=True):
            constants = segmenter.constants or carried()
            if len(own) == _SAMPLES:
                constants = replace(constants, further_hand=_HINT * constants.further_hand)
            if len(Evidence(own, windows.prices).hands(constants)) > 1:
                found[place] = _candidates(segmenter, texts[place])
    return found


def _candidates(segmenter: Segmenter, text: str) -> list[str] | None:
    segmentation = segmenter.segment(text)
    shares = segmentation.shares
    named = dict.fromkeys(passage.author for passage in segmentation.passages if passage.known)
    return sorted(named, key=lambda author: -shares[author]) if len(named) > 1 else None
