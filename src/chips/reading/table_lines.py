"""A table's file, read a little at a time. Damaged bytes then spoil their own row only."""

import codecs
import io
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import BinaryIO

from chips.reading import limits
from chips.reading.files import Entry, check_size
from chips.reading.notes import UnreadableError
from chips.reading.reader import Reader

_BLOCK = limits.MEGABYTE
# The encoding of a larger file is told from so many blocks of it.
_SAMPLED_BLOCKS = 4

# No valid text holds a lone surrogate, so the row that gets one is found to be bad.
_MARK_DAMAGE = "chips-mark-damage"
codecs.register_error(_MARK_DAMAGE, lambda error: ("\udcff", error.end))  # type: ignore[attr-defined]


@dataclass(frozen=True)
class FileLines:
    """The lines with their ends, any number of times."""

    entry: Entry
    encoding: str
    drops_nuls: bool = False

    def __iter__(self) -> Iterator[str]:
        with opened(self.entry) as file:
            lines = io.TextIOWrapper(file, self.encoding, _MARK_DAMAGE, newline="")
            for place, line in enumerate(lines):
                line = line if place else line.removeprefix("\ufeff")
                yield line.replace("\0", "") if self.drops_nuls else line


@contextmanager
def opened(entry: Entry) -> Iterator[BinaryIO]:
    """An archive's member is unpacked into memory."""
    try:
        if entry.path and entry.path.is_file():
            check_size(entry.path.stat().st_size, limits.TABLE_BYTES)
            with entry.path.open("rb") as file:
                yield file
        else:
            yield io.BytesIO(entry.fetch(limits.TABLE_BYTES))
    except OSError as error:
        raise UnreadableError(f"cannot be opened ({error.strerror}). Check its path and rights.") from error


def text_or_lines(entry: Entry, reader: Reader) -> tuple[str | FileLines | None, str]:
    """A small, sound file's text, or else its lines; and the encoding. None, with a note, if none fits."""
    with opened(entry) as file:
        sample = _sample(file)
        is_whole = len(sample) == file.seek(0, io.SEEK_END)
    try:
        decoded = reader.decode(entry.name, sample)
    except UnreadableError as error:
        damage = error.__cause__
        if isinstance(damage, UnicodeDecodeError) and damage.encoding.startswith("utf"):
            return FileLines(entry, damage.encoding), damage.encoding
        raise
    if decoded is None:
        return None, ""
    lines = FileLines(entry, decoded.encoding, drops_nuls=bool(decoded.remark))
    return decoded.text if is_whole else lines, decoded.encoding


def _sample(file: BinaryIO) -> bytes:
    """The opening. Where that is plain ASCII, which says nothing, also the first block that is not."""
    opening = file.read(_SAMPLED_BLOCKS * _BLOCK)
    if b"\0" in opening:  # UTF-16 and UTF-32 must not be cut at a byte that looks like a line end
        return opening
    opening += file.readline(_BLOCK)
    if opening.isascii():
        while block := file.read(_BLOCK) + file.readline(_BLOCK):
            if not block.isascii():
                return opening + block
    return opening
