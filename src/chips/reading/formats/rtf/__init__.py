"""RTF: the body as it reads with every tracked change accepted."""

import re

from chips.reading.encodings.embedded import as_saved, decode_labelled
from chips.reading.formats.part import Part
from chips.reading.formats.rtf.body import REMEDY, Body
from chips.reading.formats.rtf.vocabulary import CHARSETS, code_page
from chips.reading.notes import UnreadableError

_BINARY = re.compile(r"\\\\|\\bin(\d{1,10}) ?")
_CODE_PAGE = re.compile(r"\\ansicpg(\d{1,5})")
_CHARSET = re.compile(r"\\fcharset(\d{1,3})")


def rtf_parts(data: bytes, clean: bool) -> list[Part]:
    saved = as_saved(data).decode("latin-1")
    if not saved.startswith("{\\rtf"):
        raise UnreadableError(f"not an RTF document. {REMEDY}")
    source = _without_binary(saved).rstrip("\0")
    decoded, remarks = _decoded(source)
    body = Body(is_decoded=decoded is not None)
    text = body.read(decoded or source)
    return [Part(text, remarks=[("encoding", remark) for remark in remarks], outline=body.outline)]


def _without_binary(source: str) -> str:
    r"""The bytes after `\bin` may be anything, braces too."""
    pieces = []
    kept_from = at = 0
    while found := _BINARY.search(source, at):
        at = found.end() + int(found[1] or 0)
        if found[1]:
            pieces.append(source[kept_from : found.start()] + "\\bin0 ")
            kept_from = at
    return "".join(pieces) + source[kept_from:]


def _decoded(source: str) -> tuple[str | None, list[str]]:
    """RTF should escape all that is not ASCII, but some programs write such letters as they are.

    None if there are none, or if the fonts say how to read them.
    """
    if source.isascii():
        return None, []
    data = source.encode("latin-1")
    try:
        return data.decode(), []
    except UnicodeDecodeError:
        if any(int(charset) and int(charset) in CHARSETS for charset in _CHARSET.findall(source)):
            return None, []
    page = _CODE_PAGE.search(source, 0, 1000)
    label = code_page(int(page[1])) if page else "mac_roman" if "\\mac" in source[:20] else None
    # Without its first brace, lest it be refused as no plain text.
    text, remarks = decode_labelled(data[1:], label)
    return "{" + text, remarks
