"""Slack's messages: a list for each channel and day."""

import html
import re
from collections.abc import Iterator
from typing import Any

KEYS = re.compile(
    r'\A\s*\[\s*\{(?=[\s\S]{0,20000}?"type"\s*:\s*"message")[\s\S]{0,20000}?"ts"\s*:\s*"\d+\.\d+"'
)

_TYPED = (None, "thread_broadcast", "reply_broadcast", "me_message", "file_share")
_QUOTED = re.compile(r"^&gt;&gt;&gt;[\s\S]*|^(?:&gt;|>).*\n?|```[\s\S]*?```", re.M)
_MENTION = re.compile(r"<[@!][^<>]*>")
_LINK = re.compile(r"<(?:[^<>|]*\|)?([^<>]*)>")
_UPLOAD = re.compile(r"<@[^<>]*> (?:uploaded|shared) a file: <[^<>]*>(?: and commented: )?")


def messages(export: list[dict[str, Any]], clean: bool) -> Iterator[tuple[object, str, str]]:
    names = {
        message.get("user"): _name(message["user_profile"])
        for message in export
        if message.get("user_profile")
    }
    for message in export:
        user = message.get("user")
        if not user or message.get("subtype") not in _TYPED or (clean and message.get("bot_id")):
            continue
        text = _UPLOAD.sub("", message.get("text") or "")
        if clean:
            text = _MENTION.sub("", _QUOTED.sub("", text))
        yield user, names.get(user) or user, html.unescape(_LINK.sub(r"\1", text)).strip()


def _name(profile: dict[str, Any]) -> str:
    return str(profile.get("real_name") or profile.get("display_name") or profile.get("name") or "")
