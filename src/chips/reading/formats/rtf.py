"""RTF: the body with tracked changes accepted. striprtf reads it, once its blind spots are covered."""

import re

from chips.reading.encodings.embedded import as_saved, decode_labelled
from chips.reading.formats.part import Part
from chips.reading.notes import UnreadableError

_REMEDY = "Open it in a word processor and save it again, or as DOCX."
_CODE_PAGE = re.compile(r"\\ansicpg(\d+)")
_UNSEEN = re.compile(r"(?<!\\)\\(?:v|deleted)(?![a-z0-9])[^{}]{0,2000}?(?=\\(?:v|deleted)0|\\plain|\})")
_CELL_END = re.compile(r"(?<!\\)\\(?:nest)?cell(?![a-z])")
_LINK = re.compile(r"HYPERLINK(?=\s+[\"\\])")
_ESCAPED = re.compile(r"\\[\\{}]")


def rtf_parts(data: bytes, clean: bool) -> list[Part]:
    from striprtf.striprtf import remove_pict_groups, rtf_to_text

    source = as_saved(data).decode("latin-1")
    if not source.startswith("{\\rtf"):
        raise UnreadableError(f"not an RTF document. {_REMEDY}")
    try:
        source, remarks = _decoded(remove_pict_groups(source))
        bare = _ESCAPED.sub("", source)
        if bare.count("{") > bare.count("}"):
            raise UnreadableError("is cut short: its RTF does not end. Copy or save it again.")
        # striprtf would print a link's address, deleted text and a bar after each cell.
        text = rtf_to_text(_CELL_END.sub(r"\\tab", _UNSEEN.sub("", _LINK.sub("LINK", source))))
        # RTF writes an emoji as the two halves that UTF-16 has for it.
        text = text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    except UnreadableError:
        raise
    except (ValueError, LookupError, TypeError, OverflowError) as error:
        raise UnreadableError(f"broken RTF ({error}). {_REMEDY}") from error
    text = text.replace("\xad", "").replace("\u2011", "-").replace("\0", "")
    return [Part(text, remarks=[("encoding", remark) for remark in remarks])]


def _decoded(source: str) -> tuple[str, list[str]]:
    """RTF should escape all that is not ASCII, but some programs write such letters as they are."""
    if source.isascii():
        return source, []
    page = _CODE_PAGE.search(source, 0, 1000)
    # Without its first brace, lest it be refused as no plain text.
    text, remarks = decode_labelled(
        source[1:].rstrip("\0").encode("latin-1"), f"cp{page[1]}" if page else None
    )
    return "{" + text, remarks
