"""WhatsApp's exports. Locales differ in every word and separator, so lines are known by their shape."""

import re
from collections import Counter
from typing import NamedTuple

from chips.reading.cleaning.chat_notices import own_words

WHAT = "the chat's timestamps, senders' names, notices and media placeholders"

_DIRECTION = "\u200e\u200f\u202a-\u202e\u2066-\u2069\u061c\ufeff"
_DIRECTION_MARK = re.compile(f"[{_DIRECTION}]")
_SEPARATOR = rf"[{_DIRECTION}]?[./年月-][{_DIRECTION} ]?"
_DATE = rf"\d{{1,4}}{_SEPARATOR}(?:\d{{1,2}}|[^\W\d]{{3,4}}){_SEPARATOR}\d{{1,4}}"
# Messages copied from a phone have no year. Diaries have such dates too, so they count only in brackets.
_LOOSE_DATE = r"(?:\d\d?[./-]\d\d?\.?|\d\d? [^\W\d]{3,4}\.? \d{4})"
_NAMED_MONTH = r"(?:\d\d? [^\W\d]{3,4}\.?|[^\W\d]{3,4}\.? \d\d?,) \d{4}"
_TIME = r"\d{1,2}(?:[:.]|\sh\s)\d\d(?:(?:[:.]|\smin\s)\d\d)?"
# Commas, `à`, `klo`, `p. m.`, `下午`, `in the evening`.
_WORDS = r"[^\d\n\[\]]"
_WHEN = rf"{_WORDS}{{0,4}}(?:{_DATE}{_WORDS}{{1,16}}{_TIME}|{_TIME}{_WORDS}{{1,16}}{_DATE})"
_STAMP = re.compile(
    rf"^[{_DIRECTION}]*+(?:(?P<ios>\[)(?:{_WHEN}|{_LOOSE_DATE},? {_TIME}){_WORDS}{{0,16}}\]"
    rf"|(?:{_WHEN}|{_NAMED_MONTH}, {_TIME}){_WORDS}{{0,16}}?\s[-–](?=\s)"
    rf"|{_DATE},?\s\d\d?:\d\d:\d\d(?:\s[AP]M)?:(?=\s))[^\S\n]*+",
    re.M,
)
_SENDER = re.compile(r'([^:：\n"“”„«»]{1,60})(?::(?:[^\S\n]|$)|：)', re.M)
_LONGEST_NAME = 6
# An excerpt may begin inside a message, or under a title.
_OPENING_CHARACTERS = 1000
_CLOCK = re.compile(r"\d(?:[:.]|\sh\s)\d\d")


class Message(NamedTuple):
    sender: str
    text: str


def whatsapp_messages(text: str) -> list[Message]:
    """What the senders typed, in order. Empty if the text is no chat."""
    if not _CLOCK.search(text, 0, _OPENING_CHARACTERS) or not _STAMP.search(text, 0, _OPENING_CHARACTERS):
        return []
    stamps = list(_STAMP.finditer(text))
    is_ios = bool(stamps[0]["ios"])
    ends = [*(stamp.start() for stamp in stamps[1:]), len(text)]
    signed = []
    for stamp, end in zip(stamps, ends, strict=True):
        sender = _SENDER.match(text, stamp.end(), end)
        if sender and 0 < len((name := _name(sender[1])).split()) <= _LONGEST_NAME:
            signed.append(Message(name, text[sender.end() : end].strip()))
    counts = Counter(message.sender for message in signed)
    signed = [message for message in signed if counts[message.sender] > 1 or not _is_sentence(message.sender)]
    if not _is_chat(signed, len(stamps), is_ios) or _is_told(text, stamps):
        return []
    messages = (Message(name, _DIRECTION_MARK.sub("", own_words(body, is_ios))) for name, body in signed)
    return [message for message in messages if message.text.strip()]


def _name(sender: str) -> str:
    """A tilde marks a sender who is not among the phone's contacts."""
    return " ".join(_DIRECTION_MARK.sub("", sender).split()).lstrip("~ ")


def _is_chat(signed: list[Message], stamps: int, is_ios: bool) -> bool:
    """A diary's entries have dates and colons too, but what stands before the colon is no recurring name."""
    senders = {message.sender for message in signed}
    if 2 * len(signed) < stamps or len(signed) < (1 if is_ios else 2):
        return False
    if 2 * len(senders) <= len(signed):
        return True
    if len(senders) == len(signed) > 3:
        return False
    return not any(word[0].islower() for sender in senders for word in sender.split())


def _is_sentence(sender: str) -> bool:
    """`Ana changed the subject to: Mill` is the program's notice."""
    return sum(word[0].islower() for word in sender.split()) > 2


def _is_told(text: str, stamps: list[re.Match[str]]) -> bool:
    """A story that quotes a few messages has its own text around them."""
    before = text[: stamps[0].start()].strip()
    around = len(before) + len(text) - stamps[-1].end()
    return bool(before) and 4 * around > len(text)
