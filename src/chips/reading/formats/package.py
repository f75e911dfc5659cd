"""DOCX, ODT and EPUB are zip archives of XML files."""

import zipfile
from xml.etree.ElementTree import Element

from chips.reading import limits
from chips.reading.files import read_member
from chips.reading.formats.xml import parse_xml
from chips.reading.notes import UnreadableError


def package_file(archive: zipfile.ZipFile, name: str, kind: str) -> bytes:
    """`kind` is what the archive should be, such as `a Word document`."""
    try:
        member = archive.getinfo(name)
    except KeyError:
        raise UnreadableError(f"not {kind}, or damaged: it has no {name}. Save or copy it again.") from None
    return read_member(archive, member, limits.FILE_BYTES)


def package_xml(archive: zipfile.ZipFile, name: str, kind: str) -> Element:
    return parse_xml(package_file(archive, name, kind))
