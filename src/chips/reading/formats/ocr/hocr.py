"""hOCR, as Tesseract, OCRopus, Kraken and the Internet Archive write it."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from chips.reading.formats.html import parse_html
from chips.reading.formats.ocr.layout import Block, Line, Page, furniture_named

_PAGE = re.compile(r"""<\w+\s[^<>]{0,500}?class\s*=\s*["']?ocr_page\b""")
_BOX = re.compile(r"bbox (-?\d{1,9}) (-?\d{1,9}) -?\d+ (-?\d{1,9})")
_LINES = {"ocr_line", "ocrx_line"}
# Tesseract gives these to lines, and its `ocr_header` is a heading in the text.
_TESSERACTS_LINES = {"ocr_header", "ocr_textfloat", "ocr_caption"}
# The readings that the program rejected.
_CHOICES = ("lstm_choices", "timestep", "choice_", "symbol_")


def is_hocr(source: str) -> bool:
    return "ocr_page" in source[:20_000] and bool(_PAGE.search(source, 0, 20_000))


def hocr_pages(source: str) -> list[Page]:
    target = _Pages()
    parse_html(source, target)
    return target.pages


@dataclass(frozen=True)
class _Open:
    """`ends` is what the element's end completes: a word, a line or a block."""

    ends: str = ""
    hidden: bool = False
    in_word: bool = False
    furniture: str = ""


@dataclass
class _Pages:
    """A target for lxml's parser."""

    pages: list[Page] = field(default_factory=list)
    open: list[_Open] = field(default_factory=lambda: [_Open()])
    lines: list[Line] = field(default_factory=list)
    pieces: list[str] = field(default_factory=list)
    box: tuple[int, int] = (0, 0)

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        parent = self.open[-1]
        classes = set(attributes.get("class", "").split())
        is_line = bool(classes & _LINES or (tag == "span" and classes & _TESSERACTS_LINES))
        names = [name.partition("_")[2] for name in classes if name.startswith("ocr")]
        furniture = parent.furniture or ("" if is_line else furniture_named(*names))
        ends = "word" if classes & {"ocrx_word", "ocr_word"} else "line" if is_line or tag == "br" else ""
        if (tag in ("p", "div") and not ends) or furniture != parent.furniture:
            ends = "block"
        if ends in ("line", "block"):
            self.finish(ends, parent.furniture)
        if "ocr_page" in classes:
            self.pages.append([])
        if is_line and (box := _BOX.search(attributes.get("title", ""))):
            self.box = int(box[1]), int(box[3]) - int(box[2])
        hidden = tag in ("head", "script", "style", "del") or attributes.get("id", "").startswith(_CHOICES)
        self.open.append(_Open(ends, parent.hidden or hidden, parent.in_word or ends == "word", furniture))

    def end(self, tag: str) -> None:
        if len(self.open) > 1:
            element = self.open.pop()
            self.finish(element.ends, element.furniture)

    def data(self, text: str) -> None:
        if not self.open[-1].hidden:
            # Each letter of a word may have a line of the file to itself.
            self.pieces.append(text.strip() if self.open[-1].in_word else text)

    def finish(self, what: str, furniture: str) -> None:
        if what == "word":
            self.pieces.append(" ")
        elif what:
            if text := "".join(self.pieces).strip():
                self.lines.append(Line(text, *self.box))
            self.pieces = []
        if what == "block" and self.lines and self.pages:
            self.pages[-1].append(Block(self.lines, furniture))
            self.lines = []

    def close(self) -> str:
        self.finish("block", "")
        return ""
