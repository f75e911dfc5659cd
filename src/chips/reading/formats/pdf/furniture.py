"""What a typesetter adds around the text: running heads and feet, page numbers, and footnotes."""

import re
from collections import Counter
from dataclasses import dataclass, replace

from chips.reading.formats.pdf.lines import Line, Page, body_size

_NUMBER = re.compile(r"\d{1,5}")
PAGE_NUMBER = re.compile(
    r"[-–—\[(|·\s]*(?:(?i:page|pag(?:ina)?|página|p|seite|s|стр|strona)\.? ?)?"
    r"(?:\d{1,4}|(?=[ivx])x{0,3}(?:ix|iv|v?i{0,3}))"
    r"(?: ?(?:/|of|din|de|von|sur|di|из|z) ?\d{1,4})?[-–—\])|·\s]*"
)
_NUMBER_APART = re.compile(r"^\d{1,4}\t|\t\d{1,4}(?:/\d{1,4})?$")
# A head or foot may have this many lines.
_DEPTH = 3
_HEADING_SIZE = 1.15
# In font sizes: further from the next line than the lines of a paragraph are.
_APART = 1.6


@dataclass(frozen=True)
class _Edge:
    """A page's first or last line. `gap` is its distance from the next, in font sizes."""

    number: int
    page: Page
    line: Line
    gap: float

    @property
    def is_in_the_text(self) -> bool:
        widest = max(line.right - line.left for line in self.page.lines)
        is_full = "\t" not in self.line.text and self.line.right - self.line.left > 0.8 * widest
        return is_full and 0 < self.gap <= _APART

    @property
    def wordings(self) -> set[str]:
        return wordings(self.line.text, self.number)


def wordings(text: str, page: int) -> set[str]:
    """As it stands, and with each of its numbers counted from the page's place in the file."""
    text = " ".join(text.split())[:300]
    return {
        text,
        *(f"{text[: n.start()]}#{int(n[0]) - page}#{text[n.end() :]}" for n in _NUMBER.finditer(text)),
    }


def without_furniture(pages: list[Page]) -> list[Page]:
    return without_notes(without_heads(pages))


def without_notes(pages: list[Page]) -> list[Page]:
    size = body_size(pages)
    return [_without_notes(page, size) for page in pages]


def without_heads(pages: list[Page]) -> list[Page]:
    size = body_size(pages)
    for depth in range(_DEPTH):
        for at_top in (True, False):
            edges = [_edge(number, page, at_top) for number, page in enumerate(pages) if page.lines]
            # A chapter's heading is larger than the text.
            edges = [
                edge for edge in edges if edge.line.size <= _HEADING_SIZE * size or _has_number_apart(edge)
            ]
            found = _recurring(edges) | {e.number: e.line for e in edges if _is_evident(e, size, depth)}
            pages = [_without(page, found[n]) if n in found else page for n, page in enumerate(pages)]
    return pages


def _edge(number: int, page: Page, at_top: bool) -> _Edge:
    first, *rest = sorted(page.lines, key=lambda line: line.baseline, reverse=at_top)
    gap = abs(first.baseline - rest[0].baseline) / max(first.size, 1) if rest else 0
    return _Edge(number, page, first, gap)


def _has_number_apart(edge: _Edge) -> bool:
    return bool(_NUMBER_APART.search(edge.line.text))


def _is_evident(edge: _Edge, size: float, depth: int) -> bool:
    """One page is enough to tell a page number, or the small print that a browser puts in the margin."""
    line = edge.line
    in_margin = min(line.baseline, edge.page.height - line.baseline) < 0.05 * edge.page.height
    is_number = bool(PAGE_NUMBER.fullmatch(line.text)) or (_has_number_apart(edge) and edge.gap > _APART)
    return (depth == 0 and is_number) or (in_margin and line.size < 0.9 * size and edge.gap > _APART)


def _recurring(edges: list[_Edge]) -> dict[int, Line]:
    """A refrain or a short answer recurs too, but at a height where most pages have ordinary text."""
    counts = Counter(wording for edge in edges for wording in edge.wordings)
    repeats = {e.number: 1 if e.is_in_the_text else max(map(counts.__getitem__, e.wordings)) for e in edges}
    heights: dict[int, list[_Edge]] = {}
    for edge in edges:
        heights.setdefault(round(edge.line.baseline), []).append(edge)
    found = {edge.number: edge.line for edge in edges if repeats[edge.number] >= max(3, 0.6 * len(edges))}
    for level in heights.values():
        sure = {edge.number for edge in level if repeats[edge.number] > 1 or _has_number_apart(edge)}
        if len(sure) > 1 and 2 * len(sure) > len(level):
            # The head of a short chapter stands at the same height, though only once.
            found |= {edge.number: edge.line for edge in level if edge.number in sure or edge.gap > _APART}
    return found


def _without(page: Page, furniture: Line) -> Page:
    return replace(page, lines=[line for line in page.lines if abs(line.baseline - furniture.baseline) > 1])


def _without_notes(page: Page, size: float) -> Page:
    """Footnotes are the small lines at the end, from the first that begins with a raised mark."""
    end = len(page.lines)
    for at in reversed(range(end)):
        line = page.lines[at]
        if line.size > 0.95 * size:
            break
        if line.text[:1] != line.unmarked[:1]:
            end = at
    return replace(page, lines=[replace(line, text=line.unmarked) for line in page.lines[:end]])
