"""The texts as the figures and tables know them, and their word frequencies."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import PurePosixPath

import numpy as np
from numpy.typing import NDArray

from chips.corpus.records import Document

Floats = NDArray[np.float64]

NO_AUTHOR = "no named author"

# R's tables have no way to hold these in a name.
_UNFIT = re.compile(r'[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff"\\]')


@dataclass(frozen=True)
class Text:
    """`name` is stylo's `Author_Title`. `marks` name the copies and books that the text belongs to."""

    file: str
    author: str | None
    title: str
    name: str
    columns: Mapping[str, str] = field(default_factory=dict)
    words: int | None = None
    marks: tuple[str, ...] = ()


@dataclass(frozen=True)
class Frequencies:
    """`percentages` has shape (texts, words), commonest word first."""

    words: Sequence[str]
    percentages: Floats

    def culled(self, least_texts: float, most: int) -> "Frequencies":
        """The first words that enough texts have."""
        holders = np.count_nonzero(self.percentages, axis=0)
        kept = np.flatnonzero(holders >= max(least_texts, 1))[:most]
        return Frequencies([self.words[column] for column in kept], self.percentages[:, kept])


def texts_of(documents: Sequence[Document], words: Sequence[int]) -> list[Text]:
    texts = []
    for document, count in zip(documents, words, strict=True):
        title = document.title or PurePosixPath(document.file).stem
        name = _stylo_name(document, title)
        texts.append(Text(document.file, document.author or None, title, name, document.columns, count))
    return _told_apart(texts)


def fit_for_r(name: str) -> str:
    return _UNFIT.sub(" ", name)


def _stylo_name(document: Document, title: str) -> str:
    """stylo takes what stands before the first underscore for the author."""
    if not document.author:
        return fit_for_r(PurePosixPath(document.file).stem if document.file.endswith(".txt") else title)
    return fit_for_r(f"{document.author.replace('_', '-')}_{title}")


def _told_apart(texts: Sequence[Text]) -> list[Text]:
    """Texts that share a name are numbered."""
    holders = Counter(text.name for text in texts)
    taken = set(holders)
    distinct = []
    for text in texts:
        if holders[text.name] > 1:
            number = next(n for n in range(1, 2 * len(texts) + 1) if f"{text.name}-{n}" not in taken)
            text = replace(text, name=f"{text.name}-{number}", title=f"{text.title}-{number}")
            taken.add(text.name)
        distinct.append(text)
    return distinct
