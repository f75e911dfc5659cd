"""The one reader behind `train`, `predict` and `audit`: from files to texts."""

import posixpath
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache

from chips.reading import limits
from chips.reading.divisions.outline import Outline
from chips.reading.encodings.decoding import (
    Decoded,
    alphabet_of,
    declared_encoding,
    decode_evident,
    decode_legacy,
)
from chips.reading.encodings.garbled import garbling
from chips.reading.files import Entry, Place
from chips.reading.formats.catalogue import Format, format_by_content, format_of, refusal
from chips.reading.formats.part import Part, cleaned_parts
from chips.reading.mail_folders import compare_mails
from chips.reading.notes import Notes, SkippedError, UnreadableError
from chips.reading.page_folders import books_of, joined_pages
from chips.reading.senders import Sender
from chips.reading.sources import Source
from chips.text.normalise import Normalisation

SHORT_CHARACTERS = 256


@dataclass
class RawText:
    """A text on its way to being a document. Labels that are not known yet are empty."""

    file: str
    text: str = field(repr=False)
    encoding: str = "utf-8"
    author: str = ""
    title: str = ""
    # As the user named it.
    work: str = ""
    # The folders between the author's and the file.
    shelf: str = ""
    # A page's `meta` author or a mail's sender. It is often wrong, so the file's name and folder come first.
    page_author: str = ""
    # Where the labels come from: file, manifest or table.
    origin: str = "file"
    # From a table's id column.
    id: str | None = None
    # A manifest's or table's other columns, by name.
    columns: dict[str, str] = field(default_factory=dict)
    # What the ledger knows the text by, where that is not `text`: it is never cleaned, and it is read as the
    # first release read it, white space aside.
    as_released: str | None = field(default=None, repr=False)
    outline: Outline | None = field(default=None, repr=False, compare=False)
    sender: Sender | None = None
    # The ledger knows the text by this too. None for a table's rows, which no reader changes.
    source: Source | None = field(default=None, repr=False, compare=False)


