"""A mail (.eml) or a mailbox (mbox): a text for each message, with its sender."""

import re
from collections import Counter
from typing import TYPE_CHECKING

from chips.reading.encodings.embedded import as_saved
from chips.reading.file_names import tidy
from chips.reading.formats.part import Part
from chips.reading.notes import UnreadableError

if TYPE_CHECKING:
    from email.message import Message

_ENVELOPE = re.compile(rb"^From \S*[^\n]*\n(?=[!-9;-~]+:)", re.M)
_ESCAPED_FROM = re.compile(rb"^>(?=>*From )", re.M)
_PADDING = re.compile(rb"(^|=)[ \t]++$", re.M)
_SOURCE = re.compile(
    r"(?:From \S.*\n)?(?=[\w-]+:)(?:(?:[\w-]+:|[ \t]).*\n)*?"
    r"(?i:message-id|mime-version|content-transfer-encoding):"
)


def eml_parts(data: bytes, clean: bool) -> list[Part]:
    part, _ = _read(data, clean)
    part.as_released = data.decode("utf-8-sig", "replace")
    return [part]


def mbox_parts(data: bytes, clean: bool) -> list[Part]:
    """A text for each message. A sender goes by the name that their address has most often."""
    before, *messages = _ENVELOPE.split(_with_plain_line_ends(data))
    if before.strip():
        raise UnreadableError("not a mailbox: it does not begin with a `From ` line. Export it again.")
    parts = []
    names: dict[str, Counter[str]] = {}
    for number, message in enumerate(messages, 1):
        try:
            part, address = _read(_ESCAPED_FROM.sub(b"", message), clean)
        except UnreadableError as error:
            part = Part("", remarks=[("skipped", str(error))])
            address = ""
        part.as_released = message.decode("utf-8", "replace")
        part.label = str(number) if len(messages) > 1 else ""
        parts.append((part, address))
        if address:
            names.setdefault(address, Counter())[part.likely_author] += 1
    usual = {a: max(own, key=lambda name: ("@" not in name, own[name])) for a, own in names.items()}
    has_several = len(set(usual.values())) > 1
    for part, address in parts:
        part.likely_author = usual.get(address, "")
        part.author = part.likely_author if has_several else ""
    return [part for part, _ in parts] or [Part("")]


def saved_mail_parts(text: str, clean: bool) -> list[Part]:
    """A mail or mailbox under the name of a plain text."""
    if not clean:
        return [Part(text)]
    parts = (mbox_parts if text.startswith("From ") else eml_parts)(text.encode(), clean)
    for part in parts:
        part.as_released = text
    return parts


def is_saved_mail(text: str) -> bool:
    """Only a mail's source has these headers, which no program shows."""
    return bool(_SOURCE.match(text, 0, 20_000))


def _with_plain_line_ends(data: bytes) -> bytes:
    data = as_saved(data).replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    # Spaces that a mail server or editor has added would hide the headers' end and a soft line break.
    return _PADDING.sub(rb"\1", data)


def _read(data: bytes, clean: bool) -> tuple[Part, str]:
    """The message's text, and its sender's address."""
    from email import message_from_bytes

    from chips.reading.formats.mail_body import body_part

    try:
        message = message_from_bytes(_with_plain_line_ends(data))
        if not any(name in message for name in ("From", "To", "Subject", "Date", "Content-Type")):
            raise UnreadableError("not a mail: it has no headers. If it is plain text, name it .txt.")
        part = body_part(message, clean)
        name, address = _sender(message)
    except RecursionError:
        raise UnreadableError("its parts nest too deeply to be read. Save it as plain text.") from None
    part.likely_author = name or address
    return part, address or name


def _sender(message: "Message") -> tuple[str, str]:
    from email.errors import MessageError
    from email.header import decode_header, make_header
    from email.utils import parseaddr

    raw = next((value for name, value in message.raw_items() if name.lower() == "from"), "")
    name, address = parseaddr(raw[:1000].encode("utf-8", "surrogateescape").decode("utf-8", "replace"))
    try:
        name = str(make_header(decode_header(name))) if "=?" in name else name
    except (MessageError, LookupError, ValueError):
        name = ""
    return tidy(name), address.lower()
