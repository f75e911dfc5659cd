"""Welch spectra of twelve character channels, summarised as 144 numbers."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray
from scipy import fft

from chips.text.characters import CODE_POINTS, code_points

NFFT = 2048
CHANNEL_CHARACTERS = {
    "space": " ",
    "line end": "\n",
    "period": ".",
    "comma": ",",
    "semicolon": ";",
    "colon": ":",
    "question": "?",
    "exclamation": "!",
    "dash": "-",
    "quote": "\"'",
    "digit": "0123456789",
}
CHANNELS = (*CHANNEL_CHARACTERS, "diacritic")
PERIODS = tuple((2**power, 2 ** (power + 1)) for power in range(1, 11))
SUMMARIES = (*(f"period {short}–{long}" for short, long in PERIODS), "centroid", "entropy")
FEATURE_NAMES = tuple(f"{channel}: {summary}" for channel in CHANNELS for summary in SUMMARIES)

_FREQUENCIES = np.arange(NFFT // 2 + 1) / NFFT
_BANDS = np.array([(1 / long <= _FREQUENCIES) & (1 / short > _FREQUENCIES) for short, long in PERIODS])
_LINEAR_SUMMARIES = np.vstack([_BANDS, _FREQUENCIES]).T
_CHANNEL_NUMBERS = np.arange(1, len(CHANNELS) + 1, dtype=np.uint8)[:, None, None]
# Few enough that a batch stays in the processor's cache.
_SEGMENTS_AT_ONCE = 8


@dataclass(frozen=True)
class Spectra:
    diacritics: str

    def extract(self, texts: Sequence[str]) -> NDArray[np.float64]:
        """Shape (texts, 144), in the order of `FEATURE_NAMES`."""
        rows = [_summarise(power_density(text, self.diacritics)) for text in texts]
        return np.array(rows).reshape(len(texts), len(FEATURE_NAMES))

    def concatenate(self, tables: Sequence[NDArray[np.float64]]) -> NDArray[np.float64]:
        return np.concatenate(tables)


def power_density(text: str, diacritics: str) -> NDArray[np.float64]:
    """Shape (12, 1025): `scipy.signal.welch` of each channel's impulse train."""
    power = np.zeros((len(CHANNELS), len(_FREQUENCIES)))
    if not text:
        return power
    length = min(len(text), NFFT)
    window = _hann(length)
    channel_of = _channel_table(diacritics).take(code_points(text))
    segments = sliding_window_view(channel_of, length)[:: length - length // 2]
    for first in range(0, len(segments), _SEGMENTS_AT_ONCE):
        batch = segments[first : first + _SEGMENTS_AT_ONCE]
        trains = (batch == _CHANNEL_NUMBERS).reshape(-1, length)
        heard = np.flatnonzero(trains.any(axis=1))  # a third of all trains are silent
        if not len(heard):
            continue
        signals = trains[heard].astype(np.float32)
        signals *= window
        parts = fft.rfft(signals, NFFT).view(np.float32)
        parts *= parts
        by_channel = (np.arange(len(CHANNELS))[:, None] == heard // len(batch)).astype(np.float32) @ parts
        power += by_channel[:, ::2] + by_channel[:, 1::2]
    power[:, 1:-1] *= 2
    return power / (len(segments) * np.square(window, dtype=np.float64).sum())


def _summarise(density: NDArray[np.float64]) -> NDArray[np.float64]:
    density[:, 0] = 0
    # The constant is part of the method: a lone impulse under the window's edge has a sum near it.
    shares = density / (density.sum(axis=1, keepdims=True) + 1e-12)
    entropy = -(shares * np.log(np.maximum(shares, 1e-300))).sum(axis=1) / np.log(len(_FREQUENCIES))
    return np.column_stack([shares @ _LINEAR_SUMMARIES, entropy]).ravel()


@lru_cache(maxsize=8)
def _hann(length: int) -> NDArray[np.float32]:
    if length == 1:
        return np.ones(1, dtype=np.float32)
    return (0.5 - 0.5 * np.cos(2 * np.pi * np.arange(length) / length)).astype(np.float32)


@lru_cache(maxsize=8)
def _channel_table(diacritics: str) -> NDArray[np.uint8]:
    table = np.zeros(CODE_POINTS, dtype=np.uint8)
    for number, characters in enumerate((*CHANNEL_CHARACTERS.values(), diacritics), start=1):
        table[code_points(characters)] = number
    return table
