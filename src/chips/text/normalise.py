"""The paper's normalisation, in linear time."""

import re
import unicodedata
from dataclasses import dataclass
from itertools import groupby

ROMANIAN_DIACRITICS = "ăâîșțĂÂÎȘȚ"

_CEDILLAS = tuple(zip("ŞşŢţ", "ȘșȚț", strict=True))
_MARKS = tuple(zip("„“”’‘—–―", '"""\'\'---', strict=True))
_DOT_RUN = re.compile(r"\.(?:\s*+\.){2,}+")
_SPACE_RUN = re.compile(r"  +")
_LINE_END_RUN = re.compile(r"\n\n+")
# Combining marks are neither word characters nor space.
_MARK_RUN = re.compile(r"[^\x00-\u02ff\w\s]{32,}")


@dataclass(frozen=True)
class Normalisation:
    """How a corpus's texts are normalised. A model keeps it, to read new texts the same way."""

    romanian: bool = True
    trim: bool = True

    def __call__(self, text: str) -> str:
        text = text.replace("\r\n", "\n")
        if self.trim:
            text = text.replace("\ufeff", "").replace("\r", "\n")
        text = _composed(text)
        for old, new in _CEDILLAS + _MARKS if self.romanian else _MARKS:
            text = text.replace(old, new)
        text = _DOT_RUN.sub("…", text)
        text = _SPACE_RUN.sub(" ", text.replace("\t", " "))
        text = _LINE_END_RUN.sub("\n", text.replace(" \n", "\n"))
        if not self.trim:
            return text
        text = text.strip()
        return text + "\n" if text else ""

    @property
    def remaining(self) -> "Normalisation | None":
        """What is still to be done to such a text for the methods that read the paper's form."""
        return None


@dataclass(frozen=True)
class AsTyped(Normalisation):
    """For texts that their authors typed: quotes, dashes, dots, spacing and blank lines stay as they are."""

    def __call__(self, text: str) -> str:
        text = _composed(text.replace("\r\n", "\n").replace("\r", "\n").replace("\ufeff", "")).strip()
        for old, new in _CEDILLAS if self.romanian else ():
            text = text.replace(old, new)
        return text + "\n" if text else ""

    @property
    def remaining(self) -> Normalisation:
        return Normalisation(self.romanian, self.trim)


def _composed(text: str) -> str:
    """NFC. Python orders a run of combining marks in quadratic time, so long runs are ordered first."""
    if unicodedata.is_normalized("NFC", text):
        return text
    return unicodedata.normalize("NFC", _MARK_RUN.sub(_in_canonical_order, text))


def _in_canonical_order(run: re.Match[str]) -> str:
    decomposed = "".join(unicodedata.normalize("NFD", character) for character in run[0])
    stretches = groupby(decomposed, key=lambda character: unicodedata.combining(character) > 0)
    return "".join("".join(sorted(stretch, key=unicodedata.combining)) for _, stretch in stretches)