@dataclass
class Reader:
    """`encoding` is the user's choice; `alphabet` is evidence for files whose encoding must be guessed."""

    notes: Notes
    encoding: str | None = None
    alphabet: str = ""
    clean: bool = True
    # An outline holds its text a second time, so it is kept only for those who ask.
    outlines: bool = False

    def read(self, entries: Iterable[Entry], named: bool = False) -> dict[str, list[RawText]]:
        """Each readable file's texts. One that the user `named` may have any extension, and stands alone."""
        return dict(sorted(self.each(entries, named)))

    def each(self, entries: Iterable[Entry], named: bool = False) -> Iterator[tuple[str, list[RawText]]]:
        """As `read`, a file at a time. Mails, pages and guessed encodings depend on others, so go last."""
        letters: set[str] = set()
        found: dict[str, list[RawText]] = {}
        pages: dict[str, tuple[Part, str]] = {}
        places: dict[str, tuple[Place, ...]] = {}

        def parse(name: str, decoded: Decoded) -> None:
            parts = self._parse(name, formats[name], decoded)
            if not named and parts and parts[0].single_page is not None:
                pages[name] = parts[0], decoded.encoding
            else:
                found[name] = self._texts(name, parts, decoded.encoding, places[name])

        legacy: dict[str, bytes] = {}
        formats: dict[str, Format] = {}
        for entry in entries:
            places[entry.name] = (entry.place,) if entry.place else ()
            try:
                form = formats[entry.name] = format_of(entry, named)
                data = entry.fetch(limits.FILE_BYTES)
                if not data:
                    found[entry.name] = [RawText(entry.name, "")]
                elif form.takes_bytes:
                    parts = form.read(data, self.clean)
                    found[entry.name] = self._texts(entry.name, parts, "utf-8", places[entry.name])
                elif decoded := decode_evident(data, self.encoding, declared_encoding(data)):
                    parse(entry.name, decoded)
                else:
                    legacy[entry.name] = data
            except (SkippedError, UnreadableError) as error:
                self.notes.refuse(entry.name, refusal(error, entry.suffix, named))
            if entry.name in found:
                letters.update(alphabet_of(raw.text for raw in found[entry.name]))
                if not any(raw.sender for raw in found[entry.name]):
                    del places[entry.name]
                    yield entry.name, found.pop(entry.name)
        if legacy:
            for name, guessed in decode_legacy(legacy, self.alphabet + "".join(letters), self.notes).items():
                try:
                    parse(name, guessed)
                except (SkippedError, UnreadableError) as error:
                    self.notes.refuse(name, error)
        for name, files in books_of(pages, taken=formats).items():
            part, encoding = pages[files[0]]
            if len(files) > 1:
                part = joined_pages({file: pages[file][0] for file in files}, self.clean)
            found[name] = self._texts(
                name, [part], encoding, tuple(p for file in files for p in places[file])
            )
        compare_mails(found, self.clean, self.notes)
        yield from found.items()

    def decode(self, name: str, data: bytes) -> Decoded | None:
        """None, with a note, if no encoding fits."""
        evident = decode_evident(data, self.encoding)
        if evident and evident.remark:
            self.notes.remark("garbled", name, evident.remark)
        return evident or decode_legacy({name: data}, self.alphabet, self.notes).get(name)

    def _parse(self, name: str, form: Format, decoded: Decoded) -> list[Part]:
        if decoded.remark:
            self.notes.remark("garbled", name, decoded.remark)
        return format_by_content(form, decoded.text).read(decoded.text, self.clean)

    def _texts(self, name: str, parts: list[Part], encoding: str, places: tuple[Place, ...]) -> list[RawText]:
        if self.clean:
            parts = [own for part in parts for own in cleaned_parts(part)]
        texts = []
        for part in parts:
            raw = RawText(name, part.text, encoding, part.author, part.title, page_author=part.likely_author)
            raw.as_released = part.as_released
            raw.sender = part.sender
            # A chat's senders are one text to the ledger, and another reader may name them otherwise.
            raw.source = Source(places, encoding, "" if part.label == part.author else part.label)
            if self.outlines and part.outline and part.outline.headings:
                raw.outline = part.outline
            if part.label:
                _name_among_several(raw, part)
            for kind, remark in part.remarks:
                self.notes.remark(kind, raw.file, remark)
            texts.append(raw)
        return texts


def _name_among_several(raw: RawText, part: Part) -> None:
    folder, name = posixpath.split(raw.file)
    stem = posixpath.splitext(name)[0]
    raw.file += "#" + part.label.replace("/", "∕")
    raw.title = raw.title or (stem if part.label == part.author else f"{stem} #{part.label}")
    # Every WhatsApp chat is `_chat.txt`, in a folder of its own.
    if part.author and not part.title:
        raw.shelf = folder


def normalised(texts: Iterable[RawText], normalisation: Normalisation, notes: Notes) -> list[RawText]:
    """Normalises in place, so that a large corpus is not held twice, and drops the empty texts."""
    kept = []
    # The senders of a chat share its whole text.
    once = lru_cache(maxsize=1)(normalisation)
    for raw in texts:
        # DOS editors end a file with Ctrl-Z.
        raw.text = normalisation(raw.text.removesuffix("\x1a"))
        if raw.as_released is not None:
            raw.as_released = once(raw.as_released.removesuffix("\x1a"))
        if not raw.text or raw.text.isspace():
            notes.remark("skipped", raw.file, "empty, so skipped.")
            continue
        if len(raw.text) < SHORT_CHARACTERS:
            remark = f"very short (under {SHORT_CHARACTERS} characters), so it shows little of a style."
            notes.remark("short_text", raw.file, remark)
        if fault := garbling(raw.text):
            notes.remark("garbled", raw.file, fault)
        kept.append(raw)
    return kept
