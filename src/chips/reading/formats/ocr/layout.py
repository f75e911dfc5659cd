"""A recognised page, whichever format it came in: blocks of lines, in reading order."""

import re
from dataclasses import dataclass

HEADS = "running heads or page numbers"
# By the names that PAGE, ALTO's tags, SegmOnto and hOCR have for them.
_FURNITURE = {
    HEADS: r"^(?:page)?(?:header|footer)$|pagen(?:o|um)|running(?:title|head)|numbering|(?:top|bottom)margin",
    "footnotes": r"footnote|endnote",
    "marginal notes": r"margin",
    "printer's marks": r"catchword|signaturemark|quiremark",
    "captions": r"caption|illustration|graphiczone|stamp",
}


@dataclass(frozen=True)
class Line:
    """`left` and `height` are in the file's own unit, and 0 where it gives none."""

    text: str
    left: float = 0
    height: float = 0


@dataclass(frozen=True)
class Block:
    """`furniture` says what it is, if the file marks it as no part of the running text."""

    lines: list[Line]
    furniture: str = ""
    is_initial: bool = False


Page = list[Block]


def furniture_named(*names: str) -> str:
    bare = [re.sub(r"[^a-z]", "", name.lower()) for name in names]
    return next((what for what, known in _FURNITURE.items() if any(re.search(known, n) for n in bare)), "")


def measure(value: str | None) -> float:
    found = re.match(r"-?\d{1,9}(?:\.\d{1,9})?", value or "")
    return float(found[0]) if found else 0
