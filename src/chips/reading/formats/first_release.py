"""Which characters the first release read in DOCX, HTML and TEI, mistakes included. Never change this.

A ledger knows a test text by a digest of its characters, white space aside. A text that is read better today
must still count as seen, so `RawText.as_released` carries what these functions give.
"""

import re
from collections.abc import Iterator, Mapping
from xml.etree.ElementTree import Element

_DOCX_OUT = {"del", "moveFrom", "pPr", "rPr", "sdtPr", "Fallback", "drawing", "pict", "object", "rt"}
_HTML_OUT = {"title", "script", "style", "noscript", "template", "svg", "iframe", "select", "button", "rt"}
_HTML_OUT |= {"xml", "nav", "footer", "aside", "figcaption"}
_HTML_CLASSES = {"pagenum", "pageno", "footnote", "footnotes", "fnanchor", "reference", "references"}
_HTML_CLASSES |= {"mw-editsection", "ws-noexport", "MsoFootnoteReference", "MsoFootnoteText"}
_HTML_ROLES = {"navigation", "doc-noteref", "doc-footnote", "doc-endnotes", "doc-pagebreak"}
_TEI_OUT = {"note", "noteGrp", "fw", "del", "figure", "figDesc", "gap", "desc", "index", "metamark"}
_TEI_OUT |= {"witDetail", "lb", "pb", "cb", "milestone"}
_TEI_TYPES = {"note", "notes", "footnote", "footnotes", "endnote", "endnotes", "noteAnchor", "noteref"}
_TEI_NOTE_MARK = re.compile(r"[\s\[(]*(?:\d{1,4}|[*†‡]+|[a-z])[\s\])]*")


def if_different(then: str, now: str) -> str | None:
    return then if _unspaced(then) != _unspaced(now) else None


def docx_text(element: Element) -> str:
    if element.tag in ("t", "noBreakHyphen"):
        return (element.text or "") if element.tag == "t" else "-"
    vanish = element.find("rPr/vanish") if element.tag == "r" else None
    is_hidden = vanish is not None and vanish.get("val") not in ("0", "false", "off")
    gallery = element.find("sdtPr/docPartObj/docPartGallery") if element.tag == "sdt" else None
    is_contents = gallery is not None and gallery.get("val") == "Table of Contents"
    return "" if is_hidden or is_contents or element.tag in _DOCX_OUT else "".join(map(docx_text, element))


def tei_text(element: Element) -> str:
    return "".join(_tei_pieces(element))


class HtmlText:
    """A target for lxml's parser."""

    def __init__(self) -> None:
        self.pieces: list[str] = []
        self.hidden = [False]

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        hides = tag not in ("html", "body") and bool(
            tag in _HTML_OUT
            or "hidden" in attributes
            or attributes.get("role") in _HTML_ROLES
            or _HTML_CLASSES.intersection(attributes.get("class", "").split())
            or re.search(r"display\s*:\s*none", attributes.get("style", ""))
        )
        self.hidden.append(self.hidden[-1] or hides)

    def end(self, tag: str) -> None:
        if len(self.hidden) > 1:
            self.hidden.pop()

    def data(self, text: str) -> None:
        if not self.hidden[-1]:
            self.pieces.append(text)

    def close(self) -> str:
        return "".join(self.pieces)


def _tei_pieces(element: Element) -> Iterator[str]:
    if element.tag in _TEI_OUT or element.get("type") in _TEI_TYPES:
        return
    if element.tag == "ref" and _TEI_NOTE_MARK.fullmatch("".join(element.itertext())):
        return
    if element.tag in ("choice", "app") and len(element):
        chosen = (child for name in ("lem", "orig", "abbr", "corr") for child in element if child.tag == name)
        yield from _tei_pieces(next(chosen, element[0]))
        return
    yield element.text or ""
    for child in element:
        yield from _tei_pieces(child)
        yield (child.tail or "") if element.tag != "subst" else ""


def _unspaced(text: str) -> str:
    return text.replace(" ", "").replace("\n", "").replace("\t", "").replace("\r", "")
