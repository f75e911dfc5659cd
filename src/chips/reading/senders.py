"""Who sent a mail. A list gives many people one address, and two people may have one name."""

import re
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

from chips.reading.file_names import fold, tidy, words

if TYPE_CHECKING:
    from email.message import Message

_BRACKETED = re.compile(r"(?P<name>.*)<(?P<address>[^<>]*)>", re.S)
_BARE = re.compile(r"(?P<address>[^\s()]+(?:@| at )[^\s()]+)\s*(?:\((?P<name>.*)\))?", re.S)
# `Ana via Dev`, and Yahoo's `Ana ana@example.org [dev]`.
_THROUGH_A_LIST = re.compile(r"(?P<name>.+?)(?: \(?via .+| (?P<address>\S+@\S+) \[.+\])")
_SURNAME_FIRST = re.compile(r"([^,()]+), ((?!(?:Jr|Sr|I+|Ph\.?D|M\.?D|Esq|Inc|Ltd|LLC)\b)[^,()]+)( \(.*\))?")
_SHARED_ADDRESS = (
    "its sender's address is also used under another name, so the two count as two people. If they are "
    "one, sort the mails into a folder for each author."
)
_NAMESAKE = (
    "its sender's name is also used with another address, so the two count as two people. If they are "
    "one, sort the mails into a folder for each author."
)
_JOINED = (
    "its sender's name is also used with another address, and the two count as one person. If they are "
    "two, sort the mails into a folder for each author."
)


class Sender(NamedTuple):
    """Either may be empty. A list's address is never a sender's."""

    name: str
    address: str


class Person(NamedTuple):
    """`name` tells them from the others. `doubt` is for the user."""

    name: str
    doubt: str = ""


def sender_of(message: "Message") -> Sender:
    headers = {name.lower(): value for name, value in reversed(list(message.raw_items()))}
    name, address = _parsed(headers.get("from", ""))
    if listed := _THROUGH_A_LIST.fullmatch(name):
        original = headers.get("x-original-from") or headers.get("x-original-sender") or ""
        name = listed["name"].strip("'\" ")
        address = (listed["address"] or _parsed(original)[1]).lower()
    if turned := _SURNAME_FIRST.fullmatch(name):
        name = f"{turned[2]} {turned[1]}{turned[3] or ''}"
    return Sender("" if name.lower() == address else name, address)


def _parsed(header: str) -> tuple[str, str]:
    """The library's parser takes `Pop, Ana <…>` for two people, and loses an archive's `ana at …`."""
    from email.errors import MessageError
    from email.header import decode_header, make_header

    value = tidy(header[:1000].encode("utf-8", "surrogateescape").decode("utf-8", "replace"))
    found = _BRACKETED.match(value) or _BARE.match(value)
    name, address = (found["name"] or "", found["address"]) if found else (value, "")
    try:
        name = str(make_header(decode_header(name))) if "=?" in name else name
    except (MessageError, LookupError, ValueError):
        name = ""
    name = name.replace("\\", "").replace('"', "").strip("' ")
    return tidy(name), address.strip().lower().replace(" at ", "@")


def people_of(senders: Iterable[Sender]) -> dict[Sender, Person]:
    """One person has one address and forms of one name, or one name and one account at several hosts."""
    by_address: dict[str, list[list[Sender]]] = {}
    for sender, _ in sorted(Counter(senders).items(), key=lambda each: (not each[0].name, -each[1])):
        groups = by_address.setdefault(sender.address or fold(sender.name), [])
        same = next((group for group in groups if _are_forms_of_one_name(group[0].name, sender.name)), None)
        if same is None:
            groups.append([sender])
        else:
            same.append(sender)
    by_name: dict[str, list[list[Sender]]] = {}
    for group in (group for groups in by_address.values() for group in groups):
        by_name.setdefault(fold(group[0].name) or group[0].address, []).append(group)
    people = {}
    for namesakes in by_name.values():
        addresses = {group[0].address for group in namesakes} - {""}
        accounts = {fold(address.partition("@")[0]): address for address in sorted(addresses, reverse=True)}
        for group in namesakes:
            name = namesakes[0][0].name or group[0].address
            address = group[0].address
            doubt = _JOINED if len(addresses) > 1 else ""
            if len(accounts) > 1:
                name = f"{name} ({accounts[fold(address.partition('@')[0])]})" if address else name
                doubt = _NAMESAKE
            elif address and len(by_address[address]) > 1:
                doubt = _SHARED_ADDRESS
            people.update(dict.fromkeys(group, Person(name, doubt)))
    return people


def _are_forms_of_one_name(one: str, other: str) -> bool:
    """`A. Pop`, `Ana` and `Ana M. Pop` are, and `Ana Pop` and `Dan Pop` are not."""
    shorter, longer = sorted(map(_words_of, (one, other)), key=len)
    return all(any(a.startswith(b) or b.startswith(a) for b in longer) for a in shorter)


@lru_cache(maxsize=10_000)
def _words_of(name: str) -> list[str]:
    """Without a department in brackets."""
    return words(re.sub(r"\(.*\)", "", name))
