"""Finds the blocks of `From:`, `Sent:`, `To:` and `Subject:` lines that head a message inside a text."""

import re
from typing import NamedTuple

from chips.reading.cleaning import mail_marks as marks

_MOST_LINES = 60
_REPLY_PREFIXES = re.compile(r"^(?:\s*\w{1,4}\s?[:：])+")


class HeaderBlock(NamedTuple):
    """It fills `lines[start:end]`. `subject` has lost its `Re:`."""

    start: int
    end: int
    subject: str
    is_dated: bool


def header_blocks(lines: list[str]) -> list[HeaderBlock]:
    blocks = []
    start = 0
    while start < len(lines):
        fields, end = _fields(lines, start)
        if _heads_a_message(fields):
            subject = _REPLY_PREFIXES.sub("", fields.get("subject", ""))
            blocks.append(HeaderBlock(start, end, subject.strip().casefold(), "sent" in fields))
        start = max(end, start + 1)
    return blocks


def _fields(lines: list[str], start: int) -> tuple[dict[str, str], int]:
    """The values of the `Label: value` lines from `start` on, and where they end."""
    fields: dict[str, str] = {}
    end = start
    for at in range(start, min(start + _MOST_LINES, len(lines))):
        line = lines[at]
        field = marks.FIELD.match(line)
        opens_the_text = start == 0 and not line.rstrip().endswith(":")
        if field and (fields or field.lastgroup != "other" or opens_the_text):
            if field.lastgroup in fields and field.lastgroup != "other":
                break
            fields[str(field.lastgroup)] = line[field.end() :]
            end = at + 1
        elif not fields or not line.strip() or "subject" in fields or at > end + 2:
            # Until the subject, a line without a label may be the rest of a list of addresses.
            break
    return fields, end


def _heads_a_message(fields: dict[str, str]) -> bool:
    """A letter or a memorandum has such labels too, but neither an address nor a time of day."""
    if "from" not in fields or len(fields) < 3:
        return False
    has_address = bool(marks.ADDRESS.search(fields["from"]))
    return has_address or bool(re.search(r"\d[:h]\d\d|20\d\d.+\d\.\d\d", fields.get("sent", "")))
