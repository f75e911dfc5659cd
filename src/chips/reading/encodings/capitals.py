"""Cyrillic or Greek in capitals only. One code page's capitals are another's small letters."""

_CYRILLIC = "оеаинтсрі"
_COMMONEST_LETTERS = {
    **dict.fromkeys(("cp1251", "koi8-u", "cp866", "iso8859-5"), _CYRILLIC),
    "cp1253": "αοετινση",
}
# They make up about 0.6 of a text, and 0.3 of its misreadings.
_LEAST_SHARE = 0.45
_LEAD = 0.08


def capitals_encoding(data: bytes) -> str | None:
    """The encoding in which the text is nearly all capitals, if its letters are clearly likeliest there."""
    high = data[:20_000].translate(None, bytes(range(128)))
    readings = {encoding: high.decode(encoding, "replace") for encoding in _COMMONEST_LETTERS}
    shares = {
        encoding: sum(map(reading.lower().count, _COMMONEST_LETTERS[encoding])) / max(len(reading), 1)
        for encoding, reading in readings.items()
    }
    best, second = sorted(shares, key=shares.__getitem__, reverse=True)[:2]
    if shares[best] < max(_LEAST_SHARE, shares[second] + _LEAD):
        return None
    return best if sum(map(str.isupper, readings[best])) > 0.7 * len(high) else None
