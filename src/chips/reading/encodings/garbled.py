"""Finds text that was decoded wrongly before it was saved. It is reported, never repaired by guesswork."""

import re

_MEND = "Get a clean copy: a model learns such marks as style."
# º and þ for ş and ţ, as they stand in Romanian words and not in `nº` or Icelandic.
_ROMANIAN_AS_WESTERN = re.compile(r"\b[ºª]i\b|[a-zã]º[a-zã]{2}|ãþ|þã|[a-z]þi\b")
_MARKUP = re.compile(r"</?(?:p|br|div|span|i|b|em|a)\b[^<>]{0,200}>|&(?:nbsp|amp|quot|#\d+);")
_LOST_LETTER = re.compile(r"\?[a-z]")


def _misreadings() -> dict[str, set[str]]:
    """What common characters look like when their UTF-8 is read as a code page, by first character."""
    found: dict[str, set[str]] = {}
    for character in "ăâîșțşţéèêçüöäñóáłčı’“”„—оеаαο的":
        for encoding in ("cp1252", "cp1250", "latin-1"):
            wrong = character.encode().decode(encoding, "replace")
            found.setdefault(wrong[0] if wrong[0] != "â" else wrong[1], set()).add(wrong)
    return found


_MISREADINGS = {key: re.compile("|".join(map(re.escape, sorted(v)))) for key, v in _misreadings().items()}


def garbling(text: str) -> str | None:
    """What is wrong, in words that many files can share. Each search runs only if its key letter occurs."""
    if any(key in text and pattern.search(text) for key, pattern in _MISREADINGS.items()):
        return f"garbled before it was saved: UTF-8 read as a code page, as in `È™i` or `Ã©`. {_MEND}"
    if any(key in text for key in "ºªþ") and _ROMANIAN_AS_WESTERN.search(text):
        return f"garbled before it was saved: Romanian read as Windows-1252, as in `ºi þarã`. {_MEND}"
    lost = len(_LOST_LETTER.findall(text, 0, 3000))
    if lost >= 4 and 3 * lost > text.count("?", 0, 3000):
        return f"garbled before it was saved: question marks stand for letters, as in `?i ?ara`. {_MEND}"
    if ("<" in text or "&" in text) and len(_MARKUP.findall(text, 0, 20_000)) >= 2:
        return f"holds HTML tags or entities, which are read as text. {_MEND}"
    if any(mark in text for mark in "\ufffd\x92\x93\x94\x96\x97"):
        return "garbled in places by an earlier conversion (U+FFFD or control codes); read as it is."
    return None
