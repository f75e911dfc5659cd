"""Discord's messages, as DiscordChatExporter saves a channel."""

import re
from collections.abc import Iterator
from typing import Any

from chips.reading.file_names import fold

KEYS = re.compile(
    r'\A\s*\{(?=[\s\S]{0,5000}?"channel"\s*:\s*\{)(?=[\s\S]*?"author"\s*:\s*\{)[\s\S]*?"messages"\s*:'
)

_TYPED = ("default", "reply", "0", "19")
_QUOTED = re.compile(r"^>>> [\s\S]*|^> .*\n?", re.M)
# Code, and the numbers that stand for a person, a channel or a time.
_NOT_PROSE = re.compile(r"```[\s\S]*?```|<(?:@[!&]?|#|t:)\d+(?::\w)?>")
_EMOJI = re.compile(r"<a?(:\w+:)\d+>")


def messages(export: dict[str, Any], clean: bool) -> Iterator[tuple[object, str, str]]:
    for message in export["messages"]:
        author = message["author"]
        if fold(str(message.get("type", "Default"))) not in _TYPED or (
            clean and (author.get("isBot") or author.get("bot"))
        ):
            continue
        text = _EMOJI.sub(r"\1", message.get("content") or "")
        if clean:
            text = _NOT_PROSE.sub("", _QUOTED.sub("", text))
        # A nickname changes from server to server, and an account's name does not.
        yield author.get("id"), str(author.get("name") or author["username"]), text.strip()
