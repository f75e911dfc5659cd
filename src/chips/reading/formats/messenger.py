"""The messages of Messenger and Instagram, as Meta's "Download your information" gives them."""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

KEYS = re.compile(r'\A\s*\{(?=[\s\S]*?"messages"\s*:\s*\[)[\s\S]*?"(?:sender_name|senderName)"\s*:')

_NOT_TYPED = ("is_unsent", "isUnsent", "users")
_NOTICE = re.compile(
    r"(?:You|[^\n.,!?]{1,60}?) (?:sent (?:an attachment"
    r"|a (?:photo|link|sticker|GIF|video|voice message|live location))"
    r"(?: from \w+)?|shared a (?:story|post|reel)|unsent a message|missed (?:a|your) (?:video )?(?:call|chat)"
    r"(?: (?:from|with) .{1,60})?|(?:started|joined) (?:an?|the) (?:video |audio )?(?:call|chat)"
    r"|(?:named|left|created) the group.{0,100}|changed the (?:group photo|(?:chat )?theme).{0,60}"
    r"|(?:set|cleared) (?:the nickname for|your nickname|(?:his|her|their) own nickname).{0,120}"
    r"|set the (?:emoji|quick reaction) to .{1,12}|(?:added|removed) .{1,120} (?:to|from) the group"
    r"|pinned a message|(?:created a poll:|voted for \").{1,200})\."
)
_WHOLE_NOTICE = re.compile(
    r"(?:.{1,60} )?[Rr]eacted \S{1,12} to your message ?|(?:.{1,60} )?[Ll]iked a message"
    r"|You are now connected on Messenger\.?|Say hi to your new Facebook friend, .*"
    r"|The (?:video )?(?:call|chat) ended\."
)


def messages(export: dict[str, Any], clean: bool) -> Iterator[tuple[object, str, str]]:
    # The newest comes first, except in the export of an end-to-end encrypted chat.
    for message in sorted(export["messages"], key=lambda m: m.get("timestamp_ms") or m.get("timestamp") or 0):
        name = _mended(message.get("sender_name") or message.get("senderName") or "Deleted Account")
        text = _mended(message.get("content") or message.get("text") or "")
        is_event = message.get("type") in ("Call", "Subscribe", "Unsubscribe", "placeholder")
        if is_event or "call_duration" in message or any(map(message.get, _NOT_TYPED)):
            continue
        if not (clean and _is_notice(text, name)):
            yield None, name, text.removesuffix(" (edited)").strip()


def _mended(text: str) -> str:
    """Meta escapes each byte of UTF-8 as if it were a letter."""
    with suppress(UnicodeError):
        return text.encode("latin-1").decode("utf-8")
    return text


def _is_notice(text: str, sender: str) -> bool:
    """It names the sender as someone else would, which tells it from a remark such as `I sent a photo.`"""
    names_sender = text.startswith(("You ", f"{sender.split(' ')[0]} "))
    return bool(_WHOLE_NOTICE.fullmatch(text) or (names_sender and _NOTICE.fullmatch(text)))
