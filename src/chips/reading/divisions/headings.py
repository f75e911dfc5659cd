"""Finds a text's headings and what they name: those of its markup, and plain lines such as `Chapter 12`."""

from bisect import bisect_left
from collections import Counter
from dataclasses import dataclass, replace
from itertools import accumulate, zip_longest

from chips.reading.divisions.names import UNNUMBERED, Name, kind_of, leading_number, names_in
from chips.reading.divisions.numbers import NEXT, number_of
from chips.reading.divisions.outline import Heading, Outline
from chips.reading.file_names import tidy

# Further in than any heading of the markup.
_PLAIN_LEVEL = 1000
_LONGEST_LINE = 160
_LONGEST_TITLE = 60
_FEWEST_NUMERALS = 3


@dataclass(frozen=True)
class Found:
    """It begins at `line`, and the text below it at `body`. Without a `name`, the `title` labels it."""

    line: int
    body: int
    level: int
    name: Name | None
    title: str = ""


def find_headings(outline: Outline, lines: list[str]) -> list[Found]:
    """`lines` are the outline's. Plain lines count for the kinds that the markup does not have."""
    marked = _marked(outline, lines)
    kinds = {each.name.kind for each in marked if each.name}
    taken = {line for each in marked for line in range(each.line, each.body)}
    plain = [each for each in _plain(lines) if each.name and each.name.kind not in kinds]
    plain = [each for each in plain if each.line not in taken]
    return sorted(marked + plain, key=lambda each: each.line) or _numerals(lines)


def _marked(outline: Outline, lines: list[str]) -> list[Found]:
    offsets = [0, *accumulate(map(len, outline.pieces))]
    line_ends = list(accumulate((len(line) + 1 for line in lines[1:]), initial=len(lines[0])))
    found = []
    for heading in outline.headings:
        words = "".join(outline.pieces[heading.title]) if heading.title else ""
        # A block may begin with the end of the line before it.
        line = bisect_left(line_ends, offsets[heading.start] + 1)
        last = offsets[heading.title.start] + len(words.rstrip()) if heading.title else 0
        body = max(line, bisect_left(line_ends, last) + 1 if words.strip() else 0)
        title = tidy("".join(c for c in words.strip().replace("\n", ": ") if c >= " " or c == "\t"))
        short = title if len(title) <= _LONGEST_TITLE else title[: _LONGEST_TITLE - 1].rstrip() + "…"
        if names := _names(heading, title):
            own = "" if names_in(title)[0] else short.rstrip(".")
            found += [Found(line, body, heading.level, name, own) for name in names]
        elif short := short.rstrip(".") or heading.kind.replace("_", " ").capitalize():
            found.append(Found(line, body, heading.level, None, short))
    return _without_invented_numbers(found)


def _without_invented_numbers(found: list[Found]) -> list[Found]:
    """Among numbered chapters, one without a number goes by its title, or continues the one before."""
    numbered = {each.name.kind for each in found if each.name and each.name.number != NEXT}
    kept: list[Found] = []
    for each, following in zip_longest(found, found[1:]):
        if each.name and each.name.number == NEXT and each.name.kind in numbered:
            before = kept[-1].name if kept else None
            if each.title:
                each = replace(each, name=None)
            elif before and following and following.name == (before.kind, (before.number or 0) + 1):
                continue
        kept.append(each)
    return kept


def _names(heading: Heading, title: str) -> list[Name]:
    """What the markup states comes first: old printers often misnumber."""
    # ELTeC calls a novel's parts groups.
    kind = "part" if heading.kind == "group" else kind_of(heading.kind)
    if kind in UNNUMBERED:
        return [Name(kind, None)]
    *outer, last = [number_of(word) if word else None for word in heading.number.split(".")]
    if kind and last is not None:
        act = [Name("act", outer[0])] if kind == "scene" and len(outer) == 1 and outer[0] else []
        return [*act, Name(kind, last)]
    if names := names_in(title)[0]:
        return names
    number = leading_number(title)
    if kind or number is not None:
        return [Name(kind or "section", NEXT if number is None else number)]
    return [Name("section", last or NEXT)] if not title and not heading.kind else []


def _plain(lines: list[str]) -> list[Found]:
    found = []
    before = ""
    for at, line in enumerate(map(str.strip, lines)):
        if 0 < len(line) <= _LONGEST_LINE and not line[0].islower():
            names, rest = names_in(line)
            # A wrapped sentence may come to `Chapter 3. There we saw` at the start of a line.
            runs_on = rest and len(before) > 50 and (before[-1].islower() or before[-1] == ",")
            found += [Found(at, at + 1, _PLAIN_LEVEL, name) for name in names if not runs_on]
        before = line
    counts = Counter(each.name.kind for each in found if each.name)
    numbered = [each for each in found if each.name and each.name.number is not None]
    if not any(counts[each.name.kind] > 1 for each in numbered if each.name):
        return []
    # Inside a play, `PROLOGUE.` is a speaker.
    first = [each for each in found if each.name == ("prologue", None) and each.line < numbered[0].line]
    last = [each for each in found if each.name == ("epilogue", None) and each.line > numbered[-1].line]
    return first[:1] + numbered + last[:1]


def _numerals(lines: list[str]) -> list[Found]:
    """Roman numerals on lines of their own, if they count up from I."""
    found: list[Found] = []
    for at, line in enumerate(lines):
        numeral = line.strip(" .")
        if numeral and not numeral.strip("IVXLC") and number_of(numeral) == len(found) + 1:
            found.append(Found(at, at + 1, _PLAIN_LEVEL, Name("section", len(found) + 1)))
    return found if len(found) >= _FEWEST_NUMERALS else []
