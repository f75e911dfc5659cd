"""Telegram's JSON export, of one chat or of a whole account."""

import re

from chips.errors import ChipsError
from chips.reading import limits
from chips.reading.files import Entry

_OPENING = re.compile(r'\s*\{.*?"messages"\s*:\s*\[\s*\{(?=[^{}]*"date")[^{}]*"(?:from|actor)(?:_id)?"', re.S)


def is_telegram_export(entry: Entry) -> bool:
    """Other JSON files are tables."""
    if entry.suffix != ".json":
        return False
    try:
        return bool(_OPENING.match(entry.fetch(limits.TABLE_BYTES).decode("utf-8-sig", "replace")))
    except ChipsError:
        return False
