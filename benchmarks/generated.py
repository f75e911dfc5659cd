"""Corpora of any size, with about a third more n-grams for their length than ro-stories has."""

from pathlib import Path

import numpy as np

_LETTERS = ("bcdfghjlmnprsștțvz", "aăâeiîou")
_MARKS = ("", ",", ".", "!", "?", ";", ":", " -", "…", '"', ".\n")
_MARK_SHARES = (850, 90, 38, 6, 5, 4, 4, 8, 5, 6, 4)
_WORDS = 80_000


class Language:
    """Words with Zipf's frequencies. An author prefers some words, letters and marks, but not by much."""

    def __init__(self) -> None:
        rng = np.random.default_rng(0)
        onsets, vowels = (
            [*letters, *map("".join, rng.choice(list(letters), (14, 2)))] for letters in _LETTERS
        )
        syllables = rng.permutation([onset + vowel for onset in ["", *onsets] for vowel in vowels])
        syllables = np.array(sorted(syllables, key=len))
        drawn = rng.choice(syllables, (_WORDS, 4), p=_shares(1 / (np.arange(len(syllables)) + 6) ** 1.75))
        sizes = np.clip(np.log10(np.arange(_WORDS) + 2) * rng.uniform(0.5, 1.3, _WORDS), 1, 4).astype(int)
        self._words = np.array(
            ["".join(parts[:size]) for parts, size in zip(drawn, sizes, strict=True)], dtype=object
        )
        self._capitals = np.array([word.capitalize() for word in self._words], dtype=object)
        self._letters = np.array(
            [[word.count(letter) for letter in "".join(_LETTERS)] for word in self._words]
        )

    def write(self, folder: Path, lengths: list[list[int]]) -> Path:
        """`lengths` has, for each author, the characters of each text."""
        folder.mkdir(parents=True, exist_ok=True)
        for author, own in enumerate(lengths):
            rng = np.random.default_rng([1, author])
            liking = rng.normal(0, 0.3, _WORDS) + self._letters @ rng.normal(0, 0.03, self._letters.shape[1])
            words = _shares(np.exp(liking) / (np.arange(_WORDS) + 3)).cumsum()
            marks = _MARK_SHARES * rng.lognormal(0, 0.25, len(_MARKS))
            for length in own:
                title = "".join(rng.choice(list("bcdfghjkmnpqrstwz"), 9)).capitalize()
                text = self._text(rng, words, _shares(marks * rng.lognormal(0, 0.2, len(marks))), length)
                (folder / f"Author{author:03}_{title}.txt").write_text(text, encoding="utf-8")
        return folder

    def _text(self, rng: np.random.Generator, words: np.ndarray, marks: np.ndarray, length: int) -> str:
        chosen = np.minimum(words.searchsorted(rng.random(length // 4 + 9)), _WORDS - 1)
        after = rng.choice(len(_MARKS), len(chosen), p=marks)
        opens = np.roll(np.isin(after, (2, 3, 4, 10)), 1)
        tokens = (
            np.where(opens, self._capitals[chosen], self._words[chosen])
            + np.array(_MARKS, dtype=object)[after]
        )
        return " ".join(tokens)[:length].replace("\n ", "\n")


def like_ro_stories(times: float, authors: int = 19) -> list[list[int]]:
    """Lengths for `times` × 1,235 texts of 12,000 characters on average, unevenly shared out."""
    rng = np.random.default_rng(2)
    counts = np.maximum(1235 * times * _shares(1 / np.sqrt(np.arange(authors) + 1)), 4).round().astype(int)
    return [(500 + rng.gamma(1.5, 11_540 / 1.5, count)).astype(int).tolist() for count in counts]


def _shares(weights: np.ndarray) -> np.ndarray:
    return weights / weights.sum()
