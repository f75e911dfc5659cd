"""PAGE XML, from 2010 on, as Transkribus, eScriptorium and OCR-D write it."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from chips.reading.formats.ocr.layout import Block, Line, Page, furniture_named, measure

# Transkribus keeps these in the attribute `custom`.
_TYPE = re.compile(r"structure ?\{[^}]*?type:([^;}]+)")
_INDEX = re.compile(r"readingOrder ?\{ ?index:(\d{1,9})")


def page_xml_pages(root: Element) -> list[Page]:
    pages = []
    for page in root.iter("Page"):
        order = {name: place for place, name in enumerate(_in_order(page.findall("ReadingOrder")))}
        blocks = sorted(_blocks(page, order, "", len(order)), key=lambda placed: placed[0])
        pages.append([block for _, block in blocks])
    return pages


def _in_order(members: list[Element]) -> Iterator[str]:
    for member in sorted(members, key=_index):
        if name := member.get("regionRef"):
            yield name
        yield from _in_order(list(member))


def _index(element: Element) -> float:
    custom = _INDEX.search(element.get("custom", ""))
    return measure(element.get("index") or (custom[1] if custom else None))


def _blocks(
    parent: Element, order: dict[str, int], furniture: str, place: int
) -> Iterator[tuple[int, Block]]:
    for region in sorted((e for e in parent if e.tag.endswith(("Region", "TableCell"))), key=_index):
        types = [region.get("type", ""), *_TYPE.findall(region.get("custom", ""))]
        kind = furniture or furniture_named(*types)
        own_place = order.get(region.get("id", ""), place)
        inner = list(_blocks(region, order, kind, own_place))
        lines = [_line(line) for line in sorted(region.findall("TextLine"), key=_index)]
        # A region repeats the text of its lines, and of the regions in it.
        if not inner and not any(line.text.strip() for line in lines):
            lines = list(map(Line, _text(region).splitlines()))
        if lines:
            yield own_place, Block(lines, kind, any(name.lower().startswith("drop") for name in types))
        yield from inner


def _text(element: Element) -> str:
    """Of several readings, that with the lowest index is the main one."""
    main = min(element.findall("TextEquiv"), key=_index, default=None)
    return "" if main is None else main.findtext("Unicode") or main.findtext("PlainText") or ""


def _line(line: Element) -> Line:
    words = (_text(word) or "".join(map(_text, word.iter("Glyph"))) for word in line.iter("Word"))
    text = _text(line) or " ".join(words)
    points = [
        point.partition(",")[::2] for c in line.findall("Coords") for point in c.get("points", "").split()
    ]
    points += [(point.get("x", ""), point.get("y", "")) for point in line.iterfind("Coords/Point")]
    if not points:
        return Line(text)
    heights = [measure(y) for _, y in points]
    return Line(text, min(measure(x) for x, _ in points), max(heights) - min(heights))
