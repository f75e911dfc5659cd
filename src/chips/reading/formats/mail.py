"""A mail (.eml) or a mailbox (mbox): each message's body, decoded. Attachments are never opened."""

import re
from collections import Counter
from collections.abc import Mapping
from typing import TYPE_CHECKING

from chips.reading.cleaning import mail as replies
from chips.reading.encodings.decoding import decode_labelled
from chips.reading.file_names import tidy
from chips.reading.formats.html import read_html
from chips.reading.formats.part import Part
from chips.reading.notes import UnreadableError

if TYPE_CHECKING:
    from email.message import Message

_ENVELOPE = re.compile(rb"^From \S*[^\n]*\n(?=[!-9;-~]+:)", re.M)
_ESCAPED_FROM = re.compile(rb"^>(?=>*From )", re.M)
_SOFT_LINE_END = re.compile(r"(?m)^(?!>|-- $)(.*) \n(?=[^>\n])")
_QUOTING = {"gmail_attr", "gmail_signature", "moz-cite-prefix", "moz-signature", "yahoo_quoted"}
_QUOTING |= {"protonmail_quote", "protonmail_signature_block", "Signature", "AppleMailSignature"}
_QUOTATION = re.compile(r"<blockquote\b", re.I)


def eml_parts(data: bytes, clean: bool) -> list[Part]:
    part, _ = _read(data, clean)
    part.as_released = data.decode("utf-8-sig", "replace")
    return [part]


def mbox_parts(data: bytes, clean: bool) -> list[Part]:
    """A text for each message. A sender goes by the name that their address has most often."""
    before, *messages = _ENVELOPE.split(_as_bytes_of_mail(data))
    if before.strip():
        raise UnreadableError("not a mailbox: it does not begin with a `From ` line. Export it again.")
    parts = []
    names: dict[str, Counter[str]] = {}
    for number, message in enumerate(messages, 1):
        try:
            part, address = _read(_ESCAPED_FROM.sub(b"", message), clean)
        except UnreadableError as error:
            part, address = Part("", remarks=[("skipped", str(error))]), ""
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


def _as_bytes_of_mail(data: bytes) -> bytes:
    """Undoes what an editor does on saving."""
    if data.startswith((b"\xff\xfe", b"\xfe\xff")):
        data = data.decode("utf-16", "replace").encode()
    return data.removeprefix(b"\xef\xbb\xbf").lstrip().replace(b"\r\n", b"\n").replace(b"\r", b"\n")


def _read(data: bytes, clean: bool) -> tuple[Part, str]:
    """The message's text, and its sender's address."""
    from email import message_from_bytes

    try:
        message = message_from_bytes(_as_bytes_of_mail(data))
        if not any(name in message for name in ("From", "To", "Subject", "Date", "Content-Type")):
            raise UnreadableError("not a mail: it has no headers. If it is plain text, name it .txt.")
        part = Part("", is_clean=True)
        bodies = [_text(body, part, clean) for body in _bodies(message)]
    except RecursionError:
        raise UnreadableError("its parts nest too deeply to be read. Save it as plain text.") from None
    part.text = "\n".join(bodies)
    if part.text.lstrip().startswith("-----BEGIN PGP MESSAGE"):
        raise _encrypted()
    own = replies.without_quoted(part.text, is_mail=True) if clean else None
    if own is not None:
        part.text = own
        part.note_left_out(replies.WHAT)
    name, address = _sender(message)
    part.likely_author = name or address
    return part, address or name


def _bodies(message: "Message") -> list["Message"]:
    kind = message.get_content_type()
    if kind == "multipart/encrypted" or kind.endswith("pkcs7-mime"):
        raise _encrypted()
    if message.get_content_disposition() == "attachment" or kind.startswith("message/"):
        return []
    if not kind.startswith("multipart/"):
        return [message] if kind in ("text/plain", "text/html") and not message.get_filename() else []
    if not message.is_multipart():
        raise UnreadableError("is damaged: the parts that it announces are missing. Save it again.")
    found = [_bodies(child) for child in message.get_payload()]  # type: ignore[arg-type]
    if kind == "multipart/alternative":
        # The plainest form comes first, but some programs leave it empty.
        return next((own for own in found if any(str(body.get_payload()).strip() for body in own)), [])
    return [body for own in found for body in own]


def _text(body: "Message", part: Part, clean: bool) -> str:
    data = body.get_payload(decode=True)
    text, doubt = decode_labelled(data if isinstance(data, bytes) else b"", body.get_content_charset())
    part.remarks += [("encoding", remark) for remark in doubt]
    text = text.replace("\r\n", "\n")
    if body.get_content_subtype() == "html":
        return _without_quotations(text, part) if clean else read_html(text)[1]
    if str(body.get_param("format")).lower() == "flowed":
        keeps_space = str(body.get_param("delsp")).lower() != "yes"
        return _SOFT_LINE_END.sub(r"\1 " if keeps_space else r"\1", re.sub(r"(?m)^ (?!>)", "", text))
    return text


def _without_quotations(page: str, part: Part) -> str:
    # A `>` stays in each quotation's place, so that the line that introduces it is found as in plain text.
    own = read_html(_QUOTATION.sub(r"<div>&gt;</div>\g<0>", page), _is_quoted)[1]
    if own != read_html(page)[1]:
        part.note_left_out(replies.WHAT)
    return own


def _is_quoted(tag: str, attributes: Mapping[str, str]) -> bool:
    names = [*attributes.get("class", "").split(), attributes.get("id", "")]
    return tag == "blockquote" or not _QUOTING.isdisjoint(names)


def _sender(message: "Message") -> tuple[str, str]:
    from email.errors import HeaderParseError
    from email.header import decode_header, make_header
    from email.utils import parseaddr

    raw = next((value for name, value in message.raw_items() if name.lower() == "from"), "")
    name, address = parseaddr(raw[:1000].encode("utf-8", "surrogateescape").decode("utf-8", "replace"))
    try:
        name = str(make_header(decode_header(name))) if "=?" in name else name
    except (HeaderParseError, LookupError, ValueError):
        name = ""
    return tidy(name), address.lower()


def _encrypted() -> UnreadableError:
    return UnreadableError("is encrypted. Open it in your mail program and save the decrypted text.")
