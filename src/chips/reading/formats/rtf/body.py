"""Walks an RTF document once. Each group inherits the state of the one around it, and ends its changes."""

import re
from typing import Any, NamedTuple

from chips.reading import limits
from chips.reading.divisions.outline import Outline
from chips.reading.formats.rtf import vocabulary
from chips.reading.notes import UnreadableError

REMEDY = "Open it in a word processor and save it again, or as DOCX."

_TOKEN = re.compile(
    r"\\(?P<word>[a-zA-Z]{1,32})(?P<number>-?\d{1,10})? ?|\\'(?P<byte>[0-9a-fA-F]{2})"
    r"|\\(?P<symbol>.)|(?P<brace>[{}])|(?P<text>[^\\{}\r\n]+)",
    re.S,
)
_LIST_FIELD = re.compile(r"\s*(?:TOC|INDEX|TOA)\b")
# Where a group's text goes.
_BODY, _NOWHERE, _FONTS, _INSTRUCTION, _FALLBACK = range(5)


class _State(NamedTuple):
    destination: int = _BODY
    unseen: frozenset[str] = frozenset()
    font: int | None = None
    run: str = ""
    # Each kind of run with its own font, as Word has for Chinese or Hebrew beside Latin letters.
    associated: frozenset[tuple[str, int]] = frozenset()
    # How many characters follow a Unicode character for the sake of older programs.
    substitutes: int = 1
    heading_level: int | None = None


