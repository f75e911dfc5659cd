"""From bytes to text. What a file proves about itself comes first, then the user's word, then evidence."""

import codecs
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from chips.errors import ChipsError
from chips.reading.encodings.capitals import capitals_encoding
from chips.reading.notes import Notes, UnreadableError

_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WIDE = ("utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")
_SIGNATURES = {
    b"%PDF-": "a PDF",
    b"{\\rtf": "an RTF document",
    b"PK\x03\x04": "a zip archive or an Office document",
    b"\xd0\xcf\x11\xe0": "an Office document",
    b"\x89PNG": "an image",
    b"\xff\xd8\xff": "an image",
    b"GIF8": "an image",
    b"\x1f\x8b": "a gzip archive",
}
_NOT_CONTROLS = bytes(b for b in range(256) if b >= 32 or b in b"\t\n\v\f\r\x1a\x1b")
_DECLARATION = re.compile(
    rb"""<(?:\?xml|meta)\b[^<>]{0,300}?(?:encoding|charset)\s*=\s*["']?([\w-]+)""", re.I
)
_OPENING = 4096
_POOR_FIT = 0.7
_NO_FIT = 2.5
_REMEDY = "Save it as UTF-8, or name its encoding with corpus.encoding (encoding= in predict)."


@dataclass(frozen=True)
class Decoded:
    text: str
    encoding: str
    # What the user should know of how it was read.
    remark: str = ""


def check_encoding(name: str) -> None:
    try:
        b"a   ".decode(name, "ignore")
    except (LookupError, ValueError):
        raise ChipsError(
            f"The encoding {name!r} is unknown. Use a name such as utf-8, cp1250, iso-8859-2 or iso-8859-16."
        ) from None


def declared_encoding(data: bytes) -> str | None:
    """What an XML or HTML file says of itself."""
    match = _DECLARATION.search(data, 0, 8192) if b"<" in data[:64] else None
    return match[1].decode("ascii") if match else None


def decode_evident(data: bytes, override: str | None = None, declared: str | None = None) -> Decoded | None:
    """None where the encoding has to be guessed. Valid UTF-8 is never an accident, so it beats `override`."""
    for signature, kind in _SIGNATURES.items():
        if data.startswith(signature):
            raise UnreadableError(f"is {kind}, not text. Save it as plain text, or remove it.")
    marked = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)
    if marked:
        return _decode(data, marked)
    if override and codecs.lookup(override).name.startswith("iso2022") and b"\x1b" in data:
        return _decode(data, override)
    if b"\0" in data and _has_stray_nuls(data):
        return _decode(data, "utf-8")
    if b"\0" in data or _has_controls(data[:_OPENING]):
        return _decode(data, _wide_encoding(data))
    try:
        return Decoded(data.decode("utf-8"), "utf-8")
    except UnicodeDecodeError:
        if _is_mostly_utf8(data):
            return _decode(data, "utf-8")
    if override:
        return _decode(data, override)
    return _as_declared(data, declared) if declared else None


def decode_legacy(files: Mapping[str, bytes], alphabet: str, notes: Notes) -> dict[str, Decoded]:
    """Guess the files' encodings together, and say what was guessed."""
    from chips.reading.encodings.code_pages import guess

    decoded = {}
    for (name, data), found in zip(files.items(), guess(list(files.values()), alphabet), strict=True):
        encoding = found.encoding
        rival = found.rival
        other = capitals_encoding(data) if _is_mostly_high(data) else None
        if not other and found.misfit > _POOR_FIT and _is_mostly_high(data):
            other = _other_script(data)
        if other:
            encoding = other
            rival = None
        elif found.misfit > _NO_FIT and _is_mostly_high(data):
            notes.refuse(name, UnreadableError(f"is not UTF-8, and no other encoding fits it. {_REMEDY}"))
            continue
        try:
            decoded[name] = _decode(data, encoding)
        except UnreadableError as error:
            notes.refuse(name, error)
            continue
        doubt = f", but {rival} fits as well and gives other characters. {_REMEDY}" if rival else "."
        notes.remark("encoding", name, f"not UTF-8; read as {encoding}{doubt}")
    return decoded


