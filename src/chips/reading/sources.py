"""Where a text's bytes lie, so that the ledger can know it whatever a reader makes of them.

Only a look at a test set reads them again.
"""

import hashlib
import json
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, suppress
from dataclasses import dataclass, field
from pathlib import Path

from chips.errors import ChipsError
from chips.reading import limits
from chips.reading.encodings.embedded import as_saved, decode_labelled
from chips.reading.files import Place, read_member
from chips.reading.formats import html, mail, second_release, slack
from chips.reading.formats.catalogue import is_web_page


@dataclass(frozen=True)
class Source:
    """A text's file, or its pages' files. `label` tells it from the file's other texts."""

    places: tuple[Place, ...]
    encoding: str
    label: str = ""


@dataclass(frozen=True)
class Traces:
    """`digests` are of the files' bytes. `readings` are what released readers made of the whole files."""

    digests: list[str] = field(default_factory=list)
    readings: list[str] = field(default_factory=list, repr=False)


def traces_of(sources: Sequence[Source]) -> Iterator[tuple[list[Source], Traces]]:
    """For the sources that share their files. A file that is gone by now leaves no trace."""
    with ExitStack() as opened:
        archives: dict[Path, zipfile.ZipFile] = {}

        def content(place: Place) -> bytes:
            if place.member is None:
                return place.path.read_bytes()
            if place.path not in archives:
                archives[place.path] = opened.enter_context(zipfile.ZipFile(place.path))
            archive = archives[place.path]
            return read_member(archive, archive.getinfo(place.member), limits.FILE_BYTES)

        by_files: dict[tuple[Place, ...], list[Source]] = {}
        for source in sources:
            by_files.setdefault(source.places, []).append(source)
        for places, own in by_files.items():
            traces = Traces()
            for place in places:
                with suppress(OSError, KeyError, ValueError, zipfile.BadZipFile, ChipsError):
                    data = content(place)
                    traces.digests.append(hashlib.sha256(data).hexdigest())
                    traces.readings.extend(_released_readings(data, own[0].encoding))
            yield own, traces


def _released_readings(data: bytes, encoding: str) -> Iterator[str]:
    """Releases 1.0 and 1.1 recorded no bytes. What they had no reader for, they read as plain text."""
    if as_saved(data[:100]).startswith(b"{\\rtf"):
        yield second_release.rtf_text(as_saved(data).decode("latin-1")) or ""
    try:
        text = data.decode(encoding)
    except (UnicodeError, LookupError):
        if not mail.begins_with_headers(data):
            return
        text = decode_labelled(data, None)[0]
    text = text.removeprefix("\ufeff").removesuffix("\x1a")
    yield text
    if is_web_page(text):
        yield html.as_first_released(text)
    elif slack.KEYS.match(text):
        # It passed for a table, with a text in each row.
        yield from (str(message.get("text", "")) for message in json.loads(text))