class Body:
    """If `is_decoded`, what is not ASCII in the source is letters already, and not bytes."""

    def __init__(self, is_decoded: bool) -> None:
        self.is_decoded = is_decoded
        self.outline = Outline()
        self.state = _State()
        self.page = 1252
        self.font_pages: dict[int | None, int] = {}
        self.default_font: int | None = None
        # A letter of two bytes may be written in two tokens.
        self.undecoded = bytearray()
        self.undecoded_page = self.page
        self.to_skip = 0
        self.paragraph_start = 0
        self.instruction = ""

    def read(self, source: str) -> str:
        around: list[_State] = []
        is_optional = False
        last_paragraph = source.rfind("\\par")
        for token in _TOKEN.finditer(source):
            if token["brace"] == "{":
                around.append(self.state)
                self.to_skip = 0
                if len(around) > limits.RTF_NESTING:
                    raise UnreadableError(f"nests deeper than the limit of {limits.RTF_NESTING:,}. {REMEDY}")
            elif token["brace"]:
                self.state = around.pop() if around else self.state
                self.to_skip = 0
                # Some programs close the document too soon, and others leave rubbish after it.
                if not around and token.end() > last_paragraph:
                    break
            elif self.state.destination != _NOWHERE:
                self.take(token, is_optional)
            is_optional = token["symbol"] == "*"
        if around:
            raise UnreadableError("is cut short: its RTF does not end. Copy or save it again.")
        self.decode()
        # RTF writes an emoji as the two halves that UTF-16 has for it.
        text = "".join(self.outline.pieces).encode("utf-16", "surrogatepass").decode("utf-16", "replace")
        return text.replace("\xad", "").replace("\u2011", "-").replace("\u2028", "\n").replace("\0", "")

    def take(self, token: re.Match[str], is_optional: bool) -> None:
        if text := token["text"]:
            skipped = min(self.to_skip, len(text))
            self.to_skip -= skipped
            self.take_text(text[skipped:])
        elif self.to_skip and token["word"] != "u":
            self.to_skip -= 1
        elif token["byte"]:
            self.write_bytes(bytes.fromhex(token["byte"]))
        elif token["symbol"] in ("\\", "{", "}"):
            self.write_bytes(token["symbol"].encode())
        elif is_optional and token["word"] not in ("fldinst", "ud"):
            self.change(destination=_NOWHERE)
        else:
            self.obey(token["word"] or token["symbol"], int(token["number"]) if token["number"] else None)

    def take_text(self, text: str) -> None:
        if self.state.destination == _FONTS:
            if page := vocabulary.FONT_NAME_PAGES.get(text.rstrip("; ").rpartition(" ")[2]):
                self.font_pages.setdefault(self.state.font, page)
        elif self.state.destination == _INSTRUCTION:
            self.instruction = (self.instruction + text)[:100]
        elif self.is_decoded and not text.isascii():
            self.write(text)
        else:
            self.write_bytes(text.encode("latin-1"))

    def obey(self, word: str, number: int | None) -> None:
        state = self.state
        if word in vocabulary.CHARACTERS:
            self.write(vocabulary.CHARACTERS[word])
        elif word in vocabulary.LEFT_OUT or (word == "fldrslt" and _LIST_FIELD.match(self.instruction)):
            self.change(destination=_NOWHERE)
        elif word in vocabulary.UNSEEN:
            self.change(unseen=state.unseen - {word} if number == 0 else state.unseen | {word})
        elif word in vocabulary.RUNS:
            self.change(run=word)
        elif word in vocabulary.DOCUMENT_PAGES:
            self.page = vocabulary.DOCUMENT_PAGES[word]
        elif word == "plain":
            self.change(unseen=frozenset(), font=None, run="", associated=frozenset())
        elif word == "pard":
            self.change(heading_level=None)
        elif word == "fonttbl":
            self.change(destination=_FONTS)
        elif word == "field":
            self.instruction = ""
        elif word == "fldinst":
            self.change(destination=_INSTRUCTION)
        # `\upr` holds a text twice: in a code page, and then in Unicode under `\ud`.
        elif word == "upr" and state.destination == _BODY:
            self.change(destination=_FALLBACK)
        elif word == "ud" and state.destination == _FALLBACK:
            self.change(destination=_BODY)
        elif number is not None:
            self.set(word, number)

    def set(self, word: str, number: int) -> None:
        state = self.state
        if word == "u":
            if not -0x8000 <= number <= 0x10FFFF:
                raise UnreadableError(f"broken RTF (there is no character {number}). {REMEDY}")
            self.write(chr(number + 0x10000 if number < 0 else number))
            self.to_skip = state.substitutes
        elif word == "uc":
            self.change(substitutes=max(number, 0))
        elif word in ("f", "af"):
            fonts = dict(state.associated) | {state.run: number}
            self.change(font=number if word == "f" else state.font, associated=frozenset(fonts.items()))
        elif word == "deff":
            self.default_font = number
        elif word == "ansicpg":
            self.page = number
        elif word == "outlinelevel":
            self.change(heading_level=number + 1 if 0 <= number < 9 else None)
        elif word == "fcharset" and number in vocabulary.CHARSETS:
            self.font_pages[state.font] = vocabulary.CHARSETS[number]
        elif word == "cpg" and state.destination == _FONTS:
            self.font_pages.setdefault(state.font, number)

    def change(self, **fields: Any) -> None:
        self.state = self.state._replace(**fields)

    def write_bytes(self, data: bytes) -> None:
        state = self.state
        if state.destination != _BODY or state.unseen:
            return
        font = (
            dict(state.associated).get(state.run, state.font)
            if state.run in ("dbch", "rtlch")
            else state.font
        )
        page = self.font_pages.get(self.default_font if font is None else font, self.page)
        if page != self.undecoded_page:
            self.decode()
            self.undecoded_page = page
        self.undecoded += data

    def write(self, text: str) -> None:
        if self.state.destination != _BODY or self.state.unseen:
            return
        self.decode()
        if text == "\n":
            if self.state.heading_level:
                self.outline.note_heading(self.state.heading_level, self.paragraph_start)
            self.paragraph_start = len(self.outline.pieces) + 1
        self.outline.pieces.append(text)

    def decode(self) -> None:
        if not self.undecoded:
            return
        encoding = "ascii" if self.undecoded.isascii() else vocabulary.code_page(self.undecoded_page)
        try:
            self.outline.pieces.append(self.undecoded.decode(encoding, "replace"))
        except LookupError:
            raise UnreadableError(f"uses the unknown code page {self.undecoded_page}. {REMEDY}") from None
        self.undecoded.clear()
