"""The paper's normalisation, in linear time."""

import re
import unicodedata
from dataclasses import dataclass

ROMANIAN_DIACRITICS = "ăâîșțĂÂÎȘȚ"

_CEDILLAS = tuple(zip("ŞşŢţ", "ȘșȚț", strict=True))
_MARKS = tuple(zip("„“”’‘—–―", "\"\"\"''---", strict=True))
_DOT_RUN = re.compile(r"\.(?:\s*+\.){2,}+")
_SPACE_RUN = re.compile(r"  +")
_LINE_END_RUN = re.compile(r"\n\n+")


@dataclass(frozen=True)
class Normalisation:
    """How a corpus's texts are normalised. A model keeps it, to read new texts the same way."""

    romanian: bool = True
    trim: bool = True

    def __call__(self, text: str) -> str:
        text = text.replace("\r\n", "\n")
        if self.trim:
            text = text.replace("\ufeff", "").replace("\r", "\n")
        text = unicodedata.normalize("NFC", text)
        for old, new in _CEDILLAS + _MARKS if self.romanian else _MARKS:
            text = text.replace(old, new)
        text = _DOT_RUN.sub("…", text)
        text = _SPACE_RUN.sub(" ", text.replace("\t", " "))
        text = _LINE_END_RUN.sub("\n", text.replace(" \n", "\n"))
        if not self.trim:
            return text
        text = text.strip()
        return text + "\n" if text else ""
