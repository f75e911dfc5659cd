"""Telegram's messages, from the export of one chat or of a whole account."""

import re
from collections.abc import Iterator
from typing import Any

from chips.moved import left_behind

__getattr__ = left_behind(
    __name__,
    is_telegram_export="chips.reading.formats.chat_exports",
    telegram_parts="chips.reading.formats.chat_exports",
)

KEYS = re.compile(r'"messages"\s*:\s*\[\s*\{[^{}]{0,2000}?"(?:from|actor)(?:_id)?"\s*:')


def messages(export: dict[str, Any], clean: bool) -> Iterator[tuple[object, str, str]]:
    chats = [export, *(c for key in ("chats", "left_chats") for c in export.get(key, {}).get("list", ()))]
    for message in (message for chat in chats for message in chat.get("messages", ())):
        is_foreign = "forwarded_from" in message or "via_bot" in message
        if message.get("type") != "service" and not (clean and is_foreign):
            identity = message.get("from_id")
            name = str(message.get("from") or identity or "Deleted Account")
            yield identity, name, _text(message.get("text") or "", clean)


def _text(content: str | list[Any], clean: bool) -> str:
    """Formatted text is a list of strings and of objects such as links."""
    if isinstance(content, str):
        return content
    pieces = ({"text": piece} if isinstance(piece, str) else piece for piece in content)
    return "".join(piece["text"] for piece in pieces if not (clean and piece.get("type") == "blockquote"))
