"""ALTO, versions 1 to 4."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from chips.reading.formats.ocr.layout import Block, Line, Page, furniture_named, measure


def alto_pages(root: Element) -> list[Page]:
    tags = {tag.get("ID", ""): tag.get("LABEL", "") for tag in root.iterfind("Tags/*")}
    references = (
        ref for each in root.iterfind("ReadingOrder//ElementRef") for ref in each.get("REF", "").split()
    )
    order = {name: place for place, name in enumerate(references)}
    pages = []
    for page in root.iter("Page"):
        blocks = sorted(_blocks(page, tags, order, "", len(order)), key=lambda placed: placed[0])
        pages.append([block for _, block in blocks])
    return pages


def _blocks(
    parent: Element, tags: dict[str, str], order: dict[str, int], furniture: str, place: int
) -> Iterator[tuple[int, Block]]:
    """Each with its place in the reading order. It inherits that, and its kind, from what holds it."""
    for element in parent:
        labels = [tags.get(name, "") for name in element.get("TAGREFS", "").split()]
        kind = furniture or furniture_named(element.tag, element.get("TYPE", ""), *labels)
        own_place = order.get(element.get("ID", ""), place)
        if element.tag == "TextBlock":
            is_initial = any(label.startswith("DropCapital") for label in labels)
            yield own_place, Block(list(map(_line, element.iter("TextLine"))), kind, is_initial)
        else:
            yield from _blocks(element, tags, order, kind, own_place)


def _line(line: Element) -> Line:
    # Some programs write no spaces at all.
    space = " " if line.find("SP") is None else ""
    text = ""
    is_settled = False
    for element in line:
        if element.tag == "String":
            word = element.get("CONTENT", "")
            whole = element.get("SUBS_CONTENT", "")
            is_settled = element.get("SUBS_TYPE") == "HypPart1"
            if is_settled:
                # A soft hyphen is dropped without asking the text's other words.
                word = word.rstrip("-¬⸗\xad")
                word += "\xad" if whole.startswith(word) and whole[len(word) :][:1].isalnum() else "-"
            text += space + word
        elif element.tag == "SP":
            text += " "
        elif element.tag == "HYP" and not is_settled:
            text = text.rstrip(" -¬⸗") + "-"
    return Line(text, measure(line.get("HPOS")), measure(line.get("HEIGHT")))
