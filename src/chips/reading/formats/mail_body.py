"""One mail's body, decoded and without what it quotes. Attachments are never opened."""

import re
from collections.abc import Mapping
from email.message import Message

from chips.reading.cleaning import mail as replies
from chips.reading.encodings.embedded import decode_labelled
from chips.reading.formats.html import read_html
from chips.reading.formats.part import Part
from chips.reading.notes import UnreadableError

_ENCRYPTED = "is encrypted. Open it in your mail program and save the decrypted text."
_SOFT_LINE_END = re.compile(r"(?m)^(?!>|-- $)(.*) \n(?=[^>\n])")
_QUOTING = {"gmail_attr", "gmail_signature", "moz-cite-prefix", "moz-signature", "yahoo_quoted"}
_QUOTING |= {"protonmail_quote", "protonmail_signature_block", "Signature", "AppleMailSignature"}
_QUOTATION = re.compile(r"<blockquote\b", re.I)


def body_part(message: Message, clean: bool) -> Part:
    part = Part("", is_clean=True)
    part.text = "\n".join([_text(body, part, clean) for body in _bodies(message)])
    if part.text.lstrip().startswith("-----BEGIN PGP MESSAGE"):
        raise UnreadableError(_ENCRYPTED)
    own = replies.without_quoted(part.text, is_mail=True) if clean else None
    if own is not None:
        part.text = own
        part.note_left_out(replies.WHAT)
    if clean and replies.may_hold_another_message(part.text):
        part.remarks.append(("cleaned", replies.UNSURE))
    return part


def _bodies(message: Message) -> list[Message]:
    kind = message.get_content_type()
    if kind == "multipart/encrypted" or kind.endswith("pkcs7-mime"):
        raise UnreadableError(_ENCRYPTED)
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


def _text(body: Message, part: Part, clean: bool) -> str:
    # The library decodes nothing if the name has a space after it.
    if transfer := body.get("Content-Transfer-Encoding"):
        body.replace_header("Content-Transfer-Encoding", str(transfer).strip())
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
