"""The table of formats. To add one, write a module with a function that gives `Part`s, and list it here.

The function takes the file's content and `clean`, and imports its library only when it is called. Tables of
texts have their own reader, `table.py`.
"""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from chips.reading import limits
from chips.reading.files import Entry, is_in_maildir
from chips.reading.formats import chat_exports, conllu, docx, epub, mail, markdown, markup, odt, rtf
from chips.reading.formats.part import Part
from chips.reading.formats.pdf.document import pdf_parts
from chips.reading.notes import SkippedError, UnreadableError


@dataclass(frozen=True)
class Format:
    """`read` gets bytes if the format says how its own text is encoded, and otherwise a string."""

    read: Callable[[Any, bool], list[Part]]
    takes_bytes: bool = False


PLAIN = Format(lambda text, clean: [Part(text)])
_TABLE = {
    # Subtitles and WhatsApp's chats are plain text, which cleaning knows by its content.
    ".txt .text .srt .vtt": PLAIN,
    ".xml .tei .alto .page .pagexml": Format(markup.xml_parts),
    ".html .htm .xhtml .hocr": Format(markup.page_parts),
    ".conllu .conllup .conll": Format(conllu.conllu_parts),
    ".md .markdown": Format(markdown.markdown_parts),
    ".json": Format(chat_exports.chat_parts),
    ".docx": Format(docx.docx_parts, takes_bytes=True),
    ".odt": Format(odt.odt_parts, takes_bytes=True),
    ".rtf": Format(rtf.rtf_parts, takes_bytes=True),
    ".epub": Format(epub.epub_parts, takes_bytes=True),
    ".pdf": Format(pdf_parts, takes_bytes=True),
    ".eml": Format(mail.eml_parts, takes_bytes=True),
    ".mbox .mbx": Format(mail.mbox_parts, takes_bytes=True),
}
FORMATS = {suffix: form for suffixes, form in _TABLE.items() for suffix in suffixes.split()}

_SURELY_TEXTS = (".txt", ".text", ".xml", ".tei", ".html", ".htm", ".xhtml", ".docx", ".json")
_ADVICE = {
    ".zip": "Unpack it, or give the archive itself as the path.",
    **dict.fromkeys((".doc", ".pages"), "Save it as DOCX or plain text."),
    **dict.fromkeys((".mobi", ".azw", ".azw3", ".djvu"), "Convert it to EPUB or plain text."),
    **dict.fromkeys((".msg", ".pst"), "Save the mail as .eml or .mbox."),
    **dict.fromkeys((".xls", ".ods", ".numbers"), "Save it as XLSX or CSV."),
    **dict.fromkeys((".7z", ".rar", ".gz", ".tgz", ".tar", ".bz2", ".xz"), "Unpack it first."),
}
_EXTENSION = re.compile(r"\.(?=\d*[a-z])\w{1,8}")
_OPENING_BYTES = 50_000
_MARKUP = re.compile(
    r"\s*(?:<\?xml[^>]*>\s*)?(?:(?P<html><!doctype html|<html\b)|<tei|<(?:\w+:)?(?:alto|pcgts)\b)", re.I
)


def format_of(entry: Entry, named: bool) -> Format:
    """By its name, or else by its first lines: a maildir's files are `17.` or `1520268000.M1P2.host:2,S`."""
    has_extension = _EXTENSION.fullmatch(entry.suffix) and not is_in_maildir(entry.name)
    if not has_extension and entry.suffix not in FORMATS and entry.suffix not in _ADVICE:
        with suppress(SkippedError, UnreadableError):
            opening = entry.fetch(limits.FILE_BYTES)[:_OPENING_BYTES]
            if mail.begins_with_headers(opening):
                return FORMATS[".mbox" if opening.startswith(b"From ") else ".eml"]
    return format_by_name(entry.name, entry.suffix, named)


def format_by_name(name: str, suffix: str, named: bool) -> Format:
    """A file that the user `named` may have any extension."""
    # Apple Mail exports a mailbox as `Sent.mbox/mbox`.
    if name.rpartition("/")[2] == "mbox":
        return FORMATS[".mbox"]
    if suffix in FORMATS or (named and suffix not in _ADVICE):
        return FORMATS.get(suffix, PLAIN)
    advice = _ADVICE.get(suffix, "If it is plain text, end its name with .txt.")
    kind = f"{suffix} files are" if re.fullmatch(r"\.\w{1,8}", suffix) else "files without an extension are"
    raise SkippedError(f"skipped, as {kind} not read. {advice}")


def refusal(
    error: SkippedError | UnreadableError, suffix: str, named: bool
) -> SkippedError | UnreadableError:
    """A bad file stops a corpus if it is surely meant to be read. A PDF or mail in a folder does not."""
    if isinstance(error, SkippedError) or named or suffix in _SURELY_TEXTS:
        return error
    return SkippedError(f"{error} It was skipped.")


def is_web_page(text: str) -> bool:
    return bool(re.search(r"<(?:html|body|div)\b", text[:_OPENING_BYTES], re.I))


def format_by_content(form: Format, text: str) -> Format:
    """A saved page or an edition is markup whatever its name ends with, and a mail's source is a mail."""
    if form is PLAIN and mail.is_saved_mail(text):
        return Format(mail.saved_mail_parts)
    markup = _MARKUP.match(text[:1000])
    return FORMATS[".html" if markup["html"] else ".tei"] if markup else form
