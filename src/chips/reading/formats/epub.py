"""EPUB: the chapters in reading order, without the cover, the title page and the table of contents."""

import io
import posixpath
import zipfile
from urllib.parse import unquote
from xml.etree.ElementTree import Element

from chips.reading import limits
from chips.reading.divisions.outline import Outline
from chips.reading.encodings.decoding import declared_encoding, decode_evident
from chips.reading.file_names import tidy
from chips.reading.files import check_size, open_archive
from chips.reading.formats.html import Shown, shown
from chips.reading.formats.package import package_file, package_xml
from chips.reading.formats.part import Part
from chips.reading.notes import SkippedError, UnreadableError

_KIND = "an EPUB book"
_PUBLISHERS_PAGES = {"cover", "toc", "title-page", "copyright-page", "colophon", "index", "loi", "notes"}
# A page that the guide names may hold the first chapters too.
_LONGEST_PUBLISHERS_PAGE = 1500


def epub_parts(data: bytes, clean: bool) -> list[Part]:
    with open_archive(io.BytesIO(data), "EPUB file") as archive:
        root = package_xml(archive, "META-INF/container.xml", _KIND).find(".//rootfile")
        place = "" if root is None else root.get("full-path", "")
        package = package_xml(archive, place or "package document", _KIND)
        names = _spine(package, place)
        _refuse_locked(archive, names)
        check_size(sum(m.file_size for m in archive.infolist() if m.filename in names), limits.FILE_BYTES)
        chapters = {name: _chapter(archive, name) for name in names}
    texts = {name: chapter.text for name, chapter in chapters.items()}
    guide = package.iterfind("guide/reference")
    named = {
        _path(place, r) for r in guide if r.get("type") in _PUBLISHERS_PAGES and "#" not in r.get("href", "")
    }
    dropped = {
        name
        for name, text in texts.items()
        if clean and name in named and 0 < len(text) < _LONGEST_PUBLISHERS_PAGE and not _has_marker(text)
    }
    text = "\n".join(text for name, text in texts.items() if name not in dropped)
    if not text.strip():
        raise SkippedError("holds no text, so skipped. If its pages are pictures, it needs OCR first.")
    part = Part(text, likely_author=tidy(package.findtext("metadata//creator") or ""))
    part.outline = Outline()
    for name, chapter in chapters.items():
        if name not in dropped:
            part.outline.extend(chapter.outline)
    if dropped:
        part.as_released = "\n".join(texts.values())
        part.note_left_out("the publisher's pages (cover, title, contents, copyright)")
    return [part]


def _has_marker(text: str) -> bool:
    """Cleaning needs Project Gutenberg's markers to find where the book begins and ends."""
    return "PROJECT GUTENBERG" in text


def _spine(package: Element, place: str) -> dict[str, None]:
    """The chapters' files, in order and each once."""
    items = {item.get("id"): item for item in package.iterfind("manifest/item")}
    names: dict[str, None] = {}
    for reference in package.iterfind("spine/itemref"):
        item = items.get(reference.get("idref"))
        if item is None:
            raise UnreadableError(
                f"is damaged: it lacks the chapter {reference.get('idref')}. Copy it again."
            )
        is_aside = reference.get("linear") == "no" or "nav" in item.get("properties", "").split()
        if not is_aside and not item.get("media-type", "").startswith("image/"):
            names[_path(place, item)] = None
    return names


def _path(place: str, link: Element) -> str:
    return posixpath.normpath(posixpath.join(posixpath.dirname(place), unquote(link.get("href", ""))))


def _refuse_locked(archive: zipfile.ZipFile, chapters: dict[str, None]) -> None:
    """Free books list their obfuscated fonts as encrypted, too."""
    if "META-INF/encryption.xml" not in archive.namelist():
        return
    encrypted = package_xml(archive, "META-INF/encryption.xml", _KIND).iter("CipherReference")
    if any(unquote(reference.get("URI", "")).lstrip("/") in chapters for reference in encrypted):
        raise UnreadableError("is encrypted (DRM), so its text cannot be read. Use a copy without DRM.")


def _chapter(archive: zipfile.ZipFile, name: str) -> Shown:
    data = package_file(archive, name, _KIND)
    try:
        decoded = decode_evident(data, declared=declared_encoding(data))
    except UnreadableError:
        decoded = None
    if decoded is None:
        raise UnreadableError(f"its chapter {name} is damaged or encrypted (DRM). Use another copy.")
    return shown(decoded.text)
