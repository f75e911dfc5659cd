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
# Few enough that a batch stays in the processor's cache.
_SEGMENTS_AT_ONCE = 32
# Up to this many impulses in a segment, adding up their pairs is cheaper than a transform.
_FEW_IMPULSES = 45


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
    """Shape (12, 1025): `scipy.signal.welch` of each channel's impulse train.

    In double precision: L-BFGS magnifies single precision's 1e-7 enough to turn a near tie in a fold.
    """
    power = np.zeros((len(CHANNELS), len(_FREQUENCIES)))
    if not text:
        return power
    length = min(len(text), NFFT)
    window = _hann(length)
    lags = np.zeros((len(CHANNELS), NFFT))
    channel_of = _channel_table(diacritics).take(code_points(text))
    segments = sliding_window_view(channel_of, length)[:: length - length // 2]
    for first in range(0, len(segments), _SEGMENTS_AT_ONCE):
        batch = np.ascontiguousarray(segments[first : first + _SEGMENTS_AT_ONCE])
        places = np.flatnonzero(batch != 0)
        channels = batch.take(places) - 1
        dense = np.bincount(channels, minlength=len(CHANNELS)) > _FEW_IMPULSES * len(batch)
        for channel in np.flatnonzero(dense):
            parts = fft.rfft((batch == channel + 1) * window, NFFT).view(np.float64)
            squares = np.einsum("ij,ij->j", parts, parts)
            power[channel] += squares[::2] + squares[1::2]
        few = ~dense.take(channels)
        lags += _autocorrelation(places[few], channels[few], window)
    lags[:, 1:] *= 2
    power += np.maximum(fft.rfft(lags).real, 0)
    power[:, 1:-1] *= 2
    return power / (len(segments) * (window @ window))


def _autocorrelation(places: NDArray, channels: NDArray, window: NDArray) -> NDArray[np.float64]:
    """Shape (12, 2048), summed over segments, from the pairs of impulses. Its transform is their power."""
    order = np.argsort(channels, kind="stable")
    segment, position = np.divmod(places[order], len(window))
    offsets = channels[order].astype(np.intp) * NFFT
    weights = window[position]
    trains = offsets * _SEGMENTS_AT_ONCE + segment
    # Each impulse pairs with itself and with those after it in its train.
    impulses = np.arange(len(trains))
    partners = trains.searchsorted(trains, "right") - impulses
    later = np.arange(partners.sum()) - np.repeat(partners.cumsum() - partners - impulses, partners)
    cells = position.take(later) + np.repeat(offsets - position, partners)
    products = weights.take(later) * np.repeat(weights, partners)
    sums = np.bincount(cells, products, len(CHANNELS) * NFFT)
    return np.asarray(sums, dtype=np.float64).reshape(len(CHANNELS), NFFT)


def _summarise(density: NDArray[np.float64]) -> NDArray[np.float64]:
    density[:, 0] = 0
    # The constant is part of the method: a lone impulse under the window's edge has a sum near it.
    shares = density / (density.sum(axis=1, keepdims=True) + 1e-12)
    entropy = -(shares * np.log(np.maximum(shares, 1e-300))).sum(axis=1) / np.log(len(_FREQUENCIES))
    return np.column_stack([shares @ _LINEAR_SUMMARIES, entropy]).ravel()


@lru_cache(maxsize=8)
def _hann(length: int) -> NDArray[np.float64]:
    if length == 1:
        return np.ones(1)
    return 0.5 - 0.5 * np.cos(2 * np.pi * np.arange(length) / length)


@lru_cache(maxsize=8)
def _channel_table(diacritics: str) -> NDArray[np.uint8]:
    table = np.zeros(CODE_POINTS, dtype=np.uint8)
    for number, characters in enumerate((*CHANNEL_CHARACTERS.values(), diacritics), start=1):
        table[code_points(characters)] = number
    return table
