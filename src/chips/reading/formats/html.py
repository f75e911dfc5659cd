"""HTML: the text that a reader of the page sees, without navigation, page numbers and notes."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from html import escape
from typing import Any, NamedTuple

from chips.reading import limits
from chips.reading.divisions.outline import Outline
from chips.reading.file_names import tidy
from chips.reading.formats import first_release
from chips.reading.formats.html_elements import (
    BLOCKS,
    CLOSED_BY,
    VOID,
    is_apparatus,
    is_left_out,
    may_be_number,
)
from chips.reading.formats.part import Part
from chips.reading.formats.xml import as_lines, unwrapped
from chips.reading.notes import UnreadableError

Filter = Callable[[str, Mapping[str, str]], bool]

_CDATA = re.compile(r"<!\[CDATA\[((?:(?!<!\[CDATA\[).)*?)\]\]>", re.S)
# How far up an element whose end tag is missing is looked for.
_LOOK_BACK = 30
_NUMBER = re.compile(r"(?i)[\W_]*+(?:(?:pg|page|p|s)\.? ?)?(?:\d{1,5}[a-z]?|[ivxlc]{1,8}(?=[\])}]))[\W_]*+")
_LEVELS = {f"h{level}": level for level in range(1, 7)}


@dataclass
class _Open:
    tag: str
    hidden: bool = False
    preformatted: bool = False
    # How many pieces of text came before it.
    start: int = 0
    # Only the outermost element of an apparatus is one. Those inside it are `in_apparatus`, as it is itself.
    is_apparatus: bool = False
    in_apparatus: bool = False
    may_be_number: bool = False


class Shown(NamedTuple):
    """`author` is the page's `meta` tag's, or empty."""

    author: str
    text: str
    outline: Outline
    # With the apparatus and the numbers, as release 1.1 read it. The ledger knows an EPUB by that.
    with_apparatus: str


class _Page:
    """Takes the parser's events, so that old pages whose tags are never closed need no deep tree."""

    def __init__(self, also_left_out: Filter | None, is_xml: bool) -> None:
        self.is_xml = is_xml
        # The pieces that were taken out again, by their places.
        self.apparatus: dict[int, str] = {}
        self.also_left_out = also_left_out
        self.outline = Outline()
        self.pieces = self.outline.pieces
        self.author = ""
        self.open = [_Open("")]

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        if tag in BLOCKS or tag in ("td", "th"):
            self.close_implied(tag)
        parent = self.open[-1]
        hidden = parent.hidden or is_left_out(tag, attributes)
        hidden = hidden or bool(self.also_left_out and self.also_left_out(tag, attributes))
        # The parser puts what follows a void element that it does not know inside it.
        hides = parent.hidden if tag in VOID else hidden
        element = _Open(tag, hides, parent.preformatted or tag == "pre", len(self.pieces))
        if attributes and not parent.in_apparatus:
            element.is_apparatus = is_apparatus(tag, attributes)
            element.may_be_number = may_be_number(tag, attributes)
        element.in_apparatus = parent.in_apparatus or element.is_apparatus
        self.open.append(element)
        if self.is_xml and len(self.open) > limits.NESTING:
            raise UnreadableError(f"nests deeper than the limit of {limits.NESTING}. Save it as plain text.")
        if tag == "meta" and attributes.get("name", "").lower() in ("author", "dc.creator"):
            self.author = tidy(attributes.get("content", ""))
        if (tag in BLOCKS or tag == "br") and not hidden:
            self.pieces.append("\n")
        elif tag in ("td", "th") and not hidden:
            self.pieces.append(" ")

    def close_implied(self, tag: str) -> None:
        """As in a browser, a new paragraph or item ends the last one, and all that was left open in it."""
        for at in range(len(self.open) - 1, max(len(self.open) - _LOOK_BACK, 0), -1):
            name = self.open[at].tag
            if tag in CLOSED_BY.get(name, ()):
                for element in self.open[at:]:
                    if element.is_apparatus:
                        self.take_out(element.start)
                    element.is_apparatus = element.may_be_number = False
                    element.in_apparatus = self.open[at - 1].in_apparatus
                    element.tag = ""
                    element.hidden = self.open[at - 1].hidden
            elif name in BLOCKS or name in ("td", "th", "button", "template", "object"):
                return

    def end(self, tag: str) -> None:
        if len(self.open) == 1 or (element := self.open.pop()).hidden:
            return
        is_short = len(self.pieces) - element.start < 10
        if element.is_apparatus or (
            element.may_be_number and is_short and _NUMBER.fullmatch("".join(self.pieces[element.start :]))
        ):
            self.take_out(element.start)
        if tag in BLOCKS:
            if tag in _LEVELS:
                self.outline.note_heading(_LEVELS[tag], element.start)
            self.pieces.append("\n")

    def take_out(self, start: int) -> None:
        for at in range(start, len(self.pieces)):
            if self.pieces[at].strip():
                self.apparatus[at] = self.pieces[at]
                self.pieces[at] = " " if self.pieces[at].strip() != self.pieces[at] else ""

    def data(self, text: str) -> None:
        if not self.open[-1].hidden:
            self.pieces.append(text if self.open[-1].preformatted else unwrapped(text))

    def close(self) -> str:
        # Editors write an empty paragraph as one no-break space.
        return "\n".join(line for line in as_lines(self.pieces).split("\n") if line.strip())


def html_parts(source: str, clean: bool) -> list[Part]:
    author, text, outline, _ = shown(source)
    released = first_release.if_different(as_first_released(source), text)
    return [Part(text, likely_author=author, as_released=released, outline=outline)]


def as_first_released(source: str) -> str:
    return parse_html(source, first_release.HtmlText())


def read_html(source: str, also_left_out: Filter | None = None) -> tuple[str, str]:
    """(author, text). The author is the page's `meta` tag's, or empty."""
    return shown(source, also_left_out)[:2]


def shown(source: str, also_left_out: Filter | None = None, is_xml: bool = False) -> Shown:
    """XML has a limit on its nesting. Old web pages, whose tags are never closed, have none."""
    if "<![CDATA[" in source:
        source = _CDATA.sub(lambda section: escape(section[1]), source)
    page = _Page(also_left_out, is_xml)
    # A soft hyphen only says where a browser may break the word.
    text = parse_html(source, page).replace("\xad", "")
    whole = text
    if page.apparatus:
        whole = as_lines([page.apparatus.get(at, piece) for at, piece in enumerate(page.pieces)]).replace(
            "\xad", ""
        )
    return Shown(page.author, text, page.outline, whole)


def parse_html(source: str, target: Any) -> str:
    from lxml import etree

    parser = etree.HTMLParser(target=target, encoding="utf-8", huge_tree=True, no_network=True)
    # The parser would drop whatever follows a stray closing tag.
    source = re.sub(r"(?i)</(?:body|html)\s*>", "", source)
    text = etree.fromstring(source.encode("utf-8"), parser) if source.strip() else ""
    fatal = parser.error_log.filter_from_fatals()
    if fatal:
        raise UnreadableError(f"broken HTML ({fatal[0].message.strip()}). Save it as plain text.")
    return str(text)
