"""Telegram's JSON export, of one chat or of a whole account: a text for each sender."""

import json
import re
from collections.abc import Iterator
from typing import Any

from chips.errors import ChipsError
from chips.reading import limits
from chips.reading.cleaning.chat import Message
from chips.reading.file_names import tidy
from chips.reading.files import Entry
from chips.reading.formats.part import Part, parts_by_sender
from chips.reading.notes import SkippedError, UnreadableError

_WHAT = "the chat's timestamps, senders' names, notices and forwarded messages"
_MESSAGES = re.compile(r'"messages"\s*:\s*\[\s*\{[^{}]{0,2000}?"(?:from|actor)(?:_id)?"\s*:')
_SURROGATE = re.compile("[\0\ud800-\udfff]")


def is_telegram_export(entry: Entry) -> bool:
    """Other JSON files are tables."""
    if entry.suffix != ".json":
        return False
    try:
        data = entry.fetch(limits.TABLE_BYTES)
    except ChipsError:
        return False
    # Without NULs and a byte-order mark, the keys read the same in every encoding.
    data = data.replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")
    return data.startswith(b"{") and bool(_MESSAGES.search(data.decode("latin-1")))


def telegram_parts(source: str, clean: bool) -> list[Part]:
    if not _MESSAGES.search(source):
        # Some other file that a manifest lists as a text.
        return [Part(source)]
    try:
        export = json.loads(source)
    except (ValueError, RecursionError) as error:
        raise UnreadableError(f"broken JSON ({error}). Export the chat again.") from error
    try:
        messages = list(_messages(export, clean))
    except (AttributeError, TypeError, KeyError) as error:
        raise UnreadableError("not laid out as Telegram exports a chat. Export it again, as JSON.") from error
    if not messages:
        raise SkippedError("holds no typed messages, so skipped.")
    return parts_by_sender(messages, _WHAT if clean else None, whole=source)


def _messages(export: dict[str, Any], clean: bool) -> Iterator[Message]:
    chats = [export, *(c for key in ("chats", "left_chats") for c in export.get(key, {}).get("list", ()))]
    # Two people may go by one name.
    people: dict[str, list[object]] = {}
    for message in (message for chat in chats for message in chat.get("messages", ())):
        is_foreign = "forwarded_from" in message or "via_bot" in message
        text = _text(message.get("text") or "", clean)
        if message.get("type") == "service" or (clean and is_foreign) or not text.strip():
            continue
        identity = message.get("from_id")
        name = tidy(_SURROGATE.sub("", str(message.get("from") or identity or "Deleted Account")))
        namesakes = people.setdefault(name, [])
        if identity not in namesakes:
            namesakes.append(identity)
        number = namesakes.index(identity) + 1
        yield Message(name if number == 1 else f"{name} ({number})", _SURROGATE.sub("\ufffd", text))


def _text(content: str | list[Any], clean: bool) -> str:
    """Formatted text is a list of strings and of objects such as links."""
    if isinstance(content, str):
        return content
    pieces = ({"text": piece} if isinstance(piece, str) else piece for piece in content)
    return "".join(piece["text"] for piece in pieces if not (clean and piece.get("type") == "blockquote"))
