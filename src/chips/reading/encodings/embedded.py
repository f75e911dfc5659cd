"""Text inside a mail or an RTF document, which say how it is encoded but are not always right."""

from contextlib import suppress

from chips.reading.encodings.decoding import decode_evident, decode_legacy
from chips.reading.notes import Notes, UnreadableError

# Their bytes would pass for UTF-8.
_DISGUISED = ("iso-2022", "utf-7", "utf-16", "hz")


def as_saved(data: bytes) -> bytes:
    """Undoes what a text editor does to such a file: a byte-order mark, or UTF-16."""
    if data.startswith((b"\xff\xfe", b"\xfe\xff")):
        data = data.decode("utf-16", "replace").encode()
    return data.removeprefix(b"\xef\xbb\xbf").lstrip()


def decode_labelled(data: bytes, label: str | None) -> tuple[str, list[str]]:
    """The text, and any remarks on how it was read."""
    if label and label.startswith(_DISGUISED):
        with suppress(LookupError, ValueError):
            return data.decode(label), []
    notes = Notes()
    decoded = decode_evident(data, declared=label) or decode_legacy({"": data}, "", notes).get("")
    remarks = notes.by_file().get("", [])
    if decoded is None:
        raise UnreadableError(remarks[0])
    return decoded.text, [decoded.remark] if decoded.remark else remarks
