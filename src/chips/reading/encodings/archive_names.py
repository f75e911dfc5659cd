"""The encoding of a zip archive's file names, as it states it or as they suggest."""

import codecs
import re
import zipfile
from contextlib import suppress

_UTF8_NAME = 0x800
_UNICODE_PATH_FIELD = 0x7075
# Windows writes names in its DOS or East Asian code page, whatever the files themselves are in.
_FOR_NAMES = re.compile(r"cp[4789]\d\d|gb|big5|shift_jis|euc")
# The first bytes of each encoding's everyday characters. Korean's lie within Chinese's, so it comes first.
_EAST_ASIAN = {
    "cp949": {*range(0xB0, 0xC9)},
    "gbk": {0xA1, 0xA3, *range(0xB0, 0xD8)},
    "cp932": {*range(0x81, 0x84), *range(0x88, 0x99)},
    "big5": {0xA1, *range(0xA4, 0xC7)},
}
_LONE_IN_A_WORD = re.compile(r"[A-Za-z][^\x00-\x7f](?![^\x00-\x7f])|(?<![^\x00-\x7f])[^\x00-\x7f][a-z]")


def declared_name(member: zipfile.ZipInfo) -> str | None:
    """macOS writes UTF-8 without saying so, and some Windows programs put it in an extra field."""
    if member.flag_bits & _UTF8_NAME:
        return member.filename
    extra = member.extra
    with suppress(UnicodeError):
        while len(extra) >= 4:
            end = 4 + int.from_bytes(extra[2:4], "little")
            if int.from_bytes(extra[:2], "little") == _UNICODE_PATH_FIELD:
                return extra[9:end].decode("utf-8")
            extra = extra[end:]
        return member.filename.encode("cp437").decode("utf-8")
    return None


def is_utf8_by_chance(member: zipfile.ZipInfo, encoding: str) -> bool:
    """Whether the name is in `encoding`, as the others are. GBK's 鲁迅 is also the UTF-8 of ³Ѹ."""
    if encoding not in _EAST_ASIAN or member.flag_bits & _UTF8_NAME or member.filename.isascii():
        return False
    name = member.filename.encode("cp437", "replace")
    return _decoded(name, "utf-8") == declared_name(member) and _everyday_share(name, encoding) == 1


def encoding_of_names(names: bytes, chosen: str | None) -> str:
    """`chosen` is the user's `corpus.encoding`."""
    if chosen and _FOR_NAMES.match(codecs.lookup(chosen).name) and _decoded(names, chosen):
        return chosen
    shares = {encoding: _everyday_share(names, encoding) for encoding in _EAST_ASIAN}
    best = max(shares, key=shares.__getitem__)
    if shares[best] >= 0.75:
        return best
    from chips.reading.encodings.code_pages import guess_for_names

    return guess_for_names(names)


def _decoded(names: bytes, encoding: str) -> str:
    try:
        return names.decode(encoding)
    except UnicodeError:
        return ""


def _everyday_share(names: bytes, encoding: str) -> float:
    """An accented letter and its neighbour may pass for one such character, but only inside a Latin word."""
    text = _decoded(names, encoding)
    characters = {character.encode(encoding, "replace") for character in text if not character.isascii()}
    if len(characters) < 2 or _LONE_IN_A_WORD.search(text):
        return 0
    # The older national standards, which hold the everyday characters, have no second byte below this.
    least_second = 0xA1 if encoding in ("cp949", "gbk") else 0
    everyday = [pair for pair in characters if pair[0] in _EAST_ASIAN[encoding] and pair[-1] >= least_second]
    return len(everyday) / len(characters)
