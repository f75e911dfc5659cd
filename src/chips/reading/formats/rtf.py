"""RTF: the body with tracked changes accepted. striprtf reads it, once its blind spots are covered."""

import re

from chips.reading.formats.part import Part
from chips.reading.notes import UnreadableError

_REMEDY = "Open it in a word processor and save it again, or as DOCX."
_HIGH_BYTE = re.compile(r"[\x80-\xff]")
_UNSEEN = re.compile(r"(?<!\\)\\(?:v|deleted)(?![a-z0-9])[^{}]{0,5000}?(?=\\(?:v|deleted)0|\\plain|\})")
_CELL_END = re.compile(r"(?<!\\)\\(?:nest)?cell(?![a-z])")
_LINK = re.compile(r"HYPERLINK(?=\s+[\"\\])")
_ESCAPED = re.compile(r"\\[\\{}]")


def rtf_parts(data: bytes, clean: bool) -> list[Part]:
    from striprtf.striprtf import remove_pict_groups, rtf_to_text

    source = data.removeprefix(b"\xef\xbb\xbf").lstrip().decode("latin-1")
    if not source.startswith("{\\rtf"):
        raise UnreadableError(f"not an RTF document. {_REMEDY}")
    try:
        source = remove_pict_groups(source)
        bare = _ESCAPED.sub("", source)
        if bare.count("{") > bare.count("}"):
            raise UnreadableError("is cut short: its RTF does not end. Copy or save it again.")
        text = rtf_to_text(_prepared(source))
        # RTF writes an emoji as the two halves that UTF-16 has for it.
        text = text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    except UnreadableError:
        raise
    except (ValueError, LookupError, TypeError, OverflowError) as error:
        raise UnreadableError(f"broken RTF ({error}). {_REMEDY}") from error
    return [Part(text.replace("\xad", "").replace("\u2011", "-").replace("\0", ""))]


def _prepared(source: str) -> str:
    """striprtf would print a link's address, deleted text and a bar after each cell."""
    source = _CELL_END.sub(r"\\tab", _UNSEEN.sub("", _LINK.sub("LINK", source)))
    try:
        # Not allowed, but scripts write it.
        return source.encode("latin-1").decode("utf-8")
    except UnicodeDecodeError:
        return _HIGH_BYTE.sub(lambda byte: f"\\'{ord(byte[0]):02x}", source)