def alphabet_of(texts: Iterable[str]) -> str:
    """The characters in the texts' openings: enough to know a corpus's usual letters."""
    return "".join(set().union(*(text[:2000] for text in texts)))


def _decode(data: bytes, encoding: str) -> Decoded:
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = error.object[: error.start].decode(encoding, "ignore").count("\n") + 1
        raise UnreadableError(
            f"is not valid {encoding.removesuffix('-sig')} at line {line:,} "
            f"(byte 0x{error.object[error.start]:02X}): it is cut short, mixes encodings or is in another "
            "one. Mend it there, or save it again as UTF-8."
        ) from error
    if _has_controls(text[:_OPENING].replace("\0", "").encode("utf-8", "replace")):
        raise _binary()
    if "\0" not in text:
        return Decoded(text, encoding)
    line = text.count("\n", 0, text.index("\0")) + 1
    where = f"NUL characters (the first at line {line:,})"
    if "\0" * 4 in text or 20 * text.count("\0") > len(text):
        raise UnreadableError(f"holds binary data: runs of {where}. Remove them, or get a sound copy.")
    remark = (
        f"holds {where}, which were dropped. Text copied from a PDF has them for lost letters such as fi."
    )
    return Decoded(text.replace("\0", ""), encoding, remark)


def _has_stray_nuls(data: bytes) -> bool:
    """A few NULs among text, as opposed to the many of UTF-16 or of a binary file."""
    opening = data[:_OPENING].replace(b"\0", b"")
    return 20 * data.count(b"\0") <= len(data) and not _has_controls(opening) and _is_mostly_utf8(data)


def _binary() -> UnreadableError:
    return UnreadableError(
        "holds binary data (NULs or control codes), not text. Save it as plain text, or remove it."
    )


def _has_controls(data: bytes) -> bool:
    return len(data.translate(None, _NOT_CONTROLS)) > len(data) // 50


def _wide_encoding(data: bytes) -> str:
    """UTF-16 or UTF-32 without a mark: the byte order that gives printable text with spaces or line ends."""
    scores = {}
    for encoding in _WIDE:
        opening = data[:_OPENING].decode(encoding, "replace")
        visible = "".join(opening.split())
        odd = sum(not c.isprintable() or c == "\ufffd" for c in visible)
        if visible and odd <= len(visible) // 50:
            scores[encoding] = sum(c < "\u0530" or c in "。，、" for c in opening) / len(opening)
    if not scores or max(scores.values()) < 0.01:
        raise _binary()
    return max(scores, key=scores.__getitem__)


def _is_mostly_utf8(data: bytes) -> bool:
    """Damaged UTF-8 would pass for a code page, with every accented letter wrong."""
    text = data.decode("utf-8", "replace")
    broken = text.count("\ufffd")
    whole = len(text) - len(text.encode("ascii", "ignore")) - broken
    # In double-byte and Cyrillic code pages a good part of the byte pairs is valid by chance.
    return whole >= 2 * broken or (whole >= max(5, broken // 10) and not _is_mostly_high(data))


def _is_mostly_high(data: bytes) -> bool:
    opening = data[:_OPENING]
    return len(opening.decode("ascii", "ignore")) < 0.7 * len(opening) and len(opening) >= 16


def _as_declared(data: bytes, declared: str) -> Decoded | None:
    try:
        name = codecs.lookup(declared).name
        # As in a browser: pages that say Latin-1 use Windows's quotation marks.
        name = {"iso8859-1": "cp1252", "gb2312": "gb18030", "euc_kr": "cp949"}.get(name, name)
        return None if name.startswith("utf") else Decoded(data.decode(name), name)
    except (LookupError, ValueError):
        return None


def _other_script(data: bytes) -> str | None:
    """Chinese, Japanese, Korean, Hebrew, Arabic and Thai encodings are left to a general detector."""
    from charset_normalizer import from_bytes

    from chips.reading.encodings.code_pages import ENCODINGS

    candidates = [
        "gb18030",
        "big5",
        "cp932",
        "euc_jp",
        "cp949",
        "cp1255",
        "cp1256",
        "cp874",
        "utf_16_le",
        "utf_16_be",
    ]
    best = from_bytes(data, cp_isolation=[*candidates, *ENCODINGS]).best()
    return codecs.lookup(best.encoding).name if best and best.encoding in candidates else None
