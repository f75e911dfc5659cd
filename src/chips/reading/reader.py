"""The one reader behind `train`, `predict` and `audit`: from files to texts."""

import os
import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from chips.reading import limits
from chips.reading.encodings.decoding import Decoded, alphabet_of, decode_evident, decode_legacy
from chips.reading.encodings.garbled import garbling
from chips.reading.files import Entry
from chips.reading.formats.docx import read_docx
from chips.reading.formats.html import read_html
from chips.reading.formats.tei import read_tei
from chips.reading.notes import Notes, SkippedError, UnreadableError
from chips.text.normalise import Normalisation

SHORT_CHARACTERS = 256

_FORMATS = {".txt": "text", ".text": "text", ".xml": "tei", ".tei": "tei", ".docx": "docx"}
_FORMATS |= dict.fromkeys((".html", ".htm", ".xhtml"), "html")
_ADVICE = {
    ".pdf": "Export the text, check it for page numbers and broken lines, and save it as .txt.",
    ".zip": "Unpack it, or give the archive itself as the path.",
    **dict.fromkeys((".doc", ".odt", ".rtf", ".pages", ".epub"), "Save it as DOCX or plain text."),
    **dict.fromkeys((".xls", ".ods", ".numbers"), "Save it as XLSX or CSV."),
    **dict.fromkeys((".7z", ".rar", ".gz", ".tgz", ".tar", ".bz2", ".xz"), "Unpack it first."),
}
_DECLARATION = re.compile(
    rb"""<(?:\?xml|meta)\b[^<>]{0,300}?(?:encoding|charset)\s*=\s*["']?([\w-]+)""", re.I
)
_MARKUP = re.compile(r"\s*(?:<\?xml[^>]*>\s*)?(?:(?P<html><!doctype html|<html\b)|<tei)", re.I)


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
    # A web page's `meta` author is as often its webmaster, so the file's name and folder come first.
    page_author: str = ""
    # Where the labels come from: file, manifest or table.
    origin: str = "file"
    # From a table's id column.
    id: str | None = None
    # A manifest's or table's other columns, by name.
    columns: dict[str, str] = field(default_factory=dict)
    # The text as the first release read it, where that differs. A ledger of that time knows it so.
    as_released: str | None = field(default=None, repr=False)


@dataclass
class Reader:
    """`encoding` is the user's choice; `alphabet` is evidence for files whose encoding must be guessed."""

    notes: Notes
    encoding: str | None = None
    alphabet: str = ""
    clean: bool = True

    def read(self, entries: Iterable[Entry], named: bool = False) -> dict[str, list[RawText]]:
        """Each readable file's texts. A file that the user `named` may have any extension."""
        found: dict[str, list[RawText]] = {}
        legacy: dict[str, bytes] = {}
        formats: dict[str, str] = {}
        for entry in entries:
            try:
                form = formats[entry.name] = _format(entry, named)
                data = entry.fetch(limits.FILE_BYTES)
                if form == "docx" and data:
                    found[entry.name] = [RawText(entry.name, read_docx(data))]
                elif decoded := decode_evident(data, self.encoding, _declared(data)):
                    found[entry.name] = _parse(entry.name, form, decoded)
                else:
                    legacy[entry.name] = data
            except (SkippedError, UnreadableError) as error:
                self.notes.refuse(entry.name, error)
        if legacy:
            alphabet = self.alphabet + alphabet_of(t.text for texts in found.values() for t in texts)
            for name, guessed in decode_legacy(legacy, alphabet, self.notes).items():
                try:
                    found[name] = _parse(name, formats[name], guessed)
                except (SkippedError, UnreadableError) as error:
                    self.notes.refuse(name, error)
        return dict(sorted(found.items()))

    def decode(self, name: str, data: bytes) -> Decoded | None:
        """None, with a note, if no encoding fits."""
        evident = decode_evident(data, self.encoding)
        return evident or decode_legacy({name: data}, self.alphabet, self.notes).get(name)


def normalised(texts: Iterable[RawText], normalisation: Normalisation, notes: Notes) -> list[RawText]:
    """Normalises in place, so that a large corpus is not held twice, and drops the empty texts."""
    kept = []
    for raw in texts:
        # DOS editors end a file with Ctrl-Z.
        raw.text = normalisation(raw.text.removesuffix("\x1a"))
        if raw.as_released is not None:
            raw.as_released = normalisation(raw.as_released.removesuffix("\x1a"))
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


def _format(entry: Entry, named: bool) -> str:
    suffix = entry.suffix
    if suffix in _FORMATS or (named and suffix not in _ADVICE):
        return _FORMATS.get(suffix, "text")
    advice = _ADVICE.get(suffix, "If it is plain text, end its name with .txt.")
    kind = f"{suffix} files are" if re.fullmatch(r"\.\w{1,8}", suffix) else "files without an extension are"
    raise SkippedError(f"skipped, as {kind} not read. {advice}")


def _declared(data: bytes) -> str | None:
    match = _DECLARATION.search(data, 0, 8192) if b"<" in data[:64] else None
    return match[1].decode("ascii") if match else None


def _parse(name: str, form: str, decoded: Decoded) -> list[RawText]:
    text, encoding = decoded.text, decoded.encoding
    # A saved page or an edition is markup whatever its name ends with.
    if markup := _MARKUP.match(text[:1000]):
        form = "html" if markup["html"] else "tei"
    if form == "html":
        author, text = read_html(text)
        return [RawText(name, text, encoding, page_author=author)]
    if form != "tei" or not text.strip():
        return [RawText(name, text, encoding)]
    texts = read_tei(text)
    if len(texts) == 1:
        return [RawText(name, body, encoding, author, title) for author, title, body in texts]
    stem = os.path.splitext(os.path.basename(name))[0]
    return [
        RawText(f"{name}#{number}", body, encoding, author, title or f"{stem} #{number}")
        for number, (author, title, body) in enumerate(texts, 1)
    ]
