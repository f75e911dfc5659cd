"""Which characters release 1.1 read in RTF, mistakes included. Never change this: see `first_release`."""

import re

from chips.reading.encodings.embedded import decode_labelled
from chips.reading.notes import UnreadableError

_CODE_PAGE = re.compile(r"\\ansicpg(\d+)")
_UNSEEN = re.compile(r"(?<!\\)\\(?:v|deleted)(?![a-z0-9])[^{}]{0,2000}?(?=\\(?:v|deleted)0|\\plain|\})")
_CELL_END = re.compile(r"(?<!\\)\\(?:nest)?cell(?![a-z])")
_LINK = re.compile(r"HYPERLINK(?=\s+[\"\\])")
_FONT = re.compile(r"\\f\d+(?:(?!\\fcharset)[^;{}]){0,80};")
# striprtf takes minutes over a longer table of fonts without character sets.
_MOST_FONTS = 1000


def rtf_text(source: str) -> str | None:
    """`source` is the file's bytes as Latin-1. None if that release could not read it."""
    from striprtf.striprtf import remove_pict_groups, rtf_to_text

    if len(_FONT.findall(source.partition("\\pard")[0])) > _MOST_FONTS:
        return None
    try:
        source = remove_pict_groups(source)
        if not source.isascii():
            page = _CODE_PAGE.search(source, 0, 1000)
            data = source[1:].rstrip("\0").encode("latin-1")
            source = "{" + decode_labelled(data, f"cp{page[1]}" if page else None)[0]
        text = rtf_to_text(_CELL_END.sub(r"\\tab", _UNSEEN.sub("", _LINK.sub("LINK", source))))
        text = text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    except (UnreadableError, ValueError, LookupError, TypeError, OverflowError):
        return None
    return str(text.replace("\xad", "").replace("\u2011", "-").replace("\0", ""))
