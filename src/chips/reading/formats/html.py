"""HTML: the text that a reader of the page sees, without navigation, page numbers and notes."""

import re
from collections.abc import Mapping

from chips.reading.file_names import tidy
from chips.reading.formats.xml import as_lines, unwrapped
from chips.reading.notes import UnreadableError

_BLOCKS = {"p", "div", "li", "tr", "dt", "dd", "pre", "blockquote", "section", "article", "main", "header"}
_BLOCKS |= {"ul", "ol", "table", "caption", "center", "address", "hr", *(f"h{n}" for n in range(1, 7))}
_UNSEEN = {
    "title",
    "script",
    "style",
    "noscript",
    "template",
    "svg",
    "iframe",
    "select",
    "button",
    "rt",
    "xml",
}
_FURNITURE = {"nav", "footer", "aside", "figcaption"}
_FURNITURE_CLASSES = {"pagenum", "pageno", "footnote", "footnotes", "fnanchor", "reference", "references"}
_FURNITURE_CLASSES |= {"mw-editsection", "ws-noexport", "MsoFootnoteReference", "MsoFootnoteText"}
_FURNITURE_ROLES = {"navigation", "doc-noteref", "doc-footnote", "doc-endnotes", "doc-pagebreak"}
_NOT_DISPLAYED = re.compile(r"display\s*:\s*none")


class _Page:
    """Takes the parser's events, so that old pages whose tags are never closed need no deep tree."""

    def __init__(self) -> None:
        self.pieces: list[str] = []
        self.author = ""
        self.open: list[tuple[bool, bool]] = [(False, False)]

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        hidden, preformatted = self.open[-1]
        hidden = hidden or _is_left_out(tag, attributes)
        self.open.append((hidden, preformatted or tag == "pre"))
        if tag == "meta" and attributes.get("name", "").lower() in ("author", "dc.creator"):
            self.author = tidy(attributes.get("content", ""))
        if not hidden:
            self.pieces.append("\n" if tag in _BLOCKS or tag == "br" else " " if tag in ("td", "th") else "")

    def end(self, tag: str) -> None:
        if len(self.open) > 1 and not self.open.pop()[0] and tag in _BLOCKS:
            self.pieces.append("\n")

    def data(self, text: str) -> None:
        hidden, preformatted = self.open[-1]
        if not hidden:
            self.pieces.append(text if preformatted else unwrapped(text))

    def close(self) -> None:
        pass


def read_html(source: str) -> tuple[str, str]:
    """(author, text). The author is the page's `meta` tag's, or empty."""
    from lxml import etree

    page = _Page()
    parser = etree.HTMLParser(target=page, encoding="utf-8", huge_tree=True, no_network=True)
    # The parser would drop whatever follows a stray closing tag.
    source = re.sub(r"(?i)</(?:body|html)\s*>", "", source)
    if source.strip():
        etree.fromstring(source.encode("utf-8"), parser)
    fatal = parser.error_log.filter_from_fatals()
    if fatal:
        raise UnreadableError(f"broken HTML ({fatal[0].message.strip()}). Save it as plain text.")
    # Editors write an empty paragraph as one no-break space.
    return page.author, "\n".join(line for line in as_lines(page.pieces).split("\n") if line.strip())


def _is_left_out(tag: str, attributes: Mapping[str, str]) -> bool:
    if tag in ("html", "body"):
        return False
    return (
        tag in _UNSEEN
        or tag in _FURNITURE
        or "hidden" in attributes
        or attributes.get("role") in _FURNITURE_ROLES
        or not _FURNITURE_CLASSES.isdisjoint(attributes.get("class", "").split())
        or bool(_NOT_DISPLAYED.search(attributes.get("style", "")))
    )
