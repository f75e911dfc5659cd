"""A work to be divided: one text, or the files of its chapters joined."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import accumulate, zip_longest
from pathlib import PurePosixPath
from typing import Self

from chips.reading.disputed import InputText
from chips.reading.divisions.labels import Division
from chips.reading.divisions.numbers import NEXT, number_of
from chips.reading.notes import with_their_files

_PARTS_OF_A_NAME = re.compile(r"\d+|[〇一二三四五六七八九十百千]+|[^\W\d_〇一二三四五六七八九十百千]+|/")


@dataclass(frozen=True)
class Work:
    file: str
    text: str = field(repr=False)
    divisions: list[Division]
    warnings: tuple[str, ...] = ()

    @classmethod
    def of(cls, given: InputText) -> Self:
        return cls(given.file, given.text, given.divisions(), given.warnings)

    @classmethod
    def joined(cls, name: str, chapters: Sequence[InputText]) -> Self:
        """Each file is a division, called as the file is."""
        if len(chapters) == 1:
            return cls.of(chapters[0])
        ordered = in_natural_order(chapters)
        labels = [_label(each.file) for each in ordered]
        if len(set(labels)) < len(labels):
            labels = [each.file for each in ordered]
        bounds = [0, *accumulate(len(each.text) for each in ordered)]
        warnings = tuple(with_their_files((each.file, said) for each in ordered for said in each.warnings))
        text = "".join(each.text for each in ordered)
        return cls(name, text, list(map(Division, labels, bounds, bounds[1:])), warnings)

    @property
    def starts(self) -> list[int]:
        return [division.start for division in self.divisions]


def in_natural_order(texts: Sequence[InputText]) -> list[InputText]:
    """2 before 10, V before IX, and two before three. The rows of a table stay as they stand."""

    names = [_label(each.file) if _is_file(each.file) else each.file.partition("#")[0] for each in texts]
    parts = [_PARTS_OF_A_NAME.findall(name.casefold()) for name in names]
    keys: list[list[tuple[int, int, str]]] = [[] for _ in texts]
    for column in zip_longest(*parts):
        # A word is a number only where the other names have one too: "c" among a, b and d is a letter.
        numbers = {part: number_of(part) for part in column if part and not part.isdecimal()}
        are_numbers = all(number not in (None, NEXT) for number in numbers.values())
        for key, part in zip(keys, column, strict=True):
            if part and (part.isdecimal() or are_numbers):
                key.append((0, int(part) if part.isdecimal() else numbers[part] or 0, ""))
            elif part:
                key.append((1, 0, part))
    return [texts[place] for place in sorted(range(len(texts)), key=keys.__getitem__)]


def _is_file(name: str) -> bool:
    """A table's text is called `TABLE#TITLE`."""
    return not re.search(r"\.\w+#", name)


def _label(name: str) -> str:
    return name.removesuffix(PurePosixPath(name).suffix) if _is_file(name) else name.partition("#")[2]
