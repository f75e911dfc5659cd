"""What stands beside the text: a journal's name and page number, line numbers, a library's stamp."""

from collections import Counter
from dataclasses import replace

from chips.reading.formats.pdf.furniture import wordings
from chips.reading.formats.pdf.lines import Line, Page

# A head may be on the left-hand pages only, and not on a title page.
_SHARE_OF_PAGES = 0.3
_FEWEST_NUMBERS = 3


def without_margins(pages: list[Page]) -> list[Page]:
    pages = [_without_stamps(page) for page in pages]
    beside = [(number, cell) for number, page in enumerate(pages) for cell in _beside_the_text(page)]
    places = [{(round(cell.baseline), w) for w in wordings(cell.text, number)} for number, cell in beside]
    counts = Counter(place for own in places for place in own)
    often = max(2, _SHARE_OF_PAGES * len(pages))
    found = {
        each for each, own in zip(beside, places, strict=True) if max(map(counts.__getitem__, own)) >= often
    }
    # The speakers of a play stand in the margin too, and now and then at the same height.
    heads = {cell.text for _, cell in found}
    if len(found) < 2 * sum(cell.text in heads for number, cell in beside if (number, cell) not in found):
        found = set()
    numbers = {(number, cell) for number, cell in beside if cell.text.isdecimal()}
    if len(numbers) >= _FEWEST_NUMBERS:
        found |= numbers
    if not found:
        return pages
    return [
        replace(page, lines=[rest for line in page.lines if (rest := _rest(line, number, found))])
        for number, page in enumerate(pages)
    ]


def _without_stamps(page: Page) -> Page:
    """A few words that run across the text's direction, up its side or over it."""
    # A single letter may be turned for a logo or a phonetic sign.
    stamps = {line for line in page.lines if line.is_aslant and len(line.text) > 1}
    if 0 < 3 * sum(len(line.text) for line in stamps) < sum(len(line.text) for line in page.lines):
        return replace(page, lines=[line for line in page.lines if line not in stamps])
    return page


def _beside_the_text(page: Page) -> list[Line]:
    cells = [cell for line in page.lines for cell in line.cells or (line,)]
    widest = max((cell.right - cell.left for cell in cells), default=0)
    text = [cell for cell in cells if cell.right - cell.left > widest / 2]
    if len(text) < 3:
        return []
    left = min(cell.left for cell in text)
    right = max(cell.right for cell in text)
    bottom = min(cell.baseline - 2 * cell.size for cell in text)
    top = max(cell.baseline + 2 * cell.size for cell in text)
    return [c for c in cells if (c.right < left or c.left > right) and bottom < c.baseline < top]


def _rest(line: Line, number: int, found: set[tuple[int, Line]]) -> Line | None:
    kept = [cell for cell in line.cells or (line,) if (number, cell) not in found]
    if len(kept) == len(line.cells or (line,)):
        return line
    if not kept:
        return None
    text = " ".join(cell.text for cell in kept)
    return replace(kept[0], text=text, unmarked=" ".join(c.unmarked for c in kept), right=kept[-1].right)
