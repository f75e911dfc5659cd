"""EPUB: the chapters in reading order, without the cover, the title page and the table of contents."""

import io
import posixpath
import zipfile
from urllib.parse import unquote
from xml.etree.ElementTree import Element

from chips.reading import limits
from chips.reading.divisions.outline import Outline
from chips.reading.encodings.decoding import declared_encoding, decode_evident
from chips.reading.files import check_size, open_archive
from chips.reading.formats.epub_creators import credited
from chips.reading.formats.first_release import if_different
from chips.reading.formats.html import Shown, shown
from chips.reading.formats.package import package_file, package_xml
from chips.reading.formats.part import Part
from chips.reading.notes import SkippedError, UnreadableError

_KIND = "an EPUB book"
_PUBLISHERS_PAGES = {
    "toc": "contents",
    "title-page": "title",
    "copyright-page": "copyright",
    "loi": "illustrations",
}
_PUBLISHERS_PAGES |= {kind: kind for kind in ("cover", "colophon", "index", "notes")}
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
        files = {name: package_file(archive, name, _KIND) for name in names}
    if sum(file.count(b"<") - file.count(b"</") for file in files.values()) > limits.XML_ELEMENTS:
        raise UnreadableError(f"has more XML elements than the limit of {limits.XML_ELEMENTS:,}. Divide it.")
    chapters = {name: _chapter(name, file) for name, file in files.items()}
    dropped = _publishers_pages(package, place, chapters) if clean else {}
    kept = [chapter for name, chapter in chapters.items() if name not in dropped]
    text = "\n".join(chapter.text for chapter in kept)
    if not text.strip():
        raise SkippedError("holds no text, so skipped. If its pages are pictures, it needs OCR first.")
    author, remarks = credited(package)
    part = Part(text, likely_author=author, remarks=[("author_label", remark) for remark in remarks])
    part.as_released = if_different("\n".join(chapter.with_apparatus for chapter in chapters.values()), text)
    part.outline = Outline()
    for chapter in kept:
        part.outline.extend(chapter.outline)
    if dropped:
        part.note_left_out(f"the publisher's pages ({', '.join(sorted(set(dropped.values())))})")
    return [part]


def _publishers_pages(package: Element, place: str, chapters: dict[str, Shown]) -> dict[str, str]:
    """The short ones that the book's guide names, each with its kind."""
    whole_files = (r for r in package.iterfind("guide/reference") if "#" not in r.get("href", ""))
    named = {_path(place, r): kind for r in whole_files if (kind := _PUBLISHERS_PAGES.get(r.get("type", "")))}
    return {
        name: named[name]
        for name, chapter in chapters.items()
        if name in named
        and 0 < len(chapter.text) < _LONGEST_PUBLISHERS_PAGE
        and not _has_marker(chapter.text)
    }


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


def _chapter(name: str, data: bytes) -> Shown:
    try:
        decoded = decode_evident(data, declared=declared_encoding(data))
    except UnreadableError:
        decoded = None
    if decoded is None:
        raise UnreadableError(f"its chapter {name} is damaged or encrypted (DRM). Use another copy.")
    return shown(decoded.text, is_xml=True)
