"""Each text's label, colour and marker."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import median

from chips.errors import ChipsError
from chips.exploration.texts import NO_AUTHOR, Text
from chips.reading.notes import some
from chips.report.page import legible

GREY = "#6b7480"

# Dark enough to read as text. Each colour comes with each shape in turn, so it never stands alone.
_COLOURS = (
    "#0072b2", "#d55e00", "#008a64", "#b5478f", "#a87400", "#5b3fb5",
    "#0e8fa3", "#a61c30", "#5f7f00", "#7a4a21", "#27326b", "#e8262b",
    "#2f9e2f", "#8e24aa", "#3d7bff", "#00504f", "#6b1245", "#c2705a", "#4d4d00",
)  # fmt: skip
_SHAPES = "os^D"
_DISTINCT_COLOURS = 11
_MOST_GROUPS = 40
_RISING_COLOURS = ("#3b1f78", "#2f5fa8", "#13877f", "#5f8f14", "#b87400", "#b3261e")
# Longer than any file's name: only a misplaced cell of a table gets here.
_LONGEST_LABEL = 300


@dataclass(frozen=True)
class Group:
    name: str
    colour: str
    shape: str = "o"


@dataclass(frozen=True)
class Colouring:
    """`labels`, `groups` and `starred` have an entry for each text. Starred texts lack an author."""

    by: str
    labels: Sequence[str]
    groups: Sequence[Group]
    starred: Sequence[bool]
    legend: Sequence[Group]


def colouring(texts: Sequence[Text], column: str | None, order: Sequence[int]) -> Colouring:
    """`order` is that of the texts in the tree."""
    by = checked_column(texts, column)
    values = [one_line((text.author if by == "author" else text.columns.get(by)) or "") for text in texts]
    missing = Group(NO_AUTHOR, "#000000") if by == "author" else Group("not given", GREY)
    group_of = (by != "author" and _ranges(values)) or _categories([values[text] for text in order])
    groups = [group_of.get(value, missing) for value in values]
    legend = list(dict.fromkeys([*group_of.values(), *([missing] if "" in values else [])]))
    any_author = any(text.author for text in texts)
    starred = [any_author and not text.author for text in texts]
    return Colouring(by, [_label(text) for text in texts], groups, starred, legend)


def checked_column(texts: Sequence[Text], column: str | None) -> str:
    """The column's name as the manifest writes it."""
    columns = list(dict.fromkeys(["author", *(name for text in texts for name in text.columns)]))
    wanted = (column or "author").strip()
    if matches := [name for name in columns if name.strip().casefold() == wanted.casefold()]:
        return wanted if wanted in matches else matches[0]
    raise ChipsError(
        f"colour={column} is not a column of these texts. Choose from {some(columns, 30)}, or give as "
        "texts= a manifest or table that has it."
    )


def one_line(text: str, longest: int = _LONGEST_LABEL) -> str:
    text = legible(" ".join(text.split())).replace("\ufffe", "\ufffd").replace("\uffff", "\ufffd")
    return text if len(text) <= longest else text[: longest - 1] + "…"


def _label(text: Text) -> str:
    name = one_line(f"{text.author}: {text.title}" if text.author else text.name)
    marks = f" [{', '.join(text.marks)}]" if text.marks else ""
    return name + marks


def _categories(values: Sequence[str]) -> dict[str, Group]:
    """The largest groups get a colour and a shape; the rest share grey.

    Where colours come close, they are dealt out in the order of `values`, so that neighbours differ.
    """
    sizes = Counter(sorted(filter(None, values)))
    largest = sorted(name for name, _ in sizes.most_common(_MOST_GROUPS))
    dealt = largest
    if len(largest) > _DISTINCT_COLOURS:
        dealt = sorted(largest, key=lambda name: median(i for i, value in enumerate(values) if value == name))
    turns = {name: dealt.index(name) for name in largest}
    groups = {
        name: Group(name, _COLOURS[turn % len(_COLOURS)], _SHAPES[turn % len(_SHAPES)])
        for name, turn in turns.items()
    }
    return groups | dict.fromkeys(sizes.keys() - groups.keys(), Group("others", GREY, "v"))


def _ranges(values: Sequence[str]) -> dict[str, Group]:
    """Many different numbers, such as years, go into a few ranges from cold to warm."""
    try:
        rising = sorted(set(values) - {""}, key=float)
    except ValueError:
        return {}
    if len(rising) < 2 * len(_RISING_COLOURS) or not all(math.isfinite(float(value)) for value in rising):
        return {}
    groups: dict[str, Group] = {}
    ranges = len(_RISING_COLOURS)
    for number, colour in enumerate(_RISING_COLOURS):
        own = rising[number * len(rising) // ranges : (number + 1) * len(rising) // ranges]
        groups |= dict.fromkeys(own, Group(f"{own[0]}–{own[-1]}", colour, _SHAPES[number % len(_SHAPES)]))
    return groups
