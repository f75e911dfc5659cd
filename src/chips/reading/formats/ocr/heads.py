"""Running heads, page numbers and catchwords that the OCR program did not mark as such."""

import re
from dataclasses import replace
from difflib import SequenceMatcher

from chips.reading.divisions.names import names_in
from chips.reading.file_names import fold
from chips.reading.formats.ocr.layout import Page
from chips.reading.formats.pdf.furniture import PAGE_NUMBER

_NUMBER_AT_AN_END = re.compile(r"^\W*\d{1,4}\b|\b\d{1,4}\W*$")
_LONGEST_HEAD = 70
# A head changes with the chapter, and left and right pages have their own.
_NEARBY_PAGES = 4
# A head is seldom recognised twice without a slip.
_ALIKE = 0.85


def without_heads(pages: list[Page]) -> list[Page]:
    """No page has an empty block. The number and the head may be two lines, in either order."""
    for _ in range(2):
        for edge in (0, -1):
            lines = [page[edge].lines[edge].text if page else "" for page in pages]
            pages = [_without(page, edge) if _is_head(lines, at) else page for at, page in enumerate(pages)]
    return pages


def without_catchwords(pages: list[Page]) -> list[Page]:
    """Old printers set a page's first word at the foot of the page before."""
    kept = []
    for page, following in zip(pages, [*pages[1:], []], strict=True):
        last = page[-1].lines[-1].text if page else ""
        first = following[0].lines[0].text.split()[0] if following else ""
        is_same = first.startswith(last[:-1]) if last.endswith("-") else fold(first) == fold(last)
        is_catchword = is_same and fold(last) and " " not in last
        kept.append(_without(page, -1) if is_catchword else page)
    return kept


def _is_head(lines: list[str], at: int) -> bool:
    line = lines[at]
    if PAGE_NUMBER.fullmatch(line):
        return True
    words = _wording(line)
    if not words or len(line) > _LONGEST_HEAD:
        return False
    nearby = lines[max(at - _NEARBY_PAGES, 0) : at] + lines[at + 1 : at + 1 + _NEARBY_PAGES]
    # Short chapters begin page after page with nearly the same words.
    if names_in(line)[0]:
        return line in lines[max(at - _NEARBY_PAGES, 0) : at]
    alike = sum(SequenceMatcher(None, words, _wording(other)).ratio() >= _ALIKE for other in nearby)
    is_marked = line.isupper() or _NUMBER_AT_AN_END.search(line)
    return alike >= (1 if is_marked else 2)


def _wording(line: str) -> str:
    return re.sub(r"\d", "", fold(line[: 2 * _LONGEST_HEAD]))


def _without(page: Page, edge: int) -> Page:
    blocks = list(page)
    lines = page[edge].lines
    blocks[edge] = replace(page[edge], lines=lines[:-1] if edge else lines[1:])
    return [block for block in blocks if block.lines]
