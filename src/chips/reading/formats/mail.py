"""A mail (.eml) or a mailbox (mbox): a text for each message, with its sender."""

import re

from chips.reading.encodings.embedded import as_saved
from chips.reading.formats.part import Part
from chips.reading.notes import UnreadableError
from chips.reading.senders import people_of, sender_of

_ENVELOPE = re.compile(rb"^From \S*[^\n]*\n(?=[!-9;-~]+:)", re.M)
_ESCAPED_FROM = re.compile(rb"^>(?=>*From )", re.M)
_PADDING = re.compile(rb"(^|=)[ \t]++$", re.M)
_HEADERS = re.compile(rb"(?:From \S.*\n)?(?:[!-9;-~]+:.*\n(?:[ \t].*\n)*+)++")
_HEADER_NAME = re.compile(rb"^([\w-]+):", re.M)
_USUAL_HEADERS = {b"to", b"date", b"subject", b"message-id", b"received", b"mime-version", b"newsgroups"}
_SOURCE = re.compile(
    r"(?:From \S.*\n)?(?=[\w-]+:)(?:(?:[\w-]+:|[ \t]).*\n)*?"
    r"(?i:message-id|mime-version|content-transfer-encoding):"
)


def eml_parts(data: bytes, clean: bool) -> list[Part]:
    part = _read(data, clean)
    part.as_released = data.decode("utf-8-sig", "replace")
    return [part]


def mbox_parts(data: bytes, clean: bool) -> list[Part]:
    """A text for each message."""
    before, *messages = _ENVELOPE.split(_with_plain_line_ends(data))
    if before.strip():
        raise UnreadableError("not a mailbox: it does not begin with a `From ` line. Export it again.")
    parts = []
    for number, message in enumerate(messages, 1):
        try:
            part = _read(_ESCAPED_FROM.sub(b"", message), clean)
        except UnreadableError as error:
            part = Part("", remarks=[("skipped", str(error))])
        part.as_released = message.decode("utf-8", "replace")
        part.label = str(number) if len(messages) > 1 else ""
        parts.append(part)
    people = people_of(part.sender for part in parts if part.sender)
    # One person's own mailbox may have several of their addresses.
    has_several = len({person.name.partition(" (")[0] for person in people.values()}) > 1
    for part in parts:
        part.likely_author = people[part.sender].name if part.sender else ""
        part.author = part.likely_author if has_several else ""
    return parts or [Part("")]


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


def begins_with_headers(data: bytes) -> bool:
    """A sender and two more of a mail's headers, before any other line."""
    headers = _HEADERS.match(_with_plain_line_ends(data))
    names = {name.lower() for name in _HEADER_NAME.findall(headers[0])} if headers else set()
    return b"from" in names and len(names & _USUAL_HEADERS) >= 2


def _with_plain_line_ends(data: bytes) -> bytes:
    data = as_saved(data).replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    # Spaces that a mail server or editor has added would hide the headers' end and a soft line break.
    return _PADDING.sub(rb"\1", data)


def _read(data: bytes, clean: bool) -> Part:
    from email import message_from_bytes

    from chips.reading.formats.mail_body import body_part

    try:
        message = message_from_bytes(_with_plain_line_ends(data))
        if not any(name in message for name in ("From", "To", "Subject", "Date", "Content-Type")):
            raise UnreadableError("not a mail: it has no headers. If it is plain text, name it .txt.")
        part = body_part(message, clean)
        sender = sender_of(message)
    except RecursionError:
        raise UnreadableError("its parts nest too deeply to be read. Save it as plain text.") from None
    part.likely_author = sender.name or sender.address
    part.sender = sender if part.likely_author else None
    return part
