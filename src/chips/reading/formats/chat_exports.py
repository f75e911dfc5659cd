"""Chats exported as JSON, told apart by their messages' keys: a text for each sender."""

import json
import re
from collections.abc import Callable, Iterable
from typing import Any

from chips.errors import ChipsError
from chips.reading import limits
from chips.reading.cleaning.chat import Message
from chips.reading.file_names import tidy
from chips.reading.files import Entry
from chips.reading.formats import discord, messenger, slack, telegram
from chips.reading.formats.part import Part, parts_by_sender
from chips.reading.notes import SkippedError, UnreadableError
from chips.reading.senders import Sender

# Who wrote it (an account's id), under what name, and what.
Typed = tuple[object, str, str]

_WHAT = "the chat's timestamps, senders' names, notices and forwarded messages"
_PROGRAMS: dict[str, tuple[re.Pattern[str], Callable[[Any, bool], Iterable[Typed]]]] = {
    "Telegram": (telegram.KEYS, telegram.messages),
    "Messenger or Instagram": (messenger.KEYS, messenger.messages),
    "Discord": (discord.KEYS, discord.messages),
    "Slack": (slack.KEYS, slack.messages),
}
# Without NULs and a byte-order mark, the keys read the same in every encoding.
_BEFORE_JSON = b"\0\xef\xbb\xbf\xff\xfe \t\r\n"
_OPENING_BYTES = 100_000
_SURROGATE = re.compile("[\0\ud800-\udfff]")


def is_chat_export(entry: Entry) -> bool:
    """Other JSON files are tables."""
    if entry.suffix != ".json":
        return False
    try:
        data = entry.fetch(limits.TABLE_BYTES)
    except ChipsError:
        return False
    # A list may be a large table, and its opening tells.
    data = data[:_OPENING_BYTES] if data[:100].lstrip(_BEFORE_JSON).startswith(b"[") else data
    return _program(data.replace(b"\0", b"").lstrip(_BEFORE_JSON).decode("latin-1")) is not None


def chat_parts(source: str, clean: bool) -> list[Part]:
    if not (program := _program(source)):
        # Some other file that a manifest lists as a text.
        return [Part(source)]
    try:
        export = json.loads(source)
    except (ValueError, RecursionError) as error:
        raise UnreadableError(f"broken JSON ({error}). Export the chat again.") from error
    try:
        accounts = _Accounts()
        typed = (each for each in _PROGRAMS[program][1](export, clean) if each[2].strip())
        messages = [
            Message(accounts.name(who, name), _SURROGATE.sub("\ufffd", text)) for who, name, text in typed
        ]
    except (AttributeError, TypeError, KeyError) as error:
        raise UnreadableError(
            f"not laid out as {program} exports a chat. Export it again, as JSON."
        ) from error
    if not messages:
        raise SkippedError("holds no typed messages, so skipped.")
    parts = parts_by_sender(messages, _WHAT if clean else None, whole=source)
    # Slack has a file for each day, in a folder that names the channel. Some days do not name a sender.
    for part in parts if program == "Slack" else ():
        name = part.author = part.label = part.likely_author
        account = str(accounts.by_name[name])
        part.sender = Sender("" if name == account else name, account)
    return parts


def _program(source: str) -> str | None:
    opening = source[:1000].lstrip()[:1]
    return next(
        (
            name
            for name, (keys, _) in _PROGRAMS.items()
            if (keys.search(source) if opening == "{" else keys.match(source))
        ),
        None,
    )


class _Accounts:
    """Two people may go by one name."""

    def __init__(self) -> None:
        self.by_name: dict[str, object] = {}

    def name(self, account: object, given: str) -> str:
        name = given = tidy(_SURROGATE.sub("", given))
        number = 1
        while self.by_name.setdefault(name, account) != account:
            number += 1
            name = f"{given} ({number})"
        return name


# Released under these names.
is_telegram_export = is_chat_export
telegram_parts = chat_parts
