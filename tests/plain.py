"""The paper's features computed the plain way, to hold the fast paths against."""

import math
import unicodedata
from collections import Counter

import numpy as np
from scipy.signal import welch

DIACRITICS = "ăâîșțĂÂÎȘȚ"
CHANNELS = [" ", "\n", ".", ",", ";", ":", "?", "!", "-", "\"'", "0123456789", DIACRITICS]


def windows(text, window, overlap):
    if len(text) <= window:
        return [text]
    found = []
    for start in range(0, len(text), window - overlap):
        piece = text[start : start + window]
        if len(piece) < 256:
            break
        found.append(piece)
        if start + window >= len(text):
            break
    return found


def vocabulary(texts):
    return sorted(character for character, count in Counter("".join(texts)).items() if count >= 20)


def histogram(piece, characters):
    counts, length = Counter(piece), len(piece)
    classes = [
        " ".__eq__,
        "\n".__eq__,
        str.isupper,
        str.isdigit,
        lambda c: unicodedata.category(c)[0] == "P",
        DIACRITICS.__contains__,
    ]
    return [
        *(counts[character] / length for character in characters),
        -sum(count / length * math.log2(count / length) for count in counts.values()),
        *(sum(count for c, count in counts.items() if belongs(c)) / length for belongs in classes),
        math.log1p(length),
    ]


def spectra(text):
    features, segment = [], min(len(text), 2048)
    for members in CHANNELS:
        train = np.array([character in members for character in text], dtype=float)
        frequencies, power = welch(
            train, window="hann", nperseg=segment, noverlap=segment // 2, nfft=2048, detrend=False
        )
        power[0] = 0
        power /= power.sum() + 1e-12
        features += [
            power[(frequencies >= 2.0 ** -(k + 1)) & (frequencies < 2.0**-k)].sum() for k in range(1, 11)
        ]
        features += [frequencies @ power, -(power[power > 0] @ np.log(power[power > 0])) / np.log(1025)]
    return features
